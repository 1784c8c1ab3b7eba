//! Prefix sums as a search space.

use super::blocks::Blocks;
use super::prefix::Leaves;
use super::slope::ScaledSlope;
use super::trend::Trend;
use crate::error::Result;
use crate::search::band::plan::{self, TaskResults};
use crate::search::band::pyramid::{LOG_PARTS, Pyramid};
use crate::search::band::space::{SearchSpace, Sloped};
use crate::search::band::tile::{Band, List, Tile};
use crate::search::job::Job;
use crate::work::progress::Progress;
use fearless_simd::dispatch;

pub(crate) struct Grid<'b, S> {
    pub sums: S,
    job: Job<'b>,
    pub slope: ScaledSlope,
    pyramid: Pyramid<'b>,
    trend: Option<Trend<'b>>,
}

impl<'b, S: Leaves<'b>> Grid<'b, S> {
    pub fn new(sums: S, job: Job<'b>) -> Result<Self> {
        let pyramid = Pyramid::new((sums.length() / S::BLOCK + 1) as usize, job.budget)?;
        Ok(Self { sums, job, slope: ScaledSlope::default(), pyramid, trend: None })
    }

    #[inline(never)]
    pub fn run(&mut self, progress: &mut Progress) -> Result<TaskResults<'b, S::TaskResult>> {
        let (slope, job) = (self.mean_slope(progress)?, self.job);
        plan::run(self, slope, job, progress)
    }

    /// The mean slope of the windows of half the length that start at a block. From end to end it
    /// could be off by 1/n, which is more than the margin by which balanced strings are pruned.
    fn mean_slope(&self, progress: &mut Progress) -> Result<f64> {
        let (length, value) = (self.sums.length(), |block| self.sums.value(block * S::BLOCK));
        let half = length / S::BLOCK / 2;
        if half == 0 {
            return Ok(self.sums.value(length) as f64 / length as f64);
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

impl<'b, S: Leaves<'b>> SearchSpace<'b> for Grid<'b, S> {
    /// The block that the windows start in.
    type Place = usize;
    type TaskState = S::TaskState;
    type TaskResult = S::TaskResult;

    const LOG_PARTS: u32 = LOG_PARTS;
    const REVISITS: bool = true;

    fn root(&self) -> (Band, usize) {
        (Band { level: self.pyramid.top().max(S::LEAF), index: 0 }, 0)
    }

    #[inline(always)]
    fn ends_within(&self, part: Band) -> bool {
        // Past the end of the sums a band has no tiles anyway.
        let longest = self.sums.longest();
        longest < self.sums.length() && longest <= (part.first() + part.width()) * S::BLOCK
    }

    #[inline(always)]
    fn leaves(&self, band: Band, _: &[Tile<usize>]) -> u64 {
        let (length, longest) = (self.sums.length(), self.sums.longest());
        // However few lengths are wanted, the tiles of a long input must be cut down to a leaf's.
        let cut = band.level > S::LEAF && length > S::BLOCK << S::LEAF;
        band.width().min(longest.div_ceil(S::BLOCK)).div_ceil(1 << S::LEAF).max(1 + u64::from(cut))
    }

    #[inline(always)]
    fn split(
        &self,
        part: Band,
        parents: &[Tile<usize>],
        floor: i64,
        list: &mut List<usize>,
    ) -> Result<()> {
        let (blocks, unit) = (Blocks::new(&self.sums, &self.pyramid, part), self.slope.unit());
        if let Some(trend) = self.trend.as_ref().filter(|trend| trend.straddles(part)) {
            let tiles = trend.split(&self.sums, part, parents);
            let tiles = tiles.map(|place| Tile { place, reach: blocks.upper(place) - unit });
            return tiles.filter(|tile| tile.reach >= floor).try_for_each(|tile| list.push(tile));
        }
        dispatch!(self.job.level, simd => blocks.split(simd, parents, (floor, unit), list))
    }

    #[inline(always)]
    fn prune_further(
        &self,
        band: Band,
        tiles: &mut [Tile<usize>],
        _: Option<&S::TaskState>,
    ) -> usize {
        let mut kept = tiles.len();
        if let Some(trend) = &self.trend {
            kept = trend.prune(&self.sums, band, tiles);
        }
        if kept > self.job.tuning.tied_list {
            kept = self.sums.prune_further(band, &mut tiles[..kept]);
        }
        kept
    }

    fn begin(&self, task: Band) -> Result<S::TaskState> {
        self.sums.begin(task)
    }

    fn first_floors(&self, state: &S::TaskState) -> Option<(u32, impl Iterator<Item = i64>)> {
        Some((S::LEAF, self.sums.first_floors(state)?))
    }

    #[inline(always)]
    fn evaluate(
        &self,
        leaf: Band,
        tiles: &mut [Tile<usize>],
        state: &mut S::TaskState,
        progress: &mut Progress,
    ) -> Result<i64> {
        let (floor, work) =
            self.sums.evaluate(leaf.index as usize, tiles, self.pyramid.level(0), state);
        progress.add_work(work).map(|()| floor)
    }

    fn finish(&self, state: S::TaskState, progress: &mut Progress) -> Result<S::TaskResult> {
        self.sums.finish(state, progress)
    }
}

impl<'b, S: Leaves<'b>> Sloped<'b> for Grid<'b, S> {
    #[inline(never)]
    fn set_slope(&mut self, slope: f64, progress: &mut Progress) -> Result<()> {
        let length = self.sums.length();
        self.slope = ScaledSlope::near(slope, self.sums.span(), length + 2 * S::BLOCK);
        self.sums.set_slope(self.slope);
        self.pyramid.build(self.job, progress, 16, |block| self.sums.extremes(block))
    }

    fn find_period(&mut self, progress: &mut Progress) -> Result<bool> {
        self.trend = Trend::find(&self.sums, self.slope, self.job, progress)?;
        Ok(self.trend.is_some())
    }

    fn slope_at(&self, band: Band, tile: usize) -> f64 {
        let width = S::BLOCK << band.level;
        let (start, end) = (tile as u64 * width, (tile as u64 + 1) * width);
        let end = end.min(self.sums.length());
        (self.sums.value(end) - self.sums.value(start)) as f64 / (end - start) as f64
    }
}
