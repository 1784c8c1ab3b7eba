//! From the stretches of events or sparse symbols to their corners.

use super::corners::{CornerEnvelope, CornerKind};
use super::envelope::{CurveSide, Envelope, Extent, cover, length_of};
use crate::construct::corners::{self, CornerRequest, Corners};
use crate::error::Result;
use crate::search::windows::BothRuns;
use crate::search::{Job, Runs, Wanted};
use crate::strategy::Route;
use crate::strategy::convert::RunSource;
use crate::work::progress::Progress;
use std::ops::Range;

/// Both sides of the curve of events or symbols, by a route that reads runs.
#[inline(never)]
pub(super) fn by_runs(
    route: Route,
    source: RunSource,
    extent: Extent,
    job: Job,
    progress: &mut Progress,
) -> Result<[CurveSide; 2]> {
    let kinds = match source {
        RunSource::Symbols(_) => [false, true].map(CornerKind::Symbols),
        RunSource::Events(_) => [CornerKind::LeastOfEvents, CornerKind::GreatestOfEvents],
    };
    let side = |kind| {
        CornerEnvelope::new(kind, extent, job).map(|corners| RunEnvelope { route, source, corners })
    };
    let mut sides = [side(kinds[0])?, side(kinds[1])?];
    if route.finds_both_sides() {
        let total: f64 = extent.stretches.iter().map(|it| sides[0].work(it) as f64).sum();
        for stretch in extent.stretches {
            let job = job.part(sides[0].work(stretch) as f64 / total);
            let arrays = source.read(stretch, job.budget, progress)?;
            let [least, greatest] =
                sides.each_mut().map(|side| side.request(stretch, arrays.both(), progress));
            let found = corners::of_both(route, arrays.both(), [least?, greatest?], job, progress)?;
            for (side, found) in sides.iter_mut().zip(found) {
                side.merge(stretch, arrays.both(), found, progress)?;
            }
        }
    } else {
        cover(&mut sides, extent.stretches, job, progress)?;
    }
    let [least, greatest] = sides;
    Ok([least.corners.finish(progress)?, greatest.corners.finish(progress)?])
}

struct RunEnvelope<'a, 'b> {
    route: Route,
    source: RunSource<'a>,
    corners: CornerEnvelope<'b>,
}

impl RunEnvelope<'_, '_> {
    /// Makes the lengths above the next stretch final, and says which of its corners are wanted.
    fn request(
        &mut self,
        stretch: &Range<u64>,
        both: BothRuns,
        progress: &mut Progress,
    ) -> Result<CornerRequest<'_>> {
        self.corners.close_above(self.corners.open.min(length_of(stretch)), progress)?;
        let CornerEnvelope { kind, open, .. } = self.corners;
        let runs = both[usize::from(kind.bit())];

        // No corner with more others serves an open length.
        let longest = match kind {
            _ if open == length_of(stretch) => u64::MAX,
            CornerKind::Symbols(_) => {
                runs.fewest_others(|it| it.others + it.count >= open).min(open - 1)
            }
            CornerKind::LeastOfEvents => runs.fewest_others(|window| window.count > open),
            CornerKind::GreatestOfEvents => open - 1,
        };
        let floor = &self.corners.floor[..];
        let floor = if floor[floor.len() - 1].count > 0 { floor } else { &[] };
        Ok(CornerRequest { bit: kind.bit(), wanted: Wanted { longest, floor } })
    }

    fn merge(
        &mut self,
        stretch: &Range<u64>,
        both: BothRuns,
        Corners { corners, starts }: Corners,
        progress: &mut Progress,
    ) -> Result<()> {
        let kind = self.corners.kind;
        let runs = both[usize::from(kind.bit())];
        let start = |corner: usize| {
            let run = || first_run(runs, starts[corner]);
            stretch.start
                + match kind {
                    CornerKind::Symbols(_) => starts[corner],
                    CornerKind::LeastOfEvents => runs.ones[run()],
                    CornerKind::GreatestOfEvents => runs.zeros[run()] - 1,
                }
        };
        self.corners.merge(&corners, &start, progress)
    }
}

impl<'b> Envelope<'b> for RunEnvelope<'_, 'b> {
    fn work(&self, stretch: &Range<u64>) -> u64 {
        1000 + 500 * self.source.items(stretch).len() as u64
    }

    fn add(&mut self, stretch: Range<u64>, job: Job<'b>, progress: &mut Progress) -> Result<()> {
        let (route, arrays) = (self.route, self.source.read(&stretch, job.budget, progress)?);
        let request = self.request(&stretch, arrays.both(), progress)?;
        let found = corners::of_one(route, arrays.both(), request, job, progress)?;
        self.merge(&stretch, arrays.both(), found, progress)
    }
}

/// The run that a window starts in.
fn first_run(runs: Runs, start: u64) -> usize {
    let (mut run, mut left) = (0, runs.len());
    while left > 1 {
        let middle = run + left / 2;
        let passed = runs.zeros[middle] + runs.ones[middle] <= start;
        (run, left) = (std::hint::select_unpredictable(passed, middle, run), left - left / 2);
    }
    run
}
