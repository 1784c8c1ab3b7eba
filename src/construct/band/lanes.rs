//! One tile of the dense search, evaluated at its 64 lengths at once: one in each byte lane.

use super::ranks::{BIAS, Ends, Starts, ranks};
use fearless_simd::{Simd, i8x64, prelude::*, u8x64};

/// The most 1s found at 64 lengths: at the first, and a bit for each later one that has more than
/// the one before. Bit 0 is not used.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(super) struct Best {
    pub first: u64,
    pub steps: u64,
}

/// Rows between two branches.
const ROWS: usize = 6;

/// A [`Best`] as bytes.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd> {
    /// The counts, less `base`, plus [`BIAS`]. None is 0, so a count that saturates to 0 loses.
    counts: u8x64<S>,
    base: u64,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn new(simd: S, best: Best) -> Self {
        Self { counts: ranks(simd, best.steps, 1), base: best.first + u64::from(BIAS - 1) }
    }

    #[inline(always)]
    pub fn best(&self) -> Best {
        let before = self.counts.shift_elements_right::<1>(u8::MAX);
        let first = self.base + u64::from(self.counts[0]) - u64::from(BIAS);
        Best { first, steps: self.counts.simd_gt(before).to_bitmask() }
    }

    /// Raises the counts to those of the windows from `starts` to `ends`, which have `between` 1s
    /// between their first bits. Starts above `highest` cannot win. Returns the lanes that rose.
    #[inline(always)]
    pub fn raise(
        &mut self,
        simd: S,
        (starts, highest): (&Starts, i8),
        ends: &Ends,
        between: u64,
    ) -> u64 {
        let mut rows = i8x64::from_slice(simd, &starts.heights).simd_le(highest).to_bitmask();
        // Negated, because a subtraction can read its second operand straight from memory.
        let mut least = [u8x64::splat(simd, u8::MAX); 2];
        loop {
            // Rows past the last are row 64, which is cheaper than a branch that fails to stop.
            for turn in 0..ROWS {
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
        new.simd_gt(old).to_bitmask()
    }
}

#[inline(always)]
fn lowered<S: Simd>(simd: S, counts: u8x64<S>, by: u64) -> u8x64<S> {
    counts.saturating_sub(u8x64::splat(simd, by.min(255) as u8))
}
