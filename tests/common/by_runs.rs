//! Every query against the oracle, for a string of few runs and any length.

use super::strings::length_of;
use super::{Case, matches, oracle};
use jumbled::{Counts, Index};
use std::collections::BTreeSet;
use std::ops::Range;

pub struct Answers<'a> {
    runs: &'a [(bool, u64)],
    length: u64,
    corners: [Vec<(u64, u64)>; 2],
}

/// The values next to these and halfway between them, up to `last`.
fn around(values: impl IntoIterator<Item = u64>, last: u64) -> BTreeSet<u64> {
    let values: BTreeSet<u64> = values.into_iter().chain([0, last]).collect();
    let halfway = values.iter().zip(values.iter().skip(1)).map(|(&a, &b)| a.midpoint(b));
    let near = values.iter().flat_map(|&value| value.saturating_sub(1)..=value + 1);
    near.chain(halfway).filter(|&value| value <= last).collect()
}

/// The starts at which a sliding window has an end on the edge of a run, each with its 1s. From one
/// to the next the count stays, or moves by 1 at every step.
fn turns(runs: &[(bool, u64)], length: u64) -> Vec<(u64, u64)> {
    let last = length_of(runs) - length;
    let edges = (0..=runs.len()).map(|count| length_of(&runs[..count]));
    let starts = edges.flat_map(|edge| [edge.min(last), edge.saturating_sub(length)]);
    let starts: BTreeSet<u64> = starts.collect();
    starts.into_iter().map(|start| (start, oracle::ones_in(runs, start, length))).collect()
}

/// The stretches of starts whose windows have `ones`.
fn stretches(turns: &[(u64, u64)], ones: u64) -> Vec<Range<u64>> {
    let mut found: Vec<Range<u64>> = Vec::new();
    for (at, &(start, count)) in turns.iter().enumerate() {
        let (end, next) = *turns.get(at + 1).unwrap_or(&(start, count));
        if (count.min(next)..=count.max(next)).contains(&ones) {
            let first = start + count.abs_diff(ones);
            let end = 1 + if count == next { end } else { first };
            match found.last_mut() {
                Some(last) if last.end >= first => last.end = end,
                _ => found.push(first..end),
            }
        }
    }
    found
}

fn extremes(turns: &[(u64, u64)]) -> (u64, u64) {
    let counts = || turns.iter().map(|&(_, ones)| ones);
    (counts().min().unwrap(), counts().max().unwrap())
}

impl<'a> Answers<'a> {
    pub fn of(runs: &'a [(bool, u64)]) -> Self {
        let corners = [false, true].map(|bit| oracle::corners(runs, bit));
        Self { runs, length: length_of(runs), corners }
    }

    /// Asks at and around every length and count at which a staircase turns.
    pub fn check(&self, index: &Index) {
        let _case = Case((self.runs, index));
        self.check_corners(index);
        assert_eq!(index.ones_range(self.length + 1), None);
        let bends = self.corners.iter().flat_map(|corners| {
            let feet = corners.windows(2).map(|pair| pair[0].1 + pair[1].0);
            corners.iter().map(|(others, count)| others + count).chain(feet)
        });
        for length in around(bends, self.length) {
            self.check_windows(index, length);
            self.check_ring(index, length);
        }
        for bit in [false, true] {
            self.check_length_ranges(index, bit);
        }
    }

    /// Checks the corners, which settle every count, and their witnesses. Quick enough for many runs.
    pub fn check_corners(&self, index: &Index) {
        assert_eq!((index.length(), index.ones()), (self.length, self.most(true, u64::MAX)));
        for bit in [false, true] {
            self.check_normal_form(index, bit);
            let corners = self.corners[usize::from(bit)].iter();
            for &(others, count) in corners.filter(|_| index.has_witnesses()) {
                let (zeros, ones) = if bit { (others, count) } else { (count, others) };
                let start = index.witness(zeros, ones).unwrap().unwrap();
                assert_eq!(oracle::ones_in(self.runs, start, zeros + ones), ones);
            }
        }
    }

    /// The longest window of both strings, with the fewest 1s.
    pub fn longest_common(&self, other: &Self) -> Counts {
        // It can take no more of either bit, so it has as many of each as some corner.
        let counts =
            |bit: usize| self.corners[bit].iter().chain(&other.corners[bit]).map(|it| it.1);
        let pairs = counts(0).flat_map(|zeros| counts(1).map(move |ones| Counts { zeros, ones }));
        let common = pairs.filter(|&counts| self.has(counts) && other.has(counts));
        common.max_by_key(|it| (it.zeros + it.ones, it.zeros)).unwrap()
    }

    /// The most copies of `bit` in a window with at most so many `others`.
    fn most(&self, bit: bool, others: u64) -> u64 {
        self.corners[usize::from(bit)].iter().rfind(|corner| corner.0 <= others).unwrap().1
    }

    fn has(&self, Counts { zeros, ones }: Counts) -> bool {
        ones <= self.most(true, zeros) && zeros <= self.most(false, ones)
    }

    fn check_windows(&self, index: &Index, length: u64) {
        let turns = turns(self.runs, length);
        let (fewest, most) = extremes(&turns);
        assert_eq!(index.ones_range(length), Some(fewest..=most), "length {length}");
        assert!(index.ones_table(length..length + 1).unwrap().eq([fewest..=most]));
        for ones in around([fewest, most], length) {
            let _case = Case((length, ones));
            let (zeros, occurs) = (length - ones, (fewest..=most).contains(&ones));
            let mut found = [!occurs];
            index.contains_many(&[zeros], &[ones], &mut found);
            assert_eq!([index.contains(zeros, ones), found[0]], [occurs; 2]);
            if index.has_witnesses() {
                let start = index.witness(zeros, ones).unwrap();
                let counted = start.map(|start| oracle::ones_in(self.runs, start, length));
                assert_eq!(counted, occurs.then_some(ones));
                assert_eq!(matches(index, zeros, ones, 0), stretches(&turns, ones));
            }
        }
    }

    fn check_ring(&self, index: &Index, length: u64) {
        let twice = self.runs.repeat(2);
        let (fewest, most) = extremes(&turns(&twice, length));
        assert_eq!(index.circular_ones_range(length), Some(fewest..=most), "length {length}");
        for ones in around([fewest, most], length).into_iter().filter(|_| index.has_witnesses()) {
            let start = index.circular_witness(length - ones, ones).unwrap();
            assert!(start.is_none_or(|start| start < self.length.max(1)));
            let counted = start.map(|start| oracle::ones_in(&twice, start, length));
            assert_eq!(counted, (fewest..=most).contains(&ones).then_some(ones), "length {length}");
        }
    }

    fn check_length_ranges(&self, index: &Index, bit: bool) {
        let (own, other) = (&self.corners[usize::from(bit)], &self.corners[usize::from(!bit)]);
        let total = self.most(bit, u64::MAX);
        for count in around(own.iter().map(|it| it.1).chain(other.iter().map(|it| it.0)), total) {
            let shortest = count + own.iter().find(|corner| corner.1 >= count).unwrap().0;
            let longest = count + self.most(!bit, count);
            assert_eq!(index.length_range(bit, count), Some(shortest..=longest), "{count} {bit}");
        }
        assert_eq!(index.length_range(bit, total + 1), None);
    }

    /// The prefixes of the normal form that end a run of `bit` are the corners.
    fn check_normal_form(&self, index: &Index, bit: bool) {
        let form = index.normal_form(bit).unwrap();
        assert_eq!(form.iter().sum::<u64>(), self.length);
        assert!(form.iter().skip(1).all(|&run| run > 0));
        let (mut others, mut count, mut corners) = (0, 0, Vec::new());
        for pair in form.chunks(2) {
            count += pair[0];
            corners.push((others, count));
            others += pair.get(1).unwrap_or(&0);
        }
        let expected = &self.corners[usize::from(bit)];
        assert_eq!(corners, if self.length == 0 { &[][..] } else { expected }, "for {bit}");
    }
}
