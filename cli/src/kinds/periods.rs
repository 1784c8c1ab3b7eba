//! A note on `--per` that the kinds with dates share.

use crate::args::{Per, Period, Question};
use crate::report::note;
use crate::table::Table;

/// Dates that are written with an offset need no `--zone` to be read, so it is easily forgotten that
/// periods do.
pub fn note_periods_in_utc(question: &Question, table: &Table) {
    let is_in_utc =
        matches!(question.split().1, Some(Per { period: Period::Clock(_), zone: None, .. }));
    if is_in_utc && table.dates.offsets().iter().any(|&offset| offset != 0) {
        note(format!(
            "{}: the dates have offsets, but periods follow UTC. --zone gives them local clocks",
            table.file()
        ));
    }
}
