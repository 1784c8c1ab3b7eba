//! A string of bits as prefix sums, with their heights.

use super::lanes::Best;
use super::period::{has_long_runs, period};
use super::ramp::Ramp;
use super::ranks::{Word, read};
use crate::error::Result;
use crate::search::band::grid::{PrefixSums, ScaledSlope};
use crate::search::band::pyramid::{Extremes, PARTS};
use crate::search::job::{Job, Wanted};
use crate::sequence::bits::{low_bits, ones};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::{Level, dispatch, f64x2, prelude::*};

/// A leaf reads two groups of end words, and one word more.
pub(super) fn words_for(length: u64) -> u64 {
    length / 64 + 2 * PARTS as u64 + 1
}

/// The floats around this one are 1 apart, so adding a whole number to it adds that to its bits.
const ZERO: f64 = (3u64 << 51) as f64;

/// The heights along a few bits, above that before the first. Each pair is for the heights and for
/// their negations, so the two least are the extremes.
///
/// Heights within a word are whole numbers below 2^47, which floats hold exactly. And every CPU takes
/// the lesser of two floats in one instruction.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C, align(32))]
struct Walk {
    /// [`ZERO`] + the least before any of the bits.
    least: [f64; 2],
    after: [f64; 2],
}

impl Walk {
    /// These bits, and then those of `next`.
    #[inline(always)]
    fn then(self, next: Self) -> Self {
        let lesser = |a: f64, b: f64| if a < b { a } else { b };
        Self {
            least: [0, 1].map(|at| lesser(self.after[at] + next.least[at], self.least[at])),
            after: [0, 1].map(|at| self.after[at] + next.after[at]),
        }
    }
}

/// The string as its 1s before each position. Past its end it goes on with 0s: a
/// window that takes some of them in is no better than the last one that does not.
pub(crate) struct Bits<'a, 'b> {
    pub job: Job<'b>,
    length: u64,
    pub wanted: Wanted<'a, Best>,
    pub words: Buffer<'b, Word>,
    pub ramp: Ramp,
    /// The walk of each byte. The table is too large for the stack.
    walks: Buffer<'b, [Walk; 256]>,
}

impl<'a, 'b> Bits<'a, 'b> {
    /// Reads `length` bits from `source`, which then gives 0s without end.
    pub fn new(
        mut source: impl Iterator<Item = u64>,
        length: u64,
        wanted: Wanted<'a, Best>,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Self> {
        let (mut words, mut before) = (job.budget.zeroed(words_for(length))?, 0);
        for chunk in words.chunks_mut(1 << 12) {
            read(chunk, &mut source, &mut before);
            progress.add_work(8 * chunk.len() as u64)?;
        }
        let (ramp, walks) = (Ramp::new(ScaledSlope::default()), job.budget.zeroed(1)?);
        Ok(Self { job, length, wanted, words, ramp, walks })
    }
}

impl PrefixSums for Bits<'_, '_> {
    const BLOCK: u64 = 64;

    #[inline(always)]
    fn length(&self) -> u64 {
        self.length
    }

    #[inline(always)]
    fn longest(&self) -> u64 {
        self.length.min(self.wanted.longest)
    }

    #[inline(always)]
    fn value(&self, position: u64) -> i64 {
        let Word { bits, before } = self.words[(position / 64) as usize];
        (before + ones(bits & low_bits(position % 64))) as i64
    }

    #[inline(always)]
    fn step(&self, position: u64) -> i64 {
        (self.words[(position / 64) as usize].bits >> (position % 64) & 1) as i64
    }

    fn period(&self, progress: &mut Progress) -> Result<Option<u64>> {
        let found = period(&self.words, self.length, self.job.level, progress)?;
        if found == Some(1) && has_long_runs(&self.words, self.length) {
            return Ok(self.period_of_sums(progress)?.or(found));
        }
        Ok(found)
    }

    fn set_slope(&mut self, slope: ScaledSlope) {
        self.ramp = Ramp::new(slope);
        let walks = &mut self.walks[0];
        for bit in 0..2 {
            let step = slope.height(1, bit) as f64;
            walks[bit as usize] = Walk { least: [ZERO; 2], after: [step, -step] };
        }
        // Each round doubles the bits of the table, from the top down, so that it can work in place.
        for bits in [1, 2, 4] {
            for both in (0..1 << (2 * bits)).rev() {
                walks[both] = walks[both % (1 << bits)].then(walks[both >> bits]);
            }
        }
    }

    #[inline(always)]
    fn extremes(&self, block: usize) -> Extremes {
        let (Word { bits, before }, walks) = (self.words[block], &self.walks[0]);
        let least = dispatch!(Level::baseline(), simd => {
            let mut least = f64x2::splat(simd, f64::MAX);
            for walk in bits.to_be_bytes().map(|byte| &walks[usize::from(byte)]) {
                least = (least + f64x2::from_slice(simd, &walk.after)).min(f64x2::from_slice(simd, &walk.least));
            }
            least.to_array()
        });
        let [low, negated] = least.map(|least| least.to_bits() as i64 - ZERO.to_bits() as i64);
        Extremes { low, high: -negated }
            .raised(self.ramp.slope.height(64 * block as u64, before as i64))
    }
}
