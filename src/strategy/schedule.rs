//! The only loop that tries one route after another.
//!
//! The route with the least estimate goes next. If its cost is known, it runs to its end. If that is a
//! guess, it runs under a limit: what the next route is expected to take. A route that its limit stops
//! is then guessed to need more than that, and takes its place among the others again. Limits are
//! paced, so an attempt that fails mostly costs a small part of its limit.

use super::costs::{DOUBT, GROWTH, SHARE_OF_KNOWN, SLACK};
use super::profile::Profile;
use super::routes::{Estimate, Route, least_with_shape};
use crate::error::{Cause, Error, Result};
use crate::search::Job;
use crate::work::limit::WorkLimit;
use crate::work::progress::Progress;

/// Builds the result by a route, and stops at the job's limit on work.
pub(crate) type Build<'a, T> = &'a dyn Fn(Route, Job, &mut Progress) -> Result<T>;

/// A route to try, the most that is worth spending in its place, and its limit if there is another.
struct Attempt {
    route: Route,
    work: f64,
    limit: Option<f64>,
}

/// What the attempts so far have shown of each route, by its place in [`Route::ALL`]: the least that
/// it is now guessed to take, or `None` if it may not be taken.
type Standing = [Option<f64>; Route::ALL.len()];

/// Builds by the `allowed` routes, until one finishes. `None` if none of them takes the input.
pub(crate) fn run<T>(
    mut profile: Profile,
    allowed: &dyn Fn(Route) -> bool,
    job: Job,
    progress: &mut Progress,
    build: Build<T>,
) -> Result<Option<T>> {
    #[cfg(any(test, jumbled_trace))]
    super::log::clear();
    let mut standing = Route::ALL.map(|route| allowed(route).then_some(0.0));
    // If this route lacks memory, the user would rather hear so than wait for a slow one. It is the
    // first choice, or else the scans, which need the least.
    let mut last_hope = (profile.scans.is_some() && allowed(Route::Scans)).then_some(Route::Scans);
    while let Some(Attempt { route, limit, .. }) = next(&mut profile, &standing, job, progress)? {
        #[cfg(any(test, jumbled_trace))]
        super::log::note(route);
        // An attempt that fails may leave bytes counted that it no longer holds.
        let (budget, work_limit) = (&job.budget.copy(), limit.map(WorkLimit::new));
        let is_spare = route != *last_hope.get_or_insert(route);
        progress.begin_again();
        standing[route as usize] =
            match build(route, Job { budget, work_limit: work_limit.as_ref(), ..job }, progress) {
                Err(Error(Cause::OverWorkLimit)) if limit.is_some() => {
                    limit.map(|limit| GROWTH * limit)
                }
                Err(Error(Cause::OverLimit { .. })) if is_spare => None,
                done => return done.map(Some),
            };
    }
    Ok(None)
}

/// The next attempt. This reads the shape of the input, once that could change the choice.
#[inline(never)]
fn next(
    profile: &mut Profile,
    standing: &Standing,
    job: Job,
    progress: &mut Progress,
) -> Result<Option<Attempt>> {
    let attempt = cheapest(profile, standing, job);
    let could_change =
        Route::ALL.iter().any(|&it| it.is_sparse() && standing[it as usize].is_some())
            && attempt
                .as_ref()
                .is_none_or(|it| it.route.is_sparse() || it.work > least_with_shape(profile));
    if profile.shape.is_some() || !could_change {
        return Ok(attempt);
    }
    profile.read_shape(job, progress)?;
    Ok(cheapest(profile, standing, job))
}

fn cheapest(profile: &Profile, standing: &Standing, job: Job) -> Option<Attempt> {
    let estimates = Route::ALL.map(|route| {
        let least = standing[route as usize]?;
        Some(match route.estimate(profile, job.tuning)? {
            Estimate::Likely(work) | Estimate::Guess(work) if least > 0.0 => {
                Estimate::Guess(work.max(least))
            }
            untried => untried,
        })
    });
    // The most that is worth spending on a guess in place of a route.
    let worth = |estimate| match estimate {
        Estimate::Known(work) => SHARE_OF_KNOWN * work,
        _ => estimate.work(),
    };
    let listed =
        || Route::ALL.into_iter().zip(estimates).filter_map(|(route, it)| Some((route, it?)));
    let (route, own) = listed().min_by(|a, b| worth(a.1).total_cmp(&worth(b.1)))?;
    // The least that one kind of other route is worth.
    let others = |is_kind: fn(&Estimate) -> bool| {
        let others = listed().filter(|other| other.0 != route && is_kind(&other.1));
        others.map(|other| worth(other.1)).fold(f64::INFINITY, f64::min)
    };
    let known = others(|it| matches!(it, Estimate::Known(_)));
    let usual = (DOUBT * others(|it| matches!(it, Estimate::Guess(_)))).max(SLACK * own.work());
    // A route that would get no second turn before a known one gets the most at once.
    let limit = if GROWTH * usual < known { usual } else { known };
    let limit = limit.min(others(|it| matches!(it, Estimate::Likely(_))));
    let limit = (!matches!(own, Estimate::Known(_)) && limit.is_finite()).then_some(limit);
    Some(Attempt { route, work: worth(own), limit })
}
