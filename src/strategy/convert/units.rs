//! From runs to prefix sums and back, where the runs of one bit are all a few times one length.
//!
//! Those runs are cut into *units* of that length, such as the single 1s of a trace. The *time* of a
//! unit is the number of other symbols before it. Both staircases follow from the least and the greatest
//! difference of the times of units that lie k apart, so any search on prefix sums can find them.

use super::runs::RunArrays;
use crate::error::Result;
use crate::search::BestSums;
use crate::search::numbers::gcd;
use crate::search::windows::{BothRuns, Runs, Window, most_apart};
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;

/// How the runs of one bit are cut into units.
#[derive(Clone, Copy)]
pub(crate) struct Units<'a> {
    both: BothRuns<'a>,
    pub bit: bool,
    /// The runs that are cut. The ends of a recording may have cut the first and the last run short,
    /// and these are then left out.
    cut: Runs<'a>,
    /// The length of a unit, and the number of units, which is at least 2.
    size: u64,
    pub count: u64,
}

impl<'a> Units<'a> {
    /// The cut of either bit with the fewest units, if those are at most `per_run` for each run.
    pub fn fewest(both: BothRuns<'a>, per_run: u64) -> Option<Self> {
        let cuts = [false, true].into_iter().filter_map(|bit| Self::of(both, bit, per_run));
        cuts.min_by_key(|units| units.count)
    }

    fn of(both: BothRuns<'a>, bit: bool, per_run: u64) -> Option<Self> {
        let runs = both[usize::from(bit)];
        let inner = runs.len().checked_sub(2).filter(|&inner| inner >= 2)?;
        let (ones, mut size) = (runs.ones[inner + 1] - runs.ones[1], 0);
        let least = ones.div_ceil((inner as u64).checked_mul(per_run).filter(|&most| most > 0)?);
        for pair in runs.ones[1..inner + 2].windows(2) {
            size = gcd(size, pair[1] - pair[0]);
            if size < least {
                return None;
            }
        }
        let is_whole = |run: usize| (runs.ones[run + 1] - runs.ones[run]) == size;
        let (cut, outer) =
            if is_whole(0) && is_whole(inner + 1) { (runs, 2) } else { (runs.inner(), 0) };
        Some(Self { both, bit, cut, size, count: ones / size + outer })
    }

    /// Whether the first and the last run are left out.
    pub fn omits_ends(self) -> bool {
        self.cut.len() < self.runs().len()
    }

    /// All runs of the bit that is cut.
    pub fn runs(self) -> Runs<'a> {
        self.both[usize::from(self.bit)]
    }

    /// The number of units in one of some runs.
    #[inline]
    fn count_in(self, runs: Runs, run: usize) -> usize {
        let length = runs.ones[run + 1] - runs.ones[run];
        if length == self.size { 1 } else { (length / self.size) as usize }
    }

    /// The string in which each unit is a run of 1s, so that the units of one run have empty gaps between
    /// them. `None` if each is a run already.
    pub fn taken_apart<'b>(
        self,
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Option<RunArrays<'b>>> {
        let (runs, gaps) = (self.runs(), self.both[usize::from(!self.bit)]);
        if self.count == self.cut.len() as u64 {
            return Ok(None);
        }
        let mut arrays = RunArrays::new(self.count + 2, budget)?;
        for (run, &zeros) in runs.zeros.iter().enumerate() {
            match run == 0 || run == runs.len() - 1 {
                true => arrays.push(zeros, runs.ones[run + 1] - runs.ones[run])?,
                false => {
                    (0..self.count_in(runs, run)).try_for_each(|_| arrays.push(zeros, self.size))?
                }
            }
            progress.add_work(8)?;
        }
        arrays.finish(gaps.ones[gaps.len()]).map(Some)
    }

    /// The time of one unit.
    pub fn time(self, unit: u64) -> i64 {
        let Runs { zeros, ones } = self.cut;
        let run = match self.count == zeros.len() as u64 {
            true => unit as usize,
            false => ones.partition_point(|&before| before <= ones[0] + unit * self.size) - 1,
        };
        (zeros[run] - zeros[0]) as i64
    }

    /// The times of all units.
    pub fn times<'b>(
        self,
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, i64>> {
        let (zeros, mut times) = (self.cut.zeros, budget.buffer(self.count)?);
        for run in 0..zeros.len() {
            let time = (zeros[run] - zeros[0]) as i64;
            times.extend(std::iter::repeat_n(time, self.count_in(self.cut, run)))?;
            progress.add_work(8)?;
        }
        Ok(times)
    }

    /// The side of the times' sums that gives the corners for `bit`. A window for the bit that is cut
    /// runs from one unit to another and holds both, so the least difference is the best. A window for
    /// the other bit holds neither, and the greatest is the best.
    pub fn side(self, bit: bool) -> usize {
        usize::from(bit != self.bit)
    }

    /// How far apart the units of a window for `bit` can be, if it has at most `most_others` others.
    pub fn longest(self, times: &[i64], bit: bool, most_others: u64) -> usize {
        match bit == self.bit {
            true => most_apart(times, |a, b| a.abs_diff(b) <= most_others).max(1),
            false => ((most_others / self.size).min(self.count - 2) + 1) as usize,
        }
    }

    /// The best windows for `bit` from the first unit to the last, in order of their others. `best` is
    /// that [`side`](Self::side), with exact starts.
    pub fn windows(
        self,
        times: &[i64],
        bit: bool,
        best: &BestSums,
    ) -> impl Iterator<Item = Window> + Clone {
        let (own, size, Runs { zeros, ones }) = (bit == self.bit, self.size, self.cut);
        let (sums, starts) = (&best.sums[..], &best.starts[..]);
        let span = move |apart: usize| apart.checked_sub(1).map_or(0, |at| sums[at].unsigned_abs());
        // Units that fall together give several windows the same others, and the last is the best.
        let is_best = move |&apart: &usize| match own {
            true => apart == sums.len() || span(apart) < span(apart + 1),
            false => apart > 0,
        };
        (0..=sums.len()).filter(is_best).map(move |apart| {
            let unit = starts.get(apart.wrapping_sub(1)).map_or(0, |&unit| unit);
            let start = zeros[0] + times[unit as usize] as u64 + ones[0] + unit * size;
            match own {
                true => Window { others: span(apart), count: (apart as u64 + 1) * size, start },
                false => Window {
                    others: (apart as u64 - 1) * size,
                    count: span(apart),
                    start: start + size,
                },
            }
        })
    }
}
