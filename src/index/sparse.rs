//! The sparse layout: the corners of the two staircases (Badkobeh, Fici, Kroon and Lipták, 2013).

use super::layout::{Corner, Counts, Layout};
use crate::sequence::{RunList, Text};
use crate::system::Array;
use crate::work::memory::held_by;
use std::ops::Range;

/// 16 bytes a corner, and O(log corners) time for the extremes at a length.
pub(crate) struct Sparse {
    pub total: Counts,
    /// One for the 0s and one for the 1s.
    pub stairs: [Staircase; 2],
    pub text: Option<RunList>,
}

/// Corners whose counts and others both rise. The first has no others, and the last has every
/// copy of the bit. There are none if the string lacks the bit.
#[derive(Default)]
pub(crate) struct Staircase {
    pub corners: Array<Corner>,
    /// Where each corner's window starts. Empty without witnesses.
    pub starts: Array<u64>,
}

impl Staircase {
    /// The most copies in a window of this length, and the corner that gives them: the last one
    /// that is shorter, padded, or the first one that is not, cut.
    fn most(&self, length: u64) -> (u64, usize) {
        let next = self.corners.partition_point(|corner| corner.length() < length);
        let padded = next.checked_sub(1).map_or((0, 0), |at| (self.corners[at].count, at));
        let cut = self.corners.get(next).map_or(0, |corner| length.saturating_sub(corner.others));
        if cut > padded.0 { (cut, next) } else { padded }
    }
}

impl Layout for Sparse {
    fn most(&self, length: u64) -> Counts {
        Counts { zeros: self.stairs[0].most(length).0, ones: self.stairs[1].most(length).0 }
    }

    fn shortest(&self, bit: bool, count: u64) -> u64 {
        let corners = &self.stairs[usize::from(bit)].corners;
        let first = corners.partition_point(|corner| corner.count < count);
        count + corners.get(first).map_or(0, |corner| corner.others)
    }

    fn longest(&self, bit: bool, count: u64) -> u64 {
        let corners = &self.stairs[usize::from(!bit)].corners;
        let within = corners.partition_point(|corner| corner.others <= count);
        count.min(self.total.of(bit)) + corners[..within].last().map_or(0, |corner| corner.count)
    }

    fn for_each_corner(&self, bit: bool, visit: impl FnMut(Corner)) {
        self.stairs[usize::from(bit)].corners.iter().copied().for_each(visit);
    }

    fn text(&self) -> Option<&impl Text> {
        self.text.as_ref()
    }

    fn best_starts(&self, bit: bool, length: u64) -> Range<u64> {
        let stairs = &self.stairs[usize::from(bit)];
        let start = stairs.starts.get(stairs.most(length).1).copied().unwrap_or(0);
        start..start + 1
    }

    fn memory(&self) -> u64 {
        let stairs = self.stairs.iter().map(|it| held_by(&it.corners) + held_by(&it.starts));
        stairs.sum::<u64>() + self.text.as_ref().map_or(0, RunList::memory)
    }
}
