//! What the kinds with dates check of a question, once they have read their table.

use crate::args::{Per, Period, Question};
use crate::number::{Measure, Quantity, Unit};
use crate::report::{Failure, Result, note};
use crate::table::Table;

pub fn check_question(question: &Question, table: &Table, measure: Measure) -> Result<()> {
    note_periods_in_utc(question, table);
    check_unit(question, table, measure)
}

/// Stops if a length is a time, and the positions are plain numbers that look like dates. The usual
/// advice, `--unit`, would put 70 days between 20260131 and 20260201.
fn check_unit(question: &Question, table: &Table, measure: Measure) -> Result<()> {
    let is_time = |length: &Quantity| length.unit.is_some_and(|it| !matches!(it, Unit::Bases(_)));
    let length = question.lengths_on_axis().find(is_time).filter(|_| measure.unit.is_none());
    let Some((length, format)) = length.zip(table.compact_format()) else { return Ok(()) };
    let other = if matches!(length.unit, Some(Unit::Months(_))) { "give days and " } else { "" };
    let cause = format!(
        "{length} has a unit, and the positions are plain numbers. If they are the dates that they \
         look like, give --date-format {format}, and else {other}their --unit"
    );
    Err(Failure::in_file(table.file(), cause))
}

/// Dates that are written with an offset need no `--zone` to be read, so it is easily forgotten that
/// periods do.
fn note_periods_in_utc(question: &Question, table: &Table) {
    let is_in_utc =
        matches!(question.split().1, Some(Per { period: Period::Clock(_), zone: None, .. }));
    if is_in_utc && table.dates.offsets().iter().any(|&offset| offset != 0) {
        note(format!(
            "{}: the dates have offsets, but periods follow UTC. --zone gives them local clocks",
            table.file()
        ));
    }
}
