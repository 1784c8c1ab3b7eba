//! The least and greatest height in each aligned block, for blocks of every power of eight.

use crate::error::Result;
use crate::search::job::Job;
use crate::search::tuning::PYRAMID_CHUNK;
use crate::work::memory::{Buffer, MemoryBudget, bytes_of};
use crate::work::progress::Progress;
use crate::work::workers;
use std::ops::Range;

/// A block has as many parts as a vector has heights.
pub(crate) const PARTS: usize = 8;
pub(crate) const LOG_PARTS: u32 = PARTS.ilog2();

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Extremes {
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
pub(crate) struct BlockExtremes<'a> {
    pub lows: &'a [i64],
    pub highs: &'a [i64],
}

impl BlockExtremes<'_> {
    #[inline(always)]
    pub fn over(self, blocks: Range<usize>) -> Extremes {
        let (first, count) = (blocks.start, blocks.end - blocks.start);
        let both = self.lows[first..][..count].iter().zip(&self.highs[first..][..count]);
        both.fold(Extremes::EMPTY, |all, (&low, &high)| all.join(Extremes { low, high }))
    }
}

/// 18.3 bytes for each block of level 0.
pub(crate) struct Pyramid<'b> {
    /// The lows of all levels, and then their highs. One buffer is more often large enough for huge
    /// pages than two.
    heights: Buffer<'b, i64>,
    count: usize,
    /// Where each level starts.
    starts: [usize; (usize::BITS / LOG_PARTS) as usize + 2],
}

impl<'b> Pyramid<'b> {
    pub fn memory(count: u64) -> u64 {
        bytes_of::<Extremes>(count + count / 7)
    }

    /// Room for `count` blocks at level 0, at least one.
    pub fn new(count: usize, budget: &'b MemoryBudget) -> Result<Self> {
        let (mut starts, top) = ([0; _], (Self::top_for(count) / LOG_PARTS) as usize);
        for at in 0..=top {
            let blocks = count.div_ceil(PARTS.pow(at as u32));
            starts[at + 1] = starts[at] + blocks.next_multiple_of(PARTS) + PARTS;
        }
        let size = starts[top + 1] as u64;
        Ok(Self { heights: budget.zeroed(2 * size)?, count, starts })
    }

    fn top_for(count: usize) -> u32 {
        count.next_power_of_two().ilog2().next_multiple_of(LOG_PARTS)
    }

    /// The level that has one block. A block of level l is 2^l of level 0.
    pub fn top(&self) -> u32 {
        Self::top_for(self.count)
    }

    fn range(&self, level: u32) -> Range<usize> {
        let at = (level / LOG_PARTS) as usize;
        self.starts[at]..self.starts[at + 1]
    }

    #[inline(always)]
    pub fn level(&self, level: u32) -> BlockExtremes<'_> {
        let (lows, highs) = self.heights.split_at(self.heights.len() / 2);
        BlockExtremes { lows: &lows[self.range(level)], highs: &highs[self.range(level)] }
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
        let half = self.heights.len() / 2;
        let (lows, highs) = self.heights.split_at_mut(half);
        let base = [&mut lows[base.clone()], &mut highs[base]];
        fill(base, job, progress, work, |at| block(at.min(last)))?;
        for level in (LOG_PARTS..=self.top()).step_by(LOG_PARTS as usize) {
            let (from, Range { start, end }) = (self.range(level - LOG_PARTS), self.range(level));
            let (lows, highs) = self.heights.split_at_mut(half);
            let (lows, new_lows) = lows[from.start..end].split_at_mut(start - from.start);
            let (highs, new_highs) = highs[from.start..end].split_at_mut(start - from.start);
            let below = BlockExtremes { lows, highs };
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
pub(crate) fn fill(
    [lows, highs]: [&mut [i64]; 2],
    job: Job,
    progress: &mut Progress,
    work: u64,
    block: impl Fn(usize) -> Extremes + Sync,
) -> Result<()> {
    let threads = if lows.len() < 4 * PYRAMID_CHUNK { 1 } else { job.threads };
    let chunks = lows.chunks_mut(PYRAMID_CHUNK).zip(highs.chunks_mut(PYRAMID_CHUNK)).enumerate();
    workers::run(threads, chunks, progress, |(chunk, (lows, highs)), progress| {
        for (at, (low, high)) in lows.iter_mut().zip(highs.iter_mut()).enumerate() {
            Extremes { low: *low, high: *high } = block(chunk * PYRAMID_CHUNK + at);
        }
        progress.add_work(work * lows.len() as u64)
    })
}
