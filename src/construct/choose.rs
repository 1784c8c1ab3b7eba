//! Which algorithm is fastest for an input.
//!
//! The costs are nanoseconds on one core, fitted to the crossover and short sections of
//! `make bench`. They ignore the CPU at hand and the threads, so that the index does too.

use super::settings::Algorithm;
use crate::error::Result;
use crate::index::Counts;
use crate::search::gcd;
use crate::sequence::Sequence;
use crate::work::progress::Progress;

/// The longest string that falls back on the paper's loop, which takes up to 8 bytes a symbol.
const LONGEST_FALLBACK: u64 = 1 << 27;

/// What the sparse search takes for each run of a clock, generously.
const CLOCK_RUN: u128 = 4000;

pub(super) struct Choice {
    pub algorithm: Algorithm,
    /// For the dense search, the work after which the sparse one is the better bet: the string may
    /// be a clock whose period is no whole number of symbols.
    pub clock_limit: Option<u64>,
    /// The work after which pruning has plainly failed, and the paper's loop is the better bet.
    pub work_limit: u64,
}

pub(super) fn fastest(sequence: &Sequence, progress: &mut Progress) -> Result<Choice> {
    let (length, total) = (sequence.length(), Counts::in_sequence(sequence));
    let runs = u128::from(sequence.run_count(true));
    let paper = 200 + 3 * u128::from(length) + runs * runs * 9 / 8;
    let dense = 3800 + 7 * u128::from(length);
    let sparse = |events: u64| {
        let as_runs = runs * u128::from(400 + 30 * (runs + 1).ilog2());
        1200 + as_runs.min(100 * runs + 110 * u128::from(events))
    };

    let mut events = total.zeros.min(total.ones);
    if sparse(runs as u64) < dense.min(paper) && dense.min(paper) < sparse(events) && runs > 256 {
        // Runs of one length would tip the balance, and only a pass over them can tell.
        events = fewest_events(sequence, progress)?;
    }
    let (algorithm, cost) = match sparse(events) {
        cost if cost < dense => (Algorithm::Sparse, cost),
        _ => (Algorithm::Dense, dense),
    };
    if paper <= cost {
        return Ok(Choice {
            algorithm: Algorithm::RunPairs,
            clock_limit: None,
            work_limit: u64::MAX,
        });
    }
    let work_limit =
        if length <= LONGEST_FALLBACK { (paper / 8).max(4 * cost) as u64 } else { u64::MAX };
    let clock_limit = u64::try_from((CLOCK_RUN * runs).max(4 * cost)).ok();
    let clock_limit = clock_limit.filter(|&it| algorithm == Algorithm::Dense && paper > it.into());
    Ok(Choice { algorithm, clock_limit, work_limit })
}

/// About how many events the sparse search would cut the runs of one bit into.
fn fewest_events(sequence: &Sequence, progress: &mut Progress) -> Result<u64> {
    let (mut sizes, mut previous) = ([0; 2], None);
    sequence.for_each_run(true, progress, |run| {
        if let Some(end) = previous.replace(run.end).filter(|_| run.end < sequence.length()) {
            sizes = [gcd(sizes[0], run.start - end), gcd(sizes[1], run.end - run.start)];
        }
        Ok(())
    })?;
    let Counts { zeros, ones } = Counts::in_sequence(sequence);
    Ok((zeros / sizes[0].max(1)).min(ones / sizes[1].max(1)))
}
