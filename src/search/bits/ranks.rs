//! Ranks as bytes, for the words that the search on bits is looking at.
//!
//! For the whole string they would take 8 bits a symbol. But the best windows move slowly from one
//! leaf to the next, so a small cache has most of what a leaf needs.

use super::string::Bits;
use crate::error::Result;
use crate::search::band::pyramid::PARTS;
use crate::search::tuning::RANK_SLOTS as SLOTS;
use crate::work::memory::{Buffer, MemoryBudget};
use fearless_simd::{Simd, i8x64, mask8x64, prelude::*, u8x64};

/// What the ranks of ends are raised by, so that no difference of ranks is negative.
pub(crate) const BIAS: u8 = 127;

/// A word that windows start in.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(crate) struct StartWord {
    /// For each start worth trying, twice its height above the word's first, rounded down.
    /// For the others, the greatest value.
    pub heights: [i8; 64],
    /// The 1s before each bit, and then too many for a window to win.
    pub ranks: [u8; 65],
    /// The height of the first bit, and the 1s before it.
    pub height: i64,
    pub before: u64,
}

impl StartWord {
    /// Bit t is set if `heights[t] <= highest`.
    #[inline(always)]
    pub fn rows<S: Simd>(&self, simd: S, highest: i8) -> u64 {
        debug_assert!(highest < i8::MAX);
        i8x64::from_slice(simd, &self.heights).simd_le(highest).to_bitmask()
    }
}

/// A word that windows end in, and the next.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(crate) struct EndWord {
    /// [`BIAS`] + the 1s up to and with each bit.
    pub ranks: [u8; 128],
}

/// Groups of eight words, each in the one slot that its index gives.
pub(crate) struct Cache<'b> {
    /// For each slot, 1 + the group whose starts it has, and likewise its ends.
    tags: [[usize; 2]; SLOTS],
    starts: Buffer<'b, [StartWord; PARTS]>,
    ends: Buffer<'b, [EndWord; PARTS]>,
}

impl<'b> Cache<'b> {
    pub fn new(words: usize, budget: &'b MemoryBudget) -> Result<Self> {
        let slots = SLOTS.min(words.div_ceil(PARTS)) as u64;
        Ok(Self { tags: [[0; 2]; _], starts: budget.zeroed(slots)?, ends: budget.zeroed(slots)? })
    }

    /// The starts of one group, and the ends of another and the next.
    #[inline(always)]
    pub fn get<S: Simd>(
        &mut self,
        simd: S,
        bits: &Bits,
        (start, end): (usize, usize),
    ) -> (&[StartWord; PARTS], [&[EndWord; PARTS]; 2]) {
        if std::mem::replace(&mut self.tags[start % SLOTS][0], start + 1) != start + 1 {
            set_starts(simd, &mut self.starts[start % SLOTS], bits, PARTS * start);
        }
        for end in end..end + 2 {
            if std::mem::replace(&mut self.tags[end % SLOTS][1], end + 1) != end + 1 {
                set_ends(simd, &mut self.ends[end % SLOTS], bits, PARTS * end);
            }
        }
        (&self.starts[start % SLOTS], [&self.ends[end % SLOTS], &self.ends[(end + 1) % SLOTS]])
    }
}

/// Fills each [`StartWord`] as its fields say, for the words from `first` on.
#[inline(always)]
fn set_starts<S: Simd>(simd: S, group: &mut [StartWord; PARTS], bits: &Bits, first: usize) {
    let (ramp, words) = (u8x64::from_slice(simd, &bits.ramp), &bits.words[first..first + PARTS]);
    for ((starts, word), at) in group.iter_mut().zip(words).zip(first as u64..) {
        let ranks = ranks(simd, word.bits << 1, 0);
        ranks.store_slice(&mut starts.ranks[..64]);
        starts.ranks[64] = BIAS - 1;
        // The paper's Lemma 1: a window loses nothing by sliding to the start of a run of 1s, right
        // over 0s or left over 1s. In one word it may come to rest at either edge instead.
        let rows = word.bits & !(word.bits << 1) | !word.bits & 1 << 63;
        let heights: i8x64<S> = (ranks + ranks - ramp).bitcast();
        let heights =
            mask8x64::from_bitmask(simd, rows).select(heights, i8x64::splat(simd, i8::MAX));
        heights.store_slice(&mut starts.heights);
        starts.height = bits.slope.height(64 * at, word.before as i64);
        starts.before = word.before;
    }
}

/// Fills each [`EndWord`] as its field says, for the words from `first` on.
#[inline(always)]
fn set_ends<S: Simd>(simd: S, group: &mut [EndWord; PARTS], bits: &Bits, first: usize) {
    let words = &bits.words[first..first + PARTS + 1];
    let mut own = ranks(simd, words[0].bits, BIAS);
    for (ends, pair) in group.iter_mut().zip(words.windows(2)) {
        own.store_slice(&mut ends.ranks[..64]);
        own = ranks(simd, pair[1].bits, BIAS);
        (own + (pair[1].before - pair[0].before) as u8).store_slice(&mut ends.ranks[64..]);
    }
}

/// In each lane, `before` + the 1s of `word` up to and with that bit.
#[inline(always)]
pub(crate) fn ranks<S: Simd>(simd: S, word: u64, before: u8) -> u8x64<S> {
    debug_assert!(before <= u8::MAX - 64, "a rank would carry into the next lane");
    const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;
    /// The ranks within each byte.
    static RANKS: [u64; 256] = {
        let (mut table, mut byte) = ([0; 256], 1usize);
        while byte < 256 {
            table[byte] = table[byte & (byte - 1)] + (EVERY_BYTE << (8 * byte.trailing_zeros()));
            byte += 1;
        }
        table
    };

    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if simd.level().as_avx512().is_some() {
        use fearless_simd::u64x8;
        let bits = u64x8::from_fn(simd, |lane| (1 << (8 * lane)) - 1) & u64x8::splat(simd, word);
        let set = mask8x64::from_bitmask(simd, word);
        let within: u64x8<S> = set.select(u8x64::splat(simd, 1), u8x64::splat(simd, 0)).bitcast();
        let ranks: u8x64<S> = ((within + bits.count_ones()) * EVERY_BYTE).bitcast();
        return ranks + before;
    }
    let (mut lanes, mut before) = ([[0; 8]; 8], u64::from(before) * EVERY_BYTE);
    for (eight, byte) in lanes.iter_mut().zip(word.to_le_bytes()) {
        let within = RANKS[usize::from(byte)];
        *eight = (before + within).to_le_bytes();
        before += (within >> 56) * EVERY_BYTE;
    }
    u8x64::from_slice(simd, lanes.as_flattened())
}
