//! The lengths at which the curve of a few events can change.
//!
//! Events with amounts below 0 are runs of values, whose whole curve takes the library a sum for
//! each tick. But a window can gain or lose an event only where its length passes the distance
//! between two events, or between an event and an end of the axis. So a curve at those lengths has
//! all there is to know: from each of them to the next, both sides stay as they are.

use super::curves::Curves;

/// Rising lengths from 1 to the longest axis. Two neighbours are one apart, or have the same sums.
pub struct Changes(Vec<u64>);

impl Changes {
    /// Whether a scan for each pair of so many events costs less than a sum for each tick.
    pub fn are_few(events: usize, ticks: u64) -> bool {
        (events as u64).saturating_pow(3) <= ticks.saturating_mul(4)
    }

    /// Each series is the ticks of its events in order, and the ticks at which its axis starts and
    /// ends.
    pub fn of<'a>(series: impl Iterator<Item = (&'a [i64], i64, i64)>) -> Self {
        let (mut lengths, mut longest) = (vec![1], 1);
        for (times, start, end) in series {
            let mut points = vec![0];
            points.extend(times.iter().chain([&end]).map(|time| time.abs_diff(start) + 1));
            points.dedup();
            for (at, first) in points.iter().enumerate() {
                let distances = points[at + 1..].iter().map(|second| second - first);
                lengths.extend(distances.flat_map(|distance| distance - 1..=distance + 1));
            }
            longest = longest.max(end.abs_diff(start));
        }
        lengths.retain(|length| (1..=longest).contains(length));
        lengths.sort_unstable();
        lengths.dedup();
        Self(lengths)
    }

    pub fn lengths(&self) -> &[u64] {
        &self.0
    }

    /// Those of a curve that ends at `last`.
    pub fn up_to(&self, last: u64) -> Self {
        let last = last.min(self.0[self.0.len() - 1]);
        Self(self.0.iter().copied().take_while(|&length| length < last).chain([last]).collect())
    }

    /// The breakpoints of curves that were built at these lengths.
    pub fn breakpoints(&self, curves: &Curves) -> Vec<u64> {
        let sums = |at: usize| curves.sums(self.0[at]).unwrap_or_default().map(i128::from);
        let rise = |at: usize| [0, 1].map(|side| sums(at + 1)[side] - sums(at)[side]);
        let bends = |&at: &usize| at == 0 || at + 1 == self.0.len() || rise(at - 1) != rise(at);
        (0..self.0.len()).filter(bends).map(|at| self.0[at]).collect()
    }

    /// The last length that `passes`, from one of these that does to the next, which does not.
    pub fn last_after(&self, length: u64, passes: impl Fn(u64) -> bool) -> u64 {
        let next = self.0.get(self.0.partition_point(|&it| it <= length));
        let (mut last, mut failed) = (length, next.copied().unwrap_or(length));
        while failed - last > 1 {
            let middle = last.midpoint(failed);
            *(if passes(middle) { &mut last } else { &mut failed }) = middle;
        }
        last
    }
}
