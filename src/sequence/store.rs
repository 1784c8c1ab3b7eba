//! The string as the builder holds it.

use super::bits::{Bits, low_bits, ones, word_of};
use super::mark::Mark;
use crate::error::Result;
use crate::work::memory::{MemoryBudget, held_by};

/// The length of the longest string, 2^62.
pub const MAX_LENGTH: u64 = 1 << 62;

/// A run this long is no smaller as bits than as a [`Fill`].
const SHORTEST_FILL: u64 = 128;

/// A long run, which stands before the literal bit `at`.
#[derive(Clone, Copy)]
pub(super) struct Fill {
    pub at: u64,
    /// Twice the length, plus the bit.
    run: u64,
}

impl Fill {
    pub fn bit(self) -> bool {
        self.run & 1 == 1
    }

    pub fn length(self) -> u64 {
        self.run >> 1
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    length: u64,
    ones: u64,
    /// The number of maximal runs of 0s, and of 1s.
    runs: [u64; 2],
    last: Option<bool>,
}

/// Literal bits with long runs set between them: at most a bit a symbol, and at most 16 bytes for
/// a run that is appended as one. Callers keep it within [`MAX_LENGTH`].
#[derive(Default)]
pub(crate) struct Sequence {
    pub(super) literal: Bits,
    pub(super) fills: Vec<Fill>,
    tally: Tally,
}

/// A [`Sequence`] as it was before an append.
pub(super) struct SequenceMark {
    words: Mark<u64>,
    literal: u64,
    fills: Mark<Fill>,
    tally: Tally,
}

impl Sequence {
    pub fn length(&self) -> u64 {
        self.tally.length
    }

    pub fn ones(&self) -> u64 {
        self.tally.ones
    }

    /// The number of maximal runs of `bit`.
    pub fn run_count(&self, bit: bool) -> u64 {
        self.tally.runs[usize::from(bit)]
    }

    pub fn memory(&self) -> u64 {
        held_by(&self.literal.words) + held_by(&self.fills)
    }

    pub(super) fn mark(&self) -> SequenceMark {
        let (words, fills) = (Mark::of(&self.literal.words), Mark::of(&self.fills));
        SequenceMark { words, literal: self.literal.length, fills, tally: self.tally }
    }

    /// Undoes what was appended since `mark`.
    pub(super) fn restore(&mut self, mark: SequenceMark, budget: &MemoryBudget) {
        mark.words.restore(&mut self.literal.words, budget);
        mark.fills.restore(&mut self.fills, budget);
        (self.literal.length, self.tally) = (mark.literal, mark.tally);
    }

    /// Makes room for `count` more literal symbols.
    #[inline]
    pub fn reserve(&mut self, count: u64, budget: &MemoryBudget) -> Result<()> {
        let words = self.literal.words_for(count);
        budget.reserve(&mut self.literal.words, words)
    }

    /// Appends the `count` lowest bits of `word`, up to 64.
    #[inline(always)]
    pub fn push_word(&mut self, word: u64, count: u64, budget: &MemoryBudget) -> Result<()> {
        if count == 0 {
            return Ok(());
        }
        self.reserve(count, budget)?;
        let word = word & low_bits(count);
        self.literal.push(word, count);

        let before = self.tally.last.map_or(!word & 1, u64::from);
        let run_starts = (word ^ (word << 1 | before)) & low_bits(count);
        self.tally.runs[0] += ones(run_starts & !word);
        self.tally.runs[1] += ones(run_starts & word);
        self.tally.length += count;
        self.tally.ones += ones(word);
        self.tally.last = Some(word >> (count - 1) == 1);
        Ok(())
    }

    /// Appends `length` copies of `bit`.
    #[inline]
    pub fn push_run(&mut self, bit: bool, length: u64, budget: &MemoryBudget) -> Result<()> {
        if length == 0 {
            return Ok(());
        }
        debug_assert!(length <= MAX_LENGTH - self.length());
        let at = self.literal.length;
        match self.fills.last_mut() {
            Some(fill) if fill.at == at && fill.bit() == bit => fill.run += length << 1,
            _ if length >= SHORTEST_FILL => {
                budget.reserve(&mut self.fills, 1)?;
                self.fills.push(Fill { at, run: length << 1 | u64::from(bit) });
            }
            _ => {
                self.reserve(length, budget)?;
                for count in [length.min(64), length.saturating_sub(64)] {
                    if count > 0 {
                        self.literal.push(word_of(bit) & low_bits(count), count);
                    }
                }
            }
        }
        self.tally.runs[usize::from(bit)] += u64::from(self.tally.last != Some(bit));
        self.tally.length += length;
        self.tally.ones += length & word_of(bit);
        self.tally.last = Some(bit);
        Ok(())
    }
}
