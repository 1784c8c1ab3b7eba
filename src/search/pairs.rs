//! The highest pairs: a search for prefix sums whose heights are mere noise about a line, such as those
//! of a constant bit rate with jitter.
//!
//! There the best window at nearly every length joins one of the few highest positions to one of the
//! few lowest. So the positions are sorted by height, and all pairs that differ by more than some
//! *bar* are listed. A pair is a window for the greatest sums if its high comes last, and for the least
//! sums otherwise. A length that gets a pair has its extreme, and the few others are scanned.

use super::band::grid::ScaledSlope;
use super::band::pyramid::Extremes;
use super::best_sums::BestSums;
use super::job::Job;
use super::numbers::scattered;
use super::tuning::{FIRST_PAIRS, PAIR_GROWTH, TASKS};
use super::weights::{LISTED_PAIR, SCANNED_WINDOWS};
use crate::error::{Cause, Result};
use crate::sequence::bits::positions;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::dispatch;

/// The most positions between two reports of progress.
const CHUNK: usize = 1 << 16;

/// The height at a position, and that position.
type Height = (i64, usize);

/// The best sums of both sides up to the length `longest`, which is below the number of `sums`.
#[inline(never)]
pub(crate) fn search<'b>(
    sums: &[i64],
    longest: usize,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<[BestSums<'b>; 2]> {
    let mut list = PairList::new(sums, longest, job, progress)?;
    let (mut pairs, mut left) = (FIRST_PAIRS * sums.len() as u64, list.work_left());
    while left > LISTED_PAIR * pairs {
        affordable(LISTED_PAIR * pairs, job)?;
        list.extend(pairs, progress)?;
        let before = std::mem::replace(&mut left, list.work_left());
        if left > before / 2 {
            break;
        }
        pairs *= PAIR_GROWTH;
    }
    affordable(left, job)?;

    let mut best = [BestSums::new(longest, job)?, BestSums::new(longest, job)?];
    let mut unlisted = job.budget.empty();
    for (side, length) in (1..=longest).flat_map(|length| [(0, length), (1, length)]) {
        match list.best(side, length) {
            Some((sum, start)) => best[side].set(length, sum, start),
            None => unlisted.push((side, length, (0, 0)))?,
        }
        progress.add_work(4)?;
    }
    drop(list);
    let size = unlisted.len().div_ceil(TASKS as usize).max(1);
    Job { work_limit: None, ..job }.run_tasks(
        unlisted.chunks_mut(size),
        progress,
        |task, progress| {
            task.iter_mut().try_for_each(|(side, length, found)| {
                *found = dispatch!(job.level, _simd => scan(sums, *side, *length));
                progress.add_work(1 + (sums.len() - *length) as u64 / SCANNED_WINDOWS)
            })
        },
    )?;
    unlisted.iter().for_each(|&(side, length, (sum, start))| best[side].set(length, sum, start));
    Ok(best)
}

fn affordable(work: u64, job: Job) -> Result<()> {
    if work <= job.room() { Ok(()) } else { Err(Cause::OverWorkLimit.into()) }
}

/// The best sum of one side at one length, and a start near that of such a window.
#[inline(always)]
fn scan(sums: &[i64], side: usize, length: usize) -> (i64, u64) {
    let (early, late) = (&sums[..sums.len() - length], &sums[length..]);
    let (from, to) = if side == 0 { (late, early) } else { (early, late) };
    let mut best = (i64::MIN, 0);
    let groups = from.chunks(BestSums::NEAR).zip(to.chunks(BestSums::NEAR));
    for ((from, to), start) in groups.zip((0..).step_by(BestSums::NEAR)) {
        let sum = from.iter().zip(to).fold(i64::MIN, |best, (from, to)| best.max(to - from));
        best = if sum > best.0 { (sum, start) } else { best };
    }
    best
}

/// The slope of the line that fits the prefix sums best, by least squares.
fn fitted_slope(sums: &[i64]) -> f64 {
    let (count, length) = (sums.len() as f64, sums.len() as f64 - 1.0);
    let chord = (sums[sums.len() - 1] - sums[0]) as f64 / length;
    let moment = |(sum, at): (&i64, i64)| {
        (at as f64 - length / 2.0) * ((sum - sums[0]) as f64 - chord * at as f64)
    };
    chord + sums.iter().zip(0..).map(moment).sum::<f64>() * 12.0 / (count * (count * count - 1.0))
}

/// Sorts in pieces, between which the build can be cancelled.
fn sort(heights: &mut [Height], progress: &mut Progress) -> Result<()> {
    progress.add_work(8 * heights.len() as u64)?;
    if heights.len() <= 4 * CHUNK {
        heights.sort_unstable();
        return Ok(());
    }
    let (low, _, high) = heights.select_nth_unstable(heights.len() / 2);
    sort(low, progress)?;
    sort(high, progress)
}

struct PairList<'b> {
    slope: ScaledSlope,
    longest: usize,
    /// Every position, the lowest first.
    heights: Buffer<'b, Height>,
    /// Every pair that differs by more than this has been listed.
    bar: i64,
    /// By [`place`](Self::place): how much the best listed pair differs, or 0 if there is none. With
    /// witnesses, also the start of its window.
    differences: Buffer<'b, i64>,
    starts: Buffer<'b, u64>,
    /// A bit for each place that an earlier round has settled. Most pairs of a later round go no
    /// further than this test, and these bits fit a cache that the differences do not.
    settled: Buffer<'b, u64>,
}

impl<'b> PairList<'b> {
    fn new(sums: &[i64], longest: usize, job: Job<'b>, progress: &mut Progress) -> Result<Self> {
        let (Extremes { low, high }, count) =
            (Extremes::of(sums.iter().copied()), sums.len() as u64);
        let slope = ScaledSlope::near(fitted_slope(sums), high.abs_diff(low), count);
        let mut heights = job.budget.buffer(count)?;
        for (chunk, first) in sums.chunks(CHUNK).zip((0..).step_by(CHUNK)) {
            let height = |(sum, at): (&i64, usize)| (slope.height(at as u64, sum - sums[0]), at);
            heights.extend(chunk.iter().zip(first..first + CHUNK).map(height))?;
            progress.add_work(4 * chunk.len() as u64)?;
        }
        sort(&mut heights, progress)?;
        let bar = heights[heights.len() - 1].0 - heights[0].0;
        let differences = job.budget.zeroed(2 * count)?;
        let starts = job.budget.zeroed(if job.witnesses { 2 * count } else { 0 })?;
        let settled = job.budget.zeroed((2 * count).div_ceil(64))?;
        Ok(Self { slope, longest, heights, bar, differences, starts, settled })
    }

    /// Where the windows of a side and a length are noted: at the position of their high end less that
    /// of their low end, plus the number of positions.
    fn place(&self, side: usize, length: usize) -> usize {
        if side == 0 { self.heights.len() - length } else { self.heights.len() + length }
    }

    /// The best sum of a side at a length and its start, if a pair has settled it.
    fn best(&self, side: usize, length: usize) -> Option<(i64, u64)> {
        let (place, line) = (self.place(side, length), self.slope.rise * length as i64);
        let difference = Some(self.differences[place]).filter(|&it| it > 0)?;
        let sum = if side == 0 { difference - line } else { difference + line };
        Some((sum >> self.slope.shift, self.starts.get(place).map_or(0, |&it| it)))
    }

    /// The work of scanning the lengths that have no pair yet.
    fn work_left(&self) -> u64 {
        let windows = (1..=self.longest).map(|length| {
            let open =
                [0, 1].map(|side| u64::from(self.differences[self.place(side, length)] == 0));
            (open[0] + open[1]) * (self.heights.len() - length) as u64
        });
        windows.fold(0, u64::saturating_add) / SCANNED_WINDOWS
    }

    /// A low bar above which there are at most `most` pairs.
    fn lowest_bar(&self, most: u64, progress: &mut Progress) -> Result<i64> {
        let (mut low, mut high) = (0, self.bar);
        while high - low > 1 {
            let (bar, mut count) = (low.midpoint(high), 0);
            for lows in lows_below(&self.heights, bar).take_while(|&lows| lows > 0) {
                count += lows as u64;
                if count > most {
                    break;
                }
                progress.add_work(2)?;
            }
            if count > most {
                low = bar;
            } else if 4 * count > 3 * most {
                return Ok(bar);
            } else {
                high = bar;
            }
        }
        Ok(high)
    }

    /// Lowers the bar so that about `pairs` pairs are above it, and lists the new ones.
    ///
    /// A pair that is less than one whole sum below the bar *ties*: no unlisted window of its length has
    /// a better sum. Any of those may be listed too, which serves heights that take few values.
    fn extend(&mut self, pairs: u64, progress: &mut Progress) -> Result<()> {
        let bar = self.lowest_bar(pairs, progress)?;
        let (old_bar, tied_bar) =
            (std::mem::replace(&mut self.bar, bar), (bar - self.slope.unit()).max(0));
        let Self { heights, differences, starts, settled, .. } = self;
        let tied = lows_below(heights, tied_bar).take_while(|&lows| lows > 0);
        let ties_each = (pairs / 2 / tied.clone().count().max(1) as u64) as usize;
        let counts = lows_below(heights, old_bar).zip(lows_below(heights, bar)).zip(tied);
        for (&(high, high_at), ((old, new), tied)) in heights.iter().rev().zip(counts) {
            // Heights that tie are in order of position, so each high takes other ties.
            let ties = ties_each.min(tied.saturating_sub(new));
            let first_tie = new + scattered(high_at, tied.saturating_sub(new + ties) + 1);
            for lows in [&heights[old..new], &heights[first_tie..][..ties]] {
                for lows in lows.chunks(64) {
                    let place = |low: &Height| heights.len() + high_at - low.1;
                    let is_open = |place: usize| !settled[place / 64] >> (place % 64) & 1;
                    let open = lows.iter().rev().fold(0, |all, low| all << 1 | is_open(place(low)));
                    for low in positions(open).map(|at| &lows[at]) {
                        let (place, difference) = (place(low), high - low.0);
                        if !starts.is_empty() && difference > differences[place] {
                            starts[place] = low.1.min(high_at) as u64;
                        }
                        differences[place] = differences[place].max(difference);
                    }
                }
            }
            progress.add_work(4 + LISTED_PAIR * (new - old + ties) as u64)?;
        }
        for (word, differences) in settled.iter_mut().zip(differences.chunks(64)) {
            *word = differences.iter().rev().fold(0, |all, &it| all << 1 | u64::from(it > 0));
            progress.add_work(32)?;
        }
        Ok(())
    }
}

/// For each of some sorted heights from the highest down, how many lie more than `bar` below it.
fn lows_below(heights: &[Height], bar: i64) -> impl Iterator<Item = usize> + Clone {
    let mut count = heights.partition_point(|low| heights[heights.len() - 1].0 - low.0 > bar);
    heights.iter().rev().map(move |high| {
        count -= heights[..count].iter().rev().take_while(|low| high.0 - low.0 <= bar).count();
        count
    })
}
