//! What a summary holds beside its sums. `crate::summary` makes summaries, and joins them.

use super::request::Lengths;
use super::series::Series;
use crate::sequence::Kind;
use crate::system::Array;
use crate::work::memory::held_by;

pub(crate) struct Summary {
    /// The builder's longest window, or `u64::MAX`. The curve has all of its chosen lengths, also
    /// those that it does not know.
    pub limit: u64,
    pub kind: Option<Kind>,
    /// The sum of the absolute values, or of the amounts.
    pub weight: u64,
    /// The length of the first stretch, if a gap ends it, and that of the last. Either may be 0.
    pub first_stretch: Option<u64>,
    pub last_stretch: u64,
    /// The first positions of the first stretch, and the last ones of the last.
    pub ends: [Series; 2],
    /// With witnesses, the [`Anchor`] of each sum or piece of the two tables. Beside a table of
    /// sums it is a plain start.
    pub starts: Option<[Array<u64>; 2]>,
}

impl Summary {
    /// The number of positions of each end.
    pub fn end_lengths(
        first_stretch: Option<u64>,
        last_stretch: u64,
        lengths: Lengths,
    ) -> [u64; 2] {
        [first_stretch.unwrap_or(last_stretch), last_stretch].map(|it| it.min(Self::reach(lengths)))
    }

    /// How far a window can reach into the part of the series before or after.
    pub fn reach(lengths: Lengths) -> u64 {
        lengths.longest(u64::MAX).saturating_sub(1)
    }

    pub fn memory(&self) -> u64 {
        let starts = self.starts.iter().flatten().map(held_by);
        self.ends.iter().map(Series::memory).chain(starts).sum()
    }
}

/// Where the witnesses of a piece of a table lie. They all have one start, or all have one end.
/// It is stored as twice that real position, plus 1 for an end.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Anchor(pub u64);

impl Anchor {
    pub fn start(position: u64) -> Self {
        Self(position << 1)
    }

    pub fn end(position: u64) -> Self {
        Self(position << 1 | 1)
    }

    /// The same, in a series that has `offset` more positions before it.
    pub fn moved_by(self, offset: u64) -> Self {
        Self(self.0 + (offset << 1))
    }

    /// The start of the witness of this length. It wraps around only for a forged anchor.
    pub fn start_at(self, length: u64) -> u64 {
        (self.0 >> 1).wrapping_sub(length * (self.0 & 1))
    }
}
