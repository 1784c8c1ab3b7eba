//! Input and settings.

use crate::construct::{self, Algorithm, Settings};
use crate::error::{Cause, Result};
use crate::index::Index;
use crate::sequence::bits::{pack, word_from};
use crate::sequence::{Alphabet, Sequence};
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;
use std::fmt;
use std::ops::{ControlFlow, Range};
use std::time::{Duration, Instant};

/// The time between two calls of a progress callback.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(45);

/// Collects a binary string, piece by piece, and builds its [`Index`].
///
/// It holds at most about a bit a symbol, and 16 bytes for a run of any length. Appends of any kind
/// may be mixed. One that fails leaves the builder as it was; besides its own errors, each can fail
/// with [`Limit`](crate::ErrorKind::Limit) or [`Memory`](crate::ErrorKind::Memory).
///
/// ```
/// let mut builder = jumbled::Builder::new();
/// builder.append_text("0101")?;
/// builder.append_run(true, 1 << 60)?;
/// builder.append_intervals([2..5, 4..7], 10)?;
/// assert_eq!(builder.build()?.length_range(false, 0), Some(0..=(1 << 60) + 1));
/// # Ok::<(), jumbled::Error>(())
/// ```
#[derive(Default)]
pub struct Builder {
    sequence: Sequence,
    alphabet: Alphabet,
    memory_limit: u64,
    pub(crate) settings: Settings,
}

impl Builder {
    /// A builder with the empty string and the default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Drops the input and keeps the settings.
    pub fn clear(&mut self) {
        self.sequence = Sequence::default();
    }

    /// Sets how [`append_text`](Self::append_text) reads bytes.
    pub fn set_alphabet(&mut self, alphabet: Alphabet) -> &mut Self {
        self.alphabet = alphabet;
        self
    }

    /// Sets how the index is built. The default is [`Algorithm::Auto`].
    pub fn set_algorithm(&mut self, algorithm: Algorithm) -> &mut Self {
        self.settings.algorithm = algorithm;
        self
    }

    /// Sets whether the index can say where a window is. The default is `false`.
    pub fn set_witnesses(&mut self, keep: bool) -> &mut Self {
        self.settings.witnesses = keep;
        self
    }

    /// Sets the most threads that a build uses, the caller's among them. The default is 1, and 0 is
    /// one for every core. The index is the same for every number.
    pub fn set_threads(&mut self, threads: usize) -> &mut Self {
        self.settings.threads = threads;
        self
    }

    /// Sets the most bytes that the input, a build's workspace and the new index may take together.
    /// The default, 0, is the physical memory.
    pub fn set_memory_limit(&mut self, bytes: u64) -> &mut Self {
        self.memory_limit = bytes;
        self
    }

    fn budget(&self) -> MemoryBudget {
        MemoryBudget::new(self.memory_limit, self.sequence.memory())
    }

    /// Fails if `more` symbols would make the string too long.
    pub(crate) fn check_length(&self, more: u64) -> Result<()> {
        self.sequence.check_length(more)
    }

    fn append(
        &mut self,
        append: impl FnOnce(&mut Sequence, &Alphabet, &MemoryBudget) -> Result<()>,
    ) -> Result<()> {
        let budget = self.budget();
        self.sequence.all_or_nothing(&budget, |sequence| append(sequence, &self.alphabet, &budget))
    }

    /// Appends `count` packed bits, from bit `first` on. The least significant bit of a byte comes
    /// first, as in Arrow.
    ///
    /// # Errors
    /// [`Argument`](crate::ErrorKind::Argument) if `bits` ends before they do.
    pub fn append_bits(&mut self, bits: &[u8], first: u64, count: u64) -> Result<()> {
        self.check_length(count)?;
        if first.checked_add(count).is_none_or(|end| end.div_ceil(8) > bits.len() as u64) {
            return Err(Cause::BitRange { first, count }.into());
        }
        self.append(|sequence, _, budget| {
            sequence.reserve(count, budget)?;
            let (mut skip, mut left) = (first % 8, count);
            for chunk in bits[(first / 8) as usize..(first + count).div_ceil(8) as usize].chunks(8)
            {
                let taken = left.min(64 - skip);
                sequence.push_word(word_from(chunk) >> skip, taken, budget)?;
                (skip, left) = (0, left - taken);
            }
            Ok(())
        })
    }

    /// Appends one symbol for each byte: a 1 unless the byte is 0.
    pub fn append_bytes(&mut self, values: &[u8]) -> Result<()> {
        self.append(|sequence, _, budget| {
            sequence.reserve(values.len() as u64, budget)?;
            values
                .chunks(64)
                .try_for_each(|it| sequence.push_word(pack(it), it.len() as u64, budget))
        })
    }

    /// Appends a text, read through the alphabet.
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for a byte outside the alphabet.
    pub fn append_text(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        self.append(|sequence, alphabet, budget| {
            text.as_ref().chunks(64).enumerate().try_for_each(|(index, chunk)| {
                let (word, count) = alphabet.translate(chunk, 64 * index)?;
                sequence.push_word(word, count, budget)
            })
        })
    }

    /// Appends `length` copies of `bit`.
    pub fn append_run(&mut self, bit: bool, length: u64) -> Result<()> {
        self.append(|sequence, _, budget| sequence.push_run(bit, length, budget))
    }

    /// Appends alternating runs, the first of `first_bit`. Empty ones are allowed.
    pub fn append_runs(
        &mut self,
        first_bit: bool,
        lengths: impl IntoIterator<Item = u64>,
    ) -> Result<()> {
        self.append(|sequence, _, budget| {
            lengths.into_iter().enumerate().try_for_each(|(item, more)| {
                let held = sequence.length();
                sequence.check_length(more).map_err(|_| Cause::RunTooLong { item, held, more })?;
                sequence.push_run(first_bit ^ (item % 2 == 1), more, budget)
            })
        })
    }

    /// Appends `length` symbols, which are 1 inside the intervals. Those count from the first new
    /// symbol, come in any order, and may overlap, touch or be empty.
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for an interval that is reversed or ends past `length`.
    pub fn append_intervals(
        &mut self,
        intervals: impl IntoIterator<Item = Range<u64>>,
        length: u64,
    ) -> Result<()> {
        let checked = intervals.into_iter().enumerate().map(|(item, Range { start, end })| {
            if start > end {
                Err(Cause::Reversed { item, start, end })
            } else if end > length {
                Err(Cause::IntervalRange { item, start, end, length })
            } else {
                Ok((start, end))
            }
        });
        self.append_union(checked, length)
    }

    /// Appends `length` symbols, which are 1 at the positions. Those count from the first new
    /// symbol, come in any order, and may repeat.
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for a position that is not below `length`.
    pub fn append_positions(
        &mut self,
        positions: impl IntoIterator<Item = u64>,
        length: u64,
    ) -> Result<()> {
        let checked = positions.into_iter().enumerate().map(|(item, position)| {
            if position < length {
                Ok((position, position + 1))
            } else {
                Err(Cause::PositionRange { item, position, length })
            }
        });
        self.append_union(checked, length)
    }

    fn append_union(
        &mut self,
        intervals: impl Iterator<Item = std::result::Result<(u64, u64), Cause>>,
        length: u64,
    ) -> Result<()> {
        self.check_length(length)?;
        self.append(|sequence, _, budget| {
            let mut sorted = budget.buffer(intervals.size_hint().0 as u64)?;
            for interval in intervals {
                sorted.push(interval?)?;
            }
            sorted.sort_unstable_by_key(|&(start, _)| start);
            let mut written = 0;
            for &(start, end) in sorted.iter().filter(|(start, end)| start < end) {
                let start = start.max(written);
                sequence.push_run(false, start - written, budget)?;
                sequence.push_run(true, end.saturating_sub(start), budget)?;
                written = written.max(end);
            }
            sequence.push_run(false, length - written, budget)
        })
    }

    /// Builds the index of the string so far. The builder stays usable.
    ///
    /// # Errors
    /// [`Memory`](crate::ErrorKind::Memory), or [`Argument`](crate::ErrorKind::Argument) for
    /// witnesses with [`Algorithm::RunPairsCompact`].
    pub fn build(&self) -> Result<Index> {
        construct::build(&self.sequence, &self.settings, &self.budget(), &mut Progress::unwatched())
    }

    /// [`build`](Self::build), calling `progress` on this thread with a fraction that never falls:
    /// 0 first, then about every 50 ms, and 1 last.
    ///
    /// # Errors
    /// Also [`Cancelled`](crate::ErrorKind::Cancelled), once `progress` breaks.
    pub fn build_with_progress(
        &self,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Index> {
        let mut report =
            |fraction| Ok(progress(fraction).continue_value().ok_or(Cause::Cancelled)?);
        report(0.0)?;
        let (mut shown, mut when) = (0.0_f64, Instant::now());
        let mut poll = |fraction: f64| {
            if when.elapsed() >= PROGRESS_INTERVAL {
                // Unlike `clamp`, this passes over the 0 / 0 of a stage with no work.
                shown = shown.max(fraction).min(1.0);
                report(shown)?;
                when = Instant::now();
            }
            Ok(())
        };
        let watched = &mut Progress::new(&mut poll);
        let index = construct::build(&self.sequence, &self.settings, &self.budget(), watched)?;
        report(1.0).map(|()| index)
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("length", &self.sequence.length())
            .field("ones", &self.sequence.ones())
            .finish_non_exhaustive()
    }
}
