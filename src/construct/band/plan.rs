//! Cuts a search into tasks, picks their slopes and runs them.
//!
//! Nothing here depends on the number of threads or on the CPU, so neither does the index.

use super::search::{Band, Terrain, Tile, descend, narrow, nothing_found, search};
use crate::construct::Job;
use crate::error::Result;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use crate::work::workers;

/// The number of tasks to aim for, and the number at which cutting stops whatever their size.
const TASKS: u64 = 32;
const MOST_TASKS: usize = 1024;

/// With fewer leaves, a better slope cannot repay the search for it.
const FEWEST_PROBED: u64 = 8;

/// Each slope costs a pass over the string.
const MOST_SLOPES: usize = 8;

pub(super) struct Task<P> {
    band: Band,
    wish: Option<Wish>,
    piece: Option<P>,
}

/// The slopes of the string where a task's tiles crowd: most lie from `low` to `high`.
#[derive(Clone, Copy)]
struct Wish {
    low: f64,
    median: f64,
    high: f64,
}

/// The results of a search.
pub(super) struct Pieces<'b, P>(Buffer<'b, Task<P>>);

impl<P> Pieces<'_, P> {
    /// In the order of their bands.
    pub fn iter(&self) -> impl Iterator<Item = &P> + Clone {
        self.0.iter().filter_map(|task| task.piece.as_ref())
    }
}

/// Searches a terrain, starting from its mean slope. That is half of the build's progress.
pub(super) fn run<'b, T: Terrain<'b>>(
    terrain: &mut T,
    mut slope: f64,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Pieces<'b, T::Piece>> {
    progress.begin(0.0);
    terrain.tilt(slope, progress)?;
    let mut tasks = job.budget.empty();
    let root = terrain.root().0;
    let tiles = descend(terrain, root, job, progress)?;
    let leaves = terrain.leaves(root, &tiles);
    let size = (leaves / TASKS).max(job.settings.tuning.task_leaves);
    cut(terrain, (root, &tiles), size, &mut tasks, job, progress)?;

    let count = tasks.len();
    if leaves >= FEWEST_PROBED.min(job.settings.tuning.task_leaves) {
        let crowded = probe_all(terrain, &mut tasks, job, progress)?;
        if 4 * crowded > count && terrain.find_period(progress)? {
            probe_all(terrain, &mut tasks, job, progress)?;
        }
    }

    for round in 1.. {
        let (mut now, mut wished) = (job.budget.buffer(count as u64)?, job.budget.empty());
        for task in tasks.iter_mut().filter(|task| task.piece.is_none()) {
            match task.wish {
                Some(Wish { low, median, high })
                    if round < MOST_SLOPES && (slope < low || high < slope) =>
                {
                    wished.push(median)?;
                }
                _ => now.push(task)?,
            }
        }
        progress.begin(0.5 * now.len() as f64 / count as f64);
        workers::run(job.settings.threads, now.iter_mut(), progress, |task, progress| {
            task.piece = Some(search(terrain, task.band, job, progress)?);
            Ok(())
        })?;
        if wished.is_empty() {
            break;
        }
        wished.sort_unstable_by(f64::total_cmp);
        slope = wished[wished.len() / 2];
        progress.begin(0.0);
        terrain.tilt(slope, progress)?;
    }
    Ok(Pieces(tasks))
}

/// Adds tasks of at most `size` leaves for a band, in order.
fn cut<'b, T: Terrain<'b>>(
    terrain: &T,
    (band, tiles): (Band, &[Tile<T::Place>]),
    size: u64,
    tasks: &mut Buffer<Task<T::Piece>>,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<()> {
    if tiles.is_empty() {
        return Ok(());
    }
    if terrain.leaves(band, tiles) <= size || tasks.len() >= MOST_TASKS {
        return tasks.push(Task { band, wish: None, piece: None });
    }
    let mut list = job.budget.empty();
    (0..1 << T::STEP).map(|at| band.part(T::STEP, at)).try_for_each(|part| {
        narrow(terrain, part, tiles, &mut list, nothing_found(), progress)?;
        cut(terrain, (part, &list), size, tasks, job, progress)
    })
}

/// Sets the wishes, and returns how many tasks are crowded.
fn probe_all<'b, T: Terrain<'b>>(
    terrain: &T,
    tasks: &mut [Task<T::Piece>],
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<usize> {
    for task in tasks.iter_mut() {
        task.wish = probe(terrain, task.band, job, progress)?;
    }
    Ok(tasks.iter().filter(|task| task.wish.is_some()).count())
}

/// Goes down from `band`, always to the fuller of two parts, until they crowd or it is one step
/// below the leaves, where the tiles show what a leaf would cost.
fn probe<'b, T: Terrain<'b>>(
    terrain: &T,
    mut band: Band,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Option<Wish>> {
    let mut tiles = descend(terrain, band, job, progress)?;
    let mut lists = [job.budget.empty(), job.budget.empty()];
    let mut below_leaves = false;
    while tiles.len() <= job.settings.tuning.crowded_list {
        if band.level == 0 || below_leaves {
            return Ok(None);
        }
        below_leaves = terrain.leaves(band, &tiles) <= 1;
        let parts = [0, 1 << (T::STEP - 1)].map(|at| band.part(T::STEP, at));
        for (part, list) in parts.into_iter().zip(&mut lists) {
            narrow(terrain, part, &tiles, list, nothing_found(), progress)?;
        }
        // At the very shortest lengths every string is crowded.
        let first = if parts[0].index == 0 { 1 } else { lists[0].len() };
        let side = usize::from(lists[1].len() >= first);
        band = parts[side];
        std::mem::swap(&mut tiles, &mut lists[side]);
    }
    let mut slopes = job.budget.empty();
    slopes.extend(tiles.iter().map(|tile| terrain.slope_at(band, tile.place)))?;
    slopes.sort_unstable_by(f64::total_cmp);
    let [low, median, high] = [1, 4, 7].map(|eighths| slopes[slopes.len() * eighths / 8]);
    Ok(Some(Wish { low, median, high }))
}
