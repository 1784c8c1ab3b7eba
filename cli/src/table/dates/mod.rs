//! Dates, as seconds since 1970. Each file uses only those above it.

mod written;

mod day;
mod format;
mod forms;
mod repeated;

pub use forms::{Order, formats_of, order_shown};
pub use written::DateFault;

use crate::args::{Reading, RepeatedHour};
use crate::number::Decimal;
use day::Day;
use format::Format;
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};
use repeated::Sorting;
use written::{Precision, Written, seconds, whole_seconds};

/// The year of a date that has none, unless `--year` gives it.
const DEFAULT_YEAR: i16 = 1970;

const DAY: i64 = 86_400;

/// What the dates of a column so far say about its next one.
#[derive(Clone, Default)]
pub struct History {
    previous: Option<Decimal>,
    day: Day,
    /// For dates without a year: the last one, with the year that it got.
    last: Option<DateTime>,
    /// How the rows in the repeated hour are sorted, while the column is in one.
    sorting: Option<Sorting>,
    /// Whether a bare date is read as the end of its day, and not as its start.
    pub includes_day: bool,
    /// Whether the last date was bare, and whether any had a time of day.
    pub is_bare: bool,
    pub has_clock: bool,
}

impl History {
    /// Takes the year from another column, as an end does from its start.
    pub fn follow(&mut self, other: &Self) {
        self.last = other.last;
    }
}

pub struct Dates {
    format: Option<Format>,
    zone: Option<TimeZone>,
    repeated_hour: Option<RepeatedHour>,
    year: Option<i16>,
    /// Whether ISO 8601 is read beside `format`.
    pub also_iso: bool,
    /// Whether the likes of `2026-01` are recognised as dates. They are always read as dates.
    pub finds_months: bool,
    /// Whether two rows of one name may have the same time, and whether there are several names.
    pub repeats: bool,
    pub has_names: bool,
    pub order: Option<Order>,
    offsets: Vec<i32>,
    /// Whether some date was taken as UTC, and whether some lacked its year.
    pub assumed_utc: bool,
    pub assumed_year: bool,
    /// Whether some midnight was written as the hour 24.
    pub has_hour_24: bool,
}

impl Dates {
    pub fn new(reading: &Reading) -> Self {
        Self {
            format: reading.date_format.as_deref().map(Format::new),
            zone: reading.zone.clone(),
            repeated_hour: reading.repeated_hour,
            year: reading.year,
            also_iso: false,
            finds_months: false,
            repeats: true,
            has_names: false,
            order: None,
            offsets: Vec::new(),
            assumed_utc: false,
            assumed_year: false,
            has_hour_24: false,
        }
    }

    /// A reader for dates on the command line.
    pub fn for_arguments(reading: &Reading) -> Self {
        Self { also_iso: true, finds_months: true, ..Self::new(reading) }
    }

    pub fn format(&self) -> Option<&str> {
        self.format.as_ref().map(|format| &format.given[..])
    }

    /// Lets a time of day follow a format that describes only this day, and says whether it does.
    pub fn let_clock_follow(&mut self, day: &[u8]) -> bool {
        let is_day = self.written(day, 2000).is_ok_and(|it| it.precision == Precision::Day);
        self.format.as_mut().filter(|_| is_day).map(|format| format.clock_follows = true).is_some()
    }

    /// The different offsets that dates were written with, in seconds east of Greenwich.
    pub fn offsets(&self) -> &[i32] {
        &self.offsets
    }

    /// Whether this is a date, though perhaps not a clear one. A plain number is none.
    pub fn recognises(&self, text: &[u8]) -> bool {
        // In a leap year, `Feb 29` is a date too.
        text.iter().any(u8::is_ascii_digit)
            && (self.format.is_some() || !text.iter().all(u8::is_ascii_digit))
            && (self.format.is_some() || self.finds_months || forms::month(text).is_none())
            && !matches!(self.written(text, 2000), Err(DateFault::Malformed))
    }

    /// Whether this is `9999-12-31`, which databases write where there is no end yet.
    pub fn is_end_of_time(&self, text: &[u8]) -> bool {
        let order = self.order.or_else(|| order_shown(text));
        text.windows(4).any(|year| year == b"9999")
            && self.parse(text, DEFAULT_YEAR, order).is_ok_and(|it| it.civil.date() == Date::MAX)
    }

    /// A date from the command line. One such as `31/01/2026` may show its own order.
    pub fn read_alone(&mut self, text: &str) -> Option<Decimal> {
        self.order = order_shown(text.as_bytes());
        let mut history = History { sorting: Some(Sorting::OldestFirst), ..History::default() };
        self.read(text.as_bytes(), &mut history, b"").ok()
    }

    /// `name` is that of the row, if rows have names.
    #[inline(always)]
    pub fn read(
        &mut self,
        text: &[u8],
        history: &mut History,
        name: &[u8],
    ) -> Result<Decimal, DateFault> {
        let seconds = match history.day.read(text) {
            Some(seconds) => seconds,
            None => self.read_whole(text, history, name)?,
        };
        history.previous = Some(seconds);
        Ok(seconds)
    }

    #[inline(never)]
    fn read_whole(
        &mut self,
        text: &[u8],
        history: &mut History,
        name: &[u8],
    ) -> Result<Decimal, DateFault> {
        let mut written = match &self.format {
            Some(format)
                if format.lacks_year() && !(self.also_iso && forms::iso(text).is_some()) =>
            {
                self.assumed_year = self.year.is_none();
                self.in_its_year(text, format.lacks_day(), history)?
            }
            _ => self.written(text, DEFAULT_YEAR)?,
        };
        history.is_bare = written.precision != Precision::Clock;
        history.has_clock |= !history.is_bare;
        self.has_hour_24 |= !history.is_bare
            && written.civil.time() == Time::midnight()
            && self.without_hour_24(&String::from_utf8_lossy(text)).is_some();
        if history.includes_day {
            written = written.following().ok_or(DateFault::Malformed)?;
        }
        let Written { civil, offset, .. } = written;
        let zone = self.zone.as_ref().filter(|_| offset.is_none());
        self.assumed_utc |= offset.is_none() && zone.is_none();
        let stated = offset.map(Offset::seconds).filter(|it| !self.offsets.contains(it));
        self.offsets.extend(stated);
        history.day.forget();
        let offset = match zone.map(|zone| zone.to_ambiguous_timestamp(civil).offset()) {
            None => offset.unwrap_or(Offset::UTC),
            Some(AmbiguousOffset::Unambiguous { offset }) => offset,
            // A day starts with its first instant, also where the clocks skip or repeat midnight.
            Some(AmbiguousOffset::Gap { before, .. } | AmbiguousOffset::Fold { before, .. })
                if history.is_bare =>
            {
                before
            }
            Some(AmbiguousOffset::Gap { .. }) => {
                return DateFault::other(
                    "does not exist in this --zone, whose clocks skip it: if the file keeps one \
                     offset all year, give that, as in --zone +01:00",
                );
            }
            Some(AmbiguousOffset::Fold { before, after }) => {
                let instants = [seconds(civil, before)?, seconds(civil, after)?];
                return self.choose((name, civil), instants, history);
            }
        };
        history.sorting = None;
        let (whole, midnight) =
            (whole_seconds(civil, offset), whole_seconds(civil.start_of_day(), offset));
        let clock = self.format.as_ref().map(Format::plain_clock);
        if !history.is_bare
            && clock != Some(None)
            && zone.is_none_or(|zone| is_steady(zone, midnight))
        {
            history.day.remember(text, midnight, whole - midnight, clock.flatten());
        }
        seconds(civil, offset)
    }

    /// A date without a year, in the year that keeps it near the one before.
    fn in_its_year(
        &self,
        text: &[u8],
        lacks_day: bool,
        history: &mut History,
    ) -> Result<Written, DateFault> {
        let changes = |zone: &TimeZone| zone.following(Timestamp::UNIX_EPOCH).next().is_some();
        if self.year.is_none() && !lacks_day && self.zone.as_ref().is_some_and(changes) {
            return DateFault::other(
                "has no year, on which the clocks of --zone depend: give --year",
            );
        }
        let first_year = self.year.unwrap_or(DEFAULT_YEAR);
        let year = history.last.map_or(first_year, DateTime::year);
        let after_last =
            |it: &Written| history.last.map_or(0, |last| it.civil.duration_since(last).as_secs());
        let half = if lacks_day { DAY / 2 } else { 365 * DAY / 2 };
        let written = match (self.written(text, year), self.year) {
            (Ok(written), _) if after_last(&written) >= -half => {
                // A row of December may come a little after the first of January.
                let late = (year > first_year).then(|| self.written(text, year - 1).ok()).flatten();
                late.filter(|it| after_last(it) > -DAY).unwrap_or(written)
            }
            (Ok(_), _) if lacks_day => {
                return DateFault::other(
                    "goes far back, and lacks the day that would show if it wraps",
                );
            }
            (Ok(_), None) => {
                return DateFault::other(
                    "goes far back: give the first row's year with --year, which then rolls over",
                );
            }
            (Err(_), None) if self.recognises(text) && !lacks_day => {
                self.written(text, 2000)?;
                return DateFault::other(
                    "is in a leap year: give the first row's year with --year",
                );
            }
            (Err(fault), _) if history.last.is_none_or(|last| last.month() < 9) => {
                return Err(fault);
            }
            _ => self.written(text, year + 1)?,
        };
        history.last = Some(written.civil);
        Ok(written)
    }

    /// One of the two instants of a time that the clocks repeat.
    fn choose(
        &self,
        row: (&[u8], DateTime),
        instants: [Decimal; 2],
        history: &mut History,
    ) -> Result<Decimal, DateFault> {
        match (self.repeated_hour, &mut history.sorting) {
            (Some(RepeatedHour::First), _) => Ok(instants[0]),
            (Some(RepeatedHour::Second), _) => Ok(instants[1]),
            (Some(RepeatedHour::InOrder), None) => Err(DateFault::NeedsSorting),
            (Some(RepeatedHour::InOrder), Some(sorting)) => {
                Ok(sorting.choose(row, instants, history.previous, self.repeats || self.has_names))
            }
            (None, _) => DateFault::other(
                "occurs twice in this --zone, whose clocks go back: give --repeated-hour in-order, \
                 or else first or second for all such times",
            ),
        }
    }

    /// The local time of a date, if the clocks repeat it.
    pub fn repeated_time(&self, text: &[u8], history: &History) -> Option<DateTime> {
        let civil =
            self.written(text, history.last.map_or(DEFAULT_YEAR, DateTime::year)).ok()?.civil;
        let offset = self.zone.as_ref()?.to_ambiguous_timestamp(civil).offset();
        matches!(offset, AmbiguousOffset::Fold { .. }).then_some(civil)
    }

    /// Answers [`DateFault::NeedsSorting`], given the local times of the run of rows in that hour,
    /// and of those among them that are surely `kept`.
    pub fn settle_sorting(&self, times: &[DateTime], kept: &[DateTime], history: &mut History) {
        let comes_from_later = || {
            let later = self.zone.as_ref()?.to_ambiguous_timestamp(*times.first()?).later().ok()?;
            let range = Decimal::whole(later.as_second())..Decimal::whole(later.as_second() + DAY);
            Some(range.contains(&history.previous?))
        };
        history.sorting =
            Some(Sorting::of(times, kept, comes_from_later() == Some(true), self.repeats));
    }

    /// `year` is for a format that has none.
    fn written(&self, text: &[u8], year: i16) -> Result<Written, DateFault> {
        let read = |text: &[u8]| self.parse(text, year, self.order);
        let mut written = read(text).or_else(|fault| {
            // Some spreadsheets put a narrow space before AM, and a day may end at 24:00.
            let text = String::from_utf8_lossy(text).replace(['\u{a0}', '\u{202f}'], " ");
            let midnight = self.without_hour_24(&text);
            let mut written = read(midnight.as_ref().unwrap_or(&text).as_bytes())?;
            if midnight.is_some() {
                let next = written.civil.tomorrow().ok();
                written.civil = next.filter(|it| it.time() == Time::midnight()).ok_or(fault)?;
            }
            Ok(written)
        })?;
        // The parser reads second 60 as 59, which would put `60.2` before `59.8`. Seconds since 1970
        // have no room for a leap second, so all of it is the instant at which it ends.
        let is_second = |at: usize| {
            let changed = [&text[..at], b"58", &text[at + 2..]].concat();
            read(&changed).is_ok_and(|it| it.civil.duration_until(written.civil).as_secs() == 1)
        };
        if written.civil.second() == 59 && memchr::memmem::find_iter(text, "60").any(is_second) {
            let rest = SignedDuration::new(1, -written.civil.subsec_nanosecond());
            written.civil = written.civil.saturating_add(rest);
        }
        Ok(written)
    }

    /// The text with the hour 0, if it has the hour 24.
    fn without_hour_24(&self, text: &str) -> Option<String> {
        let ends_in_hour = self.format().is_some_and(|format| format.ends_with("%H"));
        let changed = match text.strip_suffix("24").filter(|_| ends_in_hour) {
            Some(day) => format!("{day}00"),
            None => text.replacen("T24:00", "T00:00", 1).replacen(" 24:00", " 00:00", 1),
        };
        (changed != text).then_some(changed)
    }

    fn parse(&self, text: &[u8], year: i16, order: Option<Order>) -> Result<Written, DateFault> {
        let Some(format) = &self.format else { return forms::read(text, order) };
        let iso = || forms::iso(text).or_else(|| forms::month(text));
        format
            .read(text, year, self.zone.as_ref())
            .or_else(|fault| self.also_iso.then(iso).flatten().ok_or(fault))
    }
}

/// Whether the clocks stay as they are in the day from this instant, and in the hours around it.
fn is_steady(zone: &TimeZone, midnight: i64) -> bool {
    Timestamp::from_second(midnight - DAY).is_ok_and(|before| {
        zone.following(before)
            .next()
            .is_none_or(|it| it.timestamp().as_second() > midnight + 2 * DAY)
    })
}

#[cfg(test)]
#[test]
fn a_date_reads_the_same_after_any_other() {
    let days =
        ["2026-01-31T", "2026-03-29 ", "1969-12-31T", "9000-01-01T", "31.01.2026 ", "31/Jan/2026:"];
    let clocks = "00:00 15:04 02:30 24:00 3:04 15:60 15:04:59 15:04:60 15:04:61 15:04:7 15:04: 12:04:07.50 \
                  15:04:07. 15:04:07,5 15:04:0..5 15:04:07.123456789 15:04:07.1000000000";
    let afters = ["", "Z", "+01:00", " -0100", " PM", "+01:00:30", "x"];
    let berlin = TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").ok();
    for (format, zone) in
        [(None, None), (None, berlin), (Some("%d.%m.%Y %T%.f"), None), (Some("%FT%R%z"), None)]
    {
        let reading = Reading { date_format: format.map(Into::into), zone, ..Reading::default() };
        let mut dates = Dates::new(&reading);
        let mut read =
            |text: &String, history: &mut History| dates.read(text.as_bytes(), history, b"");
        for (day, after) in days.iter().flat_map(|day| afters.map(|after| (day, after))) {
            let all: Vec<_> =
                clocks.split(' ').map(|clock| format!("{day}{clock}{after}")).collect();
            let alone: Vec<_> =
                all.iter().map(|text| read(text, &mut History::default())).collect();
            for (first, _) in all.iter().zip(&alone).filter(|(_, result)| result.is_ok()) {
                let mut history = History::default();
                read(first, &mut history).unwrap();
                for (text, right) in all.iter().zip(&alone) {
                    assert_eq!(&read(text, &mut history.clone()), right, "{text} after {first}");
                }
            }
        }
    }
}
