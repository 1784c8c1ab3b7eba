//! What a search on prefix sums finds.

use super::job::Job;
use crate::error::Result;
use crate::work::memory::Buffer;

/// One side of the curve of some prefix sums: the greatest sums of the values, or of the negated
/// values. Where there are two sides, that of the negated values comes first.
pub(crate) struct BestSums<'b> {
    /// The greatest sum at each length from 1 on.
    pub sums: Buffer<'b, i64>,
    /// For each length, a start that is fewer than [`Self::NEAR`] before that of such a window.
    /// Empty without witnesses.
    pub starts: Buffer<'b, u64>,
}

impl<'b> BestSums<'b> {
    pub const NEAR: usize = 64;

    /// Zeros for the lengths up to `longest`.
    pub fn new(longest: usize, job: Job<'b>) -> Result<Self> {
        let starts = job.budget.zeroed(if job.witnesses { longest as u64 } else { 0 })?;
        Ok(Self { sums: job.budget.zeroed(longest as u64)?, starts })
    }

    /// Sets the sum at a length, and its start if starts are kept.
    #[inline]
    pub fn set(&mut self, length: usize, sum: i64, start: u64) {
        self.sums[length - 1] = sum;
        if let Some(slot) = self.starts.get_mut(length - 1) {
            *slot = start;
        }
    }
}
