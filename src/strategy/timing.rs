//! Whether runs look like a clock, judged from samples. A wrong guess costs only time.

use super::convert::{RunArrays, Units};
use super::costs::{
    CLOCK_SAMPLES, CLOCK_UNITS_PER_RUN, NEAR_BEST_LAG, STEADY_LAG, STEADY_STEPS, STEADY_SUMS,
};
use crate::error::Result;
use crate::search::Job;
use crate::search::Runs;
use crate::search::numbers::{ranked, scattered};
use crate::search::tuning::FEWEST_REPEATS;
use crate::search::windows::BothRuns;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;

/// The runs of one bit as the search on clocks takes them, and how they keep time.
pub(crate) struct ClockView<'a, 'b> {
    runs: Runs<'a>,
    /// Units that fall together would shift the phases of all later runs, so they are taken apart. This
    /// is the string then, and the bit whose runs are meant.
    apart: Option<(RunArrays<'b>, bool)>,
    pub(super) is_steady: bool,
    pub(super) period: Option<usize>,
}

impl<'a, 'b> ClockView<'a, 'b> {
    /// `None` unless the runs are many, and are steady or have a period.
    pub fn of(
        both: BothRuns<'a>,
        bit: bool,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Option<Self>> {
        let runs = both[usize::from(bit)];
        if runs.len() < job.tuning.clock_runs {
            return Ok(None);
        }
        let apart = match Units::fewest(both, CLOCK_UNITS_PER_RUN) {
            Some(units) => {
                units.taken_apart(job.budget, progress)?.map(|it| (it, bit == units.bit))
            }
            None => None,
        };
        let view = Self { runs, apart, is_steady: false, period: None };
        let (is_steady, period) =
            (is_steady(view.runs()), period(view.runs(), job.budget, progress)?);
        Ok((is_steady || period.is_some()).then_some(Self { is_steady, period, ..view }))
    }

    /// The runs but for the first and the last.
    pub fn runs(&self) -> Runs<'_> {
        self.apart
            .as_ref()
            .map_or(self.runs, |(arrays, bit)| arrays.both()[usize::from(*bit)])
            .inner()
    }

    /// The periods that are worth trying, the likelier first.
    pub fn periods(&self) -> impl Iterator<Item = usize> {
        self.period.into_iter().chain(self.is_steady.then_some(1))
    }
}

/// The 0s and the 1s from the start of a run to the start of the run `lag` later.
#[inline(always)]
fn steps(runs: Runs, run: usize, lag: usize) -> [f64; 2] {
    [runs.zeros, runs.ones].map(|sums| (sums[run + lag] - sums[run]) as i64 as f64)
}

/// How much two steps differ, against the greater of them and a `usual` step: from 0 to 2.
#[inline(always)]
fn mismatch(a: [f64; 2], b: [f64; 2], usual: [f64; 2]) -> f64 {
    [0, 1].into_iter().map(|bit| (a[bit] - b[bit]).abs() / (a[bit].max(b[bit]) + usual[bit])).sum()
}

/// The value that this many quarters of the samples lie below.
fn quartile(quarters: usize, sample: &dyn Fn(usize) -> f64) -> f64 {
    // No sample is negative, so their bits are in the same order.
    let mut samples: [u64; CLOCK_SAMPLES] = std::array::from_fn(|at| sample(at).to_bits());
    f64::from_bits(ranked(&mut samples, CLOCK_SAMPLES * quarters / 4))
}

/// Whether most runs and gaps are nearly like the next, or many stretches of them are, to about a run.
/// For at least 4 runs.
pub(crate) fn is_steady(runs: Runs) -> bool {
    // In runs, how much a stretch of `lag` runs differs from the next.
    let neighbours = |quarters: usize, lag: usize| {
        let sample = |at| {
            let run = scattered(at, runs.len() - 2 * lag);
            mismatch(steps(runs, run, lag), steps(runs, run + lag, lag), [f64::MIN_POSITIVE; 2])
        };
        quartile(quarters, &sample) * lag as f64
    };
    neighbours(2, 1) < STEADY_STEPS || neighbours(1, STEADY_LAG.min(runs.len() / 4)) < STEADY_SUMS
}

/// The least lag above 1 at which the runs and gaps are much more like themselves than at most lags.
pub(crate) fn period(
    runs: Runs,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Option<usize>> {
    // Every pair of phases is looked at, so a longer period would be slow anyway.
    let longest = (2 * runs.len().isqrt()).min(runs.len() / FEWEST_REPEATS as usize);
    if longest < 2 {
        return Ok(None);
    }
    let first = |at| scattered(at, runs.len() - 2 * longest - 1);
    let usual = [0, 1].map(|bit| {
        let mean = |at| steps(runs, first(at), longest)[bit] / longest as f64;
        quartile(2, &mean).max(f64::MIN_POSITIVE)
    });

    let mut scores = budget.zeroed::<f64>(longest as u64)?;
    for at in 0..CLOCK_SAMPLES {
        // A long burst shows its period only at the gap after it, which few samples would hit.
        let greatest = |sums: &[u64]| {
            (first(at)..first(at) + longest).max_by_key(|&run| sums[run + 1] - sums[run])
        };
        let run = match at % 4 {
            0 => greatest(runs.zeros),
            1 => greatest(runs.ones),
            _ => None,
        };
        let run = run.unwrap_or(first(at));
        let own = steps(runs, run, 1);
        for (score, later) in scores.iter_mut().zip(run + 1..) {
            *score += mismatch(own, steps(runs, later, 1), usual);
        }
        progress.add_work(4 * longest as u64)?;
    }
    let best = scores.iter().copied().fold(f64::MAX, f64::min);
    let bar = (NEAR_BEST_LAG * best).min(scores.iter().sum::<f64>() / longest as f64 / 3.0);
    Ok(scores.iter().position(|&score| score <= bar).map(|at| at + 1).filter(|&lag| lag > 1))
}
