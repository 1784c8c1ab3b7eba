//! The envelope of values: a sum for each length.

use super::envelope::{Envelope, Half, length_of};
use super::hints::HintWriter;
use crate::curve::table::Table;
use crate::error::Result;
use crate::search::Job;
use crate::search::sums::Raiser;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use std::ops::Range;

pub(super) struct ValueEnvelope<'a, 'b> {
    /// The sum of the values before each packed position.
    sums: &'a [i64],
    /// -1 for the least sums, which are the greatest of the negated values.
    sign: i64,
    /// The greatest at each length from 1 on.
    best: Buffer<'b, i64>,
    raiser: Raiser<'b>,
    hints: HintWriter<'b>,
}

impl<'a, 'b> ValueEnvelope<'a, 'b> {
    /// `first` is the start of the longest stretch.
    pub fn new(
        sums: &'a [i64],
        sign: i64,
        (first, longest): (u64, u64),
        job: Job<'b>,
    ) -> Result<Self> {
        let (best, hints) = (job.budget.zeroed(longest)?, HintWriter::new(first, job.budget)?);
        Ok(Self { sums, sign, best, raiser: Raiser::new(job.budget), hints })
    }
}

impl<'b> Envelope<'b> for ValueEnvelope<'_, 'b> {
    fn work(&self, stretch: &Range<u64>) -> u64 {
        100 + 50 * length_of(stretch)
    }

    fn add(&mut self, stretch: Range<u64>, job: Job<'b>, progress: &mut Progress) -> Result<()> {
        let sums = &self.sums[stretch.start as usize..=stretch.end as usize];
        let longest = self.best.len().min(sums.len() - 1);
        let hint = |length, start| self.hints.set(length..length + 1, stretch.start + start);
        self.raiser.raise((sums, self.sign), &mut self.best[..longest], job, progress, hint)?;
        self.hints.rewind()
    }

    fn finish(mut self, job: Job<'b>, _: &mut Progress) -> Result<Half> {
        self.best.iter_mut().for_each(|sum| *sum *= self.sign);
        let hints = self.hints.finish(self.best.len() as u64, job)?;
        Ok((Table::Sums(self.best.keep()), hints))
    }
}
