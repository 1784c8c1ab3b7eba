//! From the windows of a leaf to its corners.
//!
//! Searching a staircase for every window would be slow. So the leaf's band is cut into buckets, and
//! a window stays a candidate only if it has more 1s than every window of an earlier bucket.

use super::slope::RatioSlope;
use crate::error::Result;
use crate::search::band::tile::{Band, retain};
use crate::search::tuning::{BUCKETS, FRESH_CANDIDATES, UNSORTED_CANDIDATES};
use crate::search::windows::Window;
use crate::sequence::bits::positions;
use crate::work::memory::{Buffer, MemoryBudget};

pub(crate) struct Sieve<'b> {
    /// The corners of the leaves so far.
    pub corners: Buffer<'b, Window>,
    slope: RatioSlope,
    leaf: Band,
    /// For each bucket, the most 1s of a window that lies before it.
    bars: [u64; BUCKETS + 1],
    /// A window that passes its bar is higher than this by a count of 1 or more, even after rounding.
    pub floor: i64,
    /// The candidates: a staircase up to `settled`, and then others. The bars know of those up to
    /// `noted`.
    candidates: Buffer<'b, Window>,
    settled: usize,
    noted: usize,
}

impl<'b> Sieve<'b> {
    pub fn new(slope: RatioSlope, budget: &'b MemoryBudget) -> Self {
        let (corners, candidates, leaf) =
            (budget.empty(), budget.empty(), Band { level: 0, index: 0 });
        Self { corners, slope, leaf, bars: [0; _], floor: 0, candidates, settled: 0, noted: 0 }
    }

    /// The 1s of the last corner.
    pub fn most(&self) -> u64 {
        self.corners.last().map_or(0, |corner| corner.count)
    }

    /// Begins a leaf, which lies after all before it, with the bars of a staircase found elsewhere.
    /// [`seed`](Self::seed) comes next.
    pub fn open(&mut self, leaf: Band, floor: &[Window]) {
        self.leaf = leaf;
        (self.bars, self.settled, self.noted) = ([self.most(); _], 0, 0);
        self.candidates.truncate(0);
        if !floor.is_empty() {
            let before = |others| floor.partition_point(|corner| corner.others < others);
            let near = before(leaf.first()).saturating_sub(1)..before(leaf.first() + leaf.width());
            // No window here has more than all the 1s, and the heights have no room for more.
            let all = self.slope.ones;
            self.seed(floor[near].iter().map(|&it| Window { count: it.count.min(all), ..it }));
        }
    }

    /// Raises the bars by windows that may lie outside the band, and does not keep them.
    #[inline(always)]
    pub fn seed(&mut self, windows: impl Iterator<Item = Window>) {
        for Window { others, count, .. } in windows {
            let after =
                others.checked_sub(self.leaf.first()).map_or(0, |it| (it >> shift(self.leaf)) + 1);
            let bar = &mut self.bars[after.min(BUCKETS as u64) as usize];
            *bar = count.max(*bar);
        }
        self.tighten();
    }

    /// Keeps those windows of the band that pass their bars. Each is a bit of `pairs`.
    #[inline(always)]
    pub fn sift(&mut self, pairs: u64, window: impl Fn(usize) -> Window) -> Result<()> {
        let passes = |found: Window| found.count > self.bars[bucket(found, self.leaf)];
        let passed =
            positions(pairs).fold(0, |all, pair| all | u64::from(passes(window(pair))) << pair);
        positions(passed).try_for_each(|pair| self.candidates.push(window(pair)))
    }

    /// Raises the bars and the floor, if enough candidates have come to repay it. Returns the work of
    /// searching the staircase, which only crowded leaves have.
    #[inline(always)]
    pub fn catch_up(&mut self) -> u64 {
        let (fresh, mut work) = (self.candidates.len() - self.noted, 0);
        if fresh >= FRESH_CANDIDATES {
            work = 2 * fresh as u64 * u64::from((self.settled + 1).ilog2());
            self.note();
            self.tighten();
            if self.candidates.len() > 2 * self.settled + UNSORTED_CANDIDATES {
                self.settle();
            }
        }
        work
    }

    /// Ends a leaf.
    pub fn close(&mut self) -> Result<()> {
        self.note();
        self.settle();
        self.corners.extend(self.candidates.iter().copied())
    }

    /// Lets each new candidate raise the bar of the bucket after its own.
    fn note(&mut self) {
        let (old, new) = self.candidates.split_at_mut(self.noted);
        let mut kept = new.len();
        if self.settled > 0 {
            // Where the corners crowd into a few buckets, the bars let too much through.
            let stairs = &old[..self.settled];
            kept = retain(new, |new| {
                let within = stairs.partition_point(|corner| corner.others <= new.others);
                stairs[..within].last().is_none_or(|corner| corner.count < new.count)
            });
        }
        for &window in &new[..kept] {
            let bar = &mut self.bars[bucket(window, self.leaf) + 1];
            *bar = window.count.max(*bar);
        }
        self.noted += kept;
        self.candidates.truncate(self.noted);
    }

    /// Carries each bar on to the later buckets.
    #[inline(always)]
    fn carry(&mut self) {
        let mut most = 0;
        for bar in &mut self.bars[..BUCKETS] {
            most = most.max(*bar);
            *bar = most;
        }
    }

    /// Carries the bars on, and finds the floor.
    fn tighten(&mut self) {
        self.carry();
        // Two buckets at a time cost half as much, and lower the floor very little.
        let width = self.leaf.width().min(2 << shift(self.leaf));
        let (mut fall, step) = (self.slope.exact(self.leaf.first(), 0), self.slope.exact(width, 0));
        let mut least = i128::MAX;
        for bars in self.bars.chunks_exact(2).take((self.leaf.width() / width) as usize) {
            fall += step;
            least = least.min(self.slope.exact(0, bars[0]) + fall);
        }
        self.floor = self.slope.round(least);
    }

    /// Reduces the candidates, all of them noted, to a staircase.
    fn settle(&mut self) {
        self.carry();
        let (bars, leaf, candidates) = (&self.bars, self.leaf, &mut self.candidates[..]);
        let kept = retain(candidates, |&window| window.count > bars[bucket(window, leaf)]);
        candidates[..kept].sort_unstable_by_key(|window| window.others);
        let (mut most, mut count, mut others) = (0, 0, u64::MAX);
        for at in 0..kept {
            let window = candidates[at];
            let rises = window.count > most;
            // A better window with as many 0s takes the place of the last.
            count -= usize::from(rises & (window.others == others));
            candidates[count] = window;
            count += usize::from(rises);
            (most, others) = if rises { (window.count, window.others) } else { (most, others) };
        }
        (self.settled, self.noted) = (count, count);
        self.candidates.truncate(count);
    }
}

/// The bucket of a window of the band.
#[inline(always)]
fn bucket(window: Window, leaf: Band) -> usize {
    ((window.others - leaf.first()) >> shift(leaf)) as usize % BUCKETS
}

/// A bucket has `1 << shift` numbers of 0s.
#[inline(always)]
fn shift(leaf: Band) -> u32 {
    leaf.level.saturating_sub(BUCKETS.ilog2())
}
