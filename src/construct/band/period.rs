//! Bounds for a series that repeats, exactly or with noise.
//!
//! There every block looks alike against a straight line. So write the series as a *trend*, whose
//! steps repeat exactly, plus a *rest*. The most that the trend gives at a length is the same for
//! every tile whose block holds a whole period, so the rest alone decides between such tiles.

use super::grid::{Blocks, Series, Slope};
use super::pyramid::{Extremes, LEVEL_STEP, Pyramid};
use super::search::{Band, NO_BOUND, Tile, prune_by, retain};
use crate::construct::Job;
use crate::error::Result;
use crate::pulse::Pulse;

/// With fewer repeats, searching each is cheap enough.
const FEWEST_REPEATS: u64 = 8;

/// Places at which a shift is tried, at first and to confirm it.
const SAMPLES: u64 = 16;
const MORE_SAMPLES: u64 = 256;

/// The most phases between two beats of the pulse.
const STRETCH: usize = 1 << 16;

pub(super) struct Trend<'b> {
    /// The heights of the rest.
    rest: Pyramid<'b>,
    unit: i64,
    /// The blocks of level 0 that hold a period.
    blocks: u64,
}

impl<'b> Trend<'b> {
    /// The mean period of the series, if it has one, at the scale of `slope`.
    pub fn find<S: Series<'b>>(
        series: &S,
        slope: Slope,
        job: Job<'b>,
        pulse: &mut Pulse,
    ) -> Result<Option<Self>> {
        let Some(period) = period(series, pulse)? else { return Ok(None) };
        let (length, repeats) = (series.length(), series.length() / period);

        // First the sum of the steps at each phase.
        let mut trend = job.budget.zeroed::<i64>(period)?;
        for start in (0..repeats).map(|repeat| repeat * period) {
            for (sums, first) in trend.chunks_mut(STRETCH).zip((start..).step_by(STRETCH)) {
                sums.iter_mut().zip(first..).for_each(|(sum, at)| *sum += series.step(at));
                pulse.beat(2 * sums.len() as u64)?;
            }
        }
        // Then their mean from the start of a period to the position after each phase.
        let mut sum = 0;
        for phase in trend.iter_mut() {
            sum += *phase;
            *phase = (sum << slope.shift) / repeats as i64;
            pulse.beat(4)?;
        }

        let mut rest = Pyramid::new((length / S::BLOCK + 1) as usize, job.budget)?;
        rest.build(job, pulse, 2 * S::BLOCK, |block| {
            let (first, rise) = (block as u64 * S::BLOCK, trend[trend.len() - 1]);
            let mut phase = (first % period) as usize;
            // The series, less the trend's whole periods.
            let mut height = (series.value(first) << slope.shift) - (first / period) as i64 * rise;
            let own = height - phase.checked_sub(1).map_or(0, |before| trend[before]);
            let later = (first..(first + S::BLOCK - 1).min(length)).map(|position| {
                if phase == trend.len() {
                    (phase, height) = (0, height - rise);
                }
                (phase, height) = (phase + 1, height + (series.step(position) << slope.shift));
                height - trend[phase - 1]
            });
            Extremes::of(later).join(Extremes { low: own, high: own })
        })?;
        Ok(Some(Self { rest, unit: slope.unit(), blocks: period.div_ceil(S::BLOCK) }))
    }

    pub fn thin<S: Series<'b>>(&self, series: &S, band: Band, tiles: &mut [Tile<usize>]) -> usize {
        // The bound of `count` tiles that hold a period. Which start has the best phase is not
        // known, so it takes the highest.
        let lower = |&Blocks { level, apart, whole, .. }: &Blocks, tile: usize, count: usize| {
            if tile + count > whole {
                return NO_BOUND;
            }
            level.over(tile + apart..tile + apart + count + 1).low
                - level.over(tile..tile + count).high
        };
        let blocks = Blocks::new(series, &self.rest, band);
        let upper = |tile: usize| {
            let Blocks { level, apart, .. } = blocks;
            level.over(tile + apart..tile + apart + 2).high - level.lows[tile]
        };
        if band.width() >= self.blocks {
            return prune_by(tiles, |tile| (upper(tile) - self.unit, lower(&blocks, tile, 1)));
        }
        // Smaller tiles borrow the bound of a period around the best of them. The window behind it
        // may lie in any tile there, so only what is strictly worse can go.
        let Some(best) = tiles.iter().max_by_key(|tile| lower(&blocks, tile.place, 1)) else {
            return 0;
        };
        let level = (self.blocks - 1).ilog2() / LEVEL_STEP * LEVEL_STEP;
        let around = Blocks::new(series, &self.rest, Band { level, index: band.first() >> level });
        let count = self.blocks.div_ceil(1 << level) as usize;
        let first = (best.place >> (level - band.level)).saturating_sub(count / 2);
        let bar = lower(&around, first.min(around.whole.saturating_sub(count)), count);
        retain(tiles, |tile| upper(tile.place) >= bar)
    }
}

/// A shift at which the series is much more like itself than at most. A wrong one costs only time.
fn period<'b, S: Series<'b>>(series: &S, pulse: &mut Pulse) -> Result<Option<u64>> {
    let length = series.length();
    let sample = |at: u64, of: u64, shift: u64| {
        let start = length / 2 * at / of;
        u128::from(series.mismatch(start, start + shift))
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
        pulse.beat(32)?;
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
