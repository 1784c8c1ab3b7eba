//! What a line or a cell looks like.

use crate::number::{Decimal, Fault};

pub fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The length of the run of such bytes at the start.
pub fn span(text: &[u8], test: impl Fn(&u8) -> bool) -> usize {
    text.iter().take_while(|byte| test(byte)).count()
}

pub fn starts_like_number(text: &[u8]) -> bool {
    let text = &text[span(text, |byte| b" \t\"+-.".contains(byte))..];
    text.strip_prefix("\u{2212}".as_bytes()).unwrap_or(text).first().is_some_and(u8::is_ascii_digit)
}

pub fn is_number(text: &[u8]) -> bool {
    let mark = if text.contains(&b',') { b',' } else { b'.' };
    Decimal::parse(text, mark, None) != Err(Fault::Malformed)
}

pub fn is_whole(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

/// Whether it starts like `9:30` or `09:30`.
pub fn is_clock(text: &[u8]) -> bool {
    let hour = span(text, u8::is_ascii_digit);
    matches!((hour, &text[hour..]), (1 | 2, [b':', b'0'..=b'5', ..]))
}

/// Whether it is a time of day in a column of its own, where it may be written `18.00.00` too.
pub fn is_time_of_day(text: &[u8]) -> bool {
    is_clock(text)
        || matches!(text, [b'0'..=b'2', _, b'.', b'0'..=b'5', _, b'.', b'0'..=b'5', b'0'..=b'9'])
}

/// The `--date-format` of a number that may be a date: 2021, 202105, 20210511, or that with the hour,
/// the minute, the second or a part of it.
pub fn compact_format(text: &[u8]) -> Option<&'static str> {
    const WHOLE: &str = "%Y%m%d%H%M%S";
    const RANGES: [(u8, u8); 7] = [(17, 20), (0, 99), (1, 12), (1, 31), (0, 24), (0, 59), (0, 60)];
    let digits = &text[..span(text, u8::is_ascii_digit)];
    let pairs = digits.chunks_exact(2).map(|pair| 10 * (pair[0] - b'0') + pair[1] - b'0');
    let is_date = pairs.zip(RANGES).all(|(pair, (least, most))| (least..=most).contains(&pair));
    match digits.len() {
        size @ (4 | 6) if is_date && size == text.len() => Some(&WHOLE[..size - 2]),
        8 if is_date => Some("%Y%m%d"),
        // Longer numbers that start with 17 or 18 are more likely seconds since 1970.
        size @ (10 | 12 | 14..) if is_date && digits >= &b"19"[..] => {
            Some(&WHOLE[..size.min(14) - 2])
        }
        _ => None,
    }
}

/// A spreadsheet's `#N/A` or `#DIV/0!` stands for a value, and must not pass for a comment.
fn is_error_cell(text: &[u8]) -> bool {
    let Some(rest) = text.strip_prefix(b"#") else { return false };
    let size = span(rest, |byte| byte.is_ascii_uppercase() || b"/0".contains(byte));
    rest.starts_with(b"N/A") || size > 0 && matches!(rest.get(size), Some(b'!' | b'?'))
}

/// A spreadsheet shows `########` for a number that is too wide for its column.
pub fn is_overflow_cell(text: &[u8]) -> bool {
    text.len() >= 3 && text.iter().all(|&byte| byte == b'#')
}

/// Whether it is one of the many ways to write that there is no number.
pub fn is_missing(text: &[u8]) -> bool {
    const WORDS: [&str; 10] = ["", "-", ".", "na", "nan", "-nan", "n/a", "null", "none", "nil"];
    WORDS.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(text))
        || is_error_cell(text)
        || is_overflow_cell(text)
}

/// Whether it stands where a number should, and so is neither a name nor a title.
pub fn stands_for_number(text: &[u8]) -> bool {
    let word = text.strip_prefix(b"-").unwrap_or(text);
    !text.is_empty() && is_missing(text)
        || word.eq_ignore_ascii_case(b"inf")
        || word.eq_ignore_ascii_case(b"infinity")
}

/// Whether the first cell of a row without a header is a name.
pub fn is_label(text: &[u8]) -> bool {
    !starts_like_number(text) && !stands_for_number(text)
}

/// Whether the first cell of a row says that it sums up the others.
#[inline]
pub fn is_total(text: &[u8]) -> bool {
    const WORDS: [&str; 4] = ["total", "totals", "total:", "grand total"];
    matches!(text, [b'T' | b't' | b'G' | b'g', ..])
        && WORDS.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(text))
}

pub fn is_comment(line: &[u8]) -> bool {
    let line = line.trim_ascii_start();
    matches!(line, [b'#', ..] if !is_error_cell(line))
        || matches!(line, [b'%', ..] | [b'/', b'/', ..])
}

/// Whether it has only separators and quotes. `""` is how CSV writers show a lone missing value.
pub fn is_blank_row(line: &[u8]) -> bool {
    line.iter().all(|byte| b" \t,;\"\x1a".contains(byte)) && line != b"\"\""
}

/// Whether a line is blank, Excel's `sep=;` or a code fence.
pub fn is_filler(line: &[u8]) -> bool {
    is_blank_row(line)
        || line.strip_prefix(b"sep=").is_some_and(|rest| !rest.iter().any(u8::is_ascii_digit))
        || line.starts_with(b"```")
}

/// Whether it reads as one of the `track` and `browser` lines of a genome browser. In a table it may
/// still be a row, such as `browser crash,10,50`.
pub fn is_declaration(line: &[u8]) -> bool {
    let is_browser = line.strip_prefix(b"browser ").is_some_and(|rest| !starts_like_number(rest));
    (is_browser || line.starts_with(b"track ") && line.contains(&b'='))
        && !line.split(|&byte| byte == b'\t').any(starts_like_number)
}

/// Whether it is the row under the header of a USGS file, which gives each column's width and type.
pub fn is_widths_row(line: &[u8]) -> bool {
    let is_width =
        |cell: &[u8]| matches!(cell, [width @ .., b's' | b'd' | b'n'] if is_whole(width));
    line.contains(&b'\t') && line.trim_ascii().split(|&byte| byte == b'\t').all(is_width)
}

/// If a row starts as BED does, with a name and two whole numbers: a tab if single tabs lie between
/// them, and otherwise a space.
pub fn bed_separator(line: &[u8]) -> Option<u8> {
    let (mut rest, mut tabs) = (&line[span(line, |&byte| byte == b' ')..], true);
    for column in 0..3 {
        let size = match column {
            0 => span(rest, |byte| !b" \t\",;".contains(byte)),
            _ => span(rest, u8::is_ascii_digit),
        };
        rest = &rest[size..];
        let blanks = span(rest, is_blank);
        // Among tabs, the space in "12 000" separates thousands.
        let is_grouped = (column > 0 && tabs)
            && rest.strip_prefix(b" ").is_some_and(|it| span(it, u8::is_ascii_digit) == 3)
            && (column == 2 || rest.get(4) == Some(&b'\t'));
        if size == 0 || blanks == 0 && !rest.is_empty() || is_grouped {
            return None;
        }
        tabs &= rest.first().is_none_or(|&byte| byte == b'\t' && (blanks == 1 || column == 2));
        rest = &rest[blanks..];
    }
    Some(if tabs { b'\t' } else { b' ' })
}

pub fn is_gff_row(line: &[u8]) -> bool {
    let tabs = line.trim_ascii().contains(&b'\t');
    let cells = line.split(|&byte| byte == if tabs { b'\t' } else { b' ' });
    let cells: Vec<_> = cells.filter(|cell| !cell.is_empty()).take(8).collect();
    matches!(cells[..], [_, _, kind, start, end, _, [b'+' | b'-' | b'.' | b'?'], [b'0'..=b'2' | b'.']]
        if !is_whole(kind) && is_whole(start) && is_whole(end))
}
