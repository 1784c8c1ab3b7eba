//! The queries that ask where a window is. They need witnesses.

use super::data::{Curve, HINTED_STARTS, Witnesses};
use super::series::Wanted;
use crate::error::{Cause, Flaw, Product, Refusal, Result};
use crate::sequence::gaps::Stretches;
use std::ops::{Range, RangeInclusive};

impl Curve {
    fn kept(&self) -> Result<(&Witnesses, Stretches<'_>)> {
        let witnesses = self.witnesses.as_ref().ok_or(Cause::NoCurveWitnesses)?;
        Ok((witnesses, Stretches::new(&witnesses.gaps, self.length)))
    }

    /// The start of a window of this length with the least sum, and of one with the greatest.
    /// `None` past the longest window. The empty window starts at 0.
    ///
    /// # Errors
    /// [`NoWitnesses`](crate::ErrorKind::NoWitnesses) if the curve was built without them, and
    /// [`Format`](crate::ErrorKind::Format) if it was loaded from forged bytes whose witness is false.
    pub fn witnesses(&self, length: u64) -> Result<Option<(u64, u64)>> {
        let (Witnesses { series, hints, .. }, stretches) = self.kept()?;
        if length == 0 || length > self.longest_window {
            return Ok((length == 0).then_some((0, 0)));
        }
        let witness = |side: usize| {
            let (hints, sum) = (&hints[side], self.tables[side].sum(length));
            let first = hints[hints.partition_point(|hint| hint.length <= length) - 1].start;
            let stretch = stretches.holding(first);
            let last = starts_in(stretches.packed(stretch), length).next_back()?;
            let starts = first.min(last)..(first + HINTED_STARTS).min(last + 1);
            let start = series.find(starts, &Wanted { length, sums: sum..=sum, inside: true })?;
            Some(start + stretches.offset(stretch))
        };
        let flaw = Flaw::Damaged("a witness does not have the sum that it stands for");
        Ok(Some(witness(0).zip(witness(1)).ok_or(Cause::Format(Refusal(Product::Curve, flaw)))?))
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
    /// [`NoWitnesses`](crate::ErrorKind::NoWitnesses) if the curve was built without them.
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
        let (Witnesses { series, .. }, stretches) = self.kept()?;
        if self.sum_range(length).is_none_or(|it| greatest < *it.start() || *it.end() < least) {
            return Ok(None);
        }

        let [inside, outside] =
            [true, false].map(|inside| Wanted { length, sums: least..=greatest, inside });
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
                    let Some(first) = series.find(starts.clone(), &inside) else { continue };
                    starts.start = first;
                    first + offset
                }
            };
            found =
                Some(first..series.find(starts.clone(), &outside).unwrap_or(starts.end) + offset);
        }
        Ok(found)
    }
}

/// The starts of a stretch's windows of this length.
fn starts_in(stretch: Range<u64>, length: u64) -> Range<u64> {
    stretch.start..(stretch.end + 1).saturating_sub(length)
}
