//! What a grid needs from its input.

use super::slope::ScaledSlope;
use crate::error::Result;
use crate::search::band::pyramid::{BlockExtremes, Extremes};
use crate::search::band::tile::{Band, Tile};
use crate::search::periodic::period;
use crate::work::progress::Progress;

/// Values at the positions 0 to n that start at 0. Wanted: for each
/// length k from 1 to the longest, the greatest `value(a + k) - value(a)`.
pub(crate) trait PrefixSums: Sync {
    /// The positions in a block of level 0.
    const BLOCK: u64;

    /// n, which is not 0.
    fn length(&self) -> u64;

    /// The longest length that is wanted, from 1 to n.
    fn longest(&self) -> u64;

    /// The sum of the absolute steps, which is below 2^62. Twice that if they have both signs, since
    /// the sums and their trend can then move apart.
    fn span(&self) -> u64 {
        self.value(self.length()).unsigned_abs()
    }

    fn value(&self, position: u64) -> i64;

    /// The value after `position`, which is below n, less the value at it.
    fn step(&self, position: u64) -> i64;

    /// A guess at the period of the steps.
    fn period(&self, progress: &mut Progress) -> Result<Option<u64>> {
        self.period_of_sums(progress)
    }

    /// The guess that comparing sums of many steps gives.
    fn period_of_sums(&self, progress: &mut Progress) -> Result<Option<u64>> {
        let found = period(self.length() as usize, |at| self.value(at as u64), progress)?;
        Ok(found.map(|period| period.length as u64))
    }

    fn set_slope(&mut self, slope: ScaledSlope);

    /// The extreme heights in a block of level 0, of which there are `n / BLOCK + 1`.
    fn extremes(&self, block: usize) -> Extremes;
}

/// How prefix sums evaluate their leaves. What is not explained here is as in
/// [`SearchSpace`](crate::search::band::space::SearchSpace).
pub(crate) trait Leaves<'b>: PrefixSums {
    type TaskState;
    type TaskResult: Send;

    /// The level of the leaves.
    const LEAF: u32;

    fn prune_further(&self, _: Band, tiles: &mut [Tile<usize>]) -> usize {
        tiles.len()
    }

    fn begin(&self, task: Band) -> Result<Self::TaskState>;

    fn first_floors(&self, state: &Self::TaskState) -> Option<impl Iterator<Item = i64>>;

    /// Returns a floor, and the work. `blocks` are those of level 0.
    fn evaluate(
        &self,
        leaf: usize,
        tiles: &mut [Tile<usize>],
        blocks: BlockExtremes,
        state: &mut Self::TaskState,
    ) -> (i64, u64);

    fn finish(&self, state: Self::TaskState, progress: &mut Progress) -> Result<Self::TaskResult>;
}
