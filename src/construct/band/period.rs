//! Bounds for a series that repeats, exactly or with noise.
//!
//! There every block looks alike against a straight line. So write the series as a *trend*, whose
//! steps repeat exactly, plus a *rest*. The most that the trend gives at a length is the same for
//! every tile whose block holds a whole period, so the rest alone decides between such tiles.

use super::grid::{Blocks, Series, Slope};
use super::pyramid::{Extremes, LEVEL_STEP, PARTS, Pyramid};
use super::search::{Band, NO_BOUND, Tile, prune_by, retain};
use crate::construct::Job;
use crate::error::Result;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use std::ops::Range;

/// With fewer repeats, searching each is cheap enough.
const FEWEST_REPEATS: u64 = 8;

/// Places at which a shift is tried, at first and to confirm it.
const SAMPLES: u64 = 16;
const MORE_SAMPLES: u64 = 256;

/// The pairs of phases, for each position, that finding the most of the trend may take.
const PAIRS_OF_PHASES: u64 = 16;

/// The most phases between two reports of progress.
const CHUNK: usize = 1 << 16;

pub(super) struct Trend<'b> {
    /// The heights of the rest.
    rest: Pyramid<'b>,
    unit: i64,
    /// The blocks of level 0 that hold a period.
    blocks: u64,
    /// The most that the trend gives at each length up to the period. Empty if not worth finding.
    most: Buffer<'b, i64>,
}

impl<'b> Trend<'b> {
    /// The mean period of the series, if it has one, at the scale of `slope`.
    pub fn find<S: Series<'b>>(
        series: &S,
        slope: Slope,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Option<Self>> {
        let Some(period) = period(series, progress)? else { return Ok(None) };
        let (length, repeats) = (series.length(), series.length() / period);

        // First the sum of the steps at each phase.
        let mut trend = job.budget.zeroed::<i64>(period)?;
        for start in (0..repeats).map(|repeat| repeat * period) {
            for (sums, first) in trend.chunks_mut(CHUNK).zip((start..).step_by(CHUNK)) {
                sums.iter_mut().zip(first..).for_each(|(sum, at)| *sum += series.step(at));
                progress.add_work(2 * sums.len() as u64)?;
            }
        }
        // Then their mean from the start of a period to the position after each phase.
        let mut sum = 0;
        for phase in trend.iter_mut() {
            sum += *phase;
            *phase = (sum << slope.shift) / repeats as i64;
            progress.add_work(4)?;
        }

        let mut rest = Pyramid::new((length / S::BLOCK + 1) as usize, job.budget)?;
        rest.build(job, progress, 2 * S::BLOCK, |block| {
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

        let mut most = job.budget.empty();
        if S::TELLS_FOUND && period <= PAIRS_OF_PHASES * repeats {
            for length in 1..=trend.len() {
                most.push(most_at(&trend, length))?;
                progress.add_work(period)?;
            }
        }
        Ok(Some(Self { rest, unit: slope.unit(), blocks: period.div_ceil(S::BLOCK), most }))
    }

    /// Prunes by the windows found so far: at each length, the rest must make up what they have
    /// over the most that the trend gives. Returns `None` unless every length has one.
    pub fn thin_by_found<'s, S: Series<'s>>(
        &self,
        (series, draft): (&S, &S::Draft),
        band: Band,
        tiles: &mut [Tile<usize>],
    ) -> Option<usize> {
        let rise = *self.most.last()?;
        let (first, period) = (band.first() * S::BLOCK, self.most.len() as u64);
        let (mut phase, mut whole) = ((first % period) as usize, (first / period) as i64 * rise);
        let mut floor = i64::MAX;
        for length in first + 1..=series.length().min(first + band.width() * S::BLOCK) {
            if phase == self.most.len() {
                (phase, whole) = (0, whole + rise);
            }
            floor = floor.min(series.found(draft, length)? * self.unit - whole - self.most[phase]);
            phase += 1;
        }
        let blocks = Blocks::new(series, &self.rest, band);
        Some(retain(tiles, |tile| blocks.upper(tile.place) - self.unit >= floor))
    }

    /// Whether a band's tiles are the first that are shorter than the period.
    pub fn straddles(&self, band: Band) -> bool {
        band.width() < self.blocks && self.blocks <= band.width() << LEVEL_STEP
    }

    /// Prunes the tiles of a band whose blocks hold a period.
    pub fn thin<'s>(
        &self,
        series: &impl Series<'s>,
        band: Band,
        tiles: &mut [Tile<usize>],
    ) -> usize {
        if band.width() < self.blocks {
            return tiles.len();
        }
        let blocks = Blocks::new(series, &self.rest, band);
        prune_by(tiles, |tile| (blocks.upper(tile) - self.unit, lower(&blocks, tile..tile + 1)))
    }

    /// The parts of `parents` that may win in a band that [`straddles`](Self::straddles). The
    /// champion is as many parts in a row as hold a period.
    pub fn split<'s>(
        &self,
        series: &impl Series<'s>,
        band: Band,
        parents: &[Tile<usize>],
    ) -> impl Iterator<Item = usize> {
        let blocks = Blocks::new(series, &self.rest, band);
        let count = self.blocks.div_ceil(band.width()) as usize;
        let parts = |count: usize| {
            parents.iter().flat_map(move |it| PARTS * it.place..=PARTS * (it.place + 1) - count)
        };
        let groups = parts(count).map(|first| (lower(&blocks, first..first + count), first));
        let (bar, first) = groups.max().unwrap_or((NO_BOUND, 0));
        parts(1).filter(move |&tile| {
            let champion = (first..first + count).contains(&tile);
            tile < blocks.count && (champion || blocks.upper(tile) - self.unit >= bar)
        })
    }
}

/// The most that a trend gives at a length up to its period. It ends with its rise in one period.
fn most_at(trend: &[i64], length: usize) -> i64 {
    let (next, later) = trend.split_at(length);
    let ends = later.iter().copied().chain(next.iter().map(|end| end + trend[trend.len() - 1]));
    ends.zip(trend).map(|(end, start)| end - start).fold(i64::MIN, i64::max)
}

/// The lower bound on the rest of some tiles that hold a period together. Which of their starts has
/// the best phase is not known, so it takes the highest.
fn lower(&Blocks { level, apart, whole, .. }: &Blocks, tiles: Range<usize>) -> i64 {
    if tiles.end > whole {
        return NO_BOUND;
    }
    level.over(tiles.start + apart..tiles.end + apart + 1).low - level.over(tiles).high
}

/// A shift at which the series is much more like itself than at most. A wrong one costs only time.
fn period<'b, S: Series<'b>>(series: &S, progress: &mut Progress) -> Result<Option<u64>> {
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
