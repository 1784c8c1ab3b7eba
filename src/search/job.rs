//! What a caller tells a search.

use super::tuning::Tuning;
use crate::work::limit::WorkLimit;
use crate::work::memory::MemoryBudget;
use fearless_simd::Level;

/// What the searches of one build share.
#[derive(Clone, Copy)]
pub(crate) struct Job<'b> {
    pub witnesses: bool,
    pub threads: usize,
    pub level: Level,
    pub tuning: &'b Tuning,
    pub budget: &'b MemoryBudget,
    pub work_limit: &'b WorkLimit,
    /// The share of the whole build's progress that this job is.
    pub share: f64,
}

impl Job<'_> {
    /// The job for a step that is `share` of this one.
    pub fn part(self, share: f64) -> Self {
        Self { share: self.share * share, ..self }
    }
}

/// Which windows a search must find.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a, F> {
    /// Only those up to this size on the search's axis. It may lie past the end of the input.
    pub longest: u64,
    /// Only those that beat these, which were found elsewhere. Each search says in what form.
    pub floor: &'a [F],
}

impl<F> Wanted<'_, F> {
    pub const ALL: Self = Self { longest: u64::MAX, floor: &[] };
}
