//! From the pieces of an axis that have a value to all of it. A *hole* is what lies between two
//! pieces, or between a piece and an end. It is filled, or stays a gap.

use crate::args::Missing;
use crate::kinds::intervals::Piece;
use crate::report::Result;
use jumbled::MISSING;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Fill {
    pub how: Missing,
    /// The most steps of a hole that is filled.
    pub up_to: u64,
}

/// What some steps in a row hold.
#[derive(Clone, Copy)]
pub enum Content {
    Given(i64),
    Filled(i64),
    Line(Line),
    Gap,
}

/// The straight line between the two neighbours of a hole.
#[derive(Clone, Copy)]
pub struct Line {
    first_step: i64,
    /// The steps from one neighbour to the other.
    span: u64,
    pub from: i64,
    pub to: i64,
}

impl Line {
    /// Its value at a step, rounded with halves away from zero.
    fn at(&self, step: i64) -> i64 {
        let (span, gone) = (i128::from(self.span), i128::from(step.abs_diff(self.first_step)));
        let scaled = i128::from(self.from) * (span - gone) + i128::from(self.to) * gone;
        let (whole, rest) = (scaled / span, scaled % span);
        (whole + 2 * rest / span) as i64
    }

    /// Its values at some steps, as runs of a value and a length. Their number follows the rise of
    /// the line, where that is less than the number of steps.
    pub fn runs(self, mut steps: Range<i64>) -> impl Iterator<Item = (i64, u64)> {
        // All runs but the outer two are at least this long, and at most one step longer.
        let usual = (self.span / self.from.abs_diff(self.to).max(1)).max(1);
        std::iter::from_fn(move || {
            let (start, value) = (steps.start, self.at(steps.clone().next()?));
            let (mut same, mut other) =
                (start, start.saturating_add_unsigned(usual + 1).min(steps.end));
            while other - same > 1 {
                let middle = same.midpoint(other);
                *(if self.at(middle) == value { &mut same } else { &mut other }) = middle;
            }
            steps.start = other;
            Some((value, other.abs_diff(start)))
        })
    }
}

/// Calls `visit` with all steps from 0 to `length`, in order.
///
/// The pieces are in steps and in order, and one with the value `MISSING` is a gap that is never
/// filled. Those outside the axis still are the neighbours of its holes. `rows` are the steps from
/// the first row to the last, which tell how long a hole at an end is.
#[inline]
pub fn walk(
    pieces: impl Iterator<Item = Piece>,
    rows: Range<i64>,
    length: i64,
    fill: Fill,
    mut visit: impl FnMut(Range<i64>, Content) -> Result<()>,
) -> Result<()> {
    let mut visit_on_axis = |Range { start, end }: Range<i64>, content| {
        let steps = start.max(0)..end.min(length);
        if steps.is_empty() { Ok(()) } else { visit(steps, content) }
    };
    let (mut at, mut before) = (rows.start.min(0), MISSING);
    for Piece { start, end, value } in pieces {
        if at < start {
            visit_on_axis(at..start, fill.content(at..start, before, value))?;
        }
        visit_on_axis(
            start..end,
            if value == MISSING { Content::Gap } else { Content::Given(value) },
        )?;
        (at, before) = (end, value);
    }
    let last = at..rows.end.max(length);
    visit_on_axis(last.clone(), fill.content(last, before, MISSING))
}

impl Fill {
    /// What a hole between two values gets. At an end, one of them is `MISSING`.
    fn content(self, hole: Range<i64>, before: i64, after: i64) -> Content {
        let length = hole.end.abs_diff(hole.start);
        match self.how {
            _ if length > self.up_to => Content::Gap,
            Missing::Zero => Content::Filled(0),
            Missing::Hold if before != MISSING => Content::Filled(before),
            Missing::Line if before != MISSING && after != MISSING => Content::Line(Line {
                first_step: hole.start - 1,
                span: length.saturating_add(1),
                from: before,
                to: after,
            }),
            _ => Content::Gap,
        }
    }
}

#[cfg(test)]
#[test]
fn the_runs_of_a_line_have_its_value_at_each_step() {
    for (from, to, span) in
        (-7..8).flat_map(|a| (-7..8).flat_map(move |b| (2..40).map(move |c| (a, b, c))))
    {
        let line = Line { first_step: -1, span, from, to };
        let steps = 0..span as i64 - 1;
        let got = line.runs(steps.clone()).flat_map(|(value, count)| vec![value; count as usize]);
        let exact =
            |step: i64| (from * (span as i64 - step - 1) + to * (step + 1)) as f64 / span as f64;
        assert!(got.eq(steps.map(|step| exact(step).round() as i64)), "{from} to {to} in {span}");
    }
}
