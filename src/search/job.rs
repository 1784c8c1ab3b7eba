//! What a caller tells a search.

use super::tuning::Tuning;
use crate::error::Result;
use crate::work::limit::{Stage, WorkLimit};
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;
use crate::work::workers;
use fearless_simd::Level;

/// What the searches of one build share.
#[derive(Clone, Copy)]
pub(crate) struct Job<'b> {
    pub witnesses: bool,
    pub threads: usize,
    pub level: Level,
    pub tuning: &'b Tuning,
    pub budget: &'b MemoryBudget,
    /// `None` lets the job run to its end.
    pub work_limit: Option<&'b WorkLimit>,
    /// The share of the whole build's progress that this job is.
    pub share: f64,
}

impl Job<'_> {
    /// The job for a step that is `share` of this one.
    pub fn part(self, share: f64) -> Self {
        Self { share: self.share * share, ..self }
    }

    /// The work that the limit leaves for this job.
    pub fn room(self) -> u64 {
        self.work_limit.map_or(u64::MAX, |limit| limit.room(self.share))
    }

    /// Does the job as tasks of about equal work, on its threads and under its limit.
    pub fn run_tasks<T: Send>(
        self,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        progress: &mut Progress,
        work: impl Fn(T, &mut Progress) -> Result<()> + Sync,
    ) -> Result<()> {
        progress.begin(self.share);
        let stage = Stage::new(self.work_limit, self.share, tasks.len(), self.budget)?;
        workers::run(self.threads, tasks.enumerate(), progress, |(number, task), progress| {
            stage.run(number, progress, |progress| work(task, progress))
        })?;
        stage.finish()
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
