//! From the input to its curve: the envelope of the curves of its stretches.
//!
//! The stretches are taken longest first. Up to the length of the next one, every window found so
//! far can then be cut or padded within its own stretch, so together they make one unbroken curve:
//! the floor of the next search. The lengths above are final.

// Each module uses only those above it.
mod envelope;

mod hints;

mod bits;
mod corners;
mod values;

mod paper;
mod runs;

mod build;

#[cfg(test)]
mod tests;

pub(crate) use build::{build, with_plain_values};
