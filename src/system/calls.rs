//! System calls: the only unsafe code outside the C layer.

use std::sync::OnceLock;

/// The machine's memory in bytes, or the greatest number where that is unknown.
pub(crate) fn physical_memory() -> u64 {
    static BYTES: OnceLock<u64> = OnceLock::new();
    *BYTES.get_or_init(|| ask().unwrap_or(u64::MAX))
}

#[cfg(unix)]
fn ask() -> Option<u64> {
    // SAFETY: `sysconf` takes no pointer, and returns -1 for a name that it does not know.
    let value = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok();
    value(libc::_SC_PHYS_PAGES)?.checked_mul(value(libc::_SC_PAGESIZE)?)
}

#[cfg(not(unix))]
fn ask() -> Option<u64> {
    None
}

/// Whether `bytes` more could be mapped now. The allocator cannot tell: it may answer from a free
/// list that other threads do not share.
#[cfg(unix)]
pub(crate) fn has_address_space(bytes: usize) -> bool {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    // SAFETY: the system chooses a free place for the mapping, which is never used.
    unsafe {
        let place = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        place != libc::MAP_FAILED && libc::munmap(place, bytes) == 0
    }
}

#[cfg(not(unix))]
pub(crate) fn has_address_space(_bytes: usize) -> bool {
    true
}

/// Asks for huge pages behind a vector, if it is large. Tables are read at random, and with small
/// pages the misses of the address cache and the first touches cost as much as the work.
pub(crate) fn prefer_huge_pages<T>(vec: &Vec<T>) {
    const HUGE_PAGE: usize = 2 << 20;
    let bytes = vec.capacity() * size_of::<T>();
    if bytes >= HUGE_PAGE {
        advise(vec.as_ptr().cast(), bytes);
    }
}

#[cfg(target_os = "linux")]
fn advise(start: *const u8, bytes: usize) {
    // SAFETY: `sysconf` takes no pointer. The advice covers the pages that the vector lies in and
    // changes none of their contents; if it is refused, nothing happens.
    unsafe {
        let before = start.addr() % libc::sysconf(libc::_SC_PAGESIZE).max(1) as usize;
        libc::madvise(
            start.wrapping_sub(before).cast_mut().cast(),
            before + bytes,
            libc::MADV_HUGEPAGE,
        );
    }
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *const u8, _: usize) {}
