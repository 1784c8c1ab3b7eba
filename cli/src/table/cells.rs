//! A table that is being read, and the cells of its current row as numbers and dates.

use super::dates::{DateFault, Dates, Order, order_shown};
use super::fields::{Fields, Separator};
use super::layout::Sought;
use super::numbers::Numbers;
use super::rows::Rows;
use super::shape::{is_clock, is_compact_date, is_missing, is_total, starts_like_number};
use crate::args::Reading;
use crate::input::Lines;
use crate::number::{Decimal, Measure, Unit};
use crate::report::{Failure, Result, note};
use crate::text::{decode, listed, quoted};
use std::{collections::BTreeSet, fmt::Display};

pub struct Table {
    pub(super) rows: Rows,
    /// The names of the columns. A file without a header may get them from its format.
    pub(super) names: Vec<String>,
    pub(super) alias: Option<(&'static str, usize)>,
    pub(super) used: BTreeSet<usize>,
    pub(super) unit: Option<Unit>,
    pub dates: Dates,
    pub numbers: Numbers,
    /// The first row is read at once, to help find the columns, and waits for `advance`.
    has_rows: bool,
    first_waits: bool,
    most_fields: usize,
    /// Whether all positions so far look like compact dates. `None` before the first.
    all_compact: Option<bool>,
}

/// A column of positions: all numbers or all dates.
#[derive(Clone)]
pub struct Positions {
    pub column: usize,
    /// The column of clock times, if the first has only the days.
    pub(super) clock: Option<usize>,
    pub unit: Option<Unit>,
    /// It is known after the first cell.
    pub(super) dated: Option<bool>,
    pub(super) previous: Option<Decimal>,
}

impl Positions {
    pub fn measure(&self) -> Measure {
        if self.dated == Some(true) {
            Measure::DATES
        } else {
            Measure { dated: false, unit: self.unit }
        }
    }
}

impl Table {
    pub fn open(lines: Lines, sought: &Sought, reading: &Reading) -> Result<Self> {
        let mut rows = Rows::open(lines, sought, reading)?;
        let has_rows = rows.advance()?;
        rows.tally.blanks = 0;
        let names = rows.header.iter().flat_map(|header| header.names.iter());
        let mut numbers = Numbers::new(reading);
        // Semicolons come from countries that write 1.234,5.
        numbers.point_is_suspect = rows.separator == Separator::Byte(b';');
        Ok(Self {
            names: names.map(|name| decode(name).trim().into()).collect(),
            alias: None,
            used: BTreeSet::new(),
            unit: reading.unit,
            dates: Dates::new(reading),
            numbers,
            has_rows,
            first_waits: true,
            most_fields: rows.row.filled(),
            all_compact: None,
            rows,
        })
    }

    pub fn file(&self) -> &str {
        self.rows.file()
    }

    pub fn line(&self) -> u64 {
        self.rows.line
    }

    pub fn has_rows(&self) -> bool {
        self.has_rows
    }

    /// Whether its rows are cut as those of BED.
    pub fn is_bed(&self) -> bool {
        matches!(self.rows.separator, Separator::Bed { .. })
    }

    pub fn is_cut_at_blanks(&self) -> bool {
        use Separator::{Bed, Blanks, Byte};
        matches!(self.rows.separator, Bed { .. } | Blanks { .. } | Byte(b'\t'))
    }

    /// The blank rows right before the current one, unless that is the first.
    pub fn blanks_before(&self) -> u64 {
        self.rows.tally.blanks
    }

    /// What follows `##sequence-region` on each such line, with the line's number.
    pub fn sequence_regions(&self) -> &[(u64, String)] {
        &self.rows.tally.regions
    }

    pub fn failure(&self, cause: impl Display) -> Failure {
        Failure::at_line(self.file(), self.line(), cause)
    }

    /// Moves to the next row, or says that there is none.
    #[inline]
    pub fn advance(&mut self) -> Result<bool> {
        if std::mem::take(&mut self.first_waits) {
            return Ok(self.has_rows);
        }
        let found = self.rows.advance()?;
        if self.rows.row.count() > self.most_fields {
            self.most_fields = self.most_fields.max(self.rows.row.filled());
        }
        Ok(found)
    }

    /// Passes over the current row. It may still show whether the day or the month comes first.
    pub fn drop_row(&mut self) {
        self.dates.order = self.dates.order.or_else(|| order_in(&self.rows.row, &self.used));
    }

    /// Stops at a row of totals, which would count everything twice.
    #[inline]
    pub fn keep_row(&self) -> Result<()> {
        if !self.rows.is_log() && is_total(self.cell(0)) {
            let advice = self.advice_to_drop(0);
            return Err(self.failure(format!("this looks like a row of totals: {advice}")));
        }
        Ok(())
    }

    /// How to be rid of the current row, by what it has in this column.
    fn advice_to_drop(&self, column: usize) -> String {
        let cell = decode(self.cell(column));
        let is_plain = cell.len() <= 20 && !cell.contains([',', '\'']);
        let condition = if is_plain { format!(" '{}!={cell}'", column + 1) } else { String::new() };
        format!("mend the row, or drop it with --where{condition}")
    }

    /// The fields of the current row, without empty ones at its end.
    pub fn fields(&self) -> usize {
        self.rows.row.filled()
    }

    #[inline]
    pub fn cell(&self, column: usize) -> &[u8] {
        self.rows.row.get(column)
    }

    /// Whether the row has this cell, with nothing in it.
    pub fn is_empty(&self, column: usize) -> bool {
        column < self.rows.row.count() && self.cell(column).is_empty()
    }

    #[cold]
    pub fn cell_failure(&self, column: usize, cause: impl Display) -> Failure {
        let label = self.label(column);
        match self.cell(column) {
            [] => self.failure(format!(
                "column {label} is empty or missing: {}",
                self.advice_to_drop(column)
            )),
            _ => self.failure(format!("in column {label}, {cause}")),
        }
    }

    #[inline]
    pub fn number(&mut self, column: usize) -> Result<Decimal> {
        let number = self.numbers.read(self.rows.row.get(column), self.rows.line);
        number.map_err(|cause| self.number_failure(column, cause))
    }

    /// No flag makes a number of a word.
    #[cold]
    fn number_failure(&self, column: usize, cause: String) -> Failure {
        let cell = self.cell(column);
        if cell.iter().any(u8::is_ascii_digit) && !is_missing(cell) {
            return self.cell_failure(column, cause);
        }
        let advice = self.advice_to_drop(column);
        self.cell_failure(column, format!("{} is not a number: {advice}", quoted(cell)))
    }

    #[inline]
    pub fn position(&mut self, positions: &mut Positions) -> Result<Decimal> {
        let column = positions.column;
        let dated = *positions.dated.get_or_insert_with(|| self.is_meant_as_date(column));
        if dated {
            let seconds = self.date(positions)?;
            positions.previous = Some(seconds);
            return Ok(seconds);
        }
        if self.all_compact != Some(false) {
            self.all_compact = Some(is_compact_date(self.cell(column)));
        }
        self.number(column)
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

    fn date(&mut self, positions: &Positions) -> Result<Decimal> {
        let row = &self.rows.row;
        let joined = positions.clock.map(|it| [row.get(positions.column), row.get(it)].join(&b' '));
        let text = joined.as_deref().unwrap_or(row.get(positions.column));
        let fault = match self.dates.read(text, positions.previous) {
            Ok(seconds) => return Ok(seconds),
            Err(fault) => fault,
        };
        let (shown, is_clock) = (quoted(text), is_clock(text));
        let cause = match (fault, self.dates.format()) {
            (DateFault::NeedsOrder, _) => {
                self.dates.order = self.rows.look_ahead(|row| order_in(row, &self.used))?;
                if self.dates.order.is_some() {
                    return self.date(positions);
                }
                "may have the day or the month first, and no row shows which: give --date-format, \
                 such as '%d/%m/%Y' or '%m/%d/%Y %H:%M'"
                    .into()
            }
            (DateFault::Other(cause), _) => cause,
            (_, Some(format)) => format!("is no date of the --date-format '{format}'"),
            (_, None) if is_clock => "has no date: give --date-format, such as '%H:%M:%S'".into(),
            (_, None) if self.dates.order.is_some() => {
                "is no date with day and month in the order of other rows: give --date-format"
                    .into()
            }
            (_, None) => "is no date of a known form: give --date-format, as in strftime".into(),
        };
        Err(self.cell_failure(positions.column, format!("{shown} {cause}")))
    }

    /// After the last row: stops if the numbers could mean two things, and notes what was assumed.
    pub fn finish(&self) -> Result<()> {
        let file = self.file();
        if let Some((line, cause)) = self.numbers.doubt() {
            return Err(Failure::at_line(file, line, cause));
        }
        self.rows.finish();
        // Without quotes, `1,234.5` might be two fields under a header that lacks a name.
        if let (Some(line), Separator::None) = (self.numbers.grouped, self.rows.separator) {
            note(format!(
                "{file}, line {line}: this is read as one number, with thousands separators"
            ));
        }
        if self.dates.assumed_utc {
            note(format!(
                "{file}: dates without an offset are taken as UTC. --zone gives another zone"
            ));
        }
        if self.dates.assumed_year {
            note(format!("{file}: the dates have no year, and are put in 1970"));
        }
        if self.all_compact == Some(true) {
            note(format!(
                "{file}: the numbers all look like compact dates, but are read as plain numbers. \
                 --date-format reads dates, such as '%Y%m%d' or '%Y%m%d%H%M%S'"
            ));
        }
        Ok(())
    }

    /// Names the columns that nothing has read, and the flags that can.
    pub fn note_unused(&self, flags: &str) {
        let count = self.most_fields.max(self.width());
        let unused = (0..count).filter(|column| !self.used.contains(column));
        let labels: Vec<_> = unused.map(|column| self.label(column)).collect();
        if !labels.is_empty() {
            let plural = if labels.len() > 1 { "s" } else { "" };
            note(format!(
                "{}: ignored column{plural} {}. Every row counts alike, unless {flags} says otherwise",
                self.file(),
                listed(labels)
            ));
        }
    }

    /// Why there is nothing to answer for.
    pub fn emptiness(&self) -> &'static str {
        match (self.has_rows, self.rows.is_log()) {
            (true, _) => "no row is left after --where",
            (false, true) => "no line matches the pattern of --match",
            (false, false) => "there are no rows",
        }
    }
}

fn order_in(row: &Fields, columns: &BTreeSet<usize>) -> Option<Order> {
    columns.iter().find_map(|&column| order_shown(row.get(column)))
}
