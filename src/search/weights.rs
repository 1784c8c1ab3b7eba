//! What the steps of a search's tasks count as work, in about nanoseconds.
//!
//! A limit on work decides whether a search goes on, so these weights bear on the route. They are
//! fixed numbers, so that the route does not depend on the machine. The work that other loops count
//! only sets how often a build can be cancelled.

/// Bounding the parts of one tile, in the recursion that most searches share.
pub(super) const SPLIT: u64 = 16;

/// On bits: a leaf with its champions, one pass over a parent in it, and a tile that is evaluated.
pub(super) const BITS_LEAF: u64 = 400;
pub(super) const BITS_PARENT: u64 = 12;
pub(super) const BITS_TILE: u64 = 10;

/// On sums: a leaf, and a tile that is evaluated.
pub(super) const SUM_LEAF: u64 = 30;
pub(super) const SUM_TILE: u64 = 19;

/// On runs: a tile of a leaf, a block of 64 pairs in it, and a pair that passes the floor.
pub(super) const RUN_TILE: u64 = 100;
pub(super) const RUN_BLOCK: u64 = 30;
pub(super) const RUN_PAIR: u64 = 5;

/// On chords: a band of a leaf, a parent in it, the test of one of its tiles, and its evaluation.
pub(super) const CHORD_BAND: u64 = 50;
pub(super) const CHORD_PARENT: u64 = 8;
pub(super) const CHORD_TEST: u64 = 15;
pub(super) const CHORD_TILE: u64 = 50;

/// On clocks: a split, a parent in it, a point that is held against a front, and a row of a leaf.
pub(super) const CLOCK_SPLIT: u64 = 150;
pub(super) const CLOCK_PARENT: u64 = 12;
pub(super) const CLOCK_POINT: u64 = 20;
pub(super) const CLOCK_ROW: u64 = 4;

/// For the highest pairs: listing one, and the windows that a scan visits for one unit of work.
pub(super) const LISTED_PAIR: u64 = 2;
pub(super) const SCANNED_WINDOWS: u64 = 6;

/// For the sweep: the windows that it visits for one unit of work in lanes of 32 bits, and a tile
/// besides its windows.
pub(crate) const SWEPT_WINDOWS: u64 = 60;
pub(crate) const SWEEP_TILE: u64 = 100;

/// For the sweep over segments: holding a window against the corners so far.
pub(crate) const SIFTED_WINDOW: u64 = 4;
