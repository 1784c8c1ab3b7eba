//! The envelope of values: a sum for each length.

use super::envelope::{CurveSide, Envelope, Extent, cover, length_of};
use super::hints::HintWriter;
use crate::curve::table::{Reading, Table};
use crate::error::Result;
use crate::search::chords::{self, LeafFloors};
use crate::search::{BestSums, Job, SignedSums, pairs, sums, sweep};
use crate::sequence::Steps;
use crate::strategy::Route;
use crate::strategy::convert::Rescaling;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use std::ops::Range;

/// Both sides of the curve of some values, by a search on their prefix sums. Short stretches are swept
/// on every route.
#[inline(never)]
pub(super) fn by_prefix_sums(
    route: Route,
    (sums, steps): (&[i64], Steps),
    extent: Extent,
    job: Job,
    progress: &mut Progress,
) -> Result<[CurveSide; 2]> {
    let is_long = |stretch: &Range<u64>| {
        route != Route::Sweep && length_of(stretch) > job.tuning.short_values
    };
    let (long, short) = extent.stretches.split_at(extent.stretches.partition_point(is_long));
    let part = |stretches: &[Range<u64>]| {
        job.part(stretches.iter().map(length_of).sum::<u64>() as f64 / (sums.len() - 1) as f64)
    };
    let longest = |stretch| extent.longest.min(length_of(stretch)) as usize;
    let side = |sign| {
        ValueEnvelope::new(route, SignedSums { sums, sign, steps: steps.times(sign) }, extent, job)
    };
    let mut sides = [side(-1)?, side(1)?];

    if route == Route::Pairs {
        for stretch in long {
            let (own, job) = (
                &sums[stretch.start as usize..=stretch.end as usize],
                part(std::slice::from_ref(stretch)),
            );
            let found = pairs::search(own, longest(stretch), job, progress)?;
            for (side, found) in sides.iter_mut().zip(found) {
                side.merge(found, stretch.start, progress)?;
            }
        }
    } else if !long.is_empty() {
        cover(&mut sides, long, part(long), progress)?;
    }
    if let Some(first) = short.first() {
        let found = sweep::search(sums, short, longest(first), part(short), progress)?;
        for (side, found) in sides.iter_mut().zip(found) {
            side.merge(found, 0, progress)?;
        }
    }
    let [least, greatest] = sides;
    Ok([least.finish(job)?, greatest.finish(job)?])
}

struct ValueEnvelope<'a, 'b> {
    route: Route,
    /// All stretches, by packed positions. The least sums are the greatest of the negated values.
    series: SignedSums<'a>,
    longest: u64,
    /// The greatest at each length from 1 on. It is empty until a stretch has been added.
    best: Buffer<'b, i64>,
    floors: LeafFloors<'b>,
    hints: HintWriter<'b>,
}

impl<'a, 'b> ValueEnvelope<'a, 'b> {
    fn new(route: Route, series: SignedSums<'a>, extent: Extent, job: Job<'b>) -> Result<Self> {
        let (floors, hints) =
            (LeafFloors::new(job.budget), HintWriter::new(extent.first_start(), job.budget)?);
        Ok(Self { route, series, longest: extent.longest, best: job.budget.empty(), floors, hints })
    }

    /// Takes in the best sums of some stretches, whose starts count from `origin`.
    fn merge(
        &mut self,
        BestSums { sums, starts }: BestSums<'b>,
        origin: u64,
        progress: &mut Progress,
    ) -> Result<()> {
        for ((&start, sum), length) in starts.iter().zip(sums.iter()).zip(1..) {
            if self.best.get(length as usize - 1).is_none_or(|best| sum > best) {
                self.hints.set(length..length + 1, origin + start)?;
            }
            progress.add_work(8)?;
        }
        self.best.iter_mut().zip(sums.iter()).for_each(|(best, &sum)| *best = sum.max(*best));
        if self.best.is_empty() {
            self.best = sums;
        }
        self.hints.rewind()
    }

    fn finish(mut self, job: Job) -> Result<CurveSide> {
        if self.series.sign < 0 {
            self.best.iter_mut().for_each(|sum| *sum = -*sum);
        }
        let hints = self.hints.finish(self.longest, job)?;
        Ok(CurveSide { table: Table::Sums(self.best.keep()), hints })
    }
}

impl<'b> Envelope<'b> for ValueEnvelope<'_, 'b> {
    fn work(&self, stretch: &Range<u64>) -> u64 {
        100 + 50 * length_of(stretch)
    }

    fn add(&mut self, stretch: Range<u64>, job: Job<'b>, progress: &mut Progress) -> Result<()> {
        let is_floor = !self.best.is_empty();
        if !is_floor {
            self.best = job.budget.zeroed(self.longest)?;
        }
        let sums = &self.series.sums[stretch.start as usize..=stretch.end as usize];
        let series = SignedSums { sums, ..self.series };
        let best = &mut self.best[..self.longest.min(length_of(&stretch)) as usize];
        let hint = &mut |lengths, start| self.hints.set(lengths, stretch.start + start);
        match self.route {
            Route::Chords => chords::search(series, (best, &mut self.floors), job, progress, hint)?,
            _ => sums::search(series, (best, is_floor), job, progress, hint)?,
        }
        self.hints.rewind()
    }
}

/// One side of the curve of values, from that of the symbols or events that stood for them.
#[inline(never)]
pub(super) fn rescaled(
    CurveSide { table, hints }: CurveSide,
    rescaling: Rescaling,
    longest: u64,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<CurveSide> {
    let (mut sums, mut first) = (budget.buffer(longest)?, 1);
    while first <= longest {
        let Reading { mut sum, lengths, slopes } = table.read(first);
        let end = longest.min(*lengths.end()).min(first + (1 << 16)) + 1;
        sums.extend((first as usize..end as usize).map(|length| {
            let rise = match &table {
                Table::Steps { rises, .. } => {
                    (rises.words()[length / 64][0] >> (length % 64) & 1) as i64
                }
                _ => *slopes.start(),
            };
            sum += rise;
            rescaling.sum(length as u64, sum - rise)
        }))?;
        progress.add_work(16 + 2 * (end - first))?;
        first = end;
    }
    Ok(CurveSide { table: Table::Sums(sums.keep()), hints })
}
