//! From a sequence to its index.

mod band;
mod choose;
mod draft;
mod paper;
#[cfg(test)]
mod tests;
mod workers;

use crate::error::{Cause, Error, Result};
use crate::index::{Counts, Index, Tables};
use crate::memory::Budget;
use crate::pulse::{Allowance, Pulse};
use crate::sequence::Sequence;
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
            level: crate::cpu::level(),
            tuning: Tuning::default(),
        }
    }
}

/// What every part of one build shares.
#[derive(Clone, Copy)]
struct Job<'a> {
    sequence: &'a Sequence,
    settings: &'a Settings,
    budget: &'a Budget,
    allowance: &'a Allowance,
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
    budget: &Budget,
    pulse: &mut Pulse,
) -> Result<Index> {
    let job = Job { sequence, settings, budget, allowance: &Allowance::new(u64::MAX) };
    let tables = run(settings.algorithm, job, pulse)?;
    Ok(Index { total: job.total(), tables })
}

fn run(algorithm: Algorithm, job: Job, pulse: &mut Pulse) -> Result<Tables> {
    match algorithm {
        Algorithm::Auto => run_fastest(job, pulse),
        Algorithm::RunPairs => paper::run_pairs(job, pulse).map(Tables::Dense),
        Algorithm::RunPairsCompact if job.settings.witnesses => Err(Cause::CompactWitnesses.into()),
        Algorithm::RunPairsCompact => paper::compact(job, pulse).map(Tables::Dense),
        Algorithm::Dense => band::dense(job, pulse).map(Tables::Dense),
        Algorithm::Sparse => band::sparse(job, pulse).map(Tables::Sparse),
    }
}

fn run_fastest(job: Job, pulse: &mut Pulse) -> Result<Tables> {
    let Choice { algorithm, allowance } = choose::fastest(job, pulse)?;
    // A try that fails may leave bytes counted that it no longer holds.
    let attempt = |algorithm, allowance, pulse: &mut Pulse| {
        let (budget, allowance) = (&job.budget.copy(), &Allowance::new(allowance));
        pulse.begin_again();
        run(algorithm, Job { budget, allowance, ..job }, pulse)
    };
    match attempt(algorithm, allowance, pulse) {
        Err(Error(Cause::Overdrawn)) => match attempt(Algorithm::RunPairs, u64::MAX, pulse) {
            Err(Error(Cause::OverLimit { .. })) => attempt(algorithm, u64::MAX, pulse),
            done => done,
        },
        done => done,
    }
}
