//! Ranks as bytes: the 1s of a word up to each of its bits, in the forms that a tile reads.

use crate::sequence::bits::ones;
use fearless_simd::{Simd, prelude::*, u8x64};

/// What a difference of ranks is raised by, so that it is not negative.
pub(crate) const BIAS: u8 = 127;

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Word {
    pub bits: u64,
    /// The 1s in the words before.
    pub before: u64,
}

/// Fills `words` from `source`. `before` is the 1s read so far.
#[inline(always)]
pub(crate) fn read(words: &mut [Word], source: impl Iterator<Item = u64>, before: &mut u64) {
    for (word, bits) in words.iter_mut().zip(source) {
        *word = Word { bits, before: *before };
        *before += ones(bits);
    }
}

/// A word that windows start in. The windows from one start are a *row* of a tile.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(crate) struct StartWord {
    /// How far each start lies above the lowest of the word, in [quarters](super::ramp::Ramp::quarters).
    /// Only the cache sets these.
    pub heights: [i8; 64],
    /// [`BIAS`] less the 1s before each bit. The last stays 0, so that its row never wins.
    pub ranks: [u8; 65],
    /// A bit for each start that is worth trying.
    pub rows: u64,
    /// The 1s in the words before.
    pub before: u64,
}

impl StartWord {
    /// Sets all fields but the heights. Returns the 1s before each bit.
    #[inline(always)]
    pub fn set<S: Simd>(&mut self, simd: S, Word { bits, before }: Word) -> u8x64<S> {
        let ranks = ranks(simd, bits << 1);
        (u8x64::splat(simd, BIAS) - ranks).store_slice(&mut self.ranks[..64]);
        // The paper's Lemma 1: a window loses nothing by sliding to the start of a run of 1s, right
        // over 0s or left over 1s. In one word it may come to rest at either edge instead.
        (self.rows, self.before) = (bits & !(bits << 1) | !bits & 1 << 63, before);
        ranks
    }
}

/// A word that windows end in, and the next.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(crate) struct EndWord {
    /// The 1s up to and with each bit.
    pub ranks: [u8; 128],
    /// The 1s in the words before.
    pub before: u64,
}

/// Sets `ends` for consecutive `words`, of which there is one more.
#[inline(always)]
pub(crate) fn set_ends<S: Simd>(simd: S, ends: &mut [EndWord], words: &[Word]) {
    let mut own = ranks(simd, words[0].bits);
    for (ends, pair) in ends.iter_mut().zip(words.windows(2)) {
        own.store_slice(&mut ends.ranks[..64]);
        own = ranks(simd, pair[1].bits);
        (own + (pair[1].before - pair[0].before) as u8).store_slice(&mut ends.ranks[64..]);
        ends.before = pair[0].before;
    }
}

/// In each lane, the 1s of `word` up to and with that bit.
#[inline(always)]
pub(crate) fn ranks<S: Simd>(simd: S, word: u64) -> u8x64<S> {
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
    if simd.level().as_avx2().is_some() {
        // Each lane counts within its own byte of the word, and adds the 1s of the earlier bytes.
        use fearless_simd::u64x8;
        let word = u64x8::splat(simd, word);
        let bytes =
            word.to_bytes().swizzle_dyn_within_blocks(u8x64::from_fn(simd, |at| at as u8 / 8));
        let within = (bytes & u8x64::from_fn(simd, |at| u8::MAX >> (7 - at % 8))).count_ones();
        let earlier = (word & u64x8::from_fn(simd, |byte| (1 << (8 * byte)) - 1)).count_ones();
        return within
            + earlier
                .to_bytes()
                .swizzle_dyn_within_blocks(u8x64::from_fn(simd, |at| at as u8 & 8));
    }
    let (mut lanes, mut before) = ([[0; 8]; 8], 0);
    for (eight, byte) in lanes.iter_mut().zip(word.to_le_bytes()) {
        let within = RANKS[usize::from(byte)];
        *eight = (before + within).to_le_bytes();
        before += (within >> 56) * EVERY_BYTE;
    }
    u8x64::from_slice(simd, lanes.as_flattened())
}
