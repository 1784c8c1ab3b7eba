//! The band search: exact, and near-linear on real input. `docs/algorithms.md` argues both.
//!
//! Like the paper's algorithms it builds one table at a time, so here "ones" are copies of the bit
//! in question. A *band* is a range of window lengths, a *tile* is those of its windows that start
//! in one block, and a window's *height* is its count less a slope times its length.
//!
//! - [`search`] cuts bands and tiles, and drops the tiles whose heights show that they cannot win.
//! - [`plan`] cuts the search into tasks, picks their slopes and runs them.
//! - [`grid`] gives the search blocks of equal size, for [`dense`] and [`events`].
//! - [`runs`] gives it blocks of any size. [`sparse`] chooses between that and events.

mod dense;
mod events;
mod grid;
mod lanes;
mod leaf;
mod pairs;
mod period;
mod plan;
mod pyramid;
mod ranks;
mod runs;
mod search;
mod sieve;
mod sparse;
#[cfg(test)]
mod tests;
mod winners;

pub(super) use dense::dense;
pub(super) use events::gcd;
pub(super) use sparse::sparse;

/// Sizes that bear on speed alone. The tests shrink them, so that short strings take every path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// A longer list of tiles is searched in two goes, the best quarter first.
    pub long_list: usize,
    /// A longer list is also bounded at slopes 0 and 1.
    pub tied_list: usize,
    /// A longer list is a reason to look for a better slope, or a period.
    pub crowded_list: usize,
    /// A task has at least about this many leaves.
    pub task_leaves: u64,
    /// The most runs on either side of a tile whose pairs are visited, at least 1.
    pub leaf_runs: usize,
    /// The most events a run for which a sparse string is searched as events.
    pub events_per_run: u64,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            long_list: 32,
            tied_list: 32,
            crowded_list: 64,
            task_leaves: 64,
            leaf_runs: 96,
            events_per_run: 8,
        }
    }
}
