//! Bounds for values that repeat, exactly or with noise.
//!
//! A block that holds a period strays from its chord by the whole swing, so all such tiles look
//! alike. Write the sums as a *trend*, whose steps repeat exactly, plus a *rest*. Starts that cover a
//! period match the trend of any other window of the same length, so the rest alone decides. And a
//! window beats one already found only if its rest makes up what that has over the trend's most.

use super::bounds::{Line, Tiles};
use super::levels::Levels;
use super::period::Period;
use super::series::{BLOCK, SignedSums};
use crate::error::Result;
use crate::search::band::tile::{Band, Tile};
use crate::search::job::Job;
use crate::search::tuning::MOST_TILES_A_PERIOD;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::Simd;
use std::mem::replace;
use std::ops::Range;

/// The most phases between two reports of progress.
const CHUNK: usize = 1 << 16;

pub(super) struct Trend<'b> {
    pub rest: Levels<'b>,
    period: usize,
    /// The most that the trend gives at each length, from 1 to a block past the period.
    most: Buffer<'b, i64>,
}

impl<'b> Trend<'b> {
    /// `search` sets the greatest sum at each length of a series.
    #[inline(never)]
    pub fn new(
        (series, period): (SignedSums, Period),
        job: Job<'b>,
        progress: &mut Progress,
        search: impl FnOnce(SignedSums, &mut [i64], &mut Progress) -> Result<()>,
    ) -> Result<Self> {
        let mut trend = one_period(series, period, job, progress)?;
        let (period, rise) = (period.length, trend[period.length]);
        trend.reserve((period + BLOCK) as u64)?;
        (1..=period + BLOCK).try_for_each(|phase| trend.push(trend[phase] + rise))?;
        let mut most = job.budget.zeroed((period + BLOCK) as u64)?;
        search(SignedSums { sums: &trend, sign: 1, ..series }, &mut most, progress)?;

        let subtract = |first: usize, sums: &mut [i64]| {
            let (mut phase, mut whole) = (first % period, (first / period) as i64 * rise);
            let mut left = sums;
            while let Some(sums) =
                left.split_off_mut(..left.len().min(period - phase)).filter(|it| !it.is_empty())
            {
                sums.iter_mut().zip(&trend[phase..]).for_each(|(sum, trend)| *sum -= whole + trend);
                (phase, whole) = (0, whole + rise);
            }
        };
        Ok(Self { rest: Levels::new(series, Some(&subtract), job, progress)?, period, most })
    }

    /// How many tiles in a row hold a period, if those are few enough to be worth bounding.
    #[inline(always)]
    pub fn tiles_needed(&self, band: Band) -> Option<usize> {
        let count = ((self.period - 1) >> (band.level + BLOCK.ilog2())) + 1;
        (count <= MOST_TILES_A_PERIOD).then_some(count)
    }

    /// The most that the trend gives at the lengths of a band of level 0.
    #[inline(always)]
    pub fn most(&self, band: usize) -> [i64; BLOCK] {
        let (repeats, phase) = (BLOCK * band / self.period, BLOCK * band % self.period);
        let (whole, most) =
            (repeats as i64 * self.most[self.period - 1], &self.most[phase..][..BLOCK]);
        std::array::from_fn(|lane| whole + most[lane])
    }
}

/// Some `count` tiles in a row whose rest is high throughout, and its lower bound. They grow from
/// the best part of `parents`, always to the higher side.
#[inline(always)]
pub(super) fn champions<S: Simd>(
    simd: S,
    rest: &Tiles,
    parents: &[Tile<usize>],
    count: usize,
) -> (Range<usize>, Line) {
    let limit = rest.whole.saturating_sub(1);
    let Some(tile) = rest.champion(simd, parents, limit).filter(|_| count <= limit) else {
        return (0..0, Line::NONE);
    };
    let (mut tiles, mut all) = (tile..tile, Line(i64::MAX, i64::MAX));
    let (mut left, mut right) = (rest.lowest(tile.wrapping_sub(1)), rest.lowest(tile));
    while tiles.len() < count {
        let taken = if left.height() > right.height() {
            tiles.start -= 1;
            replace(&mut left, rest.lowest(tiles.start.wrapping_sub(1)))
        } else {
            tiles.end += 1;
            replace(&mut right, rest.lowest(tiles.end))
        };
        all = Line(all.0.min(taken.0), all.1.min(taken.1));
    }
    (tiles, all)
}

/// The trend's sums from the start of a period up to each phase, and to its end.
fn one_period<'b>(
    series: SignedSums,
    Period { length: period, exact }: Period,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Buffer<'b, i64>> {
    let (mut trend, repeats) = (job.budget.zeroed(period as u64 + 1)?, series.length() / period);
    let step = |at: usize| series.sign * (series.sums[at + 1] - series.sums[at]);
    if exact {
        // A mean would spread each glitch over all periods, which would then no longer tie.
        for phase in 0..period {
            let [a, b, c] = [1, repeats / 2, repeats - 2].map(|it| step(it * period + phase));
            trend[phase + 1] = trend[phase] + a.clamp(b.min(c), b.max(c));
            progress.add_work(4)?;
        }
        return Ok(trend);
    }

    for start in (0..repeats).map(|repeat| repeat * period) {
        for (chunk, first) in trend[1..].chunks_mut(CHUNK).zip((start..).step_by(CHUNK)) {
            let steps = series.sums[first..].windows(2).map(|pair| pair[1] - pair[0]);
            chunk.iter_mut().zip(steps).for_each(|(sum, step)| *sum += step);
            progress.add_work(chunk.len() as u64)?;
        }
    }
    let (mut sum, repeats) = (repeats as i64 / 2, repeats as i64);
    for phase in &mut trend[1..] {
        sum += series.sign * *phase;
        *phase = sum.div_euclid(repeats);
        progress.add_work(4)?;
    }
    Ok(trend)
}
