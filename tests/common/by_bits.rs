//! Every query against the oracle, for a string short enough to hold symbol by symbol.

use super::strings::{runs_of, text_of};
use super::{Case, assert_fails, matches, oracle};
use jumbled::{Counts, ErrorKind, Index};

/// Up to this length every count is tried, and every start. Longer strings get a sample.
const SHORT: u64 = 16;

pub struct Answers {
    text: String,
    length: u64,
    extremes: Vec<(u64, u64)>,
    /// The prefix counts of the string written twice, which has every window of the ring.
    prefix: Vec<u64>,
}

impl Answers {
    pub fn of(bits: &[bool]) -> Self {
        Self {
            text: text_of(bits),
            length: bits.len() as u64,
            extremes: oracle::extremes(bits),
            prefix: oracle::prefix_ones(&bits.repeat(2)),
        }
    }

    pub fn check(&self, index: &Index) {
        let _case = Case((&self.text, index));
        assert_eq!((index.length(), index.ones()), (self.length, self.ones_in(0, self.length)));
        self.check_extremes(index);
        self.check_contains(index);
        for bit in [false, true] {
            self.check_length_ranges(index, bit);
            self.check_normal_form(index, bit);
        }
        let stride = if self.length <= SHORT { 1 } else { self.length / SHORT };
        for length in 0..=self.length {
            if index.has_witnesses() {
                self.check_witnesses(index, length);
            }
            if length % stride == 0 || length.min(self.length - length) < 3 {
                self.check_ring(index, length);
                if index.has_witnesses() {
                    self.check_matches(index, length);
                }
            }
        }
        if !index.has_witnesses() {
            assert_fails(index.witness(0, 0), ErrorKind::NoWitnesses, &["without witnesses"]);
            assert_fails(index.circular_witness(0, 0), ErrorKind::NoWitnesses, &[]);
            assert_fails(index.next_matches(0, 0, 0), ErrorKind::NoWitnesses, &[]);
        }
    }

    /// The longest window of both strings, with the fewest 1s.
    pub fn longest_common(&self, other: &Self) -> Counts {
        let shared = (0..).zip(self.extremes.iter().zip(&other.extremes));
        let (length, (a, b)) =
            shared.filter(|(_, (a, b))| a.0 <= b.1 && b.0 <= a.1).last().unwrap();
        Counts { zeros: length - a.0.max(b.0), ones: a.0.max(b.0) }
    }

    fn ones_in(&self, start: u64, length: u64) -> u64 {
        self.prefix[(start + length) as usize] - self.prefix[start as usize]
    }

    /// Counts of 1s to try at a length with these extremes, each with whether it occurs.
    fn trials(&self, length: u64, (fewest, most): (u64, u64)) -> Vec<(u64, bool)> {
        let counts = if self.length <= SHORT {
            (0..=length).collect()
        } else {
            let between = fewest + length % (most - fewest + 1);
            vec![fewest.saturating_sub(1), fewest, between, most, length.min(most + 1)]
        };
        counts.into_iter().map(|ones| (ones, (fewest..=most).contains(&ones))).collect()
    }

    fn trials_at(&self, length: u64) -> Vec<(u64, bool)> {
        self.trials(length, self.extremes[length as usize])
    }

    fn check_extremes(&self, index: &Index) {
        let end = self.length + 1;
        for (length, &(fewest, most)) in (0..).zip(&self.extremes) {
            assert_eq!(index.ones_range(length), Some(fewest..=most), "length {length}");
        }
        for lengths in [0..end, end / 3..end / 2, end..end] {
            let table = index.ones_table(lengths.clone()).unwrap().map(|it| it.into_inner());
            assert!(table.eq(lengths.map(|length| self.extremes[length as usize])));
        }
        for past in [end, u64::MAX - 1] {
            assert_eq!(index.ones_range(past), None);
            assert_eq!(index.circular_ones_range(past), None);
            assert!(index.ones_table(0..past + 1).is_none());
        }
    }

    fn check_contains(&self, index: &Index) {
        let (ones, huge) = (index.ones(), u64::MAX);
        let zeros = self.length - ones;
        let absent = [(zeros + 1, ones), (zeros, ones + 1), (huge, 1), (1, huge), (huge, huge)];
        let mut queries = absent.map(|(zeros, ones)| (zeros, ones, false)).to_vec();
        for length in 0..=self.length {
            queries.extend(self.trials_at(length).iter().map(|it| (length - it.0, it.0, it.1)));
        }
        let (zeros, ones): (Vec<_>, Vec<_>) = queries.iter().map(|it| (it.0, it.1)).unzip();
        let mut found: Vec<_> = queries.iter().map(|it| !it.2).collect();
        index.contains_many(&zeros, &ones, &mut found);
        for ((zeros, ones, occurs), found) in queries.into_iter().zip(found) {
            assert_eq!([index.contains(zeros, ones), found], [occurs; 2], "{zeros} 0s, {ones} 1s");
        }
        for (zeros, ones) in absent.into_iter().filter(|_| index.has_witnesses()) {
            assert_eq!(index.witness(zeros, ones).unwrap(), None);
            assert_eq!(index.circular_witness(zeros, ones).unwrap(), None);
            assert_eq!(index.next_matches(zeros, ones, 0).unwrap(), None);
        }
    }

    /// The fewest and most copies of `bit` at each length.
    fn copies(&self, bit: bool) -> Vec<(u64, u64)> {
        let of_bit = |(length, &(fewest, most)): (u64, _)| {
            if bit { (fewest, most) } else { (length - most, length - fewest) }
        };
        (0..).zip(&self.extremes).map(of_bit).collect()
    }

    fn check_length_ranges(&self, index: &Index, bit: bool) {
        let copies = self.copies(bit);
        for count in (0..=self.length + 1).chain([u64::MAX]) {
            let has = |&(fewest, most): &(u64, u64)| (fewest..=most).contains(&count);
            let lengths = copies.iter().position(has).zip(copies.iter().rposition(has));
            let expected = lengths.map(|(shortest, longest)| shortest as u64..=longest as u64);
            assert_eq!(index.length_range(bit, count), expected, "{count} copies of {bit}");
        }
    }

    fn check_normal_form(&self, index: &Index, bit: bool) {
        let form: Vec<_> = self.copies(bit).windows(2).map(|pair| pair[1].1 > pair[0].1).collect();
        let empty_first = (form.first() == Some(&false)).then_some(0);
        let runs = empty_first.into_iter().chain(runs_of(&form).into_iter().map(|run| run.1));
        assert_eq!(index.normal_form(bit).unwrap(), runs.collect::<Vec<_>>(), "for {bit}");
    }

    fn check_witnesses(&self, index: &Index, length: u64) {
        for (ones, occurs) in self.trials_at(length) {
            let start = index.witness(length - ones, ones).unwrap();
            assert!(start.is_none_or(|start| start + length <= self.length));
            assert!(length > 0 || start == Some(0));
            let counted = start.map(|start| self.ones_in(start, length));
            assert_eq!(counted, occurs.then_some(ones), "length {length}, at {start:?}");
        }
    }

    fn check_ring(&self, index: &Index, length: u64) {
        let (fewest, most) = oracle::extremes_at(&self.prefix, length as usize);
        assert_eq!(index.circular_ones_range(length), Some(fewest..=most), "length {length}");
        if index.has_witnesses() {
            for (ones, occurs) in self.trials(length, (fewest, most)) {
                let start = index.circular_witness(length - ones, ones).unwrap();
                assert!(start.is_none_or(|start| start < self.length.max(1)));
                let counted = start.map(|start| self.ones_in(start, length));
                assert_eq!(counted, occurs.then_some(ones), "length {length}, at {start:?}");
            }
        }
    }

    fn check_matches(&self, index: &Index, length: u64) {
        let end = self.length - length + 1;
        let stride = if self.length <= SHORT { 1 } else { end as usize / 2 + 1 };
        for (ones, _) in self.trials_at(length) {
            for from in (0..end).step_by(stride).chain([end, u64::MAX]) {
                let found = matches(index, length - ones, ones, from);
                let starts = (from..end).filter(|&start| self.ones_in(start, length) == ones);
                let same = found.iter().cloned().flatten().eq(starts);
                assert!(same, "length {length}, {ones} 1s, from {from}: {found:?}");
            }
        }
    }
}
