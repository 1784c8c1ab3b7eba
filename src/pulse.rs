//! Progress and cancelling, as long loops see them.

use crate::error::{Cause, Result};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Units of work between two polls. A unit is about a nanosecond.
const WORK_PER_POLL: u64 = 1 << 19;

/// Every long loop beats its thread's pulse, which now and then polls whoever may stop it.
pub(crate) struct Pulse<'a> {
    poll: Option<&'a mut dyn FnMut(f64) -> Result<()>>,
    /// The units so far, and at the last poll.
    work: u64,
    polled: u64,
    /// The fraction that earlier tries took.
    lost: f64,
    /// The fraction of the whole done before this stage, and this stage's share.
    stage: (f64, f64),
    /// How much of this stage is done.
    part: f64,
}

impl<'a> Pulse<'a> {
    /// A pulse that tells `poll` the fraction done, and stops the work if it fails.
    pub fn new(poll: &'a mut dyn FnMut(f64) -> Result<()>) -> Self {
        Self { poll: Some(poll), ..Self::unwatched() }
    }

    /// A pulse for work that nobody can stop.
    pub fn unwatched() -> Self {
        Self { poll: None, work: 0, polled: 0, lost: 0.0, stage: (0.0, 0.0), part: 0.0 }
    }

    /// Counts `work` more units.
    #[inline]
    pub fn beat(&mut self, work: u64) -> Result<()> {
        self.work += work;
        if self.work - self.polled < WORK_PER_POLL { Ok(()) } else { self.poll() }
    }

    /// Polls now.
    #[cold]
    pub fn poll(&mut self) -> Result<()> {
        self.polled = self.work;
        let fraction = self.fraction();
        self.poll.as_mut().map_or(Ok(()), |poll| poll(fraction))
    }

    fn fraction(&self) -> f64 {
        self.lost + (1.0 - self.lost) * (self.stage.0 + self.stage.1 * self.part)
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// Begins the whole anew, within the fraction that is left.
    pub fn begin_again(&mut self) {
        (self.lost, self.stage) = (self.fraction(), (0.0, 0.0));
    }

    /// Ends one stage and begins the next, which is `share` of the whole.
    pub fn begin(&mut self, share: f64) {
        self.stage = (self.stage.0 + self.stage.1, share);
        self.part = 0.0;
    }

    /// Notes that `part` of this stage is done.
    pub fn reach(&mut self, part: f64) {
        self.part = part;
    }
}

/// The units of work that the tasks of a search may take together.
///
/// A search fails if and only if its total would be more, so threads do not change the outcome.
pub(crate) struct Allowance {
    limit: u64,
    spent: AtomicU64,
}

impl Allowance {
    pub fn new(limit: u64) -> Self {
        Self { limit, spent: AtomicU64::new(0) }
    }

    /// Fails if the work of a task that is under way is too much already.
    #[inline]
    pub fn expect(&self, work: u64) -> Result<()> {
        self.within(self.spent.load(Relaxed) + work)
    }

    /// Counts the work of a finished task.
    pub fn spend(&self, work: u64) -> Result<()> {
        self.within(self.spent.fetch_add(work, Relaxed) + work)
    }

    #[inline]
    fn within(&self, total: u64) -> Result<()> {
        if total <= self.limit { Ok(()) } else { Err(Cause::Overdrawn.into()) }
    }
}
