//! Dates in the form that `--date-format` gives.

use super::forms;
use super::written::{DateFault, Precision, Written};
use crate::number::utc_offset;
use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Weekday};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};

/// The abbreviations that are read without `--zone`, with their hours east of Greenwich: those of
/// RFC 2822, and those that only one offset has.
const ABBREVIATIONS: [(&str, i8); 10] = [
    ("PST", -8),
    ("PDT MST", -7),
    ("MDT CST", -6),
    ("CDT EST", -5),
    ("EDT", -4),
    ("WET", 0),
    ("WEST CET", 1),
    ("CEST EET", 2),
    ("EEST", 3),
    ("JST KST", 9),
];

pub struct Format {
    /// As the user gave it.
    pub given: String,
    /// The format for the library's parser, which knows no locale and only some ways to write a zone.
    /// So the locale's forms are spelled out, and `%z` and `%Z` are left out.
    plain: String,
    /// The places in `plain` where those two were.
    zones: Vec<usize>,
    /// The place in `plain` from which it only repeats directives, as for the end of a range of time.
    /// The parser would let those overwrite the start.
    repeats_from: Option<usize>,
    /// The letters of all its directives.
    letters: String,
    /// Whether it describes a day, and a time of day in a usual form may follow from another column.
    pub clock_follows: bool,
}

impl Format {
    pub fn new(given: &str) -> Self {
        let (mut plain, mut zones, mut letters) = (String::new(), Vec::new(), String::new());
        let (mut rest, mut repeats_from) = (given.to_owned(), None);
        while let Some(start) = rest.find('%') {
            let after = &rest[start + 1..];
            let Some(size) = after.find(|c: char| c.is_ascii_alphabetic() || c == '%') else {
                break;
            };
            let (letter, end) = (char::from(after.as_bytes()[size]), start + size + 2);
            let spelled_out = match letter {
                'c' => "%a %b %e %H:%M:%S %Y",
                'x' | 'D' => "%m/%d/%y",
                'X' | 'T' => "%H:%M:%S",
                'r' => "%I:%M:%S %p",
                'R' => "%H:%M",
                'F' => "%Y-%m-%d",
                _ => "",
            };
            let is_zone = matches!(letter, 'z' | 'Z');
            if !is_zone && spelled_out.is_empty() && !"%nt".contains(letter) {
                let place = repeats_from.unwrap_or(plain.len() + start);
                repeats_from = letters.contains(letter).then_some(place);
            }
            plain += &rest[..if is_zone || !spelled_out.is_empty() { start } else { end }];
            zones.extend(is_zone.then_some(plain.len()));
            letters.push(letter);
            rest.replace_range(..end, spelled_out);
        }
        plain += &rest;
        Self { given: given.into(), plain, zones, repeats_from, letters, clock_follows: false }
    }

    fn has(&self, letters: &str) -> bool {
        self.letters.contains(|letter| letters.contains(letter))
    }

    pub fn lacks_year(&self) -> bool {
        !self.has("YyGgs")
    }

    /// Whether it has no more than a time of day.
    pub fn lacks_day(&self) -> bool {
        self.lacks_year() && !self.has("mbBhjUW")
    }

    /// Whether its time of day is written as that of ISO 8601 is, and if so whether it has seconds.
    pub fn plain_clock(&self) -> Option<bool> {
        (self.plain.contains("%H:%M") && self.repeats_from.is_none()).then(|| self.has("S"))
    }

    /// `year` is for a format that has none.
    pub fn read(
        &self,
        text: &[u8],
        year: i16,
        zone: Option<&TimeZone>,
    ) -> Result<Written, DateFault> {
        let (mut text, mut names) = (std::borrow::Cow::from(text), Vec::new());
        for &place in &self.zones {
            let before = BrokenDownTime::parse_prefix(&self.plain[..place], &text);
            let start = before.map_err(|_| DateFault::Malformed)?.1;
            let end = start + zone_size(&text[start..]);
            let name = String::from_utf8(text.to_mut().drain(start..end).collect()).ok();
            names.push(name.filter(|it| !it.is_empty()).ok_or(DateFault::Malformed)?);
        }
        let parse = |format: &str| {
            BrokenDownTime::parse_prefix(format, &text).map_err(|_| DateFault::Malformed)
        };
        let (mut parts, size) = parse(&self.plain)?;
        if let Some(place) = self.repeats_from {
            parts = parse(&self.plain[..place])?.0;
        }
        let clock = match &text[size..] {
            [] => None,
            [b' ', rest @ ..] if self.clock_follows => {
                Some(forms::clock(rest).ok_or(DateFault::Malformed)?)
            }
            _ => return Err(DateFault::Malformed),
        };
        if self.has("aAuw") && !self.has("dejUWVs") {
            return DateFault::other("has a weekday, but no day or week that says which one it is");
        }
        let mut written =
            self.assemble(parts, year, text.starts_with(b"-")).ok_or(DateFault::Malformed)?;
        if let Some((time, offset)) = clock {
            written = Written::new(written.civil.date(), Some(time), offset);
        }
        let stated = names.iter().find_map(|name| Offset::from_seconds(utc_offset(name)?).ok());
        if let (None, Some(name)) = (written.offset, names.first()) {
            let offset = stated.or_else(|| abbreviated(name, written.civil, zone));
            if offset.is_none() {
                return DateFault::other(format!("needs the --zone whose clocks show {name} then"));
            }
            written.offset = offset;
        }
        Ok(written)
    }

    fn assemble(&self, mut parts: BrokenDownTime, year: i16, is_negative: bool) -> Option<Written> {
        if parts.timestamp().is_some() || parts.iana_time_zone().is_some() {
            let fraction = parts.timestamp().and(parts.subsec_nanosecond()).unwrap_or(0);
            let fraction = SignedDuration::new(0, if is_negative { -fraction } else { fraction });
            let instant =
                parts.to_timestamp().or_else(|_| parts.to_zoned_datetime().map(Into::into));
            let civil = Offset::UTC.to_datetime(instant.ok()?.checked_add(fraction).ok()?);
            return Some(Written::new(civil.date(), Some(civil.time()), Some(Offset::UTC)));
        }
        if self.lacks_year() {
            parts.set_year(Some(year)).ok()?;
        }
        let has_day = parts.day().or(parts.day_of_year().map(|_| 0)).is_some();
        let (date, precision) = if has_day {
            // The weekday need not fit a year that the file does not have.
            parts.set_weekday(parts.weekday().filter(|_| !self.lacks_year()));
            (parts.to_date().ok()?, Precision::Day)
        } else if self.has("UWV") {
            let first = if self.has("U") { Weekday::Sunday } else { Weekday::Monday };
            let weekday = parts.weekday();
            parts.set_weekday(weekday.or(Some(first)));
            (
                parts.to_date().ok()?,
                if weekday.is_some() { Precision::Day } else { Precision::Week },
            )
        } else {
            let first = Date::new(parts.year()?, parts.month().unwrap_or(1), 1).ok()?;
            (first, if parts.month().is_some() { Precision::Month } else { Precision::Year })
        };
        let precision = if parts.hour().is_some() { Precision::Clock } else { precision };
        Some(Written { civil: date.to_datetime(parts.to_time().ok()?), offset: None, precision })
    }
}

/// The size of the zone that a text starts with: a name, an offset, or both as in `UTC+1`.
fn zone_size(text: &[u8]) -> usize {
    let name = text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let [b'+' | b'-', rest @ ..] = &text[name..] else { return name };
    let number = rest.iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b':').count();
    rest[..number].iter().rposition(u8::is_ascii_digit).map_or(name, |last| name + last + 2)
}

/// The offset of an abbreviation such as `CET`. One that the zone uses at that time comes first, since
/// China and Cuba have a `CST` too.
fn abbreviated(name: &str, civil: DateTime, zone: Option<&TimeZone>) -> Option<Offset> {
    let in_zone = zone.and_then(|zone| {
        let offsets = match zone.to_ambiguous_timestamp(civil).offset() {
            AmbiguousOffset::Unambiguous { offset } => [offset; 2],
            AmbiguousOffset::Gap { before, after } | AmbiguousOffset::Fold { before, after } => {
                [before, after]
            }
        };
        offsets.into_iter().find(|offset| {
            offset
                .to_timestamp(civil)
                .is_ok_and(|it| zone.to_offset_info(it).abbreviation() == name)
        })
    });
    let known = ABBREVIATIONS.iter().find(|(names, _)| names.split(' ').any(|it| it == name));
    in_zone.or(known.map(|&(_, hours)| Offset::constant(hours)))
}
