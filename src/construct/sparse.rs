//! From a string to the two staircases of the sparse layout.

use crate::error::Result;
use crate::index::Counts;
use crate::index::layout::Corner;
use crate::index::sparse::{Sparse, Staircase};
use crate::search::corners::{self, Corners};
use crate::search::{Job, Runs, Wanted};
use crate::sequence::{RunList, Sequence};
use crate::work::memory::{Buffer, bytes_of};
use crate::work::progress::Progress;

#[inline(never)]
pub(super) fn sparse(sequence: &Sequence, job: Job, progress: &mut Progress) -> Result<Sparse> {
    // The runs take 16 bytes each, and any search at least as much again.
    job.budget.check_room(bytes_of::<[u64; 4]>(sequence.run_count(true).saturating_sub(2)))?;
    let (zeros, ones) = read(sequence, job, progress)?;
    let both = Runs::both(&zeros, &ones);
    let mut staircase = |bit: bool| {
        let corner = |others, count| Corner { others, count };
        let Corners { corners, starts } =
            corners::search(both, (bit, Wanted::ALL), job.part(0.5), progress, corner)?;
        Result::Ok(Staircase { corners: corners.keep(), starts: starts.keep() })
    };
    let stairs = [staircase(false)?, staircase(true)?];

    let text = job.witnesses.then(|| {
        let mut text = RunList::writer(both[1].len() as u64, job.budget)?;
        for run in 0..both[1].len() {
            text.push(zeros[run + 1] + ones[run]..zeros[run + 1] + ones[run + 1])?;
            progress.add_work(8)?;
        }
        Result::Ok(text.finish())
    });
    Ok(Sparse { total: Counts::in_sequence(sequence), stairs, text: text.transpose()? })
}

/// The two arrays of [`Runs::both`].
fn read<'b>(
    sequence: &Sequence,
    job: Job<'b>,
    progress: &mut Progress,
) -> Result<(Buffer<'b, u64>, Buffer<'b, u64>)> {
    let count = sequence.run_count(true);
    let (mut zeros, mut ones) = (job.budget.buffer(count + 2)?, job.budget.buffer(count + 1)?);
    let mut before = 0;
    zeros.push(0)?;
    sequence.for_each_run(true, progress, |run| {
        zeros.push(run.start - before)?;
        ones.push(before)?;
        before += run.end - run.start;
        Ok(())
    })?;
    zeros.push(sequence.length() - before)?;
    ones.push(before)?;
    Ok((zeros, ones))
}
