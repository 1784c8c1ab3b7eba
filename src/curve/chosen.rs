//! Two ways to make a curve that knows only some lengths.

use super::data::{Curve, Hint, Witnesses};
use super::series::{Series, scan_cost, view_in_place};
use super::table::Table;
use crate::error::Result;
use crate::scan::{Records, Scan, copy_of};
use crate::sequence::Input;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;
use fearless_simd::Level;

/// The build of a curve at chosen lengths, by a scan for each.
#[derive(Clone, Copy)]
pub(crate) struct Scans<'a> {
    pub input: &'a Input,
    /// In rising order, from 1 on, and none above the longest stretch.
    pub lengths: &'a [u64],
    pub witnesses: bool,
    pub threads: usize,
    pub level: Level,
}

impl Scans<'_> {
    /// About how many nanoseconds [`build`](Self::build) takes on one thread.
    pub fn cost(self) -> u64 {
        Scan::cost(scan_cost(self.input), self.input.stretches(), self.lengths)
    }

    pub fn build(self, budget: &MemoryBudget, progress: &mut Progress) -> Result<Curve> {
        let Self { input, lengths, witnesses, threads, level } = self;
        let (stretches, in_place) = (input.stretches(), view_in_place(input));
        let mut records = Records::default();
        records.grow(lengths.len(), 0, witnesses, budget)?;
        let copied = witnesses || in_place.is_none() && !lengths.is_empty();
        let series = copied.then(|| Series::of(input, budget, progress)).transpose()?;
        if let Some(view) = series.as_ref().map(Series::view).or(in_place) {
            let scan = Scan { view, stretches, offset: 0, lengths, level };
            scan.raise(0, &mut records, threads, budget, progress)?;
        }

        let hints = |side: usize| {
            let (mut hints, starts) = (budget.empty(), records.starts[side].iter());
            let hint = |(&length, &start)| Hint { length, start: stretches.packed_before(start) };
            hints.extend(lengths.iter().zip(starts).map(hint))?;
            Result::Ok(hints.keep())
        };
        let witnesses = match series.filter(|_| witnesses) {
            Some(series) => {
                let gaps = copy_of(input.gaps(), 0, budget)?;
                Some(Witnesses { series, gaps, hints: [hints(0)?, hints(1)?] })
            }
            None => None,
        };
        let tables = records.sums.map(Table::Sums);
        Curve::new(input.length(), stretches.longest(), 0, tables, witnesses).at(lengths, budget)
    }
}

impl Curve {
    /// Declares that the tables have one sum for each of these lengths.
    fn at(self, lengths: &[u64], budget: &MemoryBudget) -> Result<Self> {
        let longest_window = lengths.last().copied().unwrap_or(0);
        Ok(Self { chosen: Some(copy_of(lengths, 0, budget)?), longest_window, ..self })
    }

    /// Cuts a curve of all lengths down to some that it knows, in rising order and from 1 on.
    ///
    /// The result has no witnesses. Those of chosen lengths must be the earliest, and making sure of
    /// that would cost as much as the scans.
    pub(crate) fn cut_to(&self, lengths: &[u64], budget: &MemoryBudget) -> Result<Self> {
        let table = |side: usize| {
            let mut sums = budget.empty();
            sums.extend(lengths.iter().map(|&length| self.tables[side].sum(length)))?;
            Result::Ok(Table::Sums(sums.keep()))
        };
        Self::new(self.length, self.longest_stretch, 0, [table(0)?, table(1)?], None)
            .at(lengths, budget)
    }
}
