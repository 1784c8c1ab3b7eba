//! The search on clocks: runs whose lengths and gaps nearly repeat after a *period* of runs.
//!
//! Against one straight line, a clock's heights rise and fall by a whole run in every period, which
//! hides the jitter that decides the winner. So here 0s and 1s each have a slope and a height of
//! their own, and a window is a *point*: its height of 0s, negated, and its height of 1s.
//!
//! - The **axis** is the number of whole periods from a window's first run to its last. Each
//!   *remainder* of runs has a search of its own. A **band** is a range of the axis.
//! - A **tile** is the windows that start in one block of periods, at one *phase* of the period.
//! - The upper **bound** is the tile's *hope*: a point that covers all its windows. The lower one is
//!   its *promise*: a point that the windows from one real start cover, all along the band.
//! - Points have no order, so a *front* of promises takes the place of one champion.
//! - A leaf is a band of 8. It keeps a front of windows for each, and those hold the corners.

// Each module uses only those above it.
mod front;

mod scale;

mod heights;

mod boxes;

mod split;

mod leaf;

mod peaks;

mod open_band;

mod descend;

mod clock;

#[cfg(test)]
mod tests;

pub(crate) use clock::search;
