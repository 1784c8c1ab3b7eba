//! From an input and the lengths that are asked for to a curve.

use crate::construct::{self, Algorithm, Settings};
use crate::curve::{Curve, Lengths, Scans};
use crate::error::{Cause, Error, Result};
use crate::sequence::{Input, Kind};
use crate::work::memory::{MemoryBudget, bytes_of};
use crate::work::progress::Progress;

/// Fails if the settings cannot build a curve of this kind of input.
pub(crate) fn check(kind: Option<Kind>, settings: &Settings) -> Result<()> {
    match (kind, settings.algorithm) {
        (_, Algorithm::Auto) => Ok(()),
        (Some(kind @ (Kind::Values | Kind::Events)), _) => {
            Err(Cause::OnlyAuto { held: kind.name() }.into())
        }
        (_, Algorithm::RunPairsCompact) if settings.witnesses => {
            Err(Cause::CompactWitnesses.into())
        }
        _ => Ok(()),
    }
}

pub(crate) fn curve(
    input: &Input,
    lengths: Lengths,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Curve> {
    check(input.kind(), settings)?;
    if let Some(lengths) = lengths.chosen.and_then(|_| lengths.known(input.stretches().longest())) {
        let Settings { witnesses, threads, level, .. } = *settings;
        return Scans { input, lengths, witnesses, threads, level }.build(budget, progress);
    }
    with_plain_values(input, lengths, settings, budget, progress, |input, progress| {
        construct::curve::build(input, lengths.limit, settings, budget, progress)
    })
}

/// Calls `search` with the input, in which runs of values are expanded to a sum for each position.
pub(crate) fn with_plain_values<T>(
    input: &Input,
    lengths: Lengths,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
    search: impl FnOnce(&Input, &mut Progress) -> Result<T>,
) -> Result<T> {
    if input.value_runs().is_empty() {
        return search(input, progress);
    }
    // The prefix sums, their copy in a curve with witnesses, and the two tables.
    let (length, longest) = (input.packed_length(), lengths.longest(input.stretches().longest()));
    let sums = (length << u64::from(settings.witnesses)).saturating_add(2 * longest);
    let searched = budget
        .check_room(bytes_of::<i64>(sums))
        .and_then(|()| search(&input.expanded(budget, progress)?, progress));
    searched.map_err(Error::of_expanded_runs)
}
