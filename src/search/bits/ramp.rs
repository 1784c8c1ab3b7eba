//! Heights within one word, from its ranks, in lanes of 8 or 16 bits.

use crate::search::band::grid::ScaledSlope;
use fearless_simd::{Simd, i8x64, i16x32, prelude::*, u8x64};

/// The bits after the point of the heights that choose rows, which are bytes.
pub(crate) const QUARTER: u32 = 2;

/// The bits after the point of the heights that give floors: as many as 16 bits have room for.
const FINE: u32 = 9;

/// What a slope takes from each position of a word. It is rounded up, so heights are rounded down.
pub(crate) struct Ramp {
    pub slope: ScaledSlope,
    quarters: [u8; 64],
    fine: [i16; 64],
}

impl Ramp {
    /// For a slope from 0 to 1.
    pub fn new(slope: ScaledSlope) -> Self {
        let taken = |at: usize, bits: u32| -(slope.height((at as u64) << bits, 0) >> slope.shift);
        Self {
            slope,
            quarters: std::array::from_fn(|at| taken(at, QUARTER) as u8),
            fine: std::array::from_fn(|at| taken(at, FINE) as i16),
        }
    }

    /// How many quarters each position lies above the lowest of its word, or fewer. `ranks` are the
    /// 1s before the positions, and the first lies `first` above the lowest.
    #[inline(always)]
    pub fn quarters<S: Simd>(&self, simd: S, ranks: u8x64<S>, first: i64) -> i8x64<S> {
        let (first, twice) = ((first >> (self.slope.shift - QUARTER)) as u8, ranks + ranks);
        // They are from -1 to 252, so they are raised by 1 while they are cut to a signed byte.
        let raised =
            twice + twice - u8x64::from_slice(simd, &self.quarters) + first.wrapping_add(1);
        (raised.min(128) - 1).bitcast()
    }

    /// The least height of these positions above the first, or a little less.
    #[inline(always)]
    pub fn least<S: Simd>(&self, simd: S, ranks: u8x64<S>) -> i64 {
        let ((low, high), (first, second)) = (ranks.widen(), self.fine.split_at(32));
        let low = (low << FINE).bitcast::<i16x32<S>>() - i16x32::from_slice(simd, first);
        let high = (high << FINE).bitcast::<i16x32<S>>() - i16x32::from_slice(simd, second);
        i64::from(low.min(high).reduce_min()) << (self.slope.shift - FINE)
    }
}
