//! The tiles of a leaf that wait to be evaluated.
//!
//! The loop over a tile's rows ends at a branch, which the CPU guesses wrongly if the number of rows
//! varies. So tiles are gathered first, and then taken in the order of their numbers of rows.

use super::bounds::{Chosen, TILES};
use super::lanes::ROWS_PER_BRANCH;
use super::ranks::StartWord;
use crate::search::band::pyramid::PARTS;
use crate::sequence::bits::{low_bits, ones, positions};
use fearless_simd::{Simd, i8x64, prelude::*, u8x64};

/// For each tile: the word that it starts in, its part, its rows, and how many those are. There is
/// room for the tiles of a whole parent.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Queue {
    words: [usize; TILES],
    parts: [u8; TILES],
    rows: [u64; TILES],
    counts: [u8; TILES],
    length: usize,
}

impl Queue {
    /// Adds tiles, with those of their rows that lie within their slacks. `starts` are their parent's.
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, simd: S, chosen: &Chosen, starts: &[StartWord; PARTS]) {
        debug_assert!(self.length + ones(chosen.tiles) as usize <= TILES);
        let mut length = self.length;
        for tile in positions(chosen.tiles) {
            let (at, part) = (tile % PARTS, tile / PARTS);
            let heights = i8x64::from_slice(simd, &starts[at].heights);
            let too_high = heights.simd_gt(chosen.slacks[tile % TILES]).to_bitmask();
            let (rows, last) = (starts[at].rows & !too_high, length % TILES);
            (self.words[last], self.parts[last]) = (PARTS * chosen.parent + at, part as u8);
            (self.rows[last], self.counts[last]) = (rows, ones(rows) as u8);
            length += 1;
        }
        self.length = length;
    }

    /// Removes all tiles, and gives `evaluate` the word, part and rows of each that has rows.
    #[inline(always)]
    pub fn drain<S: Simd>(&mut self, simd: S, mut evaluate: impl FnMut(usize, usize, u64)) {
        let (counts, mut most) = (u8x64::from_slice(simd, &self.counts), 0);
        let mut left =
            low_bits(std::mem::take(&mut self.length) as u64) & counts.simd_gt(0).to_bitmask();
        while left != 0 {
            most += ROWS_PER_BRANCH;
            let now = left & counts.simd_le(most).to_bitmask();
            left ^= now;
            for at in positions(now).map(|at| at % TILES) {
                evaluate(self.words[at], usize::from(self.parts[at]) % PARTS, self.rows[at]);
            }
        }
    }
}
