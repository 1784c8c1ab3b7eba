//! The least and greatest height in each aligned block, for blocks of every power of eight.

use crate::construct::Job;
use crate::error::Result;
use crate::work::memory::{Buffer, MemoryBudget, bytes_of};
use crate::work::progress::Progress;
use crate::work::workers;
use std::ops::Range;

/// A block has as many parts as a vector has heights.
pub(super) const PARTS: usize = 8;
pub(super) const LEVEL_STEP: u32 = PARTS.ilog2();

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

/// The blocks of one size, and then copies of the last, so that a vector may read past it.
#[derive(Clone, Copy)]
pub(super) struct Level<'a> {
    pub lows: &'a [i64],
    pub highs: &'a [i64],
}

impl Level<'_> {
    #[inline(always)]
    pub fn over(self, blocks: Range<usize>) -> Extremes {
        let both = self.lows[blocks.clone()].iter().zip(&self.highs[blocks]);
        both.fold(Extremes::EMPTY, |all, (&low, &high)| all.join(Extremes { low, high }))
    }
}

/// 18.3 bytes for each block of level 0.
pub(super) struct Pyramid<'b> {
    lows: Buffer<'b, i64>,
    highs: Buffer<'b, i64>,
    count: usize,
    /// Where each level starts.
    starts: [usize; (usize::BITS / LEVEL_STEP) as usize + 2],
}

impl<'b> Pyramid<'b> {
    pub fn memory(count: u64) -> u64 {
        bytes_of::<Extremes>(count + count / 7)
    }

    /// Room for `count` blocks at level 0, at least one.
    pub fn new(count: usize, budget: &'b MemoryBudget) -> Result<Self> {
        let (mut starts, top) = ([0; _], (Self::top_for(count) / LEVEL_STEP) as usize);
        for at in 0..=top {
            let blocks = count.div_ceil(PARTS.pow(at as u32));
            starts[at + 1] = starts[at] + blocks.next_multiple_of(PARTS) + PARTS;
        }
        let size = starts[top + 1] as u64;
        Ok(Self { lows: budget.zeroed(size)?, highs: budget.zeroed(size)?, count, starts })
    }

    fn top_for(count: usize) -> u32 {
        count.next_power_of_two().ilog2().next_multiple_of(LEVEL_STEP)
    }

    /// The level that has one block. A block of level l is 2^l of level 0.
    pub fn top(&self) -> u32 {
        Self::top_for(self.count)
    }

    fn range(&self, level: u32) -> Range<usize> {
        let at = (level / LEVEL_STEP) as usize;
        self.starts[at]..self.starts[at + 1]
    }

    #[inline(always)]
    pub fn level(&self, level: u32) -> Level<'_> {
        Level { lows: &self.lows[self.range(level)], highs: &self.highs[self.range(level)] }
    }

    /// Sets each block of level 0 from its index, at a cost of `work`, and the others from those.
    pub fn build(
        &mut self,
        job: Job,
        progress: &mut Progress,
        work: u64,
        block: impl Fn(usize) -> Extremes + Sync,
    ) -> Result<()> {
        let (base, last) = (self.range(0), self.count - 1);
        let base = [&mut self.lows[base.clone()], &mut self.highs[base]];
        fill(base, job, progress, work, |at| block(at.min(last)))?;
        for level in (LEVEL_STEP..=self.top()).step_by(LEVEL_STEP as usize) {
            let (from, Range { start, end }) = (self.range(level - LEVEL_STEP), self.range(level));
            let (lows, new_lows) = self.lows[from.start..end].split_at_mut(start - from.start);
            let (highs, new_highs) = self.highs[from.start..end].split_at_mut(start - from.start);
            let below = Level { lows, highs };
            fill([new_lows, new_highs], job, progress, 16, |at| {
                let first = PARTS * at.min(last >> level);
                below.over(first..first + PARTS)
            })?;
        }
        Ok(())
    }
}

/// Sets the lows and highs of blocks from their indexes, on the job's threads. `work` is the cost
/// of one.
pub(super) fn fill(
    [lows, highs]: [&mut [i64]; 2],
    job: Job,
    progress: &mut Progress,
    work: u64,
    block: impl Fn(usize) -> Extremes + Sync,
) -> Result<()> {
    const CHUNK: usize = 1 << 13;
    // Starting a thread takes as long as a chunk of cheap blocks.
    let threads = if lows.len() < 4 * CHUNK { 1 } else { job.settings.threads };
    let chunks = lows.chunks_mut(CHUNK).zip(highs.chunks_mut(CHUNK)).enumerate();
    workers::run(threads, chunks, progress, |(chunk, (lows, highs)), progress| {
        for (at, (low, high)) in lows.iter_mut().zip(highs.iter_mut()).enumerate() {
            Extremes { low: *low, high: *high } = block(chunk * CHUNK + at);
        }
        progress.add_work(work * lows.len() as u64)
    })
}
