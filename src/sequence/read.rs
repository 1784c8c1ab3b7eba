//! Reading a [`Sequence`] from the front, by words or by runs.

use super::bits::{Bits, low_bits, positions, word_at, word_of};
use super::runs::RunList;
use super::store::{Fill, Sequence};
use crate::error::Result;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;
use std::ops::Range;

/// The fills that are read between two counts of work.
const FILLS_PER_COUNT: usize = 256;

/// A place in a sequence.
struct Cursor<'a> {
    literal: &'a Bits,
    /// The next literal bit.
    at: u64,
    /// The fills not yet passed, and how much of the first has been read.
    fills: &'a [Fill],
    used: u64,
}

impl Cursor<'_> {
    /// The next symbols, up to `most` of them and up to 64 if they are literal, as a word that
    /// repeats and a count. The count is 0 at the end.
    #[inline(always)]
    fn take(&mut self, most: u64) -> (u64, u64) {
        match self.fills.split_first() {
            Some((fill, rest)) if fill.at == self.at => {
                let count = most.min(fill.length() - self.used);
                self.used += count;
                if self.used == fill.length() {
                    (self.fills, self.used) = (rest, 0);
                }
                (word_of(fill.bit()), count)
            }
            next => {
                let end = next.map_or(self.literal.length, |(fill, _)| fill.at);
                let count = most.min(64).min(end - self.at);
                let word = word_at(&self.literal.words, self.at);
                self.at += count;
                (word, count)
            }
        }
    }
}

impl Sequence {
    fn cursor(&self) -> Cursor<'_> {
        Cursor { literal: &self.literal, at: 0, fills: &self.fills, used: 0 }
    }

    /// The string as words, with 1s where it has `bit`, and then 0s without end.
    #[inline(always)]
    pub fn words(&self, bit: bool) -> impl Iterator<Item = u64> {
        let mut cursor = self.cursor();
        std::iter::repeat_with(
            #[inline(always)]
            move || {
                let (mut word, mut filled) = (0, 0);
                while filled < 64 {
                    let (piece, count) = cursor.take(64 - filled);
                    if count == 0 {
                        break;
                    }
                    word |= ((piece ^ word_of(!bit)) & low_bits(count)) << filled;
                    filled += count;
                }
                word
            },
        )
    }

    /// The runs of 1s, in a form that can be read at any place.
    pub fn run_list(&self, budget: &MemoryBudget, progress: &mut Progress) -> Result<RunList> {
        let mut runs = RunList::writer(self.run_count(true), budget)?;
        self.for_each_run(true, progress, |run| runs.push(run))?;
        Ok(runs.finish())
    }

    /// Calls `visit` with each maximal run of `bit`, in order.
    pub fn for_each_run(
        &self,
        bit: bool,
        progress: &mut Progress,
        mut visit: impl FnMut(Range<u64>) -> Result<()>,
    ) -> Result<()> {
        // The next literal bit, its position, and where the run that is under way began, if one is.
        let (mut at, mut position, mut start) = (0, 0, None);
        for fills in self.fills.chunks(FILLS_PER_COUNT) {
            for fill in fills {
                if at < fill.at {
                    start = self.literal_runs(
                        bit,
                        at..fill.at,
                        (position, start),
                        progress,
                        &mut visit,
                    )?;
                    (at, position) = (fill.at, position + fill.at - at);
                }
                if fill.bit() == bit {
                    start.get_or_insert(position);
                } else if let Some(start) = start.take() {
                    visit(start..position)?;
                }
                position += fill.length();
            }
            progress.add_work(16 * fills.len() as u64)?;
        }
        let rest = at..self.literal.length;
        start = self.literal_runs(bit, rest, (position, start), progress, &mut visit)?;
        start.map_or(Ok(()), |start| visit(start..self.length()))
    }

    /// Visits the runs that end among some literal bits, the first of which is at `position`. Takes
    /// and gives the start of the run that is under way.
    #[inline(never)]
    fn literal_runs(
        &self,
        bit: bool,
        Range { start: mut at, end }: Range<u64>,
        (mut position, mut start): (u64, Option<u64>),
        progress: &mut Progress,
        visit: &mut impl FnMut(Range<u64>) -> Result<()>,
    ) -> Result<Option<u64>> {
        while at < end {
            let (word, count) =
                (word_at(&self.literal.words, at) ^ word_of(!bit), (end - at).min(64));
            let changes = (word ^ (word << 1 | u64::from(start.is_some()))) & low_bits(count);
            for change in positions(changes).map(|at| position + at as u64) {
                match start.take() {
                    Some(start) => visit(start..change)?,
                    None => start = Some(change),
                }
            }
            (at, position) = (at + count, position + count);
            progress.add_work(32)?;
        }
        Ok(start)
    }
}
