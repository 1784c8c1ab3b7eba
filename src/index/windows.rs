//! The queries that ask where a window is. They need witnesses.

use super::layout::Layout;
use super::{Counts, Index};
use crate::error::{Cause, Flaw, Result};
use crate::sequence::Text;
use std::ops::Range;

impl Index {
    /// The start of a window with exactly these counts, or `None` if there is none.
    ///
    /// The fewest and the most 1s of a length are looked up. A count between them takes a binary
    /// search of O(log n) ranks.
    ///
    /// # Errors
    /// [`NoWitnesses`](crate::ErrorKind::NoWitnesses) if the index was built without them, and
    /// [`Format`](crate::ErrorKind::Format) if it was loaded from forged bytes whose witness is false.
    pub fn witness(&self, zeros: u64, ones: u64) -> Result<Option<u64>> {
        with_layout!(self, layout => self.witness_in(layout, Counts { zeros, ones }))
    }

    fn witness_in(&self, layout: &impl Layout, wanted: Counts) -> Result<Option<u64>> {
        let text = layout.text().ok_or(Cause::NoWitnesses)?;
        if !self.contains(wanted.zeros, wanted.ones) {
            return Ok(None);
        }
        let length = wanted.zeros + wanted.ones;
        if length == 0 {
            return Ok(Some(0));
        }
        let most = layout.most(length);
        let extreme = |bit: bool| {
            let ones = if bit { most.ones } else { length - most.zeros };
            let starts = layout.best_starts(bit, length);
            starts
                .map(|start| start.min(self.length() - length))
                .find(|&start| text.ones_in(start, length) == ones)
                .ok_or(Flaw::Damaged("a witness does not have the count that it stands for"))
        };
        if let Some(bit) = [true, false].into_iter().find(|&bit| wanted.of(bit) == most.of(bit)) {
            return Ok(Some(extreme(bit)?));
        }
        // The paper's Section 2: a window that slides from too few 1s to too many passes the count.
        let (mut poor, mut rich) = (extreme(false)?, extreme(true)?);
        loop {
            let middle = poor.midpoint(rich);
            match text.ones_in(middle, length).cmp(&wanted.ones) {
                std::cmp::Ordering::Less => poor = middle,
                std::cmp::Ordering::Greater => rich = middle,
                std::cmp::Ordering::Equal => return Ok(Some(middle)),
            }
        }
    }

    /// The next range of consecutive starts, at or after `from`, whose windows have exactly these
    /// counts. Call again from its end for the one after.
    ///
    /// ```
    /// let mut builder = jumbled::Builder::new();
    /// builder.set_witnesses(true).append_text("010101110011")?;
    /// let index = builder.build()?;
    /// assert_eq!(index.next_matches(1, 1, 0)?, Some(0..5));
    /// assert_eq!(index.next_matches(1, 1, 5)?, Some(7..8));
    /// # Ok::<(), jumbled::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NoWitnesses`](crate::ErrorKind::NoWitnesses) if the index was built without them.
    pub fn next_matches(&self, zeros: u64, ones: u64, from: u64) -> Result<Option<Range<u64>>> {
        with_layout!(self, layout => {
            let text = layout.text().ok_or(Cause::NoWitnesses)?;
            let occurs = self.contains(zeros, ones);
            Ok(occurs.then(|| self.scan(text, zeros + ones, ones, from)).flatten())
        })
    }

    fn scan(&self, text: &impl Text, length: u64, ones: u64, from: u64) -> Option<Range<u64>> {
        let last = self.length() - length;
        let mut start = from;
        while start <= last {
            // The count stays while the symbols that leave equal those that enter. After that it
            // moves by at most 1 a step.
            let steady = text.agreement(start, start + length, last - start);
            match text.ones_in(start, length).abs_diff(ones) {
                0 => return Some(start..start + steady + 1),
                distance => start += steady + distance,
            }
        }
        None
    }

    /// [`witness`](Self::witness) for the string closed to a ring. The window may wrap past the end.
    ///
    /// # Errors
    /// Those of [`witness`](Self::witness).
    pub fn circular_witness(&self, zeros: u64, ones: u64) -> Result<Option<u64>> {
        let straight = self.witness(zeros, ones)?;
        if straight.is_some() || zeros > self.total.zeros || ones > self.total.ones {
            return Ok(straight);
        }
        // A window that wraps starts where the rest of the ring ends.
        let rest = self.witness(self.total.zeros - zeros, self.total.ones - ones)?;
        Ok(rest.map(|start| (start + self.length() - zeros - ones) % self.length()))
    }
}
