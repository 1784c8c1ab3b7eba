//! Runs of equal values on their way to the library, for `values` and for events with amounts
//! below 0.

use crate::report::Result;
use jumbled::Builder;

/// A question that needs every length needs a sum for each step, even where a few rows stand for
/// all of them. Past so many steps, which take gigabytes, it is refused at once. The longest human
/// chromosome stays below.
pub const MOST_STORED_STEPS: u64 = 300_000_000;

/// So many runs are appended in one call.
const BATCH: usize = 4096;

pub struct Runs<'a> {
    builder: &'a mut Builder,
    waiting: Vec<(i64, u64)>,
}

impl<'a> Runs<'a> {
    pub fn new(builder: &'a mut Builder) -> Self {
        Self { builder, waiting: Vec::new() }
    }

    /// Adds a value so many times. `MISSING` is a gap.
    #[inline]
    pub fn push(&mut self, value: i64, count: u64) -> Result<()> {
        if count > 0 {
            self.waiting.push((value, count));
        }
        if self.waiting.len() == BATCH { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<()> {
        Ok(self.builder.append_value_runs(self.waiting.drain(..))?)
    }
}
