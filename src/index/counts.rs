//! The queries that ask which counts occur. They need no witnesses.

use super::dense::Dense;
use super::layout::{Corner, Layout};
use super::{Counts, Index, Tables};
use crate::error::Result;
use crate::work::memory::MemoryBudget;
use fearless_simd::dispatch;
use std::ops::{Range, RangeInclusive};

const BATCH: usize = 512;

impl Index {
    #[inline]
    pub(super) fn most(&self, length: u64) -> Counts {
        with_layout!(self, layout => layout.most(length))
    }

    fn longest(&self, bit: bool, count: u64) -> u64 {
        with_layout!(self, layout => layout.longest(bit, count))
    }

    /// The paper's Theorem 1: every count between the extremes occurs.
    #[inline(always)]
    fn holds(&self, zeros: u64, ones: u64, most: impl Fn(u64) -> Counts) -> bool {
        // No window has more than the string's length, so a longer one fails the test below.
        let most = most(zeros.saturating_add(ones).min(self.length()));
        (zeros <= most.zeros) & (ones <= most.ones)
    }

    /// Whether some window has exactly these counts.
    #[inline]
    pub fn contains(&self, zeros: u64, ones: u64) -> bool {
        if let Tables::Dense(dense) = &self.tables
            && let (found, true) = dense.roughly_contains(zeros, ones)
        {
            return found;
        }
        self.contains_exactly(zeros, ones)
    }

    #[inline(never)]
    fn contains_exactly(&self, zeros: u64, ones: u64) -> bool {
        self.holds(zeros, ones, |length| self.most(length))
    }

    /// [`contains`](Self::contains) for each pair of `zeros` and `ones`, faster than one by one.
    ///
    /// # Panics
    /// If the three slices differ in length.
    pub fn contains_many(&self, zeros: &[u64], ones: &[u64], found: &mut [bool]) {
        assert!(zeros.len() == found.len() && ones.len() == found.len(), "slices differ in length");
        let mut done = 0;
        self.contains_each(zeros.iter().copied().zip(ones.iter().copied()), |answers| {
            found[done..][..answers.len()].copy_from_slice(answers);
            done += answers.len();
        });
    }

    /// Hands the answers for pairs of 0s and 1s to `sink`, a batch at a time.
    #[inline]
    pub(crate) fn contains_each(
        &self,
        mut pairs: impl ExactSizeIterator<Item = (u64, u64)>,
        mut sink: impl FnMut(&[bool]),
    ) {
        let (mut answers, mut queries) = ([false; BATCH], [(0, 0); BATCH]);
        while pairs.len() > 0 {
            let count = pairs.len().min(BATCH);
            let (answers, queries) = (&mut answers[..count], &mut queries[..count]);
            queries.iter_mut().zip(&mut pairs).for_each(|(query, pair)| *query = pair);
            if let Tables::Dense(dense) = &self.tables {
                self.contains_in_dense(dense, queries, answers);
            } else {
                for (answer, &mut (zeros, ones)) in answers.iter_mut().zip(queries) {
                    *answer = self.contains(zeros, ones);
                }
            }
            sink(answers);
        }
    }

    /// Short loops without a branch keep many loads under way at once.
    fn contains_in_dense(&self, dense: &Dense, queries: &[(u64, u64)], answers: &mut [bool]) {
        let lengths =
            queries.iter().map(|(zeros, ones)| zeros.wrapping_add(*ones).min(dense.length));
        dense.steps.fetch_rough_ranks(lengths);
        let (mut doubts, mut count) = ([0; BATCH], 0);
        for (at, (answer, &(zeros, ones))) in answers.iter_mut().zip(queries).enumerate() {
            let sure;
            (*answer, sure) = dense.roughly_contains(zeros, ones);
            doubts[count % BATCH] = at as u16;
            count += usize::from(!sure);
        }
        dispatch!(dense.level, _ => for at in doubts[..count].iter().map(|&at| usize::from(at)) {
            let (zeros, ones) = queries[at];
            answers[at] = self.holds(zeros, ones, #[inline(always)] |length| dense.rank(length));
        });
    }

    #[inline]
    fn ones_at(&self, length: u64) -> RangeInclusive<u64> {
        let most = self.most(length);
        length - most.zeros..=most.ones
    }

    /// The fewest and most 1s in a window of this length, or `None` past the string's length.
    #[inline]
    pub fn ones_range(&self, length: u64) -> Option<RangeInclusive<u64>> {
        (length <= self.length()).then(|| self.ones_at(length))
    }

    /// [`ones_range`](Self::ones_range) for each of `lengths`, or `None` if any is past the
    /// string's length.
    pub fn ones_table(
        &self,
        lengths: Range<u64>,
    ) -> Option<impl Iterator<Item = RangeInclusive<u64>>> {
        let within = lengths.is_empty() || lengths.end <= self.length() + 1;
        within.then(|| lengths.map(|length| self.ones_at(length)))
    }

    /// The shortest and longest window with exactly `count` copies of `bit`, or `None` if the
    /// string has fewer. Takes logarithmic time.
    pub fn length_range(&self, bit: bool, count: u64) -> Option<RangeInclusive<u64>> {
        (count <= self.total.of(bit)).then(|| {
            with_layout!(self, layout => layout.shortest(bit, count))..=self.longest(bit, count)
        })
    }

    /// [`ones_range`](Self::ones_range) for the string closed to a ring.
    pub fn circular_ones_range(&self, length: u64) -> Option<RangeInclusive<u64>> {
        let (fewest, most) = self.ones_range(length)?.into_inner();
        // A window that wraps leaves out one that does not.
        let rest = self.ones_at(self.length() - length);
        Some(fewest.min(self.ones() - rest.end())..=most.max(self.ones() - rest.start()))
    }

    /// The prefix normal form for `bit`: the string whose every prefix has as many copies of `bit`
    /// as the best window of that length.
    ///
    /// It comes as the lengths of alternating runs, the first of `bit`. No run is empty, except
    /// the first where a non-empty string lacks `bit`.
    ///
    /// # Errors
    /// [`Memory`](crate::ErrorKind::Memory) if the runs do not fit.
    pub fn normal_form(&self, bit: bool) -> Result<Vec<u64>> {
        let mut runs = Vec::new();
        MemoryBudget::new(0, 0).reserve(&mut runs, self.normal_run_count(bit) as u64)?;
        self.for_each_normal_run(bit, |run| runs.push(run));
        Ok(runs)
    }

    pub(crate) fn normal_run_count(&self, bit: bool) -> usize {
        let mut count = 0;
        self.for_each_normal_run(bit, |_| count += 1);
        count
    }

    pub(crate) fn for_each_normal_run(&self, bit: bool, mut visit: impl FnMut(u64)) {
        let mut last = Corner::default();
        with_layout!(self, layout => layout.for_each_corner(bit, |corner| {
            if corner.others > 0 {
                visit(corner.others - last.others);
            }
            visit(corner.count - last.count);
            last = corner;
        }));
        let rest = self.total.of(!bit) - last.others;
        if rest > 0 {
            if last.count == 0 {
                visit(0);
            }
            visit(rest);
        }
    }

    /// The counts of a longest window that both strings have, up to reordering. Among those it is
    /// the one with the fewest 1s.
    ///
    /// Takes logarithmic time for each corner of the index that has fewer, at worst.
    pub fn longest_common(&self, other: &Index) -> Counts {
        let mut length = self.length().min(other.length());
        loop {
            let (ours, theirs) = (self.most(length), other.most(length));
            let (rich, poor) = if ours.zeros + theirs.ones < length {
                (self, other)
            } else if theirs.zeros + ours.ones < length {
                (other, self)
            } else {
                let zeros = ours.zeros.min(theirs.zeros);
                return Counts { zeros, ones: length - zeros };
            };
            // Every window of one has more 1s than any of the other. A shorter common window has
            // no more 1s than the poor string allows here, nor more 0s than the rich one.
            length = rich.longest(true, poor.most(length).ones);
            length = length.min(poor.longest(false, rich.most(length).zeros));
        }
    }
}
