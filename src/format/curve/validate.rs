//! What a curve's queries take for granted, checked for tables that come from outside.

use crate::curve::series::{Series, kind_of};
use crate::curve::table::{Piece, Table};
use crate::curve::{Anchor, Curve, Hint, Lengths, Summary};
use crate::error::Flaw;
use crate::format::reader::require;
use crate::scan::{Runs, View};
use crate::sequence::gaps::{Gap, Stretches};
use crate::sequence::{Kind, MAX_LENGTH};

const SUMS: &str = "a sum is out of range";
const ORDER: &str = "its lengths are out of order";
const OUTSIDE: &str = "a witness lies outside the series";
pub(super) const WRONG_LAYOUT: &str =
    "a table or a series has a layout that does not go with the rest";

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
    require(all.peek() == Some(&1) && all.is_sorted_by(|a, b| a < b), ORDER)
}

/// Only a summary has chosen lengths that it does not know.
pub(super) fn chosen(chosen: &[u64], longest: u64, is_summary: bool) -> Result<(), Flaw> {
    require(chosen.first() != Some(&0) && chosen.is_sorted_by(|a, b| a < b), ORDER)?;
    let known = longest == 0 || chosen.binary_search(&longest).is_ok();
    let all_known = chosen.last().is_none_or(|&last| last == longest);
    require(known && (is_summary || all_known), "its longest window is not its last known length")
}

/// The tables have the lengths up to `longest`, or with chosen lengths that many entries.
pub(super) fn tables(tables: &[Table; 2], longest: u64, longest_window: u64) -> Result<(), Flaw> {
    for table in tables {
        match table {
            // The one count that is not small is that of 2^62 symbols which are all 1.
            Table::Sums(sums) => {
                require(sums.iter().all(|&it| is_small(it) || is_count(it, longest_window)), SUMS)?
            }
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
    match series.view() {
        View::Values(sums) => require(sums[0] == 0 && sums.iter().all(|&it| is_small(it)), SUMS),
        View::Runs(Runs::Events(events)) => {
            let rises = events.is_sorted_by(|a, b| a.position < b.position && a.total < b.total);
            let begins = events.first().is_none_or(|first| first.total > 0);
            let ends = events.last().is_none_or(|it| it.position < length && it.total < MAX_LENGTH);
            require(rises && begins && ends, "its events are out of order or out of range")
        }
        View::Runs(Runs::Values(runs)) => require(
            runs.last().map_or(0, |last| last.end) == length,
            "its runs are out of order or out of range",
        ),
        // Reading them has checked them.
        View::Bits(_) | View::Runs(Runs::Symbols(_)) => Ok(()),
    }
}

pub(super) fn hints(hints: &[Hint], curve: &Curve, length: u64) -> Result<(), Flaw> {
    let lengths = hints.iter().map(|hint| hint.length);
    match &curve.chosen {
        Some(chosen) => require(lengths.eq(chosen.iter().copied()), ORDER)?,
        None => firsts(lengths, curve.longest_window)?,
    }
    require(hints.iter().all(|hint| hint.start < length), OUTSIDE)
}

/// Checks the first and the last stretch of a summary.
pub(super) fn stretches(first: Option<u64>, last: u64, curve: &Curve) -> Result<(), Flaw> {
    let fit = match first {
        Some(first) => first.max(last) <= curve.longest_stretch && first + last <= curve.length,
        None => last == curve.longest_stretch && last == curve.length,
    };
    require(fit, "its first or last stretch is out of range")
}

/// A fold relies on these rules to stay within its tables, and to keep its sums from overflowing.
pub(super) fn summary(summary: &Summary, curve: &Curve) -> Result<(), Flaw> {
    let Summary { limit, kind, weight, first_stretch, last_stretch, .. } = *summary;
    let lengths = Lengths { chosen: curve.chosen.as_deref(), limit };
    let follows = limit > 0 && lengths.longest(curve.longest_stretch) == curve.longest_window;
    require(follows, "its longest window does not follow from its settings")?;
    let light = match kind {
        None => weight == 0 && curve.longest_stretch == 0,
        Some(Kind::Symbols) => weight == 0,
        Some(Kind::Values | Kind::Events) => weight.saturating_add(curve.length) < MAX_LENGTH,
    };
    require(light, SUMS)?;

    for (end, length) in
        summary.ends.iter().zip(Summary::end_lengths(first_stretch, last_stretch, lengths))
    {
        require(length == 0 || Some(kind_of(end.view())) == kind, WRONG_LAYOUT)?;
        require(weight_of(end.view(), length) <= u128::from(weight), SUMS)?;
    }
    for (side, table) in curve.tables.iter().enumerate() {
        let pieces = matches!(table, Table::Pieces(_));
        require(
            pieces == lengths.has_pieces(kind) && !matches!(table, Table::Steps { .. }),
            WRONG_LAYOUT,
        )?;
        let Some(starts) = &summary.starts else { continue };
        for (&start, (_, last)) in starts[side].iter().zip(table.segments(curve.slots())) {
            // If the longest window of a piece lies within the series, so do the others.
            let length = lengths.chosen.map_or(last, |chosen| chosen[last as usize - 1]);
            let start = if pieces { Anchor(start).start_at(length) } else { start };
            require(start <= curve.length - length, OUTSIDE)?;
        }
    }
    Ok(())
}

/// The sum of the absolute values or of the amounts. Symbols have no weight.
fn weight_of(view: View, length: u64) -> u128 {
    match view {
        View::Values(sums) => {
            sums.windows(2).map(|pair| u128::from(pair[1].abs_diff(pair[0]))).sum()
        }
        View::Runs(runs) if kind_of(view) != Kind::Symbols => runs
            .within(0..length)
            .map(|(value, length)| u128::from(value.unsigned_abs() * length))
            .sum(),
        _ => 0,
    }
}
