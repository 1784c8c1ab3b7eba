//! A time whose parts stand in several columns.

use super::fields::Fields;
use super::shape::{is_clock, is_whole, span};

/// Writes the cells of these columns as one date: a day and a time of day, or a year, a month, a day
/// and so on. For a `--date-format` of all of them, they stay `as_written`, with spaces between them.
pub fn join(row: &Fields, columns: &[usize], as_written: bool, text: &mut Vec<u8>) {
    text.clear();
    let cell = |part: usize| columns.get(part).map_or(&[][..], |&column| row.get(column));
    if as_written {
        return text.extend(columns.iter().map(|&it| row.get(it)).collect::<Vec<_>>().join(&b' '));
    }
    let is_year = whole(cell(0)).len() == 4 && is_whole(whole(cell(0)));
    if columns.len() == 2 && !is_year {
        // A spreadsheet may write its dates with a time of midnight.
        let day = [&b" 00:00:00"[..], b"T00:00:00", b" 00:00"]
            .iter()
            .find_map(|it| cell(0).strip_suffix(*it));
        text.extend(day.unwrap_or(cell(0)).iter().chain(b" "));
        return push_clock(cell(1), text);
    }
    for part in 0..columns.len() {
        text.extend(b"--T::".get(part.wrapping_sub(1)));
        match part {
            3 if columns.len() == 4 => push_clock(cell(3), text),
            0 => text.extend(whole(cell(0))),
            1 => push_padded(month_number(cell(1)).unwrap_or(whole(cell(1))), text),
            _ => push_padded(whole(cell(part)), text),
        }
    }
}

/// A number without the `.0` that a column of floats gives it.
fn whole(cell: &[u8]) -> &[u8] {
    let (digits, rest) = cell.split_at(span(cell, u8::is_ascii_digit));
    if matches!(rest, [b'.', zeros @ ..] if zeros.iter().all(|&it| it == b'0')) {
        digits
    } else {
        cell
    }
}

fn month_number(cell: &[u8]) -> Option<&'static [u8]> {
    const NAMES: &[u8] = b"jan01feb02mar03apr04may05jun06jul07aug08sep09oct10nov11dec12";
    let name = cell.get(..3)?;
    NAMES.chunks(5).find(|it| it[..3].eq_ignore_ascii_case(name)).map(|it| &it[3..])
}

fn push_padded(cell: &[u8], text: &mut Vec<u8>) {
    text.extend((span(cell, u8::is_ascii_digit) == 1).then_some(b'0'));
    text.extend(cell.iter().map(|&byte| if byte == b',' { b'.' } else { byte }));
}

/// A time of day may be `15:04`, a whole hour, `1504`, `150405` or `15.04.05`.
fn push_clock(cell: &[u8], text: &mut Vec<u8>) {
    match whole(cell) {
        hour @ ([_] | [_, _]) => {
            push_padded(hour, text);
            text.extend(b":00");
        }
        digits if is_whole(digits) && digits.len() <= 6 => {
            let (hour, rest) = digits.split_at(2 - digits.len() % 2);
            push_padded(hour, text);
            rest.chunks(2).for_each(|pair| text.extend(b":".iter().chain(pair)));
        }
        &[a, b, b'.', c, d, b'.', e, f] => text.extend([a, b, b':', c, d, b':', e, f]),
        _ if is_clock(cell) => push_padded(cell, text),
        _ => text.extend(cell),
    }
}
