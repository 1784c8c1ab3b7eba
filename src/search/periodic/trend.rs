//! The trend of a series whose period is known.

use super::period::Period;
use crate::error::Result;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;

/// The most phases between two reports of progress.
const CHUNK: usize = 1 << 16;

/// The trend's sums from the start of a period up to each phase and to its end, for `length` values
/// that `value` gives. Each sum is rounded to a whole number, so a caller scales the values for a
/// finer trend.
pub(crate) fn one_period<'b>(
    length: usize,
    value: impl Fn(usize) -> i64,
    Period { length: period, exact }: Period,
    budget: &'b MemoryBudget,
    progress: &mut Progress,
) -> Result<Buffer<'b, i64>> {
    let (mut trend, repeats) = (budget.zeroed(period as u64 + 1)?, length / period);
    if exact {
        // A mean would spread each glitch over all periods, which would then no longer tie. The
        // median of three periods leaves it out.
        for phase in 0..period {
            let [a, b, c] = [1, repeats / 2, repeats - 2].map(|it| value(it * period + phase));
            trend[phase + 1] = trend[phase] + a.clamp(b.min(c), b.max(c));
            progress.add_work(4)?;
        }
        return Ok(trend);
    }

    for start in (0..repeats).map(|repeat| repeat * period) {
        for (chunk, first) in trend[1..].chunks_mut(CHUNK).zip((start..).step_by(CHUNK)) {
            chunk.iter_mut().zip(first..).for_each(|(sum, at)| *sum += value(at));
            progress.add_work(2 * chunk.len() as u64)?;
        }
    }
    let (mut sum, repeats) = (repeats as i64 / 2, repeats as i64);
    for phase in &mut trend[1..] {
        sum += *phase;
        *phase = sum.div_euclid(repeats);
        progress.add_work(4)?;
    }
    Ok(trend)
}
