//! The envelope of values: a sum for each length.

use super::envelope::{Envelope, Half, length_of};
use super::hints::HintWriter;
use crate::curve::table::Table;
use crate::error::Result;
use crate::search::Job;
use crate::search::sums::{Raiser, SignedSums};
use crate::sequence::Input;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use std::ops::Range;

pub(super) struct ValueEnvelope<'a, 'b> {
    /// All stretches, by packed positions. The least sums are the greatest of the negated values.
    series: SignedSums<'a>,
    /// The greatest at each length from 1 on.
    best: Buffer<'b, i64>,
    raiser: Raiser<'b>,
    hints: HintWriter<'b>,
}

impl<'a, 'b> ValueEnvelope<'a, 'b> {
    /// `first` is the start of the longest stretch.
    pub fn new(
        input: &'a Input,
        sign: i64,
        (first, longest): (u64, u64),
        job: Job<'b>,
    ) -> Result<Self> {
        let (best, hints) = (job.budget.zeroed(longest)?, HintWriter::new(first, job.budget)?);
        let series = SignedSums { sums: input.sums(), sign, steps: input.steps().times(sign) };
        Ok(Self { series, best, raiser: Raiser::new(job.budget), hints })
    }
}

impl<'b> Envelope<'b> for ValueEnvelope<'_, 'b> {
    fn work(&self, stretch: &Range<u64>) -> u64 {
        100 + 50 * length_of(stretch)
    }

    fn add(&mut self, stretch: Range<u64>, job: Job<'b>, progress: &mut Progress) -> Result<()> {
        let sums = &self.series.sums[stretch.start as usize..=stretch.end as usize];
        let longest = self.best.len().min(sums.len() - 1);
        let hint = |lengths, start| self.hints.set(lengths, stretch.start + start);
        self.raiser.raise(
            SignedSums { sums, ..self.series },
            &mut self.best[..longest],
            job,
            progress,
            hint,
        )?;
        self.hints.rewind()
    }

    fn finish(mut self, job: Job<'b>, _: &mut Progress) -> Result<Half> {
        if self.series.sign < 0 {
            self.best.iter_mut().for_each(|sum| *sum = -*sum);
        }
        let hints = self.hints.finish(self.best.len() as u64, job)?;
        Ok((Table::Sums(self.best.keep()), hints))
    }
}
