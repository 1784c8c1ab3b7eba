//! A grid of local days or months. It has ticks of its own, in which its steps are even: on a grid
//! of days they are the seconds of the local clock, and on a grid of months they are months.

use super::days::{DAY, date_at, date_in_month, date_of_day, day_of, month_of, start_of};
use jiff::tz::TimeZone;

#[derive(Clone)]
pub struct Calendar {
    clocks: Clocks,
    in_months: bool,
}

/// What says when a day starts.
#[derive(Clone)]
enum Clocks {
    Zone(TimeZone),
    /// The days from which the rows have a new offset from UTC, with that offset. It is not empty.
    Offsets(Vec<(i64, i32)>),
}

impl Calendar {
    /// The grid of days in a zone.
    pub fn in_zone(zone: TimeZone) -> Self {
        Self { clocks: Clocks::Zone(zone), in_months: false }
    }

    /// The grid of days that some instants show, if each is a midnight at one of these offsets.
    pub fn shown_by(instants: impl Iterator<Item = i64>, offsets: &[i32]) -> Option<Self> {
        let day_and_offset = |instant: i64| {
            let local = |offset: i32| instant.saturating_add(offset.into());
            let offset = *offsets.iter().find(|&&offset| local(offset) % DAY == 0)?;
            Some((local(offset) / DAY, offset))
        };
        let mut changes = instants.map(day_and_offset).collect::<Option<Vec<_>>>()?;
        changes.sort_unstable();
        changes.dedup_by_key(|&mut (_, offset)| offset);
        changes.shrink_to_fit();
        (!changes.is_empty()).then_some(Self { clocks: Clocks::Offsets(changes), in_months: false })
    }

    /// The grid of months under the same clocks.
    pub fn months(&self) -> Self {
        Self { in_months: true, ..self.clone() }
    }

    /// Whether the clocks are known never to change, so that all days are equally long.
    pub fn is_always_even(&self) -> bool {
        matches!(&self.clocks, Clocks::Offsets(changes) if changes.len() == 1)
    }

    /// The ticks from one day or month to the next.
    pub fn unit(&self) -> i64 {
        if self.in_months { 1 } else { DAY }
    }

    /// The instant at which the day or month of a tick starts.
    pub fn instant(&self, tick: i64) -> i64 {
        let date = if self.in_months { date_in_month(tick, 1) } else { date_of_day(tick / DAY) };
        let instant = date.and_then(|date| match &self.clocks {
            Clocks::Zone(zone) => start_of(date, zone),
            Clocks::Offsets(changes) => {
                let begun = changes.partition_point(|&(day, _)| day <= day_of(date));
                Some(day_of(date) * DAY - i64::from(changes[begun.saturating_sub(1)].1))
            }
        });
        // Past the years that dates can have, it only has to keep rising.
        instant.unwrap_or(tick.saturating_mul(if self.in_months { 31 * DAY } else { 1 }))
    }

    /// The tick of the day or month that holds an instant.
    pub fn tick_holding(&self, instant: i64) -> i64 {
        let in_utc = match self.in_months {
            true => date_at(instant, &TimeZone::UTC).map_or(instant / (31 * DAY), month_of),
            false => instant.div_euclid(DAY) * DAY,
        };
        // No clocks are more than a day away from UTC.
        let has_begun = |&tick: &i64| self.instant(tick) <= instant;
        let later = in_utc.saturating_add(self.unit());
        [later, in_utc].into_iter().find(has_begun).unwrap_or(in_utc - self.unit())
    }

    /// The tick of the first day or month that starts at or after an instant.
    pub fn tick_from(&self, instant: i64) -> i64 {
        self.tick_holding(instant.saturating_sub(1)).saturating_add(self.unit())
    }

    /// Whether a day or month starts at this instant.
    pub fn has_start_at(&self, instant: i64) -> bool {
        self.instant(self.tick_holding(instant)) == instant
    }
}
