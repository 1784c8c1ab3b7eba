//! The extremes of all that has been folded, and how new input raises them.

use super::pieces::Pieces;
use super::tiles::Batch;
use crate::construct;
use crate::construct::Settings;
use crate::curve::series::with_view;
use crate::curve::table::Table;
use crate::curve::{Curve, Lengths};
use crate::error::Result;
use crate::scan::{Extreme, Records, Scan, Window};
use crate::sequence::{Input, Kind};
use crate::system::Array;
use crate::work::memory::{MemoryBudget, held_by};
use crate::work::progress::Progress;

/// Tiles are tried on a batch of up to this many values for each length that has a record. A larger
/// batch sets so many new records that the old ones rule out little.
const BATCH_PER_RECORD: u64 = 8;

/// Tiles give way to the search once they would take longer than this for each value of the tail and
/// the batch, in nanoseconds. The search takes a little less on irregular values. Where windows
/// nearly tie, its time for a value grows with the number of lengths, and so the allowance does too.
fn tile_allowance(lengths: u64) -> u64 {
    64 + lengths / 256
}

/// What every step of a fold needs.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub lengths: Lengths<'a>,
    pub settings: &'a Settings,
    pub budget: &'a MemoryBudget,
}

/// Only one of the two fields is in use. Whatever fails, each record is that of a real window, so
/// offering the same windows again does no harm.
#[derive(Default)]
pub(super) struct Extremes {
    /// For values, and for chosen lengths.
    records: Records,
    /// For symbols and events at every length.
    pieces: [Pieces; 2],
}

impl Extremes {
    pub fn memory(&self) -> u64 {
        let Records { sums, starts } = &self.records;
        let side = |at: usize| held_by(&sums[at]) + held_by(&starts[at]) + self.pieces[at].memory();
        side(0) + side(1)
    }

    pub fn copy(&self, context: Context) -> Result<Self> {
        let (budget, [least, greatest]) = (context.budget, &self.pieces);
        let records =
            self.records.copy(self.records.len() as u64, context.settings.witnesses, budget)?;
        Ok(Self { records, pieces: [least.copy(budget)?, greatest.copy(budget)?] })
    }

    /// The two tables of a summary, and its starts.
    pub fn into_tables(
        self,
        kind: Option<Kind>,
        lengths: Lengths,
    ) -> ([Table; 2], [Array<u64>; 2]) {
        if !lengths.has_pieces(kind) {
            return (self.records.sums.map(Table::Sums), self.records.starts);
        }
        let [least, greatest] = self.pieces;
        ([least.pieces, greatest.pieces].map(Table::Pieces), [least.anchors, greatest.anchors])
    }

    /// Adds the slots that a series with this longest stretch needs.
    pub fn grow(
        &mut self,
        kind: Option<Kind>,
        longest_stretch: u64,
        context: Context,
    ) -> Result<()> {
        let Context { lengths, settings, budget } = context;
        let count = if lengths.has_pieces(kind) { 0 } else { lengths.count(longest_stretch) };
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        self.records.grow(count, lengths.count(u64::MAX), settings.witnesses, budget)
    }

    /// Takes in the windows whose last packed position is `from` or later. `longest_stretch` is that
    /// of the whole series.
    pub fn raise(
        &mut self,
        input: &Input,
        from: u64,
        longest_stretch: u64,
        context: Context,
        progress: &mut Progress,
    ) -> Result<()> {
        let Context { lengths, settings, budget } = context;
        let (batch, kind) = (input.packed_length() - from, input.kind());
        let Some(known) = lengths.known(longest_stretch) else {
            let small = batch <= BATCH_PER_RECORD * (self.records.len() as u64 + 8);
            return construct::curve::with_plain_values(
                input,
                lengths,
                settings,
                budget,
                progress,
                |input, progress| {
                    self.grow(kind, longest_stretch, context)?;
                    if kind == Some(Kind::Values)
                        && small
                        && self.by_tiles(input, from, context, progress)?
                    {
                        return Ok(());
                    }
                    self.by_building(input, context, progress)
                },
            );
        };

        self.grow(kind, longest_stretch, context)?;
        // Without witnesses, a build may know a cheaper way than the scans. It also looks at the
        // kept end again, which matters little after a large batch.
        if !settings.witnesses && from == 0 {
            return self.by_building(input, context, progress);
        }
        with_view(input, &budget.copy(), progress, |view, budget, progress| {
            let (stretches, offset) = (input.stretches(), input.forgotten());
            let scan = Scan { view, stretches, offset, lengths: known, level: settings.level };
            scan.raise(from, &mut self.records, settings.threads, budget, progress)
        })
    }

    /// Says whether the tiles have taken in the whole batch.
    fn by_tiles(
        &mut self,
        input: &Input,
        from: u64,
        context: Context,
        progress: &mut Progress,
    ) -> Result<bool> {
        let (stretches, longest) = (input.stretches(), self.records.len() as u64);
        let (level, allowance) = (
            context.settings.level,
            &mut tile_allowance(longest).saturating_mul(stretches.packed_length()),
        );
        for stretch in stretches.holding(from)..stretches.count() {
            let packed = stretches.packed(stretch);
            let first_end = packed.start.max(from) + 1;
            let first = first_end.saturating_sub(longest).max(packed.start);
            let batch = Batch {
                sums: &input.sums()[first as usize..=packed.end as usize],
                first_end: (first_end - first) as usize,
                offset: input.forgotten() + stretches.offset(stretch) + first,
            };
            if !batch.raise(&mut self.records, level, allowance, context.budget, progress)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Builds the curve of the whole input, and takes that in.
    fn by_building(
        &mut self,
        input: &Input,
        context: Context,
        progress: &mut Progress,
    ) -> Result<()> {
        let curve = construct::curve::build(
            input,
            context.lengths,
            context.settings,
            context.budget,
            progress,
        )?;
        self.take(&curve, input.kind(), input.forgotten(), context, progress)
    }

    /// Takes in the extremes of a curve of this kind, whose positions count from `offset`. There are
    /// slots for all its lengths.
    pub fn take(
        &mut self,
        curve: &Curve,
        kind: Option<Kind>,
        offset: u64,
        context: Context,
        progress: &mut Progress,
    ) -> Result<()> {
        for side in Extreme::BOTH {
            let at = side as usize;
            if context.lengths.has_pieces(kind) {
                self.pieces[at] =
                    self.pieces[at].merged(side, curve, offset, context.budget, progress)?;
                continue;
            }
            for slot in 0..curve.slots() as usize {
                let sum = curve.tables[at].sum(slot as u64 + 1);
                if side.beats(sum, self.records.sums[at][slot]) {
                    let length = context.lengths.chosen.map_or(slot as u64 + 1, |it| it[slot]);
                    let start =
                        if curve.has_witnesses() { curve.witness(side, length)? } else { 0 };
                    self.records.offer(side, slot, Window { start: offset + start, sum });
                }
                progress.add_work(8)?;
            }
        }
        Ok(())
    }
}
