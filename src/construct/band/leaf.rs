//! The dense leaf: a band of 512 lengths, whose eight parts are bounded in the lanes of a vector.
//!
//! First the most promising tile of each part is evaluated. Its real windows give a floor, which
//! rules out most other tiles, and most rows of those that are left.

use super::dense::Bits;
use super::lanes::{Best, Lanes, Ranks};
use super::pyramid::{Level, PARTS};
use super::search::Tile;
use super::winners::Winners;
use fearless_simd::{Simd, i64x8, prelude::*, u8x64};

/// Parents whose tiles have a bit each in one word.
const CHUNK: usize = 64 / PARTS;

/// The most tiles of one part between two looks at the floors.
const TURN: usize = 12;

/// Room for ranks that wait their turn. A load that spans two stores waits for both, so it pays to
/// store many before any is read.
pub(super) type Batch = [Ranks; 2 * PARTS * TURN];

pub(super) struct Leaf<'a> {
    pub bits: &'a Bits<'a>,
    /// The extremes of each word.
    pub words: Level<'a>,
    /// The index of the first part.
    pub first: usize,
    /// One for each part that has lengths within the string.
    pub best: &'a mut [Best],
    /// Likewise, or none without witnesses.
    pub winners: &'a mut [Winners],
    pub batch: &'a mut Batch,
}

impl Leaf<'_> {
    /// Raises `best` to the best windows of the parents' tiles, and returns a floor.
    #[inline(always)]
    pub fn evaluate<S: Simd>(mut self, simd: S, parents: &[Tile<usize>]) -> i64 {
        let mut lanes = [Lanes::new(simd, self.best[0]); PARTS];
        for (lanes, &best) in lanes.iter_mut().zip(self.best.iter()).skip(1) {
            *lanes = Lanes::new(simd, best);
        }
        let champions = self.champions(simd, parents);
        for (part, &at) in champions.iter().enumerate().take(self.best.len()) {
            self.prepare(simd, part, part, PARTS * parents[at / PARTS].place + at % PARTS, None);
        }
        self.raise(simd, self.best.len(), &mut lanes);
        let mut bars = self.bars(&lanes);

        let mut waiting = 0;
        for (chunk, parents) in parents.chunks(CHUNK).enumerate() {
            let mut left = champions.map(|at| !(u64::from(at / 64 == chunk) << (at % 64)));
            let mut unfinished = true;
            while std::mem::take(&mut unfinished) {
                let reaching = self.reaching(simd, parents, i64x8::from_slice(simd, &bars));
                for part in 0..self.best.len().min(PARTS) {
                    let mut tiles = left[part] & (reaching & 1 << part).simd_gt(0).to_bitmask();
                    for slot in waiting..waiting + TURN.min(tiles.count_ones() as usize) {
                        let at = tiles.trailing_zeros() as usize;
                        let place = PARTS * parents[at / PARTS].place + at % PARTS;
                        self.prepare(simd, slot, part, place, Some(bars[part]));
                        (tiles, waiting) = (tiles & (tiles - 1), slot + 1);
                    }
                    (left[part], unfinished) = (tiles, unfinished | (tiles != 0));
                }
                if unfinished || waiting > PARTS * TURN {
                    self.raise(simd, std::mem::take(&mut waiting), &mut lanes);
                    bars = self.bars(&lanes);
                }
            }
        }
        self.raise(simd, waiting, &mut lanes);
        // Only a long list is likely to have another after it.
        if waiting > 0 && parents.len() > 2 * CHUNK {
            bars = self.bars(&lanes);
        }
        for (best, lanes) in self.best.iter_mut().zip(&lanes) {
            *best = lanes.best();
        }
        i64x8::from_slice(simd, &bars).reduce_min() - self.bits.slope.unit()
    }

    /// The lows of a parent's start words, and the lows or highs of its end words.
    #[inline(always)]
    fn around<'e>(&'e self, parent: usize, ends: &'e [i64]) -> (&'e [i64], &'e [i64]) {
        let first = PARTS * parent;
        (&self.words.lows[first..][..PARTS], &ends[first + self.first..][..2 * PARTS])
    }

    /// For each part, the tile with about the best lower bound, counted through the parents.
    #[inline(always)]
    fn champions<S: Simd>(&self, simd: S, parents: &[Tile<usize>]) -> [usize; PARTS] {
        // Any tile would do, so the low bits of a bound can make way for its tile's number.
        let numbers = (PARTS * parents.len()).next_power_of_two() as i64 - 1;
        let mut best = i64x8::splat(simd, i64::MIN);
        for (parent, first) in parents.iter().zip((0..).step_by(PARTS)) {
            let (starts, ends) = self.around(parent.place, self.words.lows);
            let mut end = i64x8::from_slice(simd, &ends[..PARTS]);
            for at in 0..PARTS {
                let next = i64x8::from_slice(simd, &ends[at + 1..][..PARTS]);
                best = best.max(((end.min(next) - starts[at]) & !numbers) | (first + at as i64));
                end = next;
            }
        }
        (best & numbers).to_array().map(|at| at as usize)
    }

    /// For each tile of up to eight parents, a bit for each part in which it reaches the bar.
    #[inline(always)]
    fn reaching<S: Simd>(&self, simd: S, parents: &[Tile<usize>], bars: i64x8<S>) -> u8x64<S> {
        let mut parts = [[0; PARTS]; CHUNK];
        for (parent, parts) in parents.iter().zip(&mut parts) {
            let (starts, ends) = self.around(parent.place, self.words.highs);
            let mut end = i64x8::from_slice(simd, &ends[..PARTS]);
            for at in 0..PARTS {
                let next = i64x8::from_slice(simd, &ends[at + 1..][..PARTS]);
                parts[at] = (end.max(next) - starts[at]).simd_ge(bars).to_bitmask() as u8;
                end = next;
            }
        }
        u8x64::from_slice(simd, parts.as_flattened())
    }

    /// For each part, the least height at which a window can beat the lanes.
    #[inline(always)]
    fn bars<S: Simd>(&self, lanes: &[Lanes<S>; PARTS]) -> [i64; PARTS] {
        let mut bars = [i64::MAX; PARTS];
        for (part, (bar, lanes)) in bars.iter_mut().zip(lanes).enumerate().take(self.best.len()) {
            *bar = self.bits.floor(self.first + part, lanes.best()) + self.bits.slope.unit();
        }
        bars
    }

    /// Puts a tile's ranks into a slot of the batch. It gets only the rows that can reach `bar`.
    #[inline(always)]
    fn prepare<S: Simd>(
        &mut self,
        simd: S,
        slot: usize,
        part: usize,
        place: usize,
        bar: Option<i64>,
    ) {
        let (Bits { words, slope, ramp, .. }, band) = (self.bits, self.first + part);
        // A tile past the string's end stands for the last one within it.
        let end = (place + band).min(words.len() - 2);
        let (place, highs) = (end - band, &self.words.highs[end..end + 2]);
        let start = words[place];
        // In halves of a count, rounded so as to keep a row in doubt.
        let highest = bar.map_or(i8::MAX, |bar| {
            let highest = highs[0].max(highs[1]) - bar;
            let above = highest - slope.height(64 * place as u64, start.before as i64);
            (above >> (slope.shift - 1)).clamp(-128, 127) as i8
        });
        let ranks = &mut self.batch[slot];
        ranks.set(simd, start, &words[end..end + 2], (u8x64::from_slice(simd, ramp), highest));
        (ranks.place, ranks.band) = (place, part);
    }

    /// Evaluates the first `count` tiles of the batch.
    #[inline(always)]
    fn raise<S: Simd>(&mut self, simd: S, count: usize, lanes: &mut [Lanes<S>; PARTS]) {
        for tile in &self.batch[..count] {
            let rose = lanes[tile.band % PARTS].raise(simd, tile);
            if let Some(winners) = self.winners.get_mut(tile.band) {
                winners.set(rose, tile.place as u32);
            }
        }
    }
}
