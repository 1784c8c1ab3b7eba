//! The search on a string of bits: the most 1s at each length.
//!
//! - The **axis** is the length of a window, in blocks of 64: one word.
//! - **Bands**, **tiles** and **bounds** are those of the [grid](super::band::grid), over the 1s before
//!   each position.
//! - A leaf is eight bands of 64 lengths. A tile is evaluated at those 64 at once, in byte lanes.

// Each module uses only those above it.
mod string;

mod ranks;

mod lanes;

mod winners;

mod leaf;

mod task;

mod short;

pub(crate) use short::ShortSearch;
pub(crate) use string::Best;
#[cfg(test)]
pub(crate) use string::Bits;
pub(crate) use task::{TaskSteps, search, workspace};
