//! From bytes to an index.

use super::validate;
use crate::error::Result;
use crate::format::header::{SPARSE, WITNESSES};
use crate::format::reader::{Reader, require};
use crate::index::dense::{BestStarts, Dense, LONGEST_DENSE, Witnesses};
use crate::index::layout::Corner;
use crate::index::sparse::{Sparse, Staircase};
use crate::index::{Counts, Index, Tables};
use crate::sequence::{MAX_LENGTH, Text};

pub(super) fn body(reader: &mut Reader, flags: u32) -> Result<Index> {
    let (sparse, witnesses) = (flags & SPARSE != 0, flags & WITNESSES != 0);
    let (length, ones) = (reader.word()?, reader.word()?);
    let longest = if sparse { MAX_LENGTH } else { LONGEST_DENSE };
    require(length <= longest && ones <= length, "its length or number of 1s is out of range")?;
    let total = Counts { zeros: length - ones, ones };

    let tables = if sparse {
        let sparse = reader.sparse(total, witnesses)?;
        validate::sparse(&sparse)?;
        Tables::Sparse(sparse)
    } else {
        let dense = reader.dense(length, witnesses)?;
        validate::dense(&dense, total)?;
        Tables::Dense(dense)
    };
    Ok(Index { total, tables })
}

impl Reader<'_> {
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
}
