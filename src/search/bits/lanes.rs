//! One tile of the search on bits, evaluated at its 64 lengths at once: one in each byte lane.

use super::ramp::Ramp;
use super::ranks::{BIAS, EndWord, StartWord, ranks};
use crate::search::counters::Counter;
use fearless_simd::{Simd, prelude::*, u8x64};

/// The rows of a tile that are evaluated between two branches. With fewer, more branches are guessed
/// wrongly. With more, too many rows are evaluated in vain.
pub(crate) const ROWS_PER_BRANCH: u8 = 6;

/// The most 1s found at 64 lengths: at the first, and a bit for each later one that has more than
/// the one before. Bit 0 is 0.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Best {
    pub first: u64,
    pub steps: u64,
}

/// A [`Best`] as bytes.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<S: Simd> {
    /// The counts, less `base`, plus [`BIAS`]. None is 0, so a count that saturates to 0 loses.
    counts: u8x64<S>,
    base: u64,
}

impl<S: Simd> Lanes<S> {
    /// Lane t has `best.first` plus the steps up to bit t.
    #[inline(always)]
    pub fn new(simd: S, best: Best) -> Self {
        debug_assert!(best.steps & 1 == 0);
        // Most bands begin without a step.
        let steps = if best.steps == 0 { u8x64::splat(simd, 0) } else { ranks(simd, best.steps) };
        Self { counts: steps + 1, base: best.first + u64::from(BIAS - 1) }
    }

    /// The inverse of [`new`](Self::new): a step wherever a lane has more than the one before.
    #[inline(always)]
    pub fn best(&self) -> Best {
        let before = self.counts.shift_elements_right::<1>(u8::MAX);
        let first = self.base + u64::from(self.counts[0]) - u64::from(BIAS);
        Best { first, steps: self.counts.simd_gt(before).to_bitmask() }
    }

    /// The least height of the lanes, which are those of `band`, or a little less.
    ///
    /// A window of only 1s cannot be beaten, so such lanes count as the longest of them. At the
    /// shortest lengths they would otherwise keep the floor so low that every tile reaches it.
    #[inline(always)]
    pub fn floor(&self, simd: S, ramp: &Ramp, band: usize) -> i64 {
        let (Best { first, steps }, length) = (self.best(), 64 * band as u64 + 1);
        let mut ranks = self.counts - self.counts[0];
        if first == length {
            ranks = ranks.max((steps >> 1).trailing_ones() as u8);
        }
        ramp.slope.height(length, first as i64) + ramp.least(simd, ranks)
    }

    /// Raises the counts to those of the windows from some `rows` of `starts` to `ends`. Returns the
    /// lanes that rose.
    ///
    /// ```text
    /// between = ends.before - starts.before
    /// for each of the rows, and each lane:
    ///     count[lane] = max(count[lane], between + ends.ranks[row + lane] + starts.ranks[row] - BIAS)
    /// ```
    #[inline(always)]
    pub fn raise(&mut self, simd: S, (starts, mut rows): (&StartWord, u64), ends: &EndWord) -> u64 {
        Counter::Tiles.add(1);
        Counter::Rows.add(rows.count_ones() as usize);
        let mut most = u8x64::splat(simd, 0);
        loop {
            // Rows past the last are row 64, which is cheaper than a branch that fails to stop.
            for _ in 0..ROWS_PER_BRANCH {
                let row = rows.trailing_zeros() as usize;
                rows &= rows.wrapping_sub(1);
                // A byte holds the sum: the rank of an end is at most 128.
                most = most
                    .max(u8x64::from_slice(simd, &ends.ranks[row..row + 64]) + starts.ranks[row]);
            }
            if rows == 0 {
                break;
            }
        }

        let between = ends.before - starts.before;
        if between > self.base {
            // Every length has a window with `between` 1s, in this tile or found before.
            let base = between + u64::from(BIAS - 1);
            self.counts = lowered(simd, self.counts, base - self.base);
            self.base = base;
        }
        let (old, new) = (self.counts, lowered(simd, most, self.base - between));
        self.counts = old.max(new);
        let rose = new.simd_gt(old).to_bitmask();
        Counter::RaisingTiles.add(usize::from(rose != 0));
        rose
    }
}

/// In each lane, the count less `by`, or 0 if that is negative.
#[inline(always)]
fn lowered<S: Simd>(simd: S, counts: u8x64<S>, by: u64) -> u8x64<S> {
    counts.saturating_sub(u8x64::splat(simd, by.min(255) as u8))
}
