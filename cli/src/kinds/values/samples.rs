//! One name's rows in order of time, and what becomes of those with the same time.

use super::lines::RowLines;
use super::read::{Rows, Sheet};
use crate::args::{RepeatedHour, Values};
use crate::calendar::DAY;
use crate::number::{Decimal, power_of_ten, round_off, to_ticks};
use crate::report::{CellResult, Failure, Result, note};
use jumbled::MISSING;

/// Without a column of times it has neither times nor lines.
pub struct Samples {
    pub times: Vec<i64>,
    pub values: Vec<i64>,
    pub lines: RowLines,
    /// The decimal places that the values count.
    pub places: u32,
}

impl Samples {
    /// `places` are those of a tick.
    pub fn new(Rows { times, values, lines }: Rows, places: u32) -> CellResult<Self> {
        let (times, places) = (times.into_ticks(places)?, values.places());
        let values = values.into_ticks(places)?;
        if times.is_sorted() {
            return Ok(Self { times, values, lines, places });
        }
        let mut rows: Vec<_> = times.into_iter().zip(lines.into_iter().zip(values)).collect();
        rows.sort_unstable();
        let (times, (lines, values)) = rows.into_iter().unzip();
        Ok(Self { times, values, lines, places })
    }

    /// Lets the values count other decimal places, and rounds them if those are fewer.
    pub fn set_places(&mut self, places: u32) -> CellResult<()> {
        let own = std::mem::replace(&mut self.places, places);
        for value in self.values.iter_mut().filter(|value| own != places && **value != MISSING) {
            *value = match own.checked_sub(places) {
                Some(digits) => round_off(*value, digits),
                None => to_ticks(Decimal { units: *value, places: own }, places)?,
            };
        }
        Ok(())
    }

    /// The ticks of its first and its last row. Without times, rows are `step` apart.
    pub fn extent(&self, step: i64) -> Option<[i64; 2]> {
        let last = self.values.len().checked_sub(1)?;
        Some([0, last].map(|row| self.time(row, step)))
    }

    #[inline]
    pub fn time(&self, row: usize, step: i64) -> i64 {
        self.times.get(row).copied().unwrap_or_else(|| step.saturating_mul(row as i64))
    }

    /// The distance from each time to the next.
    pub fn distances(&self) -> impl Iterator<Item = u64> {
        self.times.windows(2).map(|pair| pair[1].abs_diff(pair[0]))
    }

    /// The rows that have the time of the row before them.
    fn repeats(&self) -> impl Iterator<Item = usize> {
        self.distances().zip(1..).filter(|&(distance, _)| distance == 0).map(|(_, row)| row)
    }

    fn is_exact_repeat(&self, row: usize) -> bool {
        self.values[row] == self.values[row - 1]
    }

    /// Keeps the rows that pass a test, which may look at its row and at the one before.
    pub fn retain(&mut self, test: impl Fn(&Self, usize) -> bool) {
        let (mut kept, lines) = (0, std::mem::take(&mut self.lines));
        for row in 0..self.times.len() {
            if test(self, row) {
                self.times[kept] = self.times[row];
                self.values[kept] = self.values[row];
                self.lines.push(lines.of(row));
                kept += 1;
            }
        }
        self.times.truncate(kept);
        self.values.truncate(kept);
    }
}

/// Counts a row that repeats the time and the value of another once, and stops at one that repeats
/// only the time. `places` are those of a tick.
pub fn drop_repeats(all: &mut [Samples], places: u32, sheet: &Sheet, args: &Values) -> Result<()> {
    let (mut count, mut first_line) = (0, u64::MAX);
    for samples in all.iter() {
        for row in samples.repeats() {
            if !samples.is_exact_repeat(row) {
                let cause = format!(
                    "the time is that of line {} too, with another value: {}",
                    samples.lines.of(row - 1),
                    advice(samples, row, places, sheet, args)
                );
                return Err(Failure::at_line(sheet.table.file(), samples.lines.of(row), cause));
            }
            (count, first_line) = (count + 1, first_line.min(samples.lines.of(row)));
        }
    }
    if count > 0 {
        let is_first = |it: &Samples, row: usize| row == 0 || it.times[row] != it.times[row - 1];
        all.iter_mut().for_each(|samples| samples.retain(is_first));
        note(format!(
            "{}, line {first_line}: rows that repeat the time and the value of an earlier one \
             ({count}) count once",
            sheet.table.file()
        ));
    }
    Ok(())
}

/// What would tell this row from the one before it. Advice that fits another cause would lead to a
/// wrong number, so each piece is given only where the file shows its cause.
fn advice(samples: &Samples, row: usize, places: u32, sheet: &Sheet, args: &Values) -> String {
    let (table, ignored) = (&sheet.table, &sheet.ignored);
    let is_dated = sheet.times.as_ref().is_some_and(|times| times.measure().dated);
    let in_seconds = |time: i64| i128::from(time) / power_of_ten(places);
    let are_days_apart = samples.distances().all(|it| it == 0 || in_seconds(it as i64) > 20 * 3600);
    // The numbers of rows that share a time.
    let crowds: Vec<_> = samples.times.chunk_by(|a, b| a == b).map(<[_]>::len).collect();

    if let (Some(clock), Some(times), true) =
        (ignored.clock, &sheet.times, is_dated && are_days_apart)
        && matches!(times.columns().len(), 1 | 3)
    {
        let date: Vec<_> = times.columns().iter().map(|it| (it + 1).to_string()).collect();
        let (label, date) = (table.label(clock), date.join(","));
        return format!(
            "column {label} seems to have the time of day, so give --time {date},{}",
            clock + 1
        );
    } else if let Some(names) = ignored.names {
        let (label, number) = (table.label(names.column), names.column + 1);
        return format!("if column {label} names separate series, give --by {number}");
    }
    // Clocks go back by an hour, at night and once a year.
    let near = |other: &usize| {
        let distance = in_seconds(samples.times[*other]) - in_seconds(samples.times[row]);
        (3600..i128::from(300 * DAY)).contains(&distance.abs())
    };
    let conflicts = || samples.repeats().filter(|&row| !samples.is_exact_repeat(row));
    let is_at_night = (in_seconds(samples.times[row]) + 3600).rem_euclid(DAY.into()) < 5 * 3600;
    if is_dated
        && !are_days_apart
        && table.dates.offsets().is_empty()
        && (is_at_night || args.reading.zone.is_some())
        && !conflicts().any(|it| near(&it))
    {
        if args.reading.zone.is_some() && args.reading.repeated_hour == Some(RepeatedHour::InOrder)
        {
            return "--zone and --repeated-hour do not tell the two apart, as happens where each time \
                    is the end of its step. If the rows are in order and none is absent, give \
                    --no-time and their --step. Otherwise mend the row"
                .into();
        }
        return "if the clocks went back, give their --zone and --repeated-hour in-order. Otherwise \
                mend the row"
            .into();
    }
    let inner = crowds.get(1..crowds.len() - 1).filter(|it| !it.is_empty()).unwrap_or(&crowds);
    if inner[0] > 1 && inner.iter().all(|&crowd| crowd == inner[0]) {
        return format!(
            "if the {} rows of each time are steps that follow each other, give --no-time and their \
             --step. If they are separate series, give --by",
            inner[0]
        );
    }
    let has_exact = samples.repeats().any(|row| samples.is_exact_repeat(row));
    if has_exact || args.counter || args.until_next {
        return "mend the row, or drop it with --where".into();
    }
    format!(
        "mend the row, or drop it with --where. If every row is an amount of its own, like a \
         payment, `jumbled events --amount {}` adds them up",
        sheet.column + 1
    )
}
