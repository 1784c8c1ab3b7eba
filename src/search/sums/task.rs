//! The tasks of the search on sums: what they begin with, and what they leave.

use super::leaf::{Leaf, NO_WINNER};
use super::values::{BLOCK, Values};
use crate::error::Result;
use crate::search::band::grid::{Grid, Leaves, PrefixSums};
use crate::search::band::plan::TaskResults;
use crate::search::band::pyramid::BlockExtremes;
use crate::search::band::tile::{Band, Tile};
use crate::search::job::{Job, Wanted};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::dispatch;

/// Searches at least two `values`, which start at 0. Their absolute steps add up to less than 2^62.
///
/// For each wanted k in order, `visit` gets k, the greatest `values[a + k] - values[a]`, and with
/// witnesses such an a and its value. A floor has an item for each k from 1 on, and a k is left
/// out unless it is beaten there.
#[inline(never)]
pub(crate) fn search<'b>(
    values: Buffer<'b, i64>,
    wanted: Wanted<i64>,
    job: Job<'b>,
    progress: &mut Progress,
    mut visit: impl FnMut(usize, i64, Option<(usize, i64)>) -> Result<()>,
) -> Result<()> {
    let longest = wanted.longest.min(values.len() as u64 - 1) as usize;
    let (values, results) = run(Values::new(values, wanted, job)?, progress)?;
    let leaves = results.iter().flat_map(|result| result.leaves.iter());
    let best = leaves.flat_map(|leaf| leaf.best.into_iter().zip(leaf.winners));
    for ((best, block), apart) in best.zip(1..=longest) {
        if block != NO_WINNER {
            let mut starts = block as usize * BLOCK..;
            let wins = |&start: &usize| values[start + apart] - values[start] == best;
            let start = if job.witnesses { starts.find(wins) } else { None };
            visit(apart, best, start.map(|start| (start, values[start])))?;
        }
        progress.add_work(16)?;
    }
    Ok(())
}

/// The values back, and the leaves of each task.
pub(super) fn run<'b>(
    values: Values<'_, 'b>,
    progress: &mut Progress,
) -> Result<(Buffer<'b, i64>, TaskResults<'b, TaskState<'b>>)> {
    let job = values.job;
    let mut grid = Grid::new(values, job)?;
    let results = grid.run(progress)?;
    Ok((grid.sums.values, results))
}

pub(crate) struct TaskState<'b> {
    first_leaf: usize,
    pub(super) leaves: Buffer<'b, Leaf>,
}

impl<'b> Leaves<'b> for Values<'_, 'b> {
    type TaskState = TaskState<'b>;
    type TaskResult = TaskState<'b>;

    const LEAF: u32 = 0;

    fn begin(&self, task: Band) -> Result<TaskState<'b>> {
        let first_leaf = task.first() as usize;
        let count = task.width().min(self.longest().div_ceil(BLOCK as u64) - task.first());
        let mut leaves = self.job.budget.empty();
        let empty = Leaf { best: [self.least; _], winners: [NO_WINNER; _] };
        leaves.extend(std::iter::repeat_n(empty, count as usize))?;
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

    #[inline(always)]
    fn evaluate(
        &self,
        leaf: usize,
        tiles: &mut [Tile<usize>],
        _: BlockExtremes,
        state: &mut TaskState,
    ) -> i64 {
        let best = &mut state.leaves[leaf - state.first_leaf];
        dispatch!(self.job.level, simd => self.evaluate_with(simd, leaf, tiles, best))
    }

    fn finish(&self, state: TaskState<'b>, _: &mut Progress) -> Result<TaskState<'b>> {
        Ok(state)
    }
}
