//! The scan of a sparse axis: runs of 1s, events, or runs of values.
//!
//! All three are a row of *items*. An item is a run of one value, or else a run of 1s or an event
//! together with the 0s before it. While each end of a window stays within one item, the window's sum
//! moves only one way. So the scan goes from one place where an end meets the edge of an item to the
//! next, and the way between two such places is a *leg*.

use super::records::{Extreme, Window};
use super::sought::Sought;
use crate::sequence::events::{Event, count_before, total_of};
use crate::sequence::{Run, RunList, ValueRun};
use std::hint::select_unpredictable;
use std::ops::Range;

/// A series as items that are numbered from 0. After the last one come 0s without end.
#[derive(Clone, Copy)]
pub(crate) enum Runs<'a> {
    Symbols(&'a RunList),
    Events(&'a [Event]),
    Values(&'a [ValueRun]),
}

/// The windows after `from`, up to and with `to`. Their two ends lie in the items `left` and `right`.
#[derive(Clone, Copy)]
struct Leg {
    from: Window,
    to: Window,
    left: usize,
    right: usize,
}

impl Runs<'_> {
    /// The end of an item's run, or the position of its event.
    #[inline(always)]
    pub(super) fn edge(self, item: usize) -> u64 {
        match self {
            Self::Symbols(ones) => ones.run(item).end,
            Self::Events(events) => events.get(item).map_or(u64::MAX, |event| event.position),
            Self::Values(runs) => runs.get(item).map_or(u64::MAX, |run| run.end),
        }
    }

    /// The first item whose edge is at or after `position`.
    pub(super) fn item_at(self, position: u64) -> usize {
        match self {
            Self::Symbols(ones) => ones.locate(position.saturating_sub(1)),
            Self::Events(events) => count_before(events, position),
            Self::Values(runs) => runs.partition_point(|run| run.end < position),
        }
    }

    /// The sum before a position, and the edge of the next item. The position lies between the edge of
    /// this item and that of the one before.
    #[cold]
    #[inline(never)]
    fn read(self, item: usize, position: u64) -> (i64, u64) {
        let sum = match self {
            Self::Symbols(ones) => {
                (ones.ones_before_run(item) + position.saturating_sub(ones.run(item).start)) as i64
            }
            Self::Events(events) => total_of(events, item) as i64,
            Self::Values(runs) => runs[item].sum_before(position),
        };
        (sum, self.edge(item + 1))
    }

    /// The value and the length of each run of equal values, cut to some positions. None is empty.
    pub fn within(self, positions: Range<u64>) -> impl Iterator<Item = (i64, u64)> {
        let mut at = positions.start;
        let parts = (self.item_at(at)..).flat_map(move |item| match self {
            _ if self.edge(item) == u64::MAX => [(0, u64::MAX); 2],
            Self::Symbols(ones) => [(0, ones.run(item).start), (1, ones.run(item).end)],
            Self::Events(events) => {
                let Event { position, total } = events[item];
                [(0, position), ((total - total_of(events, item)) as i64, position + 1)]
            }
            Self::Values(runs) => [(runs[item].value, runs[item].end); 2],
        });
        let runs = parts.map_while(move |(value, end)| {
            let start = at;
            at = end.min(positions.end).max(start);
            (start < positions.end).then_some((value, at - start))
        });
        runs.filter(|&(_, length)| length > 0)
    }

    /// Calls `visit` with legs that cover `starts` in order, until it says to stop. The first leg is
    /// only the first window. Returns how many edges the two ends have passed.
    #[inline(always)]
    fn slide(self, starts: Range<u64>, length: u64, visit: impl FnMut(Leg) -> bool) -> usize {
        // Each arm compiles to a loop of its own, which knows its layout. All but the first and the
        // last items are read with one test of their range.
        match self {
            Self::Symbols(ones) => {
                let read = |[before, own, next]: &[Run; 3], position| {
                    let within = (own.ones - before.ones).saturating_sub(own.end - position);
                    ((before.ones + within) as i64, next.end)
                };
                self.slide_over(ones.items(), read, starts, length, visit)
            }
            Self::Events(events) => {
                let read = |[before, _, next]: &[Event; 3], _| (before.total as i64, next.position);
                self.slide_over(events, read, starts, length, visit)
            }
            Self::Values(runs) => {
                let read = |[_, own, next]: &[ValueRun; 3], at| (own.sum_before(at), next.end);
                self.slide_over(runs, read, starts, length, visit)
            }
        }
    }

    /// `read_inner` is [`read`](Self::read) for an item between its two neighbours.
    #[inline(always)]
    fn slide_over<T>(
        self,
        items: &[T],
        read_inner: impl Fn(&[T; 3], u64) -> (i64, u64),
        starts: Range<u64>,
        length: u64,
        mut visit: impl FnMut(Leg) -> bool,
    ) -> usize {
        let read = |item: usize, position| match items
            .get(item.wrapping_sub(1)..)
            .and_then(<[T]>::first_chunk)
        {
            Some(three) => read_inner(three, position),
            None => self.read(item, position),
        };
        let (mut start, last) = (starts.start, starts.end - 1);
        let (mut left, mut right) = (self.item_at(start), self.item_at(start + length));
        // The starts at which the two ends meet their edges.
        let (mut left_edge, mut right_edge) = (self.edge(left), self.edge(right) - length);
        let mut from = Window { start, sum: read(right, start + length).0 - read(left, start).0 };
        let passed = left + right;
        if visit(Leg { from, to: from, left, right }) {
            return 0;
        }
        loop {
            start = select_unpredictable(left_edge < right_edge, left_edge, right_edge).min(last);
            let ((before, next_left), (after, next_right)) =
                (read(left, start), read(right, start + length));
            let to = Window { start, sum: after - before };
            if visit(Leg { from, to, left, right }) || start == last {
                return left + right - passed;
            }
            // No branch could predict which end meets its edge. The next edges of both have been read
            // already, so the next leg need not wait for memory.
            let (left_meets, right_meets) = (left_edge <= right_edge, right_edge <= left_edge);
            left_edge = select_unpredictable(left_meets, next_left, left_edge);
            right_edge = select_unpredictable(right_meets, next_right - length, right_edge);
            (from, left, right) =
                (to, left + usize::from(left_meets), right + usize::from(right_meets));
        }
    }

    /// See [`View::raise`](super::View::raise). A new record gets the first start of its leg.
    /// Returns how many edges the two ends have passed.
    #[inline(never)]
    pub(super) fn raise(self, starts: Range<u64>, length: u64, records: &mut [Window; 2]) -> u64 {
        let visit = |Leg { from, to, .. }| {
            for side in Extreme::BOTH {
                if side.beats(to.sum, records[side as usize].sum) {
                    new_records_are_rare();
                    records[side as usize] = Window { start: from.start, sum: to.sum };
                }
            }
            false
        };
        self.slide(starts, length, visit) as u64
    }

    /// See [`View::find`](super::View::find).
    pub(super) fn find(self, starts: Range<u64>, sought: &Sought) -> Option<u64> {
        let mut found = None;
        self.slide(starts, sought.length, |leg| {
            found = self.find_on(leg, sought);
            found.is_some()
        });
        found
    }

    #[inline(always)]
    fn find_on(self, Leg { from, to, left, right }: Leg, sought: &Sought) -> Option<u64> {
        let (falls, change) = (to.sum < from.sum, to.sum.abs_diff(from.sum));
        let needed =
            select_unpredictable(falls, sought.fall_from(from.sum), sought.rise_from(from.sum));
        if needed > change {
            return None;
        } else if needed == 0 {
            return Some(from.start);
        }
        // From this start on, the sum changes by the same amount at each step.
        let (begin, pace) = match self {
            Self::Symbols(ones) => {
                let enters = ones.run(right).start.saturating_sub(sought.length);
                (ones.run(left).start.min(enters).max(from.start), 1)
            }
            Self::Events(_) => (from.start, change),
            Self::Values(runs) => (from.start, runs[right].value.abs_diff(runs[left].value)),
        };
        // A steep change can leap over all the sums that are sought.
        let steps = needed.div_ceil(pace);
        let sum = from.sum + (steps * pace) as i64 * if falls { -1 } else { 1 };
        (sought.distance(sum) == 0).then_some(begin + steps)
    }
}

/// Keeps the test for a record a branch, which is predicted well.
#[cold]
fn new_records_are_rare() {}
