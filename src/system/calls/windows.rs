//! The calls of Windows.

use super::Array;
use std::ffi::c_void;
use std::io;
use std::os::windows::ffi::OsStrExt;
use std::path::Path;

/// `MEMORYSTATUSEX`.
#[repr(C)]
#[derive(Default)]
struct MemoryStatus {
    size: u32,
    load: u32,
    physical: u64,
    others: [u64; 6],
}

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GlobalMemoryStatusEx(status: *mut MemoryStatus) -> i32;
}

#[link(name = "advapi32")]
unsafe extern "system" {
    fn GetFileSecurityW(
        path: *const u16,
        parts: u32,
        descriptor: *mut c_void,
        size: u32,
        needed: *mut u32,
    ) -> i32;
    fn SetFileSecurityW(path: *const u16, parts: u32, descriptor: *const c_void) -> i32;
}

/// The machine's memory in bytes.
pub(crate) fn physical_memory() -> Option<u64> {
    let mut status = MemoryStatus { size: size_of::<MemoryStatus>() as u32, ..Default::default() };
    // SAFETY: the structure is the one that the call fills, and tells its size.
    (unsafe { GlobalMemoryStatusEx(&mut status) } != 0).then_some(status.physical)
}

/// Gives the file `to` the access list of the file `from`, if their file system has such lists.
pub(crate) fn copy_access_list(from: &Path, to: &Path) -> io::Result<()> {
    const DACL_SECURITY_INFORMATION: u32 = 4;
    const ERROR_INVALID_FUNCTION: i32 = 1;
    const ERROR_NOT_SUPPORTED: i32 = 50;
    /// A list has under 64 KiB, and the descriptor adds a short head.
    const MOST_BYTES: u32 = 65 << 10;

    let [from, to] = [from, to].map(|it| Vec::from_iter(it.as_os_str().encode_wide().chain([0])));
    let mut words =
        Array::<u64>::zeroed(MOST_BYTES as usize / 8).ok_or(io::ErrorKind::OutOfMemory)?;
    let (descriptor, parts) = (words.as_mut_ptr().cast(), DACL_SECURITY_INFORMATION);
    // SAFETY: both paths end with a NUL. The first call writes no more than the descriptor's size,
    // and the second reads what the first wrote.
    let copied = unsafe {
        GetFileSecurityW(from.as_ptr(), parts, descriptor, MOST_BYTES, &mut 0) != 0
            && SetFileSecurityW(to.as_ptr(), parts, descriptor) != 0
    };
    let error = io::Error::last_os_error();
    match error.raw_os_error() {
        _ if copied => Ok(()),
        Some(ERROR_INVALID_FUNCTION | ERROR_NOT_SUPPORTED) => Ok(()),
        _ => Err(error),
    }
}
