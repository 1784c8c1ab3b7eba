//! One series of values after another, each against the best of those before.

use super::leaf::{Leaf, NO_WINNER};
use super::task::run;
use super::values::{BLOCK, PADDING, Values};
use crate::error::Result;
use crate::search::chords::{self, LeafFloors, SignedSums};
use crate::search::job::{Job, Wanted};
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use fearless_simd::dispatch;
use std::ops::Range;

pub(crate) struct Raiser<'b> {
    /// Whether a series has been searched, so that there is a floor.
    begun: bool,
    floor: LeafFloors<'b>,
    /// The workspace for short series, which serves one after another.
    short: Buffer<'b, i64>,
}

impl<'b> Raiser<'b> {
    pub fn new(budget: &'b MemoryBudget) -> Self {
        Self { begun: false, floor: LeafFloors::new(budget), short: budget.empty() }
    }

    /// Raises each `best[k - 1]` to the greatest `sign * (sums[a + k] - sums[a])`. The first call
    /// sets it instead. With witnesses, `rose` gets the k that rise, in order, and a start at
    /// most 15 before such an a. No series is longer than one before.
    #[inline(never)]
    pub fn raise(
        &mut self,
        series: SignedSums,
        best: &mut [i64],
        job: Job<'b>,
        progress: &mut Progress,
        mut rose: impl FnMut(Range<u64>, u64) -> Result<()>,
    ) -> Result<()> {
        let SignedSums { sums, sign, steps } = series;
        let begun = std::mem::replace(&mut self.begun, true);
        let values = sums.iter().map(|sum| sign * (sum - sums[0]));
        let mut keep = |at: usize, best: &mut [i64], leaf: &Leaf| {
            for (lane, best) in
                best.iter_mut().enumerate().filter(|it| leaf.winners[it.0] != NO_WINNER)
            {
                *best = leaf.best[lane];
                if job.witnesses {
                    let length = (BLOCK * at + lane + 1) as u64;
                    rose(length..length + 1, (BLOCK as i64 * leaf.winners[lane]) as u64)?;
                }
            }
            Result::Ok(())
        };

        let length = sums.len() - 1;
        if length as u64 <= job.tuning.short_sums {
            // Every tile is worth evaluating. No window wins by ending in the padding.
            let low = values.clone().fold(0, i64::min) - (1 << 62);
            self.short.truncate(0);
            self.short.extend(values)?;
            self.short.extend(std::iter::repeat_n(low, 2 * BLOCK))?;
            progress.add_work((50 + length * best.len() / 4) as u64)?;
            for (at, best) in best.chunks_mut(BLOCK).enumerate() {
                let mut leaf = Leaf { best: [i64::MIN; _], winners: [NO_WINNER; _] };
                if begun {
                    leaf.best[..best.len()].copy_from_slice(best);
                }
                dispatch!(job.level, simd => for tile in 0..length.div_ceil(BLOCK) - at {
                    leaf.raise(simd, (&self.short, length), at, tile);
                });
                keep(at, best, &leaf)?;
            }
            return Ok(());
        }

        // Chords keep a floor of their own, so they take every long series or none.
        // Values that differ by 1 may be a rounded line, whose ties only exact heights settle.
        if self.floor.exists() || !begun && series.is_small() && steps.greatest - steps.least != 1 {
            return chords::search(series, (best, &mut self.floor), job, progress, rose);
        }

        let mut copy = job.budget.buffer(sums.len() as u64 + PADDING)?;
        for chunk in sums.chunks(1 << 16) {
            copy.extend(chunk.iter().map(|sum| sign * (sum - sums[0])))?;
            progress.add_work(2 * chunk.len() as u64)?;
        }
        let wanted = Wanted { longest: best.len() as u64, floor: if begun { best } else { &[] } };
        let results = run(Values::new(copy, wanted, job)?, progress)?.1;
        let leaves = results.iter().flat_map(|result| result.leaves.iter());
        for (at, (best, leaf)) in best.chunks_mut(BLOCK).zip(leaves).enumerate() {
            keep(at, best, leaf)?;
            progress.add_work(4 * BLOCK as u64)?;
        }
        Ok(())
    }
}
