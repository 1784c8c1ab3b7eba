//! A limit on the work of a build, past which another route is the better bet.
//!
//! The limit is *paced*: a build that has done some fraction of its tasks may have used a little more
//! than that fraction of the work. So a hopeless build stops early, and cheap tasks leave their
//! allowance to later ones. Work is counted and not timed, so the outcome is the same on every machine.

use super::memory::{Buffer, MemoryBudget};
use super::progress::Progress;
use crate::error::{Cause, Error, Result};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The share of the limit by which a build may be ahead of its pace, since tasks differ.
const LEAD: f64 = 1.0 / 16.0;

/// The task to begin with, of `count` that are in order of their windows' length. The shortest windows
/// are the most and tie the most, so their work would make a build look hopeless if they came first.
pub(crate) fn first_task(count: usize) -> usize {
    count / 2
}

/// One thread at a time uses it, between the stages of a build.
pub(crate) struct WorkLimit {
    total: f64,
    /// The work of the finished stages, and the bits of the share of the build that they are.
    spent: AtomicU64,
    done: AtomicU64,
}

impl WorkLimit {
    pub fn new(total: f64) -> Self {
        Self { total, spent: AtomicU64::new(0), done: AtomicU64::new(0) }
    }

    /// The work that may still be spent by the time that `share` more of the build is done. The
    /// square lets a build that is nearly done take up to twice the limit, as beginning again on
    /// another route would cost more.
    pub fn room(&self, share: f64) -> u64 {
        let done = f64::from_bits(self.done.load(Relaxed)) + share;
        let allowed = self.total * (LEAD + done + done * done);
        (allowed as u64).saturating_sub(self.spent.load(Relaxed))
    }
}

/// Tasks of equal shares that threads take in order.
///
/// A stage fails if and only if the work of some task and all before it is over the pace. A task
/// that is under way knows only a part of that sum, so threads can delay a failure but never cause one.
pub(crate) struct Stage<'b> {
    limit: Option<&'b WorkLimit>,
    share: f64,
    /// The work of each finished task. Empty without a limit.
    work: Buffer<'b, AtomicU64>,
}

impl<'b> Stage<'b> {
    /// A stage of `tasks` tasks that is `share` of the build.
    pub fn new(
        limit: Option<&'b WorkLimit>,
        share: f64,
        tasks: usize,
        budget: &'b MemoryBudget,
    ) -> Result<Self> {
        let mut work = budget.empty();
        work.extend((0..limit.map_or(0, |_| tasks)).map(|_| AtomicU64::new(0)))?;
        Ok(Self { limit, share, work })
    }

    /// The work that a task and all before it may take together.
    fn room(&self, limit: &WorkLimit, task: usize) -> u64 {
        limit.room(self.share * (task + 1) as f64 / self.work.len() as f64)
    }

    /// Runs a task, and stops it once it is known to be over the pace.
    pub fn run(
        &self,
        task: usize,
        progress: &mut Progress,
        body: impl FnOnce(&mut Progress) -> Result<()>,
    ) -> Result<()> {
        let allowed = self.limit.map_or(u64::MAX, |limit| {
            let before = self.work[..task].iter().map(|work| work.load(Relaxed)).sum();
            self.room(limit, task).saturating_sub(before)
        });
        let work = progress.allowing(allowed, body)?;
        self.work.get(task).inspect(|slot| slot.store(work, Relaxed));
        Ok(())
    }

    /// Charges the limit with the work of all tasks.
    pub fn finish(self) -> Result<()> {
        let (Some(limit), mut spent) = (self.limit, 0) else { return Ok(()) };
        for (task, work) in self.work.iter().enumerate() {
            spent += work.load(Relaxed);
            if spent > self.room(limit, task) {
                return Err(Cause::OverWorkLimit.into());
            }
        }
        limit.spent.fetch_add(spent, Relaxed);
        let done = f64::from_bits(limit.done.load(Relaxed)) + self.share;
        limit.done.store(done.to_bits(), Relaxed);
        Ok(())
    }
}

/// The outcome of some work, or `None` if its limit stopped it.
pub(crate) fn within_limit<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error(Cause::OverWorkLimit)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether one stage with tasks of this work passes a limit of 1,600, when they run in `order`.
    fn passes(work: [u64; 4], order: [usize; 4]) -> bool {
        let (limit, budget) = (WorkLimit::new(1600.0), MemoryBudget::new(0, 0));
        let stage = Stage::new(Some(&limit), 1.0, work.len(), &budget).unwrap();
        let run = |task| stage.run(task, &mut Progress::unwatched(), |it| it.add_work(work[task]));
        within_limit(order.into_iter().try_for_each(run).and_then(|()| stage.finish()))
            .unwrap()
            .is_some()
    }

    #[test]
    fn the_pace_decides_whatever_the_order_of_the_tasks() {
        // After each task, the pace allows 600, 1,300, 2,200 and 3,300 in all.
        for order in [[0, 1, 2, 3], [3, 2, 1, 0], [1, 0, 3, 2]] {
            assert!(passes([600, 700, 900, 1100], order));
            assert!(passes([0, 0, 0, 3300], order));
            assert!(!passes([601, 0, 0, 0], order));
            assert!(!passes([600, 701, 0, 0], order));
            assert!(!passes([1, 0, 0, 3300], order));
        }
    }
}
