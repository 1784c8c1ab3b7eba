//! The search on a string of bits, for the dense layout.

use super::grid::{Grid, Series, Slope};
use super::lanes::Best;
use super::leaf::Leaf;
use super::plan::Pieces;
use super::pyramid::{Extremes, LEVEL_STEP, Level, PARTS, Pyramid};
use super::ranks::Cache;
use super::search::{Band, NO_BOUND, Tile, prune_by};
use super::winners::Winners;
use crate::construct::{Job, writer};
use crate::error::Result;
use crate::index::dense::{BestStarts, Dense};
use crate::sequence::Ranked;
use crate::sequence::bits::{low_bits, ones, positions};
use crate::work::memory::{Buffer, bytes_of};
use crate::work::progress::Progress;
use fearless_simd::dispatch;

pub(in crate::construct) fn dense(job: Job, progress: &mut Progress) -> Result<Dense> {
    let length = job.sequence.length();
    let count = words_for(length);
    let workspace = Pyramid::memory(count) + bytes_of::<Word>(count) + bytes_of::<u64>(count);
    let mut draft = writer::DenseWriter::new(job, workspace)?;
    if length == 0 {
        for bit in [false, true].into_iter().filter(|_| job.settings.witnesses) {
            draft.set_starts(bit, std::iter::empty(), progress)?;
        }
        return draft.finish(progress);
    }

    let mut grid = Grid::new(Bits::new(job)?, job)?;
    for bit in [false, true] {
        grid.series.read(bit, progress)?;
        let pieces = grid.run(progress)?;
        let (mut words, mut most) = (draft.steps.iter_mut(), 0);
        for piece in pieces.iter() {
            // Only now is it known whether the piece begins with a step.
            let mut first = piece.first - std::mem::replace(&mut most, piece.last);
            for (steps, word) in piece.steps.iter().zip(&mut words) {
                word[usize::from(bit)] = steps | std::mem::take(&mut first);
            }
            progress.add_work(4 * piece.steps.len() as u64)?;
        }
        if job.settings.witnesses {
            draft.starts[usize::from(bit)] = Some(starts(&pieces, job, progress)?);
        }
    }
    drop(grid);
    draft.finish(progress)
}

/// A leaf reads two groups of end words, and one word more.
fn words_for(length: u64) -> u64 {
    length / 64 + 2 * PARTS as u64 + 1
}

fn starts(pieces: &Pieces<Piece>, job: Job, progress: &mut Progress) -> Result<BestStarts> {
    let words = Ranked::<1>::words_for(job.sequence.length());
    let mut changes = job.budget.buffer(words)?;
    let mut blocks = job.budget.buffer(pieces.iter().map(|it| it.blocks.len() as u64).sum())?;
    for piece in pieces.iter() {
        changes.extend(piece.changes.iter().map(|&word| [word]))?;
        blocks.extend(piece.blocks.iter().copied())?;
        progress.add_work(4 * (piece.changes.len() + piece.blocks.len()) as u64)?;
    }
    changes.extend((changes.len()..words as usize).map(|_| [0]))?;
    Ok(BestStarts {
        changes: Ranked::new(changes.keep(), job.budget, progress)?,
        blocks: blocks.keep(),
    })
}

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(super) struct Word {
    pub bits: u64,
    /// The 1s in the words before.
    pub before: u64,
}

/// The heights before each of 8 bits, and after the last.
#[derive(Clone, Copy)]
struct Byte {
    within: Extremes,
    after: i64,
}

impl Byte {
    const NONE: Self = Self { within: Extremes { low: 0, high: 0 }, after: 0 };
}

/// The string as the series of its 1s before each position. Past its end it goes on with 0s: a
/// window that takes some of them in is no better than the last one that does not.
pub(super) struct Bits<'b> {
    job: Job<'b>,
    pub words: Buffer<'b, Word>,
    pub slope: Slope,
    bytes: [Byte; 256],
    /// Twice what the slope takes from each position of a word, rounded up.
    pub ramp: [u8; 64],
}

impl<'b> Bits<'b> {
    pub fn new(job: Job<'b>) -> Result<Self> {
        let words = job.budget.zeroed(words_for(job.sequence.length()))?;
        Ok(Self { job, words, slope: Slope::default(), bytes: [Byte::NONE; _], ramp: [0; _] })
    }

    /// Makes this the series of the copies of `bit`.
    pub fn read(&mut self, bit: bool, progress: &mut Progress) -> Result<()> {
        let (mut source, mut before) = (self.job.sequence.words(bit), 0);
        self.words.chunks_mut(1 << 12).try_for_each(|chunk| {
            for (word, bits) in chunk.iter_mut().zip(&mut source) {
                *word = Word { bits, before };
                before += ones(bits);
            }
            progress.add_work(8 * chunk.len() as u64)
        })
    }

    /// The extreme heights before each bit of a word that starts at `height`.
    #[inline(always)]
    fn walk(&self, bits: u64, mut height: i64) -> Extremes {
        let mut all = Extremes::EMPTY;
        for byte in bits.to_le_bytes() {
            let Byte { within, after } = self.bytes[usize::from(byte)];
            all = all.join(within.raised(height));
            height += after;
        }
        all
    }

    /// The least height of the best windows in a band of level 0.
    #[inline(always)]
    pub fn floor(&self, band: usize, best: Best) -> i64 {
        self.walk(best.steps >> 1, self.slope.height(64 * band as u64 + 1, best.first as i64)).low
    }

    /// The 64 bits from `position` on.
    fn bits_at(&self, position: u64) -> u64 {
        let word = |at| u128::from(self.words.get(at).map_or(0, |word: &Word| word.bits));
        let at = (position / 64) as usize;
        ((word(at + 1) << 64 | word(at)) >> (position % 64)) as u64
    }
}

pub(super) struct Draft<'b> {
    first_word: usize,
    best: Buffer<'b, Best>,
    /// Empty without witnesses.
    winners: Buffer<'b, Winners>,
    cache: Cache<'b>,
}

pub(super) struct Piece<'b> {
    /// The most 1s at the first and the last length. The step to the first is left out.
    first: u64,
    last: u64,
    steps: Buffer<'b, u64>,
    /// As in [`BestStarts`], and empty without witnesses.
    changes: Buffer<'b, u64>,
    blocks: Buffer<'b, u32>,
}

impl<'b> Series<'b> for Bits<'b> {
    type Draft = Draft<'b>;
    type Piece = Piece<'b>;

    const BLOCK: u64 = 64;
    const LEAF: u32 = LEVEL_STEP;

    #[inline(always)]
    fn length(&self) -> u64 {
        self.job.sequence.length()
    }

    #[inline(always)]
    fn value(&self, position: u64) -> i64 {
        let Word { bits, before } = self.words[(position / 64) as usize];
        (before + ones(bits & low_bits(position % 64))) as i64
    }

    #[inline(always)]
    fn step(&self, position: u64) -> i64 {
        (self.words[(position / 64) as usize].bits >> (position % 64) & 1) as i64
    }

    fn mismatch(&self, a: u64, b: u64) -> u64 {
        [0, 64, 128, 192].map(|at| ones(self.bits_at(a + at) ^ self.bits_at(b + at))).iter().sum()
    }

    fn tilt(&mut self, slope: Slope) {
        self.slope = slope;
        self.ramp =
            std::array::from_fn(|at| -(slope.height(2 * at as u64, 0) >> slope.shift) as u8);
        // Each round puts one more bit before those that the table has.
        self.bytes[0] = Byte { within: Extremes::EMPTY, after: 0 };
        for bits in 0..8 {
            for byte in (0..2 << bits).rev() {
                let (rest, step) = (self.bytes[byte / 2], slope.height(1, byte as i64 & 1));
                let later = if bits == 0 { Extremes::EMPTY } else { rest.within.raised(step) };
                self.bytes[byte] =
                    Byte { within: Byte::NONE.within.join(later), after: rest.after + step };
            }
        }
    }

    #[inline(always)]
    fn extremes(&self, block: usize) -> Extremes {
        let Word { bits, before } = self.words[block];
        self.walk(bits, self.slope.height(64 * block as u64, before as i64))
    }

    /// The bounds at slopes 0 and 1, which settle the ties inside long runs. There the heights are
    /// the 1s and minus the 0s, and these never turn, so a block's extremes are at its edges.
    fn thin(&self, band: Band, tiles: &mut [Tile<usize>]) -> usize {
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

    fn begin(&self, task: Band) -> Result<Draft<'b>> {
        let words = task.width().min(self.length().div_ceil(64) - task.first());
        let Job { budget, settings, .. } = self.job;
        Ok(Draft {
            first_word: task.first() as usize,
            cache: Cache::new(self.words.len(), budget)?,
            best: budget.zeroed(words)?,
            winners: budget.zeroed(if settings.witnesses { words } else { 0 })?,
        })
    }

    #[inline(always)]
    fn evaluate(
        &self,
        leaf: usize,
        tiles: &mut [Tile<usize>],
        words: Level,
        draft: &mut Draft<'b>,
    ) -> i64 {
        let (first, cache) = (PARTS * leaf, &mut draft.cache);
        let parts =
            first - draft.first_word..draft.best.len().min(first - draft.first_word + PARTS);
        let winners = draft.winners.get_mut(parts.clone()).unwrap_or_default();
        let leaf = Leaf { bits: self, words, first, best: &mut draft.best[parts], winners, cache };
        dispatch!(self.job.settings.level, simd => leaf.evaluate(simd, tiles))
    }

    fn finish(&self, draft: Draft, progress: &mut Progress) -> Result<Piece<'b>> {
        let (budget, first) = (self.job.budget, draft.best[0].first);
        let (mut steps, mut last) = (budget.empty(), first);
        steps.extend(draft.best.iter().map(|best| {
            let step = best.first - last;
            last = best.first + ones(best.steps);
            best.steps | step
        }))?;
        progress.add_work(4 * steps.len() as u64)?;

        let (mut changes, mut blocks) =
            (budget.buffer(draft.winners.len() as u64)?, budget.empty());
        for (winners, band) in draft.winners.iter().zip(draft.first_word as u64..) {
            let mut word = winners.changes() & low_bits(self.length() - 64 * band);
            word &= !u64::from(blocks.last() == Some(&winners.block(0)));
            changes.push(word)?;
            positions(word).try_for_each(|lane| blocks.push(winners.block(lane)))?;
            progress.add_work(32)?;
        }
        Ok(Piece { first, last, steps, changes, blocks })
    }
}
