//! The scan of a sparse axis: runs of 1s, events, or runs of values.
//!
//! All three are a row of *runs*, each with one value. A window's sum changes along a straight line
//! until one of its ends meets the edge of a run, so the scan goes from one such place to the next.

use super::records::{Extreme, Window};
use super::sought::Sought;
use crate::sequence::events::{Event, count_before, total_of};
use crate::sequence::{RunList, ValueRun};
use std::hint::select_unpredictable;
use std::ops::Range;

/// A series as runs that are numbered from 0. For symbols and events, those with even numbers are
/// the 0s between, and may be empty.
#[derive(Clone, Copy)]
pub(crate) enum Runs<'a> {
    Symbols(&'a RunList),
    Events(&'a [Event]),
    Values(&'a [ValueRun]),
}

/// The sums of a window that moves `steps` positions on from `from`. Each step adds `slope`.
struct Line {
    from: Window,
    slope: i64,
    steps: u64,
}

impl Line {
    #[inline(always)]
    fn after(&self, steps: u64) -> Window {
        Window { start: self.from.start + steps, sum: self.from.sum + self.slope * steps as i64 }
    }
}

impl Runs<'_> {
    /// The end and the value of a run. After the last one come 0s without end.
    #[inline(always)]
    pub(super) fn run(self, number: usize) -> (u64, i64) {
        const ENDLESS: (u64, i64) = (u64::MAX, 0);
        let (item, odd) = (number / 2, number as u64 % 2);
        match self {
            Self::Symbols(ones) => {
                let Range { start, end } = ones.run(item);
                (select_unpredictable(odd == 1, end, start), odd as i64)
            }
            Self::Events(events) => events.get(item).map_or(ENDLESS, |event| {
                (event.position + odd, ((event.total - total_of(events, item)) * odd) as i64)
            }),
            Self::Values(runs) => runs.get(number).map_or(ENDLESS, |run| (run.end, run.value)),
        }
    }

    /// The number of the run that holds `position` or ends there, and the sum before that position.
    pub(super) fn seek(self, position: u64) -> (usize, i64) {
        match self {
            Self::Symbols(ones) => {
                let item = ones.locate(position);
                let within = position.saturating_sub(ones.run(item).start);
                (2 * item + usize::from(within > 0), (ones.ones_before_run(item) + within) as i64)
            }
            Self::Events(events) => {
                let item = count_before(events, position);
                (2 * item, total_of(events, item) as i64)
            }
            Self::Values(runs) => {
                let item = runs.partition_point(|run| run.end < position);
                let before = |run: &ValueRun| run.total - run.value * (run.end - position) as i64;
                (item, runs.get(item).map_or(0, before))
            }
        }
    }

    /// The value and the length of each run, cut to some positions. None is empty.
    pub fn within(self, positions: Range<u64>) -> impl Iterator<Item = (i64, u64)> {
        let mut at = positions.start;
        let runs = (self.seek(at).0..).map_while(move |number| {
            let (end, value) = self.run(number);
            let start = std::mem::replace(&mut at, end.min(positions.end));
            (start < positions.end).then_some((value, at - start))
        });
        runs.filter(|&(_, length)| length > 0)
    }

    /// Calls `visit` with lines that cover `starts` in order, until it gives something.
    #[inline(always)]
    fn slide<T>(
        self,
        starts: Range<u64>,
        length: u64,
        visit: impl FnMut(&Line) -> Option<T>,
    ) -> Option<T> {
        // Each arm compiles to a loop of its own, which knows its layout.
        match self {
            Self::Symbols(ones) => Self::Symbols(ones).slide_by_runs(starts, length, visit),
            Self::Values(runs) => Self::Values(runs).slide_by_runs(starts, length, visit),
            Self::Events(events) => slide_by_events(events, starts, length, visit),
        }
    }

    #[inline(always)]
    fn slide_by_runs<T>(
        self,
        starts: Range<u64>,
        length: u64,
        mut visit: impl FnMut(&Line) -> Option<T>,
    ) -> Option<T> {
        let ((mut left, before), (mut right, after)) =
            (self.seek(starts.start), self.seek(starts.start + length));
        let (mut from, last) =
            (Window { start: starts.start, sum: after - before }, starts.end - 1);
        loop {
            let ((left_end, leaves), (right_end, enters)) = (self.run(left), self.run(right));
            let right_end = right_end - length;
            let steps = nearer(left_end, right_end).min(last) - from.start;
            let line = Line { from, slope: enters - leaves, steps };
            from = line.after(steps);
            let found = visit(&line);
            if found.is_some() || from.start == last {
                return found;
            }
            left += usize::from(left_end <= right_end);
            right += usize::from(right_end <= left_end);
        }
    }

    /// See [`View::raise`](super::View::raise).
    pub(super) fn raise(self, starts: Range<u64>, length: u64, records: &mut [Window; 2]) {
        let [mut least, mut greatest] = *records;
        self.slide(
            starts,
            length,
            #[inline(always)]
            |line| {
                for window in [line.from, line.after(line.steps)] {
                    if window.sum < least.sum || window.sum > greatest.sum {
                        replace(&mut least, &mut greatest, window);
                    }
                }
                None::<()>
            },
        );
        *records = [least, greatest];
    }

    /// See [`View::find`](super::View::find).
    pub(super) fn find(self, starts: Range<u64>, sought: &Sought) -> Option<u64> {
        self.slide(starts, sought.length, |line| {
            let (sum, pace) = (line.from.sum, line.slope.unsigned_abs());
            let needed = if line.slope < 0 { sought.fall_from(sum) } else { sought.rise_from(sum) };
            if needed > pace * line.steps {
                return None;
            }
            // A steep line can leap over all the sums that are sought.
            let window = line.after(needed.div_ceil(pace.max(1)));
            (sought.distance(window.sum) == 0).then_some(window.start)
        })
    }
}

/// The lesser of two edges, which no branch could predict.
#[inline(always)]
fn nearer(left: u64, right: u64) -> u64 {
    select_unpredictable(left < right, left, right)
}

/// New records are rare. Out of line, they leave the scan a branch that it predicts well.
#[cold]
fn replace(least: &mut Window, greatest: &mut Window, window: Window) {
    for (side, record) in Extreme::BOTH.into_iter().zip([least, greatest]) {
        if side.beats(window.sum, record.sum) {
            *record = window;
        }
    }
}

/// [`Runs::slide`] for events. An event enters or leaves in a single step, so the level lines between
/// such steps cover all starts, and they are only half of all lines.
#[inline(always)]
fn slide_by_events<T>(
    events: &[Event],
    starts: Range<u64>,
    length: u64,
    mut visit: impl FnMut(&Line) -> Option<T>,
) -> Option<T> {
    let (mut start, last) = (starts.start, starts.end - 1);
    let (mut left, mut right) = (count_before(events, start), count_before(events, start + length));
    let position = |event: usize| events.get(event).map_or(u64::MAX, |it| it.position);
    loop {
        let from = Window { start, sum: (total_of(events, right) - total_of(events, left)) as i64 };
        let (left_end, right_end) = (position(left), position(right) - length);
        let end = nearer(left_end, right_end).min(last);
        let found = visit(&Line { from, slope: 0, steps: end - start });
        if found.is_some() || end == last {
            return found;
        }
        start = end + 1;
        left += usize::from(left_end <= right_end);
        right += usize::from(right_end <= left_end);
    }
}
