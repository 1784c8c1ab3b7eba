//! The search on the axis of events, for a sparse string whose runs of one bit are all a few times
//! one length.
//!
//! Cut those runs into *events* of that length. The value of an event is the number of other
//! symbols before it, and both staircases follow from the least and the greatest difference of
//! values that lie k events apart. Heights then count in whole events, so they can tell apart
//! windows that differ by far less than a run.

use super::grid::{Grid, Series, Slope};
use super::pyramid::{Extremes, Level};
use super::search::{Band, Tile, retain};
use super::sparse::{Found, Runs};
use crate::construct::Job;
use crate::error::Result;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::{Simd, dispatch, i64x8, prelude::*};

const BLOCK: usize = 16;

/// Tiles between two looks at the floor, after the first.
const BATCH: usize = 4;

/// The greatest common divisor. It takes no division if `a` is 1 or `b`.
pub(in crate::construct) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while a > 1 && a != b {
        (a, b) = (b % a, a);
    }
    if a == 1 { 1 } else { b }
}

/// How the runs of one bit are cut into events. The first and the last run are left out, as the
/// ends of a recording may have cut them short.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub bit: bool,
    /// The length of an event.
    size: u64,
    pub events: u64,
}

impl Cut {
    /// The cut with the fewest events, if those are at most `per_run` a run.
    pub fn of(runs: Runs, bit: bool, per_run: u64) -> Option<Self> {
        let inner = runs.len().checked_sub(2).filter(|&inner| inner >= 2)?;
        let (ones, mut size) = (runs.ones[inner + 1] - runs.ones[1], 0);
        let least = ones.div_ceil((inner as u64).checked_mul(per_run).filter(|&most| most > 0)?);
        for pair in runs.ones[1..inner + 2].windows(2) {
            size = gcd(size, pair[1] - pair[0]);
            if size < least {
                return None;
            }
        }
        Some(Self { bit, size, events: ones / size })
    }

    /// Every best window for `bit` that lies between the first and the last run of the cut's bit,
    /// which `runs` are, and some that are not best. They come in order of their others.
    pub fn search<'b>(
        self,
        runs: Runs,
        bit: bool,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, Found>> {
        // For the other bit a window runs from one event to another and holds neither, so the runs
        // left out stand as one event each. For this bit it holds both, and fewer others are better.
        let (own, last) = (bit == self.bit, runs.len() - 1);
        let (sign, outer) = if own { (-1, 0) } else { (1, 1) };
        let origin = runs.zeros[usize::from(own)];
        let mut values = job.budget.buffer(self.events + 2 + 2 * BLOCK as u64)?;
        for run in 1 - outer..last + outer {
            let length = runs.ones[run + 1] - runs.ones[run];
            let single = run == 0 || run == last || length == self.size;
            let events = if single { 1 } else { (length / self.size) as usize };
            values.extend(std::iter::repeat_n(sign * (runs.zeros[run] - origin) as i64, events))?;
            progress.add_work(8)?;
        }

        let mut grid = Grid::new(Events::new(values, job)?, job)?;
        let pieces = grid.run(progress)?;
        let (values, length) = (&grid.series.values, grid.series.length);

        let mut found = job.budget.buffer(length as u64 + 1)?;
        let start = |event: usize| {
            origin + values[event].unsigned_abs() + runs.ones[1] + event as u64 * self.size
        };
        if own {
            found.push(Found { others: 0, count: self.size, start: start(0) })?;
        }
        let leaves = pieces.iter().flat_map(|piece| piece.leaves.iter());
        let best = leaves.flat_map(|leaf| leaf.best.into_iter().zip(leaf.winners));
        for ((best, block), apart) in best.zip(1..=length) {
            let mut starts = block as usize * BLOCK..;
            let wins = |&event: &usize| values[event + apart] - values[event] == best;
            let event = if job.settings.witnesses { starts.find(wins) } else { None };
            let (span, size, start) = (best.unsigned_abs(), self.size, event.map_or(0, start));
            let window = match own {
                true => Found { others: span, count: (apart as u64 + 1) * size, start },
                false => Found { others: (apart as u64 - 1) * size, count: span, start },
            };
            match found.last_mut() {
                Some(last) if last.others == window.others => *last = window,
                _ => found.push(window)?,
            }
            progress.add_work(16)?;
        }
        Ok(found)
    }
}

pub(super) struct Events<'b> {
    job: Job<'b>,
    /// The values, and then two blocks so low that no window wins by ending there.
    values: Buffer<'b, i64>,
    length: usize,
    /// Less than any difference of two values.
    least: i64,
    slope: Slope,
    /// What the slope takes from each lane of leaf 0.
    ramp: [i64; BLOCK],
}

#[derive(Clone, Copy)]
struct Leaf {
    best: [i64; BLOCK],
    /// The block in which each best window starts.
    winners: [i64; BLOCK],
}

pub(super) struct Draft<'b> {
    first_leaf: usize,
    leaves: Buffer<'b, Leaf>,
}

impl<'b> Events<'b> {
    pub fn new(mut values: Buffer<'b, i64>, job: Job<'b>) -> Result<Self> {
        let length = values.len() - 1;
        let least = values[length].min(0) - 1;
        values.extend(std::iter::repeat_n(least + values[length].min(0), 2 * BLOCK))?;
        Ok(Self { job, values, length, least, slope: Slope::default(), ramp: [0; _] })
    }

    #[inline(always)]
    fn evaluate_with<S: Simd>(
        &self,
        simd: S,
        leaf: usize,
        mut tiles: &mut [Tile<usize>],
        Leaf { best, winners }: &mut Leaf,
    ) -> i64 {
        let mut size = 1;
        loop {
            let (now, rest) = tiles.split_at_mut(size.min(tiles.len()));
            for tile in now {
                let first = tile.place * BLOCK;
                let ends = &self.values[first + leaf * BLOCK + 1..][..2 * BLOCK - 1];
                let starts = &self.values[first..=self.length];
                // The first arm is the second with a length that the compiler knows.
                let new = match starts.get(..BLOCK) {
                    Some(starts) => greatest_differences(simd, starts, ends),
                    None => greatest_differences(simd, starts, ends),
                };
                for half in 0..2 {
                    let (best, winners) =
                        (&mut best[8 * half..][..8], &mut winners[8 * half..][..8]);
                    let (old, block) = (i64x8::from_slice(simd, best), tile.place as i64);
                    let wins = new[half].simd_gt(old);
                    wins.select(new[half], old).store_slice(best);
                    wins.select(i64x8::splat(simd, block), i64x8::from_slice(simd, winners))
                        .store_slice(winners);
                }
            }
            let mut heights = i64x8::splat(simd, i64::MAX);
            for half in [0..8, 8..16] {
                let scaled = i64x8::from_slice(simd, &best[half.clone()]) << self.slope.shift;
                heights = heights.min(scaled - i64x8::from_slice(simd, &self.ramp[half]));
            }
            let floor = heights.reduce_min() + self.slope.height((leaf * BLOCK) as u64, 0);
            let kept = retain(rest, |tile| tile.reach >= floor);
            if kept == 0 {
                return floor;
            }
            (tiles, size) = (&mut rest[..kept], BATCH.max(kept / 4));
        }
    }
}

/// In lane t, the greatest `ends[row + t] - starts[row]`.
#[inline(always)]
fn greatest_differences<S: Simd>(simd: S, starts: &[i64], ends: &[i64]) -> [i64x8<S>; 2] {
    let mut best = [i64x8::splat(simd, i64::MIN); 2];
    for (row, &start) in starts.iter().enumerate() {
        for (half, best) in best.iter_mut().enumerate() {
            *best = best.max(i64x8::from_slice(simd, &ends[row + 8 * half..][..8]) - start);
        }
    }
    best
}

impl<'b> Series<'b> for Events<'b> {
    type Draft = Draft<'b>;
    type Piece = Draft<'b>;

    const BLOCK: u64 = BLOCK as u64;
    const LEAF: u32 = 0;
    const TELLS_FOUND: bool = true;

    #[inline(always)]
    fn length(&self) -> u64 {
        self.length as u64
    }

    #[inline(always)]
    fn value(&self, position: u64) -> i64 {
        self.values[position as usize]
    }

    #[inline(always)]
    fn step(&self, position: u64) -> i64 {
        self.value(position + 1) - self.value(position)
    }

    fn mismatch(&self, a: u64, b: u64) -> u64 {
        let steps = |from: u64| {
            self.values[from as usize..=self.length].windows(2).map(|pair| pair[1] - pair[0])
        };
        steps(a).zip(steps(b)).take(2 * BLOCK).map(|(a, b)| a.abs_diff(b)).sum()
    }

    fn tilt(&mut self, slope: Slope) {
        self.slope = slope;
        self.ramp = std::array::from_fn(|lane| (lane as i64 + 1) * slope.rise);
    }

    fn extremes(&self, block: usize) -> Extremes {
        let positions = block * BLOCK..(block * BLOCK + BLOCK).min(self.length + 1);
        Extremes::of(positions.map(|at| self.slope.height(at as u64, self.values[at])))
    }

    fn begin(&self, task: Band) -> Result<Draft<'b>> {
        let first_leaf = task.first() as usize;
        let count = (task.width() as usize).min(self.length.div_ceil(BLOCK) - first_leaf);
        let mut leaves = self.job.budget.empty();
        leaves
            .extend(std::iter::repeat_n(Leaf { best: [self.least; _], winners: [0; _] }, count))?;
        Ok(Draft { first_leaf, leaves })
    }

    #[inline(always)]
    fn found(&self, draft: &Draft, length: u64) -> Option<i64> {
        let at = length as usize - 1;
        Some(draft.leaves[at / BLOCK - draft.first_leaf].best[at % BLOCK])
            .filter(|&it| it > self.least)
    }

    #[inline(always)]
    fn evaluate(&self, leaf: usize, tiles: &mut [Tile<usize>], _: Level, draft: &mut Draft) -> i64 {
        let best = &mut draft.leaves[leaf - draft.first_leaf];
        dispatch!(self.job.settings.level, simd => self.evaluate_with(simd, leaf, tiles, best))
    }

    fn finish(&self, draft: Draft<'b>, _: &mut Progress) -> Result<Draft<'b>> {
        Ok(draft)
    }
}
