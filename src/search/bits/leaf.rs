//! The leaf on bits: a band of 512 lengths, in eight parts of 64.
//!
//! First the most promising tile of each part is evaluated. Its real windows give a floor, which
//! rules out most other tiles, and many rows of those that are left.

use super::bounds::{Bars, Bounds, Chosen, TILES};
use super::cache::{Cache, Source};
use super::lanes::{Best, Lanes};
use super::queue::Queue;
use super::winners::Winners;
use crate::error::Result;
use crate::search::band::pyramid::PARTS;
use crate::search::band::tile::{Tile, retain};
use crate::search::weights;
use crate::sequence::bits::{low_bits, ones};
use crate::work::memory::MemoryBudget;
use bytemuck::Zeroable;
use fearless_simd::{Simd, prelude::*, u64x8};

/// The most parents whose tiles are chosen before any is queued. Choosing has no branch that is hard
/// to guess, so the CPU works on several parents at once.
const BATCH: usize = 16;

/// The memory that one leaf after another works in.
pub(crate) struct Scratch<'b> {
    cache: Cache<'b>,
    batch: [Chosen; BATCH],
    queue: Queue,
}

impl<'b> Scratch<'b> {
    pub fn new(words: usize, budget: &'b MemoryBudget) -> Result<Self> {
        let cache = Cache::new(words, budget)?;
        Ok(Self { cache, batch: Zeroable::zeroed(), queue: Queue::zeroed() })
    }
}

pub(crate) struct Leaf<'a, 'b> {
    pub source: Source<'a>,
    pub bounds: Bounds<'a>,
    /// One for each part that has lengths within the string.
    pub best: &'a mut [Best],
    /// Likewise, or none without witnesses.
    pub winners: &'a mut [Winners],
    pub scratch: &'a mut Scratch<'b>,
}

impl Leaf<'_, '_> {
    /// Raises `best` to the best windows of the parents' tiles, and returns a floor and the work.
    #[inline(always)]
    pub fn evaluate<S: Simd>(mut self, simd: S, parents: &mut [Tile<usize>]) -> (i64, u64) {
        debug_assert!(!parents.is_empty() && (1..=PARTS).contains(&self.best.len()));
        let mut lanes = [Lanes::new(simd, Best::zeroed()); PARTS];
        for (lanes, &best) in lanes.iter_mut().zip(&*self.best) {
            *lanes = Lanes::new(simd, best);
        }
        let champions = self.bounds.champions(simd, parents);
        for (part, &word) in champions.iter().enumerate().take(self.best.len()) {
            let (Scratch { cache, .. }, word) = (&mut *self.scratch, word as usize);
            let end = word + PARTS * self.bounds.leaf + part;
            let held = cache.hold(simd, &self.source, word / PARTS, &[end / PARTS]);
            debug_assert!(held, "no other words are held");
            let (starts, ends) = (cache.starts.words()(word), cache.ends.words()(end));
            let rose = lanes[part].raise(simd, (starts, starts.rows), ends);
            note(self.winners, part, rose, word);
            cache.release();
        }

        let mut bars = self.bars(simd, &lanes);
        let kept = retain(parents, |parent| parent.reach >= bars.floor);
        let mut work = weights::BITS_LEAF + weights::BITS_PARENT * (parents.len() + kept) as u64;
        let mut parents = &parents[..kept];
        while !parents.is_empty() {
            for at in 0..self.choose(simd, &mut parents, &bars, champions) {
                self.hold(simd, at, &mut lanes);
                let Scratch { cache, batch, queue } = self.scratch;
                work += weights::BITS_TILE * ones(batch[at].tiles);
                queue.add(simd, &batch[at], cache.starts.group(batch[at].parent));
            }
            drain(simd, self.scratch, self.bounds.leaf, &mut lanes, self.winners);
            if !parents.is_empty() {
                bars = self.bars(simd, &lanes);
            }
        }
        for (best, lanes) in self.best.iter_mut().zip(&lanes) {
            *best = lanes.best();
        }
        (bars.floor, work)
    }

    /// The bars that the windows in the lanes set.
    #[inline(always)]
    fn bars<S: Simd>(&self, simd: S, lanes: &[Lanes<S>; PARTS]) -> Bars {
        let mut floors = [i64::MAX; PARTS];
        for (part, (floor, lanes)) in floors.iter_mut().zip(lanes).enumerate().take(self.best.len())
        {
            *floor = lanes.floor(simd, self.source.ramp, PARTS * self.bounds.leaf + part);
        }
        self.bounds.bars(simd, floors)
    }

    /// Takes parents from the front for as long as the queue has room for those of their tiles that
    /// reach the bars and are no champions. Returns how many parents that puts in the batch.
    #[inline(always)]
    fn choose<S: Simd>(
        &mut self,
        simd: S,
        parents: &mut &[Tile<usize>],
        bars: &Bars,
        champions: [u64; PARTS],
    ) -> usize {
        let champions = u64x8::from_slice(simd, &champions);
        let places = champions >> PARTS.ilog2();
        let bits =
            u64x8::from_fn(simd, |part| 1 << (PARTS * part)) << (champions & (PARTS as u64 - 1));
        let wanted = low_bits((PARTS * self.best.len()) as u64);
        let (mut count, mut queued) = (0, 0);
        while let [parent, later @ ..] = parents
            && count < BATCH
        {
            let slacks = self.bounds.slacks(simd, *parent, bars);
            let done = places.simd_eq(parent.place as u64).select(bits, u64x8::splat(simd, 0));
            let tiles = wanted & !done.reduce_sum() & !slacks.simd_lt(0).to_bitmask();
            queued += ones(tiles) as usize;
            if queued > TILES {
                break;
            }
            self.scratch.batch[count] =
                Chosen { parent: parent.place, tiles, slacks: slacks.to_array() };
            (*parents, count) = (later, count + usize::from(tiles != 0));
        }
        count
    }

    /// Holds the words of the tiles at a place of the batch. If those of queued tiles are in the way, these go first.
    #[inline(always)]
    fn hold<S: Simd>(&mut self, simd: S, at: usize, lanes: &mut [Lanes<S>; PARTS]) {
        let chosen = &self.scratch.batch[at];
        let (start, ends) = (chosen.parent, chosen.end_groups(self.bounds.leaf));
        while !self.scratch.cache.hold(simd, &self.source, start, &ends) {
            drain(simd, self.scratch, self.bounds.leaf, lanes, self.winners);
        }
    }
}

/// Evaluates the queued tiles, and releases their words. As a function of its own, its loop has all
/// the registers.
#[inline(never)]
fn drain<S: Simd>(
    simd: S,
    scratch: &mut Scratch,
    leaf: usize,
    lanes: &mut [Lanes<S>; PARTS],
    winners: &mut [Winners],
) {
    let Scratch { cache, queue, .. } = scratch;
    let (starts, ends, first) = (cache.starts.words(), cache.ends.words(), PARTS * leaf);
    simd.vectorize(
        #[inline(always)]
        move || {
            queue.drain(
                simd,
                #[inline(always)]
                move |word, part, rows| {
                    let ends = ends(word + first + part);
                    note(winners, part, lanes[part].raise(simd, (starts(word), rows), ends), word);
                },
            );
        },
    );
    cache.release();
}

/// With witnesses, gives the lanes of a part that rose to the tile that starts in `word`.
#[inline(always)]
fn note(winners: &mut [Winners], part: usize, rose: u64, word: usize) {
    if let Some(winners) = winners.get_mut(part) {
        winners.set(rose, word as u32);
    }
}
