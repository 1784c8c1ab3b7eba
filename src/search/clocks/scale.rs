//! Exact heights for the 0s or the 1s of a clock, and the slope that they are measured against.

use crate::error::Result;
use crate::search::numbers::{gcd, ranked, scattered};
use crate::search::tuning::{OUTLIER, PAUSE, SLOPE_SAMPLES};
use crate::work::progress::Progress;

/// The mean of some steps from one period to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Slope {
    pub total: u64,
    pub periods: u64,
    /// About how far a step lies from the mean.
    pub spread: u64,
}

impl Slope {
    /// Two slopes for sums that have at least one whole step. The first leaves out every unusual
    /// step, so that the usual ones tie exactly if they are equal. The second leaves out only pauses,
    /// for where unusual steps come so regularly that they belong to the rate.
    pub fn both(sums: &[u64], period: usize, progress: &mut Progress) -> Result<[Self; 2]> {
        let periods = (sums.len() - 1) / period;
        let step = |at: usize| sums[(at + 1) * period] - sums[at * period];
        let mut samples: [u64; SLOPE_SAMPLES] =
            std::array::from_fn(|at| step(scattered(at, periods)));
        let median = ranked(&mut samples, SLOPE_SAMPLES / 2);
        let mut distances = samples.map(|sample| sample.abs_diff(median));
        let usual = ranked(&mut distances, SLOPE_SAMPLES * 2 / 3);

        let limits = [usual.saturating_mul(OUTLIER), (median + usual + 1).saturating_mul(PAUSE)];
        let mut slopes = [Self::default(); 2];
        for step in (0..periods).map(step) {
            for (slope, limit) in slopes.iter_mut().zip(limits) {
                let kept = u64::from(step.abs_diff(median) <= limit);
                slope.total += kept * step;
                slope.periods += kept;
                slope.spread = slope.spread.saturating_add(kept * step.abs_diff(median));
            }
            progress.add_work(2)?;
        }
        Ok(slopes.map(|slope| Self { spread: slope.spread.div_ceil(slope.periods), ..slope }))
    }
}

/// The height at a run is `sum * unit - rise * run`. Both terms are from 0 to about 2^62, and both
/// grow with the run, so a difference of two heights is within that too.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    unit: i64,
    pub rise: i64,
    /// Two windows of as many runs have equal heights, or heights that differ by more than this.
    /// It is below 2^60.
    pub slack: i64,
    /// Whether they are always equal.
    pub is_flat: bool,
    /// The logarithm of the heights' spread, or `None` if they have none.
    pub log_spread: Option<u32>,
}

impl Scale {
    pub fn new(sums: &[u64], period: usize, slope: Slope, progress: &mut Progress) -> Result<Self> {
        let (count, period) = (sums.len() as u64, period as u64);
        let per_run = |factor: u64| {
            let runs = u128::from(slope.periods) * u128::from(period);
            let rounded = (u128::from(slope.total) * u128::from(factor) + runs / 2) / runs;
            rounded.min(1 << 62) as u64
        };
        let room = (1 << 61) / (sums[sums.len() - 1] - sums[0]).max(per_run(count)).max(1);
        // With a multiple of the period, a whole slope for a period is a whole one for a run.
        let unit = (room / period).checked_ilog2().map_or(room.max(1), |log| period << log);

        let mut divisor = 0;
        for three in sums.windows(3) {
            divisor = gcd(divisor, (three[2] - three[1]).abs_diff(three[1] - three[0]));
            progress.add_work(4)?;
            if divisor == 1 {
                break;
            }
        }
        let apart = if divisor == 0 { u64::MAX } else { divisor.saturating_mul(unit) };
        Ok(Self {
            unit: unit as i64,
            rise: per_run(unit).min((1 << 62) / count) as i64,
            slack: apart.min(1 << 60) as i64 - 1,
            is_flat: divisor == 0,
            log_spread: slope.spread.saturating_mul(unit).checked_ilog2(),
        })
    }

    /// `sum` counts from the first run.
    #[inline(always)]
    pub fn height(self, sum: u64, run: usize) -> i64 {
        sum as i64 * self.unit - self.rise * run as i64
    }
}
