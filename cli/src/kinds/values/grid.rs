//! Values at times, and the even steps that they lie on.

use crate::args::Missing;
use crate::number::Scale;
use crate::output::readable_length;
use crate::report::{Failure, Result};
use jumbled::{Builder, MISSING};
use std::cmp::Reverse;
use std::collections::HashMap;
use std::{iter::repeat_n, ops::Range};

/// The rows of one name in order of time. Without times, they follow each other from 0.
pub struct Samples {
    times: Vec<i64>,
    values: Vec<i64>,
    lines: Vec<u64>,
}

/// The commonest of some numbers, and of several the least.
fn commonest(numbers: impl Iterator<Item = i64>) -> Option<i64> {
    let (mut counts, mut numbers) = (HashMap::<i64, u64>::new(), numbers.peekable());
    while let Some(number) = numbers.next() {
        let repeats = std::iter::from_fn(|| numbers.next_if_eq(&number)).count();
        *counts.entry(number).or_default() += 1 + repeats as u64;
    }
    counts.into_iter().max_by_key(|&(number, count)| (count, Reverse(number))).map(|it| it.0)
}

pub fn commonest_step<'a>(all: impl Iterator<Item = &'a Samples>) -> Option<i64> {
    let pairs = all.flat_map(|samples| samples.times.windows(2));
    commonest(pairs.map(|pair| pair[1].saturating_sub(pair[0])).filter(|&step| step > 0))
}

impl Samples {
    pub fn in_order(times: Vec<i64>, values: Vec<i64>, lines: Vec<u64>) -> Self {
        if times.is_sorted() {
            return Self { times, values, lines };
        }
        let mut rows: Vec<_> = times.into_iter().zip(lines.into_iter().zip(values)).collect();
        rows.sort_unstable();
        let (times, (lines, values)) = rows.into_iter().unzip();
        Self { times, values, lines }
    }

    /// From the first row's time to the end of the last row's step.
    pub fn extent(&self, step: i64) -> Range<i64> {
        match self.times.first().zip(self.times.last()) {
            Some((&first, last)) => first..last.saturating_add(step),
            None => 0..step.saturating_mul(self.values.len() as i64),
        }
    }

    /// Stops at a time that is repeated, or off the grid that most others lie on.
    pub fn check(&self, scale: &Scale, file: &str) -> Result<()> {
        let (times, step) = (&self.times, scale.step);
        let is_odd =
            |distance: u64| distance != step as u64 && !distance.is_multiple_of(step as u64);
        if let Some(at) = times.windows(2).position(|pair| pair[0] == pair[1]) {
            let cause = format!(
                "the time is that of line {} too: split the rows with --by, drop some with --where, \
                 give the --zone whose clocks went back, or add them up with `jumbled events --amount`",
                self.lines[at]
            );
            return Err(Failure::at_line(file, self.lines[at + 1], cause));
        } else if !times.windows(2).any(|pair| is_odd(pair[1].abs_diff(pair[0]))) {
            return Ok(());
        }
        let phase = commonest(times.iter().map(|time| time.rem_euclid(step)));
        let off =
            times.iter().zip(&self.lines).filter(|(it, _)| Some(it.rem_euclid(step)) != phase);
        let remedy = if scale.places > 9 { "round with --decimals" } else { "give a finer --step" };
        let cause = format!(
            "the time is off the grid of steps of {}: {remedy}, or give --no-time to take each \
             row as one step",
            readable_length(step.into(), scale)
        );
        Err(Failure::at_line(file, off.map(|(_, &line)| line).min().unwrap_or(0), cause))
    }

    /// Appends so many steps from a tick on, and gives the number of those without a value.
    pub fn append_to(
        self,
        builder: &mut Builder,
        (origin, length): (i64, u64),
        step: i64,
        fill: Option<Missing>,
    ) -> Result<u64> {
        let Self { times, values, lines } = self;
        drop(lines);
        let time = |row: usize| times.get(row).copied().unwrap_or(row as i64 * step);
        let end = origin + length as i64 * step;
        let mut row = (0..values.len()).take_while(|&row| time(row) < origin).count();
        let (mut next, mut missing) = (origin, 0);
        let mut held = values[..row].iter().rev().copied().find(|&value| value != MISSING);
        while next < end {
            let is_next =
                |at: usize| values[at] != MISSING && time(at) == next + (at - row) as i64 * step;
            let run = (row..values.len()).take_while(|&at| time(at) < end && is_next(at)).count();
            builder.append_values(values[row..row + run].iter().copied())?;
            held = values[row..row + run].last().copied().or(held);
            (row, next) = (row + run, next + run as i64 * step);

            row += values[row..].iter().take_while(|&&value| value == MISSING).count();
            let resumes = if row < values.len() { time(row).min(end) } else { end };
            let absent = ((resumes - next) / step) as u64;
            match (fill, held) {
                _ if absent == 0 => {}
                (Some(Missing::Zero), _) => builder.append_values(repeat_n(0, absent as usize))?,
                (Some(Missing::Hold), Some(it)) => {
                    builder.append_values(repeat_n(it, absent as usize))?
                }
                _ => builder.append_gap(absent)?,
            }
            (next, missing) = (resumes, missing + absent);
        }
        Ok(missing)
    }
}
