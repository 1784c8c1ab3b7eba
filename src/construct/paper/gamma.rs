//! Run lengths in Elias's gamma code: at most 1.5 bits a symbol, and O(1) time to read a run.

use crate::error::Result;
use crate::sequence::bits::{low_bits, word_at};
use crate::work::memory::{Buffer, MemoryBudget};

/// A list of positive numbers.
pub(super) struct Gamma<'b> {
    words: Buffer<'b, u64>,
    bits: u64,
}

impl<'b> Gamma<'b> {
    pub fn new(budget: &'b MemoryBudget) -> Self {
        Self { words: budget.empty(), bits: 0 }
    }

    /// Writes as many 0s as the number has digits after its leading 1, that 1, and those digits.
    pub fn push(&mut self, number: u64) -> Result<()> {
        let digits = u64::from(number.ilog2());
        let at = self.bits + digits;
        self.bits = at + 1 + digits;
        while self.words.len() as u64 <= at / 64 + 1 {
            self.words.push(0)?;
        }
        let code = u128::from((number & low_bits(digits)) << 1 | 1) << (at % 64);
        self.words[(at / 64) as usize] |= code as u64;
        self.words[(at / 64) as usize + 1] |= (code >> 64) as u64;
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = u64> + Clone {
        let (words, bits, mut at) = (&self.words[..], self.bits, 0);
        std::iter::from_fn(move || {
            (at < bits).then(|| {
                let digits = u64::from(word_at(words, at).trailing_zeros());
                let number = 1 << digits | word_at(words, at + digits + 1) & low_bits(digits);
                at += 2 * digits + 1;
                number
            })
        })
    }
}
