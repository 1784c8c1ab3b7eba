//! Progress and cancelling, as long loops see them.

use crate::error::Result;

/// Units of work between two polls. A unit is about a nanosecond.
const WORK_PER_POLL: u64 = 1 << 19;

/// Every long loop beats its thread's pulse, which now and then polls whoever may stop it.
pub(crate) struct Pulse<'a> {
    poll: Option<&'a mut dyn FnMut(f64) -> Result<()>>,
    work: u64,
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
        Self { poll: None, work: 0, stage: (0.0, 0.0), part: 0.0 }
    }

    /// Counts `work` more units.
    #[inline]
    pub fn beat(&mut self, work: u64) -> Result<()> {
        self.work += work;
        if self.work < WORK_PER_POLL { Ok(()) } else { self.poll() }
    }

    /// Polls now.
    #[cold]
    pub fn poll(&mut self) -> Result<()> {
        self.work = 0;
        let fraction = self.stage.0 + self.stage.1 * self.part;
        self.poll.as_mut().map_or(Ok(()), |poll| poll(fraction))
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
