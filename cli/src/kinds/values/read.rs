//! The columns and rows of a table of values.

use super::ignored::{Ignored, Watcher};
use super::lines::RowLines;
use crate::args::{Column, Values};
use crate::input::Lines;
use crate::number::Ticks;
use crate::report::{Result, note};
use crate::table::{Content, Filter, Groups, Positions, Role, Sought, Table};
use indexmap::IndexMap;

/// The rows of one name. Without a column of times it has neither times nor lines.
#[derive(Default)]
pub struct Rows {
    pub times: Ticks,
    pub values: Ticks,
    pub lines: RowLines,
}

/// A table that has been read, and what its columns turned out to be.
pub struct Sheet {
    pub table: Table,
    /// The column of the values.
    pub column: usize,
    pub times: Option<Positions>,
    pub ignored: Ignored,
}

/// `value` is the column of the values, if that is known.
pub fn read(
    lines: Lines,
    value: Option<&Column>,
    args: &Values,
) -> Result<(Sheet, IndexMap<String, Rows>)> {
    let (roles, given) = (&[Role::Time, Role::Value], args.time.iter().chain(value).collect());
    let sought = Sought { content: Content::Values, roles, given, flags: "--value and --time" };
    let mut table = Table::open(lines, &sought, &args.reading)?;
    if !table.has_rows() {
        return Err(table.empty_failure(""));
    }
    table.dates.finds_months = args.asks_for_months();
    let mut groups = Groups::<Rows>::new(table.given_names(args.reading.by.as_ref())?);
    let (mut times, column) = find_columns(&mut table, value, args)?;
    let mut filter = Filter::new(&mut table, &args.reading)?;
    let mut watcher = Watcher::new(&table, times.is_none() && !args.no_time, groups.column);
    let blanks_are_cells = table.width() <= 1;
    while table.advance()? {
        if !filter.keeps(&mut table)? {
            groups.skip_row(&table)?;
            continue;
        }
        watcher.observe(&table);
        let rows = groups.of_row(&table)?;
        if let Some(times) = &mut times {
            rows.times.push(table.position(times)?).map_err(|cause| table.failure(cause))?;
            rows.lines.push(table.line());
        } else if blanks_are_cells {
            (0..table.blanks_before()).for_each(|_| rows.values.push_missing());
        }
        table.push_value(column, &mut rows.values, args.missing.is_some())?;
    }
    table.finish()?;
    filter.finish(&table);
    groups.note_lookalikes(table.file());
    if groups.all.is_empty() {
        return Err(table.empty_failure(""));
    }
    groups.add_absent(std::iter::empty(), &filter, &table, &args.reading);
    let ignored = watcher.finish(&table);
    Ok((Sheet { table, column, times, ignored }, groups.all))
}

fn find_columns(
    table: &mut Table,
    value: Option<&Column>,
    args: &Values,
) -> Result<(Option<Positions>, usize)> {
    let value = table.given(value, "--value")?;
    let times = match table.given_times(args.time.as_ref(), "--time")? {
        Some(times) => Some(times),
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
    let usual = table.usual(Role::Value, "--value")?;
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
