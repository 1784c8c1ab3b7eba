//! The leaf on sums: a band of 16 lengths, one in each lane of two vectors.

use super::values::{BLOCK, Values};
use crate::search::band::tile::{Tile, retain};
use crate::search::counters::Counter;
use crate::search::tuning::SUM_TILES_PER_FLOOR;
use fearless_simd::{Simd, i64x8, prelude::*};

#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub best: [i64; BLOCK],
    /// The block in which each best window starts, or [`NO_WINNER`].
    pub winners: [i64; BLOCK],
}

/// No window has beaten what the leaf began with.
pub(super) const NO_WINNER: i64 = -1;

impl Leaf {
    /// Raises each of `best` to the greatest difference that starts in the block `tile`. `values`
    /// has its padding after `length + 1` items.
    #[inline(always)]
    pub fn raise<S: Simd>(
        &mut self,
        simd: S,
        (values, length): (&[i64], usize),
        leaf: usize,
        tile: usize,
    ) {
        Counter::Tiles.add(1);
        Counter::Rows.add(BLOCK);
        let first = tile * BLOCK;
        let ends = &values[first + leaf * BLOCK + 1..][..2 * BLOCK - 1];
        let starts = &values[first..=length];
        // The first arm is the second with a length that the compiler knows.
        let new = match starts.get(..BLOCK) {
            Some(starts) => greatest_differences(simd, starts, ends),
            None => greatest_differences(simd, starts, ends),
        };
        for (half, new) in new.into_iter().enumerate() {
            let (best, winners) =
                (&mut self.best[8 * half..][..8], &mut self.winners[8 * half..][..8]);
            let (old, block) = (i64x8::from_slice(simd, best), tile as i64);
            let wins = new.simd_gt(old);
            wins.select(new, old).store_slice(best);
            wins.select(i64x8::splat(simd, block), i64x8::from_slice(simd, winners))
                .store_slice(winners);
        }
    }
}

impl Values<'_, '_> {
    /// The least height of a leaf's best differences: over the lanes t, of `best[t]` at the length
    /// `BLOCK * leaf + t + 1`.
    #[inline(always)]
    pub(super) fn floor<S: Simd>(&self, simd: S, leaf: usize, best: &[i64; BLOCK]) -> i64 {
        debug_assert!(
            best.iter().all(|best| best << self.slope.shift >> self.slope.shift == *best)
        );
        let mut heights = i64x8::splat(simd, i64::MAX);
        for half in [0..8, 8..16] {
            let scaled = i64x8::from_slice(simd, &best[half.clone()]) << self.slope.shift;
            heights = heights.min(scaled - i64x8::from_slice(simd, &self.ramp[half]));
        }
        heights.reduce_min() + self.slope.height((leaf * BLOCK) as u64, 0)
    }

    /// Raises each of `best` to the greatest difference of the tiles at its length, and returns
    /// the floor. The first tile goes first, and its floor spares most of the others.
    #[inline(always)]
    pub(super) fn evaluate_with<S: Simd>(
        &self,
        simd: S,
        leaf: usize,
        mut tiles: &mut [Tile<usize>],
        state: &mut Leaf,
    ) -> i64 {
        let mut size = 1;
        loop {
            let (now, rest) = tiles.split_at_mut(size.min(tiles.len()));
            for tile in now {
                state.raise(simd, (&self.values, self.length), leaf, tile.place);
            }
            let floor = self.floor(simd, leaf, &state.best);
            let kept = retain(rest, |tile| tile.reach >= floor);
            if kept == 0 {
                return floor;
            }
            (tiles, size) = (&mut rest[..kept], SUM_TILES_PER_FLOOR.max(kept / 4));
        }
    }
}

/// In lane t, the greatest `ends[row + t] - starts[row]`.
#[inline(always)]
fn greatest_differences<S: Simd>(simd: S, starts: &[i64], ends: &[i64]) -> [i64x8<S>; 2] {
    debug_assert!(starts.len() <= BLOCK && ends.len() == 2 * BLOCK - 1);
    let mut best = [i64x8::splat(simd, i64::MIN); 2];
    for (row, &start) in starts.iter().enumerate() {
        for (half, best) in best.iter_mut().enumerate() {
            *best = best.max(i64x8::from_slice(simd, &ends[row + 8 * half..][..8]) - start);
        }
    }
    best
}
