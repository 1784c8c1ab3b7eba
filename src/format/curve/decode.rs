//! From bytes to a curve.

use super::encode::{BITS, EVENTS, PIECES, RUNS, STEPS, SUMS, VALUES};
use super::validate;
use crate::curve::series::Series;
use crate::curve::table::{Piece, Point, Table};
use crate::curve::{Curve, Hint, Witnesses};
use crate::error::{Flaw, Result};
use crate::format::header::WITNESSES;
use crate::format::reader::{Reader, require};
use crate::sequence::MAX_LENGTH;
use crate::sequence::events::Event;
use crate::sequence::gaps::Gap;
use crate::system::Array;

const UNKNOWN_LAYOUT: Flaw = Flaw::Damaged("it names a layout that does not exist");

pub(super) fn body(reader: &mut Reader, flags: u32) -> Result<Curve> {
    let (length, longest_stretch, longest_window) =
        (reader.word()?, reader.word()?, reader.word()?);
    let lengths = [longest_stretch.min(1), longest_window, longest_stretch, length, MAX_LENGTH];
    require(lengths.is_sorted(), "its length, longest stretch or longest window is out of range")?;

    let tables = [table(reader, longest_window)?, table(reader, longest_window)?];
    validate::tables(&tables, longest_window)?;
    let mut curve = Curve { length, longest_stretch, longest_window, tables, witnesses: None };
    if flags & WITNESSES != 0 {
        curve.witnesses = Some(witnesses(reader, &curve)?);
    }
    Ok(curve)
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

fn witnesses(reader: &mut Reader, curve: &Curve) -> Result<Witnesses> {
    let gaps = list(reader, |[at, total]| Gap { at, total })?;
    let length = validate::gaps(&gaps, curve)?.packed_length();
    let series = match reader.word()? {
        VALUES => Series::Values(signed_words(reader, length + 1)?),
        BITS => Series::Bits(reader.ranked(length)?),
        RUNS => Series::Runs(reader.runs(length)?),
        EVENTS => Series::Events(list(reader, |[position, total]| Event { position, total })?),
        _ => return Err(UNKNOWN_LAYOUT.into()),
    };
    validate::series(&series, length)?;
    let mut hints = || {
        let hints = list(reader, |[length, start]| Hint { length, start })?;
        validate::hints(&hints, curve.longest_window, length)?;
        Result::Ok(hints)
    };
    Ok(Witnesses { series, gaps, hints: [hints()?, hints()?] })
}
