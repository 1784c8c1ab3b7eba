//! What the envelopes of all kinds of input share: the order of the stretches, threads and progress.

use crate::curve::Hint;
use crate::curve::table::Table;
use crate::error::Result;
use crate::search::Job;
use crate::sequence::gaps::Stretches;
use crate::system::Array;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use std::cmp::Reverse;
use std::ops::Range;

/// One side of a curve: its table, and its hints, which are empty without witnesses.
pub(super) struct CurveSide {
    pub table: Table,
    pub hints: Array<Hint>,
}

/// The windows that a curve is about.
#[derive(Clone, Copy)]
pub(super) struct Extent<'a> {
    /// The packed positions of the stretches that are not empty, the longest first.
    pub stretches: &'a [Range<u64>],
    /// The longest window, which the first stretch has room for.
    pub longest: u64,
}

impl Extent<'_> {
    /// A start that has a window of every length.
    pub fn first_start(self) -> u64 {
        self.stretches.first().map_or(0, |first| first.start)
    }
}

/// The least or the greatest sums of the stretches so far.
pub(super) trait Envelope<'b>: Send {
    /// About how many nanoseconds a stretch takes.
    fn work(&self, stretch: &Range<u64>) -> u64;

    /// Takes in the windows of a stretch, which is not empty and no longer than any before.
    fn add(&mut self, stretch: Range<u64>, job: Job<'b>, progress: &mut Progress) -> Result<()>;
}

pub(super) fn length_of(stretch: &Range<u64>) -> u64 {
    stretch.end - stretch.start
}

/// The packed positions of the stretches that are not empty, the longest first.
pub(super) fn longest_first<'b>(
    stretches: Stretches,
    budget: &'b MemoryBudget,
) -> Result<Buffer<'b, Range<u64>>> {
    let mut sorted = budget.buffer(stretches.count() as u64)?;
    stretches.iter().filter(|it| !it.is_empty()).try_for_each(|it| sorted.push(it))?;
    sorted.sort_unstable_by_key(|it| (Reverse(length_of(it)), it.start));
    Ok(sorted)
}

/// Gives every stretch to both sides, in order.
///
/// A long stretch has all threads search it. Shorter ones go in batches, with a thread for each side.
pub(super) fn cover<'b, E: Envelope<'b>>(
    sides: &mut [E; 2],
    mut stretches: &[Range<u64>],
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<()> {
    let (long, mut total) = (job.tuning.long_stretch_work, 0.0);
    for stretch in stretches {
        total += sides[0].work(stretch) as f64;
        progress.add_work(16)?;
    }
    while let Some(first) = stretches.first() {
        let (mut count, mut work) = (1, sides[0].work(first));
        if work >= long {
            for side in sides.iter_mut() {
                side.add(first.clone(), job.part(work as f64 / total / 2.0), progress)?;
            }
        } else {
            let later = stretches[1..].iter().map(|stretch| sides[0].work(stretch));
            for more in later.take_while(|&more| more < long) {
                (count, work) = (count + 1, work + more);
                if work >= long {
                    break;
                }
            }
            // Starting a thread would take longer than a very small batch.
            let threads = if work < long / 16 { 1 } else { job.threads };
            let batch = Job { threads, ..job.part(work as f64 / total) };
            // The limit on each side's task holds the searches within it.
            let job = Job { threads: 1, work_limit: None, ..job.part(0.0) };
            batch.run_tasks(sides.iter_mut(), progress, |side, progress| {
                stretches[..count].iter().try_for_each(|it| side.add(it.clone(), job, progress))
            })?;
        }
        stretches = &stretches[count..];
    }
    Ok(())
}

/// Items that became final from the longest length down, in rising order and with no spare room.
pub(super) fn ascending<T: Copy>(items: &[T], budget: &MemoryBudget) -> Result<Array<T>> {
    let mut turned = budget.empty();
    turned.extend(items.iter().rev().copied())?;
    Ok(turned.keep())
}
