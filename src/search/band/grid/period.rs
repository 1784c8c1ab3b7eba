//! A guess at the period of prefix sums, from samples.

use super::prefix::PrefixSums;
use crate::error::Result;
use crate::search::tuning::{FEWEST_REPEATS, MORE_SAMPLES, SAMPLES};
use crate::work::progress::Progress;

/// A shift at which the steps are much more like themselves than at most. A wrong one costs only time.
pub(super) fn period(sums: &impl PrefixSums, progress: &mut Progress) -> Result<Option<u64>> {
    let length = sums.length();
    let sample = |at: u64, of: u64, shift: u64| {
        let start = length / 2 * at / of;
        u128::from(sums.mismatch(start, start + shift))
    };
    let longest = length / FEWEST_REPEATS;
    let usual: u128 =
        (0..SAMPLES).map(|at| sample(at, SAMPLES, 1 + at * at * at % length / 4)).sum();

    let (mut found, mut bar) = (None, usual / 2);
    for shift in 1..=longest {
        let mut sum = 0;
        // Most shifts fall behind at once.
        let ahead = (0..SAMPLES).all(|at| {
            sum += sample(at, SAMPLES, shift);
            sum * u128::from(SAMPLES) <= bar * u128::from(SAMPLES.min(at + 2))
        });
        if ahead {
            (found, bar) = (Some(shift), sum / 2);
            if sum == 0 {
                break;
            }
        }
        progress.add_work(32)?;
    }

    // Noise can favour a multiple of the period.
    let Some(found) = found else { return Ok(None) };
    let mismatch =
        |shift| (0..MORE_SAMPLES).map(|at| sample(at, MORE_SAMPLES, shift)).sum::<u128>();
    let bar = mismatch(found) * 3 / 2;
    let small = (1..=found.isqrt()).filter(|&factor| found.is_multiple_of(factor));
    let mut factors = small.clone().chain(small.rev().map(|factor| found / factor));
    Ok(factors.find(|&factor| mismatch(factor) <= bar))
}
