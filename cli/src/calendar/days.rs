//! Between instants, dates, and the numbers of days and months. Each function gives `None` outside
//! the years -9999 to 9999.

use jiff::{SignedDuration, Timestamp, civil::Date, tz::TimeZone};

/// The seconds that a day counts for.
pub const DAY: i64 = 86_400;

const EPOCH: Date = Date::constant(1970, 1, 1);

pub fn date_at(instant: i64, zone: &TimeZone) -> Option<Date> {
    Some(zone.to_datetime(Timestamp::from_second(instant).ok()?).date())
}

/// The first instant of a day, which is its midnight unless the clocks skip that.
pub fn start_of(date: Date, zone: &TimeZone) -> Option<i64> {
    Some(zone.to_timestamp(date.into()).ok()?.as_second())
}

/// The date that lies so many days after 1 January 1970.
pub fn date_of_day(day: i64) -> Option<Date> {
    EPOCH.checked_add(SignedDuration::from_secs(day.checked_mul(DAY)?)).ok()
}

/// The days from 1 January 1970 to a date.
pub fn day_of(date: Date) -> i64 {
    date.duration_since(EPOCH).as_secs() / DAY
}

/// This day of the month that lies so many months after January 1970.
pub fn date_in_month(month: i64, day: i8) -> Option<Date> {
    let year = i16::try_from(1970 + month.div_euclid(12)).ok()?;
    Date::new(year, 1 + month.rem_euclid(12) as i8, day).ok()
}

/// The months from January 1970 to that of a date.
pub fn month_of(date: Date) -> i64 {
    12 * (i64::from(date.year()) - 1970) + i64::from(date.month()) - 1
}
