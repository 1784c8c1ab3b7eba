//! One tile of the dense search, evaluated at its 64 lengths at once: one in each byte lane.

use super::dense::Word;
use fearless_simd::{Simd, i8x64, prelude::*, u8x64};

/// The most 1s found at 64 lengths: at the first, and a bit for each later one that has more than
/// the one before. Bit 0 is not used.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(super) struct Best {
    pub first: u64,
    pub steps: u64,
}

/// What a tile's counts are raised by, so that no difference of ranks is negative.
const BIAS: u8 = 127;

/// A [`Best`] as bytes.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd> {
    /// The counts, less `base`, plus [`BIAS`]. None is 0, so a count that saturates to 0 loses.
    counts: u8x64<S>,
    base: u64,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn new(simd: S, best: Best) -> Self {
        Self { counts: ranks(simd, best.steps, 1), base: best.first + u64::from(BIAS - 1) }
    }

    #[inline(always)]
    pub fn best(&self) -> Best {
        let before = self.counts.shift_elements_right::<1>(u8::MAX);
        let first = self.base + u64::from(self.counts[0]) - u64::from(BIAS);
        Best { first, steps: self.counts.simd_gt(before).to_bitmask() }
    }

    /// Raises the counts to a tile's. Returns the lanes that rose.
    #[inline(always)]
    pub fn raise(&mut self, simd: S, tile: &Ranks) -> u64 {
        if tile.between > self.base {
            // Every length has a window with `between` 1s, in this tile or found before.
            let base = tile.between + u64::from(BIAS - 1);
            self.counts = lowered(simd, self.counts, base - self.base);
            self.base = base;
        }
        let (old, new) = (self.counts, lowered(simd, tile.most(simd), self.base - tile.between));
        self.counts = old.max(new);
        new.simd_gt(old).to_bitmask()
    }
}

#[inline(always)]
fn lowered<S: Simd>(simd: S, counts: u8x64<S>, by: u64) -> u8x64<S> {
    counts.saturating_sub(u8x64::splat(simd, by.min(255) as u8))
}

/// The ranks of one tile, as bytes.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(super) struct Ranks {
    /// [`BIAS`] + the 1s up to and with each bit of the two words that the windows end in.
    ends: [u8; 128],
    /// The 1s before each bit of the word that they start in, and then too many for a row to win.
    starts: [u8; 65],
    /// The starts worth trying.
    rows: u64,
    /// The 1s from the start word up to the end words.
    between: u64,
    /// For the caller: which tile of which band this is.
    pub place: usize,
    pub band: usize,
}

impl Ranks {
    /// For the windows from `start` to `ends`. A row is left out if twice its rank, less `ramp`
    /// there, is above `highest`.
    #[inline(always)]
    pub fn set<S: Simd>(
        &mut self,
        simd: S,
        start: Word,
        ends: &[Word],
        (ramp, highest): (u8x64<S>, i8),
    ) {
        let skipped = (ends[1].before - ends[0].before) as u8;
        ranks(simd, ends[0].bits, BIAS).store_slice(&mut self.ends[..64]);
        ranks(simd, ends[1].bits, BIAS + skipped).store_slice(&mut self.ends[64..]);
        let starts = ranks(simd, start.bits << 1, 0);
        starts.store_slice(&mut self.starts[..64]);
        self.starts[64] = BIAS - 1;
        // The paper's Lemma 1: a window loses nothing by sliding to the start of a run of 1s, right
        // over 0s or left over 1s. In one block it may come to rest at either edge instead.
        let rows = start.bits & !(start.bits << 1) | !start.bits & 1 << 63;
        let heights: i8x64<S> = (starts + starts - ramp).bitcast();
        self.rows = rows & heights.simd_le(highest).to_bitmask();
        self.between = ends[0].before - start.before;
    }

    /// The most 1s at each length, less `between`, plus [`BIAS`]. Without rows, 1.
    #[inline(always)]
    fn most<S: Simd>(&self, simd: S) -> u8x64<S> {
        // Negated, because a subtraction can read its second operand straight from memory.
        let (mut least, mut rows) = ([u8x64::splat(simd, u8::MAX); 2], self.rows);
        while rows != 0 {
            // Rows past the last are row 64, which is cheaper than a branch that fails to stop.
            for turn in 0..4 {
                let row = rows.trailing_zeros() as usize;
                rows &= rows.wrapping_sub(1);
                let ends = u8x64::from_slice(simd, &self.ends[row..row + 64]);
                least[turn % 2] = least[turn % 2].min(u8x64::splat(simd, self.starts[row]) - ends);
            }
        }
        u8x64::splat(simd, 0) - least[0].min(least[1])
    }
}

/// In each lane, `before` + the 1s of `word` up to and with that bit.
#[inline(always)]
fn ranks<S: Simd>(simd: S, word: u64, before: u8) -> u8x64<S> {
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
        use fearless_simd::{mask8x64, u64x8};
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
