//! From runs to prefix sums and back, where the runs of one bit are all a few times one length.
//!
//! Cut those runs into *events* of that length. The value of an event is the number of other
//! symbols before it, and both staircases follow from the least and the greatest difference of
//! values that lie k events apart. Heights then count in whole events, so they can tell apart
//! windows that differ by far less than a run.

use super::job::{Job, Wanted};
use super::sums;
use super::windows::{BothRuns, Runs, Window, most_apart};
use crate::error::Result;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

/// The greatest common divisor. It takes no division if `a` is 1 or `b`.
pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while a > 1 && a != b {
        (a, b) = (b % a, a);
    }
    if a == 1 { 1 } else { b }
}

/// How the runs of one bit are cut into events. The first and the last run are left out, as the
/// ends of a recording may have cut them short.
#[derive(Clone, Copy)]
pub(crate) struct EventSplit {
    pub bit: bool,
    /// The length of an event.
    size: u64,
    pub events: u64,
}

impl EventSplit {
    /// The cut with the fewest events, if those are at most `per_run` a run.
    pub fn of(runs: Runs, bit: bool, per_run: u64) -> Option<Self> {
        let inner = runs.len().checked_sub(2).filter(|&inner| inner >= 2)?;
        let (ones, mut size) = (runs.ones[inner + 1] - runs.ones[1], 0);
        let least = ones.div_ceil((inner as u64).checked_mul(per_run).filter(|&most| most > 0)?);
        for pair in runs.ones[1..inner + 2].windows(2) {
            size = gcd(size, pair[1] - pair[0]);
            if size < least {
                return None;
            }
        }
        Some(Self { bit, size, events: ones / size })
    }

    /// The two arrays of [`Runs::both`] in which each event is a run of 1s, so that events of one run
    /// have empty gaps between them. `None` if each is a run already.
    pub fn as_runs<'b>(
        self,
        both: BothRuns,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Option<[Buffer<'b, u64>; 2]>> {
        let (runs, gaps) = (both[usize::from(self.bit)], both[usize::from(!self.bit)]);
        if self.events + 2 == runs.len() as u64 {
            return Ok(None);
        }
        let room = || job.budget.buffer(self.events + 4);
        let (mut zeros, mut ones) = (room()?, room()?);
        zeros.push(0)?;
        for run in 0..runs.len() {
            let (mut before, outer) = (runs.ones[run], run == 0 || run == runs.len() - 1);
            while before < runs.ones[run + 1] {
                zeros.push(runs.zeros[run])?;
                ones.push(before)?;
                before = if outer { runs.ones[run + 1] } else { before + self.size };
            }
            progress.add_work(8)?;
        }
        zeros.push(gaps.ones[gaps.len()])?;
        ones.push(runs.ones[runs.len()])?;
        Ok(Some([zeros, ones]))
    }

    /// Every best window for `bit` that lies between the first and the last run of the cut's bit,
    /// which `runs` are, and some that are not best. They come in order of their others, up
    /// to `most_others` at least.
    pub fn search<'b>(
        self,
        runs: Runs,
        (bit, most_others): (bool, u64),
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, Window>> {
        // For the other bit a window runs from one event to another and holds neither, so the runs
        // left out stand as one event each. For this bit it holds both, and fewer others are better.
        let (own, last) = (bit == self.bit, runs.len() - 1);
        let (sign, outer) = if own { (-1, 0) } else { (1, 1) };
        let origin = runs.zeros[usize::from(own)];
        let mut values = job.budget.buffer(self.events + 2 + sums::PADDING)?;
        for run in 1 - outer..last + outer {
            let length = runs.ones[run + 1] - runs.ones[run];
            let single = run == 0 || run == last || length == self.size;
            let events = if single { 1 } else { (length / self.size) as usize };
            values.extend(std::iter::repeat_n(sign * (runs.zeros[run] - origin) as i64, events))?;
            progress.add_work(8)?;
        }

        let longest = match own {
            true => most_apart(&values, |a, b| a.abs_diff(b) <= most_others).max(1) as u64,
            false => (most_others / self.size).saturating_add(1),
        };

        let mut found = job.budget.buffer(longest.min(values.len() as u64 - 1) + 1)?;
        let start = |(event, value): (usize, i64)| {
            origin + value.unsigned_abs() + runs.ones[1] + event as u64 * self.size
        };
        if own {
            found.push(Window { others: 0, count: self.size, start: start((0, 0)) })?;
        }
        sums::search(
            values,
            Wanted { longest, floor: &[] },
            job,
            progress,
            |apart, best, event| {
                let (span, size, start) = (best.unsigned_abs(), self.size, event.map_or(0, start));
                let window = match own {
                    true => Window { others: span, count: (apart as u64 + 1) * size, start },
                    false => Window { others: (apart as u64 - 1) * size, count: span, start },
                };
                match found.last_mut() {
                    Some(last) if last.others == window.others => *last = window,
                    _ => found.push(window)?,
                }
                Ok(())
            },
        )?;
        Ok(found)
    }
}
