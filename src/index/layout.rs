//! What the queries need from a layout.

use crate::sequence::{Sequence, Text};
use std::ops::Range;

/// How many 0s and 1s a window has: its Parikh vector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Counts {
    /// The number of 0s.
    pub zeros: u64,
    /// The number of 1s.
    pub ones: u64,
}

impl Counts {
    pub(crate) fn in_sequence(sequence: &Sequence) -> Self {
        Self { zeros: sequence.length() - sequence.ones(), ones: sequence.ones() }
    }

    pub(crate) fn of(self, bit: bool) -> u64 {
        if bit { self.ones } else { self.zeros }
    }
}

/// A corner of the staircase for one bit: a window with `count` copies of the bit and `others` of
/// the other, such that no window has as many copies with fewer others, or more with as few.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Corner {
    pub others: u64,
    pub count: u64,
}

impl Corner {
    pub fn length(self) -> u64 {
        self.others + self.count
    }
}

/// The most 0s and the most 1s at each window length. Callers keep lengths within the string.
pub(crate) trait Layout {
    /// The most 0s and the most 1s that windows of this length have.
    fn most(&self, length: u64) -> Counts;

    /// The shortest window with `count` copies of `bit`, which the string has.
    fn shortest(&self, bit: bool, count: u64) -> u64;

    /// The longest window with at most `count` copies of `bit`.
    fn longest(&self, bit: bool, count: u64) -> u64;

    /// Calls `visit` with the corners for `bit`, in order.
    fn for_each_corner(&self, bit: bool, visit: impl FnMut(Corner));

    /// What the index keeps for its witnesses, if it has them.
    fn text(&self) -> Option<&impl Text>;

    /// A few starts, one of which has a window with the most copies of `bit` for this length,
    /// which is not 0. A start too late for the length stands for the last one possible.
    fn best_starts(&self, bit: bool, length: u64) -> Range<u64>;

    fn memory(&self) -> u64;
}
