//! Someone else's static library in Rust, with its own copy of the standard library.

/// Whether a panic unwinds and is caught, which takes the run-time that two libraries can clash on.
#[unsafe(no_mangle)]
pub extern "C" fn other_catches_a_panic() -> bool {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(()))).is_err()
}
