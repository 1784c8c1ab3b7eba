//! The cells of a table as amounts and values, which may be missing, or printed doubles.
//!
//! A *printed double* is a float that a program wrote with all its digits, such as
//! `94.79799999999999`. Its last digits are noise, so a column that has one is rounded where its sums
//! would not fit otherwise.

use super::cells::Table;
use super::shape::is_missing;
use crate::number::{Decimal, Ticks, clock_duration};
use crate::report::{Result, note};
use crate::text::{decode, quoted};

impl Table {
    /// Whether the current row has nothing in this cell, or what `--na` gives.
    #[inline]
    pub fn is_absent(&self, column: usize) -> bool {
        self.is_empty(column) || self.is_na(column)
    }

    /// Whether the current row has what `--na` gives in this cell.
    pub fn is_na(&self, column: usize) -> bool {
        self.missing.has(self.cell(column))
    }

    /// Appends a cell that must be a number. A duration such as `1:30:00` is in seconds.
    #[inline(always)]
    pub fn push_amount(&mut self, column: usize, amounts: &mut Ticks) -> Result<()> {
        let cell = self.rows.row.get(column);
        if self.missing.has(cell) {
            let advice = self.advice_to_drop(column);
            return Err(self.cell_failure(column, format!("the amount is missing: {advice}")));
        }
        let read = self.numbers.read_amount(cell, self.rows.line);
        let number = read.or_else(|cause| clock_duration(cell).ok_or(cause));
        self.push(number.map_err(|cause| self.number_failure(column, cause))?, amounts)
    }

    /// Appends a cell that is a number, a duration or missing. If `lenient`, the likes of `null`, `-` and `#N/A`
    /// are missing too.
    #[inline(always)]
    pub fn push_value(&mut self, column: usize, values: &mut Ticks, lenient: bool) -> Result<()> {
        let cell = self.rows.row.get(column);
        if !self.missing.has(cell) {
            match self.numbers.read_amount(cell, self.rows.line) {
                Ok(number) if !self.missing.has_number(number) => return self.push(number, values),
                Ok(_) => {}
                Err(cause) => match clock_duration(cell) {
                    Some(seconds) => return self.push(seconds, values),
                    None => self.check_missing(column, lenient, cause)?,
                },
            }
        }
        values.push_missing();
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, number: Decimal, list: &mut Ticks) -> Result<()> {
        if !self.numbers.has_doubles {
            return list.push(number).map_err(|cause| self.failure(cause));
        }
        let result = list.push_rounded(number);
        self.numbers.has_rounded |= list.is_rounded();
        result.map_err(|cause| self.failure(cause))
    }

    /// Fails unless a cell that is no number is a way to write that there is none.
    fn check_missing(&self, column: usize, lenient: bool, cause: String) -> Result<()> {
        let cell = self.cell(column);
        let is = |word: &[u8]| cell.eq_ignore_ascii_case(word);
        if self.is_empty(column) || is(b"NA") || is(b"NaN") || lenient && is_missing(cell) {
            return Ok(());
        }
        let (shown, is_plain) =
            (quoted(cell), cell.len() <= 20 && !decode(cell).contains([',', '\'']));
        let flag = if is_plain { format!("--na {shown}") } else { "--na".into() };
        Err(self.cell_failure(
            column,
            if is_missing(cell) {
                format!("{shown} is not a number: --missing gap takes it as missing")
            } else if cell.iter().any(u8::is_ascii_digit) {
                format!("{cause}. If it stands for no value, give {flag}")
            } else {
                format!("{shown} is not a number: if it stands for no value, give {flag}")
            },
        ))
    }

    /// The decimal places to give the amounts or values, the finest of which has `finest`. `total` is
    /// their sum without signs, with each counted as often as the library will, on an axis of so many
    /// ticks.
    pub fn amount_places(&self, finest: u32, total: f64, axis: u64) -> u32 {
        // The margin is for the error in `total`, and for halves that are rounded up.
        let room = jumbled::MAX_LENGTH.saturating_sub(axis) as f64 * (1.0 - 1e-6);
        let fits = |&places: &u32| total * 10_f64.powi(places as i32) < room;
        let places = match self.numbers.has_doubles {
            true => (0..=finest).rev().find(fits).unwrap_or(0),
            false => finest,
        };
        if places < finest || self.numbers.has_rounded {
            note(format!(
                "{}: the numbers are printed doubles, and are rounded to {places} decimals, the most \
                 that fit",
                self.file()
            ));
        }
        places
    }
}
