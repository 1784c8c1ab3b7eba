//! The recursion from a band down to its leaves, for the searches on bits, sums, runs and chords.
//!
//! It keeps one invariant: at every length of a band, a best window lies in a tile of the band's
//! list or has been found already. A tile goes only if, at every length, a tile that stays or a
//! window already found is as good.

use super::space::SearchSpace;
use super::tile::{Band, Champion, List, NO_BOUND, Tile};
use crate::error::Result;
use crate::search::counters::Counter;
use crate::search::job::Job;
use crate::search::weights;
use crate::work::progress::Progress;
use std::cmp::Reverse;

/// Fills `list` with the tiles of `part` that may still win.
#[inline(always)]
pub(crate) fn narrow<'b, T: SearchSpace<'b>>(
    space: &T,
    part: Band,
    parents: &[Tile<T::Place>],
    list: &mut List<T::Place>,
    (floor, state): (i64, Option<&T::TaskState>),
    progress: &mut Progress,
) -> Result<()> {
    list.truncate(0);
    space.split(part, parents, floor, list)?;
    let kept = space.prune_further(part, list, state);
    list.truncate(kept);
    Counter::KeptTiles.add(kept);
    progress.add_work(weights::SPLIT * parents.len() as u64)
}

/// [`narrow`] before any window is found. Only plans and first descents need it, so they share one copy.
#[inline(never)]
pub(crate) fn narrow_at_first<'b, T: SearchSpace<'b>>(
    space: &T,
    part: Band,
    parents: &[Tile<T::Place>],
    list: &mut List<T::Place>,
    progress: &mut Progress,
) -> Result<()> {
    narrow(space, part, parents, list, (NO_BOUND, None), progress)
}

/// The list of `band`, from the root down.
#[inline(never)]
pub(crate) fn descend<'b, T: SearchSpace<'b>>(
    space: &T,
    band: Band,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<List<'b, T::Place>> {
    let (root, place) = space.root();
    let (mut tiles, mut next) = (job.budget.empty(), job.budget.empty());
    tiles.push(Tile { place, reach: i64::MAX })?;
    for level in (band.level..root.level).step_by(T::LOG_PARTS as usize).rev() {
        let part = Band { level, index: band.first() >> level };
        narrow_at_first(space, part, &tiles, &mut next, progress)?;
        std::mem::swap(&mut tiles, &mut next);
    }
    Ok(tiles)
}

/// Finds the best windows of one task's band.
pub(crate) fn search<'b, T: SearchSpace<'b>>(
    space: &T,
    task: Band,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<T::TaskResult> {
    let mut tiles = descend(space, task, job, progress)?;
    let mut lists = job.budget.empty();
    lists.extend((0..task.level / T::LOG_PARTS).map(|_| job.budget.empty()))?;
    let mut floors = job.budget.empty();
    floors.extend(std::iter::repeat_n(NO_BOUND, if T::REVISITS { 2 << task.level } else { 0 }))?;

    let state = space.begin(task)?;
    if let Some((level, leaves)) = space.first_floors(&state) {
        set_floors(&mut floors[..2 << (task.level - level)], leaves, T::LOG_PARTS);
        let kept = Champion::NONE.prune(&mut tiles, floors[1]);
        tiles.truncate(kept);
    }

    let mut search = Search { space, job, state, floors: &mut floors };
    search.solve(task, 1, &mut tiles, &mut lists, progress)?;
    space.finish(search.state, progress)
}

/// Fills a tree of floors from those of its leaves. A leaf that has none is not wanted.
fn set_floors(floors: &mut [i64], leaves: impl Iterator<Item = i64>, log_parts: u32) {
    let mut first = floors.len() / 2;
    let leaves = leaves.chain(std::iter::repeat(i64::MAX));
    floors[first..].iter_mut().zip(leaves).for_each(|(floor, leaf)| *floor = leaf);
    while first > 1 {
        first >>= log_parts;
        for node in first..2 * first {
            let parts = &floors[node << log_parts..(node + 1) << log_parts];
            floors[node] = parts.iter().copied().fold(i64::MAX, i64::min);
        }
    }
}

struct Search<'a, 'b, T: SearchSpace<'b>> {
    space: &'a T,
    job: Job<'b>,
    state: T::TaskState,
    /// The floor of each band of the task. The parts of node i are the nodes from `i << LOG_PARTS` on.
    floors: &'a mut [i64],
}

impl<'b, T: SearchSpace<'b>> Search<'_, 'b, T> {
    fn floor(&self, node: usize) -> i64 {
        if T::REVISITS { self.floors[node] } else { NO_BOUND }
    }

    /// `lists` has one list for each level below the band's.
    fn solve(
        &mut self,
        band: Band,
        node: usize,
        tiles: &mut [Tile<T::Place>],
        lists: &mut [List<T::Place>],
        progress: &mut Progress,
    ) -> Result<()> {
        if tiles.is_empty() {
            return Ok(());
        }
        let is_leaf = self.space.leaves(band, tiles) <= 1;
        if T::REVISITS && !is_leaf && tiles.len() > self.job.tuning.long_list {
            // Real windows are a far better bar than any lower bound, so find some first. The
            // champion stays in front: where the slope fits badly, the poorest tiles reach highest.
            let some = tiles.len().div_ceil(4);
            tiles[1..].select_nth_unstable_by_key(some - 1, |tile| Reverse(tile.reach));
            let (better, rest) = tiles.split_at_mut(some);
            self.solve(band, node, better, lists, progress)?;
            let kept = Champion::NONE.prune(rest, self.floor(node));
            return self.solve(band, node, &mut rest[..kept], lists, progress);
        }

        let floor = match lists.split_first_mut() {
            Some((list, deeper)) if !is_leaf => {
                let mut least = i64::MAX;
                for at in 0..1 << T::LOG_PARTS {
                    let (part, node) = (band.part(T::LOG_PARTS, at), node << T::LOG_PARTS | at);
                    let found = (self.floor(node), Some(&self.state));
                    narrow(self.space, part, tiles, list, found, progress)?;
                    self.solve(part, node, list, deeper, progress)?;
                    least = least.min(self.floor(node));
                    if self.space.ends_within(part) {
                        break;
                    }
                }
                least
            }
            _ => self.space.evaluate(band, tiles, &mut self.state, progress)?,
        };
        if T::REVISITS {
            self.floors[node] = floor;
        }
        Ok(())
    }
}
