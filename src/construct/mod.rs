//! From a sequence to its index.

mod band;
mod choose;
mod paper;
#[cfg(test)]
mod tests;
mod writer;

use crate::error::{Cause, Error, Result};
use crate::index::{Counts, Index, Tables};
use crate::sequence::Sequence;
use crate::work::limit::WorkLimit;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;
pub(crate) use band::Tuning;
use choose::Choice;
use fearless_simd::Level;

/// How an index is built. Every algorithm gives the same counts; ρ is the number of runs of 1s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the input, judged from its length and runs.
    #[default]
    Auto,
    /// The paper's Algorithm 1, or 2 with witnesses: O(n + ρ²) time and O(n) words.
    RunPairs,
    /// The paper's Section 5: O(n + ρ²) time and O(n) bits. It keeps no witnesses.
    RunPairsCompact,
    /// The band search on bit vectors. Its cost follows the length.
    Dense,
    /// The band search on corners. Its cost follows the runs, whatever the length.
    Sparse,
}

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub algorithm: Algorithm,
    pub witnesses: bool,
    pub threads: usize,
    pub level: Level,
    pub tuning: Tuning,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            witnesses: false,
            threads: 1,
            level: crate::system::cpu::level(),
            tuning: Tuning::default(),
        }
    }
}

/// What every part of one build shares.
#[derive(Clone, Copy)]
struct Job<'a> {
    sequence: &'a Sequence,
    settings: &'a Settings,
    budget: &'a MemoryBudget,
    work_limit: &'a WorkLimit,
}

impl Job<'_> {
    fn total(self) -> Counts {
        let ones = self.sequence.ones();
        Counts { zeros: self.sequence.length() - ones, ones }
    }
}

pub(crate) fn build(
    sequence: &Sequence,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Index> {
    let job = Job { sequence, settings, budget, work_limit: &WorkLimit::new(u64::MAX) };
    let tables = run(settings.algorithm, job, progress)?;
    Ok(Index { total: job.total(), tables })
}

fn run(algorithm: Algorithm, job: Job, progress: &mut Progress) -> Result<Tables> {
    match algorithm {
        Algorithm::Auto => run_fastest(job, progress),
        Algorithm::RunPairs => paper::run_pairs(job, progress).map(Tables::Dense),
        Algorithm::RunPairsCompact if job.settings.witnesses => Err(Cause::CompactWitnesses.into()),
        Algorithm::RunPairsCompact => paper::compact(job, progress).map(Tables::Dense),
        Algorithm::Dense => band::dense(job, progress).map(Tables::Dense),
        Algorithm::Sparse => band::sparse(job, progress).map(Tables::Sparse),
    }
}

fn run_fastest(job: Job, progress: &mut Progress) -> Result<Tables> {
    let Choice { algorithm, work_limit } = choose::fastest(job, progress)?;
    // A try that fails may leave bytes counted that it no longer holds.
    let attempt = |algorithm, work_limit, progress: &mut Progress| {
        let (budget, work_limit) = (&job.budget.copy(), &WorkLimit::new(work_limit));
        progress.begin_again();
        run(algorithm, Job { budget, work_limit, ..job }, progress)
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
