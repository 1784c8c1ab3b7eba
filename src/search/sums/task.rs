//! The tasks of the search on sums, and their leaves.

use super::values::Values;
use crate::error::Result;
use crate::search::band::grid::{Grid, Leaves, PrefixSums};
use crate::search::band::pyramid::BlockExtremes;
use crate::search::band::tile::{Band, Tile, retain};
use crate::search::job::{Job, Wanted};
use crate::search::lanes::{NO_WINNER, SumLanes};
use crate::search::signed::{BLOCK, SignedSums};
use crate::search::tuning::SUM_TILES_PER_FLOOR;
use crate::search::weights;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::{Simd, dispatch, i64x8, prelude::*};
use std::ops::Range;

/// Raises each `best[k - 1]` to the greatest sum of k values, or sets it unless it `is_floor`. With
/// witnesses, `rose` gets the k that rise, in order, and a start at most 15 before such windows.
///
/// The series is no shorter than `best`, and its absolute values add up to less than 2^62.
#[inline(never)]
pub(crate) fn search(
    series: SignedSums,
    (best, is_floor): (&mut [i64], bool),
    job: Job,
    progress: &mut Progress,
    rose: &mut dyn FnMut(Range<u64>, u64) -> Result<()>,
) -> Result<()> {
    let wanted = Wanted { longest: best.len() as u64, floor: if is_floor { best } else { &[] } };
    let results = Grid::new(Values::new(series, wanted, job), job)?.run(progress)?;
    let leaves = results.iter().flat_map(|result| result.leaves.iter());
    let found = leaves.flat_map(|leaf| leaf.best.into_iter().zip(leaf.winners));
    for ((best, length), (sum, block)) in best.iter_mut().zip(1..).zip(found) {
        if block != NO_WINNER {
            *best = sum;
            if job.witnesses {
                rose(length..length + 1, BLOCK as u64 * block as u64)?;
            }
        }
        progress.add_work(4)?;
    }
    Ok(())
}

pub(crate) struct TaskState<'b> {
    first_leaf: usize,
    leaves: Buffer<'b, SumLanes>,
}

impl Values<'_, '_> {
    /// The least height of a leaf's best sums: over the lanes t, of `best[t]` at the length
    /// `BLOCK * leaf + t + 1`.
    #[inline(always)]
    fn floor<S: Simd>(&self, simd: S, leaf: usize, best: &[i64; BLOCK]) -> i64 {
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
}

impl<'b> Leaves<'b> for Values<'_, 'b> {
    type TaskState = TaskState<'b>;
    type TaskResult = TaskState<'b>;

    const LEAF: u32 = 0;

    fn begin(&self, task: Band) -> Result<TaskState<'b>> {
        let first_leaf = task.first() as usize;
        let count = task.width().min(self.longest().div_ceil(BLOCK as u64) - task.first());
        let mut leaves = self.job.budget.empty();
        leaves.extend(std::iter::repeat_n(SumLanes::new(&[self.least; BLOCK]), count as usize))?;
        let floor = self.wanted.floor.iter().skip(first_leaf * BLOCK);
        // Outside the range of these values, a floor says no more, and its height could overflow.
        for (best, &floor) in leaves.iter_mut().flat_map(|leaf| &mut leaf.best).zip(floor) {
            *best = floor.clamp(self.least, self.most);
        }
        Ok(TaskState { first_leaf, leaves })
    }

    fn first_floors(&self, state: &TaskState) -> Option<impl Iterator<Item = i64>> {
        let leaves = state.leaves.iter().zip(state.first_leaf..);
        (!self.wanted.floor.is_empty()).then(|| {
            leaves.map(
                |(leaf, at)| dispatch!(self.job.level, simd => self.floor(simd, at, &leaf.best)),
            )
        })
    }

    /// The first tile goes first, and its floor spares most of the others.
    #[inline(always)]
    fn evaluate(
        &self,
        leaf: usize,
        tiles: &mut [Tile<usize>],
        _: BlockExtremes,
        state: &mut TaskState,
    ) -> (i64, u64) {
        let lanes = &mut state.leaves[leaf - state.first_leaf];
        let (mut left, mut size) = (0..tiles.len(), 1);
        dispatch!(self.job.level, simd => loop {
            let (now, rest) = tiles[left.clone()].split_at_mut(size.min(left.len()));
            for tile in now {
                lanes.raise::<_, false>(simd, self.series, leaf, (tile.place, None));
            }
            let floor = self.floor(simd, leaf, &lanes.best);
            let kept = retain(rest, |tile| tile.reach >= floor);
            if kept == 0 {
                break (floor, weights::SUM_LEAF + weights::SUM_TILE * (left.start + size) as u64);
            }
            (left, size) = (left.start + size..left.start + size + kept, SUM_TILES_PER_FLOOR.max(kept / 4));
        })
    }

    fn finish(&self, state: TaskState<'b>, _: &mut Progress) -> Result<TaskState<'b>> {
        Ok(state)
    }
}
