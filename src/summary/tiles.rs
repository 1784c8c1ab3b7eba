//! A small batch of values, at every length: only windows that end in the batch are looked at.
//!
//! A *row* is the windows with one end. A few values are taken row by row. More are taken in *tiles*
//! of 16 ends and 16 lengths, and a tile is skipped if a bound shows that none of its windows beats
//! the records so far. The bound uses *heights*, which are the prefix sums less a straight line of
//! the mean's slope, so that they differ little between neighbours.

use crate::error::Result;
use crate::scan::{Extreme, Records, Window};
use crate::sequence::bits::positions;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use fearless_simd::{Level, Simd, dispatch, i64x8, prelude::*, u64x8};
use std::ops::Range;

/// The ends, and the lengths, of a tile.
const SIDE: usize = 16;

/// With fewer ends than this, preparing the bounds would cost more than it saves.
const FEWEST_ENDS_FOR_TILES: usize = 16;

/// About how many windows, and how many bounds of tiles, take a nanosecond.
const WINDOWS_PER_NANOSECOND: usize = 16;
const BOUNDS_PER_NANOSECOND: usize = 4;

/// The windows of one stretch that end in the batch.
#[derive(Clone, Copy)]
pub(super) struct Batch<'a> {
    /// The stretch's prefix sums, from the first that such a window can start at.
    pub sums: &'a [i64],
    /// The index in `sums` at which the first of these windows ends. It is at least 1.
    pub first_end: usize,
    /// The real position of the first prefix sum.
    pub offset: u64,
}

impl Batch<'_> {
    /// Offers all these windows to `records`, which has a slot for each length, and takes the
    /// nanoseconds for that from `allowance`. Returns `false` as soon as it is plain that the
    /// allowance will not do. Only some windows have been offered then.
    pub fn raise(
        self,
        records: &mut Records,
        level: Level,
        allowance: &mut u64,
        budget: &MemoryBudget,
        progress: &mut Progress,
    ) -> Result<bool> {
        let ends = self.first_end..self.sums.len();
        let longest = records.len().min(self.sums.len() - 1);
        if ends.len() < FEWEST_ENDS_FOR_TILES || longest < SIDE {
            let row = (8 + longest / (WINDOWS_PER_NANOSECOND / 2)) as u64;
            let Some(left) = allowance.checked_sub(row * ends.len() as u64) else {
                return Ok(false);
            };
            *allowance = left;
            for end in ends {
                self.raise_row(level, end, 1..longest + 1, records);
                progress.add_work(row)?;
            }
            return Ok(true);
        }

        let (tiles, bands) = (ends.len().div_ceil(SIDE), longest.div_ceil(SIDE));
        let (tests, share) =
            ((16 + tiles / BOUNDS_PER_NANOSECOND) as u64, *allowance / bands as u64);
        if tests > share {
            return Ok(false);
        }
        let (bounds, mut spent) = (Bounds::new(self, longest, budget)?, 0);
        for band in 0..bands {
            // Bands are counted from the longest lengths. The last one may overlap the one before.
            let top = (longest - SIDE * band).max(SIDE);
            // Rows that are too near the stretch's beginning to have all lengths of the band.
            let short_rows = self.first_end.max(top + 1 - SIDE)..top;
            for end in short_rows.clone() {
                self.raise_row(level, end, top + 1 - SIDE..top, records);
            }
            let bounds = (top == longest - SIDE * band).then_some((&bounds, band));
            let evaluated = dispatch!(level, simd => self.raise_band(simd, top, bounds, records));
            let work = tests
                + (8 * short_rows.len() + evaluated * SIDE * SIDE / WINDOWS_PER_NANOSECOND) as u64;
            progress.add_work(work)?;
            // The bounds rule out most at the longest lengths, so a slow beginning will not improve.
            spent += work;
            if spent > (*allowance / 8 + share * band as u64) && band + 1 < bands {
                return Ok(false);
            }
        }
        *allowance = allowance.saturating_sub(spent);
        Ok(true)
    }

    /// Offers the windows with one end and these lengths, as far as they lie within the stretch.
    #[inline(never)]
    fn raise_row(self, level: Level, end: usize, lengths: Range<usize>, records: &mut Records) {
        let (first, last) = (lengths.start - 1, self.sums[end]);
        let before = &self.sums[end - end.min(lengths.end - 1)..end - first];
        let (rest, vectors) = before.as_rchunks::<8>();
        let slots = first..first + 8 * vectors.len();
        let ([least, greatest], starts) = (&mut records.sums, &mut records.starts);
        let least = least[slots.clone()].as_chunks_mut::<8>().0;
        let greatest = greatest[slots.clone()].as_chunks_mut::<8>().0;
        let mut starts = starts
            .each_mut()
            .map(|it| it.get_mut(slots.clone()).unwrap_or_default().as_chunks_mut::<8>().0);
        let shortest_start = self.offset + (end - first - 1) as u64;
        dispatch!(level, simd => {
            let lanes = u64x8::from_fn(simd, |lane| lane as u64);
            let all = vectors.iter().rev().zip(least.iter_mut().zip(greatest));
            for (at, (before, (least, greatest))) in all.enumerate() {
                let sums = (i64x8::splat(simd, last) - i64x8::from_slice(simd, before)).reverse();
                let (low, high) = (i64x8::from_slice(simd, least), i64x8::from_slice(simd, greatest));
                let wins = [sums.simd_lt(low), sums.simd_gt(high)];
                if (wins[0] | wins[1]).all_false() {
                    continue;
                }
                wins[0].select(sums, low).store_slice(least);
                wins[1].select(sums, high).store_slice(greatest);
                let new = u64x8::splat(simd, shortest_start - 8 * at as u64) - lanes;
                for (starts, wins) in starts.iter_mut().zip(wins) {
                    if let Some(old) = starts.get_mut(at).filter(|_| wins.any_true()) {
                        wins.select(new, u64x8::from_slice(simd, old)).store_slice(old);
                    }
                }
            }
        });
        for (slot, before) in (slots.end..).zip(rest.iter().rev()) {
            let window =
                Window { start: self.offset + (end - slot - 1) as u64, sum: last - before };
            Extreme::BOTH.into_iter().for_each(|side| records.offer(side, slot, window));
        }
    }

    /// Offers the windows of the 16 lengths up to `top`, in the rows that have all of them. Returns
    /// the number of tiles that no bound ruled out.
    ///
    /// Lane i has the length `top - i`, so that a row's starts are 16 prefix sums in their order.
    #[inline(always)]
    fn raise_band<S: Simd>(
        self,
        simd: S,
        top: usize,
        bounds: Option<(&Bounds, usize)>,
        records: &mut Records,
    ) -> usize {
        let tiles = (self.sums.len() - self.first_end).div_ceil(SIDE);
        let rows = |tile: usize| {
            let first = self.first_end + SIDE * tile;
            first.max(top)..self.sums.len().min(first + SIDE)
        };
        let mut least = Lanes::new(simd, Extreme::Least, &records.sums[0][top - SIDE..top]);
        let mut greatest = Lanes::new(simd, Extreme::Greatest, &records.sums[1][top - SIDE..top]);
        let slope = bounds.map_or(0, |(bounds, _)| bounds.slope);
        let line = [
            i64x8::from_fn(simd, |lane| slope * (top - lane) as i64),
            i64x8::from_fn(simd, |lane| slope * (top - 8 - lane) as i64),
        ];
        let (mut bars, mut evaluated) = ([least.bar(line), greatest.bar(line)], 0);

        for group in (top.saturating_sub(self.first_end) / SIDE..tiles).step_by(8) {
            let mut open = match bounds {
                Some((bounds, band)) => bounds.open(simd, group, band, bars),
                None => 0xff,
            } & ((1 << (tiles - group).min(8)) - 1);
            if open == 0 {
                continue;
            }
            while open != 0 {
                let tile = group + open.trailing_zeros() as usize;
                let (mut lows, mut highs) = (least.sums, greatest.sums);
                for end in rows(tile) {
                    let (before, last) = (&self.sums[end - top..][..SIDE], self.sums[end]);
                    for half in 0..2 {
                        let sums = i64x8::splat(simd, last)
                            - i64x8::from_slice(simd, &before[8 * half..][..8]);
                        (lows[half], highs[half]) = (lows[half].min(sums), highs[half].max(sums));
                    }
                }
                least.replace(simd, lows, tile);
                greatest.replace(simd, highs, tile);
                (open, evaluated) = (open & (open - 1), evaluated + 1);
            }
            bars = [least.bar(line), greatest.bar(line)];
        }

        for lanes in [least, greatest] {
            for half in 0..2 {
                let (sums, tiles) = (lanes.sums[half].to_array(), lanes.tiles[half].to_array());
                for lane in positions(lanes.tiles[half].simd_ge(0).to_bitmask()) {
                    let length = top - 8 * half - lane;
                    self.record(
                        lanes.side,
                        length,
                        sums[lane],
                        rows(tiles[lane] as usize),
                        records,
                    );
                }
            }
        }
        evaluated
    }

    /// Offers a sum that the window of one of these rows has.
    fn record(
        self,
        side: Extreme,
        length: usize,
        sum: i64,
        mut rows: Range<usize>,
        records: &mut Records,
    ) {
        let has_sum = |&end: &usize| self.sums[end] - self.sums[end - length] == sum;
        let end = if records.starts[0].is_empty() { None } else { rows.find(has_sum) };
        let start = self.offset + end.map_or(0, |end| end - length) as u64;
        records.offer(side, length - 1, Window { start, sum });
    }
}

/// One side's records at the lengths of a band, the longest first.
#[derive(Clone, Copy)]
struct Lanes<S: Simd> {
    side: Extreme,
    sums: [i64x8<S>; 2],
    /// The tile that has set each record, or -1 where the old one stands.
    tiles: [i64x8<S>; 2],
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    fn new(simd: S, side: Extreme, records: &[i64]) -> Self {
        let sums = [
            i64x8::from_slice(simd, &records[8..]).reverse(),
            i64x8::from_slice(simd, &records[..8]).reverse(),
        ];
        Self { side, sums, tiles: [i64x8::splat(simd, -1); 2] }
    }

    #[inline(always)]
    fn replace(&mut self, simd: S, sums: [i64x8<S>; 2], tile: usize) {
        for (half, sums) in sums.into_iter().enumerate() {
            let stands = sums.simd_eq(self.sums[half]);
            self.tiles[half] = stands.select(self.tiles[half], i64x8::splat(simd, tile as i64));
        }
        self.sums = sums;
    }

    /// The weakest record as a difference of heights. `line` is the slope times each length.
    #[inline(always)]
    fn bar(self, line: [i64x8<S>; 2]) -> i64 {
        let (a, b) = (self.sums[0].saturating_sub(line[0]), self.sums[1].saturating_sub(line[1]));
        match self.side {
            Extreme::Least => a.max(b).reduce_max(),
            Extreme::Greatest => a.min(b).reduce_min(),
        }
    }
}

/// The lowest and the highest heights that the tiles meet. Each list has 8 spare items at its end.
struct Bounds<'b> {
    slope: i64,
    /// Item t is for the ends of tile t, in any band.
    ends: [Buffer<'b, i64>; 2],
    /// Item t + b is for the 31 starts of tile t in band b.
    starts: [Buffer<'b, i64>; 2],
}

impl<'b> Bounds<'b> {
    fn new(batch: Batch, longest: usize, budget: &'b MemoryBudget) -> Result<Self> {
        let Batch { sums, first_end, .. } = batch;
        let slope = (sums[sums.len() - 1] - sums[0]) / (sums.len() - 1) as i64;
        // Blocks of heights, the first of which begins `back` positions before the first end.
        let blocks = |back: usize| {
            let count = (sums.len() + back - first_end).div_ceil(SIDE) + 8;
            let mut both = [budget.buffer(count as u64)?, budget.buffer(count as u64)?];
            for block in 0..count {
                let edge = |block: usize| {
                    (first_end + SIDE * block).saturating_sub(back).min(sums.len() - 1)
                };
                let height = |at: usize| sums[at] - sums[0] - slope * at as i64;
                let (first, end) = (edge(block), edge(block + 1));
                // The series' last height belongs to a block too, so each takes one of the next.
                let heights = (first + 1..=end).map(height);
                let (low, high) = heights
                    .fold((height(first), height(first)), |(low, high), it| {
                        (low.min(it), high.max(it))
                    });
                both[0].push(low)?;
                both[1].push(high)?;
            }
            Result::Ok(both)
        };
        let (ends, [mut lows, mut highs]) = (blocks(0)?, blocks(longest)?);
        for block in 0..lows.len() - 1 {
            lows[block] = lows[block].min(lows[block + 1]);
            highs[block] = highs[block].max(highs[block + 1]);
        }
        Ok(Self { slope, ends, starts: [lows, highs] })
    }

    /// A bit for each of the 8 tiles of a band from `tile` on, set if it may pass one of the bars.
    #[inline(always)]
    fn open<S: Simd>(&self, simd: S, tile: usize, band: usize, bars: [i64; 2]) -> u64 {
        let lowest = i64x8::from_slice(simd, &self.ends[0][tile..][..8])
            - i64x8::from_slice(simd, &self.starts[1][tile + band..][..8]);
        let highest = i64x8::from_slice(simd, &self.ends[1][tile..][..8])
            - i64x8::from_slice(simd, &self.starts[0][tile + band..][..8]);
        (lowest.simd_lt(bars[0]) | highest.simd_gt(bars[1])).to_bitmask()
    }
}
