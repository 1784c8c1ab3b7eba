//! The dense leaf: 64 lengths at once, one in each byte lane.

use super::dense::Bits;
use super::search::{NO_BOUND, Tile, retain};
use super::winners::Winners;
use fearless_simd::{Simd, i8x64, prelude::*, u8x64, u64x8};

/// The most 1s found at a leaf's lengths: at the first, and a bit for each later one that has more
/// than the one before. Bit 0 is not used.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(super) struct Best {
    pub first: u64,
    pub steps: u64,
}

/// Room for the tiles between two looks at the floor.
pub(super) type Batch = [Ranks; BATCH];
const BATCH: usize = 8;

/// Raises `best` to the tiles' best windows, and returns its floor. `lows` has each word's least
/// height.
#[inline(always)]
pub(super) fn evaluate<S: Simd>(
    simd: S,
    (bits, lows): (&Bits, &[i64]),
    leaf: usize,
    mut tiles: &mut [Tile<usize>],
    (best, mut winners): (&mut Best, Option<&mut Winners>),
    batch: &mut Batch,
) -> i64 {
    // Lane t has 1 + the count at length t, less `base`. Some tile has at least `base` at every
    // length, so no lane is 0, and a count that saturates to 0 loses as it should.
    let (mut base, mut lanes) = (best.first, ranks(simd, best.steps, 1));
    let (mut size, mut floor) = (1, NO_BOUND);
    loop {
        let (now, rest) = tiles.split_at_mut(size.min(tiles.len()));
        // A load that spans two stores waits for both, so all are stored before any is read.
        for (tile, ranks) in now.iter().zip(batch.iter_mut()) {
            let highest = (floor != NO_BOUND).then(|| lows[tile.place] + (tile.reach - floor));
            ranks.set(simd, bits, (tile.place, tile.place + leaf), highest);
        }
        for (tile, ranks) in now.iter().zip(batch.iter()) {
            let top = base.max(ranks.between);
            let old = lanes.saturating_sub(u8x64::splat(simd, (top - base).min(255) as u8));
            let drop = u8x64::splat(simd, (top - ranks.between).min(255) as u8);
            let new = ranks.best(simd).saturating_sub(drop);
            if let Some(winners) = &mut winners {
                winners.set(new.simd_gt(old).to_bitmask(), tile.place as u32);
            }
            (base, lanes) = (top, old.max(new));
        }
        let steps = lanes.simd_gt(lanes.shift_elements_right::<1>(u8::MAX)).to_bitmask();
        *best = Best { first: base + u64::from(lanes[0]) - 1, steps };

        let before = std::mem::replace(&mut floor, bits.floor(leaf, *best));
        let kept =
            if floor > before { retain(rest, |tile| tile.reach >= floor) } else { rest.len() };
        if kept == 0 {
            return floor;
        }
        (tiles, size) = (&mut rest[..kept], BATCH);
    }
}

/// The counts of one tile, as bytes.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(super) struct Ranks {
    /// 1 + the 1s up to and with each bit of the two words that the windows end in.
    ends: [u8; 128],
    /// The 1s before each bit of the word that they start in.
    starts: [u8; 64],
    /// The starts worth trying.
    rows: u64,
    /// The 1s from the start word up to the end words.
    between: u64,
}

impl Ranks {
    /// For the windows from one word to another and the next, leaving out starts above `highest`.
    #[inline(always)]
    fn set<S: Simd>(
        &mut self,
        simd: S,
        bits: &Bits,
        (from, to): (usize, usize),
        highest: Option<i64>,
    ) {
        let (start, end, next) = (bits.words[from], bits.words[to], bits.words[to + 1]);
        ranks(simd, end.bits, 1).store_slice(&mut self.ends[..64]);
        ranks(simd, next.bits, (1 + next.before - end.before) as u8)
            .store_slice(&mut self.ends[64..]);
        let starts = ranks(simd, start.bits << 1, 0);
        starts.store_slice(&mut self.starts);
        // The paper's Lemma 1: a window loses nothing by sliding to the start of a run of 1s, right
        // over 0s or left over 1s. In one block it may come to rest at either edge instead.
        self.rows = start.bits & !(start.bits << 1) | !start.bits & 1 << 63;
        if let Some(highest) = highest {
            // In halves of a count, rounded so as to keep a start in doubt.
            let above = highest - bits.slope.height(64 * from as u64, start.before as i64);
            let most = (above >> (bits.slope.shift - 1)).clamp(-128, 127) as i8;
            let heights: i8x64<S> =
                (starts + starts - u8x64::from_slice(simd, &bits.ramp)).bitcast();
            self.rows &= heights.simd_le(most).to_bitmask();
        }
        self.between = end.before - start.before;
    }

    /// 1 + the most 1s at each length, less `between`.
    #[inline(always)]
    fn best<S: Simd>(&self, simd: S) -> u8x64<S> {
        let (mut best, mut rows) = ([u8x64::splat(simd, 0); 2], self.rows);
        while rows != 0 {
            // Rows past the last repeat row 0, which is cheaper than a branch that fails to stop.
            for turn in 0..4 {
                let row = rows.trailing_zeros() as usize % 64;
                rows &= rows.wrapping_sub(1);
                let ends = u8x64::from_slice(simd, &self.ends[row..row + 64]);
                let counts = ends.saturating_sub(u8x64::splat(simd, self.starts[row]));
                best[turn % 2] = best[turn % 2].max(counts);
            }
        }
        best[0].max(best[1])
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
        let bits = u64x8::from_fn(simd, |lane| (1 << (8 * lane)) - 1) & u64x8::splat(simd, word);
        let set = fearless_simd::mask8x64::from_bitmask(simd, word);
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
