//! The loop of the sweep: the least and the greatest difference of heights, with a length in each lane.

use crate::search::best_sums::BestSums;
use fearless_simd::{Simd, SimdInt, SimdIntElement, prelude::*};

/// The vectors of lengths whose extremes stay in registers. With more, AVX2 runs out of them.
const VECTORS: usize = 4;

/// The rows that share the start which is noted for a witness.
const GROUP: usize = BestSums::NEAR;

/// The items after the last end and the last length that vectors may touch, at any level.
pub(super) const PADDING: usize = (VECTORS + 1) * 32;

/// A type of lane.
pub(super) trait Lane: SimdIntElement + bytemuck::Pod + Into<i64> {
    type Vector<S: Simd>: SimdInt<S, Element = Self>;

    const LEAST: Self;
    const GREATEST: Self;

    /// The low bits of a number.
    fn wrapped(number: i64) -> Self;
}

macro_rules! lane {
    ($lane:ty, $vector:ident) => {
        impl Lane for $lane {
            type Vector<S: Simd> = S::$vector;

            const LEAST: Self = Self::MIN;
            const GREATEST: Self = Self::MAX;

            #[inline(always)]
            fn wrapped(number: i64) -> Self {
                number as Self
            }
        }
    };
}

lane!(i16, i16s);
lane!(i32, i32s);
lane!(i64, i64s);

/// For each length of a tile, the least and then the greatest difference so far, and for each of
/// those the first row of the group that it comes from.
pub(super) struct Differences<'a, L> {
    pub extremes: [&'a mut [L]; 2],
    pub rows: [&'a mut [L]; 2],
}

impl<L: Lane> Differences<'_, L> {
    /// Takes in one vector of extremes, for the lengths from `first` on.
    #[inline(always)]
    fn note<S: Simd>(&mut self, simd: S, first: usize, new: [L::Vector<S>; 2], row: usize) {
        let lanes = first..first + L::Vector::<S>::LEN;
        let row = L::Vector::<S>::splat(simd, L::wrapped(row as i64));
        for (side, new) in new.into_iter().enumerate() {
            let (extremes, rows) =
                (&mut self.extremes[side][lanes.clone()], &mut self.rows[side][lanes.clone()]);
            let old = L::Vector::<S>::from_slice(simd, extremes);
            let wins = if side == 0 { new.simd_lt(old) } else { new.simd_gt(old) };
            wins.select(new, old).store_slice(extremes);
            wins.select(row, L::Vector::<S>::from_slice(simd, rows)).store_slice(rows);
        }
    }

    /// Sets the differences at the first `lengths` lengths. `ends` has `real_ends` real items, at least
    /// as many as there are lengths, and then its padding. The rows mean nothing without `witnesses`.
    ///
    /// ```text
    /// for each row of starts, and each lane below lengths for which row + lane < real_ends:
    ///     least[lane] = min(least[lane], ends[row + lane] - starts[row]), and likewise the greatest
    /// ```
    #[inline(always)]
    pub fn sweep<S: Simd>(
        &mut self,
        simd: S,
        starts: &[L],
        (ends, real_ends): (&[L], usize),
        lengths: usize,
        witnesses: bool,
    ) {
        let width = L::Vector::<S>::LEN;
        debug_assert!(GROUP.is_multiple_of(2 * width) && (VECTORS + 1) * width <= PADDING);
        debug_assert!(lengths <= real_ends && real_ends + PADDING <= ends.len());
        let splat = |lane| L::Vector::<S>::splat(simd, lane);
        let none = [splat(L::GREATEST), splat(L::LEAST)];
        for (side, start) in [L::GREATEST, L::LEAST].into_iter().enumerate() {
            self.extremes[side][..lengths].fill(start);
            self.rows[side][..lengths].fill(L::default());
        }

        for first in (0..lengths).step_by(VECTORS * width) {
            let end = lengths.min(first + VECTORS * width);
            // The rows up to here have a window at all these lengths.
            let whole = starts.len().min(real_ends + 1 - end) / GROUP * GROUP;
            let mut best = [none; VECTORS];
            for row in (0..whole).step_by(GROUP) {
                for row in (row..row + GROUP).step_by(2 * width) {
                    let ends = &ends[first + row..][..(VECTORS + 2) * width - 1];
                    sweep_rows(simd, &starts[row..][..2 * width], ends, &mut best);
                }
                if witnesses || row + GROUP == whole {
                    for (at, &best) in best.iter().enumerate() {
                        self.note(simd, first + at * width, best, row);
                    }
                }
            }

            for first in (first..end).step_by(width) {
                let starts = &starts[..starts.len().min(real_ends - first)];
                for row in (whole..starts.len()).step_by(GROUP) {
                    let starts = &starts[row..starts.len().min(row + GROUP)];
                    let real = (real_ends - first - row).min(2 * GROUP);
                    let best = sweep_ragged_rows(simd, starts, (&ends[first + row..], real), none);
                    self.note(simd, first, best, row);
                }
            }
        }
    }
}

/// Takes in twice as many rows as a vector has lanes. Two rows that are a vector apart read nearly
/// the same vectors of ends, so they go together: unaligned loads would otherwise set the pace.
#[inline(always)]
fn sweep_rows<S: Simd, V: SimdInt<S>>(
    simd: S,
    starts: &[V::Element],
    ends: &[V::Element],
    best: &mut [[V; 2]; VECTORS],
) {
    for row in 0..V::LEN {
        let (early, late) = (V::splat(simd, starts[row]), V::splat(simd, starts[row + V::LEN]));
        let ends = &ends[row..][..(VECTORS + 1) * V::LEN];
        let mut own = V::from_slice(simd, &ends[..V::LEN]);
        for (at, [least, greatest]) in best.iter_mut().enumerate() {
            let sums = own - early;
            (*least, *greatest) = (least.min(sums), greatest.max(sums));
            own = V::from_slice(simd, &ends[(at + 1) * V::LEN..][..V::LEN]);
            let sums = own - late;
            (*least, *greatest) = (least.min(sums), greatest.max(sums));
        }
    }
}

/// Takes in some rows for one vector of lengths, but only the windows to the first `real` ends.
#[inline(always)]
fn sweep_ragged_rows<S: Simd, V: SimdInt<S, Element: Lane>>(
    simd: S,
    starts: &[V::Element],
    (ends, real): (&[V::Element], usize),
    [mut least, mut greatest]: [V; 2],
) -> [V; 2] {
    let number = |number: usize| V::Element::wrapped(number as i64);
    let whole = starts.len().min((real + 1).saturating_sub(V::LEN));
    for (&start, ends) in starts[..whole].iter().zip(ends.windows(V::LEN)) {
        let sums = V::from_slice(simd, ends) - start;
        (least, greatest) = (least.min(sums), greatest.max(sums));
    }
    let mut places = V::from_fn(simd, number) + number(whole);
    for (&start, ends) in starts[whole..].iter().zip(ends[whole..].windows(V::LEN)) {
        let (sums, is_real) = (V::from_slice(simd, ends) - start, places.simd_lt(number(real)));
        least = is_real.select(least.min(sums), least);
        greatest = is_real.select(greatest.max(sums), greatest);
        places += number(1);
    }
    [least, greatest]
}
