//! Cuts series into periods. A *share* is the piece of one series that lies in one period.

use super::axis::Axis;
use super::pool::{Layout, Part, Place};
use crate::args::Belongs;
use crate::calendar::Periods;
use crate::report::Result;
use std::ops::Range;

#[derive(Clone)]
pub struct Share<'a> {
    /// The index of its input in the pool.
    pub input: usize,
    pub part: &'a Part,
    pub ring: bool,
    /// The steps of the series that start in the period.
    pub steps: Range<u64>,
}

impl Share<'_> {
    pub fn is_whole(&self) -> bool {
        self.steps == (0..self.part.length)
    }

    /// The starts, in the input, of the windows of a length that belong to the share. The gaps
    /// between parts keep those that reach outside it from reaching into another series.
    pub fn starts(&self, length: u64, belongs: Option<Belongs>) -> Range<u64> {
        let Range { start, end } = self.steps;
        let ending_at = |last: u64| (last + 1).saturating_sub(length);
        let starts = match belongs {
            _ if self.ring && self.is_whole() => start..end,
            None => start..ending_at(end),
            Some(Belongs::Start) => start..end,
            Some(Belongs::End) => {
                // In the second copy of a ring, a window may start before the origin.
                let copy = if self.ring { self.part.length } else { 0 };
                ending_at(copy + start)..ending_at(copy + end)
            }
        };
        self.part.offset + starts.start..self.part.offset + starts.end
    }
}

/// Calls `visit` with the start of each period that overlaps some series, in order, and with its
/// shares. Without periods it is called once, with each series as a share.
pub fn each_period<'a>(
    layouts: &'a [Layout],
    periods: Option<&Periods>,
    axis: &Axis,
    mut visit: impl FnMut(Option<i128>, &[Share<'a>]) -> Result<()>,
) -> Result<()> {
    let of_input = |(input, Layout { parts, ring }): (usize, &'a Layout)| {
        parts.iter().map(move |part| Share { input, part, ring: *ring, steps: 0..part.length })
    };
    let all = layouts.iter().enumerate().flat_map(of_input);
    let mut waiting: Vec<_> = all.filter(|share| !share.steps.is_empty()).collect();
    let Some(periods) = periods else { return visit(None, &waiting) };

    let position = |share: &Share, step| axis.position(Place { part: share.part, step });
    waiting.sort_by_key(|share| std::cmp::Reverse(share.part.origin));
    let (mut shares, mut done) = (Vec::<Share>::new(), i128::MIN);
    loop {
        // Periods that lie between two series are passed over.
        let period = match waiting.last() {
            _ if !shares.is_empty() => periods.holding(done),
            Some(next) => periods.holding(position(next, 0)),
            None => return Ok(()),
        };
        shares.extend(std::iter::from_fn(|| waiting.pop_if(|it| position(it, 0) < period.end)));
        let start = period.start.max(done);
        for share in &mut shares {
            let steps_before = |position| axis.steps_before(share.part, position);
            share.steps = steps_before(start)..steps_before(period.end);
        }
        visit(Some(start), &shares)?;
        shares.retain(|share| position(share, share.part.length) > period.end);
        done = period.end;
    }
}
