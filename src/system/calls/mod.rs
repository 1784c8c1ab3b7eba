//! The system calls that Rust has no safe form of.

mod array;
#[cfg(target_os = "macos")]
pub(super) mod macos;
mod pages;
pub(crate) mod shared;
#[cfg(windows)]
pub(super) mod windows;

pub(crate) use array::Array;
#[cfg(unix)]
use std::ptr::NonNull;
#[cfg(windows)]
pub(super) use windows::physical_memory;

#[cfg(unix)]
fn configured(name: libc::c_int) -> Option<usize> {
    // SAFETY: `sysconf` takes no pointer, and returns -1 for a name that it does not know.
    usize::try_from(unsafe { libc::sysconf(name) }).ok().filter(|&value| value > 0)
}

#[cfg(unix)]
fn page_size() -> Option<usize> {
    configured(libc::_SC_PAGESIZE)
}

/// The machine's memory in bytes.
#[cfg(unix)]
pub(super) fn physical_memory() -> Option<u64> {
    (configured(libc::_SC_PHYS_PAGES)? as u64).checked_mul(page_size()? as u64)
}

#[cfg(not(any(unix, windows)))]
pub(super) fn physical_memory() -> Option<u64> {
    None
}

#[cfg(unix)]
fn map_anywhere(bytes: usize) -> Option<NonNull<u8>> {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    // SAFETY: the system chooses a free place for the mapping.
    let place = unsafe { libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0) };
    NonNull::new(place.cast()).filter(|_| place != libc::MAP_FAILED)
}

/// Whether `bytes` more could be mapped now. The allocator cannot tell: it may answer from a free
/// list that other threads do not share.
#[cfg(unix)]
pub(crate) fn has_address_space(bytes: usize) -> bool {
    // SAFETY: the mapping is new, and is never used.
    map_anywhere(bytes).is_some_and(|it| unsafe { libc::munmap(it.as_ptr().cast(), bytes) } == 0)
}

#[cfg(not(unix))]
pub(crate) fn has_address_space(_bytes: usize) -> bool {
    true
}
