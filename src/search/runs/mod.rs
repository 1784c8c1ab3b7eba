//! The search on runs of any lengths: for each z, the most 1s in a window with at most z 0s.
//!
//! - The **axis** is the number of 0s in a window, and a **band** is a range of it.
//! - A **tile** is a range of runs to start at, its *rows*, and the runs that its windows can end
//!   with. Tiles follow the runs, so an empty part of the axis costs nothing.
//! - The upper **bound** is the highest end of a run less the lowest start. The lower one is the
//!   lowest start of an end run less the lowest start: a window can be padded up to the next run.
//! - A leaf visits its pairs of runs, 64 at a time, and keeps the corners.

// Each module uses only those above it.
mod slope;

mod heights;

mod sieve;

mod pairs;

mod space;

pub(crate) use space::RunSearch;
