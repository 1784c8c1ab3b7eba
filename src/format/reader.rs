//! Reading the words of a file. Nothing is allocated for words that are not there.

use crate::error::{Flaw, Result};
use crate::sequence::{Ranked, RunList};
use crate::system::Array;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;

pub(super) fn require(holds: bool, otherwise: &'static str) -> std::result::Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw::Damaged(otherwise)) }
}

type Word = [u8; 8];

pub(super) struct Reader<'a> {
    pub words: &'a [Word],
    pub budget: &'a MemoryBudget,
}

impl<'a> Reader<'a> {
    pub fn take(&mut self, count: u64) -> Result<&'a [Word]> {
        let taken = usize::try_from(count).ok().and_then(|count| self.words.split_off(..count));
        Ok(taken.ok_or(Flaw::Damaged("a table is declared larger than the bytes present"))?)
    }

    pub fn word(&mut self) -> Result<u64> {
        Ok(u64::from_le_bytes(self.take(1)?[0]))
    }

    /// Pairs of words, after their number.
    pub fn pairs(&mut self) -> Result<impl ExactSizeIterator<Item = [u64; 2]> + use<'a>> {
        let count = self.word()?;
        let pairs = self.take(count.saturating_mul(2))?.as_chunks().0;
        Ok(pairs.iter().map(|pair: &[Word; 2]| pair.map(u64::from_le_bytes)))
    }

    pub fn collect<T>(&self, items: impl ExactSizeIterator<Item = T>) -> Result<Array<T>> {
        let mut buffer = self.budget.empty();
        buffer.extend(items)?;
        Ok(buffer.keep())
    }

    /// `N` bit vectors of `length` bits, one after the other.
    pub fn ranked<const N: usize>(&mut self, length: u64) -> Result<Ranked<N>> {
        let mut vectors = [&[][..]; N];
        for vector in &mut vectors {
            *vector = self.take(length.div_ceil(64))?;
        }
        let word = |at| vectors.map(|words| words.get(at).map_or(0, |&it| u64::from_le_bytes(it)));
        let count = Ranked::<N>::words_for(length) as usize;
        let clean = word(count - 1).iter().all(|last| last >> (length % 64) == 0);
        require(clean, "a bit vector has bits past its end")?;
        Ranked::new(self.collect((0..count).map(word))?, self.budget, &mut Progress::unwatched())
    }

    pub fn runs(&mut self, length: u64) -> Result<RunList> {
        let pairs = self.pairs()?;
        let mut runs = RunList::writer(pairs.len() as u64, self.budget)?;
        let mut earliest = 0;
        for [start, end] in pairs {
            let sound = earliest <= start && start < end && end <= length;
            require(sound, "its runs are out of order or out of range")?;
            runs.push(start..end)?;
            earliest = end + 1;
        }
        Ok(runs.finish())
    }
}
