//! Bounds for values that repeat, exactly or with noise.
//!
//! A block that holds a period strays from its chord by the whole swing, so all such tiles look
//! alike. Write the sums as a *trend*, whose steps repeat exactly, plus a *rest*. Starts that cover a
//! period match the trend of any other window of the same length, so the rest alone decides. And a
//! window beats one already found only if its rest makes up what that has over the trend's most.

use super::bounds::{Line, Tiles};
use super::levels::Levels;
use crate::error::Result;
use crate::search::band::tile::{Band, Tile};
use crate::search::job::Job;
use crate::search::periodic::{Period, one_period};
use crate::search::signed::{BLOCK, SignedSums};
use crate::search::tuning::MOST_TILES_A_PERIOD;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::Simd;
use std::mem::replace;
use std::ops::Range;

pub(super) struct ChordTrend<'b> {
    pub rest: Levels<'b>,
    period: usize,
    /// The most that the trend gives at each length, from 1 to a block past the period.
    most: Buffer<'b, i64>,
}

impl<'b> ChordTrend<'b> {
    /// `search` sets the greatest sum at each length of a series.
    #[inline(never)]
    pub fn new(
        (series, period): (SignedSums, Period),
        job: Job<'b>,
        progress: &mut Progress,
        search: impl FnOnce(SignedSums, &mut [i64], &mut Progress) -> Result<()>,
    ) -> Result<Self> {
        let mut trend =
            one_period(series.length(), |at| series.value(at), period, job.budget, progress)?;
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
