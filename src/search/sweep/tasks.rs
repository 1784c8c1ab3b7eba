//! Cuts the sweep into tasks of equal work, so that threads share it and progress is even.

use super::tile::{SweptTile, Workspace, windows_in};
use crate::error::Result;
use crate::search::best_sums::BestSums;
use crate::search::job::Job;
use crate::search::numbers::median;
use crate::search::tuning::{MOST_SWEEP_TASKS, SWEEP_TASK_WORK};
use crate::search::weights::SWEPT_WINDOWS;
use crate::work::progress::Progress;
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// A whole slope near that of `length` values, of which `sum_before` gives the prefix sums. It is the
/// median over a few parts, since one long pause would spoil the mean.
pub(crate) fn whole_slope(length: u64, sum_before: &dyn Fn(u64) -> i64) -> i64 {
    const PARTS: u64 = 7;
    let size = length / PARTS;
    let rises: [i64; PARTS as usize] =
        std::array::from_fn(|at| sum_before((at as u64 + 1) * size) - sum_before(at as u64 * size));
    (median(rises) + size as i64 / 2).div_euclid(size.max(1) as i64)
}

/// The slope for tiles of `size` starts. Any gives the same sums, and this one keeps the heights of a
/// tile within 63 bits.
pub(super) fn tile_slope(sums: &[i64], size: usize) -> i64 {
    let slope = whole_slope(sums.len() as u64 - 1, &|at| sums[at as usize]);
    if slope.unsigned_abs() < (1 << 60) / size as u64 { slope } else { 0 }
}

/// Some tiles that follow each other, all at the same lengths.
#[derive(Clone, Copy)]
struct SweepTask {
    first_length: usize,
    /// Where the first tile lies: the number of its stretch, and its first start within that.
    stretch: usize,
    start: usize,
    tiles: usize,
}

struct Sweep<'a> {
    sums: &'a [i64],
    stretches: &'a [Range<u64>],
    longest: usize,
    size: usize,
}

impl Sweep<'_> {
    /// The first tile of a task, and the task that begins with the next tile at these lengths.
    fn tile(&self, task: SweepTask) -> Option<(SweptTile<'_>, SweepTask)> {
        let stretch = self.stretches.get(task.stretch)?;
        let first = stretch.start as usize + task.start;
        let sums = &self.sums[first..=stretch.end as usize];
        let ends = sums.get(task.first_length..).filter(|ends| !ends.is_empty())?;
        let starts = &sums[..ends.len().min(self.size)];
        let lengths = starts.len().min(self.longest + 1 - task.first_length);
        let next = match ends.len() > self.size {
            true => SweepTask { start: task.start + self.size, ..task },
            false => SweepTask { stretch: task.stretch + 1, start: 0, ..task },
        };
        let ends = &ends[..ends.len().min(starts.len() + lengths - 1)];
        Some((SweptTile { first: first as u64, starts, ends, lengths }, next))
    }
}

/// The best sums of both sides up to the length `longest`, over the windows within some stretches of
/// `sums`. The stretches come longest first, and the first is no shorter than `longest`.
#[inline(never)]
pub(crate) fn search<'b>(
    sums: &[i64],
    stretches: &[Range<u64>],
    longest: usize,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<[BestSums<'b>; 2]> {
    let sweep = Sweep { sums, stretches, longest, size: job.tuning.sweep_tile };
    let length = stretches[0].end - stretches[0].start;
    let slope =
        tile_slope(&sums[stretches[0].start as usize..=stretches[0].end as usize], sweep.size);

    let windows: f64 =
        stretches.iter().map(|it| windows_in(it.end - it.start, longest as u64)).sum();
    let task_work = SWEEP_TASK_WORK.max(windows as u64 / SWEPT_WINDOWS / MOST_SWEEP_TASKS);
    let (mut tasks, mut total) = (job.budget.empty::<SweepTask>(), 0);
    for first_length in (1..=longest).step_by(sweep.size) {
        let (mut task, mut work) =
            (SweepTask { first_length, stretch: 0, start: 0, tiles: 0 }, task_work);
        while let Some((tile, next)) = sweep.tile(task) {
            if work >= task_work {
                tasks.push(task)?;
                work = 0;
            }
            let last = tasks.len() - 1;
            tasks[last].tiles += 1;
            (task, work, total) = (next, work + tile.work(), total + tile.work());
            progress.add_work(8)?;
        }
    }

    let mut best = [BestSums::new(longest, job)?, BestSums::new(longest, job)?];
    best.iter_mut().for_each(|side| side.sums.fill(i64::MIN));
    let best = Mutex::new(best);
    let threads = if total < 2 * SWEEP_TASK_WORK { 1 } else { job.threads };
    Job { threads, work_limit: None, ..job }.run_tasks(
        tasks.iter(),
        progress,
        |&task, progress| {
            let lengths = sweep.size.min(longest + 1 - task.first_length);
            let mut space = Workspace::new(sweep.size.min(length as usize), lengths, slope, job)?;
            let tiles = std::iter::successors(sweep.tile(task), |(_, next)| sweep.tile(*next));
            for (tile, _) in tiles.take(task.tiles) {
                space.add(&tile);
                progress.add_work(tile.work())?;
            }
            let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
            best.iter_mut()
                .zip(&space.best)
                .for_each(|(all, own)| merge(all, own, task.first_length));
            Ok(())
        },
    )?;
    Ok(best.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// Raises `all` to the sums of a task. The earlier start wins a tie, so the order of the tasks does
/// not show in the result.
fn merge(all: &mut BestSums, own: &BestSums, first_length: usize) {
    let key =
        |of: &BestSums, at: usize| (of.sums[at], Reverse(of.starts.get(at).map_or(0, |&it| it)));
    for (at, length) in (first_length..).take(own.sums.len()).enumerate() {
        let (sum, Reverse(start)) = key(own, at).max(key(all, length - 1));
        all.set(length, sum, start);
    }
}
