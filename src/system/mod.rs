//! What the library needs from the CPU, the operating system and the Rust run-time.

#[allow(unsafe_code)]
pub(crate) mod calls;
pub(crate) mod cpu;
pub(crate) mod quiet;
