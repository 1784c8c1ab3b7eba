//! The builder: its settings and its builds. Its appends and its folds have files of their own.

mod appends;
mod folds;

use crate::construct::{self, Settings};
use crate::curve::{Curve, Lengths};
use crate::error::{Cause, Result};
use crate::index::Index;
use crate::sequence::{Alphabet, Input, Kind, Sequence};
use crate::strategy::Algorithm;
use crate::summary::Folded;
use crate::system::Array;
use crate::work::memory::{MemoryBudget, held_by};
use crate::work::progress::{Callback, watch};
use std::fmt;
use std::ops::ControlFlow;

/// Collects its input piece by piece, and builds an [`Index`] or a [`Curve`].
///
/// Until it is cleared it holds one kind of input: symbols, values or events. Gaps go with any, and
/// all the appends of symbols may be mixed. It takes at most about a bit a symbol, 8 bytes a value,
/// 16 for an event, a gap or a run of symbols, and 24 for a run of values.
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
    /// What is known of the input before, from the first fold until the builder is cleared.
    folded: Option<Folded>,
    /// With the gap bytes.
    alphabet: Alphabet,
    /// The chosen lengths, in rising order and from 1 on.
    chosen: Option<Array<u64>>,
    longest_window: u64,
    memory_limit: u64,
    pub(crate) settings: Settings,
}

impl Builder {
    /// A builder with the empty string and the default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Drops the input, folded or not, and keeps the settings.
    pub fn clear(&mut self) {
        (self.input, self.folded) = (Input::default(), None);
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

    /// Sets the only lengths that a curve knows, beside 0. They may come in any order and repeat, and
    /// the longest window still applies. The default, none, is every length. An index ignores it.
    ///
    /// Each length takes at most time linear in the input as it is stored.
    ///
    /// ```
    /// let mut builder = jumbled::Builder::new();
    /// builder.set_lengths([3, 1])?.append_values([3, -1, 4, 1])?;
    /// let curve = builder.build_curve()?;
    /// assert_eq!([1, 2, 3].map(|it| curve.sum_range(it)), [Some(-1..=4), None, Some(4..=6)]);
    /// # Ok::<(), jumbled::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Memory`](crate::ErrorKind::Memory), which leaves the setting as it was.
    pub fn set_lengths(&mut self, lengths: impl IntoIterator<Item = u64>) -> Result<&mut Self> {
        self.chosen = sorted_lengths(&mut lengths.into_iter(), &MemoryBudget::new(0, 0))?;
        Ok(self)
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
        let folded = self.folded.as_ref().map_or(0, Folded::memory);
        let chosen = self.chosen.as_ref().map_or(0, held_by);
        MemoryBudget::new(self.memory_limit, self.input.memory() + folded + chosen)
    }

    fn lengths(&self) -> Lengths<'_> {
        lengths_of(&self.chosen, self.longest_window)
    }

    /// The input, if it is one unbroken string of symbols.
    fn string(&self) -> Result<&Sequence> {
        match self.input.kind() {
            _ if self.folded.is_some() => Err(Cause::NoIndexOf { held: "folded input" }.into()),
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
    /// values, events or folded input, and for witnesses with [`Algorithm::RunPairsCompact`].
    pub fn build(&self) -> Result<Index> {
        self.index(None)
    }

    /// [`build`](Self::build), calling `progress` on this thread with a fraction that never falls:
    /// 0 first, then about every 50 ms and a few times sooner at the beginning, and 1 last.
    ///
    /// # Errors
    /// Also [`Cancelled`](crate::ErrorKind::Cancelled), once `progress` breaks.
    pub fn build_with_progress(
        &self,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Index> {
        self.index(Some(&mut progress))
    }

    fn index(&self, callback: Callback) -> Result<Index> {
        let string = self.string()?;
        watch(callback, |it| construct::build(string, &self.settings, &self.budget(), it))
    }

    /// Builds the curve of the input so far, which after a [`fold`](Self::fold) is a summary. The
    /// builder stays usable.
    ///
    /// # Errors
    /// [`Memory`](crate::ErrorKind::Memory), or [`Argument`](crate::ErrorKind::Argument) for values
    /// or events with another algorithm than [`Algorithm::Auto`], for witnesses with
    /// [`Algorithm::RunPairsCompact`], and for a setting that has changed since a fold.
    pub fn build_curve(&self) -> Result<Curve> {
        self.curve(None)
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
        self.curve(Some(&mut progress))
    }

    fn curve(&self, callback: Callback) -> Result<Curve> {
        watch(callback, |progress| match &self.folded {
            Some(folded) => self.summary(folded, progress),
            None => construct::curve::build(
                &self.input,
                self.lengths(),
                &self.settings,
                &self.budget(),
                progress,
            ),
        })
    }
}

fn lengths_of(chosen: &Option<Array<u64>>, longest_window: u64) -> Lengths<'_> {
    let limit = if longest_window == 0 { u64::MAX } else { longest_window };
    Lengths { chosen: chosen.as_deref(), limit }
}

/// The distinct lengths from 1 on, in rising order, or `None` if not even 0 is given.
fn sorted_lengths(
    lengths: &mut dyn Iterator<Item = u64>,
    budget: &MemoryBudget,
) -> Result<Option<Array<u64>>> {
    let mut sorted = budget.buffer(lengths.size_hint().0 as u64)?;
    for length in lengths {
        sorted.push(length)?;
    }
    sorted.sort_unstable();
    let (any, mut kept, mut last) = (!sorted.is_empty(), 0, 0);
    for at in 0..sorted.len() {
        if sorted[at] > last {
            last = sorted[at];
            (sorted[kept], kept) = (last, kept + 1);
        }
    }
    sorted.truncate(kept);
    Ok(any.then(|| sorted.keep()))
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("length", &self.input.whole_length())
            .field("ones", &self.input.symbols.ones())
            .finish_non_exhaustive()
    }
}
