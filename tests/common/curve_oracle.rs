//! The naive answers for a curve. Like `oracle.rs`, it uses `std` alone.

// The tests within the library need only a part.
#![allow(dead_code)]

use std::ops::{Range, RangeInclusive};

/// A part of a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A value, and how often it repeats.
    Run(i64, u64),
    Gap(u64),
}

/// What lies between two gaps.
struct Stretch {
    /// The position at which each run starts and the last one ends, with the sum before it.
    edges: Vec<(u64, i64)>,
}

impl Stretch {
    fn positions(&self) -> Range<u64> {
        self.edges[0].0..self.edges[self.edges.len() - 1].0
    }

    fn starts(&self, length: u64) -> Range<u64> {
        self.positions().start..(self.positions().end + 1).saturating_sub(length)
    }

    fn sum_before(&self, position: u64) -> i64 {
        let run = self.edges.partition_point(|edge| edge.0 <= position) - 1;
        let (start, before) = self.edges[run];
        let value =
            self.edges.get(run + 1).map_or(0, |end| (end.1 - before) / (end.0 - start) as i64);
        before + value * (position - start) as i64
    }

    fn sum(&self, start: u64, length: u64) -> i64 {
        self.sum_before(start + length) - self.sum_before(start)
    }
}

pub struct Series {
    pub length: u64,
    stretches: Vec<Stretch>,
}

impl Series {
    pub fn of(parts: &[Part]) -> Self {
        let (mut length, mut stretches) = (0, vec![Stretch { edges: vec![(0, 0)] }]);
        for &part in parts {
            let edges = &mut stretches.last_mut().unwrap().edges;
            match part {
                Part::Run(_, 0) => {}
                Part::Run(value, repeats) => {
                    length += repeats;
                    edges.push((length, edges[edges.len() - 1].1 + value * repeats as i64));
                }
                Part::Gap(gap) => {
                    length += gap;
                    stretches.push(Stretch { edges: vec![(length, 0)] });
                }
            }
        }
        Self { length, stretches }
    }

    pub fn stretch_lengths(&self) -> impl Iterator<Item = u64> {
        self.stretches.iter().map(|stretch| stretch.positions().end - stretch.positions().start)
    }

    pub fn longest_stretch(&self) -> u64 {
        self.stretch_lengths().max().unwrap()
    }

    /// The sum of a window, or `None` if it does not lie within a stretch.
    pub fn sum(&self, start: u64, length: u64) -> Option<i64> {
        let after = self.stretches.partition_point(|stretch| stretch.positions().start <= start);
        let stretch = &self.stretches[after - 1];
        stretch.starts(length).contains(&start).then(|| stretch.sum(start, length))
    }

    /// The least and the greatest sum at each length from 0 to the longest stretch or to `limit`,
    /// from every window.
    pub fn table(&self, limit: u64) -> Vec<(i64, i64)> {
        let mut table = vec![(i64::MAX, i64::MIN); self.longest_stretch().min(limit) as usize + 1];
        for stretch in &self.stretches {
            let before: Vec<_> = stretch.starts(0).map(|at| stretch.sum_before(at)).collect();
            for (length, extremes) in table.iter_mut().enumerate().take(before.len()) {
                let sums = before.iter().zip(&before[length..]).map(|(start, end)| end - start);
                *extremes = sums.fold(*extremes, |all, sum| (all.0.min(sum), all.1.max(sum)));
            }
        }
        table
    }

    /// The start and the sum of each window at which a sliding window's sum can turn: those with an
    /// end at the edge of a run.
    fn turns(&self, length: u64) -> impl Iterator<Item = (u64, i64)> {
        self.stretches.iter().flat_map(move |stretch| {
            let starts = stretch.edges.iter().flat_map(move |it| [it.0, it.0.wrapping_sub(length)]);
            let within = starts.filter(move |start| stretch.starts(length).contains(start));
            within.map(move |start| (start, stretch.sum(start, length)))
        })
    }

    /// The extremes at one length, on an axis of any length.
    pub fn extremes(&self, length: u64) -> Option<(i64, i64)> {
        self.turns(length).map(|(_, sum)| (sum, sum)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }

    /// The start and the sum of the earliest least window of a length that fits, and of the greatest.
    pub fn earliest_extremes(&self, length: u64) -> [(u64, i64); 2] {
        let turns: Vec<_> = self.turns(length).collect();
        [1, -1].map(|sign| *turns.iter().min_by_key(|it| (sign * it.1, it.0)).unwrap())
    }

    /// Up to `count` windows within `starts`, each the most extreme that overlaps none before it.
    /// Such a window lies at a turn, or as near to a bound or to a taken window as it may.
    pub fn top(
        &self,
        greatest: bool,
        length: u64,
        starts: &Range<u64>,
        count: usize,
    ) -> Vec<(u64, i64)> {
        let (mut windows, mut taken) = (self.turns(length).collect::<Vec<_>>(), Vec::new());
        let mut beside = [starts.start, starts.end.wrapping_sub(1)];
        while taken.len() < count {
            windows.extend(beside.iter().filter_map(|&it| Some((it, self.sum(it, length)?))));
            let overlaps =
                |start: u64| taken.iter().any(|&(other, _)| start.abs_diff(other) < length);
            windows.retain(|it| starts.contains(&it.0) && !overlaps(it.0));
            let best = windows.iter().min_by_key(|it| (if greatest { -it.1 } else { it.1 }, it.0));
            let Some(&best) = best else { break };
            beside = [best.0.wrapping_sub(length), best.0 + length];
            taken.push(best);
        }
        taken
    }

    /// The longest ranges of starts, from `from` on, whose windows have one of these sums.
    pub fn matches(&self, length: u64, sums: &RangeInclusive<i64>, from: u64) -> Vec<Range<u64>> {
        let mut ranges: Vec<Range<u64>> = Vec::new();
        for stretch in &self.stretches {
            for start in stretch.starts(length).filter(|&start| start >= from) {
                match ranges.last_mut() {
                    _ if !sums.contains(&stretch.sum(start, length)) => {}
                    Some(last) if last.end == start => last.end += 1,
                    _ => ranges.push(start..start + 1),
                }
            }
        }
        ranges
    }
}
