//! The witnesses of one side of a curve, while later stretches may still replace them.

use super::envelope::ascending;
use crate::curve::Hint;
use crate::error::Result;
use crate::search::Job;
use crate::system::Array;
use crate::work::memory::{Buffer, MemoryBudget};
use std::ops::Range;

/// A stretch takes time for the hints up to its own length only.
pub(super) struct HintWriter<'b> {
    /// The hints that the current stretch has not yet passed, the longest first.
    ahead: Buffer<'b, Hint>,
    /// Those that it has passed or set, the shortest first.
    behind: Buffer<'b, Hint>,
}

impl<'b> HintWriter<'b> {
    /// At first every length has this start.
    pub fn new(start: u64, budget: &'b MemoryBudget) -> Result<Self> {
        let mut ahead = budget.empty();
        ahead.push(Hint { length: 1, start })?;
        Ok(Self { ahead, behind: budget.empty() })
    }

    /// Gives `start` to some lengths, which lie above all that were set since the last rewind.
    #[inline(never)]
    pub fn set(&mut self, lengths: Range<u64>, start: u64) -> Result<()> {
        debug_assert!(
            !lengths.is_empty() && self.ahead[self.ahead.len() - 1].length <= lengths.start
        );
        let mut top = self.ahead.len() - 1;
        loop {
            if self.ahead[top].length < lengths.start {
                self.pass(self.ahead[top])?;
            }
            if top == 0 || self.ahead[top - 1].length > lengths.end {
                break;
            }
            top -= 1;
        }
        self.ahead[top].length = lengths.end;
        self.ahead.truncate(top + 1);
        self.pass(Hint { length: lengths.start, start })
    }

    #[inline]
    fn pass(&mut self, hint: Hint) -> Result<()> {
        match self.behind.last() {
            Some(last) if last.start == hint.start => Ok(()),
            _ => self.behind.push(hint),
        }
    }

    /// Goes back to length 1, for the next stretch.
    pub fn rewind(&mut self) -> Result<()> {
        // The shorter list joins the longer, or there would be room for all hints in each.
        let turns = self.behind.len() > self.ahead.len();
        if turns {
            std::mem::swap(&mut self.ahead, &mut self.behind);
        }
        self.ahead.extend(self.behind.iter().rev().copied())?;
        self.behind.truncate(0);
        if turns {
            self.ahead.reverse();
        }
        Ok(())
    }

    /// The hints up to `longest`, after a rewind. There are none without witnesses.
    #[inline(never)]
    pub fn finish(self, longest: u64, job: Job) -> Result<Array<Hint>> {
        drop(self.behind);
        let unwanted = self.ahead.partition_point(|hint| hint.length > longest || !job.witnesses);
        ascending(&self.ahead[unwanted..], job.budget)
    }
}
