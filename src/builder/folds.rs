//! Folding a builder's input, and appending summaries to it.

use super::{Builder, lengths_of};
use crate::construct::Settings;
use crate::curve::{Curve, Lengths};
use crate::error::{Cause, Result};
use crate::scan::copy_of;
use crate::summary::{Context, Folded};
use crate::work::progress::{Callback, Progress, watch};
use std::ops::ControlFlow;

impl Builder {
    /// Takes the extremes of the input so far, with their starts if witnesses are on, and forgets
    /// all of the input but its two ends. An end reaches to the nearest gap, and is at most one
    /// shorter than the longest length that is wanted. Appends go on where they left off.
    ///
    /// Until the builder is cleared, [`build_curve`](Self::build_curve) then gives a *summary*. It
    /// has the sums of a curve that was built in one go, and witnesses that are positions in the
    /// whole series. The chosen lengths, the longest window and witnesses must stay as they are.
    ///
    /// ```
    /// let mut builder = jumbled::Builder::new();
    /// builder.set_longest_window(2).set_witnesses(true);
    /// for batch in [[3, -1, 4], [5, 0, 2]] {
    ///     builder.append_values(batch)?;
    ///     builder.fold()?;
    /// }
    /// let summary = builder.build_curve()?;
    /// assert_eq!((summary.sum_range(2), summary.witnesses(2)?), (Some(2..=9), Some((0, 2))));
    /// # Ok::<(), jumbled::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`build_curve`](Self::build_curve). The builder then keeps what it had.
    pub fn fold(&mut self) -> Result<()> {
        self.fold_watched(None)
    }

    /// [`fold`](Self::fold), with `progress` as in [`build_with_progress`](Self::build_with_progress).
    ///
    /// # Errors
    /// Also [`Cancelled`](crate::ErrorKind::Cancelled), once `progress` breaks.
    pub fn fold_with_progress(
        &mut self,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<()> {
        self.fold_watched(Some(&mut progress))
    }

    fn fold_watched(&mut self, callback: Callback) -> Result<()> {
        self.check_unchanged()?;
        let (lengths, budget) = (lengths_of(&self.chosen, self.longest_window), &self.budget());
        let (context, mut first) = (Context { lengths, settings: &self.settings, budget }, None);
        let folded = match &mut self.folded {
            Some(folded) => folded,
            None => first.insert(Folded::new(context)?),
        };
        // The input is dropped only after the last call of the callback, which may still cancel.
        let rest = watch(callback, |progress| {
            folded.search(&self.input, context, progress)?;
            let spare = folded.has_spare(&self.input, lengths);
            spare.then(|| folded.rest(&self.input, context, progress)).transpose()
        })?;
        if let Some(rest) = rest {
            self.input = folded.keep(rest);
        }
        if first.is_some() {
            self.folded = first;
        }
        Ok(())
    }

    /// Has the effect of appending the summary's whole series, and of a [`fold`](Self::fold). Windows
    /// may span the joint: put a gap of length 0 there if they must not.
    ///
    /// The summary must have the builder's chosen lengths, longest window and witnesses. A builder
    /// that has no positions, and has all three at their defaults, takes the summary's.
    ///
    /// # Errors
    /// Those of a fold, [`Limit`](crate::ErrorKind::Limit), and
    /// [`Argument`](crate::ErrorKind::Argument) for a curve that is no summary, or has another kind
    /// of input or other settings. The builder then keeps what it had.
    pub fn append_summary(&mut self, summary: &Curve) -> Result<()> {
        self.join(summary, None)
    }

    /// [`append_summary`](Self::append_summary), with `progress` as in
    /// [`build_with_progress`](Self::build_with_progress).
    ///
    /// # Errors
    /// Also [`Cancelled`](crate::ErrorKind::Cancelled), once `progress` breaks.
    pub fn append_summary_with_progress(
        &mut self,
        summary: &Curve,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<()> {
        self.join(summary, Some(&mut progress))
    }

    fn join(&mut self, curve: &Curve, callback: Callback) -> Result<()> {
        let summary = curve.summary.as_ref().ok_or(Cause::NoSummary)?;
        let (lengths, witnesses) = (curve.lengths(), curve.has_witnesses());
        let adopts =
            self.input.whole_length() == 0 && self.difference((Lengths::ALL, false)).is_none();
        if !adopts {
            self.check_unchanged()?;
            if let Some(setting) = self.difference((lengths, witnesses)) {
                return Err(Cause::SettingDiffers { setting }.into());
            }
        }

        let (settings, budget) = (Settings { witnesses, ..self.settings }, &self.budget());
        let context = Context { lengths, settings: &settings, budget };
        let (folded, input, chosen) = watch(callback, |progress| {
            let mut folded = match &self.folded {
                Some(folded) => folded.copy(context, progress)?,
                None => Folded::new(context)?,
            };
            let input = folded.join(&self.input, (curve, summary), context, progress)?;
            Ok((folded, input, lengths.chosen.map(|it| copy_of(it, 0, budget)).transpose()?))
        })?;
        (self.folded, self.input, self.chosen) = (Some(folded), input, chosen);
        (self.longest_window, self.settings) = (lengths.limit, settings);
        Ok(())
    }

    /// The summary of the whole series. The new input is folded into a copy.
    pub(super) fn summary(&self, folded: &Folded, progress: &mut Progress) -> Result<Curve> {
        self.check_unchanged()?;
        let context =
            Context { lengths: self.lengths(), settings: &self.settings, budget: &self.budget() };
        folded.copy(context, progress)?.into_curve(&self.input, context, progress)
    }

    fn check_unchanged(&self) -> Result<()> {
        match self.folded.as_ref().and_then(|folded| self.difference(folded.settings())) {
            Some(setting) => Err(Cause::SettingChanged { setting }.into()),
            None => Ok(()),
        }
    }

    /// The name of a setting in which the builder differs from these lengths and witnesses.
    fn difference(&self, (lengths, witnesses): (Lengths, bool)) -> Option<&'static str> {
        let own = self.lengths();
        if own.chosen != lengths.chosen {
            Some("the chosen lengths")
        } else if own.limit != lengths.limit {
            Some("the longest window")
        } else {
            (self.settings.witnesses != witnesses).then_some("witnesses")
        }
    }
}
