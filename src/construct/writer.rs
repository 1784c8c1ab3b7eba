//! A dense index in the making, which the paper's algorithms and the band search fill alike.

use crate::error::{Cause, Result};
use crate::index::dense::{BestStarts, Dense, LONGEST_DENSE, Witnesses};
use crate::search::Job;
use crate::sequence::bits::low_bits;
use crate::sequence::{Ranked, Sequence};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

pub(super) struct DenseWriter<'a> {
    sequence: &'a Sequence,
    job: Job<'a>,
    /// The words of [`Dense::steps`]. Bits past the length may hold anything.
    pub steps: Buffer<'a, [u64; 2]>,
    pub starts: [Option<BestStarts>; 2],
}

impl<'a> DenseWriter<'a> {
    /// The bytes that the finished index is sure to take.
    fn memory(length: u64, job: Job) -> u64 {
        let vectors = if job.witnesses { 5 } else { 2 };
        Ranked::<1>::memory_for(length).saturating_mul(vectors)
    }

    /// Fails at once unless the index fits, and its steps beside `workspace` bytes.
    pub fn new(sequence: &'a Sequence, job: Job<'a>, workspace: u64) -> Result<Self> {
        let length = sequence.length();
        job.budget
            .check_room(Self::memory(length, job).max(workspace.saturating_add(length / 4)))?;
        if length > LONGEST_DENSE {
            return Err(Cause::TooLongForDense { length }.into());
        }
        let steps = job.budget.zeroed(Ranked::<2>::words_for(length))?;
        Ok(Self { sequence, job, steps, starts: [None, None] })
    }

    /// Sets the steps for `bit` from the most copies of it at lengths 1, 2 and so on.
    pub fn set_table(
        &mut self,
        bit: bool,
        mut table: impl Iterator<Item = u64>,
        progress: &mut Progress,
    ) -> Result<()> {
        let mut previous = 0;
        for word in self.steps.iter_mut() {
            let steps = table.by_ref().take(64).enumerate();
            word[usize::from(bit)] = steps.fold(0, |word, (at, most)| {
                word | (most - std::mem::replace(&mut previous, most)) << at
            });
            progress.add_work(128)?;
        }
        Ok(())
    }

    /// Sets the witnesses for `bit` from the starts of best windows at lengths 1, 2 and so on.
    pub fn set_starts(
        &mut self,
        bit: bool,
        starts: impl Iterator<Item = u64>,
        progress: &mut Progress,
    ) -> Result<()> {
        let budget = self.job.budget;
        let mut changes = budget.zeroed::<[u64; 1]>(self.steps.len() as u64)?;
        let mut blocks = budget.empty();
        for (at, block) in starts.map(|start| (start / 64) as u32).enumerate() {
            if blocks.last() != Some(&block) {
                changes[at / 64][0] |= 1 << (at % 64);
                blocks.push(block)?;
            }
            progress.add_work(2)?;
        }
        let changes = Ranked::new(changes.keep(), budget, progress)?;
        self.starts[usize::from(bit)] = Some(BestStarts { changes, blocks: blocks.keep() });
        Ok(())
    }

    pub fn finish(mut self, progress: &mut Progress) -> Result<Dense> {
        let (sequence, Job { level, budget, .. }) = (self.sequence, self.job);
        let (length, words) = (sequence.length(), self.steps.len());
        self.steps[words - 1] = self.steps[words - 1].map(|word| word & low_bits(length % 64));
        let witnesses = if let [Some(zeros), Some(ones)] = self.starts {
            let mut text = budget.buffer(words as u64)?;
            for word in sequence.words(true).take(words) {
                text.push([word])?;
                progress.add_work(4)?;
            }
            let text = Ranked::new(text.keep(), budget, progress)?;
            Some(Witnesses { text, starts: [zeros, ones] })
        } else {
            None
        };
        let steps = Ranked::new(self.steps.keep(), budget, progress)?;
        Ok(Dense { length, steps, witnesses, level })
    }
}
