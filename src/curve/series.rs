//! The input that a curve keeps, by packed positions: all of it for witnesses, or a summary's ends.

use crate::error::Result;
use crate::scan::{Runs, View};
use crate::sequence::bits::word_at;
use crate::sequence::events::{Event, count_before, total_of};
use crate::sequence::{Input, Kind, Ranked, RunList, Sequence, ValueRun};
use crate::system::Array;
use crate::system::calls::shared::Shared;
use crate::work::memory::{MemoryBudget, held_by};
use crate::work::progress::Progress;
use std::ops::Range;

pub(crate) enum Series {
    /// The sum of the values before each position, and then of all.
    Values(Array<i64>),
    /// The same, which a builder may hold too.
    SharedValues(Shared<Vec<i64>>),
    Bits(Ranked<1>),
    Runs(RunList),
    Events(Array<Event>),
    ValueRuns(Array<ValueRun>),
}

impl Series {
    /// A copy of an input, in the layout that is the fastest to scan.
    pub fn of(input: &Input, budget: &MemoryBudget, progress: &mut Progress) -> Result<Self> {
        Ok(match view_in_place(input) {
            Some(View::Values(sums)) => match input.shared_sums() {
                Some(shared) => Self::SharedValues(shared.clone()),
                None => Self::Values(copy(sums, budget, progress)?),
            },
            Some(View::Runs(Runs::Events(all))) => Self::Events(copy(all, budget, progress)?),
            Some(View::Runs(Runs::Values(all))) => Self::ValueRuns(copy(all, budget, progress)?),
            _ => Self::of_symbols(&input.symbols, budget, progress)?,
        })
    }

    fn of_symbols(
        symbols: &Sequence,
        budget: &MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Self> {
        let [as_bits, as_runs] = symbol_costs(symbols);
        if as_runs < as_bits {
            return symbols.run_list(budget, progress).map(Self::Runs);
        }
        let count = Ranked::<1>::words_for(symbols.length());
        let mut words = budget.buffer(count)?;
        for word in symbols.words(true).take(count as usize) {
            words.push([word])?;
            progress.add_work(2)?;
        }
        Ok(Self::Bits(Ranked::new(words.keep(), budget, progress)?))
    }

    pub fn view(&self) -> View<'_> {
        match self {
            Self::Values(sums) => View::Values(sums),
            Self::SharedValues(sums) => View::Values(sums),
            Self::Bits(bits) => View::Bits(bits),
            Self::Runs(runs) => View::Runs(Runs::Symbols(runs)),
            Self::Events(events) => View::Runs(Runs::Events(events)),
            Self::ValueRuns(runs) => View::Runs(Runs::Values(runs)),
        }
    }

    pub fn memory(&self) -> u64 {
        match self {
            Self::Values(sums) => held_by(sums),
            Self::SharedValues(sums) => held_by(sums),
            Self::Bits(bits) => bits.memory(),
            Self::Runs(runs) => runs.memory(),
            Self::Events(events) => held_by(events),
            Self::ValueRuns(runs) => held_by(runs),
        }
    }
}

fn copy<T: Copy>(items: &[T], budget: &MemoryBudget, progress: &mut Progress) -> Result<Array<T>> {
    let mut copy = budget.buffer(items.len() as u64)?;
    for chunk in items.chunks(1 << 16) {
        copy.extend(chunk.iter().copied())?;
        progress.add_work(size_of_val(chunk) as u64 / 8)?;
    }
    Ok(copy.keep())
}

/// The cost of a scan of symbols at one length: as bits, and as runs, which take as long again to list.
fn symbol_costs(symbols: &Sequence) -> [u64; 2] {
    let runs = symbols.run_count(true).saturating_mul(2 * View::NANOSECONDS_PER_ITEM);
    [symbols.length() / View::BITS_PER_NANOSECOND, runs]
}

/// An input as the scans can read it without a copy. Symbols have no such view.
pub(crate) fn view_in_place(input: &Input) -> Option<View<'_>> {
    match (input.kind(), input.value_runs()) {
        (Some(Kind::Symbols), _) => None,
        (Some(Kind::Events), _) => Some(View::Runs(Runs::Events(input.events()))),
        (_, []) => Some(View::Values(input.sums())),
        (_, runs) => Some(View::Runs(Runs::Values(runs))),
    }
}

/// Calls `read` with a view of an input, for which symbols are copied.
pub(crate) fn with_view<T>(
    input: &Input,
    budget: &MemoryBudget,
    progress: &mut Progress,
    read: impl FnOnce(View, &MemoryBudget, &mut Progress) -> Result<T>,
) -> Result<T> {
    match view_in_place(input) {
        Some(view) => read(view, budget, progress),
        None => read(Series::of(input, budget, progress)?.view(), budget, progress),
    }
}

/// About how many nanoseconds a scan of a whole input takes at one length.
pub(crate) fn scan_cost(input: &Input) -> u64 {
    let [as_bits, as_runs] = symbol_costs(&input.symbols);
    view_in_place(input).map_or(as_bits.min(as_runs), |view| view.cost(0..input.packed_length()))
}

/// The kind of input that a view holds.
pub(crate) fn kind_of(view: View) -> Kind {
    match view {
        View::Values(_) | View::Runs(Runs::Values(_)) => Kind::Values,
        View::Bits(_) | View::Runs(Runs::Symbols(_)) => Kind::Symbols,
        View::Runs(Runs::Events(_)) => Kind::Events,
    }
}

/// Appends some packed positions of a view to an input, which the caller restores after a failure.
pub(crate) fn push_positions(
    input: &mut Input,
    view: View,
    positions: Range<u64>,
    budget: &MemoryBudget,
) -> Result<()> {
    let Range { start, end } = positions;
    input.check_length(end - start)?;
    match view {
        View::Values(sums) => {
            let pairs = sums[start as usize..=end as usize].windows(2);
            input.push_values(pairs.map(|pair| pair[1] - pair[0]), budget)
        }
        View::Bits(bits) => (start..end).step_by(64).try_for_each(|at| {
            let word = word_at(bits.words().as_flattened(), at);
            input.symbols.push_word(word, (end - at).min(64), budget)
        }),
        View::Runs(runs @ Runs::Symbols(_)) => runs
            .within(positions)
            .try_for_each(|(value, length)| input.symbols.push_run(value == 1, length, budget)),
        View::Runs(Runs::Events(all)) => {
            let event = |at: usize| (all[at].position - start, all[at].total - total_of(all, at));
            let events = (count_before(all, start)..count_before(all, end)).map(event);
            input.push_events(events, end - start, budget)
        }
        View::Runs(runs @ Runs::Values(_)) => {
            input.push_value_runs(&mut runs.within(positions), budget)
        }
    }
}
