//! Appends the steps of a series, or the rises of a running total, and counts what is missing.

use super::holes::Content;
use crate::kinds::runs::Runs;
use crate::report::Result;
use jumbled::{Builder, MISSING};
use std::ops::Range;

/// What the notes say of all series together.
#[derive(Default)]
pub struct Tally {
    /// The steps, or the readings, that have no value in the file: those that were filled, and the
    /// others.
    pub filled: u128,
    pub unfilled: u128,
    /// How often a running total falls.
    pub resets: u64,
    pub windows: Vec<Windows>,
}

/// How many windows of a given length the axes have room for, and how many of them touch no gap.
pub struct Windows {
    pub length: u64,
    pub possible: u128,
    pub whole: u128,
}

impl Tally {
    pub fn new(lengths: impl Iterator<Item = u64>) -> Self {
        let windows = lengths.map(|length| Windows { length, possible: 0, whole: 0 }).collect();
        Self { windows, ..Self::default() }
    }
}

pub struct Writer<'a> {
    runs: Runs<'a>,
    tally: &'a mut Tally,
    counter: Option<Counter>,
    /// The steps so far, and those since the last gap.
    length: u64,
    stretch: u64,
}

#[derive(Default)]
struct Counter {
    /// The last reading, which may be `MISSING`.
    last: Option<i64>,
    /// Whether the total has fallen since the last reading of the file. A line that falls is one reset.
    has_fallen: bool,
}

impl<'a> Writer<'a> {
    pub fn new(builder: &'a mut Builder, is_counter: bool, tally: &'a mut Tally) -> Self {
        let counter = is_counter.then(Counter::default);
        Self { runs: Runs::new(builder), tally, counter, length: 0, stretch: 0 }
    }

    #[inline]
    pub fn write(&mut self, steps: Range<i64>, content: Content) -> Result<()> {
        let count = steps.end.abs_diff(steps.start);
        match content {
            Content::Given(value) => {
                self.take(value, count)?;
                self.counter.iter_mut().for_each(|counter| counter.has_fallen = false);
                Ok(())
            }
            Content::Filled(value) => {
                self.tally.filled += u128::from(count);
                self.take(value, count)
            }
            Content::Line(line) => {
                self.tally.filled += u128::from(count);
                line.runs(steps).try_for_each(|(value, count)| self.take(value, count))
            }
            Content::Gap => {
                self.tally.unfilled += u128::from(count);
                self.take(MISSING, count)
            }
        }
    }

    /// Takes a value, or a reading, so many times in a row.
    #[inline]
    fn take(&mut self, value: i64, count: u64) -> Result<()> {
        let Some(counter) = &mut self.counter else { return self.append(value, count) };
        match counter.last.replace(value) {
            None => {}
            Some(last) if last == MISSING || value == MISSING => self.append(MISSING, 1)?,
            Some(last) if value < last => {
                self.tally.resets += u64::from(!std::mem::replace(&mut counter.has_fallen, true));
                self.append(MISSING, 1)?;
            }
            Some(last) => self.append(value.saturating_sub(last), 1)?,
        }
        self.append(if value == MISSING { MISSING } else { 0 }, count - 1)
    }

    #[inline]
    fn append(&mut self, value: i64, count: u64) -> Result<()> {
        self.length += count;
        if value != MISSING {
            self.stretch += count;
        } else if count > 0 {
            self.end_stretch();
        }
        self.runs.push(value, count)
    }

    fn end_stretch(&mut self) {
        for windows in &mut self.tally.windows {
            windows.whole += u128::from((self.stretch + 1).saturating_sub(windows.length));
        }
        self.stretch = 0;
    }

    /// Gives the number of steps.
    pub fn finish(mut self) -> Result<u64> {
        self.end_stretch();
        for windows in &mut self.tally.windows {
            windows.possible += u128::from((self.length + 1).saturating_sub(windows.length));
        }
        self.runs.flush()?;
        Ok(self.length)
    }
}
