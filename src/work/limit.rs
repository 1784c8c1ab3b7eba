//! A limit on the work of a search, after which another algorithm is the better bet.

use crate::error::{Cause, Error, Result};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// How many times its even share of a paced limit one task may take. The first task has the most
/// windows: about twice the mean.
const UNEVENNESS: u64 = 2;

/// The units of work that the tasks of a search may take, together or each.
///
/// A search fails if and only if its total would be more, or that of one task, so threads do not
/// change the outcome.
pub(crate) struct WorkLimit {
    total: u64,
    spent: AtomicU64,
    /// What is shared among the tasks, and the share of each.
    paced: u64,
    per_task: AtomicU64,
}

impl WorkLimit {
    pub fn new(total: u64) -> Self {
        Self {
            total,
            spent: AtomicU64::new(0),
            paced: u64::MAX,
            per_task: AtomicU64::new(u64::MAX),
        }
    }

    /// A limit that stops a search as soon as one task is well over its share. So a hopeless search
    /// ends early, and one that is nearly done is not thrown away.
    pub fn paced(paced: u64) -> Self {
        Self { paced, ..Self::new(u64::MAX) }
    }

    /// Notes how many tasks the search has, before they begin.
    pub fn share_among(&self, tasks: usize) {
        self.per_task.store(self.paced.saturating_mul(UNEVENNESS) / tasks.max(1) as u64, Relaxed);
    }

    /// Fails if the work of a task that is under way is too much already.
    #[inline]
    pub fn check(&self, work: u64) -> Result<()> {
        self.within(self.spent.load(Relaxed), work)
    }

    /// Counts the work of a finished task.
    pub fn spend(&self, work: u64) -> Result<()> {
        self.within(self.spent.fetch_add(work, Relaxed), work)
    }

    #[inline]
    fn within(&self, spent: u64, work: u64) -> Result<()> {
        match spent.saturating_add(work) <= self.total && work <= self.per_task.load(Relaxed) {
            true => Ok(()),
            false => Err(Cause::OverWorkLimit.into()),
        }
    }
}

/// The outcome of a search, or `None` if its limit stopped it.
pub(crate) fn within_limit<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error(Cause::OverWorkLimit)) => Ok(None),
        outcome => outcome.map(Some),
    }
}
