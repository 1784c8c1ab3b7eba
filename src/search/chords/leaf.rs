//! One of a leaf's bands of 16 lengths.
//!
//! The tile that won the band before is evaluated first. A line under the real windows so far is then
//! a far better bar than any lower bound, and rules out most other tiles.

use super::bounds::{Line, Tiles};
use crate::search::band::pyramid::PARTS;
use crate::search::band::tile::Tile;
use crate::search::lanes::SumLanes;
use crate::search::signed::{BLOCK, SignedSums};
use crate::search::weights;
use crate::sequence::bits::positions;
use fearless_simd::Simd;

/// One band of level 0.
pub(super) struct Part<'a> {
    pub series: SignedSums<'a>,
    pub index: usize,
    pub tiles: Tiles<'a>,
    /// With a trend: the tiles by their rest, and the most that the trend gives at each length.
    pub rest: Option<(Tiles<'a>, [i64; BLOCK])>,
}

/// What a band has found.
#[derive(Clone, Copy)]
pub(super) struct BandSums {
    pub lanes: SumLanes,
    /// What a tile's upper bound must beat, and what that of its rest must.
    pub bar: Line,
    pub rest_bar: Line,
}

impl Part<'_> {
    /// Raises what is `found` to the best windows of the tile `first` and of the parents' parts.
    /// With `first`, the bars may be out of date. Returns the work.
    #[inline(always)]
    pub fn evaluate<S: Simd>(
        &self,
        simd: S,
        first: Option<usize>,
        parents: &[Tile<usize>],
        found: &mut BandSums,
    ) -> u64 {
        let mut work = weights::CHORD_BAND + weights::CHORD_PARENT * parents.len() as u64;
        let (mut parent, mut waiting, mut others) = (0, 0, parents.iter());
        let first = first.map_or(usize::MAX, |first| first.min(self.tiles.count - 1));
        let mut rose = first != usize::MAX;
        if rose {
            (parent, waiting) = (first / PARTS, 1 << (first % PARTS));
        }
        loop {
            if std::mem::take(&mut rose) {
                self.set_bars(simd, found);
            }
            while waiting == 0 {
                let Some(next) = others.next() else { return work };
                parent = next.place;
                let done = u64::from(parent == first / PARTS) << (first % PARTS);
                waiting = self.beating(simd, parent, found) & !done;
            }
            for tile in positions(std::mem::take(&mut waiting)).map(|at| PARTS * parent + at) {
                work += weights::CHORD_TEST;
                if self.may_win(simd, tile, found) {
                    work += weights::CHORD_TILE;
                    let tile = (tile, self.tiles.only_row(tile, self.series.steps));
                    rose |= found.lanes.raise::<S, true>(simd, self.series, self.index, tile);
                }
            }
        }
    }

    /// Holds a tile's upper bounds against the sums at each length.
    #[inline(always)]
    fn may_win<S: Simd>(
        &self,
        simd: S,
        tile: usize,
        BandSums { lanes, bar, .. }: &BandSums,
    ) -> bool {
        let [inner, outer] = self.tiles.upper_by_steps(tile, self.series.steps);
        if !lanes.are_full() {
            return true;
        } else if !(inner.beats(*bar) & outer.beats(*bar)) {
            return false;
        }
        let mut wins = self.tiles.upper(tile).beats_sums(simd, &lanes.best);
        if let Some((rest, most)) = &self.rest {
            wins &= rest.upper(tile).beats_sums(simd, &less(&lanes.best, most));
        }
        wins
    }

    /// A bit for each part of a parent that beats both bars.
    #[inline(always)]
    fn beating<S: Simd>(&self, simd: S, parent: usize, found: &BandSums) -> u64 {
        let parts = match &self.rest {
            Some((rest, _)) => rest.beating(simd, parent, found.rest_bar),
            None => self.tiles.beating_by_steps(simd, parent, self.series.steps, found.bar),
        };
        if parts == 0 { 0 } else { parts & self.tiles.beating(simd, parent, found.bar) }
    }

    #[inline(always)]
    fn set_bars<S: Simd>(&self, simd: S, BandSums { lanes, bar, rest_bar }: &mut BandSums) {
        if lanes.are_full() {
            *bar = Line::under_sums(simd, &lanes.best);
            if let Some((_, most)) = &self.rest {
                *rest_bar = Line::under_sums(simd, &less(&lanes.best, most));
            }
        }
    }
}

#[inline(always)]
fn less(sums: &[i64; BLOCK], trend: &[i64; BLOCK]) -> [i64; BLOCK] {
    std::array::from_fn(|lane| sums[lane] - trend[lane])
}
