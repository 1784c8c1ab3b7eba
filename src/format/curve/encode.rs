//! From a curve to bytes.

use crate::curve::series::Series;
use crate::curve::table::Table;
use crate::curve::{Curve, Witnesses};
use crate::format::sink::Sink;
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

pub(super) fn body<S: Sink>(curve: &Curve, sink: &mut S) -> Result<(), S::Error> {
    sink.put([curve.length, curve.longest_stretch, curve.longest_window].into_iter())?;
    curve.tables.iter().try_for_each(|it| table(it, curve.longest_window, sink))?;
    let Some(Witnesses { series: kept, gaps, hints }) = &curve.witnesses else { return Ok(()) };
    sink.put_pairs(gaps.iter().map(|gap| [gap.at, gap.total]))?;
    series(kept, Stretches::new(gaps, curve.length).packed_length(), sink)?;
    hints.iter().try_for_each(|it| sink.put_pairs(it.iter().map(|hint| [hint.length, hint.start])))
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
    match series {
        Series::Values(sums) => {
            sink.put([VALUES].into_iter())?;
            sink.put(sums.iter().map(|&sum| sum as u64))
        }
        Series::Bits(bits) => {
            sink.put([BITS].into_iter())?;
            sink.put_bits(bits, 0, length)
        }
        Series::Runs(runs) => {
            sink.put([RUNS].into_iter())?;
            sink.put_runs(runs)
        }
        Series::Events(events) => {
            sink.put([EVENTS].into_iter())?;
            sink.put_pairs(events.iter().map(|event| [event.position, event.total]))
        }
    }
}
