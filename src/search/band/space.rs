//! What an input must offer to be searched.

use super::tile::{Band, List, Tile};
use crate::error::Result;
use crate::work::progress::Progress;

/// An input as the search sees it: its tiles, their bounds and their exact evaluation.
pub(crate) trait SearchSpace<'b>: Sync {
    /// Says which windows of a band a tile has.
    type Place: Copy;
    /// The best windows that a task has found so far.
    type TaskState;
    /// What a task leaves behind.
    type TaskResult: Send;

    /// A band is cut into `1 << LOG_PARTS` parts.
    const LOG_PARTS: u32;

    /// Whether a leaf may be evaluated again with more tiles. If so, a task has few levels.
    const REVISITS: bool;

    /// The band and tile of all windows.
    fn root(&self) -> (Band, Self::Place);

    /// Whether no later part of a band has a size that is wanted.
    fn ends_within(&self, part: Band) -> bool;

    /// About how many leaves a band has. It is a leaf itself if that is 1.
    fn leaves(&self, band: Band, tiles: &[Tile<Self::Place>]) -> u64;

    /// Fills the empty `list` with the tiles of `part` that lie within `parents`, pruned as by
    /// [`Champion::prune`](super::tile::Champion::prune).
    fn split(
        &self,
        part: Band,
        parents: &[Tile<Self::Place>],
        floor: i64,
        list: &mut List<Self::Place>,
    ) -> Result<()>;

    /// Prunes by whatever else the space knows. Returns how many tiles stay, at the front.
    fn prune_further(
        &self,
        band: Band,
        tiles: &mut [Tile<Self::Place>],
        state: Option<&Self::TaskState>,
    ) -> usize;

    fn begin(&self, task: Band) -> Result<Self::TaskState>;

    /// The floor that a task begins with in each of its leaves, in order, and their level.
    /// `None` if it was given no floor.
    fn first_floors(&self, _: &Self::TaskState) -> Option<(u32, impl Iterator<Item = i64>)> {
        None::<(u32, std::iter::Empty<i64>)>
    }

    /// Adds a leaf's best windows to the state. Returns a floor: a height that the state then
    /// reaches at every length of the leaf at which it can still be beaten.
    fn evaluate(
        &self,
        leaf: Band,
        tiles: &mut [Tile<Self::Place>],
        state: &mut Self::TaskState,
        progress: &mut Progress,
    ) -> Result<i64>;

    fn finish(&self, state: Self::TaskState, progress: &mut Progress) -> Result<Self::TaskResult>;
}

/// A space whose heights are measured against one slope, which the plan may change between tasks.
pub(crate) trait Sloped<'b>: SearchSpace<'b> {
    /// Measures heights against this slope from now on. Any slope gives the same counts.
    fn set_slope(&mut self, slope: f64, progress: &mut Progress) -> Result<()>;

    /// Spends some time looking for a period, to use from now on. Returns whether there is one.
    fn find_period(&mut self, _: &mut Progress) -> Result<bool> {
        Ok(false)
    }

    /// The input's slope where a tile's windows start.
    fn slope_at(&self, band: Band, place: Self::Place) -> f64;
}
