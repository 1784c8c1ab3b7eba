//! From a curve to bytes.

use crate::curve::series::Series;
use crate::curve::table::Table;
use crate::curve::{Curve, Lengths, Summary, Witnesses};
use crate::format::sink::Sink;
use crate::scan::{Runs, View};
use crate::sequence::Kind;
use crate::sequence::gaps::Stretches;

/// The word before a table, which names its layout.
pub(super) const SUMS: u64 = 0;
pub(super) const STEPS: u64 = 1;
pub(super) const PIECES: u64 = 2;

/// The word before the series.
pub(super) const VALUES: u64 = 0;
pub(super) const BITS: u64 = 1;
pub(super) const RUNS: u64 = 2;
pub(super) const EVENTS: u64 = 3;
pub(super) const VALUE_RUNS: u64 = 4;

/// The kinds of a summary's input, in the order of the words that name them.
pub(super) const KINDS: [Option<Kind>; 4] =
    [None, Some(Kind::Symbols), Some(Kind::Values), Some(Kind::Events)];

pub(super) fn body<S: Sink>(curve: &Curve, sink: &mut S) -> Result<(), S::Error> {
    sink.put([curve.length, curve.longest_stretch, curve.longest_window].into_iter())?;
    if let Some(chosen) = &curve.chosen {
        sink.put([chosen.len() as u64].into_iter())?;
        sink.put(chosen.iter().copied())?;
    }
    curve.tables.iter().try_for_each(|it| table(it, curve.longest_window, sink))?;
    if let Some(kept) = &curve.summary {
        return summary(kept, curve.lengths(), sink);
    }
    let Some(Witnesses { series: kept, gaps, hints }) = &curve.witnesses else { return Ok(()) };
    sink.put_pairs(gaps.iter().map(|gap| [gap.at, gap.total]))?;
    series(kept, Stretches::new(gaps, curve.length).packed_length(), sink)?;
    hints.iter().try_for_each(|it| sink.put_pairs(it.iter().map(|hint| [hint.length, hint.start])))
}

fn summary<S: Sink>(summary: &Summary, lengths: Lengths, sink: &mut S) -> Result<(), S::Error> {
    let Summary { limit, kind, weight, first_stretch, last_stretch, .. } = *summary;
    let kind = KINDS.iter().take_while(|&&it| it != kind).count() as u64;
    sink.put([limit, kind, weight, first_stretch.unwrap_or(u64::MAX), last_stretch].into_iter())?;
    for (end, length) in
        summary.ends.iter().zip(Summary::end_lengths(first_stretch, last_stretch, lengths))
    {
        series(end, length, sink)?;
    }
    summary.starts.iter().flatten().try_for_each(|starts| sink.put(starts.iter().copied()))
}

fn table<S: Sink>(table: &Table, longest: u64, sink: &mut S) -> Result<(), S::Error> {
    match table {
        Table::Sums(sums) => {
            sink.put([SUMS].into_iter())?;
            sink.put(sums.iter().map(|&sum| sum as u64))
        }
        Table::Steps { rises, jumps } => {
            sink.put([STEPS].into_iter())?;
            sink.put_bits(rises, 0, longest)?;
            sink.put_pairs(jumps.iter().map(|jump| [jump.length, jump.sum as u64]))
        }
        Table::Pieces(pieces) => {
            sink.put([PIECES].into_iter())?;
            sink.put_pairs(pieces.iter().map(|piece| [piece.head, piece.sum as u64]))
        }
    }
}

fn series<S: Sink>(series: &Series, length: u64, sink: &mut S) -> Result<(), S::Error> {
    match series.view() {
        View::Values(sums) => {
            sink.put([VALUES].into_iter())?;
            sink.put(sums.iter().map(|&sum| sum as u64))
        }
        View::Bits(bits) => {
            sink.put([BITS].into_iter())?;
            sink.put_bits(bits, 0, length)
        }
        View::Runs(Runs::Symbols(runs)) => {
            sink.put([RUNS].into_iter())?;
            sink.put_runs(runs)
        }
        View::Runs(Runs::Events(events)) => {
            sink.put([EVENTS].into_iter())?;
            sink.put_pairs(events.iter().map(|event| [event.position, event.total]))
        }
        View::Runs(Runs::Values(runs)) => {
            sink.put([VALUE_RUNS].into_iter())?;
            sink.put_pairs(runs.iter().map(|run| [run.end, run.value as u64]))
        }
    }
}
