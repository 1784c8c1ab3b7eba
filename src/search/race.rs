//! The choice between the search on clocks and the one that the runs would get otherwise.
//!
//! Either can be thousands of times slower than the other, and no rule tells which in every case.
//! So the first is tried on a few bands, and the second under a limit. All of it counts work, not
//! time, so the choice is the same on every machine.

use super::clocks::{Clock, Model, Timing, period, timing};
use super::job::Job;
use super::tuning::RACE_GROWTH;
use super::windows::{Runs, Window};
use crate::error::Result;
use crate::work::limit::{WorkLimit, within_limit};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

/// Searches under the limit that it is given.
type Rival<'r, T> = &'r dyn Fn(&WorkLimit, &mut Progress) -> Result<T>;

pub(super) enum Winner<'b, T> {
    /// The corners in order, and perhaps some windows beyond the wanted ones.
    Clock(Buffer<'b, Window>),
    /// What the rival returned.
    Rival(T),
    /// The runs do not look like a clock.
    NoRace,
}

/// `on_events` says that the rival is the search on sums. That is a search on a flat clock too, and
/// mostly the faster one unless there is a period, so it goes first.
#[inline(never)]
pub(super) fn race<'b, T>(
    (runs, most_others): (Runs, u64),
    (on_events, rival): (bool, Rival<T>),
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Winner<'b, T>> {
    let timing = timing(runs);
    let periods = [period(runs, job.budget, progress)?, (timing != Timing::Irregular).then_some(1)];
    if periods == [None; 2] {
        return Ok(Winner::NoRace);
    }
    let try_rival = |limit: u64, progress: &mut Progress| {
        let mark = progress.mark();
        let outcome = within_limit(rival(&WorkLimit::paced(limit), progress))?;
        if outcome.is_none() {
            progress.go_back(mark);
        }
        Result::Ok(outcome.map(Winner::Rival))
    };

    let cheap = job.tuning.cheap_clock.saturating_mul(runs.len() as u64);
    let mut most = cheap.saturating_mul(RACE_GROWTH);
    // The greatest limit that the rival has failed under.
    let mut failed = 0;
    if on_events && periods[0].is_none() {
        // Peaks settle a jitter for about this much, so there the rival gets no more.
        failed = if timing == Timing::Steady { most / 2 } else { cheap };
        if let Some(winner) = try_rival(failed, progress)? {
            return Ok(winner);
        }
    }
    loop {
        let mut best = None;
        for period in periods.into_iter().flatten() {
            for model in Model::with_period(runs, period, progress)? {
                if best.is_none() || most > cheap {
                    let clock = Clock::new(runs, (model, most_others), job, progress)?;
                    if let Some(work) = clock.estimate(most, job, progress)? {
                        (best, most) = (Some(clock), work);
                    }
                }
            }
        }
        if best.is_none() || most > cheap.max(4 * failed) {
            // A limit is only roughly kept, so where the two are close the known cost is preferred.
            failed = most / 2;
            if let Some(winner) = try_rival(failed, progress)? {
                return Ok(winner);
            }
        }
        if let Some(clock) = best {
            return clock.search(job, progress).map(Winner::Clock);
        }
        job.work_limit.check(most)?;
        most = most.saturating_mul(RACE_GROWTH);
    }
}
