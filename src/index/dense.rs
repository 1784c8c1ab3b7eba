//! The dense layout: the two step bit vectors of the paper's Section 2.

use super::layout::{Corner, Counts, Layout};
use crate::sequence::bits::{low_bits, positions};
use crate::sequence::{Ranked, Text};
use crate::system::Array;
use crate::work::memory::held_by;
use fearless_simd::{Level, dispatch};
use std::ops::Range;

/// The longest string of this layout: the number of a block of 64 starts fits 32 bits.
pub(crate) const LONGEST_DENSE: u64 = 1 << 38;

/// 2.25 bits a symbol, and O(1) time for the extremes at a length.
pub(crate) struct Dense {
    pub length: u64,
    /// For each bit: step k is set if the most copies of it rise from length k to k + 1.
    pub steps: Ranked<2>,
    pub witnesses: Option<Witnesses>,
    /// Rank wants the population count instruction, which a portable build cannot assume.
    pub level: Level,
}

pub(crate) struct Witnesses {
    pub text: Ranked<1>,
    pub starts: [BestStarts; 2],
}

/// The paper's table P, shrunk twice over. It names only the block of 64 starts in which a best
/// window starts, and only where that differs from the length before.
pub(crate) struct BestStarts {
    /// Bit k is set if length k + 1 has an entry in `blocks`. Length 1 has.
    pub changes: Ranked<1>,
    pub blocks: Array<u32>,
}

impl Dense {
    /// [`Layout::most`], for callers that have chosen an instruction level.
    #[inline(always)]
    pub fn rank(&self, length: u64) -> Counts {
        let [zeros, ones] = self.steps.rank(length);
        Counts { zeros, ones }
    }

    /// Whether a window has these counts by the rough ranks, and whether that is sure. It is unless
    /// a count is near the most, so most queries never wait for the steps themselves.
    #[inline(always)]
    pub fn roughly_contains(&self, zeros: u64, ones: u64) -> (bool, bool) {
        let length = zeros.saturating_add(ones);
        let [most_zeros, most_ones] = self.steps.rough_rank(length.min(self.length));
        let room = (most_zeros.wrapping_sub(zeros) as i64).min(most_ones.wrapping_sub(ones) as i64);
        ((room > 0) & (length <= self.length), room.unsigned_abs() > 64)
    }

    /// The first length, or one past the string's, whose extremes are `reached`.
    fn first_length(&self, reached: impl Fn(u64, Counts) -> bool) -> u64 {
        let (mut low, mut high) = (0, self.length + 1);
        while low < high {
            let middle = low.midpoint(high);
            if reached(middle, self.most(middle)) { high = middle } else { low = middle + 1 }
        }
        low
    }
}

impl Layout for Dense {
    #[inline]
    fn most(&self, length: u64) -> Counts {
        dispatch!(self.level, _ => self.rank(length))
    }

    fn shortest(&self, bit: bool, count: u64) -> u64 {
        self.first_length(|_, most| most.of(bit) >= count)
    }

    fn longest(&self, bit: bool, count: u64) -> u64 {
        self.first_length(|length, most| length - most.of(!bit) > count) - 1
    }

    fn for_each_corner(&self, bit: bool, mut visit: impl FnMut(Corner)) {
        let words = self.steps.words();
        let word = |index: usize| words.get(index).map_or(0, |word| word[usize::from(bit)]);
        let mut before = 0;
        for index in 0..words.len() {
            let steps = word(index);
            // A corner is a step that no step follows.
            for at in positions(steps & !(steps >> 1 | word(index + 1) << 63)) {
                let count = before + u64::from((steps & low_bits(at as u64 + 1)).count_ones());
                visit(Corner { others: (64 * index + at + 1) as u64 - count, count });
            }
            before += u64::from(steps.count_ones());
        }
    }

    fn text(&self) -> Option<&impl Text> {
        self.witnesses.as_ref().map(|witnesses| &witnesses.text)
    }

    fn best_starts(&self, bit: bool, length: u64) -> Range<u64> {
        self.witnesses.as_ref().map_or(0..0, |witnesses| {
            let BestStarts { changes, blocks } = &witnesses.starts[usize::from(bit)];
            let first = 64 * u64::from(blocks[changes.ones_before(length) as usize - 1]);
            first..first + 64
        })
    }

    fn memory(&self) -> u64 {
        let witnesses = self.witnesses.iter().map(|Witnesses { text, starts }| {
            let starts = starts.iter().map(|table| table.changes.memory() + held_by(&table.blocks));
            text.memory() + starts.sum::<u64>()
        });
        self.steps.memory() + witnesses.sum::<u64>()
    }
}
