//! Decimal numbers of up to 63 bits.

use std::{cmp::Ordering, fmt, fmt::Write};

pub const MAX_PLACES: u32 = 18;

/// The number `units / 10^places`, with as few places as it needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    pub units: i64,
    pub places: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Malformed,
    TooLong,
}

/// The powers of ten that 63 bits hold. Looking one up is quicker than multiplying, at every row.
const POWERS: [i64; MAX_PLACES as usize + 1] = {
    let (mut powers, mut at) = ([1; MAX_PLACES as usize + 1], 1);
    while at < powers.len() {
        (powers[at], at) = (10 * powers[at - 1], at + 1);
    }
    powers
};

pub fn power_of_ten(exponent: u32) -> i128 {
    10_i128.pow(exponent)
}

impl Decimal {
    pub const fn whole(units: i64) -> Self {
        Self { units, places: 0 }
    }

    /// `units / 10^places`, if it fits.
    pub fn new(mut units: i128, mut places: u32) -> Option<Self> {
        while places > 0 && units % 10 == 0 {
            (units, places) = (units / 10, places - 1);
        }
        let units = i64::try_from(units).ok().filter(|&units| units != i64::MIN)?;
        (places <= MAX_PLACES).then_some(Self { units, places })
    }

    /// Reads the likes of `12`, `-0.5` and `1.2e-3`, with `mark` for the point. It rounds to
    /// `rounding` places, halves away from zero.
    #[inline]
    pub fn parse(text: &[u8], mark: u8, rounding: Option<u32>) -> Result<Self, Fault> {
        match Self::parse_short(text, mark) {
            Some(number) if rounding.is_none_or(|kept| number.places <= kept) => Ok(number),
            _ => Self::parse_any(text, mark, rounding),
        }
    }

    /// Most numbers start with a digit, have no exponent, and are too short to overflow.
    #[inline(always)]
    fn parse_short(text: &[u8], mark: u8) -> Option<Self> {
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        if digits.len() > MAX_PLACES as usize || !digits.first()?.is_ascii_digit() {
            return None;
        }
        let (mut units, mut places) = (0, None);
        for (at, &byte) in digits.iter().enumerate() {
            match byte {
                b'0'..=b'9' => units = 10 * units + i64::from(byte - b'0'),
                _ if byte == mark && places.is_none() => places = Some(digits.len() - at - 1),
                _ => return None,
            }
        }
        let mut places = places.unwrap_or(0) as u32;
        while places > 0 && units % 10 == 0 {
            (units, places) = (units / 10, places - 1);
        }
        Some(Self { units: if digits.len() < text.len() { -units } else { units }, places })
    }

    fn parse_any(text: &[u8], mark: u8, rounding: Option<u32>) -> Result<Self, Fault> {
        let negative = text.first() == Some(&b'-');
        let (whole, rest) = leading_digits(&text[usize::from(matches!(text, [b'-' | b'+', ..]))..]);
        let (fraction, rest) = rest.strip_prefix(&[mark]).map_or((&[][..], rest), leading_digits);
        let exponent: i16 = match rest {
            _ if whole.is_empty() && fraction.is_empty() => None,
            [] => Some(0),
            [b'e' | b'E', rest @ ..] => str::from_utf8(rest).ok().and_then(|e| e.parse().ok()),
            _ => None,
        }
        .ok_or(Fault::Malformed)?;

        // The number is its first `count` digits, counted across the mark, over 10^places.
        let digit = |i: usize| whole.get(i).unwrap_or_else(|| &fraction[i - whole.len()]) - b'0';
        let mut count = whole.len() + fraction.len();
        let mut places = fraction.len() as i64 - i64::from(exponent);
        let mut round_up = false;
        if let Some(kept) = rounding.map(i64::from).filter(|&kept| kept < places) {
            let left = count.checked_sub((places - kept) as usize);
            round_up = left.is_some_and(|left| digit(left) >= 5);
            (count, places) = (left.unwrap_or(0), kept);
        }
        while !round_up && places > 0 && count > 0 && digit(count - 1) == 0 {
            (count, places) = (count - 1, places - 1);
        }
        let push = |units: i64, i| units.checked_mul(10)?.checked_add(digit(i).into());
        let units = (0..count).try_fold(0, push).ok_or(Fault::TooLong)?;
        let sign = if negative { -1 } else { 1 };
        match (units, u32::try_from(places)) {
            (_, Ok(places)) if round_up => {
                Self::new(i128::from(sign) * (units as i128 + 1), places)
            }
            (0, _) => Some(Self::whole(0)),
            (_, Ok(places)) => {
                (places <= MAX_PLACES).then_some(Self { units: sign * units, places })
            }
            (_, Err(_)) => {
                Self::whole(sign * units).ticks(places.unsigned_abs() as u32).map(Self::whole)
            }
        }
        .ok_or(Fault::TooLong)
    }

    /// The number in ticks of `10^-places`, if that is whole and fits.
    #[inline]
    pub fn ticks(self, places: u32) -> Option<i64> {
        self.units.checked_mul(*POWERS.get(places.checked_sub(self.places)? as usize)?)
    }

    pub fn checked_add(self, other: Self) -> Option<Self> {
        let places = self.places.max(other.places);
        Self::new(self.wide_ticks(places) + other.wide_ticks(places), places)
    }

    fn wide_ticks(self, places: u32) -> i128 {
        i128::from(self.units) * i128::from(POWERS[(places - self.places) as usize])
    }
}

fn leading_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let places = self.places.max(other.places);
        self.wide_ticks(places).cmp(&other.wide_ticks(places))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        write_decimal(&mut text, self.units.into(), self.places);
        f.write_str(&text)
    }
}

/// Appends `units / 10^places`, with no exponent and no trailing zeros.
pub fn write_decimal(text: &mut String, units: i128, places: u32) {
    let (sign, places) = (if units < 0 { "-" } else { "" }, places as usize);
    write!(text, "{sign}{:01$}", units.unsigned_abs(), places + 1).expect("a string takes all");
    if places > 0 {
        text.insert(text.len() - places, '.');
        let end = text.trim_end_matches('0');
        text.truncate(end.strip_suffix('.').unwrap_or(end).len());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, rounding: Option<u32>) -> Result<String, Fault> {
        Decimal::parse(text.as_bytes(), b'.', rounding).map(|number| number.to_string())
    }

    #[test]
    fn numbers_are_read_and_written_exactly() {
        for (text, right) in [
            ("+.50", "0.5"),
            ("-0.0", "0"),
            ("100", "100"),
            ("100.", "100"),
            ("-1.2E-3", "-0.0012"),
            ("2e4", "20000"),
            ("0e99", "0"),
            ("1.000000000000000000000000", "1"),
            ("1700000000.123456789", "1700000000.123456789"),
        ] {
            assert_eq!(read(text, None).as_deref(), Ok(right));
        }
        for text in ["", ".", "-", "1e", "0x10", "1.2.3", "1 2", "--1"] {
            assert_eq!(read(text, None), Err(Fault::Malformed), "{text}");
        }
        for text in ["9223372036854775808", "1e19", "1e-19"] {
            assert_eq!(read(text, None), Err(Fault::TooLong), "{text}");
        }
    }

    #[test]
    fn halves_round_away_from_zero() {
        for (text, right) in [
            ("0.30000000000000004", "0.3"),
            ("-0.995", "-1"),
            ("0.005", "0.01"),
            ("5e-3", "0.01"),
            ("5e-4", "0"),
            ("1.104", "1.1"),
        ] {
            assert_eq!(read(text, Some(2)).as_deref(), Ok(right));
        }
    }
}
