//! The least and greatest height in each aligned block, for blocks of every power of two.

use crate::construct::{Job, workers};
use crate::error::Result;
use crate::memory::{Budget, Buffer, bytes_of};
use crate::pulse::Pulse;

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(super) struct Extremes {
    pub low: i64,
    pub high: i64,
}

impl Extremes {
    pub const EMPTY: Self = Self { low: i64::MAX, high: i64::MIN };

    #[inline(always)]
    pub fn join(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    #[inline(always)]
    pub fn raised(self, by: i64) -> Self {
        Self { low: self.low + by, high: self.high + by }
    }

    #[inline(always)]
    pub fn of(heights: impl Iterator<Item = i64>) -> Self {
        heights.fold(Self::EMPTY, |all, height| all.join(Self { low: height, high: height }))
    }
}

/// Blocks in one task of [`fill`].
const STRETCH: usize = 1 << 14;

/// Sets each of `blocks` from its index, on the job's threads. `work` is the cost of one.
pub(super) fn fill(
    blocks: &mut [Extremes],
    job: Job,
    pulse: &mut Pulse,
    work: u64,
    block: impl Fn(usize) -> Extremes + Sync,
) -> Result<()> {
    // Starting a thread takes as long as a stretch of cheap blocks.
    let threads = if blocks.len() < 4 * STRETCH { 1 } else { job.settings.threads };
    workers::run(threads, blocks.chunks_mut(STRETCH).enumerate(), pulse, |(at, stretch), pulse| {
        stretch.iter_mut().zip(at * STRETCH..).for_each(|(slot, index)| *slot = block(index));
        pulse.beat(work * stretch.len() as u64)
    })
}

/// 32 bytes for each block of level 0.
pub(super) struct Pyramid<'b> {
    /// The levels in turn, each with a copy of its last block after it.
    blocks: Buffer<'b, Extremes>,
    count: usize,
    starts: [usize; usize::BITS as usize + 1],
}

impl<'b> Pyramid<'b> {
    pub fn memory(count: u64) -> u64 {
        bytes_of::<Extremes>(2 * count)
    }

    /// Room for `count` blocks at level 0, at least one.
    pub fn new(count: usize, budget: &'b Budget) -> Result<Self> {
        let (mut starts, top) = ([0; _], count.next_power_of_two().ilog2() as usize);
        for level in 0..=top {
            starts[level + 1] = starts[level] + count.div_ceil(1 << level) + 1;
        }
        Ok(Self { blocks: budget.zeroed(starts[top + 1] as u64)?, count, starts })
    }

    /// The level that has one block.
    pub fn top(&self) -> u32 {
        self.count.next_power_of_two().ilog2()
    }

    #[inline(always)]
    pub fn level(&self, level: u32) -> &[Extremes] {
        &self.blocks[self.starts[level as usize]..self.starts[level as usize + 1]]
    }

    /// Sets level 0 as [`fill`] does, and the others from it.
    pub fn build(
        &mut self,
        job: Job,
        pulse: &mut Pulse,
        work: u64,
        block: impl Fn(usize) -> Extremes + Sync,
    ) -> Result<()> {
        let last = self.count - 1;
        fill(&mut self.blocks[..=self.count], job, pulse, work, |at| block(at.min(last)))?;
        for level in 1..=self.top() as usize {
            let [from, to, end] = [level - 1, level, level + 1].map(|level| self.starts[level]);
            let (below, blocks) = self.blocks[from..end].split_at_mut(to - from);
            let (pairs, last) = (below.as_chunks().0, blocks.len() - 2);
            fill(blocks, job, pulse, 4, |at| {
                let [left, right] = pairs[at.min(last)];
                left.join(right)
            })?;
        }
        Ok(())
    }
}
