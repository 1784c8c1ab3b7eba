//! The search on runs of any lengths, for the sparse layout.
//!
//! A band is a range of numbers of 0s, and the best window for one has the most 1s with at most so
//! many 0s. A tile is a range of runs to start at, its *rows*, and the runs that its windows can
//! end with. Tiles follow the runs, so an empty stretch of the axis costs nothing.

use super::pairs::{Draft, evaluate};
use super::pyramid::{Extremes, Level, fill};
use super::search::{Band, Champion, List, NO_BOUND, Terrain, Tile, retain};
use super::sparse::{Found, Runs};
use crate::construct::Job;
use crate::error::Result;
use crate::memory::Buffer;
use crate::pulse::Pulse;
use std::ops::Range;

/// Runs in a block of the table of extremes.
const BLOCK: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Place {
    rows: (usize, usize),
    ends: (usize, usize),
}

impl Place {
    pub fn rows(self) -> Range<usize> {
        self.rows.0..self.rows.1
    }

    pub fn ends(self) -> Range<usize> {
        self.ends.0..self.ends.1
    }
}

/// The slope `rise / run`. A height is exact in 128 bits, and is then shifted to fit 62, which
/// rounds it down. So a difference of two heights is off by less than 1, either way.
#[derive(Clone, Copy, Default)]
pub(super) struct Slope {
    rise: u64,
    run: u64,
    shift: u32,
}

impl Slope {
    fn near(wanted: f64, zeros: u64, ones: u64) -> Self {
        let part = |share: f64| (share * (1u64 << 62) as f64) as u64;
        let (rise, run) = (part(wanted.min(1.0)), part((1.0 / wanted).min(1.0)));
        let whole = Self { rise, run, shift: 0 };
        // A band may reach twice as far as the string.
        let largest = whole.exact(0, ones).max(-2 * whole.exact(zeros + 1, 0));
        Self { shift: 67u32.saturating_sub(largest.leading_zeros()), ..whole }
    }

    #[inline(always)]
    pub fn exact(self, zeros: u64, ones: u64) -> i128 {
        let product = |a, b| (u128::from(a) * u128::from(b)) as i128;
        product(ones, self.run) - product(zeros, self.rise)
    }

    #[inline(always)]
    pub fn round(self, exact: i128) -> i64 {
        (exact >> self.shift) as i64
    }
}

pub(super) struct Terraces<'a, 'b> {
    pub job: Job<'b>,
    pub runs: Runs<'a>,
    pub slope: Slope,
    /// The rows that are searched: all, or those of the first period.
    rows: usize,
    /// Lows and highs: the heights at the start and at the end of each run. Then, for each power of
    /// two in turn, the extremes of so many blocks from each block on.
    lows: Buffer<'b, i64>,
    highs: Buffer<'b, i64>,
}

impl<'a, 'b> Terraces<'a, 'b> {
    /// For one run or more.
    pub fn new(runs: Runs<'a>, job: Job<'b>) -> Result<Self> {
        let blocks = runs.len().div_ceil(BLOCK) as u64;
        let size = runs.len() as u64 + blocks * u64::from(blocks.ilog2() + 1);
        let (lows, highs) = (job.budget.zeroed(size)?, job.budget.zeroed(size)?);
        Ok(Self { job, runs, slope: Slope::default(), rows: runs.len(), lows, highs })
    }

    /// The heights at the start and at the end of each run.
    #[inline(always)]
    pub fn heights(&self) -> Level<'_> {
        Level { lows: &self.lows, highs: &self.highs }
    }

    /// Whether the search has left out windows that end with the last run.
    pub fn is_periodic(&self) -> bool {
        self.rows < self.runs.len()
    }

    /// The extremes of some runs, or of the blocks around them if they would fill one.
    #[inline(always)]
    pub fn extremes(&self, runs: Range<usize>) -> Extremes {
        if runs.len() < BLOCK {
            return self.heights().over(runs);
        }
        let (first, end) = (runs.start / BLOCK, runs.end.div_ceil(BLOCK));
        let power = (end - first).ilog2() as usize;
        let row = self.runs.len() + power * self.runs.len().div_ceil(BLOCK);
        let (a, b) = (row + first, row + end - (1 << power));
        Extremes { low: self.lows[a].min(self.lows[b]), high: self.highs[a].max(self.highs[b]) }
    }

    /// Adds the tiles of `band` within `parent`, whose rows span no more 0s than the band does.
    /// Rows are cut between blocks until they lie within one, so their extremes are their own.
    fn cut(
        &self,
        band: Band,
        parent: Place,
        list: &mut List<Place>,
        champion: &mut Champion,
    ) -> Result<()> {
        let (zeros, (first, end)) = (self.runs.zeros, parent.rows);
        let (low, high) =
            (zeros[first] + band.first(), zeros[end - 1] + band.first() + band.width());
        if high - low >= 2 * band.width() {
            let unit = if end - first > BLOCK { BLOCK } else { 1 };
            let middle = first + (end - first).div_ceil(unit) / 2 * unit;
            self.cut(band, Place { rows: (first, middle), ..parent }, list, champion)?;
            return self.cut(band, Place { rows: (middle, end), ..parent }, list, champion);
        }
        let within = &zeros[parent.ends()];
        let [from, to] =
            [low, high].map(|at| parent.ends.0 + within.partition_point(|&it| it < at));
        if from < to {
            // A window that is padded with 0s up to the next run is as high as that run's start.
            let (start, next) = (self.extremes(first..end).low, zeros.len().min(to + 1));
            let ends = self.extremes(from..next);
            champion.challenge(list.len(), if to < next { ends.low - start - 1 } else { NO_BOUND });
            let place = Place { rows: parent.rows, ends: (from, to) };
            list.push(Tile { place, reach: ends.high - start })?;
        }
        Ok(())
    }
}

impl<'b> Terrain<'b> for Terraces<'_, 'b> {
    type Place = Place;
    type Draft = Draft<'b>;
    type Piece = Buffer<'b, Found>;

    const STEP: u32 = 1;
    const REVISITS: bool = false;

    fn tilt(&mut self, slope: f64, pulse: &mut Pulse) -> Result<()> {
        let (Runs { zeros, ones }, job) = (self.runs, self.job);
        self.slope = Slope::near(slope, zeros[zeros.len() - 1] - zeros[0], ones[zeros.len()]);
        let height =
            |run: usize, ones| self.slope.round(self.slope.exact(zeros[run] - zeros[0], ones));
        let (lows, low_rows) = self.lows.split_at_mut(zeros.len());
        let (highs, high_rows) = self.highs.split_at_mut(zeros.len());
        fill([lows, highs], job, pulse, 8, |run| Extremes {
            low: height(run, ones[run]),
            high: height(run, ones[run + 1]),
        })?;
        let (mut below, blocks) = (Level { lows, highs }, zeros.len().div_ceil(BLOCK));
        let rows = low_rows.chunks_mut(blocks).zip(high_rows.chunks_mut(blocks));
        for (power, (lows, highs)) in rows.enumerate() {
            let (count, half) = (blocks + 1 - (1 << power), (1 << power) / 2);
            fill([&mut lows[..count], &mut highs[..count]], job, pulse, 8, |at| match power {
                0 => below.over(at * BLOCK..zeros.len().min(at * BLOCK + BLOCK)),
                _ => below.over(at..at + 1).join(below.over(at + half..at + half + 1)),
            })?;
            below = Level { lows, highs };
        }
        Ok(())
    }

    /// Only an exact period helps here. A window that starts after the first period, and ends
    /// before the last run, occurs a period earlier too.
    fn find_period(&mut self, pulse: &mut Pulse) -> Result<bool> {
        let Runs { zeros, ones } = self.runs;
        let inner = zeros.len().saturating_sub(2);
        let step = |at: usize| (ones[at + 2] - ones[at + 1], zeros[at + 2] - zeros[at + 1]);
        // Knuth, Morris and Pratt: the longest proper prefix that each prefix ends with.
        let mut borders = self.job.budget.zeroed::<usize>(inner as u64)?;
        let mut border = 0;
        for at in 1..inner {
            while border > 0 && step(at) != step(border) {
                border = borders[border - 1];
            }
            border += usize::from(step(at) == step(border));
            borders[at] = border;
            pulse.beat(8)?;
        }
        self.rows = (1 + inner - border).next_multiple_of(BLOCK).min(zeros.len());
        Ok(self.is_periodic())
    }

    fn root(&self) -> (Band, Place) {
        let zeros = self.runs.zeros;
        let level = (zeros[zeros.len() - 1] - zeros[0] + 1).next_power_of_two().ilog2();
        (Band { level, index: 0 }, Place { rows: (0, self.rows), ends: (0, zeros.len()) })
    }

    fn slope_at(&self, _: Band, place: Place) -> f64 {
        let Runs { zeros, ones } = self.runs;
        let (first, last) = (place.rows.0.saturating_sub(BLOCK), place.rows.1.min(zeros.len() - 1));
        (ones[last] - ones[first]) as f64 / (zeros[last] - zeros[first]).max(1) as f64
    }

    #[inline(always)]
    fn leaves(&self, _: Band, tiles: &[Tile<Place>]) -> u64 {
        let sides = tiles.iter().map(|tile| tile.place.rows().len().max(tile.place.ends().len()));
        sides.max().unwrap_or(0).div_ceil(self.job.settings.tuning.leaf_runs) as u64
    }

    fn split(
        &self,
        part: Band,
        parents: &[Tile<Place>],
        floor: i64,
        list: &mut List<Place>,
    ) -> Result<()> {
        let mut champion = Champion::NONE;
        parents.iter().try_for_each(|parent| self.cut(part, parent.place, list, &mut champion))?;
        let kept = champion.prune(list, floor);
        list.truncate(kept);
        Ok(())
    }

    /// The bound at slope 0: a corner has more 1s than the one before.
    #[inline(always)]
    fn thin(&self, _: Band, tiles: &mut [Tile<Place>], draft: Option<&Draft>) -> usize {
        let (ones, most) = (self.runs.ones, draft.map_or(0, Draft::most));
        retain(tiles, |tile| ones[tile.place.ends.1] - ones[tile.place.rows.0] > most)
    }

    fn begin(&self, _: Band) -> Result<Draft<'b>> {
        Ok(Draft::new(self.job.budget))
    }

    fn evaluate(
        &self,
        leaf: Band,
        tiles: &mut [Tile<Place>],
        draft: &mut Draft<'b>,
        pulse: &mut Pulse,
    ) -> Result<i64> {
        evaluate(self, leaf, tiles, draft, pulse).map(|()| NO_BOUND)
    }

    fn finish(&self, draft: Draft<'b>, _: &mut Pulse) -> Result<Buffer<'b, Found>> {
        Ok(draft.corners)
    }
}
