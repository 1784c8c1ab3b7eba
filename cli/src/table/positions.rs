//! The cells of a table as positions on the axis: plain numbers or dates.

use super::cells::Table;
use super::dates::{DateFault, History, Order, formats_of, order_shown};
use super::fields::Fields;
use super::joined::join;
use super::shape::{compact_format, is_clock, starts_like_number};
use crate::number::{Decimal, Measure, Unit, clock_duration};
use crate::report::Result;
use crate::text::quoted;
use std::collections::BTreeSet;

/// A column of positions: all numbers or all dates.
#[derive(Clone, Default)]
pub struct Positions {
    pub column: usize,
    /// All columns of a date that stands in several, and else none.
    pub(super) parts: Vec<usize>,
    /// Whether `--date-format` describes those columns as they are written.
    pub(super) as_written: bool,
    pub unit: Option<Unit>,
    /// It is known after the first cell.
    pub(super) dated: Option<bool>,
    pub history: History,
}

impl Positions {
    pub fn measure(&self) -> Measure {
        if self.dated == Some(true) {
            Measure::DATES
        } else {
            Measure { unit: self.unit, ..Measure::default() }
        }
    }

    /// All of its columns.
    pub fn columns(&self) -> &[usize] {
        if self.parts.is_empty() { std::slice::from_ref(&self.column) } else { &self.parts }
    }

    /// The text of a row's date. `joined` holds it if it has parts.
    #[inline(always)]
    fn text<'a>(&self, row: &'a Fields, joined: &'a mut Vec<u8>) -> &'a [u8] {
        if self.parts.is_empty() {
            return row.get(self.column);
        }
        join(row, &self.parts, self.as_written, joined);
        joined
    }
}

impl Table {
    #[inline(always)]
    pub fn position(&mut self, positions: &mut Positions) -> Result<Decimal> {
        let column = positions.column;
        if *positions.dated.get_or_insert_with(|| self.is_meant_as_date(column)) {
            return self.date(positions);
        }
        if self.compact_format != Some(None) {
            let format = compact_format(self.cell(column));
            self.compact_format =
                Some(format.filter(|_| self.compact_format.is_none_or(|it| it == format)));
        }
        self.distance(column)
    }

    /// A duration, with its unit if it is written like `1:30:00`.
    pub fn duration(&mut self, column: usize) -> Result<(Decimal, Option<Unit>)> {
        let cell = self.cell(column);
        if let Some(seconds) = clock_duration(cell) {
            return Ok((seconds, Some(Unit::SECOND)));
        } else if cell.contains(&b':') {
            let cause = "is not a number, nor hours, minutes and seconds such as 1:30:00";
            return Err(self.cell_failure(column, format!("{} {cause}", quoted(cell))));
        }
        Ok((self.distance(column)?, None))
    }

    /// A number on the axis, which `--decimals` may move.
    #[inline]
    fn distance(&mut self, column: usize) -> Result<Decimal> {
        if self.numbers.rounds(self.rows.row.get(column)) {
            self.rounded_positions.add(self.rows.line);
        }
        self.number(column)
    }

    /// Whether a column of ends says that the current row has none yet.
    pub fn is_open_end(&self, ends: &Positions) -> bool {
        let cell = self.cell(ends.column);
        self.is_absent(ends.column)
            || cell.eq_ignore_ascii_case(b"infinity")
            || ends.dated != Some(false) && self.dates.is_end_of_time(cell)
    }

    /// Passes over the current row. It may still show whether the day or the month comes first.
    pub fn drop_row(&mut self) {
        self.dates.order = self.dates.order.or_else(|| order_in(&self.rows.row, &self.used));
    }

    /// Whether a cell is a date, or so unlike a number that it is best refused as a date.
    fn is_meant_as_date(&self, column: usize) -> bool {
        let cell = self.cell(column);
        let is_mark = |pair: &[u8]| pair[0].is_ascii_digit() && b"-/:".contains(&pair[1]);
        self.dates.recognises(cell)
            || cell.windows(2).any(is_mark)
            || self.dates.format().is_some() && !(self.dates.also_iso && starts_like_number(cell))
            || cell.iter().filter(|&&byte| byte == b'.').count() == 2
                && !cell.contains(&b',')
                && cell.len() <= 8
    }

    #[inline(always)]
    fn date(&mut self, positions: &mut Positions) -> Result<Decimal> {
        let row = &self.rows.row;
        let text = positions.text(row, &mut self.joined);
        let name = self.row_names.map_or(&[][..], |column| row.get(column));
        match self.dates.read(text, &mut positions.history, name) {
            Ok(seconds) => Ok(seconds),
            Err(fault) => self.settle_date(fault, positions),
        }
    }

    /// Reads a date once more if the rows that follow can settle its fault, and else fails.
    #[cold]
    fn settle_date(&mut self, fault: DateFault, positions: &mut Positions) -> Result<Decimal> {
        let format = self.dates.format().map(str::to_owned);
        let text = positions.text(&self.rows.row, &mut self.joined);
        let (shown, is_clock) = (quoted(text), is_clock(text));
        let is_range = text.windows(3).any(|it| it == b" - ");
        let cause = match (fault, &format) {
            (DateFault::NeedsOrder, _) => {
                self.dates.order = self.rows.look_ahead(|row| order_in(row, &self.used))?;
                if self.dates.order.is_some() {
                    return self.date(positions);
                }
                let text = positions.text(&self.rows.row, &mut self.joined);
                let [day_first, month_first] = formats_of(text);
                format!(
                    "may have the day or the month first, and no row shows which: give --date-format \
                     '{day_first}' or '{month_first}'"
                )
            }
            (DateFault::NeedsSorting, _) => {
                // Rows that `--where` may drop would break the pairs of a file sorted by local time.
                let (mut times, mut like_this, kept) = (Vec::new(), Vec::new(), self.rows.row.clone());
                self.rows.look_ahead(|row| {
                    let text = positions.text(row, &mut self.joined);
                    let time = self.dates.repeated_time(text, &positions.history);
                    let is_like = self.filtered.iter().all(|&it| row.get(it) == kept.get(it));
                    times.extend(time);
                    like_this.extend(time.filter(|_| is_like));
                    time.is_none().then_some(())
                })?;
                self.dates.settle_sorting(&times, &like_this, &mut positions.history);
                return self.date(positions);
            }
            (DateFault::Other(cause), _) => cause,
            (_, Some(format)) => format!("is no date of the --date-format '{format}'"),
            (_, None) if !positions.parts.is_empty() => {
                "is no date of a known form: give a day and a time of day, or a year, a month, a day \
                 and so on, or else a --date-format for the cells with spaces between them"
                    .into()
            }
            (_, None) if is_clock => "has no date: if a column has that, give --time DATE,TIME, or \
                                      for ranges name the columns Start Date, Start Time, End Date \
                                      and End Time. If all rows are of one day, give a \
                                      --date-format such as '%H:%M:%S'"
                .into(),
            (_, None) if is_range => "is no date of a known form: give --date-format, as in \
                                      strftime. One for both ends of a range reads its start"
                .into(),
            (_, None) if self.dates.order.is_some() => {
                "is no date with day and month in the order of other rows: give --date-format"
                    .into()
            }
            (_, None) => "is no date of a known form: give --date-format, as in strftime".into(),
        };
        Err(self.cell_failure(positions.column, format!("{shown} {cause}")))
    }
}

fn order_in(row: &Fields, columns: &BTreeSet<usize>) -> Option<Order> {
    columns.iter().find_map(|&column| order_shown(row.get(column)))
}
