//! The tasks of the search on bits: what they begin with, and what they leave.

use super::bounds::Bounds;
use super::cache::Source;
use super::lanes::{Best, Lanes};
use super::leaf::{Leaf, Scratch};
use super::ranks::Word;
use super::string::{Bits, words_for};
use super::winners::Winners;
use crate::error::Result;
use crate::search::band::grid::{Grid, Leaves, PrefixSums};
use crate::search::band::plan::TaskResults;
use crate::search::band::pyramid::{BlockExtremes, LOG_PARTS, PARTS, Pyramid};
use crate::search::band::tile::{Band, NO_BOUND, Tile, prune_by};
use crate::search::job::{Job, Wanted};
use crate::sequence::bits::{low_bits, ones, positions};
use crate::work::memory::{Buffer, bytes_of};
use crate::work::progress::Progress;
use fearless_simd::dispatch;

/// The most 1s at each wanted length of a string, which is not empty. `words` gives its `length`
/// bits, and then 0s without end.
///
/// A floor is a staircase with an item for each 64 wanted lengths. The result is then the greater
/// of the two, and a witness means something only where that is above the floor.
#[inline(never)]
pub(crate) fn search<'b>(
    words: impl Iterator<Item = u64>,
    length: u64,
    wanted: Wanted<Best>,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<TaskResults<'b, TaskSteps<'b>>> {
    Grid::new(Bits::new(words, length, wanted, job, progress)?, job)?.run(progress)
}

/// The bytes that a search is sure to take.
pub(crate) fn workspace(length: u64) -> u64 {
    let words = words_for(length);
    Pyramid::memory(words) + bytes_of::<Word>(words) + bytes_of::<u64>(words)
}

pub(crate) struct TaskState<'b> {
    first_word: usize,
    best: Buffer<'b, Best>,
    /// Empty without witnesses.
    winners: Buffer<'b, Winners>,
    scratch: Scratch<'b>,
}

/// What a task found: a word of steps for each 64 lengths of its band.
pub(crate) struct TaskSteps<'b> {
    /// The most 1s at the first and the last length. The step to the first is left out.
    pub first: u64,
    pub last: u64,
    pub steps: Buffer<'b, u64>,
    /// With witnesses: the words in which best windows start, and a bit for each length that has
    /// an entry there. The others have that of the length before.
    pub blocks: Buffer<'b, u32>,
    pub changes: Buffer<'b, u64>,
}

impl<'b> Leaves<'b> for Bits<'_, 'b> {
    type TaskState = TaskState<'b>;
    type TaskResult = TaskSteps<'b>;

    const LEAF: u32 = LOG_PARTS;

    /// The bounds at slopes 0 and 1, which settle the ties inside long runs. There the heights are
    /// the 1s and minus the 0s, and these never turn, so a block's extremes are at its edges.
    fn prune_further(&self, band: Band, tiles: &mut [Tile<usize>]) -> usize {
        let (level, apart, last) = (band.level, band.index as usize, self.words.len() - 1);
        let ones = |block: usize| self.words[(block << level).min(last)].before as i64;
        let zeros = |block: usize| (64 << level) * block as i64 - ones(block);
        let sample = tiles[tiles.len() / 2].place;
        if ones(sample) < ones(sample + 1) && zeros(sample) < zeros(sample + 1) {
            // Ties inside long runs would be most of the list.
            return tiles.len();
        }
        let whole = (self.length() >> (level + 6)) as usize;
        let if_whole = |tile: usize, lower| if tile + apart < whole { lower } else { NO_BOUND };
        let kept = prune_by(tiles, |tile| {
            let (most, least) = (ones(tile + apart + 2), ones(tile + apart));
            (most - ones(tile) - 1, if_whole(tile, least - ones(tile)))
        });
        prune_by(&mut tiles[..kept], |tile| {
            let (least, most) = (zeros(tile + apart) - zeros(tile + 1), zeros(tile + apart + 1));
            (-least.max(0) - 1, if_whole(tile, zeros(tile) - most))
        })
    }

    fn begin(&self, task: Band) -> Result<TaskState<'b>> {
        let words = task.width().min(self.longest().div_ceil(64) - task.first());
        let (Job { budget, witnesses, .. }, first_word) = (self.job, task.first() as usize);
        let mut best = budget.zeroed(words)?;
        if !self.wanted.floor.is_empty() {
            best.copy_from_slice(&self.wanted.floor[first_word..][..words as usize]);
        }
        let scratch = Scratch::new(self.words.len(), budget)?;
        let winners = budget.zeroed(if witnesses { words } else { 0 })?;
        Ok(TaskState { first_word, best, winners, scratch })
    }

    fn first_floors(&self, state: &TaskState) -> Option<impl Iterator<Item = i64>> {
        let leaves = state.best.chunks(PARTS).zip((state.first_word..).step_by(PARTS));
        (!self.wanted.floor.is_empty()).then(|| {
            leaves.map(|(leaf, first)| {
                dispatch!(self.job.level, simd => {
                    let mut floor = i64::MAX;
                    for (&best, band) in leaf.iter().zip(first..) {
                        floor = floor.min(Lanes::new(simd, best).floor(simd, &self.ramp, band));
                    }
                    floor
                })
            })
        })
    }

    #[inline(always)]
    fn evaluate(
        &self,
        leaf: usize,
        tiles: &mut [Tile<usize>],
        words: BlockExtremes,
        state: &mut TaskState<'b>,
    ) -> (i64, u64) {
        let (first, bounds) = (PARTS * leaf, Bounds { words, slope: self.ramp.slope, leaf });
        let source = Source { words: &self.words, lows: words.lows, ramp: &self.ramp };
        let parts =
            first - state.first_word..state.best.len().min(first - state.first_word + PARTS);
        let winners = state.winners.get_mut(parts.clone()).unwrap_or_default();
        let leaf = Leaf {
            source,
            bounds,
            best: &mut state.best[parts],
            winners,
            scratch: &mut state.scratch,
        };
        dispatch!(self.job.level, simd => leaf.evaluate(simd, tiles))
    }

    fn finish(&self, state: TaskState, progress: &mut Progress) -> Result<TaskSteps<'b>> {
        let (budget, first) = (self.job.budget, state.best[0].first);
        let (mut steps, mut last) = (budget.empty(), first);
        steps.extend(state.best.iter().map(|best| {
            let step = best.first - last;
            last = best.first + ones(best.steps);
            best.steps | step
        }))?;
        progress.add_work(4 * steps.len() as u64)?;

        let (mut changes, mut blocks) =
            (budget.buffer(state.winners.len() as u64)?, budget.empty());
        for (winners, band) in state.winners.iter().zip(state.first_word as u64..) {
            let mut word = winners.changes() & low_bits(self.longest() - 64 * band);
            word &= !u64::from(blocks.last() == Some(&winners.block(0)));
            changes.push(word)?;
            positions(word).try_for_each(|lane| blocks.push(winners.block(lane)))?;
            progress.add_work(32)?;
        }
        Ok(TaskSteps { first, last, steps, changes, blocks })
    }
}
