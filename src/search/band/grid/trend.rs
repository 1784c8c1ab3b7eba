//! Bounds for prefix sums whose steps repeat, exactly or with noise.
//!
//! The most that the [trend](crate::search::periodic) gives at a length is the same for every tile
//! whose block holds a whole period, so the rest alone decides between such tiles.

use super::blocks::Blocks;
use super::prefix::PrefixSums;
use super::slope::ScaledSlope;
use crate::error::Result;
use crate::search::band::pyramid::{Extremes, LOG_PARTS, PARTS, Pyramid};
use crate::search::band::tile::{Band, NO_BOUND, Tile, prune_by};
use crate::search::job::Job;
use crate::search::periodic::{Period, one_period};
use crate::work::progress::Progress;
use std::ops::Range;

pub(crate) struct Trend<'b> {
    /// The heights of the rest.
    rest: Pyramid<'b>,
    unit: i64,
    /// The blocks of level 0 that hold a period.
    blocks: u64,
}

impl<'b> Trend<'b> {
    /// The mean period of the sums, if they have one, at the scale of `slope`.
    #[inline(never)]
    pub fn find<S: PrefixSums>(
        sums: &S,
        slope: ScaledSlope,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Option<Self>> {
        if sums.span() >= 1 << 62 {
            // The rest might not fit.
            return Ok(None);
        }
        let Some(period) = sums.period(progress)? else { return Ok(None) };
        // Only the mean keeps within the range of the sums, for which the scale was chosen.
        let (length, mean) = (sums.length(), Period { length: period as usize, exact: false });
        let scaled = |at| sums.step(at as u64) << slope.shift;
        let trend = one_period(length as usize, scaled, mean, job.budget, progress)?;
        let trend = &trend[1..];

        let mut rest = Pyramid::new((length / S::BLOCK + 1) as usize, job.budget)?;
        rest.build(job, progress, 2 * S::BLOCK, |block| {
            let (first, rise) = (block as u64 * S::BLOCK, trend[trend.len() - 1]);
            let mut phase = (first % period) as usize;
            // The sums, less the trend's whole periods.
            let mut height = (sums.value(first) << slope.shift) - (first / period) as i64 * rise;
            let own = height - phase.checked_sub(1).map_or(0, |before| trend[before]);
            let later = (first..(first + S::BLOCK - 1).min(length)).map(|position| {
                if phase == trend.len() {
                    (phase, height) = (0, height - rise);
                }
                (phase, height) = (phase + 1, height + (sums.step(position) << slope.shift));
                height - trend[phase - 1]
            });
            Extremes::of(later).join(Extremes { low: own, high: own })
        })?;

        Ok(Some(Self { rest, unit: slope.unit(), blocks: period.div_ceil(S::BLOCK) }))
    }

    /// Whether a band's tiles are the first that are shorter than the period.
    pub fn straddles(&self, band: Band) -> bool {
        band.width() < self.blocks && self.blocks <= band.width() << LOG_PARTS
    }

    /// Prunes the tiles of a band whose blocks hold a period.
    pub fn prune(&self, sums: &impl PrefixSums, band: Band, tiles: &mut [Tile<usize>]) -> usize {
        if band.width() < self.blocks {
            return tiles.len();
        }
        let blocks = Blocks::new(sums, &self.rest, band);
        prune_by(tiles, |tile| (blocks.upper(tile) - self.unit, lower(&blocks, tile..tile + 1)))
    }

    /// The parts of `parents` that may win in a band that [`straddles`](Self::straddles). The
    /// champion is as many parts in a row as hold a period.
    pub fn split(
        &self,
        sums: &impl PrefixSums,
        band: Band,
        parents: &[Tile<usize>],
    ) -> impl Iterator<Item = usize> {
        let blocks = Blocks::new(sums, &self.rest, band);
        let count = self.blocks.div_ceil(band.width()) as usize;
        let parts = |count: usize| {
            parents.iter().flat_map(move |it| PARTS * it.place..=PARTS * (it.place + 1) - count)
        };
        let groups = parts(count).map(|first| (lower(&blocks, first..first + count), first));
        let (bar, first) = groups.max().unwrap_or((NO_BOUND, 0));
        parts(1).filter(move |&tile| {
            let champion = (first..first + count).contains(&tile);
            tile < blocks.count && (champion || blocks.upper(tile) - self.unit >= bar)
        })
    }
}

/// The lower bound on the rest of some tiles that hold a period together. Which of their starts has
/// the best phase is not known, so it takes the highest.
fn lower(&Blocks { level, apart, whole, .. }: &Blocks, tiles: Range<usize>) -> i64 {
    if tiles.end > whole {
        return NO_BOUND;
    }
    level.over(tiles.start + apart..tiles.end + apart + 1).low - level.over(tiles).high
}
