//! Numbers that are written in hours, minutes and seconds.

use super::Decimal;

fn digits(text: &str) -> Option<i64> {
    text.parse().ok().filter(|_| text.bytes().all(|byte| byte.is_ascii_digit()))
}

fn sixtieths(text: &str) -> Option<i64> {
    digits(text).filter(|&count| text.len() == 2 && count < 60)
}

/// The seconds in a duration such as `1:30:00` or `100:00:00.5`. `1:30` is none, since it may be
/// hours or minutes.
pub fn clock_duration(text: &[u8]) -> Option<Decimal> {
    let (hours, rest) = str::from_utf8(text).ok()?.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    let (whole, fraction) = seconds.split_once(['.', ',']).unwrap_or((seconds, "0"));
    let rest = 60 * sixtieths(minutes)? + sixtieths(whole)?;
    let whole = digits(hours)?.checked_mul(3600)?.checked_add(rest)?;
    let fraction = Decimal::new(digits(fraction)?.into(), fraction.len() as u32)?;
    Decimal::whole(whole).checked_add(fraction)
}

/// The seconds east of Greenwich in an offset such as `+01:00`, `-0530`, `Z` or `UTC+1`.
pub fn utc_offset(text: &str) -> Option<i32> {
    let has = |name: &&str| text.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name));
    let name = ["UTC", "GMT", "UT", "Z"].into_iter().find(has).unwrap_or("");
    let (sign, number) = match text[name.len()..].trim_start() {
        "" => return (!name.is_empty()).then_some(0),
        rest => rest.split_at_checked(1).filter(|(sign, _)| ["+", "-"].contains(sign))?,
    };
    let (hours, rest) = match number.split_once(':') {
        Some(parts) => parts,
        None => number.split_at_checked(number.len().min(2 - number.len() % 2))?,
    };
    let (minutes, seconds) = rest.split_at_checked(rest.len().min(2))?;
    let part = |text: &str| if text.is_empty() { Some(0) } else { sixtieths(text) };
    let total = 3600 * digits(hours).filter(|&hours| hours < 24)?
        + 60 * part(minutes)?
        + part(seconds.trim_start_matches(':'))?;
    Some(if sign == "-" { -total } else { total } as i32)
}
