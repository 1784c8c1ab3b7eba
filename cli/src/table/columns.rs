//! Which column of a table has which role.

use super::cells::Table;
use super::joined::join;
use super::names::{Fit, Role, given_fit, has_word, unit_in};
use super::positions::Positions;
use super::shape::{
    compact_format, is_clock, is_missing, is_number, is_time_of_day, starts_like_number,
};
use crate::args::Column;
use crate::number::Unit;
use crate::report::{Failure, Result, note};
use crate::text::{decode, listed, quoted};
use std::{collections::BTreeSet, fmt::Display};

/// So many rows show whether a column holds numbers.
const SAMPLE_ROWS: usize = 1000;

impl Table {
    pub fn has_header(&self) -> bool {
        self.rows.header.is_some()
    }

    /// The number of columns, without empty ones at the end.
    pub fn width(&self) -> usize {
        self.rows.header.as_ref().map_or(0, |header| header.names.filled()).max(self.fields())
    }

    /// Gives the columns the names of a format, unless a header has named them.
    pub fn name_columns(&mut self, names: &[&str]) {
        if !self.has_header() {
            self.names = names.iter().map(|&name| name.into()).collect();
        }
    }

    /// Lets a column be given by a second name.
    pub fn add_alias(&mut self, name: &'static str, column: usize) {
        self.alias = Some((name, column));
    }

    /// The name that the header gives a column.
    pub fn name(&self, column: usize) -> Option<&str> {
        self.names
            .get(column)
            .map(|name| &name[..])
            .filter(|it| !it.is_empty() && self.has_header())
    }

    /// What messages call a column.
    pub fn label(&self, column: usize) -> String {
        self.name(column).map_or_else(|| (column + 1).to_string(), quoted)
    }

    /// A failure at the header, or else at the first row. It shows what is there.
    pub fn layout_failure(&self, cause: impl Display, advice: impl Display) -> Failure {
        let columns = self.rows.log.as_ref().map_or("the columns", |log| log.columns());
        let (line, what, row) = match &self.rows.header {
            Some(header) => (header.line, columns, &header.names),
            None => (self.line(), "the fields", &self.rows.row),
        };
        let text = format!("{cause} among {what} {}: {advice}", listed(row.iter().map(quoted)));
        match line {
            0 => Failure::in_file(self.file(), text),
            _ => Failure::at_line(self.file(), line, text),
        }
    }

    /// The columns whose names fit best.
    fn best(&self, fit: impl Fn(usize, &str) -> Option<Fit>) -> Vec<usize> {
        let fits: Vec<_> = self.names.iter().enumerate().map(|(at, name)| fit(at, name)).collect();
        let best = fits.iter().copied().max().flatten();
        (0..fits.len()).filter(|&at| best.is_some() && fits[at] == best).collect()
    }

    fn called(&self, name: &str) -> Vec<usize> {
        let found = self.best(|_, it| given_fit(name, it));
        let alias = self.alias.filter(|&(alias, _)| found.is_empty() && alias == name);
        alias.map_or(found, |(_, column)| vec![column])
    }

    pub fn has_column(&self, column: &Column) -> bool {
        matches!(column, Column::Name(name) if !self.called(name).is_empty())
    }

    /// The column that the user gave with a flag, without counting it as used.
    pub fn locate(&self, column: &Column, flag: &str) -> Result<usize> {
        let is_unknown = !self.has_header() && !self.has_rows();
        let is_inside = |index| index < self.names.len().max(self.rows.row.count());
        let found = match *column {
            Column::Index(index) if is_inside(index) || !self.has_header() => return Ok(index),
            _ => self.called(&column.to_string()),
        };
        let advice = match column {
            _ if !self.has_header() => {
                format!("there is no header, so give {flag} a number from 1")
            }
            Column::Name(_) if found.is_empty() => {
                format!("give {flag} one of them, or a number from 1")
            }
            _ => format!("give {flag} a number from 1 to {}", self.names.len()),
        };
        match found[..] {
            [one] => Ok(one),
            [] if is_unknown => Ok(0),
            [] => Err(self.layout_failure(format!("there is no '{column}'"), advice)),
            _ => Err(self.layout_failure(format!("'{column}' occurs more than once"), advice)),
        }
    }

    /// The column that the user gave with a flag, if any.
    pub fn given(&mut self, column: Option<&Column>, flag: &str) -> Result<Option<usize>> {
        let found = column.map(|column| self.locate(column, flag)).transpose()?;
        self.used.extend(found);
        Ok(found)
    }

    /// The column of `--by`, if that is given.
    pub fn given_names(&mut self, column: Option<&Column>) -> Result<Option<usize>> {
        self.by = self.given(column, "--by")?;
        self.name_rows(self.by);
        Ok(self.by)
    }

    /// Says which column gives each row its name, if any does.
    pub fn name_rows(&mut self, column: Option<usize>) {
        (self.row_names, self.dates.has_names) = (column, column.is_some());
    }

    /// The times in the column that the user gave with a flag, or in the several between its commas.
    pub fn given_times(
        &mut self,
        column: Option<&Column>,
        flag: &str,
    ) -> Result<Option<Positions>> {
        let Some(parts) = column.filter(|&it| !self.is_one_name(it)).and_then(Column::parts) else {
            return Ok(self.given(column, flag)?.map(|column| self.positions(column)));
        };
        if parts.len() > 6 {
            let cause = "takes at most six columns: a year, month, day, hour, minute and second";
            return Err(Failure::usage(format!("{flag} {cause}")));
        }
        let parts = parts.iter().map(|part| self.locate(part, flag)).collect::<Result<_>>()?;
        Ok(Some(self.joined_positions(parts)))
    }

    /// Whether a name with a comma, such as `Time, UTC`, is that of one column.
    fn is_one_name(&self, column: &Column) -> bool {
        self.names.iter().any(|name| name.to_lowercase() == column.to_string().to_lowercase())
            || self.has_column(column)
                && !column.parts().iter().flatten().all(|it| self.locate(it, "").is_ok())
    }

    fn joined_positions(&mut self, parts: Vec<usize>) -> Positions {
        self.used.extend(&parts);
        // A format may describe only the day, all cells as they are, or the date that they make.
        let is_day = parts.len() == 2 && self.dates.let_clock_follow(self.rows.row.get(parts[0]));
        join(&self.rows.row, &parts, false, &mut self.joined);
        let fits_joined = self.dates.recognises(&self.joined);
        join(&self.rows.row, &parts, true, &mut self.joined);
        let as_written = self.dates.format().is_some()
            && !is_day
            && (self.dates.recognises(&self.joined) || !fits_joined);
        Positions { column: parts[0], parts, as_written, dated: Some(true), ..Positions::default() }
    }

    /// Counts a column as used, and gives it back.
    pub fn take(&mut self, column: usize) -> usize {
        self.used.insert(column);
        column
    }

    pub fn is_used(&self, column: usize) -> bool {
        self.used.contains(&column)
    }

    /// Drops the columns that hold only text or dates in the first rows, and those with neither a name nor
    /// any text there. One with a name and no cells may still get numbers.
    pub fn keep_numeric(&mut self, columns: &mut Vec<usize>) -> Result<()> {
        let (mut numbers, mut texts, mut rows) = (BTreeSet::new(), BTreeSet::new(), 0..SAMPLE_ROWS);
        self.rows.look_ahead(|row| {
            for &column in columns.iter().filter(|&&it| !row.get(it).is_empty()) {
                let cell = row.get(column);
                let is_date = || !is_number(cell) && self.dates.recognises(cell);
                let is_number = starts_like_number(cell) && !is_date()
                    || is_missing(cell)
                    || self.missing.has(cell);
                if is_number {
                    numbers.insert(column)
                } else {
                    texts.insert(column)
                };
            }
            rows.next().is_none().then_some(())
        })?;
        let is_named = |it: usize| self.names.get(it).is_some_and(|name| !name.is_empty());
        let is_cut_short = rows.is_empty();
        columns.retain(|it| {
            numbers.contains(it) || !texts.contains(it) && is_named(*it) && is_cut_short
        });
        Ok(())
    }

    fn with_role(&self, role: Role) -> Vec<usize> {
        // `end_user` and `assigned_to` hold no ends.
        let is_text = |at| self.cell(at).iter().any(u8::is_ascii_alphabetic) && !self.has_date(at);
        let is_datum = |at| !is_text(at) || starts_like_number(self.cell(at));
        self.best(|at, name| {
            let is_free = !self.is_used(at) || role == Role::Chromosome;
            role.fit(name).filter(|&fit| is_free && (fit > Fit::Part || is_datum(at)))
        })
    }

    fn has_date(&self, column: usize) -> bool {
        self.dates.recognises(self.cell(column))
    }

    /// The unused column with a usual name for this role, if there is one.
    pub fn usual(&mut self, role: Role, flag: &str) -> Result<Option<usize>> {
        self.only_one(&self.with_role(role), role, flag)
    }

    fn only_one(&mut self, columns: &[usize], role: Role, flag: &str) -> Result<Option<usize>> {
        match *columns {
            [] => Ok(None),
            [one] => Ok(Some(self.take(one))),
            ref many => {
                let labels = listed(many.iter().map(|&it| self.label(it)));
                let cause = format!("more than one ({labels}) may be the {}", role.name());
                Err(self.layout_failure(cause, format!("give {flag}")))
            }
        }
    }

    /// The positions in the column with a usual name for this role, or in two such columns that have
    /// the day and the clock time.
    pub fn usual_positions(&mut self, role: Role, flag: &str) -> Result<Option<Positions>> {
        let mut columns = self.with_role(role);
        if let Some(at) = columns.iter().position(|&it| self.names[it] == "T")
            && self.is_temperature(columns[at])?
        {
            columns.remove(at);
        }
        // An interval that is still open has neither.
        let is_pair = |&(day, clock): &(usize, usize)| {
            self.has_bare_date(day) && is_time_of_day(self.cell(clock))
                || self.is_empty(day) && self.is_empty(clock) && has_word(&self.names[day], "date")
        };
        if let [a, b] = columns[..]
            && let Some((day, clock)) = [(a, b), (b, a)].into_iter().find(is_pair)
        {
            return Ok(Some(self.joined_positions(vec![day, clock])));
        }
        Ok(self.only_one(&columns, role, flag)?.map(|column| self.positions(column)))
    }

    fn has_bare_date(&self, column: usize) -> bool {
        self.has_date(column) && !self.cell(column).contains(&b':')
    }

    /// Whether the column `T` is what weather services mean by it: another column has dates or years,
    /// and its own first numbers both rise and fall.
    fn is_temperature(&mut self, column: usize) -> Result<bool> {
        let is_dated = |at: usize| {
            self.has_date(at)
                || compact_format(self.cell(at))
                    .is_some_and(|it| it.contains("%d") || has_word(&self.names[at], "year"))
        };
        if !(0..self.names.len()).any(|at| at != column && is_dated(at)) {
            return Ok(false);
        }
        let (mut numbers, mut rows) = (Vec::new(), 1..SAMPLE_ROWS);
        self.rows.look_ahead(|row| {
            numbers.extend(decode(row.get(column)).replace(',', ".").parse::<f64>());
            rows.next().is_none().then_some(())
        })?;
        Ok(!numbers.is_sorted() && !numbers.iter().rev().is_sorted())
    }

    /// At the first row: notes an unused time of day beside these times, if they are bare dates.
    pub fn note_clock_beside(&self, times: &Positions) {
        let &[day] = times.columns() else { return };
        let clock = day + 1;
        if self.has_bare_date(day)
            && is_time_of_day(self.cell(clock))
            && !self.is_used(clock)
            && self.name(clock).is_none_or(|name| Role::Duration.fit(name).is_none())
        {
            note(format!(
                "{}: each row is put at midnight. If column {} has its time of day, give --time {},{}",
                self.file(),
                self.label(clock),
                day + 1,
                clock + 1
            ));
        }
    }

    /// The one column with a name like `event_time` whose first numbers rise. Those of a
    /// `response_time` do not.
    fn rising_times(&mut self, flag: &str) -> Result<Option<Positions>> {
        let is_named = |&at: &usize| !self.is_used(at) && has_word(&self.names[at], "time");
        let mut rising: Vec<_> =
            (0..self.names.len()).filter(is_named).map(|at| (at, Vec::new())).collect();
        let (named, mut rows) = (rising.first().map(|&(at, _)| at), 1..SAMPLE_ROWS);
        self.rows.look_ahead(|row| {
            rising.retain_mut(|(column, numbers)| {
                let number = decode(row.get(*column)).replace(',', ".").parse::<f64>();
                number.map(|number| numbers.push(number)).is_ok()
            });
            (rising.is_empty() || rows.next().is_none()).then_some(())
        })?;
        rising.retain(|(_, numbers)| numbers.is_sorted() && numbers.first() < numbers.last());
        if let [(column, _)] = rising[..] {
            note(format!("{}: the times are in column {}", self.file(), self.label(column)));
            return Ok(Some(self.positions(column)));
        } else if let Some(column) = named {
            let (file, label) = (self.file(), self.label(column));
            note(format!(
                "{file}: column {label} is not taken for the times, unless {flag} names it"
            ));
        }
        Ok(None)
    }

    /// The times: the column with a usual name, a date beside a clock time, or the only dates. Failing
    /// those it may be one that rises, if that leaves so many `spare` columns unused.
    pub fn usual_times(&mut self, flag: &str, spare: usize) -> Result<Option<Positions>> {
        if let Some(times) = self.usual_positions(Role::Time, flag)? {
            return Ok(Some(times));
        }
        let dated = (0..self.fields()).filter(|&at| !self.is_used(at) && self.has_date(at));
        match dated.collect::<Vec<_>>()[..] {
            [] if !self.has_header() || self.width() <= self.used.len() + spare => Ok(None),
            [] => self.rising_times(flag),
            [column] => {
                if !self.has_header()
                    && !self.cell(column).contains(&b':')
                    && is_clock(self.cell(column + 1))
                {
                    return Ok(Some(self.joined_positions(vec![column, column + 1])));
                } else if self.has_header() && self.width() > 1 {
                    note(format!(
                        "{}: the times are in column {}",
                        self.file(),
                        self.label(column)
                    ));
                }
                Ok(Some(self.positions(column)))
            }
            _ => Err(self.layout_failure("more than one has dates", format!("give {flag}"))),
        }
    }

    /// The unit in a column's name, or else that of `--unit`.
    pub fn unit_of(&self, column: usize) -> Option<Unit> {
        self.names.get(column).and_then(|name| unit_in(name)).or(self.unit)
    }

    pub fn positions(&mut self, column: usize) -> Positions {
        let unit = self.unit_of(column);
        Positions { column: self.take(column), unit, ..Positions::default() }
    }

    /// Whether the first row has a number in an unused column. Without a header, the choice of
    /// columns is then a guess.
    pub fn has_unused_number(&self) -> bool {
        (0..self.fields()).any(|at| !self.is_used(at) && starts_like_number(self.cell(at)))
    }
}
