//! Two ways to build a curve, of which either may be quadratic where the other is not.
//!
//! They take turns under growing limits on work, so the build costs a few times the cheaper one.
//! Work is counted, not timed, so the same way wins on every machine.

use crate::error::{Cause, Error, Result};
use crate::search::Job;
use crate::search::tuning::TURN_GROWTH;
use crate::work::limit::{WorkLimit, within_limit};
use crate::work::progress::Progress;

/// Builds both sides, each with its own job.
type Way<'w, T> = &'w dyn Fn([Job; 2], &mut Progress) -> Result<T>;

/// `limit` is the work that each side of the `usual` way may take in its first turn.
pub(super) fn in_turns<T>(
    [usual, other]: [Way<T>; 2],
    mut limit: u64,
    job: Job,
    progress: &mut Progress,
) -> Result<T> {
    let mut turn = |way: Way<T>, limit| {
        // A turn that fails may leave bytes counted that it no longer holds.
        let budget = &job.budget.copy();
        // With one limit for both sides, the order of their threads could decide the outcome.
        let limits = [limit; 2].map(WorkLimit::new);
        progress.begin_again();
        let jobs = limits.each_ref().map(|work_limit| Job { budget, work_limit, ..job });
        within_limit(way(jobs, progress))
    };
    loop {
        if let Some(done) = turn(usual, limit)? {
            return Ok(done);
        }
        limit = limit.max(1).saturating_mul(TURN_GROWTH);
        match turn(other, limit) {
            Ok(Some(done)) => return Ok(done),
            Ok(None) => {}
            Err(Error(Cause::OverLimit { .. })) => limit = u64::MAX,
            Err(error) => return Err(error),
        }
    }
}
