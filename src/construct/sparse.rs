//! From a string to the two staircases of the sparse layout.

use super::corners::{self, CornerRequest};
use crate::error::Result;
use crate::index::Counts;
use crate::index::sparse::{Sparse, Staircase};
use crate::search::{Job, Wanted};
use crate::sequence::Sequence;
use crate::strategy::Route;
use crate::strategy::convert::RunArrays;
use crate::work::progress::Progress;

#[inline(never)]
pub(super) fn sparse(
    route: Route,
    sequence: &Sequence,
    job: Job,
    progress: &mut Progress,
) -> Result<Sparse> {
    let arrays = RunArrays::of(sequence, job.budget, progress)?;
    let requests = [false, true].map(|bit| CornerRequest { bit, wanted: Wanted::ALL });
    let stairs = corners::of_both(route, arrays.both(), requests, job, progress)?
        .map(|found| Staircase { corners: found.corners.keep(), starts: found.starts.keep() });
    drop(arrays);
    let text = job.witnesses.then(|| sequence.run_list(job.budget, progress)).transpose()?;
    Ok(Sparse { total: Counts::in_sequence(sequence), stairs, text })
}
