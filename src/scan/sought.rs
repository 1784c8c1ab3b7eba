//! Which sums a scan looks for.

use std::ops::RangeInclusive;

/// The windows of one length whose sums lie inside some range, or those whose sums do not.
pub(crate) struct Sought {
    pub length: u64,
    pub sums: RangeInclusive<i64>,
    pub inside: bool,
}

impl Sought {
    /// The windows that have exactly this sum.
    pub fn exactly(length: u64, sum: i64) -> Self {
        Self { length, sums: sum..=sum, inside: true }
    }

    /// By how much a window's sum must change, at least, for it to be sought.
    #[inline(always)]
    pub(super) fn distance(&self, sum: i64) -> u64 {
        self.rise_from(sum).min(self.fall_from(sum))
    }

    /// The least rise that makes a sum sought, or `u64::MAX` if none does.
    #[inline(always)]
    pub(super) fn rise_from(&self, sum: i64) -> u64 {
        match (self.sums.contains(&sum), self.inside) {
            (true, true) | (false, false) => 0,
            (true, false) => sum.abs_diff(*self.sums.end()) + 1,
            (false, true) if sum < *self.sums.start() => sum.abs_diff(*self.sums.start()),
            (false, true) => u64::MAX,
        }
    }

    /// The same for a fall.
    #[inline(always)]
    pub(super) fn fall_from(&self, sum: i64) -> u64 {
        Self { sums: !*self.sums.end()..=!*self.sums.start(), ..*self }.rise_from(!sum)
    }
}
