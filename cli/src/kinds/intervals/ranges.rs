//! Sets of ticks, as ranges in order that neither overlap nor touch.

use std::ops::Range;

pub struct Ranges(pub Vec<Range<i64>>);

impl Ranges {
    /// The part of any ranges that lies on the axis.
    pub fn union(ranges: impl Iterator<Item = Range<i64>>, axis: &Range<i64>) -> Self {
        let clipped = ranges.map(|it| it.start.max(axis.start)..it.end.min(axis.end));
        let mut ranges: Vec<_> = clipped.filter(|range| !range.is_empty()).collect();
        ranges.sort_unstable_by_key(|range| range.start);
        ranges.dedup_by(|next, last| {
            let joins = next.start <= last.end;
            last.end = if joins { last.end.max(next.end) } else { last.end };
            joins
        });
        Self(ranges)
    }

    /// The rest of the axis.
    pub fn inverse(&self, axis: &Range<i64>) -> Self {
        let starts = [axis.start].into_iter().chain(self.0.iter().map(|range| range.end));
        let ends = self.0.iter().map(|range| range.start).chain([axis.end]);
        Self(starts.zip(ends).map(|(start, end)| start..end).filter(|it| !it.is_empty()).collect())
    }

    pub fn without(self, other: &Self, axis: &Range<i64>) -> Self {
        if other.0.is_empty() {
            return self;
        }
        let outside = self.inverse(axis).0.into_iter().chain(other.0.iter().cloned());
        Self::union(outside, axis).inverse(axis)
    }
}
