//! Dates, as seconds since 1970.

use super::minute::Minute;
use crate::args::{Reading, RepeatedHour};
use crate::number::Decimal;
use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::{rfc2822, strtime::BrokenDownTime, temporal::Pieces};
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};

/// Which comes first in the likes of `01/02/2026`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    DayFirst,
    MonthFirst,
}

#[derive(Debug, PartialEq)]
pub enum DateFault {
    Malformed,
    NeedsOrder,
    Other(String),
}

/// The forms of a date that show by themselves what is what.
const DAYS: [&str; 11] = [
    "%d.%m.%Y",
    "%Y/%m/%d",
    "%Y-%m-%d",
    "%Y.%m.%d",
    "%d %B %Y",
    "%d %b %Y",
    "%a, %d %b %Y",
    "%d-%b-%Y",
    "%d/%b/%Y",
    "%B %d, %Y",
    "%b %d, %Y",
];

/// A form comes before those that match its start.
const CLOCKS: [&str; 5] = ["%I:%M:%S%.f %p", "%I:%M %p", "%I %p", "%H:%M:%S%.f", "%H:%M"];

/// The zones that RFC 2822 defines. Its parser takes any other for UTC.
const RFC_2822_ZONES: [&str; 12] =
    ["UT", "UTC", "Z", "GMT", "EST", "EDT", "CST", "CDT", "MST", "MDT", "PST", "PDT"];

/// The year of a date whose format has none.
const DEFAULT_YEAR: i16 = 1970;

/// A date as it is written.
struct Written {
    civil: DateTime,
    offset: Option<Offset>,
    /// If it lacks the year or the day: the seconds after which it comes round again.
    period: Option<i64>,
}

pub struct Dates {
    minute: Minute,
    format: Option<String>,
    zone: Option<TimeZone>,
    repeated_hour: Option<RepeatedHour>,
    /// Whether ISO 8601 is read beside `format`.
    pub also_iso: bool,
    /// Whether a time may equal the one before it.
    pub repeats: bool,
    pub order: Option<Order>,
    /// Whether some date was taken as UTC, and whether some lacked its year.
    pub assumed_utc: bool,
    pub assumed_year: bool,
}

impl Dates {
    pub fn new(reading: &Reading) -> Self {
        Self {
            minute: Minute::default(),
            format: reading.date_format.clone(),
            zone: reading.zone.clone(),
            repeated_hour: reading.repeated_hour,
            also_iso: false,
            repeats: true,
            order: None,
            assumed_utc: false,
            assumed_year: false,
        }
    }

    /// A reader for dates on the command line.
    pub fn for_arguments(reading: &Reading) -> Self {
        Self { also_iso: true, ..Self::new(reading) }
    }

    pub fn format(&self) -> Option<&str> {
        self.format.as_deref()
    }

    /// Whether this is a date, though perhaps not a clear one. A plain number is none.
    pub fn recognises(&self, text: &[u8]) -> bool {
        text.iter().any(u8::is_ascii_digit)
            && (self.format.is_some() || !text.iter().all(u8::is_ascii_digit))
            && !matches!(self.written(text), Err(DateFault::Malformed))
    }

    /// A date from the command line. One such as `31/01/2026` may show its own order.
    pub fn read_alone(&mut self, text: &str) -> Option<Decimal> {
        self.order = order_shown(text.as_bytes());
        self.read(text.as_bytes(), None).ok()
    }

    /// `previous` is the date before it in its column.
    pub fn read(&mut self, text: &[u8], previous: Option<Decimal>) -> Result<Decimal, DateFault> {
        if let Some(seconds) = self.minute.read(text) {
            return Ok(seconds);
        }
        let Written { civil, offset, period } = self.written(text)?;
        let seconds = match (offset, &self.zone) {
            (Some(offset), _) => seconds(civil, offset)?,
            (None, Some(zone)) => self.in_zone(civil, zone, previous)?,
            (None, None) => {
                self.assumed_utc = true;
                seconds(civil, Offset::UTC)?
            }
        };
        if let Some(period) = period {
            self.assumed_year = true;
            let later = seconds.checked_add(Decimal::whole(period / 2));
            if previous.zip(later).is_some_and(|(previous, later)| later < previous) {
                let cause = "goes far back, and lacks the day or year that would show if it wraps";
                return Err(DateFault::Other(cause.into()));
            }
        }
        // What a zone makes of a date may depend on the one before.
        if self.format.is_none() && (offset.is_some() || self.zone.is_none()) {
            self.minute.remember(text, seconds);
        }
        Ok(seconds)
    }

    fn in_zone(
        &self,
        civil: DateTime,
        zone: &TimeZone,
        previous: Option<Decimal>,
    ) -> Result<Decimal, DateFault> {
        let fault = |cause: &str| Err(DateFault::Other(cause.into()));
        match zone.to_ambiguous_timestamp(civil).offset() {
            AmbiguousOffset::Unambiguous { offset } => seconds(civil, offset),
            AmbiguousOffset::Gap { .. } => {
                fault("does not exist in this --zone, whose clocks skip it: give a fixed offset")
            }
            AmbiguousOffset::Fold { before, after } => {
                let (first, second) = (seconds(civil, before)?, seconds(civil, after)?);
                let is_past = |it: Decimal| it > first || it == first && !self.repeats;
                match self.repeated_hour {
                    Some(RepeatedHour::InOrder) if previous.is_some_and(is_past) => Ok(second),
                    Some(RepeatedHour::First | RepeatedHour::InOrder) => Ok(first),
                    Some(RepeatedHour::Second) => Ok(second),
                    None => fault(
                        "occurs twice in this --zone, whose clocks go back: give --repeated-hour \
                         first, second or in-order",
                    ),
                }
            }
        }
    }

    fn written(&self, text: &[u8]) -> Result<Written, DateFault> {
        let read = |text: &[u8]| match &self.format {
            Some(format) => formatted(text, format)
                .or_else(|| self.also_iso.then(|| iso(text))?)
                .ok_or(DateFault::Malformed),
            None => iso(text).or_else(|| rfc_2822(text)).map_or_else(|| self.usual(text), Ok),
        };
        read(text).or_else(|fault| {
            // Some spreadsheets put a narrow space before AM, and a day may end at 24:00.
            let text = String::from_utf8_lossy(text).replace(['\u{a0}', '\u{202f}'], " ");
            let midnight = text.replacen("T24:00", "T00:00", 1).replacen(" 24:00", " 00:00", 1);
            let mut written = read(midnight.as_bytes())?;
            if midnight != text {
                let next = written.civil.tomorrow().ok();
                written.civil = next.filter(|it| it.time() == Time::midnight()).ok_or(fault)?;
            }
            Ok(written)
        })
    }

    /// A date, then perhaps a clock time, then perhaps an offset.
    fn usual(&self, text: &[u8]) -> Result<Written, DateFault> {
        let day = |form: &&str| {
            let (parts, size) = BrokenDownTime::parse_prefix(form, text).ok()?;
            Some((parts.to_date().ok().filter(|date| date.year() >= 1000)?, &text[size..]))
        };
        let numbers = leading_pair(text);
        let found = match (numbers, self.order) {
            (None, _) => DAYS.iter().find_map(day),
            (Some((a, b)), None) if a != b => return Err(DateFault::NeedsOrder),
            (_, Some(Order::MonthFirst)) => ["%m/%d/%Y", "%m-%d-%Y"].iter().find_map(day),
            _ => ["%d/%m/%Y", "%d-%m-%Y"].iter().find_map(day),
        };
        let (date, rest) = found.ok_or(DateFault::Malformed)?;
        let (time, offset) = match rest {
            [] => Some((Time::midnight(), None)),
            [b' ' | b'T' | b',' | b':', rest @ ..] => clock(rest.trim_ascii()),
            _ => None,
        }
        .ok_or(DateFault::Malformed)?;
        Ok(Written { civil: date.to_datetime(time), offset, period: None })
    }
}

/// The first two numbers of the likes of `31/01/2026` and `1-31-2026`.
fn leading_pair(text: &[u8]) -> Option<(u8, u8)> {
    let mut parts = text.splitn(3, |byte| b"/-".contains(byte));
    let mut number = || str::from_utf8(parts.next().filter(|it| it.len() <= 2)?).ok()?.parse().ok();
    let pair = number().zip(number())?;
    parts.next()?.get(..4)?.iter().all(u8::is_ascii_digit).then_some(pair)
}

/// The order of day and month, if this date shows it.
pub fn order_shown(text: &[u8]) -> Option<Order> {
    match leading_pair(text)? {
        (13.., _) => Some(Order::DayFirst),
        (_, 13..) => Some(Order::MonthFirst),
        _ => None,
    }
}

fn iso(text: &[u8]) -> Option<Written> {
    let pieces = Pieces::parse(text).ok()?;
    let (civil, mut offset) =
        (pieces.date().to_datetime(pieces.time().unwrap_or_default()), pieces.to_numeric_offset());
    if offset.is_none() && pieces.time_zone_annotation().is_some() {
        let zone = pieces.to_time_zone().ok()??;
        offset = Some(zone.to_offset(zone.to_ambiguous_timestamp(civil).unambiguous().ok()?));
    }
    Some(Written { civil, offset, period: None })
}

fn rfc_2822(text: &[u8]) -> Option<Written> {
    let text = str::from_utf8(text).ok()?;
    let zone = text.split('(').next()?.split_whitespace().next_back()?;
    if !zone.starts_with(['+', '-']) && !RFC_2822_ZONES.contains(&zone) {
        return None;
    }
    let zoned = rfc2822::parse(text).or_else(|_| rfc2822::parse(&with_leading_zeros(text))).ok()?;
    Some(Written { civil: zoned.datetime(), offset: Some(zoned.offset()), period: None })
}

/// Pads each part of the clock time to two digits.
fn with_leading_zeros(text: &str) -> String {
    let pad = |word: &str| match word.contains(':') {
        true => word.split(':').map(|part| format!("{part:0>2}")).collect::<Vec<_>>().join(":"),
        false => word.into(),
    };
    text.split(' ').map(pad).collect::<Vec<_>>().join(" ")
}

fn clock(text: &[u8]) -> Option<(Time, Option<Offset>)> {
    let has_half = text.iter().any(|byte| byte.eq_ignore_ascii_case(&b'm'));
    let (parts, size) = CLOCKS[if has_half { 0 } else { 3 }..]
        .iter()
        .find_map(|form| BrokenDownTime::parse_prefix(form, text).ok())?;
    let rest = str::from_utf8(&text[size..]).ok()?.trim();
    let number = rest.trim_start_matches("UTC").trim_start_matches("GMT").trim_end_matches(" UTC");
    let offset = match (rest, number) {
        ("", _) => None,
        (_, "" | "Z") => Some(Offset::UTC),
        _ => ["%z", "%:::z"].iter().find_map(|it| BrokenDownTime::parse(it, number).ok())?.offset(),
    };
    Some((parts.to_time().ok()?, offset))
}

fn formatted(text: &[u8], format: &str) -> Option<Written> {
    let mut parts = BrokenDownTime::parse(format, text).ok()?;
    if parts.timestamp().is_some() || parts.iana_time_zone().is_some() {
        let instant = parts.to_timestamp().or_else(|_| parts.to_zoned_datetime().map(Into::into));
        let civil = Offset::UTC.to_datetime(instant.ok()?);
        return Some(Written { civil, offset: Some(Offset::UTC), period: None });
    }
    let mut period = None;
    if parts.year().is_none() && parts.iso_week_year().is_none() {
        let has_day = parts.month().is_some() || parts.day_of_year().is_some();
        period = Some(if has_day { 365 * 86_400 } else { 86_400 });
        parts.set_year(Some(DEFAULT_YEAR)).ok()?;
        parts.set_weekday(None);
    }
    let first_day = || Date::new(parts.year()?, parts.month().unwrap_or(1), 1).ok();
    let lacks_day = parts.day().is_none() && parts.day_of_year().is_none();
    let date = parts.to_date().ok().or_else(|| lacks_day.then(first_day)?)?;
    Some(Written { civil: date.to_datetime(parts.to_time().ok()?), offset: parts.offset(), period })
}

fn seconds(civil: DateTime, offset: Offset) -> Result<Decimal, DateFault> {
    let seconds = offset.to_timestamp(civil).ok().and_then(|instant| {
        // In 64 bits, since this is done for every row. Both parts have the same sign.
        let (mut fraction, mut places) = (instant.subsec_nanosecond(), 9);
        if fraction == 0 {
            return Some(Decimal::whole(instant.as_second()));
        }
        while fraction % 10 == 0 {
            (fraction, places) = (fraction / 10, places - 1);
        }
        let whole = Decimal::whole(instant.as_second()).ticks(places)?;
        Some(Decimal { units: whole.checked_add(fraction.into())?, places })
    });
    seconds.ok_or_else(|| DateFault::Other("is too far from 1970 for its decimals".into()))
}

#[cfg(test)]
#[test]
fn a_date_reads_the_same_after_any_other() {
    let mut all = Vec::new();
    for minute in [
        "2026-01-31T15:04",
        "2026-01-31 15:05",
        "1969-12-31T23:59",
        "2026-01-31T24:00",
        "9000-01-01T00:00",
    ] {
        for seconds in [
            "00",
            "59",
            "60",
            "61",
            "7",
            "07.50",
            "07.",
            "07,5",
            "0..5",
            "07.123456789",
            "07.1000000000",
            "",
        ] {
            for after in ["", "Z", "+01:00", "-01:00", " PM", "+01:00:30", "x"] {
                all.push(format!("{minute}:{seconds}{after}"));
            }
        }
    }
    let reader = || Dates::new(&Reading::default());
    let alone: Vec<_> = all.iter().map(|text| reader().read(text.as_bytes(), None)).collect();
    for (first, _) in all.iter().zip(&alone).filter(|(_, result)| result.is_ok()) {
        let mut dates = reader();
        for (text, right) in all.iter().zip(&alone).filter(|(text, _)| text[..14] == first[..14]) {
            dates.read(first.as_bytes(), None).unwrap();
            assert_eq!(&dates.read(text.as_bytes(), None), right, "{text} after {first}");
        }
    }
}
