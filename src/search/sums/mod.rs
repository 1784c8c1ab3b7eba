//! The search on prefix sums: the greatest difference of two that lie k apart, for each k.
//!
//! - The **axis** is k, which counts values or events, in blocks of 16.
//! - **Bands**, **tiles** and **bounds** are those of the [grid](super::band::grid).
//! - A leaf is a band of 16. A tile is evaluated at all 16 at once, in 64-bit lanes.

// Each module uses only those above it.
mod values;

mod leaf;

mod task;

mod raise;

pub(crate) use super::chords::SignedSums;
pub(crate) use raise::Raiser;
pub(crate) use task::search;
pub(crate) use values::PADDING;
#[cfg(test)]
pub(crate) use values::Values;
