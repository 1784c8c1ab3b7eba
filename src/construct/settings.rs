//! What a user can choose about a build.

use crate::search::{Job, Tuning};
use crate::work::limit::WorkLimit;
use crate::work::memory::MemoryBudget;
use fearless_simd::Level;

/// How an index is built. Every algorithm gives the same counts; ρ is the number of runs of 1s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the input, judged from its length and the number and lengths of its runs.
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

impl Settings {
    /// The job of a whole build.
    pub fn job<'b>(&'b self, budget: &'b MemoryBudget, work_limit: &'b WorkLimit) -> Job<'b> {
        let Self { witnesses, threads, level, ref tuning, .. } = *self;
        Job { witnesses, threads, level, tuning, budget, work_limit, share: 1.0 }
    }
}
