//! Progress and cancelling, as long loops see them.

use crate::error::{Cause, Result};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// Units of work between two polls. A unit is about a nanosecond.
const WORK_PER_POLL: u64 = 1 << 19;

/// The time between two calls of a user's callback.
const CALL_INTERVAL: Duration = Duration::from_millis(45);

/// A user's function that hears the fraction done and may stop the work, if there is one.
pub(crate) type Callback<'a> = Option<&'a mut dyn FnMut(f64) -> ControlFlow<()>>;

/// Runs `work`, and tells `callback` how far it is: 0 first, 1 last, and on the way.
///
/// A call on the way is due by the clock, and also at the 1st, 2nd, 4th, 8th... poll. So a user
/// hears early that the work has begun, and enough work brings such calls on a machine of any speed.
pub(crate) fn watch<T>(
    callback: Callback,
    work: impl FnOnce(&mut Progress) -> Result<T>,
) -> Result<T> {
    let Some(callback) = callback else { return work(&mut Progress::unwatched()) };
    let mut report = |fraction| Ok(callback(fraction).continue_value().ok_or(Cause::Cancelled)?);
    report(0.0)?;
    let (mut shown, mut polls, mut when) = (0.0_f64, 0_u64, None::<Instant>);
    let mut poll = |fraction: f64| {
        polls += 1;
        if polls.is_power_of_two() || when.is_some_and(|when| when.elapsed() >= CALL_INTERVAL) {
            // Unlike `clamp`, this passes over the 0 / 0 of a stage with no work. Only the last call
            // says 1.
            shown = shown.max(fraction).min(1.0_f64.next_down());
            report(shown)?;
            when = Some(Instant::now());
        }
        Ok(())
    };
    let done = work(&mut Progress::new(&mut poll))?;
    report(1.0).map(|()| done)
}

/// One thread's count of work. Every long loop adds to it, and now and then it polls whoever may
/// stop the work.
pub(crate) struct Progress<'a> {
    poll: Option<&'a mut dyn FnMut(f64) -> Result<()>>,
    /// The units so far, the most before the next poll, and the most that are allowed.
    work: u64,
    until_poll: u64,
    allowed: u64,
    /// The fraction that earlier tries took, and the greatest that a poll was told.
    lost: f64,
    told: f64,
    /// The fraction of the whole done before this stage, and this stage's share.
    stage: (f64, f64),
    /// How much of this stage is done.
    part: f64,
}

impl<'a> Progress<'a> {
    /// Tells `poll` the fraction done, and stops the work if it fails.
    pub fn new(poll: &'a mut dyn FnMut(f64) -> Result<()>) -> Self {
        Self { poll: Some(poll), ..Self::unwatched() }
    }

    /// For work that nobody can stop.
    pub fn unwatched() -> Self {
        Self {
            poll: None,
            work: 0,
            until_poll: WORK_PER_POLL - 1,
            allowed: u64::MAX,
            lost: 0.0,
            told: 0.0,
            stage: (0.0, 0.0),
            part: 0.0,
        }
    }

    /// Counts `work` more units.
    #[inline]
    pub fn add_work(&mut self, work: u64) -> Result<()> {
        self.work += work;
        if self.work <= self.until_poll.min(self.allowed) { Ok(()) } else { self.poll() }
    }

    /// Polls now.
    #[cold]
    pub fn poll(&mut self) -> Result<()> {
        if self.work > self.allowed {
            return Err(Cause::OverWorkLimit.into());
        }
        self.until_poll = self.work + WORK_PER_POLL - 1;
        self.told = self.told.max(self.fraction());
        self.poll.as_mut().map_or(Ok(()), |poll| poll(self.told))
    }

    fn fraction(&self) -> f64 {
        self.lost + (1.0 - self.lost) * (self.stage.0 + self.stage.1 * self.part)
    }

    /// Runs `body`, stops it once it has counted more than `most` units, and returns its count.
    /// Calls may nest, and the work of an inner one counts for the outer ones too.
    pub fn allowing(
        &mut self,
        most: u64,
        body: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<u64> {
        let (before, outer) = (self.work, self.allowed);
        self.allowed = outer.min(before.saturating_add(most));
        let outcome = body(self);
        self.allowed = outer;
        outcome.map(|()| self.work - before)
    }

    /// Begins the whole anew, within the fraction that is left.
    pub fn begin_again(&mut self) {
        (self.lost, self.stage) = (self.fraction(), (0.0, 0.0));
    }

    /// Where the next stage would begin.
    pub fn mark(&self) -> f64 {
        self.stage.0 + self.stage.1
    }

    /// Ends one stage and begins the next, which is `share` of the whole.
    pub fn begin(&mut self, share: f64) {
        self.stage = (self.mark(), share);
        self.part = 0.0;
    }

    /// Notes that `part` of this stage is done.
    pub fn reach(&mut self, part: f64) {
        self.part = part;
    }
}
