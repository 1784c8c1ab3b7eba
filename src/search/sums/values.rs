//! An array of prefix sums, with their heights.

use crate::error::Result;
use crate::search::band::grid::{PrefixSums, ScaledSlope};
use crate::search::band::pyramid::Extremes;
use crate::search::job::{Job, Wanted};
use crate::work::memory::Buffer;

pub(super) const BLOCK: usize = 16;

/// The items that a search adds to the values. With room for them it need not move the others.
pub(crate) const PADDING: u64 = 2 * BLOCK as u64;

pub(crate) struct Values<'a, 'b> {
    pub job: Job<'b>,
    pub wanted: Wanted<'a, i64>,
    /// The values, and then two blocks so low that no window wins by ending there.
    pub values: Buffer<'b, i64>,
    pub length: usize,
    /// Every difference of two values is above `least` and at most `most`.
    pub least: i64,
    pub most: i64,
    pub slope: ScaledSlope,
    /// What the slope takes from each lane of leaf 0.
    pub ramp: [i64; BLOCK],
}

impl<'a, 'b> Values<'a, 'b> {
    pub fn new(mut values: Buffer<'b, i64>, wanted: Wanted<'a, i64>, job: Job<'b>) -> Result<Self> {
        let length = values.len() - 1;
        let falls: i64 = values.windows(2).map(|pair| (pair[1] - pair[0]).min(0)).sum();
        let (least, most) = (falls - 1, values[length] - falls);
        debug_assert!(values[0] == 0 && most - falls < 1 << 62);
        values.extend(std::iter::repeat_n(least + falls, 2 * BLOCK))?;
        let slope = ScaledSlope::default();
        Ok(Self { job, wanted, values, length, least, most, slope, ramp: [0; _] })
    }
}

impl PrefixSums for Values<'_, '_> {
    const BLOCK: u64 = BLOCK as u64;

    #[inline(always)]
    fn length(&self) -> u64 {
        self.length as u64
    }

    #[inline(always)]
    fn longest(&self) -> u64 {
        self.wanted.longest.min(self.length as u64)
    }

    fn span(&self) -> u64 {
        let (rises, falls) = (self.most.unsigned_abs(), (self.least + 1).unsigned_abs());
        (rises + falls) << u32::from(rises.min(falls) > 0)
    }

    #[inline(always)]
    fn value(&self, position: u64) -> i64 {
        self.values[position as usize]
    }

    #[inline(always)]
    fn step(&self, position: u64) -> i64 {
        self.value(position + 1) - self.value(position)
    }

    fn mismatch(&self, a: u64, b: u64) -> u64 {
        let steps = |from: u64| {
            self.values[from as usize..=self.length].windows(2).map(|pair| pair[1] - pair[0])
        };
        steps(a).zip(steps(b)).take(2 * BLOCK).map(|(a, b)| a.abs_diff(b)).sum()
    }

    fn set_slope(&mut self, slope: ScaledSlope) {
        self.slope = slope;
        self.ramp = std::array::from_fn(|lane| (lane as i64 + 1) * slope.rise);
    }

    fn extremes(&self, block: usize) -> Extremes {
        let positions = block * BLOCK..(block * BLOCK + BLOCK).min(self.length + 1);
        Extremes::of(positions.map(|at| self.slope.height(at as u64, self.values[at])))
    }
}
