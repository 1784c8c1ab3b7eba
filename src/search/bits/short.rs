//! The leaf on bits alone, for strings so short that every tile is worth evaluating.

use super::lanes::{Best, Lanes};
use super::ranks::{EndWord, StartWord, Word, read, set_ends};
use crate::error::Result;
use crate::search::job::Job;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use bytemuck::Zeroable;
use fearless_simd::dispatch;

/// The workspace, which serves one string after another.
pub(crate) struct ShortSearch<'b> {
    words: Buffer<'b, Word>,
    starts: Buffer<'b, StartWord>,
    ends: Buffer<'b, EndWord>,
    /// The lanes that each tile of a band raised.
    won: Buffer<'b, u64>,
}

impl<'b> ShortSearch<'b> {
    pub fn new(budget: &'b MemoryBudget) -> Self {
        Self {
            words: budget.empty(),
            starts: budget.empty(),
            ends: budget.empty(),
            won: budget.empty(),
        }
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
        let (words, won) = (first(&mut self.words, count + 1)?, first(&mut self.won, count)?);
        let (starts, ends) = (first(&mut self.starts, count)?, first(&mut self.ends, count)?);
        progress.add_work((50 + 16 * count * best.len()) as u64)?;
        dispatch!(job.level, simd => {
            read(words, source, &mut 0);
            for (starts, word) in starts.iter_mut().zip(&*words) {
                starts.set(simd, *word);
            }
            set_ends(simd, ends, words);
            for (band, best) in best.iter_mut().enumerate() {
                let (mut lanes, mut all) = (Lanes::new(simd, *best), 0);
                for ((starts, ends), won) in starts.iter().zip(&ends[band..]).zip(&mut *won) {
                    *won = lanes.raise(simd, (starts, starts.rows), ends);
                    all |= *won;
                }
                *best = lanes.best();
                while job.witnesses && all != 0 {
                    let lowest = all & all.wrapping_neg();
                    let (mut tile, mut later) = (count - band - 1, 0);
                    while won[tile] & lowest == 0 {
                        (tile, later) = (tile - 1, later | won[tile]);
                    }
                    // Its lanes from the lowest on, for as long as they follow each other.
                    let lanes = won[tile] & !later & all;
                    let lanes = lanes & !lanes.wrapping_add(lowest);
                    rose(band, lanes, tile as u64)?;
                    all &= !lanes;
                }
            }
            Ok(())
        })
    }
}

/// The first `count` items of a buffer, which grows to have them.
#[inline(always)]
fn first<'a, T: Zeroable>(buffer: &'a mut Buffer<T>, count: usize) -> Result<&'a mut [T]> {
    buffer.extend((buffer.len()..count).map(|_| T::zeroed()))?;
    Ok(&mut buffer[..count])
}
