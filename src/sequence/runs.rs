//! A run-length encoded string with rank.

use super::text::Text;
use crate::error::Result;
use crate::system::Array;
use crate::work::memory::{Buffer, MemoryBudget, held_by};
use std::ops::Range;

/// A run of 1s.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub end: u64,
    /// The 1s up to its end.
    pub ones: u64,
}

/// The runs of 1s of a string: 16 bytes a run, and rank in O(log runs).
pub(crate) struct RunList {
    runs: Array<Run>,
}

/// A [`RunList`] in the making.
pub(crate) struct RunListWriter<'b>(Buffer<'b, Run>);

impl RunListWriter<'_> {
    /// Adds a run that lies after all others and touches none.
    #[inline]
    pub fn push(&mut self, run: Range<u64>) -> Result<()> {
        let before = self.0.last().map_or(0, |last| last.ones);
        self.0.push(Run { end: run.end, ones: before + (run.end - run.start) })
    }

    pub fn finish(self) -> RunList {
        RunList { runs: self.0.keep() }
    }
}

impl RunList {
    /// Room for `count` runs.
    pub fn writer(count: u64, budget: &MemoryBudget) -> Result<RunListWriter<'_>> {
        budget.buffer(count).map(RunListWriter)
    }

    pub fn memory(&self) -> u64 {
        held_by(&self.runs)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Range<u64>> {
        (0..self.runs.len()).map(|index| self.run(index))
    }

    #[inline]
    pub fn ones_before_run(&self, index: usize) -> u64 {
        index.checked_sub(1).map_or(0, |previous| self.runs[previous].ones)
    }

    /// The run with this index. The one after the last lies beyond any string.
    #[inline]
    pub fn run(&self, index: usize) -> Range<u64> {
        self.runs.get(index).map_or(u64::MAX..u64::MAX, |run| {
            run.end - (run.ones - self.ones_before_run(index))..run.end
        })
    }

    /// The runs as they are stored.
    #[inline]
    pub fn items(&self) -> &[Run] {
        &self.runs
    }

    /// The indexes of the runs that overlap a range, which is not empty.
    pub fn meeting(&self, range: &Range<u64>) -> Range<usize> {
        let last = self.locate(range.end);
        self.locate(range.start)..last + usize::from(self.run(last).start < range.end)
    }

    /// What a range has of a run that overlaps it.
    pub fn run_within(&self, index: usize, range: &Range<u64>) -> Range<u64> {
        let run = self.run(index);
        run.start.max(range.start)..run.end.min(range.end)
    }

    /// The index of the first run that ends after `position`.
    pub fn locate(&self, position: u64) -> usize {
        self.runs.partition_point(|run| run.end <= position)
    }

    /// The symbol at `position` and how often it repeats. Moves `index` on to the run there.
    #[inline]
    fn repeat_at(&self, index: &mut usize, position: u64) -> (bool, u64) {
        *index += usize::from(self.run(*index).end <= position);
        let run = self.run(*index);
        if position < run.start {
            (false, run.start - position)
        } else {
            (true, run.end - position)
        }
    }
}

impl Text for RunList {
    fn ones_before(&self, position: u64) -> u64 {
        let index = self.locate(position);
        self.ones_before_run(index) + position.saturating_sub(self.run(index).start)
    }

    fn agreement(&self, a: u64, b: u64, limit: u64) -> u64 {
        let (mut run_a, mut run_b) = (self.locate(a), self.locate(b));
        let mut agreed = 0;
        while agreed < limit {
            let (bit_a, repeats_a) = self.repeat_at(&mut run_a, a + agreed);
            let (bit_b, repeats_b) = self.repeat_at(&mut run_b, b + agreed);
            if bit_a != bit_b {
                break;
            }
            agreed += repeats_a.min(repeats_b);
        }
        agreed.min(limit)
    }
}
