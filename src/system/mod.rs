//! What the library needs from the CPU, the operating system and the Rust run-time.

#[allow(unsafe_code)]
pub(crate) mod calls;
#[cfg(target_os = "linux")]
mod cgroup;
pub(crate) mod cpu;
pub(crate) mod files;
pub(crate) mod memory;
pub(crate) mod quiet;

pub(crate) use calls::Array;
