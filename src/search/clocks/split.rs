//! From the tiles of a band to those of one of its parts, less those that cannot hold a corner.

use super::boxes::{BoxKind, Boxes};
use super::front::{ClockPoint, Front, NO_SOURCE};
use super::heights::{ClockHeights, Rows};
use crate::error::Result;
use crate::search::band::pyramid::PARTS;
use crate::search::band::tile::Band;
use crate::search::tuning::VECTOR_BARS;
use crate::search::weights;
use crate::sequence::bits::{low_bits, positions};
use crate::work::memory::{Buffer, MemoryBudget};
use fearless_simd::{Simd, i64x8, prelude::*};

#[derive(Clone, Copy)]
pub(super) struct PhaseTile {
    /// Where its windows start.
    pub phase: usize,
    pub block: usize,
    /// With the slack added, it covers all its windows. So a real window that covers it is as good
    /// as any of the tile that has as many runs.
    pub hope: ClockPoint,
}

/// The tiles of one band at one remainder.
#[derive(Clone, Copy)]
pub(super) struct ClockBounds<'a> {
    pub heights: &'a ClockHeights<'a, 'a>,
    pub remainder: usize,
    stride: usize,
    /// From a tile's start block to its first end block.
    apart: usize,
    /// The blocks below this may have a window, and those below `whole` make a promise.
    pub count: usize,
    pub whole: usize,
    /// The ends and the starts whose differences are the hopes, and the promises.
    pub hopes: [Rows<'a>; 2],
    pub promises: [Rows<'a>; 2],
}

impl<'a> ClockBounds<'a> {
    #[inline(always)]
    pub fn new(heights: &'a ClockHeights, boxes: &'a Boxes, band: Band, remainder: usize) -> Self {
        let (apart, whole_periods) = (band.index as usize, heights.runs.len() / heights.period);
        Self {
            heights,
            stride: boxes.stride,
            remainder,
            apart,
            count: boxes.count.saturating_sub(apart),
            whole: ((whole_periods - 1) >> band.level).saturating_sub(apart + 1),
            hopes: [boxes.rows(BoxKind::HighEnd), boxes.rows(BoxKind::LowStart)],
            promises: [boxes.rows(BoxKind::LowEnd), boxes.rows(BoxKind::RealStart)],
        }
    }

    /// The point whose difference from its lowest start is a tile's hope.
    #[inline(always)]
    pub fn high_end(&self, end_phase: usize, block: usize) -> ClockPoint {
        self.hopes[0].at(end_phase * self.stride + block + self.apart)
    }

    /// The ends and the starts for the parts of `parent`.
    #[inline(always)]
    pub fn of_parts(&self, [ends, starts]: [Rows<'a>; 2], parent: &PhaseTile) -> [Rows<'a>; 2] {
        let (first, end_phase) =
            (PARTS * parent.block, self.heights.phase_after(parent.phase, self.remainder).0);
        debug_assert!(first < self.count);
        [
            ends.part(end_phase * self.stride + first + self.apart, PARTS),
            starts.part(parent.phase * self.stride + first, PARTS),
        ]
    }
}

/// The lanes for the parts of `parent` whose blocks lie below `end`.
#[inline(always)]
fn lanes_below(end: usize, parent: &PhaseTile) -> u64 {
    low_bits(end.saturating_sub(PARTS * parent.block).min(PARTS) as u64)
}

/// A few points from along a front, which spare most points a search of it.
pub(super) struct Bars {
    points: [ClockPoint; VECTOR_BARS],
    count: usize,
}

impl Bars {
    #[inline(always)]
    pub fn of(front: &Front) -> Self {
        let (entries, mut points) = (front.entries(), [ClockPoint::LOWEST; VECTOR_BARS]);
        let count = entries.len().min(VECTOR_BARS);
        for (at, point) in points[..count].iter_mut().enumerate() {
            *point = entries[at.max((2 * at + 1) * entries.len() / (2 * VECTOR_BARS))].point;
        }
        Self { points, count }
    }

    /// Bit t is set unless a bar covers the point in lane t.
    #[inline(always)]
    pub fn passing<S: Simd>(&self, x: i64x8<S>, y: i64x8<S>) -> u64 {
        let [first, others @ ..] = self.points;
        let mut passing = x.simd_gt(first.x) | y.simd_gt(first.y);
        if self.count > 1 {
            for bar in others {
                passing &= x.simd_gt(bar.x) | y.simd_gt(bar.y);
            }
        }
        passing.to_bitmask()
    }

    /// The same for the points `ends.at(t) - starts.at(t)`.
    #[inline(always)]
    fn passing_between<S: Simd>(&self, simd: S, [ends, starts]: [Rows; 2]) -> u64 {
        self.passing(
            i64x8::from_slice(simd, ends.x) - i64x8::from_slice(simd, starts.x),
            i64x8::from_slice(simd, ends.y) - i64x8::from_slice(simd, starts.y),
        )
    }
}

pub(super) struct Splitter<'b> {
    /// Covers what a tile need not find. A promise has the number of its part as its source.
    pub front: Front<'b>,
    promises: Buffer<'b, ClockPoint>,
    /// For each parent, the lanes of the parts that are champions.
    champions: Buffer<'b, u8>,
}

impl<'b> Splitter<'b> {
    pub fn new(budget: &'b MemoryBudget) -> Self {
        Self { front: Front::new(budget), promises: budget.empty(), champions: budget.empty() }
    }

    /// Fills `list` with the *champions* among the parts of `parents`, whose promises make the
    /// front, and then the parts whose hopes it does not cover. The front begins as the floor.
    /// Returns the number of champions, and the work.
    #[inline(always)]
    pub fn split<S: Simd>(
        &mut self,
        simd: S,
        bounds: ClockBounds,
        parents: &[PhaseTile],
        list: &mut Buffer<PhaseTile>,
    ) -> Result<(usize, u64)> {
        let (mut bars, mut tried) = (Bars::of(&self.front), 0);
        for (at, parent) in parents.iter().enumerate() {
            let lanes = lanes_below(bounds.whole, parent);
            if lanes == 0 {
                continue;
            }
            let [ends, starts] = bounds.of_parts(bounds.promises, parent);
            let passing = bars.passing_between(simd, [ends, starts]) & lanes;
            if passing != 0 {
                for lane in positions(passing) {
                    self.front.offer(ends.at(lane) - starts.at(lane), PARTS * at + lane)?;
                }
                (bars, tried) = (Bars::of(&self.front), tried + passing.count_ones());
            }
        }

        self.name_champions(&bounds, parents, list)?;
        let champions = list.len();
        self.add_neighbours(&bounds)?;
        for (parent, &taken) in parents.iter().zip(self.champions.iter()) {
            let lanes = lanes_below(bounds.count, parent) & !u64::from(taken);
            if lanes == 0 {
                continue;
            }
            let [ends, starts] = bounds.of_parts(bounds.hopes, parent);
            let passing = bars.passing_between(simd, [ends, starts]) & lanes;
            if passing != 0 {
                let parts = positions(passing).map(|lane| {
                    let (block, hope) =
                        (PARTS * parent.block + lane, ends.at(lane) - starts.at(lane));
                    (PhaseTile { phase: parent.phase, block, hope }, !self.front.covers(hope))
                });
                list.extend_if(PARTS, parts)?;
                tried += passing.count_ones();
            }
        }
        let work =
            weights::CLOCK_PARENT * parents.len() as u64 + weights::CLOCK_POINT * u64::from(tried);
        Ok((champions, weights::CLOCK_SPLIT + work))
    }

    fn name_champions(
        &mut self,
        bounds: &ClockBounds,
        parents: &[PhaseTile],
        list: &mut Buffer<PhaseTile>,
    ) -> Result<()> {
        list.truncate(0);
        self.promises.truncate(0);
        self.champions.truncate(0);
        self.champions.extend(std::iter::repeat_n(0, parents.len()))?;
        for entry in self.front.entries().iter().filter(|entry| entry.source != NO_SOURCE) {
            let (parent, lane) = (&parents[entry.source / PARTS], entry.source % PARTS);
            let [ends, starts] = bounds.of_parts(bounds.hopes, parent);
            let (block, hope) = (PARTS * parent.block + lane, ends.at(lane) - starts.at(lane));
            list.push(PhaseTile { phase: parent.phase, block, hope })?;
            self.champions[entry.source / PARTS] |= 1 << lane;
            self.promises.push(entry.point)?;
        }
        Ok(())
    }

    /// A promise also holds for one period more, and for one less. Those windows belong to another
    /// band's search, so they must be strictly better, and the slack does not apply.
    fn add_neighbours(&mut self, bounds: &ClockBounds) -> Result<()> {
        let ClockHeights { per_period, slack, .. } = *bounds.heights;
        for &promise in self.promises.iter() {
            self.front
                .offer(promise + per_period - slack - ClockPoint { x: 0, y: 1 }, NO_SOURCE)?;
            if bounds.apart > 0 {
                self.front
                    .offer(promise - per_period - slack - ClockPoint { x: 1, y: 0 }, NO_SOURCE)?;
            }
        }
        Ok(())
    }
}
