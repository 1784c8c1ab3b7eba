//! The queries that ask where a window is. They need witnesses.

use super::data::{Curve, HINTED_STARTS, Witnesses};
use super::summary::Anchor;
use super::table::Table;
use crate::error::{Cause, Flaw, Product, Refusal, Result};
use crate::scan::top::Question;
use crate::scan::{Extreme, Sought, View};
use crate::sequence::gaps::Stretches;
use crate::system::cpu;
use crate::work::memory::MemoryBudget;
use std::ops::{Range, RangeInclusive};

impl Curve {
    /// The input, which only a curve with witnesses that is no summary keeps.
    pub(crate) fn input(&self) -> Result<(View<'_>, Stretches<'_>)> {
        let missing =
            if self.is_summary() { Cause::InputForgotten } else { Cause::NoCurveWitnesses };
        let Witnesses { series, gaps, .. } = self.witnesses.as_ref().ok_or(missing)?;
        Ok((series.view(), Stretches::new(gaps, self.length)))
    }

    /// The start of a window of this length with the least sum, and of one with the greatest. With
    /// chosen lengths, each is the earliest of those that tie. `None` if the curve does not know the
    /// length. The empty window starts at 0.
    ///
    /// # Errors
    /// [`NoWitnesses`](crate::ErrorKind::NoWitnesses) if the curve was built without them, and
    /// [`Format`](crate::ErrorKind::Format) if it was loaded from forged bytes whose witness is false.
    pub fn witnesses(&self, length: u64) -> Result<Option<(u64, u64)>> {
        if !self.has_witnesses() {
            return Err(Cause::NoCurveWitnesses.into());
        } else if self.entry(length).is_none() {
            return Ok((length == 0).then_some((0, 0)));
        }
        Ok(Some((self.witness(Extreme::Least, length)?, self.witness(Extreme::Greatest, length)?)))
    }

    /// One side's witness at a known length from 1 on, in a curve that has witnesses.
    pub(crate) fn witness(&self, side: Extreme, length: u64) -> Result<u64> {
        let table = &self.tables[side as usize];
        let start = self.entry(length).and_then(|entry| match (&self.witnesses, &self.summary) {
            (Some(kept), _) => {
                self.near_hint(kept, side, &Sought::exactly(length, table.sum(entry)))
            }
            (None, summary) => {
                let starts = &summary.as_ref()?.starts.as_ref()?[side as usize];
                let Table::Pieces(pieces) = table else { return Some(starts[entry as usize - 1]) };
                let piece = pieces.partition_point(|piece| piece.first() <= length) - 1;
                Some(Anchor(starts[piece]).start_at(length))
            }
        });
        let flaw = Flaw::Damaged("a witness does not have the sum that it stands for");
        Ok(start.ok_or(Cause::Format(Refusal(Product::Curve, flaw)))?)
    }

    /// The real start of the first sought window among those that a hint points to.
    fn near_hint(&self, kept: &Witnesses, side: Extreme, sought: &Sought) -> Option<u64> {
        let (hints, stretches) =
            (&kept.hints[side as usize], Stretches::new(&kept.gaps, self.length));
        let first = hints[hints.partition_point(|hint| hint.length <= sought.length) - 1].start;
        let stretch = stretches.holding(first);
        let last = starts_in(stretches.packed(stretch), sought.length).next_back()?;
        let starts = first.min(last)..(first + HINTED_STARTS).min(last + 1);
        Some(kept.series.view().find(cpu::level(), starts, sought)? + stretches.offset(stretch))
    }

    /// Among the windows of this length that start within `starts`: the most extreme, then the most
    /// extreme that overlaps none taken so far, and so on, up to `count` of them. Each is a pair of
    /// its start and its sum. Of windows that tie, the earliest is taken.
    ///
    /// There are none at a length that the curve does not know. `starts` may go on past the series,
    /// and the time follows the input as it is stored within them.
    ///
    /// ```
    /// let mut builder = jumbled::Builder::new();
    /// builder.set_lengths([2])?.set_witnesses(true).append_values([1, 8, 9, 7, 0, 5, 5])?;
    /// let top = builder.build_curve()?.top_windows(jumbled::Extreme::Greatest, 2, 0..u64::MAX, 2)?;
    /// assert_eq!(top, [(1, 17), (5, 10)]);
    /// # Ok::<(), jumbled::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Argument`](crate::ErrorKind::Argument) for length 0 or count 0,
    /// [`NoWitnesses`](crate::ErrorKind::NoWitnesses) for a curve without them or a summary, and
    /// [`Memory`](crate::ErrorKind::Memory).
    pub fn top_windows(
        &self,
        extreme: Extreme,
        length: u64,
        starts: Range<u64>,
        count: usize,
    ) -> Result<Vec<(u64, i64)>> {
        if length == 0 {
            return Err(Cause::EmptyWindow.into());
        } else if count == 0 {
            return Err(Cause::NoWindowsWanted.into());
        }
        let (view, stretches) = self.input()?;
        if !self.knows(length) {
            return Ok(Vec::new());
        }
        let [first, end] =
            [starts.start, starts.end].map(|it| stretches.packed_before(it.min(self.length)));
        let question = Question { view, stretches, length, extreme, level: cpu::level() };
        question.answer(first..end, count, &MemoryBudget::new(0, 0))
    }

    /// The next range of consecutive starts, at or after `from`, whose windows of this length have
    /// one of these sums. It is as long as it can be. Call again from its end for the one after.
    ///
    /// ```
    /// let mut builder = jumbled::Builder::new();
    /// builder.set_witnesses(true).append_events([(10, 3), (12, 4), (90, 8)], 100)?;
    /// let curve = builder.build_curve()?;
    /// assert_eq!(curve.next_matches(5, 7..=i64::MAX, 0)?, Some(8..11));
    /// assert_eq!(curve.next_matches(5, 7..=i64::MAX, 11)?, Some(86..91));
    /// # Ok::<(), jumbled::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Argument`](crate::ErrorKind::Argument) for length 0 or no sums, and
    /// [`NoWitnesses`](crate::ErrorKind::NoWitnesses) for a curve without them or a summary.
    pub fn next_matches(
        &self,
        length: u64,
        sums: RangeInclusive<i64>,
        from: u64,
    ) -> Result<Option<Range<u64>>> {
        let (least, greatest) = sums.into_inner();
        if length == 0 {
            return Err(Cause::EmptyWindow.into());
        } else if least > greatest {
            return Err(Cause::ReversedSums { least, greatest }.into());
        }
        let ((series, stretches), level) = (self.input()?, cpu::level());
        if self.sum_range(length).is_none_or(|it| greatest < *it.start() || *it.end() < least) {
            return Ok(None);
        }

        let [inside, outside] =
            [true, false].map(|inside| Sought { length, sums: least..=greatest, inside });
        let mut found: Option<Range<u64>> = None;
        for stretch in stretches.near(from)..stretches.count() {
            let offset = stretches.offset(stretch);
            let mut starts = starts_in(stretches.packed(stretch), length);
            starts.start = starts.start.max(from.saturating_sub(offset));
            let first = match &found {
                // Windows of length 1 can follow each other across a gap of length 0.
                Some(found) if found.end == starts.start + offset && !starts.is_empty() => {
                    found.start
                }
                Some(_) => break,
                None => {
                    let Some(first) = series.find(level, starts.clone(), &inside) else { continue };
                    starts.start = first;
                    first + offset
                }
            };
            found = Some(
                first..series.find(level, starts.clone(), &outside).unwrap_or(starts.end) + offset,
            );
        }
        Ok(found)
    }
}

/// The starts of a stretch's windows of this length.
fn starts_in(stretch: Range<u64>, length: u64) -> Range<u64> {
    stretch.start..(stretch.end + 1).saturating_sub(length)
}
