//! Reading a [`Sequence`] from the front, by words or by runs.

use super::bits::{Bits, low_bits, word_at, word_of};
use super::store::{Fill, Sequence};
use crate::error::Result;
use crate::work::progress::Progress;
use std::ops::Range;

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

    /// Calls `visit` with each maximal run of `bit`, in order.
    pub fn for_each_run(
        &self,
        bit: bool,
        progress: &mut Progress,
        mut visit: impl FnMut(Range<u64>) -> Result<()>,
    ) -> Result<()> {
        let mut cursor = self.cursor();
        let (mut position, mut start) = (0, None);
        loop {
            let (piece, count) = cursor.take(u64::MAX);
            if count == 0 {
                return start.map_or(Ok(()), |start| visit(start..position));
            }
            let piece = piece ^ word_of(!bit);
            let changes = (piece ^ (piece << 1 | u64::from(start.is_some()))) & low_bits(count);
            for change in super::bits::positions(changes).map(|at| position + at as u64) {
                match start.take() {
                    Some(start) => visit(start..change)?,
                    None => start = Some(change),
                }
            }
            position += count;
            progress.add_work(32)?;
        }
    }
}
