//! Bands and tiles of equal size, over a series of values.
//!
//! At a level with blocks of w positions, band K is the lengths from Kw + 1 to (K + 1)w. Its tile I
//! is the windows that start in block I, and so end in block I + K or the next.

use super::period::Trend;
use super::pyramid::{Extremes, Pyramid};
use super::search::{Band, Champion, List, NO_BOUND, Terrain, Tile};
use crate::construct::Job;
use crate::error::Result;
use crate::pulse::Pulse;

/// Values at the positions 0 to n that start at 0, and never fall or never rise. Wanted: for each
/// length k from 1 to n, the greatest `value(a + k) - value(a)`.
pub(super) trait Series<'b>: Sync {
    type Draft;
    type Piece: Send;

    /// The positions in a block of level 0, and the lengths in a leaf.
    const BLOCK: u64;

    /// n, which is not 0.
    fn length(&self) -> u64;

    fn value(&self, position: u64) -> i64;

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

    fn evaluate(&self, leaf: usize, tiles: &mut [Tile<usize>], draft: &mut Self::Draft) -> i64;

    fn finish(&self, draft: Self::Draft, pulse: &mut Pulse) -> Result<Self::Piece>;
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
    starts: &'a [Extremes],
    ends: &'a [Extremes],
    /// The tiles below this have a window, and those below `whole` have all theirs.
    count: usize,
    whole: usize,
}

impl<'a> Blocks<'a> {
    #[inline(always)]
    pub fn new<'b, S: Series<'b>>(series: &S, pyramid: &'a Pyramid, band: Band) -> Self {
        let (starts, shift) = (pyramid.level(band.level), band.level + S::BLOCK.ilog2());
        Self {
            starts,
            ends: starts.get(band.index as usize..).unwrap_or_default(),
            count: (((series.length() - 1) >> shift) + 1).saturating_sub(band.index) as usize,
            whole: ((series.length() + 1) >> shift).saturating_sub(band.index + 1) as usize,
        }
    }

    /// The extremes where a tile's windows start, and where they end.
    #[inline(always)]
    pub fn of(&self, tile: usize) -> (Extremes, Extremes) {
        (self.starts[tile], self.ends[tile].join(self.ends[tile + 1]))
    }

    /// `lower`, unless the string's end cuts some of the tile's windows off.
    #[inline(always)]
    pub fn if_whole(&self, tile: usize, lower: i64) -> i64 {
        if tile < self.whole { lower } else { NO_BOUND }
    }
}

pub(super) struct Grid<'b, S> {
    pub series: S,
    job: Job<'b>,
    slope: Slope,
    pyramid: Pyramid<'b>,
    trend: Option<Trend<'b>>,
}

impl<'b, S: Series<'b>> Grid<'b, S> {
    pub fn new(series: S, job: Job<'b>) -> Result<Self> {
        let pyramid = Pyramid::new((series.length() / S::BLOCK + 1) as usize, job.budget)?;
        Ok(Self { series, job, slope: Slope::default(), pyramid, trend: None })
    }

    /// Searches the series as it is now.
    pub fn run(&mut self, pulse: &mut Pulse) -> Result<super::plan::Pieces<'b, S::Piece>> {
        self.trend = None;
        let (length, job) = (self.series.length(), self.job);
        super::plan::run(self, self.series.value(length) as f64 / length as f64, job, pulse)
    }
}

impl<'b, S: Series<'b>> Terrain<'b> for Grid<'b, S> {
    /// The block that the windows start in.
    type Place = usize;
    type Draft = S::Draft;
    type Piece = S::Piece;

    const REVISITS: bool = true;

    fn tilt(&mut self, slope: f64, pulse: &mut Pulse) -> Result<()> {
        let length = self.series.length();
        self.slope = Slope::near(slope, self.series.value(length), length + 2 * S::BLOCK);
        self.series.tilt(self.slope);
        self.pyramid.build(self.job, pulse, 16, |block| self.series.extremes(block))
    }

    fn find_period(&mut self, pulse: &mut Pulse) -> Result<bool> {
        self.trend = Trend::find(&self.series, self.slope, self.job, pulse)?;
        Ok(self.trend.is_some())
    }

    fn root(&self) -> (Band, usize) {
        (Band { level: self.pyramid.top(), index: 0 }, 0)
    }

    fn slope_at(&self, band: Band, tile: usize) -> f64 {
        let width = S::BLOCK << band.level;
        let (start, end) = (tile as u64 * width, (tile as u64 + 1) * width);
        let end = end.min(self.series.length());
        (self.series.value(end) - self.series.value(start)) as f64 / (end - start) as f64
    }

    #[inline(always)]
    fn leaves(&self, band: Band, _: &[Tile<usize>]) -> u64 {
        band.width()
    }

    #[inline(always)]
    fn split(
        &self,
        half: Band,
        parents: &[Tile<usize>],
        list: &mut List<usize>,
    ) -> Result<Champion> {
        let (blocks, unit) = (Blocks::new(&self.series, &self.pyramid, half), self.slope.unit());
        let mut champion = Champion::NONE;
        for parent in parents {
            for place in [2 * parent.place, 2 * parent.place + 1] {
                if place < blocks.count {
                    let (start, end) = blocks.of(place);
                    // The windows from the block's lowest start have every length of the band.
                    champion.challenge(list.len(), blocks.if_whole(place, end.low - start.low));
                    list.push(Tile { place, reach: end.high - start.low - unit })?;
                }
            }
        }
        Ok(champion)
    }

    #[inline(always)]
    fn thin(&self, band: Band, tiles: &mut [Tile<usize>], _: Option<&S::Draft>) -> usize {
        let mut kept = tiles.len();
        if let Some(trend) = &self.trend {
            kept = trend.thin(&self.series, band, tiles);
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
        pulse: &mut Pulse,
    ) -> Result<i64> {
        pulse.beat(64 * tiles.len() as u64)?;
        Ok(self.series.evaluate(leaf.index as usize, tiles, draft))
    }

    fn finish(&self, draft: S::Draft, pulse: &mut Pulse) -> Result<S::Piece> {
        self.series.finish(draft, pulse)
    }
}
