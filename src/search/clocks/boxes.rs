//! What the bounds need to know of each block of 8, 64, 512... periods, at each phase.

use super::front::ClockPoint;
use super::heights::{ClockHeights, Rows, stride_for};
use crate::error::Result;
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;

/// The four points of the block of w periods from period `b * w` on.
#[derive(Clone, Copy)]
pub(super) enum BoxKind {
    /// Every start of the block covers it.
    LowStart,
    /// The start of the block that has the least score.
    RealStart,
    /// With the slack added, it covers every end of this block and the next.
    HighEnd,
    /// Those ends all cover it, and so do the one before them and the one after.
    LowEnd,
}

/// The blocks of one level. Those of the first take 8 bytes a run.
pub(super) struct Boxes<'b> {
    /// The blocks of a row, and the room for them.
    pub count: usize,
    pub stride: usize,
    /// The x and then the y of each kind.
    planes: Buffer<'b, i64>,
}

impl<'b> Boxes<'b> {
    /// The level above `below`, or the first.
    pub fn new(
        heights: &ClockHeights,
        below: Option<&Self>,
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Self> {
        let count = below.map_or(heights.periods, |below| below.count).div_ceil(PARTS);
        let stride = stride_for(count);
        let size = stride * heights.period;
        let mut planes = budget.zeroed::<i64>(8 * size as u64)?;
        for phase in 0..heights.period {
            let mut points = [ClockPoint::LOWEST; 4];
            for block in 0..stride {
                if block < count {
                    points = match below {
                        Some(below) => below.join(heights, phase, block),
                        None => of_periods(heights, phase, block),
                    };
                    progress.add_work(64)?;
                }
                for (kind, point) in points.into_iter().enumerate() {
                    let at = 2 * kind * size + phase * stride + block;
                    (planes[at], planes[at + size]) = (point.x, point.y);
                }
            }
        }
        Ok(Self { count, stride, planes })
    }

    #[inline(always)]
    pub fn rows(&self, kind: BoxKind) -> Rows<'_> {
        let size = self.planes.len() >> LOG_PARTS;
        let (x, y) = self.planes[2 * kind as usize * size..][..2 * size].split_at(size);
        Rows { x, y }
    }

    /// The points of a block of the next level.
    fn join(&self, heights: &ClockHeights, phase: usize, block: usize) -> [ClockPoint; 4] {
        let part = |kind, count| self.rows(kind).part(phase * self.stride + PARTS * block, count);
        // The ends of a part reach into the next already.
        let ends = 2 * PARTS - 1;
        let starts = [BoxKind::LowStart, BoxKind::RealStart].map(|kind| part(kind, PARTS));
        extremes(heights, starts, [part(BoxKind::HighEnd, ends), part(BoxKind::LowEnd, ends)])
    }
}

/// The points of a block of the first level.
fn of_periods(heights: &ClockHeights, phase: usize, block: usize) -> [ClockPoint; 4] {
    let (first, before) = (phase * heights.stride + PARTS * block, block.min(1));
    let ends = heights.ends().part(first, 2 * PARTS);
    let around = heights.ends().part(first - before, before + 2 * PARTS + 1);
    let [low_start, real_start, high_end, low_end] =
        extremes(heights, [heights.starts().part(first, PARTS); 2], [ends, around]);
    [low_start, real_start, high_end - heights.slack, low_end]
}

/// A point of each [`BoxKind`], from points of that kind.
#[inline(always)]
fn extremes(heights: &ClockHeights, starts: [Rows; 2], ends: [Rows; 2]) -> [ClockPoint; 4] {
    [
        starts[0].points().fold(ClockPoint::HIGHEST, ClockPoint::min),
        starts[1].points().min_by_key(|&start| heights.score(start)).unwrap_or(ClockPoint::HIGHEST),
        ends[0].points().fold(ClockPoint::LOWEST, ClockPoint::max),
        ends[1].points().fold(ClockPoint::HIGHEST, ClockPoint::min),
    ]
}
