//! The leaf on clocks: a band of 8, one in each lane of a vector.

use super::front::{ClockPoint, Front};
use super::split::{Bars, ClockBounds, PhaseTile};
use crate::error::Result;
use crate::search::band::pyramid::PARTS;
use crate::search::band::tile::Band;
use crate::search::counters::Counter;
use crate::search::weights;
use crate::sequence::bits::{low_bits, positions};
use crate::work::progress::Progress;
use fearless_simd::{Simd, i64x8, mask64x8, prelude::*};

/// A point of each lane's front.
#[derive(Clone, Copy)]
struct LaneBars {
    x: [i64; PARTS],
    y: [i64; PARTS],
}

impl LaneBars {
    #[inline(always)]
    fn set(&mut self, lane: usize, point: ClockPoint) {
        (self.x[lane], self.y[lane]) = (point.x, point.y);
    }

    /// The lanes in which the bar does not cover the point.
    #[inline(always)]
    fn passing<S: Simd>(&self, simd: S, x: i64x8<S>, y: i64x8<S>) -> mask64x8<S> {
        x.simd_gt(i64x8::from_slice(simd, &self.x)) | y.simd_gt(i64x8::from_slice(simd, &self.y))
    }
}

/// Offers the windows of the tiles to the front of its lane, with its first run as its source.
/// There is a front for each lane that is wanted.
///
/// ```text
/// for each start of a tile, unless the floor covers high_end - starts[start]:
///     for each lane (eight in a vector):
///         point = ends[start + leaf.first() + lane] - starts[start]
///         unless one of the lane's two bars covers it: offer it, and make what covers it a bar
/// ```
#[inline(always)]
pub(super) fn evaluate<S: Simd>(
    simd: S,
    (bounds, floor): (ClockBounds, &Bars),
    (leaf, tiles): (Band, &[PhaseTile]),
    fronts: &mut [Front],
    progress: &mut Progress,
) -> Result<()> {
    debug_assert!(leaf.width() == PARTS as u64 && fronts.len() <= PARTS);
    let mut bars = [LaneBars { x: [i64::MIN; _], y: [i64::MIN; _] }; 2];
    for (lane, front) in fronts.iter().enumerate().filter(|it| !it.1.entries().is_empty()) {
        let entries = front.entries();
        bars[0].set(lane, entries[entries.len() / 3].point);
        bars[1].set(lane, entries[2 * entries.len() / 3].point);
    }
    let wanted = low_bits(fronts.len() as u64);
    let ClockBounds { heights, remainder, .. } = bounds;
    let (period, apart) = (heights.period, leaf.first() as usize);

    for &PhaseTile { phase, block, .. } in tiles {
        Counter::Tiles.add(1);
        let ((end_phase, carry), first) = (heights.phase_after(phase, remainder), PARTS * block);
        let starts = heights.starts().part(phase * heights.stride + first, PARTS);
        let first_end = first + apart + carry;
        let ends = heights.ends().part(end_phase * heights.stride + first_end, 2 * PARTS - 1);

        let high = bounds.high_end(end_phase, block);
        let rows = floor.passing(
            i64x8::splat(simd, high.x) - i64x8::from_slice(simd, starts.x),
            i64x8::splat(simd, high.y) - i64x8::from_slice(simd, starts.y),
        );
        Counter::Rows.add(rows.count_ones() as usize);

        let mut work = weights::CLOCK_POINT + weights::CLOCK_ROW * u64::from(rows.count_ones());
        for row in positions(rows).map(|row| row % PARTS) {
            let x = i64x8::from_slice(simd, &ends.x[row..][..PARTS]) - starts.x[row];
            let y = i64x8::from_slice(simd, &ends.y[row..][..PARTS]) - starts.y[row];
            let passing = bars[0].passing(simd, x, y) & bars[1].passing(simd, x, y);
            for lane in positions(passing.to_bitmask() & wanted).map(|lane| lane % PARTS) {
                if (first_end + row + lane) * period + end_phase < heights.runs.len() {
                    let point = ends.at(row + lane) - starts.at(row);
                    let cover = fronts[lane].offer(point, (first + row) * period + phase)?;
                    bars[1].set(lane, ClockPoint { x: bars[0].x[lane], y: bars[0].y[lane] });
                    bars[0].set(lane, cover);
                }
                work += weights::CLOCK_POINT;
            }
        }
        progress.add_work(work)?;
    }
    Ok(())
}
