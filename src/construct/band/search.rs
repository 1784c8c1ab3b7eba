//! The search itself, the same for every layout.
//!
//! It keeps one invariant: at every length of a band, a best window lies in a tile of the band's
//! list or has been found already. A tile goes only if, at every length, a tile that stays or a
//! window already found is as good.

use crate::construct::Job;
use crate::error::Result;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use std::cmp::Reverse;

/// The units from `index << level` up to the next multiple of `1 << level`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Band {
    pub level: u32,
    pub index: u64,
}

impl Band {
    /// One of the band's `1 << step` parts.
    pub fn part(self, step: u32, part: usize) -> Band {
        Band { level: self.level - step, index: self.index << step | part as u64 }
    }

    pub fn first(self) -> u64 {
        self.index << self.level
    }

    pub fn width(self) -> u64 {
        1 << self.level
    }
}

#[derive(Clone, Copy)]
pub(super) struct Tile<P> {
    pub place: P,
    /// The greatest height that a window of the tile may beat, by a count of 1 or more.
    pub reach: i64,
}

pub(super) type List<'b, P> = Buffer<'b, Tile<P>>;

/// The lower bound that says nothing.
pub(super) const NO_BOUND: i64 = i64::MIN;

/// The tile of a list with the best lower bound: at every length of the band, one of its windows
/// is at least that high.
#[derive(Clone, Copy)]
pub(super) struct Champion {
    at: usize,
    lower: i64,
}

impl Champion {
    pub const NONE: Self = Self { at: 0, lower: NO_BOUND };

    #[inline(always)]
    pub fn challenge(&mut self, at: usize, lower: i64) {
        *self = std::hint::select_unpredictable(lower > self.lower, Self { at, lower }, *self);
    }

    /// Moves to the front the champion, and after it the tiles that may beat both it and `floor`.
    /// Returns how many those are.
    #[inline(always)]
    pub fn prune<P: Copy>(self, tiles: &mut [Tile<P>], floor: i64) -> usize {
        if self.lower > floor {
            tiles.swap(0, self.at);
            1 + retain(&mut tiles[1..], |tile| tile.reach >= self.lower)
        } else {
            retain(tiles, |tile| tile.reach >= floor)
        }
    }
}

/// Moves the items to keep to the front, without a branch, and returns how many they are.
#[inline(always)]
pub(super) fn retain<T: Copy>(items: &mut [T], mut keep: impl FnMut(&T) -> bool) -> usize {
    let mut kept = 0;
    for at in 0..items.len() {
        let item = items[at];
        items[kept] = item;
        kept += usize::from(keep(&item));
    }
    kept
}

/// Prunes by another measure of height, in which `bounds` gives a tile's reach and lower bound.
#[inline(always)]
pub(super) fn prune_by<P: Copy>(tiles: &mut [Tile<P>], bounds: impl Fn(P) -> (i64, i64)) -> usize {
    let mut champion = Champion::NONE;
    tiles.iter().enumerate().for_each(|(at, tile)| champion.challenge(at, bounds(tile.place).1));
    if champion.lower == NO_BOUND {
        return tiles.len();
    }
    tiles.swap(0, champion.at);
    1 + retain(&mut tiles[1..], |tile| bounds(tile.place).0 >= champion.lower)
}

/// A string as the search sees it: its tiles, their bounds and their exact evaluation.
pub(super) trait Terrain<'b>: Sync {
    /// Says which windows of a band a tile has.
    type Place: Copy;
    /// The best windows that a task has found so far.
    type Draft;
    /// What a task leaves behind.
    type Piece: Send;

    /// A band is cut into `1 << STEP` parts.
    const STEP: u32;

    /// Whether a leaf may be evaluated again with more tiles. If so, a task has few levels.
    const REVISITS: bool;

    /// Measures heights against this slope from now on. Any slope gives the same counts.
    fn tilt(&mut self, slope: f64, progress: &mut Progress) -> Result<()>;

    /// Spends some time looking for a period, to use from now on. Returns whether there is one.
    fn find_period(&mut self, _: &mut Progress) -> Result<bool> {
        Ok(false)
    }

    /// The band and tile of all windows.
    fn root(&self) -> (Band, Self::Place);

    /// The string's slope where a tile's windows start.
    fn slope_at(&self, band: Band, place: Self::Place) -> f64;

    /// About how many leaves a band has. It is a leaf itself if that is 1.
    fn leaves(&self, band: Band, tiles: &[Tile<Self::Place>]) -> u64;

    /// Fills the empty `list` with the tiles of `part` that lie within `parents`, pruned as by
    /// [`Champion::prune`].
    fn split(
        &self,
        part: Band,
        parents: &[Tile<Self::Place>],
        floor: i64,
        list: &mut List<Self::Place>,
    ) -> Result<()>;

    /// Prunes by whatever else the terrain knows. Returns how many tiles stay, at the front.
    fn thin(
        &self,
        band: Band,
        tiles: &mut [Tile<Self::Place>],
        draft: Option<&Self::Draft>,
    ) -> usize;

    fn begin(&self, task: Band) -> Result<Self::Draft>;

    /// Adds a leaf's best windows to the draft. Returns a floor: a height that the draft then
    /// reaches at every length of the leaf.
    fn evaluate(
        &self,
        leaf: Band,
        tiles: &mut [Tile<Self::Place>],
        draft: &mut Self::Draft,
        progress: &mut Progress,
    ) -> Result<i64>;

    fn finish(&self, draft: Self::Draft, progress: &mut Progress) -> Result<Self::Piece>;
}

/// Fills `list` with the tiles of `part` that may still win.
#[inline(always)]
pub(super) fn narrow<'b, T: Terrain<'b>>(
    terrain: &T,
    part: Band,
    parents: &[Tile<T::Place>],
    list: &mut List<T::Place>,
    (floor, draft): (i64, Option<&T::Draft>),
    progress: &mut Progress,
) -> Result<()> {
    list.truncate(0);
    terrain.split(part, parents, floor, list)?;
    let kept = terrain.thin(part, list, draft);
    list.truncate(kept);
    progress.add_work(16 * parents.len() as u64)
}

/// What [`narrow`] knows before any window is found.
pub(super) const fn nothing_found<'d, D>() -> (i64, Option<&'d D>) {
    (NO_BOUND, None)
}

/// The list of `band`, from the root down.
pub(super) fn descend<'b, T: Terrain<'b>>(
    terrain: &T,
    band: Band,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<List<'b, T::Place>> {
    let (root, place) = terrain.root();
    let (mut tiles, mut next) = (job.budget.empty(), job.budget.empty());
    tiles.push(Tile { place, reach: i64::MAX })?;
    for level in (band.level..root.level).step_by(T::STEP as usize).rev() {
        let part = Band { level, index: band.first() >> level };
        narrow(terrain, part, &tiles, &mut next, nothing_found(), progress)?;
        std::mem::swap(&mut tiles, &mut next);
    }
    Ok(tiles)
}

/// Finds the best windows of one task's band.
pub(super) fn search<'b, T: Terrain<'b>>(
    terrain: &T,
    task: Band,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<T::Piece> {
    let work_before = progress.work();
    let mut tiles = descend(terrain, task, job, progress)?;
    let mut lists = job.budget.empty();
    lists.extend((0..task.level / T::STEP).map(|_| job.budget.empty()))?;
    let mut floors = job.budget.empty();
    floors.extend(std::iter::repeat_n(NO_BOUND, if T::REVISITS { 2 << task.level } else { 0 }))?;

    let mut search =
        Search { terrain, job, draft: terrain.begin(task)?, floors: &mut floors, work_before };
    search.solve(task, 1, &mut tiles, &mut lists, progress)?;
    job.work_limit.spend(progress.work() - work_before)?;
    terrain.finish(search.draft, progress)
}

struct Search<'a, 'b, T: Terrain<'b>> {
    terrain: &'a T,
    job: Job<'b>,
    draft: T::Draft,
    /// The floor of each band of the task. The parts of node i are the nodes from `i << STEP` on.
    floors: &'a mut [i64],
    work_before: u64,
}

impl<'b, T: Terrain<'b>> Search<'_, 'b, T> {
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
        let is_leaf = self.terrain.leaves(band, tiles) <= 1;
        if T::REVISITS && !is_leaf && tiles.len() > self.job.settings.tuning.long_list {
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
                for at in 0..1 << T::STEP {
                    let (part, node) = (band.part(T::STEP, at), node << T::STEP | at);
                    let found = (self.floor(node), Some(&self.draft));
                    narrow(self.terrain, part, tiles, list, found, progress)?;
                    self.solve(part, node, list, deeper, progress)?;
                    least = least.min(self.floor(node));
                }
                least
            }
            _ => self.terrain.evaluate(band, tiles, &mut self.draft, progress)?,
        };
        if T::REVISITS {
            self.floors[node] = floor;
        }
        self.job.work_limit.check(progress.work() - self.work_before)
    }
}
