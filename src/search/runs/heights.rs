//! The heights of runs, and their extremes over any range.

use super::slope::RatioSlope;
use crate::error::Result;
use crate::search::band::pyramid::{BlockExtremes, Extremes, fill};
use crate::search::job::Job;
use crate::search::windows::Runs;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use std::ops::Range;

/// Runs in a block of the table of extremes.
pub(crate) const BLOCK: usize = 8;

/// The runs that the windows of a tile start at, and those that they end with.
#[derive(Clone, Copy)]
pub(crate) struct RunRanges {
    pub rows: (usize, usize),
    pub ends: (usize, usize),
}

impl RunRanges {
    pub fn rows(self) -> Range<usize> {
        self.rows.0..self.rows.1
    }

    pub fn ends(self) -> Range<usize> {
        self.ends.0..self.ends.1
    }
}

pub(crate) struct Heights<'a, 'b> {
    pub runs: Runs<'a>,
    pub slope: RatioSlope,
    /// Lows and highs: the heights at the start and at the end of each run. Then, for each power of
    /// two in turn, the extremes of so many blocks from each block on.
    lows: Buffer<'b, i64>,
    highs: Buffer<'b, i64>,
}

impl<'a, 'b> Heights<'a, 'b> {
    /// Room for the heights of one run or more.
    pub fn new(runs: Runs<'a>, budget: &'b MemoryBudget) -> Result<Self> {
        let blocks = runs.len().div_ceil(BLOCK) as u64;
        let size = runs.len() as u64 + blocks * u64::from(blocks.ilog2() + 1);
        let (lows, highs) = (budget.zeroed(size)?, budget.zeroed(size)?);
        Ok(Self { runs, slope: RatioSlope::default(), lows, highs })
    }

    pub fn set_slope(&mut self, slope: f64, job: Job, progress: &mut Progress) -> Result<()> {
        let Runs { zeros, ones } = self.runs;
        self.slope = RatioSlope::near(slope, zeros[zeros.len() - 1] - zeros[0], ones[zeros.len()]);
        let height =
            |run: usize, ones| self.slope.round(self.slope.exact(zeros[run] - zeros[0], ones));
        let (lows, low_rows) = self.lows.split_at_mut(zeros.len());
        let (highs, high_rows) = self.highs.split_at_mut(zeros.len());
        fill([lows, highs], job, progress, 8, |run| Extremes {
            low: height(run, ones[run]),
            high: height(run, ones[run + 1]),
        })?;
        let (mut below, blocks) = (BlockExtremes { lows, highs }, zeros.len().div_ceil(BLOCK));
        let rows = low_rows.chunks_mut(blocks).zip(high_rows.chunks_mut(blocks));
        for (power, (lows, highs)) in rows.enumerate() {
            let (count, half) = (blocks + 1 - (1 << power), (1 << power) / 2);
            fill([&mut lows[..count], &mut highs[..count]], job, progress, 8, |at| match power {
                0 => below.over(at * BLOCK..zeros.len().min(at * BLOCK + BLOCK)),
                _ => below.over(at..at + 1).join(below.over(at + half..at + half + 1)),
            })?;
            below = BlockExtremes { lows, highs };
        }
        Ok(())
    }

    /// The heights at the start and at the end of each run.
    #[inline(always)]
    pub fn of_runs(&self) -> BlockExtremes<'_> {
        BlockExtremes { lows: &self.lows, highs: &self.highs }
    }

    /// The extremes of each block.
    #[inline(always)]
    pub fn of_blocks(&self) -> BlockExtremes<'_> {
        BlockExtremes { lows: &self.lows[self.runs.len()..], highs: &self.highs[self.runs.len()..] }
    }

    /// The extremes of some runs, or of the blocks around them if they would fill one.
    #[inline(always)]
    pub fn extremes(&self, runs: Range<usize>) -> Extremes {
        if runs.len() < BLOCK {
            return self.of_runs().over(runs);
        }
        let (first, end) = (runs.start / BLOCK, runs.end.div_ceil(BLOCK));
        let power = (end - first).ilog2() as usize;
        let row = self.runs.len() + power * self.runs.len().div_ceil(BLOCK);
        let (a, b) = (row + first, row + end - (1 << power));
        Extremes { low: self.lows[a].min(self.lows[b]), high: self.highs[a].max(self.highs[b]) }
    }
}
