//! A limit on the work of a search, after which another algorithm is the better bet.

use crate::error::{Cause, Result};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The units of work that the tasks of a search may take together.
///
/// A search fails if and only if its total would be more, so threads do not change the outcome.
pub(crate) struct WorkLimit {
    limit: u64,
    spent: AtomicU64,
}

impl WorkLimit {
    pub fn new(limit: u64) -> Self {
        Self { limit, spent: AtomicU64::new(0) }
    }

    /// Fails if the work of a task that is under way is too much already.
    #[inline]
    pub fn check(&self, work: u64) -> Result<()> {
        self.within(self.spent.load(Relaxed) + work)
    }

    /// Counts the work of a finished task.
    pub fn spend(&self, work: u64) -> Result<()> {
        self.within(self.spent.fetch_add(work, Relaxed) + work)
    }

    #[inline]
    fn within(&self, total: u64) -> Result<()> {
        if total <= self.limit { Ok(()) } else { Err(Cause::OverWorkLimit.into()) }
    }
}
