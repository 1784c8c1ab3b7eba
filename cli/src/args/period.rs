//! The PERIOD of `--per`, and the rule of `--belongs`.

use crate::number::Quantity;
use crate::report::CellResult;
use clap::ValueEnum;
use jiff::{civil::Date, tz::TimeZone};
use std::str::FromStr;

#[derive(Clone, Copy)]
pub enum Period {
    Clock(ClockPeriod),
    /// Periods start at the multiples of this length.
    Length(Quantity),
}

/// A period whose start is shown by clocks and calendars, and whose length may vary.
#[derive(Clone, Copy)]
pub enum ClockPeriod {
    Hour,
    Day,
    Week,
    /// So many months, of which one period starts on the day `first`.
    Months {
        count: i64,
        first: Date,
    },
}

/// Which period a window belongs to, if not only to one that holds all of it.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Belongs {
    Start,
    End,
}

/// All that says how the axis is cut into periods.
#[derive(Clone)]
pub struct Per {
    pub period: Period,
    pub belongs: Option<Belongs>,
    /// Without one, periods follow UTC.
    pub zone: Option<TimeZone>,
}

impl ClockPeriod {
    /// Periods of so many months that count from January 1970.
    pub fn months(count: i64) -> Self {
        Self::Months { count, first: Date::constant(1970, 1, 1) }
    }
}

impl FromStr for Period {
    type Err = String;

    fn from_str(text: &str) -> CellResult<Self> {
        if let Some(day) = text.strip_prefix("year:") {
            // 1970 has no 29 February, which could not start every year.
            let first = Date::strptime("%Y-%m-%d", format!("1970-{day}"))
                .map_err(|_| "give a month and a day that every year has, such as year:10-01")?;
            return Ok(Self::Clock(ClockPeriod::Months { count: 12, first }));
        }
        Ok(Self::Clock(match text {
            "hour" => ClockPeriod::Hour,
            "day" => ClockPeriod::Day,
            "week" => ClockPeriod::Week,
            "month" => ClockPeriod::months(1),
            "quarter" => ClockPeriod::months(3),
            "year" => ClockPeriod::months(12),
            _ if text.starts_with(char::is_alphabetic) => {
                return Err("give hour, day, week, month, quarter, year, year:MM-DD, or a length \
                            such as 1Mb"
                    .into());
            }
            _ => return Quantity::parse_positive(text).map(Self::Length),
        }))
    }
}
