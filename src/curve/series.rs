//! The input that a curve with witnesses keeps, by packed positions.

use crate::sequence::events::{Event, count_before, total_of};
use crate::sequence::{Ranked, RunList, Text};
use crate::system::Array;
use crate::work::memory::held_by;
use std::ops::{Range, RangeInclusive};

pub(crate) enum Series {
    /// The sum of the values before each position, and then of all.
    Values(Array<i64>),
    Bits(Ranked<1>),
    Runs(RunList),
    Events(Array<Event>),
}

/// The windows of one length whose sums lie inside some range, or those whose sums do not.
pub(crate) struct Wanted {
    pub length: u64,
    pub sums: RangeInclusive<i64>,
    pub inside: bool,
}

impl Wanted {
    /// By how much a window's sum must change, at least, for it to be wanted.
    #[inline(always)]
    fn distance(&self, sum: i64) -> u64 {
        let (least, greatest) = (*self.sums.start(), *self.sums.end());
        match (self.sums.contains(&sum), self.inside) {
            (true, true) | (false, false) => 0,
            (false, true) => sum.abs_diff(sum.clamp(least, greatest)),
            (true, false) => sum.abs_diff(least).min(sum.abs_diff(greatest)) + 1,
        }
    }
}

impl Series {
    fn sum_before(&self, position: u64) -> i64 {
        match self {
            Self::Values(sums) => sums[position as usize],
            Self::Bits(bits) => bits.ones_before(position) as i64,
            Self::Runs(runs) => runs.ones_before(position) as i64,
            Self::Events(events) => total_of(events, count_before(events, position)) as i64,
        }
    }

    /// The sum of a window.
    pub fn sum(&self, start: u64, length: u64) -> i64 {
        self.sum_before(start + length) - self.sum_before(start)
    }

    /// The first of `starts` that has a wanted window. All their windows lie within the series.
    pub fn find(&self, starts: Range<u64>, wanted: &Wanted) -> Option<u64> {
        let (length, last) = (wanted.length, starts.clone().next_back()?);
        match self {
            Self::Values(sums) => {
                let before = &sums[starts.start as usize..=last as usize];
                let mut pairs = before.iter().zip(&sums[(starts.start + length) as usize..]);
                let skipped =
                    pairs.position(|(before, after)| wanted.distance(after - before) == 0);
                Some(starts.start + skipped? as u64)
            }
            Self::Bits(bits) => {
                let mut start = starts.start;
                while start <= last {
                    // The count stays while the symbols that leave equal those that enter. After
                    // that it moves by at most 1 a step.
                    let distance = wanted.distance(bits.ones_in(start, length) as i64);
                    if distance == 0 {
                        return Some(start);
                    }
                    let steady = bits.agreement(start, start + length, last - start);
                    start = (start + steady).saturating_add(distance);
                }
                None
            }
            Self::Runs(runs) => self.slide(starts.start..=last, wanted, |position| {
                let mut index = runs.locate(position);
                move |position| {
                    let (bit, repeats) = runs.repeat_at(&mut index, position);
                    (bit.into(), repeats)
                }
            }),
            Self::Events(events) => self.slide(starts.start..=last, wanted, |position| {
                let mut index = count_before(events, position);
                move |position| {
                    let next = |index: usize| events.get(index).map_or(!0, |it| it.position);
                    index += usize::from(next(index) < position);
                    match next(index) - position {
                        0 => ((events[index].total - total_of(events, index)) as i64, 1),
                        empty => (0, empty),
                    }
                }
            }),
        }
    }

    /// [`find`](Self::find) on a sparse axis. `reader` makes a function that follows one edge of the
    /// window: it gives the amount at a position and how often that repeats, once if it is above 1.
    fn slide<R: FnMut(u64) -> (i64, u64)>(
        &self,
        starts: RangeInclusive<u64>,
        wanted: &Wanted,
        reader: impl Fn(u64) -> R,
    ) -> Option<u64> {
        let (mut start, last) = starts.into_inner();
        let (mut left, mut right) = (reader(start), reader(start + wanted.length));
        let mut sum = self.sum(start, wanted.length);
        loop {
            let distance = wanted.distance(sum);
            if distance == 0 || start == last {
                return (distance == 0).then_some(start);
            }
            let ((leaves, a), (enters, b)) = (left(start), right(start + wanted.length));
            let steps =
                a.min(b).min(last - start).min(if enters == leaves { !0 } else { distance });
            sum += (enters - leaves) * steps as i64;
            start += steps;
        }
    }

    pub fn memory(&self) -> u64 {
        match self {
            Self::Values(sums) => held_by(sums),
            Self::Bits(bits) => bits.memory(),
            Self::Runs(runs) => runs.memory(),
            Self::Events(events) => held_by(events),
        }
    }
}
