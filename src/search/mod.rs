//! The searches for the best window at every length. `docs/algorithms.md` has drawings, worked
//! examples, and the arguments that they are exact.
//!
//! All but `pairs` and `sweep` are *band searches*, which never visit most windows. Like the
//! algorithms of Cunha et al. (CPM 2017) they build one table at a time, so here "1s" are copies of the
//! bit in question. Every band search uses the same words:
//!
//! - Its *axis* is what it measures the size of a window in.
//! - A *band* is a range of that axis, and a *tile* is those of its windows that start close together.
//! - A window's *height* is its count less a slope times its size. A tile's *bounds* are the greatest
//!   height that it may hold, and a height that it is sure to hold all along its band.
//! - A *floor* is a height that windows already found reach all along a band.
//!
//! Bands and tiles are cut until a band is a *leaf*, whose remaining tiles are evaluated window by
//! window. On the way, a tile is dropped once its bounds show that it cannot win.

// Each module uses only those above it.
pub(crate) mod numbers;
pub(crate) mod tuning;
pub(crate) mod weights;

pub(crate) mod counters;

mod job;

mod periodic;

mod band;

mod best_sums;
mod signed;
pub(crate) mod windows;

mod corner_list;
mod lanes;

// The searches. Each runs when it is told to, and knows no other.
pub(crate) mod bits;
pub(crate) mod chords;
pub(crate) mod clocks;
pub(crate) mod pairs;
pub(crate) mod runs;
pub(crate) mod sums;
pub(crate) mod sweep;

#[cfg(test)]
pub(crate) mod tests;

pub(crate) use band::plan::TaskResults;
pub(crate) use best_sums::BestSums;
pub(crate) use job::{Job, Wanted};
pub(crate) use signed::SignedSums;
pub(crate) use tuning::Tuning;
pub(crate) use windows::{Runs, Window};
