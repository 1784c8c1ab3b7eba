//! From bytes to a curve.

use super::encode::{BITS, EVENTS, KINDS, PIECES, RUNS, STEPS, SUMS, VALUE_RUNS, VALUES};
use super::validate;
use crate::curve::series::Series;
use crate::curve::table::{Piece, Point, Table};
use crate::curve::{Curve, Hint, Lengths, Summary, Witnesses};
use crate::error::{Flaw, Result};
use crate::format::header::{CHOSEN, SUMMARY, WITNESSES};
use crate::format::reader::{Reader, require};
use crate::sequence::events::Event;
use crate::sequence::gaps::Gap;
use crate::sequence::{MAX_LENGTH, ValueRun};
use crate::system::Array;

const UNKNOWN_LAYOUT: Flaw = Flaw::Damaged("it names a layout that does not exist");

pub(super) fn body(reader: &mut Reader, flags: u32) -> Result<Curve> {
    let (length, longest_stretch, longest_window) =
        (reader.word()?, reader.word()?, reader.word()?);
    let shortest = if flags & CHOSEN == 0 { longest_stretch.min(1) } else { 0 };
    let lengths = [shortest, longest_window, longest_stretch, length, MAX_LENGTH];
    require(lengths.is_sorted(), "its length, longest stretch or longest window is out of range")?;
    let chosen =
        (flags & CHOSEN != 0).then(|| reader.word().and_then(|count| words(reader, count)));
    let chosen = chosen.transpose()?;
    if let Some(chosen) = &chosen {
        validate::chosen(chosen, longest_window, flags & SUMMARY != 0)?;
    }

    let slots = Lengths { chosen: chosen.as_deref(), limit: longest_window }.count(longest_stretch);
    let tables = [table(reader, slots)?, table(reader, slots)?];
    let listed = tables.iter().all(|table| matches!(table, Table::Sums(_)));
    require(listed || chosen.is_none(), validate::WRONG_LAYOUT)?;
    validate::tables(&tables, slots, longest_window)?;
    let mut curve =
        Curve { chosen, ..Curve::new(length, longest_stretch, longest_window, tables, None) };
    if flags & SUMMARY != 0 {
        curve.summary = Some(summary(reader, &curve, flags & WITNESSES != 0)?);
    } else if flags & WITNESSES != 0 {
        curve.witnesses = Some(witnesses(reader, &curve)?);
    }
    Ok(curve)
}

fn words(reader: &mut Reader, count: u64) -> Result<Array<u64>> {
    let words = reader.take(count)?;
    reader.collect(words.iter().map(|&word| u64::from_le_bytes(word)))
}

fn signed_words(reader: &mut Reader, count: u64) -> Result<Array<i64>> {
    let words = reader.take(count)?;
    reader.collect(words.iter().map(|&word| i64::from_le_bytes(word)))
}

fn list<T>(reader: &mut Reader, item: impl Fn([u64; 2]) -> T) -> Result<Array<T>> {
    let pairs = reader.pairs()?;
    reader.collect(pairs.map(item))
}

fn table(reader: &mut Reader, longest: u64) -> Result<Table> {
    Ok(match reader.word()? {
        SUMS => Table::Sums(signed_words(reader, longest)?),
        STEPS => Table::Steps {
            rises: reader.ranked(longest)?,
            jumps: list(reader, |[length, sum]| Point { length, sum: sum as i64 })?,
        },
        PIECES => Table::Pieces(list(reader, |[head, sum]| Piece { head, sum: sum as i64 })?),
        _ => return Err(UNKNOWN_LAYOUT.into()),
    })
}

/// A series of `length` packed positions.
fn series(reader: &mut Reader, length: u64) -> Result<Series> {
    let series = match reader.word()? {
        VALUES => Series::Values(signed_words(reader, length + 1)?),
        BITS => Series::Bits(reader.ranked(length)?),
        RUNS => Series::Runs(reader.runs(length)?),
        EVENTS => Series::Events(list(reader, |[position, total]| Event { position, total })?),
        VALUE_RUNS => Series::ValueRuns(value_runs(reader)?),
        _ => return Err(UNKNOWN_LAYOUT.into()),
    };
    validate::series(&series, length)?;
    Ok(series)
}

fn value_runs(reader: &mut Reader) -> Result<Array<ValueRun>> {
    let pairs = reader.pairs()?;
    let (mut runs, mut last, mut weight) =
        (reader.budget.buffer(pairs.len() as u64)?, ValueRun::default(), 0_u64);
    for [end, value] in pairs {
        let (value, length) = (value as i64, end.saturating_sub(last.end));
        weight = weight.saturating_add((value.unsigned_abs() + 1).saturating_mul(length));
        require(length > 0 && weight < MAX_LENGTH, "its runs are out of order or out of range")?;
        last = last.followed_by(value, length);
        runs.push(last)?;
    }
    Ok(runs.keep())
}

fn witnesses(reader: &mut Reader, curve: &Curve) -> Result<Witnesses> {
    let gaps = list(reader, |[at, total]| Gap { at, total })?;
    let length = validate::gaps(&gaps, curve)?.packed_length();
    let series = series(reader, length)?;
    require(
        curve.chosen.is_some() || !matches!(series, Series::ValueRuns(_)),
        validate::WRONG_LAYOUT,
    )?;
    let mut hints = || {
        let hints = list(reader, |[length, start]| Hint { length, start })?;
        validate::hints(&hints, curve, length)?;
        Result::Ok(hints)
    };
    Ok(Witnesses { series, gaps, hints: [hints()?, hints()?] })
}

fn summary(reader: &mut Reader, curve: &Curve, witnesses: bool) -> Result<Summary> {
    let (limit, kind, weight) = (reader.word()?, reader.word()?, reader.word()?);
    let kind = usize::try_from(kind).ok().and_then(|kind| KINDS.get(kind).copied());
    let kind = kind.ok_or(Flaw::Damaged("it names a kind of input that does not exist"))?;
    let (first_stretch, last_stretch) =
        (Some(reader.word()?).filter(|&it| it != u64::MAX), reader.word()?);
    validate::stretches(first_stretch, last_stretch, curve)?;

    let lengths = Lengths { chosen: curve.chosen.as_deref(), limit };
    let [head, tail] = Summary::end_lengths(first_stretch, last_stretch, lengths);
    let ends = [series(reader, head)?, series(reader, tail)?];
    let mut starts = |side: usize| match &curve.tables[side] {
        Table::Pieces(pieces) => words(reader, pieces.len() as u64),
        _ => words(reader, curve.slots()),
    };
    let starts = if witnesses { Some([starts(0)?, starts(1)?]) } else { None };
    let summary = Summary { limit, kind, weight, first_stretch, last_stretch, ends, starts };
    validate::summary(&summary, curve)?;
    Ok(summary)
}
