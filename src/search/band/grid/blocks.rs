//! The bounds of a band's tiles, from the extremes of their blocks.

use super::prefix::PrefixSums;
use crate::error::Result;
use crate::search::band::pyramid::{BlockExtremes, PARTS, Pyramid};
use crate::search::band::tile::{Band, List, NO_BOUND, Tile};
use crate::sequence::bits::positions;
use fearless_simd::{Simd, i64x8, prelude::*};

/// The blocks that the tiles of one band start and end in.
pub(crate) struct Blocks<'a> {
    pub level: BlockExtremes<'a>,
    /// From a tile's start block to its first end block.
    pub apart: usize,
    /// The tiles below this have a window, and those below `whole` have all theirs.
    pub count: usize,
    pub whole: usize,
}

impl<'a> Blocks<'a> {
    #[inline(always)]
    pub fn new<S: PrefixSums>(sums: &S, pyramid: &'a Pyramid, band: Band) -> Self {
        let shift = band.level + S::BLOCK.ilog2();
        Self {
            level: pyramid.level(band.level),
            apart: band.index as usize,
            count: (((sums.length() - 1) >> shift) + 1).saturating_sub(band.index) as usize,
            whole: ((sums.length() + 1) >> shift).saturating_sub(band.index + 1) as usize,
        }
    }

    /// The greatest height that a window of a tile can have.
    #[inline(always)]
    pub fn upper(&self, tile: usize) -> i64 {
        self.level.over(tile + self.apart..tile + self.apart + 2).high - self.level.lows[tile]
    }

    /// In lane t, for the tile `i = first + t`: `join(ends[i + apart], ends[i + apart + 1]) - lows[i]`.
    /// `ends` are the lows or the highs.
    #[inline(always)]
    fn differences<S: Simd>(
        &self,
        simd: S,
        first: usize,
        ends: &[i64],
        join: impl Fn(i64x8<S>, i64x8<S>) -> i64x8<S>,
    ) -> i64x8<S> {
        debug_assert!(first.is_multiple_of(PARTS) && first < self.count);
        let ends = &ends[first + self.apart..first + self.apart + PARTS + 1];
        let starts = i64x8::from_slice(simd, &self.level.lows[first..first + PARTS]);
        join(i64x8::from_slice(simd, &ends[..PARTS]), i64x8::from_slice(simd, &ends[1..])) - starts
    }

    /// Adds the champion among the parts of `parents`, if its lower bound is above `floor`. Then
    /// adds each other part whose [`upper`](Self::upper) bound less `unit` is at least both.
    ///
    /// The parts of a parent lie in the lanes of a vector.
    #[inline(always)]
    pub fn split<S: Simd>(
        &self,
        simd: S,
        parents: &[Tile<usize>],
        (floor, unit): (i64, i64),
        list: &mut List<usize>,
    ) -> Result<()> {
        let BlockExtremes { lows, highs } = self.level;
        let lanes = i64x8::from_fn(simd, |lane| lane as i64);
        let (mut lower, mut places) = (i64x8::splat(simd, floor), i64x8::splat(simd, -1));
        for first in parents.iter().map(|parent| PARTS * parent.place) {
            if first < self.count {
                // The windows from a block's lowest start have every length of the band.
                let new = self.differences(
                    simd,
                    first,
                    lows,
                    #[inline(always)]
                    |a, b| a.min(b),
                );
                let these = lanes + first as i64;
                let new =
                    these.simd_lt(self.whole as i64).select(new, i64x8::splat(simd, NO_BOUND));
                places = new.simd_gt(lower).select(these, places);
                lower = lower.max(new);
            }
        }
        let bar = lower.reduce_max();
        let champion = places[lower.simd_eq(bar).to_bitmask().trailing_zeros() as usize % PARTS];
        if let Ok(place) = usize::try_from(champion) {
            list.push(Tile { place, reach: self.upper(place) - unit })?;
        }

        for parents in parents.chunks(64 / PARTS) {
            let (mut reaches, mut alive) = ([0; 64], 0u64);
            for (at, parent) in parents.iter().enumerate().take(64 / PARTS) {
                let first = PARTS * parent.place;
                if first < self.count {
                    let reach = self.differences(
                        simd,
                        first,
                        highs,
                        #[inline(always)]
                        |a, b| a.max(b),
                    ) - unit;
                    reach.store_slice(&mut reaches[PARTS * at..][..PARTS]);
                    let these = lanes + first as i64;
                    let wanted = reach.simd_ge(bar)
                        & these.simd_lt(self.count as i64)
                        & !these.simd_eq(champion);
                    alive |= wanted.to_bitmask() << (PARTS * at);
                }
            }
            let tiles = positions(alive).map(|at| {
                let place = PARTS * parents[at / PARTS].place + at % PARTS;
                (Tile { place, reach: reaches[at % 64] }, true)
            });
            list.extend_if(alive.count_ones() as usize, tiles)?;
        }
        Ok(())
    }
}
