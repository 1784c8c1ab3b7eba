//! The extremes of events at a few lengths, by sliding a window over them once for each.
//!
//! A curve answers every length up to the longest, and costs as much as dozens of such sweeps. It
//! also takes no amounts below 0, which a sweep does.

use super::answers::EXTREMES;
use super::pool::more_extreme;
use crate::args::Common;
use crate::number::Scale;
use crate::output::{Cell, Output};
use crate::report::Result;
use std::ops::Range;

/// Up to so many lengths, sweeps are faster than a curve.
pub const FEW_LENGTHS: usize = 8;

/// The events of one name, in ticks. Without amounts, each counts 1.
pub struct Timeline {
    pub name: String,
    pub times: Vec<i64>,
    pub amounts: Vec<i64>,
    pub axis: Range<i64>,
}

impl Timeline {
    /// Drops the events outside the axis, and puts the others in order of time.
    pub fn tidy(&mut self) {
        let Self { times, amounts, axis, .. } = self;
        let is_inside = |time: &i64| axis.contains(time);
        if times.is_sorted() && times.first().into_iter().chain(times.last()).all(is_inside) {
            return;
        } else if amounts.is_empty() {
            times.retain(is_inside);
            return times.sort_unstable();
        }
        let events = std::mem::take(times).into_iter().zip(std::mem::take(amounts));
        let mut events: Vec<_> = events.filter(|(time, _)| is_inside(time)).collect();
        events.sort_unstable_by_key(|&(time, _)| time);
        (*times, *amounts) = events.into_iter().unzip();
    }

    /// Whether no sum can pass what a curve may hold.
    pub fn has_small_sums(&self) -> bool {
        let total: u128 = self.amounts.iter().map(|it| u128::from(it.unsigned_abs())).sum();
        total <= jumbled::MAX_LENGTH.into()
    }

    /// The least and the greatest sum, each with the name and its first start. The events are tidy.
    fn extremes(&self, length: u64) -> Option<[(i64, (&str, i64)); 2]> {
        let last = self.axis.end.abs_diff(self.axis.start).checked_sub(length)?;
        // Past the last event lies one that no window reaches.
        let place =
            |at: usize| self.times.get(at).map_or(u64::MAX - 1, |it| it.abs_diff(self.axis.start));
        let amount = |at: usize| self.amounts.get(at).copied().unwrap_or(1);
        let (mut start, mut inside, mut sum) = (0, 0..0, 0);
        let mut best = [(i64::MAX, 0), (i64::MIN, 0)];
        while start <= last {
            while place(inside.end) < start + length {
                (sum, inside.end) = (sum + amount(inside.end), inside.end + 1);
            }
            while place(inside.start) < start {
                (sum, inside.start) = (sum - amount(inside.start), inside.start + 1);
            }
            best = more_extreme(best, [(sum, start); 2]);
            // The next start at which an event enters or leaves.
            start = (place(inside.end) - length).min(place(inside.start)) + 1;
        }
        Some(best.map(|(sum, start)| (sum, (&self.name[..], self.axis.start + start as i64))))
    }
}

pub fn answer_by_sweeps(
    lengths: &[u64],
    all: &[Timeline],
    scale: Scale,
    common: &Common,
) -> Result<()> {
    let mut output = Output::new(common.to, scale, EXTREMES);
    for members in all.chunks(if common.pool { all.len().max(1) } else { 1 }) {
        let name = Cell::Name(if common.pool { "all" } else { &members[0].name });
        for &length in lengths {
            let best = members.iter().filter_map(|it| it.extremes(length)).reduce(more_extreme);
            let mut row = vec![name, Cell::Length(scale.ticks(length))];
            for (sum, (name, start)) in best.into_iter().flatten() {
                let start = Cell::Position(common.pool.then_some(name), start.into());
                row.extend([Cell::Sum(sum), Cell::Mean(scale.mean(sum, length)), start]);
            }
            output.row(&row)?;
        }
    }
    output.flush()
}
