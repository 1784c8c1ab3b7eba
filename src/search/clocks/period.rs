//! Whether runs look like a clock, judged from samples. A wrong guess costs only time.

use crate::error::Result;
use crate::search::tuning::{
    BOUNDED_GROWTH, CLOCK_SAMPLES, FEWEST_REPEATS, NEAR_BEST_LAG, STEADY_LAG, STEADY_STEPS,
    STEADY_SUMS,
};
use crate::search::windows::Runs;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;

/// The `at`-th of some places below `end` that spread evenly over it, and over the phases of any period.
pub(super) fn scattered(at: usize, end: usize) -> usize {
    let fraction = (at as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((u128::from(fraction) * end as u128) >> 64) as usize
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
    let mut samples: [f64; CLOCK_SAMPLES] = std::array::from_fn(sample);
    *samples.select_nth_unstable_by(CLOCK_SAMPLES * quarters / 4, f64::total_cmp).1
}

/// How far the runs keep time with their neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Timing {
    Irregular,
    /// Most runs and gaps are nearly like the next, or many stretches are, to about a run.
    Steady,
    /// Steady, with a jitter that does not add up.
    Jittered,
}

/// For at least 4 runs.
pub(crate) fn timing(runs: Runs) -> Timing {
    // In runs, how much a stretch of `lag` runs differs from the next.
    let neighbours = |quarters: usize, lag: usize| {
        let sample = |at| {
            let run = scattered(at, runs.len() - 2 * lag);
            mismatch(steps(runs, run, lag), steps(runs, run + lag, lag), [f64::MIN_POSITIVE; 2])
        };
        quartile(quarters, &sample) * lag as f64
    };
    let (lag, next) = (STEADY_LAG.min(runs.len() / 4), neighbours(2, 1));
    if next >= STEADY_STEPS && neighbours(1, lag) >= STEADY_SUMS {
        Timing::Irregular
    } else if neighbours(2, lag) < BOUNDED_GROWTH * next {
        Timing::Jittered
    } else {
        Timing::Steady
    }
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
