//! A table that is being read, and the cells of its current row.

use super::dates::Dates;
use super::fields::Separator;
use super::layout::{Content, Sought};
use super::logs::Log;
use super::missing::MissingCells;
use super::numbers::Numbers;
use super::rows::{Count, Rows};
use super::shape::{is_missing, is_total};
use crate::args::{Reading, Test};
use crate::input::Lines;
use crate::number::{Decimal, Unit};
use crate::report::{Failure, Result, note};
use crate::text::{counted, decode, listed, quoted};
use std::{collections::BTreeSet, fmt::Display};

pub struct Table {
    pub(super) rows: Rows,
    /// The names of the columns. A file without a header may get them from its format.
    pub(super) names: Vec<String>,
    pub(super) alias: Option<(&'static str, usize)>,
    pub(super) used: BTreeSet<usize>,
    /// The column of `--by`, and the one that gives each row its name: that or a chromosome's.
    pub(super) by: Option<usize>,
    pub(super) row_names: Option<usize>,
    pub(super) unit: Option<Unit>,
    pub dates: Dates,
    pub numbers: Numbers,
    pub(super) missing: MissingCells,
    /// The columns in which `--where` looks for given texts.
    pub(super) filtered: Vec<usize>,
    /// Room for a date that stands in several columns.
    pub(super) joined: Vec<u8>,
    /// The first row is read at once, to help find the columns, and waits for `advance`.
    has_rows: bool,
    first_waits: bool,
    most_fields: usize,
    /// The format of the compact dates that all positions so far look like. `None` before the first.
    pub(super) compact_format: Option<Option<&'static str>>,
    /// The positions that `--decimals` has changed.
    pub(super) rounded_positions: Count,
    /// A date on the command line that has no offset, and is taken as UTC.
    utc_argument: Option<String>,
}

impl Table {
    pub fn open(lines: Lines, sought: &Sought, reading: &Reading) -> Result<Self> {
        let mut rows = Rows::open(lines, sought, reading)?;
        let has_rows = rows.advance()?;
        rows.tally.blanks = 0;
        let names = rows.header.iter().flat_map(|header| header.names.iter());
        let (mut numbers, mut dates) = (Numbers::new(reading), Dates::new(reading));
        // Semicolons come from countries that write 1.234,5.
        numbers.point_is_suspect = rows.separator == Separator::Byte(b';');
        dates.repeats = sought.content != Content::Values;
        Ok(Self {
            names: names.map(|name| decode(name).trim().into()).collect(),
            alias: None,
            used: BTreeSet::new(),
            by: None,
            row_names: None,
            unit: reading.unit,
            dates,
            numbers,
            missing: MissingCells::new(reading),
            filtered: Vec::new(),
            joined: Vec::new(),
            has_rows,
            first_waits: true,
            most_fields: rows.row.filled(),
            compact_format: None,
            rounded_positions: Count::default(),
            utc_argument: utc_argument(reading),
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

    /// Stops at a row of totals, which would count everything twice.
    #[inline]
    pub fn keep_row(&self) -> Result<()> {
        if self.rows.log.is_none() && is_total(self.cell(0)) {
            let advice = self.advice_to_drop(0);
            return Err(self.failure(format!("this looks like a row of totals: {advice}")));
        }
        Ok(())
    }

    /// How to be rid of the current row, by what it has in this column.
    pub(super) fn advice_to_drop(&self, column: usize) -> String {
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
    pub(super) fn number_failure(&self, column: usize, cause: String) -> Failure {
        let cell = self.cell(column);
        if cell.iter().any(u8::is_ascii_digit) && !is_missing(cell) {
            return self.cell_failure(column, cause);
        }
        let advice = self.advice_to_drop(column);
        self.cell_failure(column, format!("{} is not a number: {advice}", quoted(cell)))
    }

    /// Stops if the numbers so far could mean two things. That may be the true cause of another fault.
    pub fn check_numbers(&self) -> Result<()> {
        self.numbers
            .doubt()
            .map_or(Ok(()), |(line, cause)| Err(Failure::at_line(self.file(), line, cause)))
    }

    /// The `--date-format` that would read the positions, if they are numbers that all look like dates.
    pub fn compact_format(&self) -> Option<&'static str> {
        self.compact_format.flatten()
    }

    /// After the last row: stops if the numbers are in doubt, and notes what was assumed.
    pub fn finish(&self) -> Result<()> {
        let file = self.file();
        self.check_numbers()?;
        if self.numbers.are_too_small() {
            let cause = "the numbers are too small for 18 decimals: write them in a smaller unit";
            return Err(Failure::in_file(file, cause));
        }
        self.rows.finish();
        // Without quotes, `1,234.5` might be two fields under a header that lacks a name.
        if let Some(line) = self.numbers.coded {
            note(format!(
                "{file}, line {line}: the comma is read as a decimal mark. If a code follows it, as \
                 in NOAA's files, pick out the number with --match, and otherwise give --decimal-mark"
            ));
        }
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
        if let Some(date) = &self.utc_argument
            && self.dates.offsets().iter().any(|&offset| offset != 0)
        {
            note(format!(
                "{date} is taken as UTC, while the rows have other offsets. Give it an offset, or \
                 --zone"
            ));
        }
        if self.dates.assumed_year {
            note(format!(
                "{file}: the dates have no year, and are put in 1970. --year gives another"
            ));
        }
        if let Count { lines: count @ 1.., first } = self.rounded_positions {
            let count = counted(count, "time or position", "times or positions");
            note(format!("{file}, line {first}: --decimals changes {count}"));
        }
        if let Some(format) = self.compact_format().filter(|format| format.contains("%d")) {
            note(format!(
                "{file}: the numbers all look like compact dates, but are read as plain numbers. \
                 --date-format {format} reads them as dates"
            ));
        }
        Ok(())
    }

    /// Names the columns that nothing has read, and the flags that can.
    pub fn note_unused(&self, flags: &str) {
        let count = self.most_fields.max(self.width());
        let unused = (0..count).filter(|column| !self.used.contains(column));
        let labels: Vec<_> = unused.map(|column| self.label(column)).collect();
        if !labels.is_empty() && !matches!(self.rows.log, Some(Log::Access)) {
            let plural = if labels.len() > 1 { "s" } else { "" };
            note(format!(
                "{}: ignored column{plural} {}. Every row counts alike, unless {flags} says otherwise",
                self.file(),
                listed(labels)
            ));
        }
    }

    /// Says why there is nothing to answer for. `advice` is for a file that truly has no rows.
    pub fn empty_failure(&self, advice: &str) -> Failure {
        let cause = match (self.has_rows, &self.rows.log) {
            (true, _) => "no row is left after --where",
            (false, Some(_)) => "no line matches the pattern of --match",
            _ if self.rows.tally.hidden_rows.lines > 0 => {
                let cause =
                    "there are no rows but those that start like comments: give --no-comments";
                return Failure::at_line(self.file(), self.rows.tally.hidden_rows.first, cause);
            }
            _ => "there are no rows",
        };
        let colon = if advice.is_empty() { "" } else { ": " };
        Failure::in_file(self.file(), format!("{cause}{colon}{advice}"))
    }
}

/// The first date of `--start`, `--end` or `--where` that is taken as UTC, with its flag.
fn utc_argument(reading: &Reading) -> Option<String> {
    let ends = [("--start", reading.start.as_ref()), ("--end", reading.end.as_ref())];
    let compared = reading.conditions.iter().map(|condition| match &condition.test {
        Test::Compare(_, text) => ("--where", Some(text)),
        Test::OneOf { .. } => ("--where", None),
    });
    ends.into_iter().chain(compared).find_map(|(flag, text)| {
        let (text, mut dates) = (text?, Dates::for_arguments(reading));
        let is_date = dates.recognises(text.as_bytes()) && dates.read_alone(text).is_some();
        (is_date && dates.assumed_utc).then(|| format!("the {text} of {flag}"))
    })
}
