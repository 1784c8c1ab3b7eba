//! The day of the last date. In a long file most dates differ from the one before only in their time
//! of day, which is far quicker to read than a date.

use crate::number::Decimal;

#[derive(Clone, Default)]
pub struct Day {
    /// The text before and after the time of day. `before` is empty until a day is known.
    before: Vec<u8>,
    after: Vec<u8>,
    /// The instant at which the day starts.
    midnight: i64,
    has_seconds: bool,
    may_have_fraction: bool,
}

/// A time of day such as `15:04`, `15:04:05` or `15:04:05.25`.
struct Clock {
    /// The whole seconds since midnight, and the part of a second.
    seconds: i64,
    fraction: Decimal,
    /// The bytes that it takes.
    size: usize,
}

const MINUTES_SIZE: usize = "15:04".len();
const SECONDS_SIZE: usize = "15:04:05".len();

impl Clock {
    /// The one that a text starts with.
    #[inline(always)]
    fn read(text: &[u8]) -> Option<Self> {
        let pair = |tens: u8, ones: u8, limit: i64| {
            let (tens, ones) = (tens.wrapping_sub(b'0'), ones.wrapping_sub(b'0'));
            Some(10 * i64::from(tens) + i64::from(ones)).filter(|&it| ones < 10 && it < limit)
        };
        let &[a, b, b':', c, d, ref rest @ ..] = text else { return None };
        let seconds = 3600 * pair(a, b, 24)? + 60 * pair(c, d, 60)?;
        let mut clock = Self { seconds, fraction: Decimal::whole(0), size: MINUTES_SIZE };
        let &[b':', e, f, ref rest @ ..] = rest else { return Some(clock) };
        (clock.seconds, clock.size) = (seconds + pair(e, f, 60)?, SECONDS_SIZE);
        let [b'.', rest @ ..] = rest else { return Some(clock) };
        let mut units = 0;
        for (places, digit) in (1..=9).zip(rest.iter().take_while(|byte| byte.is_ascii_digit())) {
            units = 10 * units + i64::from(digit - b'0');
            clock.size = SECONDS_SIZE + 1 + places as usize;
            if *digit != b'0' {
                clock.fraction = Decimal { units, places };
            }
        }
        Some(clock)
    }
}

/// The first and the last 8 bytes.
#[inline]
fn ends(text: &[u8]) -> Option<[u64; 2]> {
    Some([*text.first_chunk()?, *text.last_chunk()?].map(u64::from_ne_bytes))
}

impl Day {
    /// Takes the day of a date that has been read, if its time of day is written plainly. That is
    /// `clock` seconds after `midnight`. `has_seconds` is known where a format says so.
    pub fn remember(&mut self, text: &[u8], midnight: i64, clock: i64, has_seconds: Option<bool>) {
        // In an access log a colon comes between the year and the hour.
        let colon = text.iter().position(|&byte| byte == b':').unwrap_or(0);
        let follows_year = colon >= 4 && text[colon - 4..colon].iter().all(u8::is_ascii_digit);
        let start = if follows_year { colon + 1 } else { colon.saturating_sub(2) };
        let Some(found) = Clock::read(&text[start..]).filter(|it| it.seconds == clock) else {
            return;
        };
        let (before, after) = (&text[..start], &text[start + found.size..]);
        // AM and PM, a zone's name and further digits would all change what another time means.
        let is_plain = |byte: &u8| byte.is_ascii_digit() || b"Z +-:".contains(byte);
        let is_open = after.first().is_some_and(|byte| byte.is_ascii_digit() || *byte == b':');
        if after.iter().all(is_plain)
            && !is_open
            && has_seconds.is_none_or(|it| it == (found.size > MINUTES_SIZE))
        {
            before.clone_into(&mut self.before);
            after.clone_into(&mut self.after);
            self.midnight = midnight;
            self.has_seconds = found.size > MINUTES_SIZE;
            self.may_have_fraction = found.size > SECONDS_SIZE || has_seconds.is_none();
        }
    }

    pub fn forget(&mut self) {
        self.before.clear();
    }

    /// The date, if it lies in this day.
    #[inline(always)]
    pub fn read(&self, text: &[u8]) -> Option<Decimal> {
        let (day, rest) = text.split_at_checked(self.before.len())?;
        // Most days have 8 to 16 bytes, which two words compare without a call.
        let is_same = match (ends(day), ends(&self.before)) {
            (Some(own), Some(known)) if day.len() <= 16 => own == known,
            _ => !day.is_empty() && day == self.before,
        };
        if !is_same {
            return None;
        }
        let Clock { seconds, fraction, size } = Clock::read(rest)?;
        let is_like = (size > MINUTES_SIZE) == self.has_seconds
            && (size <= SECONDS_SIZE || self.may_have_fraction);
        if !is_like || !rest[size..].iter().eq(&self.after) {
            return None;
        }
        let units = Decimal::whole(self.midnight + seconds).ticks(fraction.places)?;
        Some(Decimal { units: units.checked_add(fraction.units)?, ..fraction })
    }
}
