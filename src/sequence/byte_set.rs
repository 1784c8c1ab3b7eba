//! Sets of bytes, in a form that a vector can look up 64 bytes in at once.

use super::bits::low_bits;
use fearless_simd::{Simd, mask8x64, prelude::*, u8x16, u8x64};

/// A byte's top bit picks a table, its low four bits an entry, and the other three a bit of that.
#[derive(Clone, Copy, Debug)]
pub(super) struct ByteSet([[u8; 16]; 2]);

impl ByteSet {
    pub fn of(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut tables = [[0; 16]; 2];
        for byte in bytes.into_iter().map(usize::from) {
            tables[byte / 128][byte % 16] |= 1 << (byte / 16 % 8);
        }
        Self(tables)
    }

    /// The bytes that are in none of the sets.
    pub fn outside(sets: [Self; 3]) -> Self {
        let entry =
            |table: usize, at: usize| sets.iter().fold(!0, |all, it| all & !it.0[table][at]);
        Self([0, 1].map(|table| std::array::from_fn(|at| entry(table, at))))
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 128)][usize::from(byte % 16)] >> (byte / 16 % 8) & 1 == 1
    }
}

/// Up to 64 bytes, each taken apart as for a [`ByteSet`].
pub(super) struct Bytes<S: Simd> {
    in_second_table: mask8x64<S>,
    entries: u8x64<S>,
    bits: u8x64<S>,
    present: u64,
}

#[inline(always)]
fn look_up<S: Simd>(table: &[u8; 16], entries: u8x64<S>) -> u8x64<S> {
    u8x64::block_splat(u8x16::from_slice(entries.simd, table)).swizzle_dyn_within_blocks(entries)
}

impl<S: Simd> Bytes<S> {
    #[inline(always)]
    pub fn new(simd: S, bytes: &[u8]) -> Self {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let all = if bytes.len() == 64 {
            u8x64::from_slice(simd, bytes)
        } else {
            let mut padded = [0; 64];
            padded[..bytes.len()].copy_from_slice(bytes);
            u8x64::from_slice(simd, &padded)
        };
        let (bits, present) = (look_up(&BITS, all >> 4), low_bits(bytes.len() as u64));
        Self { in_second_table: all.simd_gt(127), entries: all & 15, bits, present }
    }

    /// A bit for each byte that the set [contains](ByteSet::contains).
    #[inline(always)]
    pub fn among(&self, ByteSet([first, second]): &ByteSet) -> u64 {
        let entries = self
            .in_second_table
            .select(look_up(second, self.entries), look_up(first, self.entries));
        (entries & self.bits).simd_eq(self.bits).to_bitmask() & self.present
    }
}
