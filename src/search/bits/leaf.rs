//! The leaf on bits: a band of 512 lengths, whose eight parts are bounded in the lanes of a vector.
//!
//! First the most promising tile of each part is evaluated. Its real windows give a floor, which
//! rules out most other tiles, and most rows of those that are left.

use super::lanes::Lanes;
use super::ranks::Cache;
use super::string::{Best, Bits};
use super::winners::Winners;
use crate::search::band::pyramid::{BlockExtremes, PARTS};
use crate::search::band::tile::Tile;
use crate::search::tuning::TILES_PER_FLOOR;
use crate::sequence::bits::{ones, positions};
use fearless_simd::{Simd, i64x8, prelude::*};

pub(crate) struct Leaf<'a, 'b> {
    pub bits: &'a Bits<'a, 'a>,
    /// The extremes of each word.
    pub words: BlockExtremes<'a>,
    /// The index of the first part.
    pub first: usize,
    /// One for each part that has lengths within the string.
    pub best: &'a mut [Best],
    /// Likewise, or none without witnesses.
    pub winners: &'a mut [Winners],
    pub cache: &'a mut Cache<'b>,
    /// Room for the rows of each tile of a parent.
    pub rows: &'a mut [[u64; PARTS]; PARTS],
}

impl Leaf<'_, '_> {
    /// Raises `best` to the best windows of the parents' tiles, and returns a floor.
    #[inline(always)]
    pub fn evaluate<S: Simd>(mut self, simd: S, parents: &[Tile<usize>]) -> i64 {
        debug_assert!(!parents.is_empty() && (1..=PARTS).contains(&self.best.len()));
        let mut lanes = [Lanes::new(simd, self.best[0]); PARTS];
        for (lanes, &best) in lanes.iter_mut().zip(self.best.iter()).skip(1) {
            *lanes = Lanes::new(simd, best);
        }
        let champions = self.champions(simd, parents);
        // Among many parents it costs little to evaluate the champions twice.
        let (mut bars, mut done) = ([0; PARTS], [0; 16]);
        for (part, &at) in champions.iter().enumerate().take(self.best.len()) {
            let tile = 1 << (PARTS * (at % PARTS) + part);
            self.raise::<S, false>(simd, parents[at / PARTS].place, tile, &bars, &mut lanes);
            if let Some(done) = done.get_mut(at / PARTS) {
                *done |= tile;
            }
        }
        bars = self.bars(&lanes);

        let mut since = 0;
        for (number, parent) in parents.iter().enumerate() {
            let tiles = self.reaching(simd, parent.place, i64x8::from_slice(simd, &bars));
            let tiles = tiles & !done.get(number).unwrap_or(&0);
            if tiles != 0 {
                self.raise::<S, true>(simd, parent.place, tiles, &bars, &mut lanes);
                since += ones(tiles);
                if since >= TILES_PER_FLOOR {
                    (bars, since) = (self.bars(&lanes), 0);
                }
            }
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

    /// For each part, the tile with about the best lower bound, counted through the parents. In
    /// lane `part` that bound is `min(lows[end], lows[end + 1]) - lows[start]`, where the tile starts
    /// in word `start`, and `end` is `start + first + part`.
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

    /// The tiles of a parent that reach their bars: a byte for each start word, a bit for each part.
    /// It is set if `max(highs[end], highs[end + 1]) - lows[start] >= bars[part]`.
    #[inline(always)]
    fn reaching<S: Simd>(&self, simd: S, parent: usize, bars: i64x8<S>) -> u64 {
        let (starts, ends) = self.around(parent, self.words.highs);
        let (mut end, mut tiles) = (i64x8::from_slice(simd, &ends[..PARTS]), 0);
        for at in 0..PARTS {
            let next = i64x8::from_slice(simd, &ends[at + 1..][..PARTS]);
            tiles |= (end.max(next) - starts[at]).simd_ge(bars).to_bitmask() << (PARTS * at);
            end = next;
        }
        tiles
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

    /// Evaluates some tiles of a parent. With `BARRED`, only the rows that reach their bars.
    #[inline(always)]
    fn raise<S: Simd, const BARRED: bool>(
        &mut self,
        simd: S,
        parent: usize,
        tiles: u64,
        bars: &[i64; PARTS],
        lanes: &mut [Lanes<S>; PARTS],
    ) {
        let (end, shift) = (PARTS * parent + self.first, self.bits.slope.shift - 1);
        let (starts, ends) = self.cache.get(simd, self.bits, (parent, end / PARTS));
        let (words, highs) =
            (&self.bits.words[end..][..2 * PARTS], &self.words.highs[end..][..2 * PARTS]);
        // All rows are chosen first, so that the branches of an evaluation need not wait for that.
        for tile in positions(tiles) {
            let (at, part) = (tile / PARTS % PARTS, tile % PARTS);
            let (starts, end) = (&starts[at], at + part);
            let highest = highs[end].max(highs[end + 1]) - bars[part] - starts.height;
            let highest = if BARRED { (highest >> shift).clamp(-128, 126) as i8 } else { 126 };
            self.rows[at][part] = starts.rows(simd, highest);
        }
        for tile in positions(tiles) {
            let (at, part) = (tile / PARTS % PARTS, tile % PARTS);
            let (starts, end) = (&starts[at], at + part);
            let (rows, between) = (self.rows[at][part], words[end].before - starts.before);
            let rose =
                lanes[part].raise(simd, (starts, rows), &ends[end / PARTS][end % PARTS], between);
            if let Some(winners) = self.winners.get_mut(part) {
                winners.set(rose, (PARTS * parent + at) as u32);
            }
        }
    }
}
