//! A guess at the period of a series, from samples. A wrong one costs only time.
//!
//! Neighbouring values of a smooth cycle are as alike as those a period apart, and noise hides a
//! period that is off by one. So a sample compares sums of many values, and many periods apart.

use crate::error::Result;
use crate::search::numbers::ranked;
use crate::search::tuning::{CYCLE_GAIN, CYCLE_SAMPLES, FEWEST_REPEATS};
use crate::work::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Period {
    pub length: usize,
    /// Whether nearly every sample repeats exactly.
    pub exact: bool,
}

/// The period of `length` values, of which `sum_before` gives the prefix sums.
///
/// It tries the periods from `2 * half` to `4 * half`, for `half` = 1, 2, 4 and so on.
#[inline(never)]
pub(crate) fn period(
    length: usize,
    sum_before: impl Fn(usize) -> i64,
    progress: &mut Progress,
) -> Result<Option<Period>> {
    let (longest, mut found) = (length / FEWEST_REPEATS as usize, None::<Period>);
    for half in (0..).map(|it| 1 << it).take_while(|half| 2 * half <= longest) {
        let mut samples = Samples::new(length, &sum_before, half);
        let before = found.map_or(1, |it| it.length);
        // A glitch must not outweigh all other samples.
        match samples.usual_mismatch(before) {
            0 if found.is_some() => continue,
            0 => {}
            usual => samples.cap = usual.saturating_mul(2),
        }
        // A longer period must do much better than the one that there is.
        let mut bar = samples.mismatches(before).map(u128::from).sum::<u128>() / CYCLE_GAIN;
        for length in 2 * half..(4 * half).min(longest + 1) {
            let (mut sum, count) = (0, CYCLE_SAMPLES as u128);
            // Most periods fall behind at once.
            let ahead = samples.mismatches(length).zip(4..).all(|(mismatch, share)| {
                sum += u128::from(mismatch);
                sum * count < bar * count.min(share)
            });
            if ahead {
                (found, bar) =
                    (Some(Period { length, exact: samples.usual_mismatch(length) == 0 }), sum);
            }
            progress.add_work(32)?;
        }
    }
    Ok(found)
}

struct Samples<F> {
    sum_before: F,
    half: usize,
    /// No mismatch counts for more.
    cap: u64,
    /// A position, its [`bend`](Self::bend), and about how far on to compare that.
    places: [(usize, i64, usize); CYCLE_SAMPLES],
}

impl<F: Fn(usize) -> i64> Samples<F> {
    fn new(length: usize, sum_before: F, half: usize) -> Self {
        let mut samples = Self { sum_before, half, cap: u64::MAX, places: [(0, 0, 0); _] };
        // This leaves room for one period more and a bend, each at most an eighth of the series.
        let room = length as u128 * 3 / 8;
        // The multiples of an irrational fraction spread evenly, and keep step with no period.
        let spread = |at: u64, fraction: u64| {
            ((u128::from(at.wrapping_mul(fraction)) * room) >> 64) as usize
        };
        for at in 0..CYCLE_SAMPLES {
            let turn = (at * at + 1) as u64;
            let start = spread(turn, 0x9e37_79b9_7f4a_7c15);
            samples.places[at] = (start, samples.bend(start), spread(turn, 0x6a09_e667_f3bc_c908));
        }
        // A large bend is the quickest to tell a wrong period, so those go first. The very largest may be
        // glitches.
        let mut sizes = samples.places.map(|(_, bend, _)| bend.unsigned_abs());
        let large = ranked(&mut sizes, CYCLE_SAMPLES * 3 / 4)..=sizes[CYCLE_SAMPLES * 15 / 16 - 1];
        let mut front = 0;
        for at in 0..CYCLE_SAMPLES {
            if large.contains(&samples.places[at].1.unsigned_abs()) {
                samples.places.swap(front, at);
                front += 1;
            }
        }
        samples
    }

    /// The sum of `half` values less that of the `half` before. A level that drifts hardly shows in it.
    #[inline]
    fn bend(&self, start: usize) -> i64 {
        let [before, middle, after] = [0, 1, 2].map(|it| (self.sum_before)(start + it * self.half));
        (after - middle) - (middle - before)
    }

    /// How much each sample differs from the one some whole number of periods later.
    #[inline]
    fn mismatches(&self, period: usize) -> impl Iterator<Item = u64> {
        self.places.iter().map(move |&(start, bend, far)| {
            bend.abs_diff(self.bend(start + far - far % period + period)).min(self.cap)
        })
    }

    /// The mismatch that seven in eight samples keep within.
    fn usual_mismatch(&self, period: usize) -> u64 {
        let mut all = [0; CYCLE_SAMPLES];
        all.iter_mut().zip(self.mismatches(period)).for_each(|(slot, it)| *slot = it);
        ranked(&mut all, CYCLE_SAMPLES / 8 * 7)
    }
}
