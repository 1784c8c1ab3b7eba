//! One tile of values, evaluated at its 16 lengths at once: one in each lane of two vectors.

use super::counters::Counter;
use super::signed::{BLOCK, SignedSums};
use fearless_simd::{Simd, f64x8, i64x8, prelude::*};
use std::convert::identity;

/// Added to a sum of less than 2^62 - 2^52 either way, it gives the bits of a positive normal float.
/// Those are in the same order as the sums, and most CPUs have a vector maximum only for floats.
const BIAS: i64 = 1 << 62;

/// What a window of a [small](SignedSums::is_small) series loses by ending past it: far more than
/// any sum. In another series it loses twice that, which is more than two sums can differ by.
const PENALTY: i64 = 1 << 61;

/// No window has beaten the floor.
pub(super) const NO_WINNER: i64 = -1;

/// The greatest sums so far at the lengths of a band of level 0.
#[derive(Clone, Copy)]
pub(super) struct SumLanes {
    pub best: [i64; BLOCK],
    /// The block in which each best window starts, or [`NO_WINNER`].
    pub winners: [i64; BLOCK],
}

impl SumLanes {
    /// `floor` may end early, or be empty.
    #[inline(always)]
    pub fn new(floor: &[i64]) -> Self {
        let best = floor.first_chunk().copied().unwrap_or_else(|| {
            std::array::from_fn(|lane| floor.get(lane).copied().unwrap_or(-PENALTY))
        });
        Self { best, winners: [NO_WINNER; _] }
    }

    /// Whether every lane has a real sum.
    #[inline(always)]
    pub fn are_full(&self) -> bool {
        self.best[BLOCK - 1] > -PENALTY / 2
    }

    /// The tile that has won at the last length, if any has.
    #[inline(always)]
    pub fn winner(&self) -> Option<usize> {
        self.winners[BLOCK - 1].try_into().ok()
    }

    /// Raises the sums to those of the windows that start in the block `tile`. Says whether any rose.
    /// `SMALL` says that the series [is small](SignedSums::is_small).
    #[inline(always)]
    pub fn raise<S: Simd, const SMALL: bool>(
        &mut self,
        simd: S,
        series: SignedSums,
        band: usize,
        (tile, only_row): (usize, Option<usize>),
    ) -> bool {
        Counter::Tiles.add(1);
        Counter::Rows.add(if only_row.is_some() { 1 } else { BLOCK });
        let (starts, ends) =
            (&series.sums[BLOCK * tile..], &series.sums[BLOCK * (tile + band) + 1..]);
        let padded;
        let (starts, ends): (&[_; BLOCK], &[_; 2 * BLOCK - 1]) =
            match starts.first_chunk().zip(ends.first_chunk()) {
                Some(both) => both,
                None => {
                    padded =
                        (pad(starts, 0), pad(ends, -series.sign * (PENALTY << u32::from(!SMALL))));
                    (&padded.0, &padded.1)
                }
            };
        let new = match (only_row, series.sign < 0) {
            (Some(row), true) => greatest::<S, SMALL, true>(simd, &starts[row..=row], &ends[row..]),
            (Some(row), false) => {
                greatest::<S, SMALL, false>(simd, &starts[row..=row], &ends[row..])
            }
            (None, true) => greatest::<S, SMALL, true>(simd, starts, ends),
            (None, false) => greatest::<S, SMALL, false>(simd, starts, ends),
        };
        let mut rose = 0;
        for half in 0..2 {
            let (best, winners) =
                (&mut self.best[8 * half..][..8], &mut self.winners[8 * half..][..8]);
            let (old, new) = (i64x8::from_slice(simd, best), new[half]);
            let wins = new.simd_gt(old);
            wins.select(new, old).store_slice(best);
            wins.select(i64x8::splat(simd, tile as i64), i64x8::from_slice(simd, winners))
                .store_slice(winners);
            rose |= wins.to_bitmask();
        }
        Counter::RaisingTiles.add(usize::from(rose != 0));
        rose != 0
    }
}

/// The first sums, and after the last of them that one plus `more`.
#[cold]
fn pad<const N: usize>(sums: &[i64], more: i64) -> [i64; N] {
    std::array::from_fn(|at| sums.get(at).map_or(sums[sums.len() - 1] + more, |&sum| sum))
}

/// In lane t, the greatest `ends[row + t] - starts[row]`, or of its negation. There is one row, or a
/// block of them.
#[inline(always)]
fn greatest<S: Simd, const SMALL: bool, const NEGATED: bool>(
    simd: S,
    starts: &[i64],
    ends: &[i64],
) -> [i64x8<S>; 2] {
    let (bias, lowest) = if SMALL { (BIAS, 0) } else { (0, i64::MIN) };
    let mut best = [i64x8::splat(simd, lowest); 2];
    let mut raise = identity(
        #[inline(always)]
        |start: i64, ends: &[i64]| {
            let start = i64x8::splat(simd, start);
            for (half, best) in best.iter_mut().enumerate() {
                let ends = i64x8::from_slice(simd, &ends[8 * half..][..8]);
                let sums = if NEGATED { (start + bias) - ends } else { ends - (start - bias) };
                *best = match SMALL {
                    true => best.bitcast::<f64x8<S>>().max(sums.bitcast::<f64x8<S>>()).bitcast(),
                    false => best.max(sums),
                };
            }
        },
    );
    if let &[start] = starts {
        raise(start, ends);
    } else {
        for first in 0..4 {
            // Rows four apart share most of their vectors, which then stay in registers.
            for row in [first, first + 4, first + 8, first + 12] {
                raise(starts[row], &ends[row..]);
            }
        }
    }
    [best[0] - bias, best[1] - bias]
}
