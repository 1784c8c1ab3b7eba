//! From a string to its index, by the route that the strategy gives.

use super::settings::Settings;
use super::{dense, paper, sparse};
use crate::error::Result;
use crate::index::{Counts, Index, Tables};
use crate::sequence::Sequence;
use crate::strategy::{Given, Profile, Route};
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;

pub(crate) fn build(
    sequence: &Sequence,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Index> {
    settings.check(None)?;
    let whole = 0..sequence.length();
    let profile =
        Profile::new(Given::String(sequence), std::slice::from_ref(&whole), whole.end, None);
    let tables = settings.run(profile, budget, progress, &|route, job, progress| match route {
        Route::Paper => paper::run_pairs(sequence, job, progress).map(Tables::Dense),
        Route::Compact => paper::compact(sequence, job, progress).map(Tables::Dense),
        Route::Bits => dense::dense(sequence, job, progress).map(Tables::Dense),
        _ => sparse::sparse(route, sequence, job, progress).map(Tables::Sparse),
    })?;
    Ok(Index { total: Counts::in_sequence(sequence), tables })
}
