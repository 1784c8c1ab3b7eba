//! Values as symbols, if they have only two levels, and values as events.

use crate::error::Result;
use crate::sequence::events::Event;
use crate::sequence::{MAX_LENGTH, Sequence, Steps};
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;

/// Each value is `base` plus `scale` times the symbol or the amount that stands for it. The scale is
/// positive, so the same windows are the best.
#[derive(Clone, Copy)]
pub(crate) struct Rescaling {
    base: i64,
    scale: i64,
}

impl Rescaling {
    /// The sum of `length` values, from that of what stands for them. Only the result need fit.
    #[inline]
    pub fn sum(self, length: u64, sum: i64) -> i64 {
        self.base.wrapping_mul(length as i64).wrapping_add(self.scale.wrapping_mul(sum))
    }
}

/// The values of some prefix sums with 1 for the greatest and 0 for the least, if there are no others.
pub(crate) fn as_symbols(
    sums: &[i64],
    Steps { least, greatest }: Steps,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Option<(Sequence, Rescaling)>> {
    if least >= greatest {
        return Ok(None);
    }
    let (mut symbols, scale) = (Sequence::default(), greatest - least);
    for first in (0..sums.len() - 1).step_by(64) {
        let sums = &sums[first..sums.len().min(first + 65)];
        let values = sums.windows(2).map(|pair| pair[1] - pair[0]);
        let word = values.rev().fold(0, |word, value| word << 1 | u64::from(value == greatest));
        // Any value between the two would make the sum greater.
        let count = sums.len() as u64 - 1;
        let expected = i128::from(least) * i128::from(count)
            + i128::from(scale) * i128::from(word.count_ones());
        if expected != (sums[count as usize] - sums[0]).into() {
            return Ok(None);
        }
        symbols.push_word(word, count, budget)?;
        progress.add_work(count)?;
    }
    Ok(Some((symbols, Rescaling { base: least, scale })))
}

/// Whether [`as_events`] keeps within the limit on the length and the amounts of events.
pub(crate) fn fit_as_events(sums: &[i64], steps: Steps) -> bool {
    let count = sums.len() as i128 - 1;
    count + i128::from(sums[sums.len() - 1]) - count * i128::from(steps.least) < MAX_LENGTH.into()
}

/// The values of some prefix sums, each less the least of all so that none is negative. The intervals
/// of a pattern of jobs are then a clock.
pub(crate) fn as_events<'b>(
    sums: &[i64],
    steps: Steps,
    budget: &'b MemoryBudget,
    progress: &mut Progress,
) -> Result<(Buffer<'b, Event>, Rescaling)> {
    let (mut events, mut total) = (budget.buffer(sums.len() as u64)?, 0);
    for (pair, position) in sums.windows(2).zip(0..) {
        let amount = (pair[1] - pair[0]).abs_diff(steps.least);
        if amount > 0 {
            total += amount;
            events.push(Event { position, total })?;
        }
        progress.add_work(4)?;
    }
    Ok((events, Rescaling { base: steps.least, scale: 1 }))
}
