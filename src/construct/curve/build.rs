//! From an input to its curve, by the route that the strategy gives.

use super::bits::by_bits;
use super::envelope::{CurveSide, Extent, length_of, longest_first};
use super::paper::by_the_paper;
use super::runs::by_runs;
use super::values::{by_prefix_sums, rescaled};
use crate::construct::settings::Settings;
use crate::curve::series::Series;
use crate::curve::{Curve, Lengths, Scans, Witnesses};
use crate::error::{Error, Result};
use crate::scan::copy_of;
use crate::search::Job;
use crate::sequence::{Input, Kind};
use crate::strategy::convert::{Rescaling, RunSource, as_events, as_symbols};
use crate::strategy::{Given, Profile, Route, is_worth_searching};
use crate::work::memory::{MemoryBudget, bytes_of};
use crate::work::progress::Progress;

/// The curve of `input` at the `lengths` that are asked for.
pub(crate) fn build(
    input: &Input,
    lengths: Lengths,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Curve> {
    settings.check(input.kind())?;
    let Some(chosen) = lengths.chosen.and_then(|_| lengths.known(input.stretches().longest()))
    else {
        return with_plain_values(input, lengths, settings, budget, progress, |input, progress| {
            by_strategy(input, lengths.limit, None, settings, budget, progress)
        });
    };
    let Settings { witnesses, threads, level, .. } = *settings;
    let scans = Scans { input, lengths: chosen, witnesses, threads, level };
    if settings.route.is_none()
        && !is_worth_searching(input, scans.cost(), settings.algorithm, witnesses)
    {
        return scans.build(budget, progress);
    }
    by_strategy(
        input,
        chosen.last().map_or(0, |&last| last),
        Some(scans),
        settings,
        budget,
        progress,
    )
}

/// Calls `search` with the input, in which runs of values are expanded to a sum for each position.
pub(crate) fn with_plain_values<T>(
    input: &Input,
    lengths: Lengths,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
    search: impl FnOnce(&Input, &mut Progress) -> Result<T>,
) -> Result<T> {
    if input.value_runs().is_empty() {
        return search(input, progress);
    }
    // The prefix sums, their copy in a curve with witnesses, and the two tables.
    let (length, longest) = (input.packed_length(), lengths.longest(input.stretches().longest()));
    let sums = (length << u64::from(settings.witnesses)).saturating_add(2 * longest);
    let searched = budget
        .check_room(bytes_of::<i64>(sums))
        .and_then(|()| search(&input.expanded(budget, progress)?, progress));
    searched.map_err(Error::of_expanded_runs)
}

/// The curve for windows up to `limit`, or at the lengths of `scans`, which are then one of the routes.
#[inline(never)]
fn by_strategy(
    input: &Input,
    limit: u64,
    scans: Option<Scans>,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Curve> {
    let stretches = longest_first(input.stretches(), budget)?;
    let longest_stretch = stretches.first().map_or(0, length_of);
    let extent = Extent { stretches: &stretches, longest: longest_stretch.min(limit) };
    let levels = as_symbols(input.sums(), input.steps(), budget, progress)?;
    let given = match (&levels, input.kind()) {
        (Some((symbols, _)), _) => Given::Symbols(symbols),
        (_, Some(Kind::Values)) => Given::Values(input.sums(), input.steps()),
        (_, Some(Kind::Events)) => Given::Events(input.events()),
        (_, Some(Kind::Symbols) | None) => Given::Symbols(&input.symbols),
    };

    let profile = Profile::new(given, &stretches, extent.longest, scans.map(Scans::cost));
    settings.run(profile, budget, progress, &|route, job, progress| {
        if let Some(scans) = scans.filter(|_| route == Route::Scans) {
            return scans.build(job.budget, progress);
        }
        let (mut sides, mut kept) = search(route, given, extent, job, progress)?;
        if let Some((_, rescaling)) = levels {
            (sides, kept) = (both_rescaled(sides, rescaling, extent, job, progress)?, None);
        }
        let [least, greatest] = sides;
        let witnesses = match job.witnesses {
            true => Some(Witnesses {
                series: kept.map_or_else(|| Series::of(input, job.budget, progress), Ok)?,
                gaps: copy_of(input.gaps(), 0, job.budget)?,
                hints: [least.hints, greatest.hints],
            }),
            false => None,
        };
        let tables = [least.table, greatest.table];
        let curve = Curve::new(input.length(), longest_stretch, extent.longest, tables, witnesses);
        match scans {
            Some(scans) => curve.cut_to(scans.lengths, job.budget),
            None => Ok(curve),
        }
    })
}

/// Both sides by a route. For symbols with witnesses, also the copy of them that goes with such tables.
#[inline(never)]
fn search(
    route: Route,
    given: Given,
    extent: Extent,
    job: Job,
    progress: &mut Progress,
) -> Result<([CurveSide; 2], Option<Series>)> {
    Ok(match (given, route) {
        (Given::String(symbols) | Given::Symbols(symbols), Route::Bits) => {
            let (sides, bits) = by_bits(symbols, extent, job, progress)?;
            (sides, bits.map(Series::Bits))
        }
        (Given::String(symbols) | Given::Symbols(symbols), _) => {
            let runs = symbols.run_list(job.budget, progress)?;
            let sides = match route {
                Route::Paper | Route::Compact => by_the_paper(route, &runs, extent, job, progress)?,
                _ => by_runs(route, RunSource::Symbols(&runs), extent, job, progress)?,
            };
            (sides, job.witnesses.then_some(Series::Runs(runs)))
        }
        (Given::Events(events), _) => {
            (by_runs(route, RunSource::Events(events), extent, job, progress)?, None)
        }
        (Given::Values(sums, steps), Route::Clocks) => {
            let (events, rescaling) = as_events(sums, steps, job.budget, progress)?;
            let sides = by_runs(route, RunSource::Events(&events), extent, job, progress)?;
            drop(events);
            (both_rescaled(sides, rescaling, extent, job, progress)?, None)
        }
        (Given::Values(sums, steps), _) => {
            (by_prefix_sums(route, (sums, steps), extent, job, progress)?, None)
        }
    })
}

fn both_rescaled(
    [least, greatest]: [CurveSide; 2],
    rescaling: Rescaling,
    extent: Extent,
    job: Job,
    progress: &mut Progress,
) -> Result<[CurveSide; 2]> {
    let mut side = |side| rescaled(side, rescaling, extent.longest, job.budget, progress);
    Ok([side(least)?, side(greatest)?])
}
