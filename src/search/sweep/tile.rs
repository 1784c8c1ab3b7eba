//! One tile of the sweep: from its prefix sums to narrow heights, and from their differences to sums.

use super::lanes::{Differences, Lane, PADDING};
use crate::error::Result;
use crate::search::band::pyramid::Extremes;
use crate::search::best_sums::BestSums;
use crate::search::job::Job;
use crate::search::weights::{SWEEP_TILE, SWEPT_WINDOWS};
use crate::work::memory::Buffer;
use fearless_simd::{Simd, dispatch};

/// The bits of the narrowest lane for differences that lie within `spread` of each other.
pub(crate) fn lane_bits(spread: u64) -> u32 {
    (u64::BITS - spread.leading_zeros()).next_power_of_two().max(i16::BITS)
}

/// The windows of a stretch whose lengths are at most `longest`.
pub(crate) fn windows_in(length: u64, longest: u64) -> f64 {
    let (length, longest) = (length as f64, longest.min(length) as f64);
    longest * (length - (longest - 1.0) / 2.0)
}

/// The windows from some starts in a row, at some lengths in a row.
pub(super) struct SweptTile<'a> {
    /// The position of the first start.
    pub first: u64,
    /// The prefix sums at the starts, and at the ends from that of the first window on.
    pub starts: &'a [i64],
    pub ends: &'a [i64],
    /// The number of lengths. The first start has a window of each.
    pub lengths: usize,
}

impl SweptTile<'_> {
    pub fn work(&self) -> u64 {
        let windows = windows_in(self.ends.len() as u64, self.lengths as u64) as u64;
        SWEEP_TILE + self.ends.len() as u64 + windows / SWEPT_WINDOWS
    }
}

/// What a task works in. It serves one tile after another, all at the same lengths.
pub(super) struct Workspace<'b> {
    job: Job<'b>,
    slope: i64,
    /// Room for the starts, the ends and the [`Differences`] of a tile, in lanes of any width.
    lanes: Buffer<'b, i64>,
    /// The best sums of the tiles so far, with the earliest start among those that tie.
    pub best: [BestSums<'b>; 2],
}

/// The height at each of some prefix sums, against the first.
#[inline(always)]
fn heights(sums: &[i64], slope: i64) -> impl Iterator<Item = i64> {
    let mut line = sums[0] - slope;
    sums.iter().map(move |sum| {
        line += slope;
        sum - line
    })
}

impl<'b> Workspace<'b> {
    /// For tiles of up to so many starts and lengths. The slope times both is below 2^61.
    pub fn new(starts: usize, lengths: usize, slope: i64, job: Job<'b>) -> Result<Self> {
        let lanes = job.budget.zeroed((2 * starts + 5 * (lengths + PADDING)) as u64)?;
        let mut best = [BestSums::new(lengths, job)?, BestSums::new(lengths, job)?];
        best.iter_mut().for_each(|side| side.sums.fill(i64::MIN));
        Ok(Self { job, slope, lanes, best })
    }

    /// The best sums of one tile, at its lengths.
    pub fn alone(&mut self, tile: &SweptTile) -> &[BestSums<'b>; 2] {
        self.best.iter_mut().for_each(|side| side.sums[..tile.lengths].fill(i64::MIN));
        self.add(tile);
        &self.best
    }

    /// Raises the best sums to those of a tile.
    #[inline(never)]
    pub fn add(&mut self, tile: &SweptTile) {
        dispatch!(self.job.level, simd => {
            let starts = Extremes::of(heights(tile.starts, self.slope));
            let ends = Extremes::of(heights(tile.ends, self.slope));
            let least = ends.low.wrapping_sub(starts.high);
            match lane_bits(ends.high.abs_diff(ends.low) + starts.high.abs_diff(starts.low)) {
                i16::BITS => self.add_in::<_, i16>(simd, tile, least),
                i32::BITS => self.add_in::<_, i32>(simd, tile, least),
                _ => self.add_in::<_, i64>(simd, tile, least),
            }
        })
    }

    /// The same, in lanes that hold every difference of heights once `least`, the least that is
    /// possible, is moved to the least that they hold. The heights themselves may wrap.
    #[inline(always)]
    fn add_in<S: Simd, L: Lane>(&mut self, simd: S, tile: &SweptTile, least: i64) {
        let (slope, shift) = (self.slope, least.wrapping_sub(L::LEAST.into()));
        let (starts, rest) =
            bytemuck::cast_slice_mut::<_, L>(&mut self.lanes).split_at_mut(tile.starts.len());
        let (ends, rest) = rest.split_at_mut(tile.ends.len() + PADDING);
        let mut rest = rest.chunks_mut(tile.lengths + PADDING);
        let mut next = || [(); 2].map(|()| rest.next().unwrap_or_default());
        let mut found = Differences { extremes: next(), rows: next() };

        for (lane, height) in starts.iter_mut().zip(heights(tile.starts, slope)) {
            *lane = L::wrapped(height);
        }
        for (lane, height) in ends.iter_mut().zip(heights(tile.ends, slope)) {
            *lane = L::wrapped(height.wrapping_sub(shift));
        }
        found.sweep(simd, starts, (ends, tile.ends.len()), tile.lengths, self.job.witnesses);

        for (side, BestSums { sums, starts }) in self.best.iter_mut().enumerate() {
            let mut line = (tile.ends[0] - tile.starts[0]).wrapping_add(shift).wrapping_sub(slope);
            let new = found.extremes[side][..tile.lengths].iter().map(|&difference| {
                line = line.wrapping_add(slope);
                let sum = line.wrapping_add(difference.into());
                if side == 0 { -sum } else { sum }
            });
            if starts.is_empty() {
                sums.iter_mut().zip(new).for_each(|(best, new)| *best = new.max(*best));
                continue;
            }
            let rows = found.rows[side].iter().map(|&row| tile.first + row.into() as u64);
            for ((best, start), (new, row)) in
                sums.iter_mut().zip(starts.iter_mut()).zip(new.zip(rows))
            {
                *start = if new > *best { row } else { *start };
                *best = new.max(*best);
            }
        }
    }
}
