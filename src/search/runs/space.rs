//! Runs as a search space.

use super::heights::{BLOCK, Heights, RunRanges};
use super::pairs;
use super::sieve::Sieve;
use crate::error::Result;
use crate::search::band::plan::{self, TaskResults};
use crate::search::band::space::{SearchSpace, Sloped};
use crate::search::band::tile::{Band, Champion, List, NO_BOUND, Tile, retain};
use crate::search::job::{Job, Wanted};
use crate::search::windows::{Runs, Window};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::dispatch;

pub(crate) struct RunSearch<'a, 'b> {
    job: Job<'b>,
    runs: Runs<'a>,
    wanted: Wanted<'a, Window>,
    /// The rows that are searched: all, or those of the first period.
    rows: usize,
    heights: Heights<'a, 'b>,
}

impl<'a, 'b> RunSearch<'a, 'b> {
    /// For one run or more. A floor is a staircase.
    pub fn new(
        runs: Runs<'a>,
        wanted: Wanted<'a, Window>,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Self> {
        // A window that starts after the first period, and ends before the last run, occurs a period
        // earlier too.
        let rows = (1 + runs.period(job.budget, progress)?).next_multiple_of(BLOCK).min(runs.len());
        Ok(Self { job, runs, wanted, rows, heights: Heights::new(runs, job.budget)? })
    }

    /// The wanted corners in order of their 0s, among a few windows that are none.
    pub fn run(&mut self, progress: &mut Progress) -> Result<TaskResults<'b, Buffer<'b, Window>>> {
        let whole = self.runs.window(0, self.runs.len() - 1);
        plan::run(self, whole.count as f64 / whole.others.max(1) as f64, self.job, progress)
    }

    /// Whether the search has left out windows that end with the last run.
    pub fn is_periodic(&self) -> bool {
        self.rows < self.runs.len()
    }

    /// Adds the parts of a tile whose rows span about `width` 0s, and fewer than twice that. Rows are cut
    /// between blocks until they lie within one, so their extremes are their own.
    fn cut(&self, place: RunRanges, width: u64, list: &mut List<RunRanges>) -> Result<()> {
        let (zeros, (first, end)) = (self.runs.zeros, place.rows);
        let half = (end - first).div_ceil(BLOCK) / 2 * BLOCK;
        let middle = first + if half > 0 { half } else { (end - first) / 2 };
        let wide = zeros[end - 1] - zeros[first] >= width + width / 2;
        let middle = std::hint::select_unpredictable(wide, middle, end);
        let [left, right] =
            [(first, middle), (middle, end)].map(|rows| RunRanges { rows, ..place });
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
    fn find_ends(&self, band: Band, tiles: &mut [Tile<RunRanges>]) {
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

impl<'b> SearchSpace<'b> for RunSearch<'_, 'b> {
    type Place = RunRanges;
    type TaskState = Sieve<'b>;
    type TaskResult = Buffer<'b, Window>;

    const LOG_PARTS: u32 = 1;
    const REVISITS: bool = false;

    fn root(&self) -> (Band, RunRanges) {
        let zeros = self.runs.zeros;
        let level = (zeros[zeros.len() - 1] - zeros[0] + 1).next_power_of_two().ilog2();
        (Band { level, index: 0 }, RunRanges { rows: (0, self.rows), ends: (0, zeros.len()) })
    }

    #[inline(always)]
    fn ends_within(&self, part: Band) -> bool {
        self.wanted.longest < part.first() + part.width()
    }

    #[inline(always)]
    fn leaves(&self, band: Band, tiles: &[Tile<RunRanges>]) -> u64 {
        let sides = tiles.iter().map(|tile| tile.place.rows().len().max(tile.place.ends().len()));
        sides
            .max()
            .unwrap_or(0)
            .div_ceil(self.job.tuning.leaf_runs)
            .min(band.width().try_into().unwrap_or(usize::MAX)) as u64
    }

    fn split(
        &self,
        part: Band,
        parents: &[Tile<RunRanges>],
        floor: i64,
        list: &mut List<RunRanges>,
    ) -> Result<()> {
        parents.iter().try_for_each(|parent| self.cut(parent.place, part.width(), list))?;
        self.find_ends(part, list);
        let (mut champion, unit) = (Champion::NONE, self.heights.slope.unit());
        for (at, Tile { place, reach }) in list.iter_mut().enumerate() {
            // A window that is padded with 0s up to the next run is as high as that run's start.
            let ((from, to), start) = (place.ends, self.heights.extremes(place.rows()).low);
            let next = self.runs.len().min(to + 1);
            let ends = self.heights.extremes(from.min(next - 1)..next);
            champion.challenge(at, if to < next { ends.low - start - 1 } else { NO_BOUND });
            *reach = ends.high - start - unit;
        }
        let kept = champion.prune(list, floor);
        list.truncate(kept);
        Ok(())
    }

    /// Drops tiles without ends. And the bound at slope 0: a corner has more 1s than the last.
    #[inline(always)]
    fn prune_further(
        &self,
        _: Band,
        tiles: &mut [Tile<RunRanges>],
        state: Option<&Sieve>,
    ) -> usize {
        let (ones, most) = (self.runs.ones, state.map_or(0, Sieve::most));
        retain(tiles, |tile| {
            let RunRanges { rows, ends } = tile.place;
            (ends.0 < ends.1) & (ones[ends.1] - ones[rows.0] > most)
        })
    }

    fn begin(&self, _: Band) -> Result<Sieve<'b>> {
        Ok(Sieve::new(self.heights.slope, self.job.budget))
    }

    fn evaluate(
        &self,
        leaf: Band,
        tiles: &mut [Tile<RunRanges>],
        state: &mut Sieve<'b>,
        progress: &mut Progress,
    ) -> Result<i64> {
        state.open(leaf, self.wanted.floor);
        dispatch!(self.job.level, simd => pairs::visit(simd, &self.heights, (leaf, tiles), state, progress))?;
        state.close().map(|()| NO_BOUND)
    }

    fn finish(&self, state: Sieve<'b>, _: &mut Progress) -> Result<Buffer<'b, Window>> {
        Ok(state.corners)
    }
}

impl<'b> Sloped<'b> for RunSearch<'_, 'b> {
    fn set_slope(&mut self, slope: f64, progress: &mut Progress) -> Result<()> {
        self.heights.set_slope(slope, self.job, progress)
    }

    fn slope_at(&self, _: Band, place: RunRanges) -> f64 {
        let Runs { zeros, ones } = self.runs;
        let (first, last) = (place.rows.0.saturating_sub(BLOCK), place.rows.1.min(zeros.len() - 1));
        (ones[last] - ones[first]) as f64 / (zeros[last] - zeros[first]).max(1) as f64
    }
}
