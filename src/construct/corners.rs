//! From runs to staircases of corners, by the search that a route names.

use crate::error::Result;
use crate::index::layout::Corner;
use crate::search::runs::RunSearch;
use crate::search::windows::{BothRuns, Runs, Window, merge, rising};
use crate::search::{BestSums, Job, SignedSums, Wanted, clocks, pairs, sums, sweep};
use crate::sequence::Steps;
use crate::strategy::convert::Units;
use crate::strategy::{Route, RunRoute};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

/// The corners for one bit, in order.
pub(crate) struct Corners<'b> {
    pub corners: Buffer<'b, Corner>,
    /// Where each corner's window starts. Empty without witnesses.
    pub starts: Buffer<'b, u64>,
}

/// The corners that are wanted for one bit.
///
/// `wanted.longest` counts others. A floor is a staircase, and a corner that does not beat it may be
/// missing, or have a poorer window in its place.
#[derive(Clone, Copy)]
pub(crate) struct CornerRequest<'a> {
    pub bit: bool,
    pub wanted: Wanted<'a, Window>,
}

/// The corners for two bits, which the highest pairs and the sweep find at once.
#[inline(never)]
pub(crate) fn of_both<'b>(
    route: Route,
    both: BothRuns,
    requests: [CornerRequest; 2],
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<[Corners<'b>; 2]> {
    if route.finds_both_sides()
        && let RunRoute::Units(units) = RunRoute::of(route, both, true, job, progress)?
    {
        let times = units.times(job.budget, progress)?;
        let [a, b] = requests.map(|it| units.longest(&times, it.bit, it.wanted.longest));
        let mut best = match route {
            Route::Pairs => pairs::search(&times, a.max(b), job, progress)?,
            _ => sweep::search(
                &times,
                std::slice::from_ref(&(0..units.count - 1)),
                a.max(b),
                job,
                progress,
            )?,
        };
        let mut corners = |request: CornerRequest| {
            let best = &mut best[units.side(request.bit)];
            from_units((units, &times), best, (both, request), job, progress)
        };
        return Ok([corners(requests[0])?, corners(requests[1])?]);
    }
    let mut corners = |request| of_one(route, both, request, job.part(0.5), progress);
    Ok([corners(requests[0])?, corners(requests[1])?])
}

/// The corners for one bit.
#[inline(never)]
pub(crate) fn of_one<'b>(
    route: Route,
    both: BothRuns,
    request: CornerRequest,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Corners<'b>> {
    let (runs, most_others) = (both[usize::from(request.bit)], request.wanted.longest);
    match RunRoute::of(route, both, request.bit, job, progress)? {
        RunRoute::Runs => on_runs(runs, request.wanted, job, progress),
        RunRoute::Clocks(clock) => {
            let inner = clocks::search(clock.runs(), clock.periods(), most_others, job, progress)?;
            staircase(
                merge(inner.iter().copied(), runs.outer_windows(&inner)),
                most_others,
                job,
                progress,
            )
        }
        RunRoute::Segments(segments) => {
            let found = segments.search(most_others, job, progress)?;
            staircase(found.iter().copied(), most_others, job, progress)
        }
        RunRoute::Units(units) => on_sums(units, (both, request), job, progress),
    }
}

#[inline(never)]
fn on_runs<'b>(
    runs: Runs,
    wanted: Wanted<Window>,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Corners<'b>> {
    if runs.len() == 0 {
        return Ok(Corners { corners: job.budget.empty(), starts: job.budget.empty() });
    }
    let mut search = RunSearch::new(runs, wanted, job, progress)?;
    let (results, periodic) = (search.run(progress)?, search.is_periodic());
    drop(search);
    let found = results.iter().flat_map(|it| it.iter().copied());
    if periodic {
        staircase(merge(found, runs.outer_windows(&[])), wanted.longest, job, progress)
    } else {
        staircase(found, wanted.longest, job, progress)
    }
}

/// The sign of the sums that a side of [`BestSums`] has.
fn sign_of(side: usize) -> i64 {
    2 * side as i64 - 1
}

#[inline(never)]
fn on_sums<'b>(
    units: Units,
    (both, request): (BothRuns, CornerRequest),
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Corners<'b>> {
    let times = units.times(job.budget, progress)?;
    let series = SignedSums {
        sums: &times,
        sign: sign_of(units.side(request.bit)),
        steps: Steps::default(),
    };
    let mut best = BestSums::new(units.longest(&times, request.bit, request.wanted.longest), job)?;
    sums::search(series, (&mut best.sums, false), job, progress, &mut |lengths, start| {
        best.starts[lengths.start as usize - 1..lengths.end as usize - 1].fill(start);
        Ok(())
    })?;
    from_units((units, &times), &mut best, (both, request), job, progress)
}

/// The corners, from the best differences of the units' times.
#[inline(never)]
fn from_units<'b>(
    (units, times): (Units, &[i64]),
    best: &mut BestSums,
    (both, CornerRequest { bit, wanted }): (BothRuns, CornerRequest),
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Corners<'b>> {
    for ((start, sum), apart) in best.starts.iter_mut().zip(best.sums.iter()).zip(1..) {
        while times[*start as usize + apart] - times[*start as usize] != sum.abs() {
            *start += 1;
        }
        progress.add_work(32)?;
    }
    let mut found = job.budget.buffer(best.sums.len() as u64 + 1)?;
    units.windows(times, bit, best).try_for_each(|window| {
        found.push(window)?;
        progress.add_work(8)
    })?;
    // No window from unit to unit holds a run that was left out, or the runs of the other bit that lie
    // outside all units.
    let runs = both[usize::from(bit)];
    let [outer, next] = match (bit == units.bit, units.omits_ends()) {
        (true, false) => [Runs::NONE; 2],
        (false, true) => [runs, runs.inner()],
        _ => [runs, Runs::NONE],
    };
    let mut better = job.budget.empty();
    merge(outer.outer_windows(&found), next.outer_windows(&found))
        .try_for_each(|it| better.push(it))?;
    staircase(merge(found.iter().copied(), better.iter().copied()), wanted.longest, job, progress)
}

/// The corners among windows in order of their others, the better first where those tie.
fn staircase<'b>(
    windows: impl Iterator<Item = Window> + Clone,
    most_others: u64,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<Corners<'b>> {
    let mut rising = rising(windows.take_while(|window| window.others <= most_others));
    let count = rising.clone().try_fold(0, |count, _| progress.add_work(8).map(|()| count + 1))?;
    let mut corners = job.budget.buffer(count)?;
    let mut starts = job.budget.buffer(if job.witnesses { count } else { 0 })?;
    rising.try_for_each(|Window { others, count, start }| {
        corners.push(Corner { others, count })?;
        if job.witnesses {
            starts.push(start)?;
        }
        progress.add_work(16)
    })?;
    Ok(Corners { corners, starts })
}
