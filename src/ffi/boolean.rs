//! C's `bool` as an argument or a result, made safe for callers that treat it as an integer.
//!
//! The calling conventions define only the low byte of a `bool`, and Rust takes it to be 0 or 1.
//! Other runtimes are less exact: JNA passes true as -1, and reads 32 bits of a result. So the
//! library passes a whole register, which is where a C compiler puts a `bool` too.

/// The header calls this type `bool`.
#[repr(transparent)]
pub struct c_bool(usize);

impl From<bool> for c_bool {
    fn from(value: bool) -> Self {
        Self(value.into())
    }
}

impl From<c_bool> for bool {
    /// A C caller may leave anything in the bits above the low byte.
    fn from(value: c_bool) -> Self {
        value.0 & 0xff != 0
    }
}
