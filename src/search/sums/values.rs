//! Prefix sums with their heights.

use crate::search::band::grid::{PrefixSums, ScaledSlope};
use crate::search::band::pyramid::Extremes;
use crate::search::job::{Job, Wanted};
use crate::search::signed::{BLOCK, SignedSums};

pub(crate) struct Values<'a, 'b> {
    pub job: Job<'b>,
    pub wanted: Wanted<'a, i64>,
    pub series: SignedSums<'a>,
    /// The sum of every window is above `least` and at most `most`.
    pub least: i64,
    pub most: i64,
    pub slope: ScaledSlope,
    /// What the slope takes from each lane of leaf 0.
    pub ramp: [i64; BLOCK],
}

impl<'a, 'b> Values<'a, 'b> {
    pub fn new(series: SignedSums<'a>, wanted: Wanted<'a, i64>, job: Job<'b>) -> Self {
        let SignedSums { sums, sign, .. } = series;
        let falls: i64 = sums.windows(2).map(|pair| (sign * (pair[1] - pair[0])).min(0)).sum();
        let (least, most) = (falls - 1, sign * (sums[series.length()] - sums[0]) - falls);
        debug_assert!(most - falls < 1 << 62);
        Self { job, wanted, series, least, most, slope: ScaledSlope::default(), ramp: [0; _] }
    }
}

impl PrefixSums for Values<'_, '_> {
    const BLOCK: u64 = BLOCK as u64;

    #[inline(always)]
    fn length(&self) -> u64 {
        self.series.length() as u64
    }

    #[inline(always)]
    fn longest(&self) -> u64 {
        self.wanted.longest.min(self.length())
    }

    fn span(&self) -> u64 {
        let (rises, falls) = (self.most.unsigned_abs(), (self.least + 1).unsigned_abs());
        (rises + falls) << u32::from(rises.min(falls) > 0)
    }

    #[inline(always)]
    fn value(&self, position: u64) -> i64 {
        self.series.sign * (self.series.sums[position as usize] - self.series.sums[0])
    }

    #[inline(always)]
    fn step(&self, position: u64) -> i64 {
        self.series.value(position as usize)
    }

    fn set_slope(&mut self, slope: ScaledSlope) {
        self.slope = slope;
        self.ramp = std::array::from_fn(|lane| (lane as i64 + 1) * slope.rise);
    }

    fn extremes(&self, block: usize) -> Extremes {
        let first = (block * BLOCK) as u64;
        let positions = first..(first + Self::BLOCK).min(self.length() + 1);
        Extremes::of(positions.map(|at| self.slope.height(at, self.value(at))))
    }
}
