//! A curve of symbols by one of the paper's algorithms, which build an index for each stretch.

use super::corners::{CornerEnvelope, CornerKind};
use super::envelope::{CurveSide, Extent, length_of};
use crate::construct::corners::Corners;
use crate::construct::paper;
use crate::error::Result;
use crate::index::layout::{Corner, Layout};
use crate::search::Job;
use crate::sequence::{RunList, Sequence, Text};
use crate::strategy::Route;
use crate::work::memory::bytes_of;
use crate::work::progress::Progress;
use std::ops::Range;

#[inline(never)]
pub(super) fn by_the_paper(
    route: Route,
    runs: &RunList,
    extent: Extent,
    job: Job,
    progress: &mut Progress,
) -> Result<[CurveSide; 2]> {
    let side = |bit| CornerEnvelope::new(CornerKind::Symbols(bit), extent, job);
    let mut sides = [side(false)?, side(true)?];
    let total = extent.stretches.iter().map(length_of).sum::<u64>() as f64;
    for stretch in extent.stretches {
        let job = job.part(length_of(stretch) as f64 / total);
        let both = corners_of_index(route, runs, stretch, job, progress)?;
        for (side, Corners { corners, starts }) in sides.iter_mut().zip(both) {
            side.close_above(side.open.min(length_of(stretch)), progress)?;
            side.merge(&corners, &|corner| stretch.start + starts[corner], progress)?;
        }
    }
    let [least, greatest] = sides;
    Ok([least.finish(progress)?, greatest.finish(progress)?])
}

fn corners_of_index<'b>(
    route: Route,
    runs: &RunList,
    stretch: &Range<u64>,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<[Corners<'b>; 2]> {
    // The string and the index count only for as long as this copy of the budget lasts.
    let (budget, mut string) = (&job.budget.copy(), Sequence::default());
    for run in runs.meeting(stretch).map(|run| runs.run_within(run, stretch)) {
        string.push_run(false, run.start - stretch.start - string.length(), budget)?;
        string.push_run(true, length_of(&run), budget)?;
        progress.add_work(16)?;
    }
    string.push_run(false, length_of(stretch) - string.length(), budget)?;
    let build = if route == Route::Paper { paper::run_pairs } else { paper::compact };
    let index = build(&string, Job { budget, ..job }, progress)?;

    let mut counts = [0; 2];
    [false, true]
        .into_iter()
        .for_each(|bit| index.for_each_corner(bit, |_| counts[usize::from(bit)] += 1));
    budget.check_room(bytes_of::<[u64; 3]>(counts[0] + counts[1]))?;
    let mut side = |bit: bool| {
        let count = counts[usize::from(bit)];
        let (mut corners, mut starts) = (job.budget.buffer(count)?, job.budget.empty());
        let mut pushed = Ok(());
        index.for_each_corner(bit, |corner| pushed = corners.push(corner));
        pushed?;
        if let Some(text) = index.text() {
            starts.reserve(count)?;
            for &Corner { others, count } in corners.iter() {
                let (length, ones) = (others + count, if bit { count } else { others });
                let mut near =
                    index.best_starts(bit, length).map(|it| it.min(string.length() - length));
                starts.extend(near.find(|&it| text.ones_in(it, length) == ones).into_iter())?;
                progress.add_work(256)?;
            }
        }
        Result::Ok(Corners { corners, starts })
    };
    Ok([side(false)?, side(true)?])
}
