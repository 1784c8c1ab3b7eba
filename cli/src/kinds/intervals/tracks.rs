//! Ranges that each have a value, for `jumbled values`: a bedGraph, or a table of starts and ends.

use super::super::axis::{GivenEnds, Sizes, places_of_lengths};
use super::super::checks::check_question;
use super::columns::Given;
use super::file::{Axis, Rows};
use super::read::{self, Request, Valued};
use crate::args::{Column, IntervalFormat, Question, Reading};
use crate::input::Lines;
use crate::number::{Decimal, Measure, round_off, to_ticks};
use crate::report::{Failure, Result, note};
use crate::text::counted;
use jumbled::MISSING;
use std::{ops::Range, path::Path};

pub struct TrackRequest<'a> {
    /// `[NAME,]START,END`, or none for a bedGraph.
    pub columns: &'a [Column],
    pub value: Option<&'a Column>,
    pub sizes: Option<&'a Path>,
    /// Whether the likes of `null` and `-` are missing values too.
    pub lenient: bool,
    pub reading: &'a Reading,
    pub question: &'a Question,
}

pub struct Tracks {
    pub file: String,
    /// What a plot calls the values.
    pub counted: String,
    pub measure: Measure,
    /// The decimal places of the positions, and those of the values.
    pub places: u32,
    pub value_places: u32,
    pub tracks: Vec<Track>,
}

/// The rows of one name, in ticks.
pub struct Track {
    pub name: String,
    pub axis: Range<i64>,
    /// They are in order and do not overlap. None is empty or lacks its value. Those outside the axis
    /// are kept, since they may be the neighbours of a hole.
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece {
    pub start: i64,
    pub end: i64,
    pub value: i64,
}

pub fn read_tracks(lines: Lines, asked: TrackRequest) -> Result<Tracks> {
    let TrackRequest { columns, value, lenient, reading, .. } = asked;
    let (given_ends, sizes) = (GivenEnds::new(reading)?, asked.sizes.map(Sizes::read).transpose()?);
    let request = Request {
        format: columns.is_empty().then_some(IntervalFormat::Bedgraph),
        given: Given::of_columns(columns, false)?,
        valued: Some(Valued { column: value, lenient }),
        whole: true,
        sizes: sizes.as_ref(),
        ..Request::new(reading)
    };
    let mut file = read::read(lines, request)?;
    let ends = file.settle_ends(&given_ends, reading, sizes.as_ref())?;
    check_question(asked.question, &file.table, file.measure)?;
    let places = places_of_lengths(asked.question, file.measure).map_err(|it| file.failure(it))?;
    let places = places.max(ends.places()).max(file.places);
    let axes = file.axes(ends, sizes.as_ref(), places)?;

    let (mut tracks, mut own_places, mut total, mut ticks) = (Vec::new(), Vec::new(), 0.0, 0_u64);
    for ((name, rows), axis) in std::mem::take(&mut file.groups.all).into_iter().zip(axes) {
        let (value_places, length) =
            (rows.values.places(), axis.ticks.end.abs_diff(axis.ticks.start));
        let pieces = pieces(rows, &axis, places, file.name())?;
        // With `--missing`, any value may come to fill the holes.
        let weight = if lenient {
            pieces.iter().map(|it| it.value.abs()).max().unwrap_or(0) as f64 * length as f64
        } else {
            let on_axis = |tick: i64| tick.clamp(axis.ticks.start, axis.ticks.end);
            let size = |it: &Piece| on_axis(it.end).abs_diff(on_axis(it.start));
            pieces.iter().map(|it| it.value.abs() as f64 * size(it) as f64).sum()
        };
        total += weight / 10_f64.powi(value_places as i32);
        ticks = ticks.saturating_add(length + 1);
        own_places.push(value_places);
        tracks.push(Track { name, axis: axis.ticks, pieces });
    }
    let finest = own_places.iter().copied().max().unwrap_or(0);
    let value_places = file.table.amount_places(finest, total, ticks);
    for (track, own) in tracks.iter_mut().zip(own_places).filter(|&(_, own)| own != value_places) {
        for Piece { value, .. } in &mut track.pieces {
            *value = match own.checked_sub(value_places) {
                Some(digits) => round_off(*value, digits),
                None => to_ticks(Decimal { units: *value, places: own }, value_places)
                    .map_err(|it| file.failure(it))?,
            };
        }
    }
    let counted =
        file.value.and_then(|column| file.table.name(column)).unwrap_or("the values").into();
    Ok(Tracks {
        file: file.name().into(),
        counted,
        measure: file.measure,
        places,
        value_places,
        tracks,
    })
}

/// The pieces of a track, with their values at the finest places among them.
fn pieces(rows: Rows, axis: &Axis, places: u32, file: &str) -> Result<Vec<Piece>> {
    let Rows { covered, values, lines, .. } = rows;
    let (value_places, fail) = (values.places(), |cause| Failure::in_file(file, cause));
    let (ends, values) =
        (covered.into_ticks(places).map_err(fail)?, values.into_ticks(value_places).map_err(fail)?);
    let mut rows = Vec::with_capacity(lines.len());
    for ((pair, value), line) in ends.chunks(2).zip(values).zip(lines) {
        let range = pair[0]..if pair[1] == MISSING { i64::MAX } else { pair[1] };
        let parts = axis.wrap(range).filter(|it| !it.is_empty());
        rows.extend(parts.map(|Range { start, end }| (Piece { start, end, value }, line)));
    }
    drop(ends);
    rows.sort_unstable();
    let count = rows.len();
    rows.dedup_by_key(|(piece, _)| *piece);
    if let repeats @ 1.. = (count - rows.len()) as u64 {
        let repeats = counted(repeats, "row repeats an earlier one", "rows repeat earlier ones");
        note(format!("{file}: {repeats}. Each range counts once"));
    }
    if let Some(pair) = rows.windows(2).find(|pair| pair[1].0.start < pair[0].0.end) {
        let (first, second) = (pair[0].1.min(pair[1].1), pair[0].1.max(pair[1].1));
        let cause = format!(
            "the range overlaps that of line {first}, and a position can have only one value: split \
             the rows with --by, or drop some with --where"
        );
        return Err(Failure::at_line(file, second, cause));
    }
    let mut pieces: Vec<_> =
        rows.into_iter().map(|(piece, _)| piece).filter(|it| it.value != MISSING).collect();
    pieces.shrink_to_fit();
    Ok(pieces)
}
