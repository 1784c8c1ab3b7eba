//! Values as events: each less the least of all, so that none is negative.
//!
//! The intervals of a timer have sums that keep close to one line, and only the search on clocks is
//! fast on those.

use super::envelope::Half;
use crate::curve::table::Table;
use crate::error::Result;
use crate::sequence::events::Event;
use crate::sequence::{Input, MAX_LENGTH};
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;

/// The values of an input that has some.
#[derive(Clone, Copy)]
pub(super) struct Shifted<'a> {
    sums: &'a [i64],
    least: i64,
}

impl<'a> Shifted<'a> {
    /// `None` if the events would pass the limit on their length and amounts.
    pub fn of(input: &'a Input) -> Option<Self> {
        let (sums, least) = (input.sums(), input.steps().least);
        let count = sums.len() as i128 - 1;
        let total = i128::from(sums[sums.len() - 1]) - count * i128::from(least);
        (count + total < MAX_LENGTH.into()).then_some(Self { sums, least })
    }

    pub fn events<'b>(
        self,
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, Event>> {
        let (mut events, mut total) = (budget.buffer(self.sums.len() as u64)?, 0);
        for (pair, position) in self.sums.windows(2).zip(0..) {
            let amount = (pair[1] - pair[0]).abs_diff(self.least);
            if amount > 0 {
                total += amount;
                events.push(Event { position, total })?;
            }
            progress.add_work(4)?;
        }
        Ok(events)
    }

    /// One side of the values' curve, from that of the events. The same windows are the best.
    pub fn unshifted(
        self,
        (table, hints): Half,
        longest: u64,
        budget: &MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Half> {
        let mut sums = budget.buffer(longest)?;
        for length in 1..=longest {
            sums.push(table.sum(length) + length as i64 * self.least)?;
            progress.add_work(32)?;
        }
        Ok((Table::Sums(sums.keep()), hints))
    }
}
