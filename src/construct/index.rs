//! From a string to its index, by the algorithm that was asked for.

use super::choose::{self, Choice};
use super::settings::{Algorithm, Settings};
use super::{dense, paper, sparse};
use crate::error::{Cause, Error, Result};
use crate::index::{Counts, Index, Tables};
use crate::search::Job;
use crate::sequence::Sequence;
use crate::work::limit::WorkLimit;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;

pub(crate) fn build(
    sequence: &Sequence,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Index> {
    let work_limit = WorkLimit::new(u64::MAX);
    let tables = run(settings.algorithm, sequence, settings.job(budget, &work_limit), progress)?;
    Ok(Index { total: Counts::in_sequence(sequence), tables })
}

fn run(
    algorithm: Algorithm,
    sequence: &Sequence,
    job: Job,
    progress: &mut Progress,
) -> Result<Tables> {
    match algorithm {
        Algorithm::Auto => run_fastest(sequence, job, progress),
        Algorithm::RunPairs => paper::run_pairs(sequence, job, progress).map(Tables::Dense),
        Algorithm::RunPairsCompact if job.witnesses => Err(Cause::CompactWitnesses.into()),
        Algorithm::RunPairsCompact => paper::compact(sequence, job, progress).map(Tables::Dense),
        Algorithm::Dense => dense::dense(sequence, job, progress).map(Tables::Dense),
        Algorithm::Sparse => sparse::sparse(sequence, job, progress).map(Tables::Sparse),
    }
}

fn run_fastest(sequence: &Sequence, job: Job, progress: &mut Progress) -> Result<Tables> {
    let Choice { algorithm, work_limit } = choose::fastest(sequence, progress)?;
    // A try that fails may leave bytes counted that it no longer holds.
    let attempt = |algorithm, work_limit, progress: &mut Progress| {
        let (budget, work_limit) = (&job.budget.copy(), &WorkLimit::new(work_limit));
        progress.begin_again();
        run(algorithm, sequence, Job { budget, work_limit, ..job }, progress)
    };
    match attempt(algorithm, work_limit, progress) {
        Err(Error(Cause::OverWorkLimit)) => {
            match attempt(Algorithm::RunPairs, u64::MAX, progress) {
                Err(Error(Cause::OverLimit { .. })) => attempt(algorithm, u64::MAX, progress),
                done => done,
            }
        }
        done => done,
    }
}
