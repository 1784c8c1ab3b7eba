//! What a builder knows of the input that it has folded.
//!
//! The builder's [`Input`] then holds the *tail*, which is the end that later windows can reach back
//! into, and what was appended since. The other end, the *head*, is kept here.

use super::extremes::{Context, Extremes};
use crate::curve::series::{Series, kind_of, push_positions, view_in_place, with_view};
use crate::curve::{Curve, Lengths, Summary};
use crate::error::Result;
use crate::scan::{View, copy_of};
use crate::sequence::Input;
use crate::system::Array;
use crate::work::memory::{MemoryBudget, held_by};
use crate::work::progress::Progress;
use std::ops::Range;

/// Dropping the positions before the tail copies the tail. So that a fold of one value stays cheap,
/// they are left until they take more than this share of the tail's memory.
const SPARE_SHARE: u64 = 4;

#[derive(Default)]
pub(crate) struct Folded {
    /// The settings that decide what a summary holds, as they were at the first fold.
    chosen: Option<Array<u64>>,
    limit: u64,
    witnesses: bool,
    extremes: Extremes,
    /// It is copied out of the input when the input first loses positions.
    head: Option<Series>,
    outline: Outline,
}

/// How far the extremes cover the input, and the lengths of the stretches up to there.
#[derive(Clone, Copy, Default)]
struct Outline {
    /// The packed positions of the input at which all windows have been seen to end.
    searched: u64,
    /// The forgotten positions of the input's first stretch.
    dropped: u64,
    longest_stretch: u64,
    /// The length of the series' first stretch, once a gap has ended it.
    first_stretch: Option<u64>,
}

/// What takes the place of the input when a fold can no longer fail.
pub(crate) struct Rest {
    tail: Input,
    /// The length of the stretch that the tail ends.
    last_stretch: u64,
    /// The head, if it is complete and has not been kept yet.
    head: Option<Series>,
}

impl Folded {
    /// The state before anything has been folded.
    pub fn new(context: Context) -> Result<Self> {
        let Context { lengths: Lengths { chosen, limit }, settings, budget } = context;
        let chosen = chosen.map(|chosen| copy_of(chosen, 0, budget)).transpose()?;
        Ok(Self { chosen, limit, witnesses: settings.witnesses, ..Self::default() })
    }

    /// The lengths of the first fold, and whether it kept witnesses.
    pub fn settings(&self) -> (Lengths<'_>, bool) {
        (Lengths { chosen: self.chosen.as_deref(), limit: self.limit }, self.witnesses)
    }

    pub fn memory(&self) -> u64 {
        let head = self.head.as_ref().map_or(0, Series::memory);
        self.chosen.as_ref().map_or(0, held_by) + self.extremes.memory() + head
    }

    /// A copy for the settings of `context`, which are this one's unless no position has been folded.
    pub fn copy(&self, context: Context, progress: &mut Progress) -> Result<Self> {
        let [length, _] =
            Summary::end_lengths(self.outline.first_stretch, u64::MAX, context.lengths);
        let copy = |head: &Series| series_of(head.view(), 0..length, context.budget, progress);
        let (head, extremes) =
            (self.head.as_ref().map(copy).transpose()?, self.extremes.copy(context)?);
        Ok(Self { extremes, head, outline: self.outline, ..Self::new(context)? })
    }

    /// Takes in the windows that end in the new part of the input. The builder's summary is the
    /// same whether this succeeds, fails or is left out, so it needs no undoing.
    pub fn search(
        &mut self,
        input: &Input,
        context: Context,
        progress: &mut Progress,
    ) -> Result<()> {
        context.settings.check(input.kind())?;
        let (stretches, mut outline) = (input.stretches(), self.outline);
        for stretch in stretches.holding(outline.searched)..stretches.count() {
            outline.longest_stretch = outline.longest_stretch.max(self.length_of(input, stretch));
        }
        let ended = || input.gaps().first().map(|_| self.length_of(input, 0));
        outline.first_stretch = outline.first_stretch.or_else(ended);
        let from = std::mem::replace(&mut outline.searched, stretches.packed_length());
        if from < outline.searched {
            self.extremes.raise(input, from, outline.longest_stretch, context, progress)?;
        }
        self.outline = outline;
        Ok(())
    }

    /// The length of a stretch of the input, with its forgotten positions.
    fn length_of(&self, input: &Input, stretch: usize) -> u64 {
        let packed = input.stretches().packed(stretch);
        packed.end - packed.start + if stretch == 0 { self.outline.dropped } else { 0 }
    }

    /// The length of the last stretch, and the packed positions of the tail.
    fn tail_of(&self, input: &Input, lengths: Lengths) -> (u64, Range<u64>) {
        let (last_stretch, end) =
            (self.length_of(input, input.gaps().len()), input.packed_length());
        (last_stretch, end - last_stretch.min(Summary::reach(lengths))..end)
    }

    /// Whether enough of a searched input is no longer needed for [`rest`](Self::rest) to be worth it.
    pub fn has_spare(&self, input: &Input, lengths: Lengths) -> bool {
        let tail = self.tail_of(input, lengths).1;
        match view_in_place(input) {
            _ if !input.gaps().is_empty() => true,
            // In all other cases, a fold takes time for the whole input anyway.
            Some(view) if lengths.chosen.is_some() || matches!(view, View::Values(_)) => {
                view.cost(0..tail.start) > view.cost(tail) / SPARE_SHARE + 8
            }
            _ => tail.start > 0,
        }
    }

    /// What is still needed of a searched input.
    pub fn rest(&self, input: &Input, context: Context, progress: &mut Progress) -> Result<Rest> {
        let (last_stretch, positions) = self.tail_of(input, context.lengths);
        let first_stretch = self.outline.first_stretch;
        let [head, _] = Summary::end_lengths(first_stretch, last_stretch, context.lengths);
        let loses_head = self.head.is_none() && (first_stretch.is_some() || positions.start > 0);
        with_view(input, context.budget, progress, |view, budget, progress| {
            let head =
                loses_head.then(|| series_of(view, 0..head, budget, progress)).transpose()?;
            let (mut tail, length) = (Input::default(), positions.end - positions.start);
            if length > 0 && matches!(view, View::Values(_)) {
                // With room for all that `has_spare` lets pass, the memory is the same after each fold.
                tail.reserve_values(length + length / SPARE_SHARE + 80, budget)?;
            }
            append(&mut tail, view, positions, budget)?;
            tail.set_whole(input.kind(), input.whole_length(), input.weight());
            Ok(Rest { tail, last_stretch, head })
        })
    }

    /// Ends a fold, and returns the builder's new input.
    pub fn keep(&mut self, Rest { tail, last_stretch, head }: Rest) -> Input {
        self.head = self.head.take().or(head);
        self.outline.searched = tail.packed_length();
        self.outline.dropped = last_stretch - tail.packed_length();
        tail
    }

    /// The summary of all that was folded, and of the input since.
    pub fn into_curve(
        mut self,
        input: &Input,
        context: Context,
        progress: &mut Progress,
    ) -> Result<Curve> {
        self.search(input, context, progress)?;
        let Rest { tail, last_stretch, head } = self.rest(input, context, progress)?;
        let mut copy_tail = || Series::of(&tail, context.budget, progress);
        // A head that has never been kept is the whole series, and so is the tail.
        let ends = [self.head.or(head).map_or_else(&mut copy_tail, Ok)?, copy_tail()?];
        let Outline { longest_stretch, first_stretch, .. } = self.outline;
        let (kind, weight) = (input.kind(), input.weight());
        let (tables, starts) = self.extremes.into_tables(kind, context.lengths);
        let (limit, starts) = (self.limit, self.witnesses.then_some(starts));
        let summary = Summary { limit, kind, weight, first_stretch, last_stretch, ends, starts };
        let longest_window = context.lengths.longest(longest_stretch);
        let curve = Curve::new(input.whole_length(), longest_stretch, longest_window, tables, None);
        Ok(Curve { chosen: self.chosen, summary: Some(summary), ..curve })
    }

    /// Folds the input and then the series of a summary, and returns the builder's new input.
    pub fn join(
        &mut self,
        input: &Input,
        (curve, summary): (&Curve, &Summary),
        context: Context,
        progress: &mut Progress,
    ) -> Result<Input> {
        let Context { lengths, settings, budget } = context;
        let kind = input.check_sequel(summary.kind, curve.length, summary.weight)?;
        let (offset, weight) = (input.whole_length(), input.weight() + summary.weight);
        settings.check(kind)?;
        self.search(input, context, progress)?;

        // The windows that span the joint lie within this tail and the summary's head.
        let rest = self.rest(input, context, progress)?;
        let (before, mut joint) = (rest.last_stretch, self.keep(rest));
        let [head, tail] =
            Summary::end_lengths(summary.first_stretch, summary.last_stretch, lengths);
        append(&mut joint, summary.ends[0].view(), 0..head, budget)?;
        if self.outline.searched > 0 {
            progress.begin_again();
            self.search(&joint, context, progress)?;
        }

        let across = before + summary.first_stretch.unwrap_or(curve.length);
        let outline = &mut self.outline;
        outline.longest_stretch = outline.longest_stretch.max(across).max(curve.longest_stretch);
        outline.first_stretch = outline.first_stretch.or(summary.first_stretch.map(|_| across));
        self.extremes.grow(kind, outline.longest_stretch, context)?;
        self.extremes.take(curve, kind, offset, context, progress)?;

        let mut rest = Rest { tail: joint, last_stretch: across, head: None };
        if summary.first_stretch.is_some() || head < curve.length {
            if self.head.is_none() {
                let head = 0..across.min(Summary::reach(lengths));
                rest.head =
                    Some(with_view(&rest.tail, budget, progress, |view, budget, progress| {
                        series_of(view, head, budget, progress)
                    })?);
            }
            rest.last_stretch = summary.first_stretch.map_or(across, |_| summary.last_stretch);
            rest.tail = Input::default();
            append(&mut rest.tail, summary.ends[1].view(), 0..tail, budget)?;
        }
        rest.tail.set_whole(kind, offset + curve.length, weight);
        let input = self.keep(rest);
        if !self.has_spare(&input, lengths) {
            return Ok(input);
        }
        let rest = self.rest(&input, context, progress)?;
        Ok(self.keep(rest))
    }
}

fn append(
    input: &mut Input,
    view: View,
    positions: Range<u64>,
    budget: &MemoryBudget,
) -> Result<()> {
    input.all_or_nothing(kind_of(view), budget, |input| {
        push_positions(input, view, positions, budget)
    })
}

/// A copy of some positions of a view.
fn series_of(
    view: View,
    positions: Range<u64>,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Series> {
    let mut part = Input::default();
    append(&mut part, view, positions, budget)?;
    Series::of(&part, budget, progress)
}
