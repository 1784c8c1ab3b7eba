//! The chords of aligned blocks, for blocks of every power of eight.

use crate::error::Result;
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::job::Job;
use crate::search::signed::{BLOCK, SignedSums};
use crate::sequence::Steps;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::{Simd, dispatch, i64x8, prelude::*};

/// The blocks after the last, so that a vector of tiles may read past it.
pub(super) const PADDING: usize = PARTS + 3;

/// The blocks that are read at a time. They fit the first cache. Tests have short series.
const CHUNK: usize = if cfg!(test) { 8 } else { 128 };

/// The blocks of one size. Past their end the sums go on straight, at their mean slope.
#[derive(Clone, Copy)]
pub(super) struct Chords<'a> {
    /// The sum before each block.
    pub edges: &'a [i64],
    /// The sums in a block, those at both edges too, are at most so far above its chord, and below.
    pub above: &'a [i64],
    pub below: &'a [i64],
}

impl Chords<'_> {
    /// `count` blocks from `first` on.
    #[inline(always)]
    pub fn part(self, first: usize, count: usize) -> Self {
        let blocks = first..first + count;
        Self {
            edges: &self.edges[blocks.clone()],
            above: &self.above[blocks.clone()],
            below: &self.below[blocks],
        }
    }
}

/// Changes the sums in a slice, which are those from a position on.
pub(super) type Change<'a> = &'a dyn Fn(usize, &mut [i64]);

/// 1.7 bytes a position.
pub(super) struct Levels<'b>(Buffer<'b, Buffer<'b, i64>>);

/// The first level above 0 whose blocks hold `length` positions. A block of level l is 2^l of level 0.
pub(super) fn top_level(length: usize) -> u32 {
    length.div_ceil(BLOCK).next_power_of_two().ilog2().max(1).next_multiple_of(LOG_PARTS)
}

fn chords_in(level: &[i64]) -> Chords<'_> {
    let (edges, rest) = level.split_at(level.len() / 3);
    let (above, below) = rest.split_at(edges.len());
    Chords { edges, above, below: &below[..edges.len()] }
}

impl<'b> Levels<'b> {
    /// The levels below the top, for the sums of a series after a `change` that leaves the first 0.
    pub fn new(
        series: SignedSums,
        change: Option<Change>,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Self> {
        let read = |first, sums: &mut [i64]| {
            series.read(first, sums);
            change.inspect(|change| change(first, sums));
        };
        let (length, mut last) = (series.length(), [0]);
        read(length, &mut last);
        let slope = last[0] / length as i64;
        let past_the_end = |position: usize| last[0] + (position - length) as i64 * slope;

        let mut levels: Buffer<Buffer<i64>> =
            job.budget.buffer((top_level(length) / LOG_PARTS).into())?;
        let mut sums = job.budget.zeroed((BLOCK * CHUNK.min(length / BLOCK + 1) + 1) as u64)?;
        for width in (0..top_level(length)).step_by(LOG_PARTS as usize).map(|it| BLOCK << it) {
            let count = length / width + 1;
            let mut level = job.budget.zeroed(3 * (count + PADDING) as u64)?;
            let (edges, rest) = level.split_at_mut(count + PADDING);
            let (above, below) = rest.split_at_mut(count + PADDING);
            for (block, edge) in edges.iter_mut().enumerate().skip(count) {
                *edge = past_the_end(block * width);
            }
            for first in (0..count).step_by(CHUNK) {
                let blocks = first..count.min(first + CHUNK);
                let size = blocks.len();
                let chords = [&mut *edges, above, below].map(|it| &mut it[blocks.clone()]);
                if let Some(parts) = levels.last() {
                    let parts = chords_in(parts);
                    dispatch!(job.level, simd => of_parts(simd, parts, first, chords));
                } else if change.is_none() && blocks.end < count {
                    // The sums are read where they are, and the sign is put in afterwards.
                    let [edges, above, below] = chords;
                    let (above, below) =
                        if series.sign < 0 { (below, above) } else { (above, below) };
                    let sums = &series.sums[BLOCK * first..];
                    of_sums(
                        job,
                        (sums, Some(series.steps.times(series.sign))),
                        [edges, above, below],
                    );
                    edges
                        .iter_mut()
                        .for_each(|edge| *edge = series.sign * (*edge - series.sums[0]));
                } else {
                    let (sums, start) = (&mut sums[..=BLOCK * size], BLOCK * first);
                    let (within, past) = sums.split_at_mut((BLOCK * size).min(length - start) + 1);
                    read(start, within);
                    past.iter_mut().zip(length + 1..).for_each(|(sum, at)| *sum = past_the_end(at));
                    of_sums(job, (sums, None), chords);
                }
                progress.add_work(16 * size as u64)?;
            }
            levels.push(level)?;
        }
        Ok(Self(levels))
    }

    /// `None` from the top level on.
    #[inline(always)]
    pub fn level(&self, level: u32) -> Option<Chords<'_>> {
        self.0.get((level / LOG_PARTS) as usize).map(|it| chords_in(it))
    }
}

/// In lane t, `PARTS * (sums[t] - edge) - (first + t) * rise`: how far a sum is above a chord that
/// rises by `rise` in `PARTS` steps, times `PARTS`.
#[inline(always)]
fn part_offsets<S: Simd>(simd: S, sums: &[i64], first: i64, (edge, rise): (i64, i64)) -> i64x8<S> {
    let ramp = i64x8::from_fn(simd, |lane| lane as i64) * rise + first * rise;
    ((i64x8::from_slice(simd, &sums[..PARTS]) - edge) << LOG_PARTS) - ramp
}

/// Likewise for a block of level 0: in lane t of the two, `BLOCK * (sums[t] - edge) - (first + t) * rise`.
#[inline(always)]
pub(super) fn offsets<S: Simd>(
    simd: S,
    sums: &[i64],
    first: i64,
    (edge, rise): (i64, i64),
) -> [i64x8<S>; 2] {
    let ramp = i64x8::from_fn(simd, |lane| lane as i64) * rise + first * rise;
    let early = (i64x8::from_slice(simd, &sums[..PARTS]) - edge) << BLOCK.ilog2();
    let late = (i64x8::from_slice(simd, &sums[PARTS..BLOCK]) - edge) << BLOCK.ilog2();
    [early - ramp, late - (ramp + PARTS as i64 * rise)]
}

/// Whether a block's sums are all the same. In rain or traffic most are.
#[inline(always)]
pub(super) fn are_equal<S: Simd>(simd: S, sums: &[i64]) -> bool {
    let (early, late) =
        (i64x8::from_slice(simd, &sums[..PARTS]), i64x8::from_slice(simd, &sums[PARTS..BLOCK]));
    ((early ^ sums[0]) | (late ^ sums[0])).simd_eq(0).all_true()
}

/// Rounds up a distance that is scaled by a power of two.
#[inline(always)]
fn unscaled(distance: i64, scale: usize) -> i64 {
    (distance + scale as i64 - 1) >> scale.ilog2()
}

/// Fills the zeroed fields of [`Chords`] for blocks of level 0, from their sums and the one after.
/// A block that has only the least or only the greatest of the `steps` lies on its chord.
#[inline(never)]
fn of_sums(
    job: Job,
    (sums, steps): (&[i64], Option<Steps>),
    [edges, above, below]: [&mut [i64]; 3],
) {
    let straight =
        steps.map_or([i64::MIN; 2], |it| [it.least, it.greatest].map(|it| it * BLOCK as i64));
    let blocks = edges.iter_mut().zip(above).zip(below).enumerate();
    dispatch!(job.level, simd => for (at, ((edge, above), below)) in blocks {
        let sums = &sums[BLOCK * at..][..=BLOCK];
        let chord = (sums[0], sums[BLOCK] - sums[0]);
        *edge = sums[0];
        if chord.1 != straight[0] && chord.1 != straight[1] {
            let [early, late] = offsets(simd, sums, 0, chord);
            *above = unscaled(early.max(late).reduce_max(), BLOCK);
            *below = unscaled(-early.min(late).reduce_min(), BLOCK);
        }
    });
}

/// Fills the fields of [`Chords`] for the blocks from `first` on. A part's own chord is furthest
/// from the block's at one of its edges.
#[inline(always)]
fn of_parts<S: Simd>(simd: S, parts: Chords, first: usize, [edges, above, below]: [&mut [i64]; 3]) {
    for (at, ((edge, above), below)) in (first..).zip(edges.iter_mut().zip(above).zip(below)) {
        let sums = &parts.edges[PARTS * at..][..=PARTS];
        let chord = (sums[0], sums[PARTS] - sums[0]);
        let (left, right) =
            (part_offsets(simd, sums, 0, chord), part_offsets(simd, &sums[1..], 1, chord));
        let over = i64x8::from_slice(simd, &parts.above[PARTS * at..][..PARTS]) << LOG_PARTS;
        let under = i64x8::from_slice(simd, &parts.below[PARTS * at..][..PARTS]) << LOG_PARTS;
        *edge = sums[0];
        *above = unscaled((over + left.max(right)).reduce_max(), PARTS);
        *below = unscaled((under - left.min(right)).reduce_max(), PARTS);
    }
}
