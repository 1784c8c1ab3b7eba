//! The leaf on bits alone, for strings so short that every tile is worth evaluating.

use super::lanes::Lanes;
use super::ranks::{BIAS, EndWord, StartWord, ranks};
use super::string::Best;
use crate::error::Result;
use crate::search::job::Job;
use crate::sequence::bits::ones;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use bytemuck::Zeroable;
use fearless_simd::{Simd, dispatch, i8x64, mask8x64, prelude::*};

/// The workspace, which serves one string after another.
pub(crate) struct ShortSearch<'b> {
    words: Buffer<'b, (StartWord, EndWord)>,
    /// The lanes that each tile of a band raised.
    won: Buffer<'b, u64>,
}

impl<'b> ShortSearch<'b> {
    pub fn new(budget: &'b MemoryBudget) -> Self {
        Self { words: budget.empty(), won: budget.empty() }
    }

    /// Raises `best` to the most 1s of a string of `length` bits, which `source` gives before 0s
    /// without end. With witnesses, `rose` gets the lengths that rise, in order: a band, some of its
    /// lanes, and the word in which their best windows start.
    pub fn raise(
        &mut self,
        (source, length): (impl Iterator<Item = u64>, u64),
        best: &mut [Best],
        job: Job,
        progress: &mut Progress,
        mut rose: impl FnMut(usize, u64, u64) -> Result<()>,
    ) -> Result<()> {
        let count = length.div_ceil(64) as usize;
        self.words.extend((self.words.len()..count).map(|_| Zeroable::zeroed()))?;
        self.won.extend((self.won.len()..count).map(|_| 0))?;
        progress.add_work((50 + 16 * count * best.len()) as u64)?;
        let words = &mut self.words[..count];
        dispatch!(job.level, simd => {
            read(simd, words, source);
            for (band, best) in best.iter_mut().enumerate() {
                let (mut lanes, mut all) = (Lanes::new(simd, *best), 0);
                for (((starts, _), (end, ends)), won) in words.iter().zip(&words[band..]).zip(&mut *self.won) {
                    *won = lanes.raise(simd, (starts, starts.rows(simd, 0)), ends, end.before - starts.before);
                    all |= *won;
                }
                *best = lanes.best();
                while job.witnesses && all != 0 {
                    let lowest = all & all.wrapping_neg();
                    let (mut tile, mut later) = (count - band - 1, 0);
                    while self.won[tile] & lowest == 0 {
                        (tile, later) = (tile - 1, later | self.won[tile]);
                    }
                    // Its lanes from the lowest on, for as long as they follow each other.
                    let lanes = self.won[tile] & !later & all;
                    let lanes = lanes & !lanes.wrapping_add(lowest);
                    rose(band, lanes, tile as u64)?;
                    all &= !lanes;
                }
            }
            Ok(())
        })
    }
}

/// Fills the words as their fields say, at slope 0 and with every start worth trying at height 0.
#[inline(always)]
fn read<S: Simd>(
    simd: S,
    words: &mut [(StartWord, EndWord)],
    mut source: impl Iterator<Item = u64>,
) {
    let (mut bits, mut before) = (source.next().unwrap_or(0), 0);
    let mut own = ranks(simd, bits, BIAS);
    for ((starts, ends), next) in words.iter_mut().zip(source) {
        ranks(simd, bits << 1, 0).store_slice(&mut starts.ranks[..64]);
        (starts.ranks[64], starts.before) = (BIAS - 1, before);
        let rows = mask8x64::from_bitmask(simd, rows(bits));
        let heights = rows.select(i8x64::splat(simd, 0), i8x64::splat(simd, i8::MAX));
        heights.store_slice(&mut starts.heights);
        own.store_slice(&mut ends.ranks[..64]);
        own = ranks(simd, next, BIAS);
        (own + ones(bits) as u8).store_slice(&mut ends.ranks[64..]);
        (bits, before) = (next, before + ones(bits));
    }
}

/// The starts of a word that are worth trying: those of its runs of 1s, and its edges.
#[inline(always)]
fn rows(bits: u64) -> u64 {
    bits & !(bits << 1) | !bits & 1 << 63
}
