//! Where the periods of `--per` start and end, in ticks as positions are printed.

use super::days::{date_at, date_in_month, date_of_day, day_of, month_of, start_of};
use crate::args::{ClockPeriod, Per, Period};
use crate::number::{Scale, Unit, power_of_ten};
use crate::report::CellResult;
use jiff::{Timestamp, civil::Date, tz::TimeZone};
use std::ops::Range;

const HOUR: i64 = 3600;

pub enum Periods {
    /// They start at the multiples of so many ticks.
    Multiples(i128),
    /// `second` is the ticks in a second.
    ByClocks { period: ClockPeriod, zone: TimeZone, second: i128 },
}

impl Periods {
    pub fn new(per: &Per, scale: &Scale) -> CellResult<Self> {
        let in_ticks = |length| Scale { step: 1, ..*scale }.steps(length);
        let period = match per.period {
            Period::Length(length)
                if scale.measure.dated && scale.measure.unit == Some(Unit::MONTH) =>
            {
                ClockPeriod::months(in_ticks(length)? as i64)
            }
            Period::Length(length) => return Ok(Self::Multiples(in_ticks(length)?.into())),
            Period::Clock(period) => period,
        };
        if !scale.measure.dated {
            return Err("this --per needs dates, and the file's positions are none: give it a \
                        length, or --date-format for the dates, which is %s for seconds since 1970"
                .into());
        }
        let zone = per.zone.clone().unwrap_or(TimeZone::UTC);
        Ok(Self::ByClocks { period, zone, second: power_of_ten(scale.places) })
    }

    /// The period that holds a position. One that reaches outside the years -9999 to 9999 starts at
    /// that position, or never ends.
    pub fn holding(&self, position: i128) -> Range<i128> {
        match *self {
            Self::Multiples(length) => {
                let start = position.div_euclid(length) * length;
                start..start + length
            }
            Self::ByClocks { period, ref zone, second } => {
                let instant = i64::try_from(position.div_euclid(second)).ok();
                let edges = instant.and_then(|instant| edges(period, zone, instant));
                let [start, end] =
                    edges.unwrap_or_default().map(|it| Some(i128::from(it?) * second));
                start.unwrap_or(position)..end.unwrap_or(i64::MAX.into()).max(position + 1)
            }
        }
    }
}

/// The instants at which the period of an instant starts and ends.
fn edges(period: ClockPeriod, zone: &TimeZone, instant: i64) -> Option<[Option<i64>; 2]> {
    let date = date_at(instant, zone)?;
    let days = |first: i64, count| [first, first + count].map(date_of_day);
    let dates: [Option<Date>; 2] = match period {
        ClockPeriod::Hour => {
            let offset = zone.to_offset(Timestamp::from_second(instant).ok()?).seconds();
            let start = instant - (instant + i64::from(offset)).rem_euclid(HOUR);
            return Some([Some(start), Some(start + HOUR)]);
        }
        ClockPeriod::Day => days(day_of(date), 1),
        ClockPeriod::Week => {
            days(day_of(date) - i64::from(date.weekday().to_monday_zero_offset()), 7)
        }
        ClockPeriod::Months { count, first } => {
            let month = month_of(date) - i64::from(date.day() < first.day());
            let start = month - (month - month_of(first)).rem_euclid(count);
            [start, start.saturating_add(count)].map(|month| date_in_month(month, first.day()))
        }
    };
    Some(dates.map(|date| start_of(date?, zone)))
}
