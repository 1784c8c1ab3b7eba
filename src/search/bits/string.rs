//! A string of bits as prefix sums, with their heights.

use crate::error::Result;
use crate::search::band::grid::{PrefixSums, ScaledSlope};
use crate::search::band::pyramid::{Extremes, PARTS};
use crate::search::job::{Job, Wanted};
use crate::sequence::bits::{low_bits, ones};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

/// The most 1s found at 64 lengths: at the first, and a bit for each later one that has more than
/// the one before. Bit 0 is 0.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Best {
    pub first: u64,
    pub steps: u64,
}

/// A leaf reads two groups of end words, and one word more.
pub(super) fn words_for(length: u64) -> u64 {
    length / 64 + 2 * PARTS as u64 + 1
}

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Word {
    pub bits: u64,
    /// The 1s in the words before.
    pub before: u64,
}

/// The heights before each of 8 bits, and after the last.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Byte {
    within: Extremes,
    after: i64,
}

impl Byte {
    const NONE: Self = Self { within: Extremes { low: 0, high: 0 }, after: 0 };
}

/// The string as its 1s before each position. Past its end it goes on with 0s: a
/// window that takes some of them in is no better than the last one that does not.
pub(crate) struct Bits<'a, 'b> {
    pub job: Job<'b>,
    length: u64,
    pub wanted: Wanted<'a, Best>,
    pub words: Buffer<'b, Word>,
    pub slope: ScaledSlope,
    /// One table, which is too large for the stack.
    bytes: Buffer<'b, [Byte; 256]>,
    /// Twice what the slope takes from each position of a word, rounded up.
    pub ramp: [u8; 64],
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
            for (word, bits) in chunk.iter_mut().zip(&mut source) {
                *word = Word { bits, before };
                before += ones(bits);
            }
            progress.add_work(8 * chunk.len() as u64)?;
        }
        let (slope, bytes) = (ScaledSlope::default(), job.budget.zeroed(1)?);
        Ok(Self { job, length, wanted, words, slope, bytes, ramp: [0; _] })
    }

    /// The extreme heights before each bit of a word that starts at `height`.
    #[inline(always)]
    fn walk(&self, bits: u64, mut height: i64) -> Extremes {
        let mut all = Extremes::EMPTY;
        for byte in bits.to_le_bytes() {
            let Byte { within, after } = self.bytes[0][usize::from(byte)];
            all = all.join(within.raised(height));
            height += after;
        }
        all
    }

    /// The least height of the best windows in a band of level 0.
    #[inline(always)]
    pub fn floor(&self, band: usize, best: Best) -> i64 {
        self.walk(best.steps >> 1, self.slope.height(64 * band as u64 + 1, best.first as i64)).low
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

    fn set_slope(&mut self, slope: ScaledSlope) {
        self.slope = slope;
        self.ramp =
            std::array::from_fn(|at| -(slope.height(2 * at as u64, 0) >> slope.shift) as u8);
        // Each round puts one more bit before those that the table has.
        let bytes = &mut self.bytes[0];
        bytes[0] = Byte { within: Extremes::EMPTY, after: 0 };
        for bits in 0..8 {
            for byte in (0..2 << bits).rev() {
                let (rest, step) = (bytes[byte / 2], slope.height(1, byte as i64 & 1));
                let later = if bits == 0 { Extremes::EMPTY } else { rest.within.raised(step) };
                bytes[byte] =
                    Byte { within: Byte::NONE.within.join(later), after: rest.after + step };
            }
        }
    }

    #[inline(always)]
    fn extremes(&self, block: usize) -> Extremes {
        let Word { bits, before } = self.words[block];
        self.walk(bits, self.slope.height(64 * block as u64, before as i64))
    }
}
