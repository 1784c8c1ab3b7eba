//! One tile of the search on bits, evaluated at its 64 lengths at once: one in each byte lane.

use super::ranks::{BIAS, EndWord, StartWord, ranks};
use super::string::Best;
use crate::search::counters::Counter;
use crate::search::tuning::ROWS_PER_BRANCH;
use fearless_simd::{Simd, prelude::*, u8x64};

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
        Self { counts: ranks(simd, best.steps, 1), base: best.first + u64::from(BIAS - 1) }
    }

    /// The inverse of [`new`](Self::new): a step wherever a lane has more than the one before.
    #[inline(always)]
    pub fn best(&self) -> Best {
        let before = self.counts.shift_elements_right::<1>(u8::MAX);
        let first = self.base + u64::from(self.counts[0]) - u64::from(BIAS);
        Best { first, steps: self.counts.simd_gt(before).to_bitmask() }
    }

    /// Raises the counts to those of the windows from some `rows` of `starts` to `ends`. Those words
    /// have `between` 1s between their first bits. Returns the lanes that rose.
    ///
    /// ```text
    /// for each of the rows, and each lane:
    ///     count[lane] = max(count[lane], between + ends.ranks[row + lane] - BIAS - starts.ranks[row])
    /// ```
    #[inline(always)]
    pub fn raise(
        &mut self,
        simd: S,
        (starts, mut rows): (&StartWord, u64),
        ends: &EndWord,
        between: u64,
    ) -> u64 {
        // A byte holds every difference: a start has at most 63 1s before it, and an end 128.
        debug_assert!(starts.ranks[63] < 64 && ends.ranks[0] >= BIAS);
        Counter::Tiles.add(1);
        Counter::Rows.add(rows.count_ones() as usize);
        // Negated, because a subtraction can read its second operand straight from memory.
        let mut least = [u8x64::splat(simd, u8::MAX); 2];
        loop {
            // Rows past the last are row 64, which is cheaper than a branch that fails to stop.
            for turn in 0..ROWS_PER_BRANCH {
                let row = rows.trailing_zeros() as usize;
                rows &= rows.wrapping_sub(1);
                let ends = u8x64::from_slice(simd, &ends.ranks[row..row + 64]);
                least[turn % 2] = least[turn % 2].min(u8x64::splat(simd, starts.ranks[row]) - ends);
            }
            if rows == 0 {
                break;
            }
        }
        let most = u8x64::splat(simd, 0) - least[0].min(least[1]);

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
