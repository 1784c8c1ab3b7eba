//! The curves of a pool, one for each input, and the windows that they have together.

use super::pool::{Layout, Lengths, Place, Pool, Window, build};
use super::shares::Share;
use crate::args::Belongs;
use jumbled::{Curve, Extreme, Result};
use std::ops::{ControlFlow, Range, RangeInclusive};

pub struct Curves<'a> {
    pub curves: Vec<Curve>,
    pub layouts: &'a [Layout],
}

/// Some positions of one series: the first, and their number.
pub type Region<'a> = (Place<'a>, u64);

impl<'a> Curves<'a> {
    /// `task` is what the progress bar shows.
    pub fn build(pool: &'a mut Pool, lengths: Lengths, task: &str) -> Result<Self> {
        let curves = pool
            .builders
            .iter_mut()
            .zip(&pool.layouts)
            .map(|(builder, layout)| build(builder, lengths, layout.most_steps(), task));
        Ok(Self { curves: curves.collect::<Result<_>>()?, layouts: &pool.layouts })
    }

    fn each(&self) -> impl Iterator<Item = (&Curve, &'a Layout)> {
        self.curves.iter().zip(self.layouts)
    }

    /// The least and the greatest sum.
    pub fn sums(&self, length: u64) -> Option<[i64; 2]> {
        let all = self.curves.iter().filter_map(|curve| curve.sum_range(length));
        all.map(|sums| [*sums.start(), *sums.end()]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    }

    /// The earliest of the most extreme windows.
    pub fn best(&self, extreme: Extreme, length: u64) -> Result<Option<Window<'a>>> {
        let mut best = None;
        for (curve, layout) in self.each() {
            let found = curve.sum_range(length).zip(curve.witnesses(length)?);
            let window = found.map(|(sums, starts)| match extreme {
                Extreme::Least => Window { sum: *sums.start(), start: layout.place(starts.0) },
                Extreme::Greatest => Window { sum: *sums.end(), start: layout.place(starts.1) },
            });
            best = best.into_iter().chain(window).min_by(|a, b| a.order(b, extreme));
        }
        Ok(best)
    }

    /// Up to `count` windows of some shares that do not overlap, the most extreme first.
    pub fn top(
        &self,
        shares: &[Share],
        belongs: Option<Belongs>,
        Ranking { extreme, length, count }: Ranking,
    ) -> Result<Vec<Window<'a>>> {
        let mut windows = Vec::new();
        for share in shares {
            let top = |starts| self.curves[share.input].top_windows(extreme, length, starts, count);
            let starts = share.starts(length, belongs);
            let mut found = top(starts.clone())?;
            if share.ring
                && let Some(fewer) = without_clash(&found, starts, length, share.part.length)
            {
                found = top(fewer)?;
            }
            let layout = &self.layouts[share.input];
            windows.extend(found.iter().map(|&(at, sum)| Window { sum, start: layout.place(at) }));
        }
        windows.sort_by(|a, b| a.order(b, extreme));
        windows.truncate(count);
        Ok(windows)
    }

    /// The first window with this sum, as one region, or as two if it wraps.
    pub fn find(&self, length: u64, sum: i64) -> Result<Vec<Region<'a>>> {
        for (curve, layout) in self.each().filter(|(curve, _)| curve.longest_stretch() > 0) {
            let mut first = (length == 0).then_some(0);
            if length > 0 {
                matches(curve, layout, length, &(sum..=sum), |starts| {
                    first = Some(starts.start);
                    ControlFlow::Break(())
                })?;
            }
            if let Some(start) = first {
                return Ok(regions(layout, start..start + length).collect());
            }
        }
        Ok(Vec::new())
    }

    /// The union of the windows with a sum in any of the ranges, in order.
    pub fn union(&self, length: u64, sums: &[RangeInclusive<i64>]) -> Result<Vec<Region<'a>>> {
        let mut all = Vec::new();
        for ((curve, layout), sums) in self.each().flat_map(|a| sums.iter().map(move |b| (a, b))) {
            matches(curve, layout, length, sums, |starts| {
                for region in regions(layout, starts.start..starts.end - 1 + length) {
                    if !all.last_mut().is_some_and(|last| absorb(last, region)) {
                        all.push(region);
                    }
                }
                ControlFlow::Continue(())
            })?;
        }
        all.sort_by_key(|(place, _)| (place.part.name.start, place.step));
        all.dedup_by(|next, last| absorb(last, *next));
        Ok(all)
    }
}

/// Which windows are ranked, and how many of them.
#[derive(Clone, Copy)]
pub struct Ranking {
    pub extreme: Extreme,
    pub length: u64,
    pub count: usize,
}

/// The library ranks the windows of a ring as if it were a line, so the first and the last of them
/// may overlap round the back. If they do, this gives the starts that leave room for the one of the
/// higher rank. A ranking among those is right, since no other two windows can reach each other.
fn without_clash(
    ranked: &[(u64, i64)],
    starts: Range<u64>,
    length: u64,
    ring: u64,
) -> Option<Range<u64>> {
    let with_ranks = || ranked.iter().map(|&(start, _)| start).zip(0..);
    let ((first, first_rank), (last, last_rank)) = (with_ranks().min()?, with_ranks().max()?);
    (last + length > first + ring).then(|| match first_rank < last_rank {
        true => starts.start..first + ring - length + 1,
        false => last + length - ring..starts.end,
    })
}

/// Calls `visit` with each range of starts whose windows have one of these sums, until it breaks.
fn matches(
    curve: &Curve,
    layout: &Layout,
    length: u64,
    sums: &RangeInclusive<i64>,
    mut visit: impl FnMut(Range<u64>) -> ControlFlow<()>,
) -> Result<()> {
    let (mut from, end) = (0, layout.most_steps());
    while !sums.is_empty()
        && let Some(starts) = curve.next_matches(length, sums.clone(), from)?
        && starts.start < end
        && visit(starts.start..starts.end.min(end)).is_continue()
    {
        from = starts.end;
    }
    Ok(())
}

/// Positions of an input as one region, or as two if they wrap.
fn regions(layout: &Layout, Range { start, end }: Range<u64>) -> impl Iterator<Item = Region<'_>> {
    let place = layout.place(start);
    let wrapped = (place.step + (end - start)).saturating_sub(place.part.length);
    let rest =
        (wrapped > 0).then_some((Place { step: 0, ..place }, wrapped.min(place.part.length)));
    [(place, end - start - wrapped)].into_iter().chain(rest)
}

/// Extends a region by another that starts inside it or at its end, or says that it does not.
fn absorb((place, length): &mut Region, (next, more): Region) -> bool {
    let joins = std::ptr::eq(place.part, next.part)
        && (place.step..=place.step + *length).contains(&next.step);
    if joins {
        *length = (*length).max(next.step - place.step + more);
    }
    joins
}
