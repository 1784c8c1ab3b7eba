//! From a string to its index, by the algorithm that was asked for.

use super::choose::{self, Choice};
use super::settings::{Algorithm, Settings};
use super::{dense, paper, sparse};
use crate::error::{Cause, Error, Result};
use crate::index::{Counts, Index, Tables};
use crate::search::Job;
use crate::sequence::Sequence;
use crate::work::limit::{WorkLimit, within_limit};
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;

pub(crate) fn build(
    sequence: &Sequence,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Index> {
    let work_limit = WorkLimit::new(u64::MAX);
    let job = settings.job(budget, &work_limit);
    let tables = match settings.algorithm {
        Algorithm::Auto => run_fastest(sequence, job, progress)?,
        algorithm => run(algorithm, sequence, job, progress)?,
    };
    Ok(Index { total: Counts::in_sequence(sequence), tables })
}

/// Runs any algorithm but `Auto`.
#[inline(never)]
fn run(
    algorithm: Algorithm,
    sequence: &Sequence,
    job: Job,
    progress: &mut Progress,
) -> Result<Tables> {
    match algorithm {
        Algorithm::RunPairs => paper::run_pairs(sequence, job, progress).map(Tables::Dense),
        Algorithm::RunPairsCompact if job.witnesses => Err(Cause::CompactWitnesses.into()),
        Algorithm::RunPairsCompact => paper::compact(sequence, job, progress).map(Tables::Dense),
        Algorithm::Dense | Algorithm::Auto => {
            dense::dense(sequence, job, progress).map(Tables::Dense)
        }
        Algorithm::Sparse => sparse::sparse(sequence, job, progress).map(Tables::Sparse),
    }
}

fn run_fastest(sequence: &Sequence, job: Job, progress: &mut Progress) -> Result<Tables> {
    let Choice { algorithm, clock_limit, work_limit } = choose::fastest(sequence, progress)?;
    // A try that fails may leave bytes counted that it no longer holds.
    let mut attempt = |algorithm, work_limit: WorkLimit| {
        let (budget, work_limit) = (&job.budget.copy(), &work_limit);
        progress.begin_again();
        run(algorithm, sequence, Job { budget, work_limit, ..job }, progress)
    };
    let first = clock_limit.map_or(WorkLimit::new(work_limit), WorkLimit::paced);
    if let Some(tables) = within_limit(attempt(algorithm, first))? {
        return Ok(tables);
    }

    let others = clock_limit.into_iter().flat_map(|clock_limit| {
        [(Algorithm::Sparse, work_limit.max(clock_limit)), (algorithm, work_limit)]
    });
    for (other, work_limit) in others.chain([(Algorithm::RunPairs, u64::MAX)]) {
        match attempt(other, WorkLimit::new(work_limit)) {
            Err(Error(Cause::OverWorkLimit | Cause::OverLimit { .. })) => {}
            done => return done,
        }
    }
    attempt(algorithm, WorkLimit::new(u64::MAX))
}
