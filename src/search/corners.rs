//! From runs to a staircase of corners, by whichever search suits them.

use super::events::EventSplit;
use super::job::{Job, Wanted};
use super::race::{Winner, race};
use super::runs::RunSearch;
use super::tuning::EVENTS_PER_PULSE;
use super::windows::{BothRuns, Runs, Window, merge};
use crate::error::Result;
use crate::work::limit::WorkLimit;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

/// The corners for one bit, in order.
pub(crate) struct Corners<'b, C> {
    pub corners: Buffer<'b, C>,
    /// Where each corner's window starts. Empty without witnesses.
    pub starts: Buffer<'b, u64>,
}

/// The corners for `bit`, each as `corner` makes it from its others and its count.
///
/// `wanted.longest` counts others. A floor is a staircase, and a corner that does not beat it may be
/// missing, or have a poorer window in its place.
pub(crate) fn search<'b, C>(
    both: BothRuns,
    (bit, wanted): (bool, Wanted<Window>),
    job: Job<'b>,
    progress: &mut Progress,
    corner: impl Fn(u64, u64) -> C,
) -> Result<Corners<'b, C>> {
    let runs = both[usize::from(bit)];
    let keep = Keep { most_others: wanted.longest, corner, job };
    if runs.len() == 0 {
        return keep.corners(std::iter::empty(), progress);
    }
    let split = |bit| EventSplit::of(both[usize::from(bit)], bit, job.tuning.events_per_run);
    let split = [false, true].into_iter().filter_map(split).min_by_key(|it| it.events);
    let usual = |work_limit: &WorkLimit, progress: &mut Progress| {
        let job = Job { work_limit, ..job };
        match split {
            Some(split) => keep.on_events(both, (bit, split), job, progress),
            None => keep.on_runs(runs, wanted, job, progress),
        }
    };

    if runs.len() >= job.tuning.clock_runs {
        // Events that fall together would shift the phases of all later runs, so they are taken apart.
        let split = split.filter(|split| split.events <= EVENTS_PER_PULSE * runs.len() as u64);
        let arrays = split.map_or(Ok(None), |split| split.as_runs(both, job, progress))?;
        let pulses = match split.zip(arrays.as_ref()) {
            Some((split, [zeros, ones])) => Runs::both(zeros, ones)[usize::from(bit == split.bit)],
            None => runs,
        };
        match race((pulses.inner(), wanted.longest), (split.is_some(), &usual), job, progress)? {
            Winner::Clock(inner) => {
                return keep.corners(merge(inner.iter().copied(), runs.outer_windows()), progress);
            }
            Winner::Rival(corners) => return Ok(corners),
            Winner::NoRace => {}
        }
    }
    usual(job.work_limit, progress)
}

/// Which corners to keep, and in what form.
struct Keep<'b, F> {
    most_others: u64,
    corner: F,
    job: Job<'b>,
}

impl<'b, C, F: Fn(u64, u64) -> C> Keep<'b, F> {
    #[inline(never)]
    fn on_events(
        &self,
        both: BothRuns,
        (bit, split): (bool, EventSplit),
        job: Job,
        progress: &mut Progress,
    ) -> Result<Corners<'b, C>> {
        let (runs, events) = (both[usize::from(bit)], both[usize::from(split.bit)]);
        let inner = split.search(events, (bit, self.most_others), job, progress)?;
        self.corners(merge(inner.iter().copied(), runs.outer_windows()), progress)
    }

    #[inline(never)]
    fn on_runs(
        &self,
        runs: Runs,
        wanted: Wanted<Window>,
        job: Job,
        progress: &mut Progress,
    ) -> Result<Corners<'b, C>> {
        let mut search = RunSearch::new(runs, wanted, job, progress)?;
        let (results, periodic) = (search.run(progress)?, search.is_periodic());
        drop(search);
        let found = results.iter().flat_map(|it| it.iter().copied());
        if periodic {
            self.corners(merge(found, runs.outer_windows()), progress)
        } else {
            self.corners(found, progress)
        }
    }

    /// The corners among windows in order of their others, the better first where those tie.
    fn corners(
        &self,
        windows: impl Iterator<Item = Window> + Clone,
        progress: &mut Progress,
    ) -> Result<Corners<'b, C>> {
        let (Job { budget, witnesses, .. }, mut most) = (self.job, 0);
        let wanted = windows.take_while(|window| window.others <= self.most_others);
        let mut rising = wanted.filter(move |window| {
            let rises = window.count > most;
            most = most.max(window.count);
            rises
        });
        let count =
            rising.clone().try_fold(0, |count, _| progress.add_work(8).map(|()| count + 1))?;
        let mut corners = budget.buffer(count)?;
        let mut starts = budget.buffer(if witnesses { count } else { 0 })?;
        rising.try_for_each(|Window { others, count, start }| {
            corners.push((self.corner)(others, count))?;
            if witnesses {
                starts.push(start)?;
            }
            progress.add_work(16)
        })?;
        Ok(Corners { corners, starts })
    }
}
