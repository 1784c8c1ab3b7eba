//! Which algorithm is fastest for an input.

use super::{Algorithm, Job};

pub(super) fn fastest(job: Job) -> Algorithm {
    let (length, runs) = (job.sequence.length(), job.sequence.run_count(true));
    if length / 256 > runs { Algorithm::Sparse } else { Algorithm::Dense }
}
