//! From bytes to an index. Nothing is allocated for words that are not there.

use super::header::{HEADER_BYTES, Header};
use super::validate::{self, require};
use crate::error::{Flaw, Result};
use crate::index::dense::{BestStarts, Dense, LONGEST_DENSE, Witnesses};
use crate::index::layout::Corner;
use crate::index::sparse::{Sparse, Staircase};
use crate::index::{Counts, Index, Tables};
use crate::sequence::bits::word_from;
use crate::sequence::{MAX_LENGTH, Ranked, RunList, Text};
use crate::system::Array;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;

pub(super) fn read(bytes: &[u8]) -> Result<Index> {
    let header = Header::parse(bytes)?;
    header.expect_size(bytes.len() as u64)?;
    let (summed, checksum) = bytes.split_at(bytes.len() - 8);
    let intact = word_from(checksum) == u64::from(crc32fast::hash(summed));
    require(intact, "it was altered, and its checksum does not match")?;

    let budget = &MemoryBudget::new(0, 0);
    let mut reader = Reader { words: summed[HEADER_BYTES..].as_chunks().0, budget };
    let (length, ones) = (reader.word()?, reader.word()?);
    let longest = if header.sparse { MAX_LENGTH } else { LONGEST_DENSE };
    require(length <= longest && ones <= length, "its length or number of 1s is out of range")?;
    let total = Counts { zeros: length - ones, ones };

    let tables = if header.sparse {
        let sparse = reader.sparse(total, header.witnesses)?;
        validate::sparse(&sparse)?;
        Tables::Sparse(sparse)
    } else {
        let dense = reader.dense(length, header.witnesses)?;
        validate::dense(&dense, total)?;
        Tables::Dense(dense)
    };
    require(reader.words.is_empty(), "its tables end before its checksum")?;
    Ok(Index { total, tables })
}

type Word = [u8; 8];

struct Reader<'a> {
    words: &'a [Word],
    budget: &'a MemoryBudget,
}

impl<'a> Reader<'a> {
    fn take(&mut self, count: u64) -> Result<&'a [Word]> {
        let taken = usize::try_from(count).ok().and_then(|count| self.words.split_off(..count));
        Ok(taken.ok_or(Flaw::Damaged("a table is declared larger than the bytes present"))?)
    }

    fn word(&mut self) -> Result<u64> {
        Ok(u64::from_le_bytes(self.take(1)?[0]))
    }

    /// Pairs of words, after their number.
    fn pairs(&mut self) -> Result<impl ExactSizeIterator<Item = [u64; 2]> + use<'a>> {
        let count = self.word()?;
        let pairs = self.take(count.saturating_mul(2))?.as_chunks().0;
        Ok(pairs.iter().map(|pair: &[Word; 2]| pair.map(u64::from_le_bytes)))
    }

    fn collect<T>(&self, items: impl ExactSizeIterator<Item = T>) -> Result<Array<T>> {
        let mut buffer = self.budget.empty();
        buffer.extend(items)?;
        Ok(buffer.keep())
    }

    /// `N` bit vectors of `length` bits, one after the other.
    fn ranked<const N: usize>(&mut self, length: u64) -> Result<Ranked<N>> {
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

    fn dense(&mut self, length: u64, witnesses: bool) -> Result<Dense> {
        let steps = self.ranked(length)?;
        let witnesses = if witnesses {
            let text = self.ranked(length)?;
            Some(Witnesses { text, starts: [self.starts(length)?, self.starts(length)?] })
        } else {
            None
        };
        Ok(Dense { length, steps, witnesses, level: crate::system::cpu::level() })
    }

    fn starts(&mut self, length: u64) -> Result<BestStarts> {
        let changes = self.ranked(length)?;
        let count = changes.ones_before(length);
        let halves = self.take(count.div_ceil(2))?.as_flattened().as_chunks().0;
        let (blocks, padding) = halves.split_at(count as usize);
        require(padding.iter().all(|&half| half == [0; 4]), "its padding is not 0")?;
        let blocks = self.collect(blocks.iter().map(|&half| u32::from_le_bytes(half)))?;
        Ok(BestStarts { changes, blocks })
    }

    fn sparse(&mut self, total: Counts, witnesses: bool) -> Result<Sparse> {
        let stairs = [self.staircase(witnesses)?, self.staircase(witnesses)?];
        let text = witnesses.then(|| self.runs(total.zeros + total.ones)).transpose()?;
        Ok(Sparse { total, stairs, text })
    }

    fn staircase(&mut self, witnesses: bool) -> Result<Staircase> {
        let pairs = self.pairs()?;
        let starts = self.take(if witnesses { pairs.len() as u64 } else { 0 })?;
        Ok(Staircase {
            corners: self.collect(pairs.map(|[others, count]| Corner { others, count }))?,
            starts: self.collect(starts.iter().map(|&word| u64::from_le_bytes(word)))?,
        })
    }

    fn runs(&mut self, length: u64) -> Result<RunList> {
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
