//! From a string to the step bits of the dense layout, by the search on bits.

use super::writer::DenseWriter;
use crate::error::Result;
use crate::index::dense::{BestStarts, Dense};
use crate::search::bits::{self, TaskSteps};
use crate::search::{Job, TaskResults, Wanted};
use crate::sequence::{Ranked, Sequence};
use crate::work::progress::Progress;

#[inline(never)]
pub(super) fn dense(sequence: &Sequence, job: Job, progress: &mut Progress) -> Result<Dense> {
    let length = sequence.length();
    let mut writer = DenseWriter::new(sequence, job, bits::workspace(length))?;
    if length == 0 {
        for bit in [false, true].into_iter().filter(|_| job.witnesses) {
            writer.set_starts(bit, std::iter::empty(), progress)?;
        }
        return writer.finish(progress);
    }

    for bit in [false, true] {
        let results =
            bits::search(sequence.words(bit), length, Wanted::ALL, job.part(0.5), progress)?;
        let (mut words, mut most) = (writer.steps.iter_mut(), 0);
        for result in results.iter() {
            // Only now is it known whether the task begins with a step.
            let mut first = result.first - std::mem::replace(&mut most, result.last);
            for (steps, word) in result.steps.iter().zip(&mut words) {
                word[usize::from(bit)] = steps | std::mem::take(&mut first);
            }
            progress.add_work(4 * result.steps.len() as u64)?;
        }
        if job.witnesses {
            writer.starts[usize::from(bit)] = Some(starts(&results, length, job, progress)?);
        }
    }
    writer.finish(progress)
}

fn starts(
    results: &TaskResults<TaskSteps>,
    length: u64,
    job: Job,
    progress: &mut Progress,
) -> Result<BestStarts> {
    let words = Ranked::<1>::words_for(length);
    let mut changes = job.budget.buffer(words)?;
    let mut blocks = job.budget.buffer(results.iter().map(|it| it.blocks.len() as u64).sum())?;
    for result in results.iter() {
        changes.extend(result.changes.iter().map(|&word| [word]))?;
        blocks.extend(result.blocks.iter().copied())?;
        progress.add_work(4 * (result.changes.len() + result.blocks.len()) as u64)?;
    }
    changes.extend((changes.len()..words as usize).map(|_| [0]))?;
    Ok(BestStarts {
        changes: Ranked::new(changes.keep(), job.budget, progress)?,
        blocks: blocks.keep(),
    })
}
