//! The search on a string of bits: the most 1s at each length.
//!
//! - The **axis** is the length of a window, in blocks of 64: one word.
//! - **Bands**, **tiles** and **bounds** are those of the [grid](super::band::grid), over the 1s before
//!   each position.
//! - A leaf is eight bands of 64 lengths. A tile is evaluated at those 64 at once, in byte lanes.

// Each module uses only those above it.
mod ramp;

mod ranks;

mod cache;

mod lanes;

mod winners;

mod bounds;

mod queue;

mod leaf;

mod period;

mod string;

mod task;

mod short;

#[cfg(test)]
mod tests;

pub(crate) use lanes::Best;
pub(crate) use short::ShortSearch;
#[cfg(test)]
pub(crate) use string::Bits;
pub(crate) use task::{TaskSteps, search, workspace};
