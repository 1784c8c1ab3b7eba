//! The forms of dates that need no `--date-format`.

use super::written::{DateFault, Precision, Written};
use crate::number::utc_offset;
use jiff::civil::{Date, Time};
use jiff::fmt::{rfc2822, strtime::BrokenDownTime, temporal::Pieces};
use jiff::tz::Offset;

/// Which comes first in the likes of `01/02/2026`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    DayFirst,
    MonthFirst,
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

pub fn read(text: &[u8], order: Option<Order>) -> Result<Written, DateFault> {
    iso(text)
        .or_else(|| month(text))
        .or_else(|| rfc_2822(text))
        .map_or_else(|| usual(text, order), Ok)
}

/// A date, then perhaps a clock time, then perhaps an offset.
fn usual(text: &[u8], order: Option<Order>) -> Result<Written, DateFault> {
    let day = |form: &&str| {
        let (parts, size) = BrokenDownTime::parse_prefix(form, text).ok()?;
        Some((parts.to_date().ok().filter(|date| date.year() >= 1000)?, &text[size..]))
    };
    let numbers = leading_pair(text);
    let found = match (numbers, order) {
        (None, _) => DAYS.iter().find_map(day),
        (Some((a, b)), None) if a != b => return Err(DateFault::NeedsOrder),
        (_, Some(Order::MonthFirst)) => ["%m/%d/%Y", "%m-%d-%Y"].iter().find_map(day),
        _ => ["%d/%m/%Y", "%d-%m-%Y"].iter().find_map(day),
    };
    let (date, rest) = found.ok_or(DateFault::Malformed)?;
    let (time, offset) = match rest {
        [] => Some((None, None)),
        [b' ' | b'T' | b',' | b':', rest @ ..] => {
            clock(rest.trim_ascii()).map(|it| (Some(it.0), it.1))
        }
        _ => None,
    }
    .ok_or(DateFault::Malformed)?;
    Ok(Written::new(date, time, offset))
}

/// The likes of `2026-01`.
pub fn month(text: &[u8]) -> Option<Written> {
    let [_, _, _, _, b'-', _, _] = text else { return None };
    let parts = BrokenDownTime::parse("%Y-%m", text).ok()?;
    let first = Date::new(parts.year()?, parts.month()?, 1).ok()?;
    Some(Written { precision: Precision::Month, ..Written::new(first, None, None) })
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

/// The two `--date-format`s that read the likes of `01/02/2026 15:04`: with the day first, and with the
/// month first.
pub fn formats_of(text: &[u8]) -> [String; 2] {
    let text = String::from_utf8_lossy(text);
    let (mark, year) =
        (if text[..3].contains('/') { '/' } else { '-' }, text.splitn(3, ['/', '-']).last());
    let rest = year.and_then(|it| it.get(4..)).unwrap_or("");
    let time = rest.trim_start_matches([' ', 'T', ',', ':']);
    let read =
        |form: &&str| Some((form.to_string(), BrokenDownTime::parse_prefix(form, time).ok()?.1));
    let (form, size) = CLOCKS.iter().find_map(read).unwrap_or_default();
    let zone = match time[size..].trim_start() {
        "" => "",
        _ => " %z",
    };
    let clock = format!("{}{form}{zone}", &rest[..rest.len() - time.len()]);
    [format!("%d{mark}%m{mark}%Y{clock}"), format!("%m{mark}%d{mark}%Y{clock}")]
}

pub fn iso(text: &[u8]) -> Option<Written> {
    let pieces = Pieces::parse(text).ok()?;
    let mut written = Written::new(pieces.date(), pieces.time(), pieces.to_numeric_offset());
    if written.offset.is_none() && pieces.time_zone_annotation().is_some() {
        let zone = pieces.to_time_zone().ok()??;
        let instant = zone.to_ambiguous_timestamp(written.civil).unambiguous().ok()?;
        written.offset = Some(zone.to_offset(instant));
    }
    Some(written)
}

fn rfc_2822(text: &[u8]) -> Option<Written> {
    let text = str::from_utf8(text).ok()?;
    let zone = text.split('(').next()?.split_whitespace().next_back()?;
    if !zone.starts_with(['+', '-']) && !RFC_2822_ZONES.contains(&zone) {
        return None;
    }
    let zoned = rfc2822::parse(text).or_else(|_| rfc2822::parse(&with_leading_zeros(text))).ok()?;
    Some(Written::new(zoned.date(), Some(zoned.time()), Some(zoned.offset())))
}

/// Pads each part of the clock time to two digits.
fn with_leading_zeros(text: &str) -> String {
    let pad = |word: &str| match word.contains(':') {
        true => word.split(':').map(|part| format!("{part:0>2}")).collect::<Vec<_>>().join(":"),
        false => word.into(),
    };
    text.split(' ').map(pad).collect::<Vec<_>>().join(" ")
}

/// A time of day, and perhaps an offset.
pub fn clock(text: &[u8]) -> Option<(Time, Option<Offset>)> {
    let has_half = text.iter().any(|byte| byte.eq_ignore_ascii_case(&b'm'));
    let (parts, size) = CLOCKS[if has_half { 0 } else { 3 }..]
        .iter()
        .find_map(|form| BrokenDownTime::parse_prefix(form, text).ok())?;
    let rest = str::from_utf8(&text[size..]).ok()?.trim();
    let has_odd_digits = |it: &str| it.len() % 2 == 1 && it.bytes().all(|it| it.is_ascii_digit());
    let offset = match rest {
        "" => None,
        // The likes of `-3` and `Z -12` end in a field of their own.
        _ if rest.starts_with("Z ")
            || rest.starts_with(['+', '-']) && has_odd_digits(&rest[1..]) =>
        {
            return None;
        }
        _ => Some(Offset::from_seconds(utc_offset(rest.trim_end_matches(" UTC"))?).ok()?),
    };
    Some((parts.to_time().ok()?, offset))
}
