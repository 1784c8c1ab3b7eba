//! The sweep for runs, or gaps, that are equal but for a few, such as the packets of a voice call.
//!
//! Call the bit whose runs are mostly equal the *even* one. A **segment** is some runs in a row between
//! which its count rises by the usual step. Take the windows from one segment to another. Those that
//! span the same number of runs have the same count of the even bit, so only the other bit's count
//! decides among them, and a sweep finds its extreme.

use super::tasks::tile_slope;
use super::tile::{SweptTile, Workspace};
use crate::error::Result;
use crate::search::best_sums::BestSums;
use crate::search::corner_list::CornerList;
use crate::search::job::Job;
use crate::search::numbers::{median, scattered};
use crate::search::tuning::USUAL_SAMPLES;
use crate::search::weights::SIFTED_WINDOW;
use crate::search::windows::{Runs, Window, is_beaten};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use std::ops::Range;

/// Runs that fall into few segments.
#[derive(Clone, Copy)]
pub(crate) struct Segments<'a> {
    runs: Runs<'a>,
    even_bit: bool,
    /// The usual length of a run of the even bit.
    step: i64,
    pub count: u64,
}

/// The count of one bit before each run, and before the end of each.
fn counts(runs: Runs<'_>, bit: bool) -> [&[i64]; 2] {
    let both = if bit { [&runs.ones[..runs.len()], &runs.ones[1..]] } else { [runs.zeros; 2] };
    both.map(bytemuck::cast_slice)
}

impl<'a> Segments<'a> {
    /// Those of the bit that gives fewer, if they have at least `least_runs` runs each on average.
    pub fn fewest(runs: Runs<'a>, least_runs: u64) -> Option<Self> {
        let most = runs.len() / least_runs as usize;
        let of = |even_bit| {
            let [before, _] = counts(runs, even_bit);
            let step_at = |at: usize| before[at + 1] - before[at];
            let step = median::<USUAL_SAMPLES>(std::array::from_fn(|at| {
                step_at(scattered(at, runs.len() - 1))
            }));
            let odd = (0..runs.len() - 1).filter(|&at| step_at(at) != step).take(most).count();
            (odd < most).then_some(Self { runs, even_bit, step, count: odd as u64 + 1 })
        };
        let bits = [false, true].into_iter().filter(|_| runs.len() >= 2);
        bits.filter_map(of).min_by_key(|it| it.count)
    }

    /// The corners with at most `most_others` 0s, in order, and perhaps some windows beyond them.
    #[inline(never)]
    pub fn search<'b>(
        self,
        most_others: u64,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, Window>> {
        let size = job.tuning.sweep_tile.min(self.runs.len());
        let (even, swept) = (counts(self.runs, self.even_bit), counts(self.runs, !self.even_bit));
        let [firsts, lasts] = even.map(|counts| self.cut(counts, size, job, progress));
        let (firsts, lasts) = (&firsts?[..], &lasts?[..]);
        let slope = tile_slope(swept[0], size);
        let sweep = SegmentSweep { segments: self, even, swept, firsts, lasts, size, slope };

        let end = self.runs.most_apart(most_others) + 1;
        let mut results = job.budget.empty();
        results.extend((0..end.div_ceil(size)).map(|_| None))?;
        let job = Job { work_limit: None, ..job };
        job.run_tasks(results.iter_mut().enumerate(), progress, |(at, result), progress| {
            *result = Some(sweep.band(at * size..end.min((at + 1) * size), job, progress)?);
            Ok(())
        })?;
        CornerList::join(&mut results, job.budget, progress)
    }

    /// The segments of some counts of the even bit, none longer than `size`.
    fn cut<'b>(
        self,
        counts: &[i64],
        size: usize,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, Range<usize>>> {
        let (mut segments, mut first) = (job.budget.empty(), 0);
        for steady in counts.chunk_by(|a, b| b - a == self.step).flat_map(|it| it.chunks(size)) {
            segments.push(first..first + steady.len())?;
            first += steady.len();
            progress.add_work(4 + steady.len() as u64)?;
        }
        Ok(segments)
    }
}

/// What the tasks share. The *distance* of a window is the number of its last run less that of its first.
struct SegmentSweep<'a> {
    segments: Segments<'a>,
    /// The [`counts`] of the even bit and of the other.
    even: [&'a [i64]; 2],
    swept: [&'a [i64]; 2],
    /// The segments of the runs that windows start with, and of those that they end with.
    firsts: &'a [Range<usize>],
    lasts: &'a [Range<usize>],
    size: usize,
    slope: i64,
}

/// The windows from one segment to another.
struct SegmentPair {
    /// Their count of the even bit, less the usual step for each run of their distance.
    excess: i128,
    firsts: Range<usize>,
    lasts: Range<usize>,
}

/// The best windows with one excess, at each distance of a band.
struct Row<'b> {
    band: Range<usize>,
    /// The count of the swept bit, negated if fewer are better, or `i64::MIN` where there is no window.
    best: BestSums<'b>,
    /// All distances that have a window lie within these.
    filled: Range<usize>,
}

impl Row<'_> {
    const EMPTY: Range<usize> = Range { start: usize::MAX, end: 0 };

    /// Takes in the sums of a tile. `window` gives the distance of a lane, and the first run for a row.
    fn raise(
        &mut self,
        found: &BestSums,
        lanes: usize,
        window: impl Fn(usize, u64) -> (usize, u64),
    ) {
        for (lane, &sum) in found.sums[..lanes].iter().enumerate() {
            let (distance, run) = window(lane, found.starts.get(lane).map_or(0, |&row| row));
            if sum > self.best.sums[distance - self.band.start] {
                self.best.set(distance - self.band.start + 1, sum, run);
            }
        }
        let [a, b] = [0, lanes - 1].map(|lane| window(lane, 0).0);
        self.filled = self.filled.start.min(a).min(b)..self.filled.end.max(a.max(b) + 1);
    }
}

impl SegmentSweep<'_> {
    /// The corners among the windows at some distances.
    fn band<'b>(
        &self,
        band: Range<usize>,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, Window>> {
        let pairs = self.pairs(&band, job, progress)?;
        let mut space = Workspace::new(self.size, self.size, self.slope, job)?;
        let mut row = Row { best: BestSums::new(band.len(), job)?, band, filled: Row::EMPTY };
        row.best.sums.fill(i64::MIN);
        let mut corners = CornerList::new(0, job.budget)?;
        for same in pairs.chunk_by(|a, b| a.excess == b.excess) {
            same.iter().try_for_each(|pair| self.sweep(pair, &mut space, &mut row, progress))?;
            self.sift(&mut row, same[0].excess, &mut corners, progress)?;
        }
        corners.finish(progress)
    }

    /// The pairs that have windows in a band. The best excess comes first, as it beats most others.
    fn pairs<'b>(
        &self,
        band: &Range<usize>,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, SegmentPair>> {
        let Segments { step, even_bit, .. } = self.segments;
        let excess = |counts: &[i64], at: usize| i128::from(counts[at]) - step as i128 * at as i128;
        let mut pairs = job.budget.empty();
        for firsts in self.firsts {
            let from = self.lasts.partition_point(|it| it.end <= firsts.start + band.start);
            let to = self.lasts.partition_point(|it| it.start + 1 < firsts.end + band.end);
            pairs.extend(self.lasts[from..to].iter().map(|lasts| SegmentPair {
                excess: excess(self.even[1], lasts.start) - excess(self.even[0], firsts.start),
                firsts: firsts.clone(),
                lasts: lasts.clone(),
            }))?;
            progress.add_work(64 * (1 + to - from) as u64)?;
        }
        let sign = if even_bit { -1 } else { 1 };
        pairs.sort_unstable_by_key(|it| (sign * it.excess, it.firsts.start, it.lasts.start));
        Ok(pairs)
    }

    /// Raises a row to the windows of a pair.
    fn sweep(
        &self,
        SegmentPair { firsts, lasts, .. }: &SegmentPair,
        space: &mut Workspace,
        row: &mut Row,
        progress: &mut Progress,
    ) -> Result<()> {
        let ([before, after], side) = (self.swept, usize::from(!self.segments.even_bit));
        // In a tile, the first start has a window of every length. That holds from this distance on.
        let middle = lasts.start.saturating_sub(firsts.start);
        let far = row.band.start.max(middle)..row.band.end.min(lasts.end - firsts.start);
        if !far.is_empty() {
            let (starts, ends) =
                (&before[firsts.clone()], &after[firsts.start + far.start..lasts.end]);
            let tile = SweptTile { first: firsts.start as u64, starts, ends, lengths: far.len() };
            row.raise(&space.alone(&tile)[side], far.len(), |lane, run| (far.start + lane, run));
            progress.add_work(tile.work())?;
        }
        // Below it, the last runs take the place of the starts, so that the sums change their sign.
        let nearest = (lasts.start + 1).saturating_sub(firsts.end);
        let near = row.band.start.max(nearest)..row.band.end.min(middle);
        if !near.is_empty() {
            let (starts, ends) =
                (&after[lasts.clone()], &before[lasts.start + 1 - near.end..firsts.end]);
            let first = (lasts.start + 1 - near.end) as u64;
            let tile = SweptTile { first, starts, ends, lengths: near.len() };
            let window = |lane, run| (near.end - 1 - lane, run + lane as u64);
            row.raise(&space.alone(&tile)[1 - side], near.len(), window);
            progress.add_work(tile.work())?;
        }
        Ok(())
    }

    /// Empties a row into the corners.
    fn sift(
        &self,
        row: &mut Row,
        excess: i128,
        corners: &mut CornerList,
        progress: &mut Progress,
    ) -> Result<()> {
        let (Segments { runs, even_bit, step, .. }, mut place) = (self.segments, None);
        for distance in std::mem::replace(&mut row.filled, Row::EMPTY) {
            let at = distance - row.band.start;
            let sum = std::mem::replace(&mut row.best.sums[at], i64::MIN);
            let even = (excess as i64).wrapping_add(step.wrapping_mul(distance as i64)) as u64;
            let (others, count) =
                if even_bit { (sum.unsigned_abs(), even) } else { (even, sum.unsigned_abs()) };
            let mut window = Window { others, count, start: 0 };
            if sum != i64::MIN && !is_beaten(window, corners.settled(), &mut place) {
                if let Some(&near) = row.best.starts.get(at) {
                    let mut windows = (near as usize..).map(|run| runs.window(run, run + distance));
                    window = windows
                        .find(|it| (it.others, it.count) == (others, count))
                        .unwrap_or(window);
                }
                corners.add(window, progress)?;
            }
            progress.add_work(SIFTED_WINDOW)?;
        }
        Ok(())
    }
}
