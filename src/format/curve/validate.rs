//! What a curve's queries take for granted, checked for tables that come from outside.

use crate::curve::series::Series;
use crate::curve::table::{Piece, Table};
use crate::curve::{Curve, Hint};
use crate::error::Flaw;
use crate::format::reader::require;
use crate::sequence::MAX_LENGTH;
use crate::sequence::gaps::{Gap, Stretches};

const SUMS: &str = "a sum is out of range";

/// Whether a sum is one that values or amounts can have.
fn is_small(sum: i64) -> bool {
    sum.unsigned_abs() < MAX_LENGTH
}

/// Whether a sum is one that so many symbols can have.
fn is_count(sum: i64, length: u64) -> bool {
    u64::try_from(sum).is_ok_and(|sum| sum <= length)
}

/// Fails unless the first lengths of a list's entries share out those from 1 to `longest`.
fn firsts(firsts: impl Iterator<Item = u64>, longest: u64) -> Result<(), Flaw> {
    let mut all = firsts.chain([longest + 1]).peekable();
    require(
        all.peek() == Some(&1) && all.is_sorted_by(|a, b| a < b),
        "its lengths are out of order",
    )
}

pub(super) fn tables(tables: &[Table; 2], longest: u64) -> Result<(), Flaw> {
    for table in tables {
        match table {
            Table::Sums(sums) => require(sums.iter().all(|&sum| is_small(sum)), SUMS)?,
            Table::Steps { jumps, .. } => {
                firsts(jumps.iter().map(|jump| jump.length), longest)?;
                require(jumps.iter().all(|jump| is_count(jump.sum, jump.length)), SUMS)?;
            }
            Table::Pieces(pieces) => {
                firsts(pieces.iter().map(|piece| piece.first()), longest)?;
                let flat = |piece: &Piece| piece.slope() == 0 && is_small(piece.sum);
                require(pieces.iter().all(|it| flat(it) || is_count(it.sum, it.first())), SUMS)?;
            }
        }
    }

    let mut length = 1;
    while length <= longest {
        let [least, greatest] = [tables[0].read(length), tables[1].read(length)];
        require(least.sum <= greatest.sum, "at some length its least sum is above its greatest")?;
        // The two close in on each other by at most 1 a length, if at all.
        let closing = least.slopes.end() > greatest.slopes.start();
        let safe = if closing { length + least.sum.abs_diff(greatest.sum) } else { longest };
        length = safe.min(*least.lengths.end()).min(*greatest.lengths.end()) + 1;
    }
    Ok(())
}

pub(super) fn gaps<'a>(gaps: &'a [Gap], curve: &Curve) -> Result<Stretches<'a>, Flaw> {
    let within = gaps.last().is_none_or(|last| last.at.saturating_add(last.total) <= curve.length);
    let in_order = gaps.is_sorted_by(|a, b| a.at < b.at && a.total <= b.total);
    require(within && in_order, "its gaps are out of order or out of range")?;
    let stretches = Stretches::new(gaps, curve.length);
    require(
        stretches.longest() == curve.longest_stretch,
        "its gaps leave another longest stretch",
    )?;
    Ok(stretches)
}

pub(super) fn series(series: &Series, length: u64) -> Result<(), Flaw> {
    match series {
        Series::Values(sums) => require(sums[0] == 0 && sums.iter().all(|&it| is_small(it)), SUMS),
        Series::Events(events) => {
            let rises = events.is_sorted_by(|a, b| a.position < b.position && a.total < b.total);
            let begins = events.first().is_none_or(|first| first.total > 0);
            let ends = events.last().is_none_or(|it| it.position < length && it.total < MAX_LENGTH);
            require(rises && begins && ends, "its events are out of order or out of range")
        }
        // Reading them has checked them.
        Series::Bits(_) | Series::Runs(_) => Ok(()),
    }
}

pub(super) fn hints(hints: &[Hint], longest: u64, length: u64) -> Result<(), Flaw> {
    firsts(hints.iter().map(|hint| hint.length), longest)?;
    require(hints.iter().all(|hint| hint.start < length), "a witness lies outside the series")
}
