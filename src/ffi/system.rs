//! What only the C library can tell.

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
