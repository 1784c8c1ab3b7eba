//! Bit vectors with rank.

use super::bits::{low_bits, ones, word_at};
use super::text::Text;
use crate::error::Result;
use crate::system::Array;
use crate::work::memory::{MemoryBudget, bytes_of, held_by};
use crate::work::progress::Progress;

/// Words in a group, whose counts must fit 16 bits.
const GROUP: usize = 1024;

/// `N` bit vectors of one length, with rank in O(1) time and 1.13 bits a bit.
///
/// Their words are interleaved, so that one cache line serves all `N`. Counts are kept for the
/// middle of each pair of words; a rank adds to that or subtracts from it one population count.
pub(crate) struct Ranked<const N: usize> {
    words: Array<[u64; N]>,
    /// The 1s from the start of the group to the middle of each pair.
    middles: Array<[u16; N]>,
    /// The 1s before each group.
    groups: Array<[u64; N]>,
}

impl<const N: usize> Ranked<N> {
    /// The words that `length` bits take: there is always one at position `length`.
    pub fn words_for(length: u64) -> u64 {
        length / 64 + 1
    }

    /// At least the bytes that `length` bits take.
    pub fn memory_for(length: u64) -> u64 {
        bytes_of::<[u64; N]>(Self::words_for(length)) / 8 * 9
    }

    /// Adds rank to `words`, of which there are [`Self::words_for`] the length.
    pub fn new(
        words: Array<[u64; N]>,
        budget: &MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Self> {
        let mut middles = budget.buffer(words.len().div_ceil(2) as u64)?;
        let mut groups = budget.buffer(words.len().div_ceil(GROUP) as u64 - 1)?;
        let mut before = [0; N];
        for (index, group) in words.chunks(GROUP).enumerate() {
            // Short vectors are common, and save an allocation by leaving the first count out.
            if index > 0 {
                groups.push(before)?;
            }
            let mut within = [0; N];
            middles.extend(group.chunks(2).map(|pair| {
                std::array::from_fn(|vector| {
                    let middle = within[vector] + ones(pair[0][vector]);
                    within[vector] = middle + pair.get(1).map_or(0, |word| ones(word[vector]));
                    middle as u16
                })
            }))?;
            before = std::array::from_fn(|vector| before[vector] + within[vector]);
            progress.add_work(4 * group.len() as u64)?;
        }
        Ok(Self { words, middles: middles.keep(), groups: groups.keep() })
    }

    pub fn words(&self) -> &[[u64; N]] {
        &self.words
    }

    pub fn memory(&self) -> u64 {
        held_by(&self.words) + held_by(&self.middles) + held_by(&self.groups)
    }

    /// [`rank`](Self::rank) to within 64, from the counts alone. They are a ninth of the memory.
    #[inline(always)]
    pub fn rough_rank(&self, position: u64) -> [u64; N] {
        let index = (position / 64) as usize;
        let group = self.groups.get((index / GROUP).wrapping_sub(1)).unwrap_or(&[0; N]);
        let middle = self.middles[index / 2];
        std::array::from_fn(|vector| group[vector] + u64::from(middle[vector]))
    }

    /// Brings into the cache what [`rough_rank`](Self::rough_rank) will read.
    #[inline(always)]
    pub fn fetch_rough_ranks(&self, positions: impl Iterator<Item = u64>) {
        std::hint::black_box(
            positions.fold(0, |all, at| all | self.middles[(at / 128) as usize][0]),
        );
    }

    /// The number of 1s before `position` in each vector.
    #[inline(always)]
    pub fn rank(&self, position: u64) -> [u64; N] {
        let index = (position / 64) as usize;
        let (word, mut ranks) = (self.words[index], self.rough_rank(position));
        // All 1s in the first word of a pair, where we count back from the middle.
        let back = (index as u64 & 1).wrapping_sub(1);
        let mask = low_bits(position % 64) ^ back;
        for vector in 0..N {
            let signed = (ones(word[vector] & mask) ^ back).wrapping_sub(back);
            ranks[vector] = ranks[vector].wrapping_add(signed);
        }
        ranks
    }
}

impl Text for Ranked<1> {
    #[inline]
    fn ones_before(&self, position: u64) -> u64 {
        self.rank(position)[0]
    }

    fn agreement(&self, a: u64, b: u64, limit: u64) -> u64 {
        let words = self.words.as_flattened();
        let mut agreed = 0;
        while agreed < limit {
            let differences = word_at(words, a + agreed) ^ word_at(words, b + agreed);
            agreed += u64::from(differences.trailing_zeros());
            if differences != 0 {
                break;
            }
        }
        agreed.min(limit)
    }
}
