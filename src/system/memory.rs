//! How much memory the process may use.

use super::calls::physical_memory;
use std::sync::OnceLock;

/// The least of the machine's memory and the limits of the process's container, in bytes, and what
/// to call it. It is found once.
#[inline]
pub(crate) fn default_limit() -> (u64, &'static str) {
    LIMIT.get().copied().unwrap_or_else(find)
}

static LIMIT: OnceLock<(u64, &str)> = OnceLock::new();

#[cold]
fn find() -> (u64, &'static str) {
    let machine = (physical_memory().unwrap_or(u64::MAX), "the physical memory");
    #[cfg(target_os = "linux")]
    {
        // Reading files makes small allocations that abort if they fail. Without room for them the
        // question is left to a later call.
        if std::hint::black_box(super::Array::<u8>::zeroed(1 << 16)).is_none() {
            return machine;
        }
        let container = super::cgroup::memory_limit("/".as_ref());
        if container < machine.0 {
            return *LIMIT.get_or_init(|| (container, "the container's memory limit"));
        }
    }
    *LIMIT.get_or_init(|| machine)
}
