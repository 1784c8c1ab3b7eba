//! The band search: the best window at every length, without visiting most windows.
//! `docs/algorithms.md` has drawings, a worked example, and the argument that it is exact.
//!
//! Like the algorithms of Cunha et al. (CPM 2017) it builds one table at a time, so here "1s" are
//! copies of the bit in question. Every search uses the same words:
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
pub(crate) mod tuning;

pub(crate) mod counters;

mod job;

mod band;

pub(crate) mod bits;

mod chords;

pub(crate) mod sums;

mod windows;

mod runs;

mod events;

mod clocks;

mod race;

pub(crate) mod corners;

#[cfg(test)]
pub(crate) mod tests;

pub(crate) use band::plan::TaskResults;
pub(crate) use events::gcd;
pub(crate) use job::{Job, Wanted};
pub(crate) use tuning::Tuning;
pub(crate) use windows::{Runs, Window};
