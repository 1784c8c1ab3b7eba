//! Numbers, means, dates and durations as text.

use crate::number::{Ratio, Scale, Unit, power_of_ten, write_decimal};
use jiff::Timestamp;

pub fn decimal(units: i128, places: u32) -> String {
    let mut text = String::new();
    write_decimal(&mut text, units, places);
    text
}

/// A fraction rounded to so many significant digits, or to more where it would read as `all`
/// without being that. It cannot read as 0, since leading zeros are not significant.
pub fn significant(number: Ratio, digits: usize, all: u8) -> String {
    let is_all = number.numerator == i128::from(all) * number.denominator;
    let mut texts = (digits..).map(|digits| rounded(number, digits));
    texts.find(|text| is_all || text.parse() != Ok(all)).unwrap_or_default()
}

/// Long division, since a float cannot tell the last of 2^62 from all.
fn rounded(number: Ratio, digits: usize) -> String {
    let (numerator, denominator) = (number.numerator.unsigned_abs(), number.denominator as u128);
    let (mut units, mut rest, mut places) = (numerator / denominator, numerator % denominator, 0);
    // Digits past the 37th would not fit, and are needed only for a mean of 1 - 10^-37.
    while rest > 0 && units < 10_u128.pow(digits.min(38) as u32 - 1) {
        (units, rest, places) =
            (10 * units + 10 * rest / denominator, 10 * rest % denominator, places + 1);
    }
    units += u128::from(2 * rest >= denominator);
    decimal(number.numerator.signum() * units as i128, places)
}

/// RFC 3339 in UTC, for ticks since 1970.
pub fn date(ticks: i128, places: u32) -> Option<String> {
    let second = power_of_ten(places);
    let whole = Timestamp::from_second(ticks.div_euclid(second).try_into().ok()?).ok()?.to_string();
    let fraction = decimal(ticks.rem_euclid(second), places);
    Some(format!("{}{}Z", whole.trim_end_matches('Z'), &fraction[1..]))
}

/// A length as people write it: `1h30m` or `2.5ms` on an axis of time. It stays exact.
pub fn readable_length(ticks: i128, scale: &Scale) -> String {
    let nanoseconds = scale.tick_nanoseconds().and_then(|it| it.checked_mul(Ratio::new(ticks, 1)));
    match nanoseconds {
        Some(time) if time.floor() == time.ceil() => duration(time.floor()),
        Some(_) => decimal(ticks, scale.places) + scale.measure.unit.map_or("", |it| it.symbol()),
        None if scale.measure.unit == Some(Unit::MONTH) => decimal(ticks, scale.places) + "mo",
        None => decimal(ticks, scale.places),
    }
}

fn duration(nanoseconds: i128) -> String {
    const SECOND: i128 = 1_000_000_000;
    match nanoseconds {
        0 => return "0".into(),
        ..1000 => return format!("{nanoseconds}ns"),
        1000..1_000_000 => return decimal(nanoseconds, 3) + "us",
        1_000_000..SECOND => return decimal(nanoseconds, 6) + "ms",
        _ => {}
    }
    let (mut text, mut rest) = (String::new(), nanoseconds);
    for (size, symbol) in [(86_400 * SECOND, 'd'), (3600 * SECOND, 'h'), (60 * SECOND, 'm')] {
        if rest >= size {
            text += &format!("{}{symbol}", rest / size);
            rest %= size;
        }
    }
    if rest > 0 { text + &decimal(rest, 9) + "s" } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_rounds_to_none_or_all() {
        let most = 1_i128 << 62;
        for (numerator, denominator, right) in [
            (2, 3, "0.6667"),
            (-1, 8, "-0.125"),
            (7, 7, "1"),
            (123_456, 1, "123456"),
            (2_591_999, 2_592_000, "0.9999996"),
            (most - 1, most, "0.9999999999999999998"),
            (most + 1, most, "1.0000000000000000002"),
            (1, most, "0.0000000000000000002168"),
        ] {
            assert_eq!(significant(Ratio::new(numerator, denominator), 4, 1), right);
        }
    }

    #[test]
    fn dates_before_1970_count_their_fraction_forward() {
        assert_eq!(date(-25, 2).unwrap(), "1969-12-31T23:59:59.75Z");
    }
}
