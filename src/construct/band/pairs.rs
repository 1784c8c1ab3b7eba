//! The sparse leaf: pairs of runs, as in the paper, of which it keeps the undominated.
//!
//! Searching a staircase for every pair would be slow. So the band is cut into buckets, and a pair
//! stays a candidate only if it has more 1s than every pair of an earlier bucket.

use super::runs::{Place, Slope, Terraces};
use super::search::{Band, NO_BOUND, Tile, retain};
use super::sparse::{Found, Runs};
use crate::error::Result;
use crate::memory::{Budget, Buffer};
use crate::pulse::Pulse;
use std::cmp::Reverse;

const BUCKETS: usize = 64;

/// The most runs on either side of a leaf's tile.
const SIDE: usize = 64;

/// Candidates that may gather before they are sorted, beyond twice the corners among them.
const UNSORTED: usize = 256;

pub(super) struct Draft<'b> {
    /// The corners of the leaves so far.
    pub corners: Buffer<'b, Found>,
    /// Room for one leaf's candidates.
    room: Buffer<'b, Found>,
}

impl<'b> Draft<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        Self { corners: budget.empty(), room: budget.empty() }
    }

    /// The 1s of the last corner.
    pub fn most(&self) -> u64 {
        self.corners.last().map_or(0, |corner| corner.count)
    }
}

/// Adds the corners of a leaf, which lies after all before it.
pub(super) fn evaluate(
    terraces: &Terraces,
    leaf: Band,
    tiles: &[Tile<Place>],
    draft: &mut Draft,
    pulse: &mut Pulse,
) -> Result<()> {
    let (Runs { zeros, ones }, heights) = (terraces.runs, terraces.heights());
    let mut sieve = Sieve::new(leaf, draft.most(), terraces.slope, &mut draft.room);

    // One good row gives a floor that spares most of the others.
    let champion = tiles[0].place;
    if let Some(row) = champion.rows().min_by_key(|&row| heights.lows[row]) {
        champion.ends().for_each(|end| {
            sieve.note(zeros[end].wrapping_sub(zeros[row]), ones[end + 1].wrapping_sub(ones[row]));
        });
        sieve.tighten();
    }

    let (mut rows, mut ends) = ([0; SIDE], [(0, 0); SIDE]);
    for tile in tiles {
        if tile.reach < sieve.floor {
            continue;
        }
        let lowest = terraces.extremes(tile.place.rows()).low;
        let (mut row_count, mut end_count) = (0, 0);
        for row in tile.place.rows() {
            rows[row_count] = row;
            row_count += usize::from(tile.reach - (heights.lows[row] - lowest) >= sieve.floor);
        }
        for end in tile.place.ends() {
            ends[end_count] = (zeros[end], ones[end + 1]);
            end_count += usize::from(heights.highs[end] - lowest >= sieve.floor);
        }
        let starts = rows[..row_count].iter().map(|&row| (zeros[row], ones[row]));
        sieve.sift(starts, &ends[..end_count])?;
        pulse.beat((SIDE + 4 * row_count * end_count) as u64)?;
    }
    sieve.settle();
    let count = sieve.settled;
    draft.corners.extend(draft.room[..count].iter().copied())
}

struct Sieve<'a, 'b> {
    leaf: Band,
    /// A bucket has `1 << shift` numbers of 0s.
    shift: u32,
    /// For each bucket, the most 1s of a window that lies before it. The last is for the pairs
    /// outside the band, and lets none through.
    bars: [u64; BUCKETS + 2],
    slope: Slope,
    /// No window that is lower, even by rounding, passes its bar.
    floor: i64,
    /// First a staircase of `settled` candidates, then others up to `count`.
    room: &'a mut Buffer<'b, Found>,
    settled: usize,
    count: usize,
}

impl<'a, 'b> Sieve<'a, 'b> {
    fn new(leaf: Band, most: u64, slope: Slope, room: &'a mut Buffer<'b, Found>) -> Self {
        let shift = leaf.level.saturating_sub(BUCKETS.ilog2());
        Self { leaf, shift, bars: [most; _], slope, floor: NO_BOUND, room, settled: 0, count: 0 }
    }

    /// The buckets that the band has.
    #[inline(always)]
    fn buckets(&self) -> usize {
        ((self.leaf.width() >> self.shift) as usize).min(BUCKETS)
    }

    #[inline(always)]
    fn bucket(&self, others: u64) -> usize {
        (others.wrapping_sub(self.leaf.first()) >> self.shift).min(self.buckets() as u64) as usize
    }

    /// Lets a window raise the bar of the bucket after its own.
    #[inline(always)]
    fn note(&mut self, others: u64, count: u64) {
        let bar = &mut self.bars[self.bucket(others) + 1];
        *bar = count.max(*bar);
    }

    /// Carries each bar on to the later buckets, and finds the floor.
    fn tighten(&mut self) {
        let (buckets, step) = (self.buckets(), self.slope.exact(1 << self.shift, 0));
        let (mut most, mut least) = (0, i128::MAX);
        let mut fall = self.slope.exact(self.leaf.first(), 0);
        for bar in &mut self.bars[..buckets] {
            (most, fall) = (most.max(*bar), fall + step);
            *bar = most;
            least = least.min(self.slope.exact(0, most) + fall);
        }
        self.bars[buckets] = u64::MAX;
        self.floor = self.slope.round(least);
    }

    /// Keeps the windows from `starts` to `ends`, each its 0s and 1s before, that pass their bars.
    #[inline(always)]
    fn sift(
        &mut self,
        starts: impl ExactSizeIterator<Item = (u64, u64)>,
        ends: &[(u64, u64)],
    ) -> Result<()> {
        let (before, mut count) = (self.count, self.count);
        let missing = (count + starts.len() * ends.len()).saturating_sub(self.room.len());
        self.room.extend(std::iter::repeat_n(Found::default(), missing))?;
        for (zeros, ones) in starts {
            for end in ends {
                let (others, copies) = (end.0.wrapping_sub(zeros), end.1.wrapping_sub(ones));
                let passes = copies > self.bars[self.bucket(others)];
                self.room[count] = Found { others, count: copies, start: zeros + ones };
                count += usize::from(passes);
            }
        }
        if self.settled > 0 {
            // Where the corners crowd into a few buckets, the bars let too much through.
            let (stairs, new) = self.room[..count].split_at_mut(before);
            let stairs = &stairs[..self.settled];
            count = before
                + retain(new, |new| {
                    let within = stairs.partition_point(|corner| corner.others <= new.others);
                    stairs[..within].last().is_none_or(|corner| corner.count < new.count)
                });
        }
        self.count = count;
        if count > before {
            for at in before..count {
                self.note(self.room[at].others, self.room[at].count);
            }
            self.tighten();
        }
        if count > 2 * self.settled + UNSORTED {
            self.drop_barred();
            if self.count > 2 * self.settled + UNSORTED / 2 {
                self.settle();
            }
        }
        Ok(())
    }

    fn drop_barred(&mut self) {
        let mut count = self.settled;
        for at in self.settled..self.count {
            let found = self.room[at];
            self.room[count] = found;
            count += usize::from(found.count > self.bars[self.bucket(found.others)]);
        }
        self.count = count;
    }

    /// Reduces the candidates to a staircase.
    fn settle(&mut self) {
        self.drop_barred();
        let candidates = &mut self.room[..self.count];
        candidates.sort_unstable_by_key(|found| (found.others, Reverse(found.count)));
        let mut most = 0;
        self.count = retain(candidates, |found| {
            let rises = found.count > most;
            most = most.max(found.count);
            rises
        });
        self.settled = self.count;
    }
}
