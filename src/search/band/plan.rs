//! Cuts a search into tasks, picks their slopes and runs them.
//!
//! Nothing here depends on the number of threads or on the CPU, so neither does the index.

use super::descend::{descend, narrow_at_first, search};
use super::space::{SearchSpace, Sloped};
use super::tile::{Band, Tile};
use crate::error::Result;
use crate::search::counters::Counter;
use crate::search::job::Job;
use crate::search::tuning::{FEWEST_PROBED, MOST_SLOPES, MOST_TASKS, TASKS};
use crate::work::limit::first_task;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

struct Task<P> {
    band: Band,
    /// `None` if any slope will do.
    slopes: Option<SlopeRange>,
    result: Option<P>,
}

/// The slopes of the input where a task's tiles crowd: most lie from `low` to `high`.
#[derive(Clone, Copy)]
struct SlopeRange {
    low: f64,
    median: f64,
    high: f64,
}

/// The results of a search.
pub(crate) struct TaskResults<'b, P>(Buffer<'b, Task<P>>);

impl<P> TaskResults<'_, P> {
    /// In the order of their bands.
    pub fn iter(&self) -> impl Iterator<Item = &P> + Clone {
        self.0.iter().filter_map(|task| task.result.as_ref())
    }
}

/// Searches a space, starting from its mean slope.
pub(crate) fn run<'b, T: Sloped<'b>>(
    space: &mut T,
    mut slope: f64,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<TaskResults<'b, T::TaskResult>> {
    progress.begin(0.0);
    space.set_slope(slope, progress)?;
    Counter::Slopes.add(1);
    let mut tasks = job.budget.empty();
    let root = space.root().0;
    let tiles = descend(space, root, job, progress)?;
    let leaves = space.leaves(root, &tiles);
    let size = (leaves / TASKS).max(job.tuning.task_leaves);
    cut(space, (root, &tiles), size, &mut tasks, job, progress)?;

    let count = tasks.len();
    if leaves >= FEWEST_PROBED.min(job.tuning.task_leaves) {
        let crowded = probe_all(space, &mut tasks, job, progress)?;
        if 4 * crowded > count && space.find_period(progress)? {
            probe_all(space, &mut tasks, job, progress)?;
        }
    }

    for round in 1.. {
        let (mut now, mut waiting) = (job.budget.buffer(count as u64)?, job.budget.empty());
        for task in tasks.iter_mut().filter(|task| task.result.is_none()) {
            match task.slopes {
                Some(SlopeRange { low, median, high })
                    if round < MOST_SLOPES && (slope < low || high < slope) =>
                {
                    waiting.push(median)?;
                }
                _ => now.push(task)?,
            }
        }
        let first = first_task(now.len());
        now.rotate_left(first);
        job.part(now.len() as f64 / count as f64).run_tasks(
            now.iter_mut(),
            progress,
            |task, progress| {
                task.result = Some(search(space, task.band, job, progress)?);
                Ok(())
            },
        )?;
        if waiting.is_empty() {
            break;
        }
        waiting.sort_unstable_by(f64::total_cmp);
        slope = waiting[waiting.len() / 2];
        progress.begin(0.0);
        space.set_slope(slope, progress)?;
        Counter::Slopes.add(1);
    }
    Ok(TaskResults(tasks))
}

/// Adds tasks of at most `size` leaves for a band, in order.
fn cut<'b, T: SearchSpace<'b>>(
    space: &T,
    (band, tiles): (Band, &[Tile<T::Place>]),
    size: u64,
    tasks: &mut Buffer<Task<T::TaskResult>>,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<()> {
    if tiles.is_empty() {
        return Ok(());
    }
    let leaves = space.leaves(band, tiles);
    // A task keeps a floor for every leaf of its band, so that must not be far wider than wanted.
    let too_wide = leaves > 1 && space.ends_within(band.part(T::LOG_PARTS, 0));
    if leaves <= size && !too_wide || tasks.len() >= MOST_TASKS {
        return tasks.push(Task { band, slopes: None, result: None });
    }
    let mut list = job.budget.empty();
    for part in (0..1 << T::LOG_PARTS).map(|at| band.part(T::LOG_PARTS, at)) {
        narrow_at_first(space, part, tiles, &mut list, progress)?;
        cut(space, (part, &list), size, tasks, job, progress)?;
        if space.ends_within(part) {
            break;
        }
    }
    Ok(())
}

/// Sets the tasks' slopes, and returns how many tasks are crowded.
#[inline(never)]
fn probe_all<'b, T: Sloped<'b>>(
    space: &T,
    tasks: &mut [Task<T::TaskResult>],
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<usize> {
    for task in tasks.iter_mut() {
        task.slopes = probe(space, task.band, job, progress)?;
    }
    Ok(tasks.iter().filter(|task| task.slopes.is_some()).count())
}

/// Goes down from `band`, always to the fuller of two parts, until they crowd or it is one step
/// below the leaves, where the tiles show what a leaf would cost.
fn probe<'b, T: Sloped<'b>>(
    space: &T,
    mut band: Band,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Option<SlopeRange>> {
    let mut tiles = descend(space, band, job, progress)?;
    let mut lists = [job.budget.empty(), job.budget.empty()];
    let mut below_leaves = false;
    while tiles.len() <= job.tuning.crowded_list {
        if band.level == 0 || below_leaves {
            return Ok(None);
        }
        below_leaves = space.leaves(band, &tiles) <= 1;
        let parts = [0, 1 << (T::LOG_PARTS - 1)].map(|at| band.part(T::LOG_PARTS, at));
        for (part, list) in parts.into_iter().zip(&mut lists) {
            narrow_at_first(space, part, &tiles, list, progress)?;
        }
        // At the very shortest lengths every string is crowded.
        let first = if parts[0].index == 0 { 1 } else { lists[0].len() };
        let side = usize::from(lists[1].len() >= first);
        band = parts[side];
        std::mem::swap(&mut tiles, &mut lists[side]);
    }
    let mut slopes = job.budget.empty();
    slopes.extend(tiles.iter().map(|tile| space.slope_at(band, tile.place)))?;
    slopes.sort_unstable_by(f64::total_cmp);
    let [low, median, high] = [1, 4, 7].map(|eighths| slopes[slopes.len() * eighths / 8]);
    Ok(Some(SlopeRange { low, median, high }))
}
