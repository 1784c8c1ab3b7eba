//! The search on prefix sums against one slope: the greatest difference of two that lie k apart.
//!
//! - The **axis** is k, which counts values or units, in blocks of 16.
//! - **Bands**, **tiles** and **bounds** are those of the [grid](super::band::grid).
//! - A leaf is a band of 16. A tile is evaluated at all 16 at once, in 64-bit lanes.
//!
//! Its heights are scaled to fit, so it takes the values that are too large for chords. They are also
//! exact, so they settle the ties among the units of a steady clock.

// Each module uses only those above it.
mod values;

mod task;

pub(crate) use task::search;
#[cfg(test)]
pub(crate) use values::Values;
