//! The even steps that values lie on.

use super::read::Sheet;
use super::samples::Samples;
use crate::args::{Question, Values};
use crate::calendar::{Calendar, DAY};
use crate::kinds::axis::Ends;
use crate::number::{Decimal, Measure, Scale, Sums, Unit, to_ticks};
use crate::output::readable_length;
use crate::report::{CellResult, Failure, Result, note};
use jumbled::MISSING;
use std::cmp::Reverse;
use std::collections::HashMap;

pub struct Grid {
    /// Its sums are yet to get their places.
    pub scale: Scale,
    pub ends: Ends,
    /// With one, the times of the rows, the scale and the ends are in its ticks.
    pub calendar: Option<Calendar>,
}

/// The commonest of some numbers, and of several the least.
fn commonest(numbers: impl Iterator<Item = u64>) -> Option<u64> {
    let (mut counts, mut numbers) = (HashMap::<u64, u64>::new(), numbers.peekable());
    while let Some(number) = numbers.next() {
        let repeats = std::iter::from_fn(|| numbers.next_if_eq(&number)).count();
        *counts.entry(number).or_default() += 1 + repeats as u64;
    }
    counts.into_iter().max_by_key(|&(number, count)| (count, Reverse(number))).map(|it| it.0)
}

fn commonest_step(all: &[Samples]) -> Option<i64> {
    commonest(all.iter().flat_map(Samples::distances)).map(|step| step.min(i64::MAX as u64) as i64)
}

fn is_on_steps(samples: &Samples, step: i64) -> bool {
    let step = step as u64;
    samples.distances().all(|distance| distance == step || distance.is_multiple_of(step))
}

impl Grid {
    /// `even` is the grid that the rows have if they lie on no calendar.
    pub fn find(
        all: &mut [Samples],
        even: Self,
        sheet: &Sheet,
        args: &Values,
        question: &Question,
    ) -> Result<Self> {
        let fail = |cause| Failure::in_file(sheet.table.file(), cause);
        let mut grid = match even.calendar_of(all, sheet, args, question) {
            Some(calendar) => even.on_calendar(all, calendar).map_err(fail)?,
            None => even,
        };
        let Scale { measure, places, step, .. } = grid.scale;
        grid.scale.step = match args.step.filter(|_| sheet.times.is_some()) {
            Some(given) if grid.calendar.is_some() => {
                Scale { step: 1, ..grid.scale }.steps(given).map_err(fail)? as i64
            }
            Some(given) => {
                measure.decimal(given).and_then(|it| to_ticks(it, places)).map_err(fail)?
            }
            None => commonest_step(all).unwrap_or(step),
        };
        all.iter_mut().try_for_each(|samples| grid.check(samples, sheet.table.file(), args))?;
        Ok(grid)
    }

    /// The grid of months, or else of local days, that all rows lie on. Days in UTC need none.
    fn calendar_of(
        &self,
        all: &[Samples],
        sheet: &Sheet,
        args: &Values,
        question: &Question,
    ) -> Option<Calendar> {
        let second = 10_i64.pow(self.scale.places);
        let times = || all.iter().flat_map(|samples| &samples.times);
        let holds_all = |calendar: &Calendar| {
            times().all(|time| time % second == 0 && calendar.has_start_at(time / second))
        };
        let offsets = [sheet.table.dates.offsets(), &[0]].concat();
        let in_zone = args.reading.zone.clone().map(Calendar::in_zone);
        let days = self.scale.measure.dated.then(|| {
            in_zone.filter(holds_all).or_else(|| {
                Calendar::shown_by(times().map(|time| time / second), &offsets)
                    .filter(|it| it.is_always_even() || holds_all(it))
            })
        })??;

        let step = commonest_step(all);
        let wants_months = match args.step {
            Some(given) => matches!(given.unit, Some(Unit::Months(_))),
            None if args.asks_for_months() => true,
            // A few months may happen to be equally long, and then lengths in days are meant so.
            None => step.is_some_and(|step| {
                let (scale, lengths) = (Scale { step, ..self.scale }, question.window_lengths());
                lengths.is_empty()
                    || lengths.iter().any(|&length| scale.steps(length).is_err())
                    || !all.iter().all(|samples| is_on_steps(samples, step))
            }),
        };
        let has_whole_days = match args.step {
            Some(given) => {
                Measure::DATES.decimal(given).is_ok_and(|it| it.places == 0 && it.units % DAY == 0)
            }
            None => step.is_some(),
        };
        let months = wants_months.then(|| days.months()).filter(holds_all);
        months.or((has_whole_days && !days.is_always_even()).then_some(days))
    }

    /// Turns the times and the ends into the ticks of a calendar.
    fn on_calendar(self, all: &mut [Samples], calendar: Calendar) -> CellResult<Self> {
        let (places, second) = (self.scale.places, 10_i64.pow(self.scale.places));
        for time in all.iter_mut().flat_map(|samples| &mut samples.times) {
            *time = calendar.tick_holding(*time / second);
        }
        let [start, end] =
            [self.ends.start, self.ends.end].map(|it| it.map(|it| to_ticks(it, places)));
        let start = start.transpose()?.map(|it| calendar.tick_from(-(-it).div_euclid(second)));
        let end = end.transpose()?.map(|it| calendar.tick_holding(it.div_euclid(second)));
        let measure = if calendar.unit() == DAY { Measure::DATES } else { Measure::MONTHS };
        Ok(Self {
            scale: Scale { measure, places: 0, step: calendar.unit(), sums: Sums::Values(0) },
            ends: Ends { start: start.map(Decimal::whole), end: end.map(Decimal::whole) },
            calendar: Some(calendar),
        })
    }

    /// Stops at a value off the grid that most others lie on. A row there without a value says
    /// nothing, and is dropped.
    fn check(&self, samples: &mut Samples, file: &str, args: &Values) -> Result<()> {
        let Scale { step, places, .. } = self.scale;
        if is_on_steps(samples, step) {
            return Ok(());
        }
        let phase = |time: &i64| time.rem_euclid(step) as u64;
        let usual = commonest(samples.times.iter().map(phase));
        let is_off = |samples: &Samples, row: usize| Some(phase(&samples.times[row])) != usual;
        let off = (0..samples.times.len()).filter(|&row| is_off(samples, row));
        let valued: Vec<_> = off.filter(|&row| samples.values[row] != MISSING).collect();
        let Some(line) = valued.iter().map(|&row| samples.lines.of(row)).min() else {
            samples.retain(|samples, row| !is_off(samples, row));
            note(format!("{file}: rows that are off the grid and have no value are skipped"));
            return Ok(());
        };

        let second = 10_i64.pow(places);
        let is_in_days = |ticks: u64| (ticks / second as u64).is_multiple_of(DAY as u64);
        let is_an_hour_off = |it: u64| {
            [it, it + 3600 * second as u64, it.abs_diff(3600 * second as u64)]
                .into_iter()
                .any(is_in_days)
        };
        let is_daily = self.scale.measure.dated && places == 0 && is_in_days(step as u64);
        let is_monthly = |it: u64| (28..=31).contains(&(it / DAY as u64));
        let advice = if places > 9 {
            "if the times are printed doubles, round them with --decimals. If each row is one step \
             whatever its time, give --no-time and that --step"
        } else if is_daily && samples.distances().all(is_monthly) {
            "only rows at the first of each month are a grid of months, so give --no-time and \
             --step 1mo"
        } else if is_daily
            && !samples.distances().all(is_in_days)
            && samples.distances().all(is_an_hour_off)
        {
            match args.reading.zone {
                Some(_) => "if the rows are days that start at one local time, leave out --zone",
                None => "if the rows are local midnights, give their --zone",
            }
        } else if args.counter {
            "give a --step that all times lie on, and --missing line"
        } else {
            "give --until-next if each value holds until the next row, or a --step that all times \
             lie on and --missing. If each row is one step whatever its time, give --no-time"
        };
        let step = readable_length(step.into(), &self.scale);
        Err(Failure::at_line(
            file,
            line,
            format!("the time is off the grid of steps of {step}: {advice}"),
        ))
    }

    /// The first tick of the steps that lie wholly on the axis of these rows, and their number. Unless the axis
    /// `ends_at_last_row`, that row has a step too.
    pub fn whole_steps(
        &self,
        [first, last]: [i64; 2],
        ends_at_last_row: bool,
    ) -> CellResult<(i64, u64)> {
        let step = self.scale.step;
        let own = first..last.saturating_add(if ends_at_last_row { 0 } else { step });
        let axis = self.ends.axis(own, None, self.scale.places)?;
        let before_grid = (i128::from(first) - i128::from(axis.start)).rem_euclid(step.into());
        let origin = axis.start.saturating_add(before_grid as i64);
        Ok((origin, ((axis.end - origin).max(0) / step) as u64))
    }
}
