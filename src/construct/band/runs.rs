//! The search on runs of any lengths, for the sparse layout.
//!
//! A band is a range of numbers of 0s, and the best window for one has the most 1s with at most so
//! many 0s. A tile is a range of runs to start at, its *rows*, and the runs that its windows can
//! end with. Tiles follow the runs, so an empty stretch of the axis costs nothing.

use super::pairs;
use super::pyramid::{Extremes, Level, fill};
use super::search::{Band, Champion, List, NO_BOUND, Terrain, Tile, retain};
use super::sieve::Sieve;
use super::sparse::{Found, Runs};
use crate::construct::Job;
use crate::error::Result;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::dispatch;
use std::ops::Range;

/// Runs in a block of the table of extremes.
pub(super) const BLOCK: usize = 8;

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

    /// The height of a count of 1, rounded down.
    #[inline(always)]
    pub fn unit(self) -> i64 {
        self.round(self.run.into())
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
    pub fn new(runs: Runs<'a>, job: Job<'b>, progress: &mut Progress) -> Result<Self> {
        // A window that starts after the first period, and ends before the last run, occurs a period
        // earlier too.
        let rows = (1 + runs.period(job.budget, progress)?).next_multiple_of(BLOCK).min(runs.len());
        let blocks = runs.len().div_ceil(BLOCK) as u64;
        let size = runs.len() as u64 + blocks * u64::from(blocks.ilog2() + 1);
        let (lows, highs) = (job.budget.zeroed(size)?, job.budget.zeroed(size)?);
        Ok(Self { job, runs, slope: Slope::default(), rows, lows, highs })
    }

    /// The heights at the start and at the end of each run.
    #[inline(always)]
    pub fn heights(&self) -> Level<'_> {
        Level { lows: &self.lows, highs: &self.highs }
    }

    /// The extremes of each block.
    #[inline(always)]
    pub fn blocks(&self) -> Level<'_> {
        Level { lows: &self.lows[self.runs.len()..], highs: &self.highs[self.runs.len()..] }
    }

    /// Whether the search has left out windows that end with the last run.
    pub fn is_periodic(&self) -> bool {
        self.rows < self.runs.len()
    }

    /// The extremes of some runs, or of the blocks around them if they would fill one.
    #[inline(always)]
    fn extremes(&self, runs: Range<usize>) -> Extremes {
        if runs.len() < BLOCK {
            return self.heights().over(runs);
        }
        let (first, end) = (runs.start / BLOCK, runs.end.div_ceil(BLOCK));
        let power = (end - first).ilog2() as usize;
        let row = self.runs.len() + power * self.runs.len().div_ceil(BLOCK);
        let (a, b) = (row + first, row + end - (1 << power));
        Extremes { low: self.lows[a].min(self.lows[b]), high: self.highs[a].max(self.highs[b]) }
    }

    /// Adds the parts of a tile whose rows span about `width` 0s, and fewer than twice that. Rows are cut
    /// between blocks until they lie within one, so their extremes are their own.
    fn cut(&self, place: Place, width: u64, list: &mut List<Place>) -> Result<()> {
        let (zeros, (first, end)) = (self.runs.zeros, place.rows);
        let half = (end - first).div_ceil(BLOCK) / 2 * BLOCK;
        let middle = first + if half > 0 { half } else { (end - first) / 2 };
        let wide = zeros[end - 1] - zeros[first] >= width + width / 2;
        let middle = std::hint::select_unpredictable(wide, middle, end);
        let [left, right] = [(first, middle), (middle, end)].map(|rows| Place { rows, ..place });
        // Most parts are narrow enough, or will be after the next cut.
        let spans = [zeros[middle - 1] - zeros[first], zeros[end - 1] - zeros[middle.min(end - 1)]];
        if spans[0].max(spans[1]) >= 2 * width {
            self.cut(left, width, list)?;
            return self.cut(right, width, list);
        }
        let tiles =
            [(left, true), (right, wide)].map(|(place, real)| (Tile { place, reach: 0 }, real));
        list.extend_if(2, tiles.into_iter())
    }

    /// Narrows the tiles' ends to those of `band`: exactly if they are few, and else to blocks.
    fn find_ends(&self, band: Band, tiles: &mut [Tile<Place>]) {
        let zeros = self.runs.zeros;
        let advance = |end: &mut usize, step: usize, sought: u64| {
            let passed = zeros[(*end + step).min(zeros.len()) - 1] < sought;
            *end = std::hint::select_unpredictable(passed, *end + step, *end);
        };
        // Binary searches side by side and of one length, so that none waits for another.
        for tiles in tiles.chunks_mut(4) {
            let (mut ends, mut sought, mut lengths) = ([0; 8], [0; 8], 0);
            for (at, Tile { place, .. }) in tiles.iter().enumerate().take(4) {
                sought[2 * at] = zeros[place.rows.0] + band.first();
                sought[2 * at + 1] = zeros[place.rows.1 - 1] + band.first() + band.width();
                ends[2 * at..][..2].fill(place.ends.0 / BLOCK * BLOCK);
                lengths |= place.ends.1 - ends[2 * at];
            }
            for step in (BLOCK.ilog2()..usize::BITS - lengths.leading_zeros()).rev() {
                ends.iter_mut().zip(sought).for_each(|(end, it)| advance(end, 1 << step, it));
            }
            for (at, Tile { place, .. }) in tiles.iter_mut().enumerate().take(4) {
                let (mut from, mut to) = (ends[2 * at], ends[2 * at + 1]);
                if to > from + BLOCK {
                    to += BLOCK - 1;
                } else {
                    for step in (0..BLOCK.ilog2()).rev() {
                        advance(&mut from, 1 << step, sought[2 * at]);
                        advance(&mut to, 1 << step, sought[2 * at + 1]);
                    }
                }
                place.ends = (from.min(zeros.len()), to.min(zeros.len()));
            }
        }
    }
}

impl<'b> Terrain<'b> for Terraces<'_, 'b> {
    type Place = Place;
    type Draft = Sieve<'b>;
    type Piece = Buffer<'b, Found>;

    const STEP: u32 = 1;
    const REVISITS: bool = false;

    fn tilt(&mut self, slope: f64, progress: &mut Progress) -> Result<()> {
        let (Runs { zeros, ones }, job) = (self.runs, self.job);
        self.slope = Slope::near(slope, zeros[zeros.len() - 1] - zeros[0], ones[zeros.len()]);
        let height =
            |run: usize, ones| self.slope.round(self.slope.exact(zeros[run] - zeros[0], ones));
        let (lows, low_rows) = self.lows.split_at_mut(zeros.len());
        let (highs, high_rows) = self.highs.split_at_mut(zeros.len());
        fill([lows, highs], job, progress, 8, |run| Extremes {
            low: height(run, ones[run]),
            high: height(run, ones[run + 1]),
        })?;
        let (mut below, blocks) = (Level { lows, highs }, zeros.len().div_ceil(BLOCK));
        let rows = low_rows.chunks_mut(blocks).zip(high_rows.chunks_mut(blocks));
        for (power, (lows, highs)) in rows.enumerate() {
            let (count, half) = (blocks + 1 - (1 << power), (1 << power) / 2);
            fill([&mut lows[..count], &mut highs[..count]], job, progress, 8, |at| match power {
                0 => below.over(at * BLOCK..zeros.len().min(at * BLOCK + BLOCK)),
                _ => below.over(at..at + 1).join(below.over(at + half..at + half + 1)),
            })?;
            below = Level { lows, highs };
        }
        Ok(())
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
    fn leaves(&self, band: Band, tiles: &[Tile<Place>]) -> u64 {
        let sides = tiles.iter().map(|tile| tile.place.rows().len().max(tile.place.ends().len()));
        sides
            .max()
            .unwrap_or(0)
            .div_ceil(self.job.settings.tuning.leaf_runs)
            .min(band.width().try_into().unwrap_or(usize::MAX)) as u64
    }

    fn split(
        &self,
        part: Band,
        parents: &[Tile<Place>],
        floor: i64,
        list: &mut List<Place>,
    ) -> Result<()> {
        parents.iter().try_for_each(|parent| self.cut(parent.place, part.width(), list))?;
        self.find_ends(part, list);
        let (mut champion, unit) = (Champion::NONE, self.slope.unit());
        for (at, Tile { place, reach }) in list.iter_mut().enumerate() {
            // A window that is padded with 0s up to the next run is as high as that run's start.
            let ((from, to), start) = (place.ends, self.extremes(place.rows()).low);
            let next = self.runs.len().min(to + 1);
            let ends = self.extremes(from.min(next - 1)..next);
            champion.challenge(at, if to < next { ends.low - start - 1 } else { NO_BOUND });
            *reach = ends.high - start - unit;
        }
        let kept = champion.prune(list, floor);
        list.truncate(kept);
        Ok(())
    }

    /// Drops tiles without ends. And the bound at slope 0: a corner has more 1s than the last.
    #[inline(always)]
    fn thin(&self, _: Band, tiles: &mut [Tile<Place>], draft: Option<&Sieve>) -> usize {
        let (ones, most) = (self.runs.ones, draft.map_or(0, Sieve::most));
        retain(tiles, |tile| {
            let Place { rows, ends } = tile.place;
            (ends.0 < ends.1) & (ones[ends.1] - ones[rows.0] > most)
        })
    }

    fn begin(&self, _: Band) -> Result<Sieve<'b>> {
        Ok(Sieve::new(self.slope, self.job.budget))
    }

    fn evaluate(
        &self,
        leaf: Band,
        tiles: &mut [Tile<Place>],
        draft: &mut Sieve<'b>,
        progress: &mut Progress,
    ) -> Result<i64> {
        draft.open(leaf);
        dispatch!(self.job.settings.level, simd => pairs::visit(simd, self, (leaf, tiles), draft, progress))?;
        draft.close().map(|()| NO_BOUND)
    }

    fn finish(&self, draft: Sieve<'b>, _: &mut Progress) -> Result<Buffer<'b, Found>> {
        Ok(draft.corners)
    }
}
