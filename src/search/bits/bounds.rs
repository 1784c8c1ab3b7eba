//! The bounds of a leaf's tiles: those of one parent at once, in the lanes of four vectors.
//!
//! A parent has 64 tiles. Tile `8 * part + at` has the windows of that part of the leaf which start
//! in the parent's word `at`.
//!
//! The bounds are *short heights*: rounded down to [`FRACTION`] bits after the point, and taken
//! modulo 2^32. A vector holds twice as many of those, and every CPU can compare them. As they wrap
//! around, only the difference of two that are close means anything.

use super::ramp::QUARTER;
use crate::search::band::grid::ScaledSlope;
use crate::search::band::pyramid::{BlockExtremes, PARTS};
use crate::search::band::tile::Tile;
use fearless_simd::{Simd, i8x64, i32x8, i32x16, i64x8, prelude::*, u64x8};

/// The tiles of a parent.
pub(crate) const TILES: usize = PARTS * PARTS;

/// The heights of a string with fewer than 2^46 bits have at least so many after the point.
const FRACTION: u32 = 16;

/// Heights that differ by less than 2^CLOSE are close.
const CLOSE: u32 = 30 - FRACTION;

/// The most parents that champions are chosen from. The number of a tile takes the place of low bits
/// in its score, so more would leave the scores too coarse.
const MOST_CANDIDATES: usize = 256;

/// What the tiles of a leaf must reach.
pub(crate) struct Bars {
    /// A height that the windows found reach all along the leaf.
    pub floor: i64,
    /// For each part, the short height from which on a window may beat those found.
    parts: [i32; PARTS],
}

/// Some tiles of one parent.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Chosen {
    pub parent: usize,
    /// A bit for each of them.
    pub tiles: u64,
    /// Their [slacks](Bounds::slacks).
    pub slacks: [i8; TILES],
}

impl Chosen {
    /// The two groups that their [`EndWord`](super::ranks::EndWord)s are in, or one group twice.
    #[inline(always)]
    pub fn end_groups(&self, leaf: usize) -> [usize; 2] {
        /// The tiles whose `part + at` is below 8.
        const EARLY: u64 = 0x0103_070f_1f3f_7fff;
        let later = [self.tiles & EARLY == 0, self.tiles & !EARLY != 0];
        later.map(|later| self.parent + leaf + usize::from(later))
    }
}

pub(crate) struct Bounds<'a> {
    /// The extremes of each word.
    pub words: BlockExtremes<'a>,
    pub slope: ScaledSlope,
    /// The index of the leaf.
    pub leaf: usize,
}

impl Bounds<'_> {
    /// The bars for the floors of the parts.
    #[inline(always)]
    pub fn bars<S: Simd>(&self, simd: S, floors: [i64; PARTS]) -> Bars {
        let floor = i64x8::from_slice(simd, &floors).reduce_min();
        Bars { floor, parts: (self.short(simd, &floors) + (1 << FRACTION)).to_array() }
    }

    /// For each part, the word that a promising tile starts in. A tile's score is the lesser of its
    /// two end words' highs, less its start word's low. Any tile would do, so scores may be coarse and
    /// may wrap around.
    #[inline(always)]
    pub fn champions<S: Simd>(&self, simd: S, parents: &[Tile<usize>]) -> [u64; PARTS] {
        let parents = &parents[..parents.len().min(MOST_CANDIDATES)];
        let mask = (PARTS * parents.len()).next_power_of_two() as i32 - 1;
        // Scores are taken above the reach of one parent, so that few wrap around.
        let zero = (parents[0].reach >> (self.slope.shift - FRACTION)) as i32;
        let mut numbers = i32x8::from_fn(simd, |at| at as i32) - (zero & !mask);
        let mut best = [i32x16::splat(simd, i32::MIN); 4];
        for parent in parents {
            let (starts, [low, high]) = self.around(simd, parent.place);
            let (low, high) = (low.min(low.slide::<1>(high)), high.min(high.slide::<1>(high)));
            let scores = differences([low & !mask, high & !mask], (starts & !mask) - numbers);
            for (best, scores) in best.iter_mut().zip(scores) {
                *best = best.max(scores);
            }
            numbers += PARTS as i32;
        }
        let mut words = [0; PARTS];
        for (part, word) in words.iter_mut().enumerate() {
            let (even, odd) = best[part / 2].split();
            let number = ([even, odd][part % 2].reduce_max() & mask) as usize;
            *word = (PARTS * parents[number / PARTS].place + number % PARTS) as u64;
        }
        words
    }

    /// For each tile of a parent, by how many [quarters](QUARTER) its upper bound may exceed its bar.
    /// It is negative if the tile cannot win. Otherwise no start can win that lies higher than this
    /// above the lowest of its word.
    ///
    /// ```text
    /// start = 8 * parent + at, and end = start + 8 * leaf + part
    /// slack[8 * part + at] = max(highs[end], highs[end + 1]) - lows[start] - bars[part]
    /// ```
    ///
    /// Rounding down all three terms gives no less than rounding down the result. A tile far below
    /// its bar may wrap around and seem to reach it, which costs only time.
    #[inline(always)]
    pub fn slacks<S: Simd>(&self, simd: S, parent: Tile<usize>, bars: &Bars) -> i8x64<S> {
        if parent.reach >= bars.floor + (self.slope.unit() << CLOSE) {
            return i8x64::splat(simd, i8::MAX);
        }
        let (starts, [low, high]) = self.around(simd, parent.place);
        let ends = [low.max(low.slide::<1>(high)), high.max(high.slide::<1>(high))];
        let mut slacks = differences(ends, starts);
        for (slacks, bars) in slacks.iter_mut().zip(bars.parts.chunks(2)) {
            let bars = i32x8::splat(simd, bars[0]).combine(i32x8::splat(simd, bars[1]));
            *slacks = (*slacks - bars) >> (FRACTION - QUARTER);
        }
        let [a, b, c, d] = slacks;
        a.saturating_narrow(b).saturating_narrow(c.saturating_narrow(d))
    }

    /// The lows of a parent's 8 start words and the highs of its 16 end words, as short heights above
    /// the first of the highs.
    #[inline(always)]
    fn around<S: Simd>(&self, simd: S, parent: usize) -> (i32x8<S>, [i32x8<S>; 2]) {
        let starts = self.short(simd, &self.words.lows[PARTS * parent..]);
        let ends = &self.words.highs[PARTS * (parent + self.leaf)..][..2 * PARTS];
        let (low, high) = (self.short(simd, ends), self.short(simd, &ends[PARTS..]));
        (starts - low[0], [low - low[0], high - low[0]])
    }

    /// The first eight heights as short ones.
    #[inline(always)]
    fn short<S: Simd>(&self, simd: S, heights: &[i64]) -> i32x8<S> {
        let heights: u64x8<S> = i64x8::from_slice(simd, &heights[..PARTS]).bitcast();
        let (low, high) = (heights >> (self.slope.shift - FRACTION)).split();
        low.narrow(high).bitcast()
    }
}

/// For each tile, `ends[part + at] - starts[at]`, where `ends` is `low` and then `high`.
#[inline(always)]
fn differences<S: Simd>([low, high]: [i32x8<S>; 2], starts: i32x8<S>) -> [i32x16<S>; 4] {
    let starts = starts.combine(starts);
    [
        low.combine(low.slide::<1>(high)) - starts,
        low.slide::<2>(high).combine(low.slide::<3>(high)) - starts,
        low.slide::<4>(high).combine(low.slide::<5>(high)) - starts,
        low.slide::<6>(high).combine(low.slide::<7>(high)) - starts,
    ]
}
