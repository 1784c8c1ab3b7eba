//! Runs as a clock: the ways to read them as one, what each would cost, and the search itself.

use super::boxes::Boxes;
use super::descend::ClockSpace;
use super::heights::ClockHeights;
use super::peaks::Peaks;
use super::scale::Slope;
use crate::error::{Cause, Result};
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::band::tile::Band;
use crate::search::corner_list::CornerList;
use crate::search::counters::Counter;
use crate::search::job::Job;
use crate::search::numbers::scattered;
use crate::search::tuning::{CHEAP_CLOCK, TASKS, TRIAL_BANDS, TRIAL_SHARE};
use crate::search::windows::{Runs, Window};
use crate::work::limit::{first_task, within_limit};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

/// The corners with at most `most_others` 0s, in order, and perhaps some windows beyond them.
///
/// The runs have each of the `periods` at least twice, and the likeliest comes first. A trial of a
/// few bands picks the model that takes the least work.
#[inline(never)]
pub(crate) fn search<'b>(
    runs: Runs,
    periods: impl Iterator<Item = usize>,
    most_others: u64,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Buffer<'b, Window>> {
    let (mut best, mut most) = (None, job.room());
    for period in periods {
        for model in Model::with_period(runs, period, progress)? {
            if best.is_none() || most > CHEAP_CLOCK * runs.len() as u64 {
                let clock = Clock::new(runs, (model, most_others), job, progress)?;
                if let Some(work) = clock.estimate(most, job, progress)? {
                    (best, most) = (Some(clock), work);
                }
            }
        }
    }
    best.ok_or(Cause::OverWorkLimit)?.search(job, progress)
}

/// A period, and the slopes of the 0s and the 1s. Every model gives the same corners.
#[derive(Clone, Copy, Debug)]
pub(super) struct Model {
    pub period: usize,
    pub(super) slopes: [Slope; 2],
}

impl Model {
    /// One or two models for a period that the runs have at least twice.
    pub fn with_period(
        runs: Runs,
        period: usize,
        progress: &mut Progress,
    ) -> Result<impl Iterator<Item = Self> + use<>> {
        let zeros = Slope::both(runs.zeros, period, progress)?;
        let ones = Slope::both(runs.ones, period, progress)?;
        let count = 1 + usize::from((zeros[0], ones[0]) != (zeros[1], ones[1]));
        Ok((0..count).map(move |at| Self { period, slopes: [zeros[at], ones[at]] }))
    }
}

pub(super) struct Clock<'a, 'b>(pub(super) ClockSpace<'a, 'b>);

impl<'a, 'b> Clock<'a, 'b> {
    /// For the windows with at most `most_others` 0s. Runs and gaps may be empty.
    #[inline(never)]
    pub fn new(
        runs: Runs<'a>,
        (model, most_others): (Model, u64),
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Self> {
        Counter::Slopes.add(1);
        let heights = ClockHeights::new(runs, (model.period, model.slopes), job.budget, progress)?;
        let mut levels = job.budget.empty::<Boxes>();
        while levels.last().is_none_or(|level| level.count > PARTS) {
            let level = Boxes::new(&heights, levels.last(), job.budget, progress)?;
            levels.push(level)?;
        }
        let (peaks, most_apart) = (job.budget.empty(), runs.most_apart(most_others));
        let mut clock = Self(ClockSpace { heights, levels, peaks, most_apart });
        if clock.0.heights.flat.contains(&true) {
            let top = clock.task_level(job).min(clock.0.root().level - LOG_PARTS);
            for level in (2 * LOG_PARTS..=top).step_by(LOG_PARTS as usize) {
                let peaks = Peaks::new(&clock.0.heights, level, job.budget, progress)?;
                clock.0.peaks.push(peaks)?;
            }
        }
        Ok(clock)
    }

    /// The least level at which so many bands have all that is wanted.
    fn level_for(&self, bands: u64) -> u32 {
        let width = self.0.end(0).div_ceil(bands).next_power_of_two();
        width.ilog2().next_multiple_of(LOG_PARTS).max(LOG_PARTS)
    }

    /// A task has enough leaves to repay its descents from the root.
    fn task_level(&self, job: Job) -> u32 {
        let fewest = (PARTS as u64 * job.tuning.task_leaves).div_ceil(self.0.heights.period as u64);
        self.level_for((self.0.end(0) / fewest).clamp(1, 2 * TASKS))
    }

    /// About how much work the search would be, from a trial of a few bands. `None` if above `most`.
    #[inline(never)]
    pub fn estimate(
        &self,
        most: u64,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Option<u64>> {
        let period = self.0.heights.period;
        let level = self.level_for(TRIAL_SHARE.div_ceil(period as u64).max(2 * TASKS));
        let bands = self.0.end(0).div_ceil(1 << level);
        let all = bands * period as u64;
        let tried = TRIAL_BANDS.min(all);
        let trial = progress.allowing(most / all * tried, |progress| {
            (0..tried).try_for_each(|at| {
                let band = Band { level, index: bands * (2 * at + 1) / (2 * tried) };
                let remainder = scattered(at as usize, period);
                self.0.search((band, remainder..remainder + 1), job, progress).map(drop)
            })
        });
        Ok(within_limit(trial)?.map(|work| work / tried * all))
    }

    /// The wanted corners in order, and perhaps some windows beyond them.
    #[inline(never)]
    pub fn search(self, job: Job<'b>, progress: &mut Progress) -> Result<Buffer<'b, Window>> {
        let (space, period) = (&self.0, self.0.heights.period);
        let level = self.task_level(job);
        let mut results = job.budget.empty();
        results.extend((0..space.end(0).div_ceil(1 << level) as usize).map(|_| None))?;

        let count = results.len();
        job.run_tasks(results.iter_mut().enumerate(), progress, |(turn, result), progress| {
            let band = Band { level, index: ((turn + first_task(count)) % count) as u64 };
            *result = Some(space.search((band, 0..period), job, progress)?);
            Ok(())
        })?;
        drop(self);
        results.rotate_right(first_task(count));
        CornerList::join(&mut results, job.budget, progress)
    }
}
