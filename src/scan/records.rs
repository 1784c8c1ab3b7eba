//! The most extreme windows that have been seen so far.

use crate::error::Result;
use crate::system::Array;
use crate::work::memory::MemoryBudget;
use std::iter::repeat_n;

/// One of the two sides of a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extreme {
    /// The least sums.
    Least,
    /// The greatest sums.
    Greatest,
}

impl Extreme {
    /// In the order of every pair in this crate that has an item for each side.
    pub(crate) const BOTH: [Self; 2] = [Self::Least, Self::Greatest];

    /// Whether `sum` is more extreme than `record`.
    #[inline(always)]
    pub(crate) fn beats(self, sum: i64, record: i64) -> bool {
        match self {
            Self::Least => sum < record,
            Self::Greatest => sum > record,
        }
    }

    /// A record that every real sum beats.
    pub(crate) fn unseen(self) -> i64 {
        [i64::MAX, -i64::MAX][self as usize]
    }
}

/// A window whose length the context gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub start: u64,
    pub sum: i64,
}

/// The least and the greatest sum at each of some lengths, which are numbered by *slots* from 0.
#[derive(Default)]
pub(crate) struct Records {
    pub sums: [Array<i64>; 2],
    /// The real start of each record's window. They are empty without witnesses.
    pub starts: [Array<u64>; 2],
}

impl Records {
    pub fn len(&self) -> usize {
        self.sums[0].len()
    }

    /// Adds slots without a record until there are `count`. Spare room, which keeps growth in small
    /// steps cheap, goes no further than `most` slots. A failure changes nothing.
    pub fn grow(
        &mut self,
        count: usize,
        most: u64,
        witnesses: bool,
        budget: &MemoryBudget,
    ) -> Result<()> {
        let more = count.saturating_sub(self.len());
        if count > self.sums[0].capacity() {
            let capacity = (2 * self.len() as u64).min(most).max(count as u64);
            *self = self.copy(capacity, witnesses, budget)?;
        }
        for side in Extreme::BOTH.into_iter().filter(|_| more > 0) {
            self.sums[side as usize].extend(repeat_n(side.unseen(), more));
            self.starts[side as usize].extend(repeat_n(0, if witnesses { more } else { 0 }));
        }
        Ok(())
    }

    /// A copy with room for `capacity` slots.
    pub fn copy(&self, capacity: u64, witnesses: bool, budget: &MemoryBudget) -> Result<Self> {
        let sums = |side: usize| copy_of(&self.sums[side], capacity, budget);
        let starts =
            |side: usize| copy_of(&self.starts[side], capacity * u64::from(witnesses), budget);
        Ok(Self { sums: [sums(0)?, sums(1)?], starts: [starts(0)?, starts(1)?] })
    }

    /// Makes a window the record of a slot, if it beats the old one.
    #[inline(always)]
    pub fn offer(&mut self, side: Extreme, slot: usize, window: Window) {
        let record = &mut self.sums[side as usize][slot];
        if side.beats(window.sum, *record) {
            *record = window.sum;
            if let Some(start) = self.starts[side as usize].get_mut(slot) {
                *start = window.start;
            }
        }
    }

    /// Offers the records of one side of a later part of the series, whose starts count from `offset`.
    pub fn offer_all(&mut self, side: Extreme, sums: &[i64], starts: &[u64], offset: u64) {
        for (slot, &sum) in sums.iter().enumerate() {
            self.offer(side, slot, Window { start: offset + starts.get(slot).unwrap_or(&0), sum });
        }
    }
}

/// The items in an array of their own, with room for at least `capacity`.
pub(crate) fn copy_of<T: Copy>(
    items: &[T],
    capacity: u64,
    budget: &MemoryBudget,
) -> Result<Array<T>> {
    let mut copy = budget.buffer(capacity)?;
    copy.extend(items.iter().copied())?;
    Ok(copy.keep())
}
