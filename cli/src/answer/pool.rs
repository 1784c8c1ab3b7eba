//! The curves that one name's rows come from: that of its series, or with `--pool` those of all.
//!
//! Series that are lines share a curve, with gaps between them. A ring has its own, of its series
//! twice, since no window may be longer than it.

use crate::progress;
use jumbled::{Builder, Curve, Result};
use std::ops::{ControlFlow, Range, RangeInclusive};

/// A record, a chromosome or the rows of one name.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    pub name: &'a str,
    /// The tick of its first position.
    pub origin: i64,
    pub ring: bool,
}

/// Where a series lies in a curve.
pub struct Part {
    /// The place of its name among all, which also gives the order of the parts.
    pub name: Range<usize>,
    pub origin: i64,
    pub offset: u64,
    pub length: u64,
}

/// A position in a series.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub part: &'a Part,
    pub step: u64,
}

/// The sum of a window, and its start.
pub type Window<'a> = (i64, Place<'a>);

pub struct Built {
    pub curve: Curve,
    pub parts: Vec<Part>,
    pub ring: bool,
}

/// Builds a curve up to the longest window, with a progress bar for this task.
pub fn build(builder: &mut Builder, longest: u64, task: &str) -> Result<Curve> {
    builder.set_longest_window(longest.max(1));
    let curve = builder.build_curve_with_progress(|fraction| {
        progress::show(task, fraction);
        ControlFlow::Continue(())
    });
    builder.clear();
    curve
}

impl Built {
    fn place(&self, position: u64) -> Place<'_> {
        let part = &self.parts[self.parts.partition_point(|part| part.offset <= position) - 1];
        let step = position - part.offset;
        Place { part, step: if self.ring { step % part.length } else { step } }
    }

    /// A window with the least sum, and one with the greatest.
    fn extremes(&self, length: u64) -> Result<Option<[Window<'_>; 2]>> {
        let found = self.curve.sum_range(length).zip(self.curve.witnesses(length)?);
        Ok(found.map(|(sums, (least, greatest))| {
            [(*sums.start(), self.place(least)), (*sums.end(), self.place(greatest))]
        }))
    }

    /// Calls `visit` with each range of starts whose windows have one of these sums, until it breaks.
    fn matches(
        &self,
        length: u64,
        sums: &RangeInclusive<i64>,
        mut visit: impl FnMut(Range<u64>) -> ControlFlow<()>,
    ) -> Result<()> {
        let (mut from, end) = (0, if self.ring { self.parts[0].length } else { u64::MAX });
        while !sums.is_empty()
            && let Some(starts) = self.curve.next_matches(length, sums.clone(), from)?
            && starts.start < end
            && visit(starts.start..starts.end.min(end)).is_continue()
        {
            from = starts.end;
        }
        Ok(())
    }

    /// Positions as a place and a length, or as two if they wrap.
    fn pieces(&self, Range { start, end }: Range<u64>) -> impl Iterator<Item = (Place<'_>, u64)> {
        let place = self.place(start);
        let wrapped = (place.step + (end - start)).saturating_sub(place.part.length);
        let rest =
            (wrapped > 0).then_some((Place { step: 0, ..place }, wrapped.min(place.part.length)));
        [(place, end - start - wrapped)].into_iter().chain(rest)
    }
}

pub struct Pool(pub Vec<Built>);

impl Pool {
    pub fn longest_window(&self) -> u64 {
        self.0.iter().map(|built| built.curve.longest_window()).max().unwrap_or(0)
    }

    pub fn sums(&self, length: u64) -> Option<[i64; 2]> {
        let all = self.0.iter().filter_map(|built| built.curve.sum_range(length));
        all.map(|sums| [*sums.start(), *sums.end()]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    }

    /// A window with the least sum, and one with the greatest.
    pub fn extremes(&self, length: u64) -> Result<Option<[Window<'_>; 2]>> {
        let mut best = None;
        for built in &self.0 {
            best = best.into_iter().chain(built.extremes(length)?).reduce(more_extreme);
        }
        Ok(best)
    }

    /// The first window with this sum, in one piece or two.
    pub fn find(&self, length: u64, sum: i64) -> Result<Vec<(Place<'_>, u64)>> {
        for built in self.0.iter().filter(|built| built.curve.longest_window() > 0) {
            let mut first = (length == 0).then_some(0);
            if length > 0 {
                built.matches(length, &(sum..=sum), |starts| {
                    first = Some(starts.start);
                    ControlFlow::Break(())
                })?;
            }
            if let Some(start) = first {
                return Ok(built.pieces(start..start + length).collect());
            }
        }
        Ok(Vec::new())
    }

    /// The union of the windows with a sum in any of the ranges, as places and lengths in order.
    pub fn union(
        &self,
        length: u64,
        sums: &[RangeInclusive<i64>],
    ) -> Result<Vec<(Place<'_>, u64)>> {
        let mut pieces = Vec::new();
        for (built, sums) in self.0.iter().flat_map(|built| sums.iter().map(move |it| (built, it)))
        {
            built.matches(length, sums, |starts| {
                for piece in built.pieces(starts.start..starts.end - 1 + length) {
                    if !pieces.last_mut().is_some_and(|last| absorb(last, piece)) {
                        pieces.push(piece);
                    }
                }
                ControlFlow::Continue(())
            })?;
        }
        pieces.sort_by_key(|(place, _)| (place.part.name.start, place.step));
        pieces.dedup_by(|next, last| absorb(last, *next));
        Ok(pieces)
    }
}

/// Of two pairs of a least and a greatest, the lesser least and the greater greatest.
pub fn more_extreme<T>([a, b]: [(i64, T); 2], [c, d]: [(i64, T); 2]) -> [(i64, T); 2] {
    [if c.0 < a.0 { c } else { a }, if d.0 > b.0 { d } else { b }]
}

/// Extends a piece by another that starts inside it or at its end, or says that it does not.
fn absorb((place, length): &mut (Place, u64), (next, more): (Place, u64)) -> bool {
    let joins = std::ptr::eq(place.part, next.part)
        && (place.step..=place.step + *length).contains(&next.step);
    if joins {
        *length = (*length).max(next.step - place.step + more);
    }
    joins
}
