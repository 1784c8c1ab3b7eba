//! Input and settings.

use crate::construct::{self, Algorithm, Settings};
use crate::curve::Curve;
use crate::error::{Cause, Result};
use crate::index::Index;
use crate::sequence::bits::{pack, word_from};
use crate::sequence::{Alphabet, Input, Kind, Sequence};
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;
use fearless_simd::dispatch;
use std::fmt;
use std::ops::{ControlFlow, Range};
use std::time::{Duration, Instant};

/// The time between two calls of a progress callback.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(45);

/// Collects its input piece by piece, and builds an [`Index`] or a [`Curve`].
///
/// Until it is cleared it holds one kind of input: symbols, values or events. Gaps go with any, and
/// all the appends of symbols may be mixed. It takes at most about a bit a symbol, 8 bytes a value,
/// and 16 for an event, a gap or a run of any length.
///
/// An append that fails leaves the builder as it was. Besides its own errors, each can fail with
/// [`Limit`](crate::ErrorKind::Limit), [`Memory`](crate::ErrorKind::Memory), or
/// [`Argument`](crate::ErrorKind::Argument) if it would add positions of another kind.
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
    input: Input,
    /// With the gap bytes.
    alphabet: Alphabet,
    longest_window: u64,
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
        self.input = Input::default();
    }

    /// Sets how [`append_text`](Self::append_text) reads bytes.
    pub fn set_alphabet(&mut self, alphabet: Alphabet) -> &mut Self {
        self.alphabet = alphabet.with_gaps_of(&self.alphabet);
        self
    }

    /// Sets the bytes that [`append_text`](Self::append_text) reads as a gap of one position,
    /// whatever the alphabet says. By default there are none.
    pub fn set_gap_bytes(&mut self, gaps: &[u8]) -> &mut Self {
        self.alphabet.set_gaps(gaps);
        self
    }

    /// Sets the longest window that a curve knows, which saves the time and memory of longer ones.
    /// The default, 0, is no limit. An index ignores it.
    pub fn set_longest_window(&mut self, length: u64) -> &mut Self {
        self.longest_window = length;
        self
    }

    /// Sets how an index, or a curve of symbols, is built. The default is [`Algorithm::Auto`].
    pub fn set_algorithm(&mut self, algorithm: Algorithm) -> &mut Self {
        self.settings.algorithm = algorithm;
        self
    }

    /// Sets whether an index or a curve can say where a window is. The default is `false`.
    pub fn set_witnesses(&mut self, keep: bool) -> &mut Self {
        self.settings.witnesses = keep;
        self
    }

    /// Sets the most threads that a build uses, the caller's among them. The default is 1, and 0 is
    /// one for every core. The result is the same for every number.
    pub fn set_threads(&mut self, threads: usize) -> &mut Self {
        self.settings.threads = threads;
        self
    }

    /// Sets the most bytes that the input, a build's workspace and its result may take together.
    /// The default, 0, is the least of the physical memory and the limits of a container.
    pub fn set_memory_limit(&mut self, bytes: u64) -> &mut Self {
        self.memory_limit = bytes;
        self
    }

    fn budget(&self) -> MemoryBudget {
        MemoryBudget::new(self.memory_limit, self.input.memory())
    }

    /// Fails if `more` symbols would make the string too long.
    pub(crate) fn check_length(&self, more: u64) -> Result<()> {
        self.input.check_length(more)
    }

    fn append(
        &mut self,
        kind: Kind,
        append: impl FnOnce(&mut Input, &Alphabet, &MemoryBudget) -> Result<()>,
    ) -> Result<()> {
        let budget = self.budget();
        self.input.all_or_nothing(kind, &budget, |input| append(input, &self.alphabet, &budget))
    }

    /// Appends exactly `count` symbols.
    fn append_symbols(
        &mut self,
        count: u64,
        append: impl FnOnce(&mut Sequence, &MemoryBudget) -> Result<()>,
    ) -> Result<()> {
        self.append(Kind::Symbols, |input, _, budget| {
            input.check_length(count)?;
            append(&mut input.symbols, budget)
        })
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
        self.append_symbols(count, |sequence, budget| {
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
        self.append_symbols(values.len() as u64, |sequence, budget| {
            sequence.reserve(values.len() as u64, budget)?;
            values
                .chunks(64)
                .try_for_each(|it| sequence.push_word(pack(it), it.len() as u64, budget))
        })
    }

    /// Appends a text, read through the alphabet and the gap bytes.
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for a byte outside the alphabet.
    pub fn append_text(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        self.append_text_bytes(text.as_ref())
    }

    /// Apart from [`append_text`](Self::append_text), so that it is compiled once for all types of text.
    fn append_text_bytes(&mut self, text: &[u8]) -> Result<()> {
        let level = self.settings.level;
        self.append(Kind::Symbols, |input, alphabet, budget| {
            dispatch!(level, simd => input.push_text(simd, text, alphabet, budget))
        })
    }

    /// Appends `length` copies of `bit`.
    pub fn append_run(&mut self, bit: bool, length: u64) -> Result<()> {
        self.append_symbols(length, |sequence, budget| sequence.push_run(bit, length, budget))
    }

    /// Appends alternating runs, the first of `first_bit`. Empty ones are allowed.
    pub fn append_runs(
        &mut self,
        first_bit: bool,
        lengths: impl IntoIterator<Item = u64>,
    ) -> Result<()> {
        self.append(Kind::Symbols, |input, _, budget| {
            lengths.into_iter().enumerate().try_for_each(|(item, more)| {
                let held = input.length();
                input.check_length(more).map_err(|_| Cause::RunTooLong { item, held, more })?;
                input.symbols.push_run(first_bit ^ (item % 2 == 1), more, budget)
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
        self.append_symbols(length, |sequence, budget| {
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

    /// Appends `length` positions that no window may touch. Length 0 takes no position, but no
    /// window spans it.
    pub fn append_gap(&mut self, length: u64) -> Result<()> {
        let budget = self.budget();
        self.input.append_gap(length, &budget)
    }

    /// Appends one position for each value. [`MISSING`](crate::MISSING) is a gap.
    ///
    /// The length plus the sum of the absolute values must stay below
    /// [`MAX_LENGTH`](crate::MAX_LENGTH).
    pub fn append_values(&mut self, values: impl IntoIterator<Item = i64>) -> Result<()> {
        self.append(Kind::Values, |input, _, budget| input.push_values(values.into_iter(), budget))
    }

    /// Appends `length` positions, which are 0 but for the events: pairs of a position and an
    /// amount. Those count from the first new position, come in any order, and add up where they
    /// repeat. The cost follows their number.
    ///
    /// The length plus the sum of the amounts must stay below [`MAX_LENGTH`](crate::MAX_LENGTH).
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for a position that is not below `length`.
    pub fn append_events(
        &mut self,
        events: impl IntoIterator<Item = (u64, u64)>,
        length: u64,
    ) -> Result<()> {
        self.append(Kind::Events, |input, _, budget| {
            input.push_events(events.into_iter(), length, budget)
        })
    }

    /// The input, if it is one unbroken string of symbols.
    fn string(&self) -> Result<&Sequence> {
        match self.input.kind() {
            Some(kind @ (Kind::Values | Kind::Events)) => {
                Err(Cause::NoIndexOf { held: kind.name() }.into())
            }
            _ if !self.input.gaps().is_empty() => Err(Cause::NoIndexOf { held: "gaps" }.into()),
            _ => Ok(&self.input.symbols),
        }
    }

    /// Builds the index of the string so far. The builder stays usable.
    ///
    /// # Errors
    /// [`Memory`](crate::ErrorKind::Memory), or [`Argument`](crate::ErrorKind::Argument) for gaps,
    /// values or events, and for witnesses with [`Algorithm::RunPairsCompact`].
    pub fn build(&self) -> Result<Index> {
        construct::build(self.string()?, &self.settings, &self.budget(), &mut Progress::unwatched())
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
        let string = self.string()?;
        watch(&mut progress, |it| construct::build(string, &self.settings, &self.budget(), it))
    }

    /// Builds the curve of the input so far. The builder stays usable.
    ///
    /// # Errors
    /// [`Memory`](crate::ErrorKind::Memory), or [`Argument`](crate::ErrorKind::Argument) for values
    /// or events with another algorithm than [`Algorithm::Auto`], and for witnesses with
    /// [`Algorithm::RunPairsCompact`].
    pub fn build_curve(&self) -> Result<Curve> {
        self.curve(&mut Progress::unwatched())
    }

    /// [`build_curve`](Self::build_curve), with `progress` as in
    /// [`build_with_progress`](Self::build_with_progress).
    ///
    /// # Errors
    /// Also [`Cancelled`](crate::ErrorKind::Cancelled), once `progress` breaks.
    pub fn build_curve_with_progress(
        &self,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Curve> {
        watch(&mut progress, |it| self.curve(it))
    }

    fn curve(&self, progress: &mut Progress) -> Result<Curve> {
        let limit = if self.longest_window == 0 { u64::MAX } else { self.longest_window };
        construct::curve::build(&self.input, limit, &self.settings, &self.budget(), progress)
    }
}

/// Runs `build`, and tells `callback` how far it is.
fn watch<T>(
    callback: &mut dyn FnMut(f64) -> ControlFlow<()>,
    build: impl FnOnce(&mut Progress) -> Result<T>,
) -> Result<T> {
    let mut report = |fraction| Ok(callback(fraction).continue_value().ok_or(Cause::Cancelled)?);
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
    let built = build(&mut Progress::new(&mut poll))?;
    report(1.0).map(|()| built)
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("length", &self.input.length())
            .field("ones", &self.input.symbols.ones())
            .finish_non_exhaustive()
    }
}
