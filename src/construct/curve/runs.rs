//! From the stretches of events or sparse symbols to their corners.

use super::corners::{CornerEnvelope, Meaning};
use super::envelope::{Envelope, Half, length_of};
use crate::error::Result;
use crate::search::corners::{self, Corners};
use crate::search::{Job, Runs, Wanted};
use crate::sequence::RunList;
use crate::sequence::events::{Event, count_before, total_of};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use std::ops::Range;

/// The input, by packed positions.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Symbols(&'a RunList),
    Events(&'a [Event]),
}

impl Source<'_> {
    /// The numbers of the runs of 1s, or of the events, that a stretch has some of.
    fn items(self, stretch: &Range<u64>) -> Range<usize> {
        match self {
            Self::Symbols(runs) => runs.meeting(stretch),
            Self::Events(all) => count_before(all, stretch.start)..count_before(all, stretch.end),
        }
    }

    /// The string of a stretch, as the two arrays of [`Runs::both`].
    fn read<'b>(self, stretch: &Range<u64>, job: Job<'b>) -> Result<[Buffer<'b, u64>; 2]> {
        let items = self.items(stretch);
        let room = || job.budget.buffer(items.len() as u64 + 2);
        let (mut zeros, mut ones, mut before) = (room()?, room()?, 0);
        zeros.push(0)?;
        ones.push(0)?;
        for item in items {
            let (others, count) = match self {
                Self::Symbols(runs) => {
                    let run = runs.run_within(item, stretch);
                    (run.start - stretch.start - before, length_of(&run))
                }
                Self::Events(all) => {
                    (all[item].position - stretch.start + 1, all[item].total - total_of(all, item))
                }
            };
            before += count;
            zeros.push(others)?;
            ones.push(before)?;
        }
        zeros.push(match self {
            Self::Symbols(_) => length_of(stretch) - before,
            Self::Events(_) => length_of(stretch) + 1,
        })?;
        Ok([zeros, ones])
    }
}

pub(super) struct RunEnvelope<'a, 'b> {
    source: Source<'a>,
    corners: CornerEnvelope<'b>,
}

impl<'a, 'b> RunEnvelope<'a, 'b> {
    /// `first` is the start of the longest stretch.
    pub fn new(
        source: Source<'a>,
        greatest: bool,
        (first, longest): (u64, u64),
        job: Job<'b>,
    ) -> Result<Self> {
        let meaning = match source {
            Source::Symbols(_) => Meaning::Symbols(greatest),
            Source::Events(_) if greatest => Meaning::GreatestOfEvents,
            Source::Events(_) => Meaning::LeastOfEvents,
        };
        Ok(Self { source, corners: CornerEnvelope::new(meaning, (first, longest), job)? })
    }
}

impl<'b> Envelope<'b> for RunEnvelope<'_, 'b> {
    fn work(&self, stretch: &Range<u64>) -> u64 {
        1000 + 500 * self.source.items(stretch).len() as u64
    }

    fn add(&mut self, stretch: Range<u64>, job: Job<'b>, progress: &mut Progress) -> Result<()> {
        self.corners.close_above(self.corners.open.min(length_of(&stretch)), progress)?;
        let CornerEnvelope { meaning, open, .. } = self.corners;
        let [zeros, ones] = self.source.read(&stretch, job)?;
        progress.add_work(1000 + 8 * ones.len() as u64)?;
        let both = Runs::both(&zeros, &ones);
        let runs = both[usize::from(meaning.bit())];

        // No corner with more others serves an open length.
        let longest = match meaning {
            _ if open == length_of(&stretch) => u64::MAX,
            Meaning::Symbols(_) => {
                runs.fewest_others(|it| it.others + it.count >= open).min(open - 1)
            }
            Meaning::LeastOfEvents => runs.fewest_others(|window| window.count > open),
            Meaning::GreatestOfEvents => open - 1,
        };
        let floor = &self.corners.floor[..];
        let wanted =
            Wanted { longest, floor: if floor[floor.len() - 1].count > 0 { floor } else { &[] } };
        let Corners { corners, starts } =
            corners::search(both, (meaning.bit(), wanted), job, progress, |others, count| {
                (others, count)
            })?;

        let start = |corner: usize| {
            let run = || first_run(runs, starts[corner]);
            stretch.start
                + match meaning {
                    Meaning::Symbols(_) => starts[corner],
                    Meaning::LeastOfEvents => runs.ones[run()],
                    Meaning::GreatestOfEvents => runs.zeros[run()] - 1,
                }
        };
        self.corners.merge(&corners, start, progress)
    }

    fn finish(self, _: Job<'b>, progress: &mut Progress) -> Result<Half> {
        self.corners.finish(progress)
    }
}

/// The run that a window starts in.
fn first_run(runs: Runs, start: u64) -> usize {
    let (mut run, mut left) = (0, runs.len());
    while left > 1 {
        let middle = run + left / 2;
        let passed = runs.zeros[middle] + runs.ones[middle] <= start;
        (run, left) = (std::hint::select_unpredictable(passed, middle, run), left - left / 2);
    }
    run
}
