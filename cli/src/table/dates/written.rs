//! A date as it is written, before a zone makes an instant of it.

use crate::number::Decimal;
use jiff::civil::{Date, DateTime, Time};
use jiff::{Span, tz::Offset};

#[derive(Debug, PartialEq)]
pub enum DateFault {
    Malformed,
    /// No row so far has shown whether the day or the month comes first.
    NeedsOrder,
    /// The time occurs twice, and the rows that follow must show how they are sorted.
    NeedsSorting,
    Other(String),
}

impl DateFault {
    pub fn other<T>(cause: impl Into<String>) -> Result<T, Self> {
        Err(Self::Other(cause.into()))
    }
}

/// The finest part that a date has. One without a time of day is a *bare* date.
#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    Year,
    Month,
    Week,
    Day,
    Clock,
}

pub struct Written {
    pub civil: DateTime,
    pub offset: Option<Offset>,
    pub precision: Precision,
}

impl Written {
    pub fn new(date: Date, time: Option<Time>, offset: Option<Offset>) -> Self {
        let precision = if time.is_some() { Precision::Clock } else { Precision::Day };
        Self { civil: date.to_datetime(time.unwrap_or_default()), offset, precision }
    }

    /// For a bare date, the start of the next one. Any other date stays as it is.
    pub fn following(self) -> Option<Self> {
        let span = match self.precision {
            Precision::Year => Span::new().years(1),
            Precision::Month => Span::new().months(1),
            Precision::Week => Span::new().weeks(1),
            Precision::Day => Span::new().days(1),
            Precision::Clock => return Some(self),
        };
        Some(Self { civil: self.civil.checked_add(span).ok()?, ..self })
    }
}

/// The whole seconds since 1970. They are counted on the calendar, since the library's instants end
/// a day before `9999-12-31`.
pub fn whole_seconds(civil: DateTime, offset: Offset) -> i64 {
    let days = civil.date().duration_since(Date::constant(1970, 1, 1)).as_secs();
    days + civil.time().duration_since(Time::midnight()).as_secs() - i64::from(offset.seconds())
}

/// The seconds since 1970.
pub fn seconds(civil: DateTime, offset: Offset) -> Result<Decimal, DateFault> {
    let (whole, mut fraction, mut places) =
        (whole_seconds(civil, offset), civil.subsec_nanosecond(), 9);
    while places > 0 && fraction % 10 == 0 {
        (fraction, places) = (fraction / 10, places - 1);
    }
    match Decimal::whole(whole).ticks(places).and_then(|it| it.checked_add(fraction.into())) {
        Some(units) => Ok(Decimal { units, places }),
        None => DateFault::other("is too far from 1970 for its decimals"),
    }
}
