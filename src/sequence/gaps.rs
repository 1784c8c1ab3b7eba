//! Where a series has gaps, and the stretches between them.
//!
//! Symbols, values and events are stored with the gaps left out. Their positions there are *packed*.

use std::ops::Range;

/// One gap, or several that touch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Gap {
    /// The packed position that it stands before.
    pub at: u64,
    /// The positions that it and all earlier gaps take.
    pub total: u64,
}

/// The stretches of a series, numbered from 0. There is one more than there are gaps, and only the
/// first and the last can be empty.
#[derive(Clone, Copy)]
pub(crate) struct Stretches<'a> {
    gaps: &'a [Gap],
    packed_length: u64,
}

impl<'a> Stretches<'a> {
    /// The stretches of a series whose `length` counts its gaps.
    pub fn new(gaps: &'a [Gap], length: u64) -> Self {
        Self { gaps, packed_length: length - gaps.last().map_or(0, |gap| gap.total) }
    }

    pub fn packed_length(self) -> u64 {
        self.packed_length
    }

    pub fn count(self) -> usize {
        self.gaps.len() + 1
    }

    fn gap_before(self, stretch: usize) -> Gap {
        stretch.checked_sub(1).map_or(Gap::default(), |gap| self.gaps[gap])
    }

    /// The packed positions of a stretch.
    pub fn packed(self, stretch: usize) -> Range<u64> {
        self.gap_before(stretch).at..self.gaps.get(stretch).map_or(self.packed_length, |gap| gap.at)
    }

    /// What to add to a packed position of a stretch for the real one.
    pub fn offset(self, stretch: usize) -> u64 {
        self.gap_before(stretch).total
    }

    /// The packed positions of each stretch.
    pub fn iter(self) -> impl ExactSizeIterator<Item = Range<u64>> {
        (0..self.count()).map(move |stretch| self.packed(stretch))
    }

    /// The length of the longest.
    pub fn longest(self) -> u64 {
        self.iter().map(|stretch| stretch.end - stretch.start).max().unwrap_or(0)
    }

    /// The stretch that holds a packed position.
    pub fn holding(self, packed: u64) -> usize {
        self.gaps.partition_point(|gap| gap.at <= packed)
    }

    /// The number of positions before a real one that are no gap.
    pub fn packed_before(self, position: u64) -> u64 {
        let stretch = self.near(position);
        (position - self.offset(stretch)).min(self.packed(stretch).end)
    }

    /// The last stretch that starts at or before a real position, or else the first.
    pub fn near(self, position: u64) -> usize {
        self.gaps.partition_point(|gap| gap.at + gap.total <= position)
    }
}
