//! Symbols and events as runs.
//!
//! Events are written as a 0, and then each position as its amount in 1s and a 0.

use crate::error::Result;
use crate::search::windows::{BothRuns, Runs};
use crate::sequence::events::{Event, count_before, total_of};
use crate::sequence::{RunList, Sequence};
use crate::work::memory::{Buffer, MemoryBudget, bytes_of};
use crate::work::progress::Progress;
use std::ops::Range;

/// The two arrays of [`Runs::both`].
pub(crate) struct RunArrays<'b> {
    pub(super) zeros: Buffer<'b, u64>,
    pub(super) ones: Buffer<'b, u64>,
}

impl<'b> RunArrays<'b> {
    /// Room for so many runs of 1s.
    pub(super) fn new(runs: u64, budget: &'b MemoryBudget) -> Result<Self> {
        let (mut zeros, mut ones) = (budget.buffer(runs + 2)?, budget.buffer(runs + 1)?);
        zeros.push(0)?;
        ones.push(0)?;
        Ok(Self { zeros, ones })
    }

    /// The 1s so far.
    fn ones(&self) -> u64 {
        self.ones[self.ones.len() - 1]
    }

    /// Adds a run of 1s that has `zeros` 0s before it in all.
    #[inline(always)]
    pub(super) fn push(&mut self, zeros: u64, length: u64) -> Result<()> {
        self.zeros.push(zeros)?;
        self.ones.push(self.ones() + length)
    }

    /// Ends a string that has `zeros` 0s in all.
    pub(super) fn finish(mut self, zeros: u64) -> Result<Self> {
        self.zeros.push(zeros).map(|()| self)
    }

    pub fn of(
        symbols: &Sequence,
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Self> {
        // The runs take 16 bytes each, and any search at least as much again.
        budget.check_room(bytes_of::<[u64; 4]>(symbols.run_count(true).saturating_sub(2)))?;
        let mut arrays = Self::new(symbols.run_count(true), budget)?;
        symbols.for_each_run(true, progress, |run| {
            arrays.push(run.start - arrays.ones(), run.end - run.start)
        })?;
        arrays.finish(symbols.length() - symbols.ones())
    }

    pub fn both(&self) -> BothRuns<'_> {
        Runs::both(&self.zeros, &self.ones)
    }
}

/// An input with stretches, by packed positions.
#[derive(Clone, Copy)]
pub(crate) enum RunSource<'a> {
    Symbols(&'a RunList),
    Events(&'a [Event]),
}

impl RunSource<'_> {
    /// The numbers of the runs of 1s, or of the events, that a stretch has some of.
    pub fn items(self, stretch: &Range<u64>) -> Range<usize> {
        match self {
            Self::Symbols(runs) => runs.meeting(stretch),
            Self::Events(all) => count_before(all, stretch.start)..count_before(all, stretch.end),
        }
    }

    /// The string of a stretch.
    pub fn read<'b>(
        self,
        stretch: &Range<u64>,
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<RunArrays<'b>> {
        let (items, length) = (self.items(stretch), stretch.end - stretch.start);
        progress.add_work(500 + 8 * items.len() as u64)?;
        let mut arrays = RunArrays::new(items.len() as u64, budget)?;
        for item in items {
            match self {
                Self::Symbols(runs) => {
                    let run = runs.run_within(item, stretch);
                    arrays.push(run.start - stretch.start - arrays.ones(), run.end - run.start)?;
                }
                Self::Events(all) => {
                    let Event { position, total } = all[item];
                    arrays.push(position - stretch.start + 1, total - total_of(all, item))?;
                }
            }
        }
        let zeros = match self {
            Self::Symbols(_) => length - arrays.ones(),
            Self::Events(_) => length + 1,
        };
        arrays.finish(zeros)
    }
}
