//! The bounds of a band's tiles, from the chords of their blocks.
//!
//! If the sums lay on their chords, a window's sum would be linear in its start and its length for
//! as long as its end stays in one block. It would then be extreme where both its ends lie on edges.
//! A tile has four such windows: from either edge of its start block, at either end of the band.

use super::levels::{Chords, PADDING, are_equal, offsets};
use crate::error::Result;
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::band::tile::{Band, List, Tile};
use crate::search::signed::BLOCK;
use crate::sequence::Steps;
use crate::sequence::bits::{low_bits, positions};
use fearless_simd::{Simd, i64x8, prelude::*};
use std::ops::Range;

/// A straight line of sums over a band: at the length before its first, and at its last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line(pub i64, pub i64);

impl Line {
    /// The lower bound that says nothing.
    pub const NONE: Self = Self(-1 << 62, -1 << 62);

    /// Whether it is anywhere above another.
    #[inline(always)]
    pub fn beats(self, other: Self) -> bool {
        (self.0 > other.0) | (self.1 > other.1)
    }

    /// Twice its mean.
    #[inline(always)]
    pub fn height(self) -> i64 {
        self.0 + self.1
    }

    /// A line under those of all the parts of a band.
    #[inline(always)]
    pub fn under_parts(parts: [Self; PARTS]) -> Self {
        if !parts.iter().all(|part| part.beats(Self::NONE)) {
            return Self::NONE;
        }
        let (edge, rise) = (parts[0].0, parts[PARTS - 1].1 - parts[0].0);
        let offset = |sum: i64, at: i64| ((sum - edge) << LOG_PARTS) - at * rise;
        let offsets =
            parts.iter().zip(0..).map(|(it, at)| offset(it.0, at).min(offset(it.1, at + 1)));
        let first = edge + (offsets.fold(0, i64::min) >> LOG_PARTS);
        Self(first, first + rise)
    }

    /// Whether it leaves room for a whole sum above one of these, at the lengths of a band of level 0.
    #[inline(always)]
    pub fn beats_sums<S: Simd>(self, simd: S, sums: &[i64; BLOCK]) -> bool {
        let chord = (self.0 - 1, self.1 - self.0);
        let [early, late] = offsets(simd, sums, 1, chord);
        !(early.simd_gt(0) & late.simd_gt(0)).all_true()
    }

    /// A line under the sums at the lengths of a band of level 0.
    #[inline(always)]
    pub fn under_sums<S: Simd>(simd: S, sums: &[i64; BLOCK]) -> Self {
        if sums[0] == sums[BLOCK - 1] && are_equal(simd, sums) {
            return Self(sums[0], sums[0]);
        }
        let chord = (sums[0], (sums[BLOCK - 1] - sums[0]) * BLOCK as i64 / (BLOCK as i64 - 1));
        let [early, late] = offsets(simd, sums, 1, chord);
        let first = sums[0] + (early.min(late).reduce_min() >> BLOCK.ilog2());
        Self(first, first + chord.1)
    }
}

/// The tiles of one band, each known by its start block.
#[derive(Clone, Copy)]
pub(super) struct Tiles<'a> {
    /// Item i is for tile i: its start block, and the first of its end blocks.
    starts: Chords<'a>,
    ends: Chords<'a>,
    width: i64,
    is_first_band: bool,
    /// The tiles below this have a window. In those below `whole`, the first start has every length.
    pub count: usize,
    pub whole: usize,
}

#[inline(always)]
fn lanes<S: Simd>(simd: S, items: &[i64], first: usize) -> i64x8<S> {
    i64x8::from_slice(simd, &items[first..first + PARTS])
}

impl<'a> Tiles<'a> {
    #[inline(always)]
    pub fn new(chords: Chords<'a>, length: usize, band: Band) -> Self {
        let shift = band.level + BLOCK.ilog2();
        let blocks = ((length - 1) >> shift) + 1;
        let apart = blocks.min(band.index as usize);
        let (count, whole) = (blocks - apart, (length >> shift).saturating_sub(apart));
        // With one length for all slices, one check of an index serves them all.
        let [starts, ends] = [chords.part(0, count + PADDING), chords.part(apart, count + PADDING)];
        Self { starts, ends, width: 1 << shift, is_first_band: apart == 0, count, whole }
    }

    /// The sums at the edges of a tile's start block, and of its two end blocks.
    #[inline(always)]
    fn edges(&self, tile: usize) -> ([i64; 2], [i64; 3]) {
        let (starts, ends) = (&self.starts.edges[tile..tile + 3], &self.ends.edges[tile..tile + 3]);
        ([starts[0], starts[1]], [ends[0], ends[1], ends[2]])
    }

    /// No window of the tile is above this.
    #[inline(always)]
    pub fn upper(&self, tile: usize) -> Line {
        let ([s, t], [a, b, c]) = self.edges(tile);
        let stray = self.starts.below[tile] + self.ends.above[tile].max(self.ends.above[tile + 1]);
        Line((a - s).max(b - t) + stray, (b - s).max(c - t) + stray)
    }

    /// Two more upper bounds, which settle ties beside runs of the least or the greatest value. A
    /// window is what lies between its blocks and some values more, or all they span and some less.
    #[inline(always)]
    pub fn upper_by_steps(&self, tile: usize, steps: Steps) -> [Line; 2] {
        let ([s, t], [a, _, c]) = self.edges(tile);
        let (least, greatest) = (steps.least * self.width, steps.greatest * self.width);
        let shortest = if self.is_first_band { 0 } else { a - t + greatest };
        [Line(shortest, shortest + greatest), Line(c - s - 2 * least, c - s - least)]
    }

    /// Whether each upper bound of the tile beats each of the `bars`.
    #[inline(always)]
    pub fn beats<const N: usize>(&self, tile: usize, steps: Steps, bars: [Line; N]) -> bool {
        let ([inner, outer], upper) = (self.upper_by_steps(tile, steps), self.upper(tile));
        bars.iter()
            .fold(true, |all, &bar| all & upper.beats(bar) & inner.beats(bar) & outer.beats(bar))
    }

    /// The one start of a tile of level 0 that is best at every length, if a block shows that. A window loses nothing by dropping
    /// the least value for another, or by taking in the greatest.
    #[inline(always)]
    pub fn only_row(&self, tile: usize, steps: Steps) -> Option<usize> {
        let ([s, t], [a, _, c]) = self.edges(tile);
        let (least, greatest) = (steps.least * self.width, steps.greatest * self.width);
        let first = (t - s == greatest) | (c - a == 2 * least);
        let last = (t - s == least) | (c - a == 2 * greatest);
        ((first | last) & (tile + 1 < self.whole)).then_some(if first { 0 } else { BLOCK - 1 })
    }

    /// At every length of the band, the window from the tile's first start is at least this.
    #[inline(always)]
    pub fn lower(&self, tile: usize) -> Line {
        if tile >= self.whole {
            return Line::NONE;
        }
        let ([start, _], [a, b, _]) = self.edges(tile);
        Line(a - start - self.ends.below[tile], b - start - self.ends.below[tile])
    }

    /// Every start of the tile has every length of the band, and none of those windows is below this.
    #[inline(always)]
    pub fn lowest(&self, tile: usize) -> Line {
        if tile >= self.whole.saturating_sub(1) {
            return Line::NONE;
        }
        let ([s, t], [a, b, c]) = self.edges(tile);
        let stray = self.starts.above[tile] + self.ends.below[tile].max(self.ends.below[tile + 1]);
        Line((a - s).min(b - t) - stray, (b - s).min(c - t) - stray)
    }

    /// Among the parts of `parents` below `limit`, which is at most `whole`, one whose
    /// [`lower`](Self::lower) bound is highest. The parts of a parent lie in the lanes of a vector.
    #[inline(always)]
    pub fn champion<S: Simd>(
        &self,
        simd: S,
        parents: &[Tile<usize>],
        limit: usize,
    ) -> Option<usize> {
        let (numbers, none) =
            (i64x8::from_fn(simd, |lane| lane as i64), i64x8::splat(simd, i64::MIN));
        let (mut best, mut firsts) = (none, numbers);
        for first in parents.iter().map(|parent| PARTS * parent.place) {
            if first >= limit {
                continue;
            }
            let ends =
                lanes(simd, self.ends.edges, first + 1) + lanes(simd, self.ends.edges, first);
            let start = lanes(simd, self.starts.edges, first) + lanes(simd, self.ends.below, first);
            let mut height = ends - start - start;
            if first + PARTS > limit {
                height = numbers.simd_lt((limit - first) as i64).select(height, none);
            }
            let higher = height.simd_gt(best);
            (best, firsts) = (
                higher.select(height, best),
                higher.select(i64x8::splat(simd, first as i64), firsts),
            );
        }
        let height = best.reduce_max();
        let lane = best.simd_eq(height).to_bitmask().trailing_zeros() as usize % PARTS;
        (height > i64::MIN).then_some(firsts[lane] as usize + lane)
    }

    /// A bit for each part of a parent that has windows, and whose [`upper`](Self::upper) bound beats `bar`.
    #[inline(always)]
    pub fn beating<S: Simd>(&self, simd: S, parent: usize, bar: Line) -> u64 {
        let first = PARTS * parent;
        if first >= self.count {
            return 0;
        }
        let (starts, ends) = (self.starts.part(first, PARTS + 2), self.ends.part(first, PARTS + 2));
        let stray = lanes(simd, starts.below, 0)
            + lanes(simd, ends.above, 0).max(lanes(simd, ends.above, 1));
        let (s, t) = (lanes(simd, starts.edges, 0) - stray, lanes(simd, starts.edges, 1) - stray);
        let (a, b, c) =
            (lanes(simd, ends.edges, 0), lanes(simd, ends.edges, 1), lanes(simd, ends.edges, 2));
        let early = (a - s).simd_gt(bar.0) | (b - t).simd_gt(bar.0);
        let late = (b - s).simd_gt(bar.1) | (c - t).simd_gt(bar.1);
        (early | late).to_bitmask() & low_bits((self.count - first).min(PARTS) as u64)
    }

    /// A bit for each part of a parent that has windows, and perhaps others, whose
    /// [bounds by steps](Self::upper_by_steps) beat `bar`.
    #[inline(always)]
    pub fn beating_by_steps<S: Simd>(
        &self,
        simd: S,
        parent: usize,
        steps: Steps,
        bar: Line,
    ) -> u64 {
        let first = PARTS * parent;
        if first >= self.count {
            return 0;
        }
        let (starts, ends) = (self.starts.part(first, PARTS + 2), self.ends.part(first, PARTS + 2));
        let (least, greatest) = (steps.least * self.width, steps.greatest * self.width);
        let outer = lanes(simd, ends.edges, 2) - lanes(simd, starts.edges, 0);
        let mut beats = outer.simd_gt((bar.0 + 2 * least).min(bar.1 + least));
        if !self.is_first_band {
            let inner = lanes(simd, ends.edges, 0) - lanes(simd, starts.edges, 1);
            beats &= inner.simd_gt((bar.0 - greatest).min(bar.1 - 2 * greatest));
        }
        beats.to_bitmask()
    }

    /// Adds the `champions`, and then each other part of `parents` that may beat their `bar`.
    #[inline(always)]
    pub fn split<S: Simd>(
        &self,
        simd: S,
        parents: &[Tile<usize>],
        (champions, bar): (Range<usize>, Line),
        list: &mut List<usize>,
    ) -> Result<()> {
        let tile = |place| Tile { place, reach: i64::MAX };
        list.extend(champions.clone().map(tile))?;
        for parents in parents.chunks(64 / PARTS) {
            let mut alive = 0;
            for (at, parent) in parents.iter().enumerate() {
                alive |= self.beating(simd, parent.place, bar) << (PARTS * at);
            }
            let places = positions(alive).map(|at| PARTS * parents[at / PARTS].place + at % PARTS);
            let others = places.map(|place| (tile(place), !champions.contains(&place)));
            list.extend_if(alive.count_ones() as usize, others)?;
        }
        Ok(())
    }
}
