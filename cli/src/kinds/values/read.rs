//! The columns and rows of a table of values.

use crate::args::Values;
use crate::number::{Measure, Ticks};
use crate::report::{Failure, Result, note};
use crate::table::{Filter, Groups, Positions, Role, Table, is_missing};
use crate::text::quoted;

/// The rows of one name. Without a column of times it has neither times nor lines.
#[derive(Default)]
pub struct Rows {
    pub times: Ticks,
    pub values: Ticks,
    pub lines: Vec<u64>,
}

/// Also gives the column of the values, and the measure of the times if there are any.
pub fn read(table: &mut Table, args: &Values) -> Result<(Groups<Rows>, usize, Option<Measure>)> {
    if !table.has_rows() {
        return Err(Failure::in_file(table.file(), table.emptiness()));
    }
    let mut groups = Groups::<Rows>::new(table.given(args.reading.by.as_ref(), "--by")?);
    let (mut times, column) = find_columns(table, args)?;
    let mut filter = Filter::new(table, &args.reading)?;
    let blanks_are_cells = table.width() <= 1;
    table.dates.repeats = groups.column.is_some();
    while table.advance()? {
        if !filter.keeps(table)? {
            continue;
        }
        let rows = groups.of_row(table)?;
        if let Some(times) = &mut times {
            rows.times.push(table.position(times)?).map_err(|cause| table.failure(cause))?;
            rows.lines.push(table.line());
        } else if blanks_are_cells {
            (0..table.blanks_before()).for_each(|_| rows.values.push_missing());
        }
        let cell = table.cell(column);
        if cell.last().is_some_and(u8::is_ascii_digit) || !is_missing(cell) {
            rows.values.push(table.number(column)?).map_err(|cause| table.failure(cause))?;
        } else if args.missing.is_some() || is_plainly_missing(table, column) {
            rows.values.push_missing();
        } else {
            let cause = "is not a number: --missing gap, zero or hold takes it as missing";
            return Err(table.cell_failure(column, format!("{} {cause}", quoted(cell))));
        }
    }
    table.finish()?;
    filter.finish(table);
    groups.note_lookalikes(table.file());
    if groups.all.is_empty() {
        return Err(Failure::in_file(table.file(), table.emptiness()));
    }
    Ok((groups, column, times.as_ref().map(Positions::measure)))
}

fn is_plainly_missing(table: &Table, column: usize) -> bool {
    let is = |word: &[u8]| table.cell(column).eq_ignore_ascii_case(word);
    table.is_empty(column) || is(b"NA") || is(b"NaN")
}

fn find_columns(table: &mut Table, args: &Values) -> Result<(Option<Positions>, usize)> {
    let value = table.given(args.value.as_ref(), "--value")?;
    let times = match table.given(args.time.as_ref(), "--time")? {
        Some(column) => Some(table.positions(column)),
        None if args.no_time && value.is_some() => None,
        None => {
            table.usual_times("--time", usize::from(value.is_none()))?.filter(|_| !args.no_time)
        }
    };
    if let Some(column) = value {
        return Ok((times, column));
    }
    let width = table.width().max(1);
    let mut left: Vec<_> = (0..width).filter(|&it| !table.is_used(it)).collect();
    if let [column] = left[..] {
        return Ok((times, table.take(column)));
    }
    table.keep_numeric(&mut left)?;
    let usual = table.usual(Role::Value, "--value")?.filter(|_| times.is_some() || args.no_time);
    let advice = match (usual, &left[..]) {
        (Some(column), _) => return Ok((times, column)),
        (_, &[column]) => {
            note(format!("{}: the values are in column {}", table.file(), table.label(column)));
            return Ok((times, table.take(column)));
        }
        (_, [_, _]) if !table.has_header() && times.is_none() => {
            "give --value and perhaps --time, or --decimal-mark ',' if commas mark decimals"
        }
        _ if times.is_none() => "give --value, and --time if one has the times",
        _ => "give --value",
    };
    Err(table.layout_failure("cannot tell which has the values", advice))
}
