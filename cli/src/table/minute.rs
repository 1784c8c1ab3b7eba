//! The minute of the last date in ISO 8601. In a long file most rows differ from the one before only
//! in their seconds, which are far quicker to read than a date.

use super::shape::span;
use crate::number::Decimal;

#[derive(Default)]
pub struct Minute {
    /// The text before and after the seconds.
    before: [u8; BEFORE_SECONDS],
    after: Vec<u8>,
    start: i64,
}

const BEFORE_SECONDS: usize = "2026-01-31T15:04:".len();

impl Minute {
    /// The text before the seconds, the seconds, and the text after them.
    #[inline]
    fn split(text: &[u8]) -> Option<(&[u8; BEFORE_SECONDS], Decimal, &[u8])> {
        let (before, rest) = text.split_first_chunk()?;
        let (digits, after) = rest.split_at(span(rest, |&it| it.is_ascii_digit() || it == b'.'));
        let is_seconds =
            matches!(digits, [b'0'..=b'5', b'0'..=b'9'] | [b'0'..=b'5', _, b'.', _, ..])
                && digits.len() <= "59.123456789".len();
        Some((before, Decimal::parse(digits, b'.', None).ok().filter(|_| is_seconds)?, after))
    }

    /// Takes the minute of a date that has been read, if it has that form.
    pub fn remember(&mut self, text: &[u8], instant: Decimal) {
        if let Some((before, seconds, after)) = Self::split(text)
            && [4, 7, 13, 16].map(|at| before[at]) == *b"--::"
            && !before[11..].starts_with(b"24")
            && let Some(Decimal { units: start, places: 0 }) =
                instant.checked_add(Decimal { units: -seconds.units, ..seconds })
            && matches!(after, [] | [b'Z'] | [b'+' | b'-', _, _, b':', _, _])
        {
            (self.before, self.start) = (*before, start);
            after.clone_into(&mut self.after);
        }
    }

    /// The date, if it lies in this minute.
    #[inline]
    pub fn read(&self, text: &[u8]) -> Option<Decimal> {
        let (_, seconds, after) =
            Some(text).filter(|it| it.starts_with(&self.before)).and_then(Self::split)?;
        let units = Decimal::whole(self.start).ticks(seconds.places)?.checked_add(seconds.units)?;
        after.iter().eq(&self.after).then_some(Decimal { units, ..seconds })
    }
}
