//! Bands and tiles of equal size, over a series of values.
//!
//! At a level with blocks of w positions, band K is the lengths from Kw + 1 to (K + 1)w. Its tile I
//! is the windows that start in block I, and so end in block I + K or the next.

use super::period::Trend;
use super::pyramid::{Extremes, LEVEL_STEP, Level, PARTS, Pyramid};
use super::search::{Band, List, NO_BOUND, Terrain, Tile};
use crate::construct::Job;
use crate::error::Result;
use crate::sequence::bits::positions;
use crate::work::progress::Progress;
use fearless_simd::{Simd, dispatch, i64x8, prelude::*};

/// Values at the positions 0 to n that start at 0, and never fall or never rise. Wanted: for each
/// length k from 1 to n, the greatest `value(a + k) - value(a)`.
pub(super) trait Series<'b>: Sync {
    type Draft;
    type Piece: Send;

    /// The positions in a block of level 0.
    const BLOCK: u64;
    /// The level of the leaves.
    const LEAF: u32;
    /// Whether [`found`](Self::found) ever answers. On bits it would not repay its cost.
    const TELLS_FOUND: bool = false;

    /// n, which is not 0.
    fn length(&self) -> u64;

    fn value(&self, position: u64) -> i64;

    /// The value after `position`, which is below n, less the value at it.
    fn step(&self, position: u64) -> i64;

    /// How unlike the steps are in a few blocks from `a` and from `b`: 0 if they are the same.
    fn mismatch(&self, a: u64, b: u64) -> u64;

    fn tilt(&mut self, slope: Slope);

    /// The extreme heights in a block of level 0, of which there are `n / BLOCK + 1`.
    fn extremes(&self, block: usize) -> Extremes;

    /// As in [`Terrain`], like those below.
    fn thin(&self, _: Band, tiles: &mut [Tile<usize>]) -> usize {
        tiles.len()
    }

    fn begin(&self, task: Band) -> Result<Self::Draft>;

    /// The greatest difference that the draft has at one of its lengths, if it has any.
    fn found(&self, _: &Self::Draft, _length: u64) -> Option<i64> {
        None
    }

    /// `blocks` are those of level 0.
    fn evaluate(
        &self,
        leaf: usize,
        tiles: &mut [Tile<usize>],
        blocks: Level,
        draft: &mut Self::Draft,
    ) -> i64;

    fn finish(&self, draft: Self::Draft, progress: &mut Progress) -> Result<Self::Piece>;
}

/// The slope `rise / 2^shift`. Heights are scaled by `2^shift`, which makes them exact integers.
#[derive(Clone, Copy, Default)]
pub(super) struct Slope {
    pub rise: i64,
    pub shift: u32,
}

impl Slope {
    /// A slope near `wanted` for a series that ends at `last`. Both terms of a height have one sign
    /// and stay within 2^62 up to position `end`, so a difference of heights does too.
    fn near(wanted: f64, last: i64, end: u64) -> Self {
        let largest = ((wanted.abs() * end as f64) as u64).max(last.unsigned_abs() + 1);
        let shift = largest.leading_zeros().saturating_sub(2).min(40);
        let rise = ((wanted.abs() * (1u64 << shift) as f64).round() as u64).min((1 << 62) / end);
        Self { rise: rise as i64 * last.signum(), shift }
    }

    /// The height of a count of 1.
    #[inline(always)]
    pub fn unit(self) -> i64 {
        1 << self.shift
    }

    #[inline(always)]
    pub fn height(self, position: u64, value: i64) -> i64 {
        (value << self.shift) - position as i64 * self.rise
    }
}

/// The blocks that the tiles of one band start and end in.
pub(super) struct Blocks<'a> {
    pub level: Level<'a>,
    /// From a tile's start block to its first end block.
    pub apart: usize,
    /// The tiles below this have a window, and those below `whole` have all theirs.
    pub count: usize,
    pub whole: usize,
}

impl<'a> Blocks<'a> {
    #[inline(always)]
    pub fn new<'b, S: Series<'b>>(series: &S, pyramid: &'a Pyramid, band: Band) -> Self {
        let shift = band.level + S::BLOCK.ilog2();
        Self {
            level: pyramid.level(band.level),
            apart: band.index as usize,
            count: (((series.length() - 1) >> shift) + 1).saturating_sub(band.index) as usize,
            whole: ((series.length() + 1) >> shift).saturating_sub(band.index + 1) as usize,
        }
    }

    /// The greatest height that a window of a tile can have.
    #[inline(always)]
    pub fn upper(&self, tile: usize) -> i64 {
        self.level.over(tile + self.apart..tile + self.apart + 2).high - self.level.lows[tile]
    }

    /// For the tiles from `first` on, the extremes of their two end blocks less the low of their
    /// start block. `ends` are the lows or the highs, and `join` joins them.
    #[inline(always)]
    fn differences<S: Simd>(
        &self,
        simd: S,
        first: usize,
        ends: &[i64],
        join: impl Fn(i64x8<S>, i64x8<S>) -> i64x8<S>,
    ) -> i64x8<S> {
        let ends = &ends[first + self.apart..first + self.apart + PARTS + 1];
        let starts = i64x8::from_slice(simd, &self.level.lows[first..first + PARTS]);
        join(i64x8::from_slice(simd, &ends[..PARTS]), i64x8::from_slice(simd, &ends[1..])) - starts
    }

    /// [`Terrain::split`], with the parts of a parent in the lanes of a vector.
    #[inline(always)]
    fn split<S: Simd>(
        &self,
        simd: S,
        parents: &[Tile<usize>],
        (floor, unit): (i64, i64),
        list: &mut List<usize>,
    ) -> Result<()> {
        let Level { lows, highs } = self.level;
        let lanes = i64x8::from_fn(simd, |lane| lane as i64);
        let (mut lower, mut places) = (i64x8::splat(simd, floor), i64x8::splat(simd, -1));
        for first in parents.iter().map(|parent| PARTS * parent.place) {
            if first < self.count {
                // The windows from a block's lowest start have every length of the band.
                let new = self.differences(
                    simd,
                    first,
                    lows,
                    #[inline(always)]
                    |a, b| a.min(b),
                );
                let these = lanes + first as i64;
                let new =
                    these.simd_lt(self.whole as i64).select(new, i64x8::splat(simd, NO_BOUND));
                places = new.simd_gt(lower).select(these, places);
                lower = lower.max(new);
            }
        }
        let bar = lower.reduce_max();
        let champion = places[lower.simd_eq(bar).to_bitmask().trailing_zeros() as usize % PARTS];
        if let Ok(place) = usize::try_from(champion) {
            list.push(Tile { place, reach: self.upper(place) - unit })?;
        }

        for parents in parents.chunks(64 / PARTS) {
            let (mut reaches, mut alive) = ([0; 64], 0);
            for (at, parent) in parents.iter().enumerate().take(64 / PARTS) {
                let first = PARTS * parent.place;
                if first < self.count {
                    let reach = self.differences(
                        simd,
                        first,
                        highs,
                        #[inline(always)]
                        |a, b| a.max(b),
                    ) - unit;
                    reach.store_slice(&mut reaches[PARTS * at..][..PARTS]);
                    alive |= reach.simd_ge(bar).to_bitmask() << (PARTS * at);
                }
            }
            list.extend_if(
                alive.count_ones() as usize,
                positions(alive).map(|at| {
                    let place = PARTS * parents[at / PARTS].place + at % PARTS;
                    (
                        Tile { place, reach: reaches[at % 64] },
                        (place < self.count) & (place != champion as usize),
                    )
                }),
            )?;
        }
        Ok(())
    }
}

pub(super) struct Grid<'b, S> {
    pub series: S,
    job: Job<'b>,
    pub slope: Slope,
    pyramid: Pyramid<'b>,
    trend: Option<Trend<'b>>,
}

impl<'b, S: Series<'b>> Grid<'b, S> {
    pub fn new(series: S, job: Job<'b>) -> Result<Self> {
        let pyramid = Pyramid::new((series.length() / S::BLOCK + 1) as usize, job.budget)?;
        Ok(Self { series, job, slope: Slope::default(), pyramid, trend: None })
    }

    /// Searches the series as it is now.
    pub fn run(&mut self, progress: &mut Progress) -> Result<super::plan::Pieces<'b, S::Piece>> {
        self.trend = None;
        super::plan::run(self, self.mean_slope(progress)?, self.job, progress)
    }

    /// The mean slope of the windows of half the length that start at a block. From end to end it
    /// could be off by 1/n, which is more than the margin by which balanced strings are pruned.
    fn mean_slope(&self, progress: &mut Progress) -> Result<f64> {
        let (length, value) = (self.series.length(), |block| self.series.value(block * S::BLOCK));
        let half = length / S::BLOCK / 2;
        if half == 0 {
            return Ok(self.series.value(length) as f64 / length as f64);
        }
        let mut sum = 0;
        for first in (0..half).step_by(1 << 16) {
            let blocks = first..half.min(first + (1 << 16));
            sum += blocks.map(|at| i128::from(value(at + half) - value(at))).sum::<i128>();
            progress.add_work(1 << 16)?;
        }
        Ok(sum as f64 / (half as f64 * (half * S::BLOCK) as f64))
    }
}

impl<'b, S: Series<'b>> Terrain<'b> for Grid<'b, S> {
    /// The block that the windows start in.
    type Place = usize;
    type Draft = S::Draft;
    type Piece = S::Piece;

    const STEP: u32 = LEVEL_STEP;
    const REVISITS: bool = true;

    fn tilt(&mut self, slope: f64, progress: &mut Progress) -> Result<()> {
        let length = self.series.length();
        self.slope = Slope::near(slope, self.series.value(length), length + 2 * S::BLOCK);
        self.series.tilt(self.slope);
        self.pyramid.build(self.job, progress, 16, |block| self.series.extremes(block))
    }

    fn find_period(&mut self, progress: &mut Progress) -> Result<bool> {
        self.trend = Trend::find(&self.series, self.slope, self.job, progress)?;
        Ok(self.trend.is_some())
    }

    fn root(&self) -> (Band, usize) {
        (Band { level: self.pyramid.top().max(S::LEAF), index: 0 }, 0)
    }

    fn slope_at(&self, band: Band, tile: usize) -> f64 {
        let width = S::BLOCK << band.level;
        let (start, end) = (tile as u64 * width, (tile as u64 + 1) * width);
        let end = end.min(self.series.length());
        (self.series.value(end) - self.series.value(start)) as f64 / (end - start) as f64
    }

    #[inline(always)]
    fn leaves(&self, band: Band, _: &[Tile<usize>]) -> u64 {
        band.width().min(self.series.length().div_ceil(S::BLOCK)).div_ceil(1 << S::LEAF)
    }

    #[inline(always)]
    fn split(
        &self,
        part: Band,
        parents: &[Tile<usize>],
        floor: i64,
        list: &mut List<usize>,
    ) -> Result<()> {
        let (blocks, unit) = (Blocks::new(&self.series, &self.pyramid, part), self.slope.unit());
        if let Some(trend) = self.trend.as_ref().filter(|trend| trend.straddles(part)) {
            let tiles = trend.split(&self.series, part, parents);
            let tiles = tiles.map(|place| Tile { place, reach: blocks.upper(place) - unit });
            return tiles.filter(|tile| tile.reach >= floor).try_for_each(|tile| list.push(tile));
        }
        dispatch!(self.job.settings.level, simd => blocks.split(simd, parents, (floor, unit), list))
    }

    #[inline(always)]
    fn thin(&self, band: Band, tiles: &mut [Tile<usize>], draft: Option<&S::Draft>) -> usize {
        let mut kept = tiles.len();
        if let Some(trend) = &self.trend {
            kept = draft
                .and_then(|draft| trend.thin_by_found((&self.series, draft), band, tiles))
                .unwrap_or_else(|| trend.thin(&self.series, band, tiles));
        }
        if kept > self.job.settings.tuning.tied_list {
            kept = self.series.thin(band, &mut tiles[..kept]);
        }
        kept
    }

    fn begin(&self, task: Band) -> Result<S::Draft> {
        self.series.begin(task)
    }

    #[inline(always)]
    fn evaluate(
        &self,
        leaf: Band,
        tiles: &mut [Tile<usize>],
        draft: &mut S::Draft,
        progress: &mut Progress,
    ) -> Result<i64> {
        progress.add_work((32 << S::LEAF) * tiles.len() as u64)?;
        Ok(self.series.evaluate(leaf.index as usize, tiles, self.pyramid.level(0), draft))
    }

    fn finish(&self, draft: S::Draft, progress: &mut Progress) -> Result<S::Piece> {
        self.series.finish(draft, progress)
    }
}
