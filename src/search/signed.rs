//! The input of the searches on sums and on chords: prefix sums, for one side of a curve.

use super::band::pyramid::PARTS;
use crate::sequence::Steps;

/// The positions in a block of level 0.
pub(super) const BLOCK: usize = 16;

/// The lengths of a leaf of the search on chords.
pub(super) const LEAF: usize = PARTS * BLOCK;

/// At least one value, as prefix sums that may start anywhere.
#[derive(Clone, Copy)]
pub(crate) struct SignedSums<'a> {
    pub sums: &'a [i64],
    /// -1 stands for the negated values, and 1 for themselves.
    pub sign: i64,
    /// No value, with that sign, is outside these. Nor is a step of a floor.
    pub steps: Steps,
}

impl SignedSums<'_> {
    #[inline(always)]
    pub fn length(self) -> usize {
        self.sums.len() - 1
    }

    /// The value at a position, with the sign.
    #[inline(always)]
    pub fn value(self, at: usize) -> i64 {
        self.sign * (self.sums[at + 1] - self.sums[at])
    }

    /// Whether the search on chords takes the series. No bound then passes 2^62, since none is more than 128
    /// times the product of its length and its greatest absolute value.
    pub fn is_small(self) -> bool {
        let size = self.steps.least.unsigned_abs().max(self.steps.greatest.unsigned_abs());
        size.saturating_mul(self.length().max(BLOCK * BLOCK) as u64) < 1 << 55
    }

    /// Fills `sums` with the sum of the values before each position from `first` on.
    #[inline(always)]
    pub fn read(self, first: usize, sums: &mut [i64]) {
        let (origin, both) = (self.sums[0], sums.iter_mut().zip(&self.sums[first..]));
        if self.sign < 0 {
            both.for_each(|(sum, own)| *sum = origin - own);
        } else {
            both.for_each(|(sum, own)| *sum = own - origin);
        }
    }
}
