//! Text from a file: how it is decoded, and how it is shown without harm.

use regex::Regex;
use std::{borrow::Cow, sync::LazyLock};
use unicode_normalization::UnicodeNormalization;

/// The most characters of a file that a message quotes.
const QUOTED: usize = 60;

/// The most items that a message lists.
const LISTED: usize = 20;

/// The place of the first `a` or `b`, as `memchr2` finds it. Most lines and fields are so short that
/// calling that costs more than searching them, so their first bytes are searched here, 8 at a time.
#[inline(always)]
pub fn find_either(a: u8, b: u8, text: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::MAX / 0xff;
    const NEAR: usize = 64;
    let (near, far) = text.split_at(text.len().min(NEAR));
    let (words, rest) = near.as_chunks();
    for (at, &word) in words.iter().enumerate() {
        // The lowest bit that this sets is in the first byte that equals `byte`.
        let equal = |byte: u8| {
            let differences = u64::from_le_bytes(word) ^ (ONES * u64::from(byte));
            differences.wrapping_sub(ONES) & !differences & (ONES << 7)
        };
        if let found @ 1.. = equal(a) | equal(b) {
            return Some(8 * at + found.trailing_zeros() as usize / 8);
        }
    }
    match far {
        [] => rest.iter().position(|&byte| byte == a || byte == b).map(|at| 8 * words.len() + at),
        _ => memchr::memchr2(a, b, far).map(|at| NEAR + at),
    }
}

/// UTF-8, or else Windows-1252. An accented letter has one spelling in the result.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) if text.is_ascii() => text.into(),
        Ok(text) => text.nfc().collect(),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// What is left of a word without its case, its width, and the marks and colours around it. Two
/// with the same are probably one word, written in two ways.
pub fn bare(text: &str) -> String {
    static MARKUP: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\x1b\[[0-9;]*m|</?[a-z]+>|&[a-z]+;").expect("it is valid"));
    let text = text.nfkc().collect::<String>().to_lowercase();
    let text = if text.contains(['\x1b', '<', '&']) {
        MARKUP.replace_all(&text, "")
    } else {
        text.as_str().into()
    };
    text.trim_matches(|c: char| c.is_whitespace() || ".*`\u{200b}\u{feff}".contains(c)).into()
}

/// Whether a character can end a row, command a terminal or turn the text around it.
pub fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text with its unsafe characters as escapes, such as `\t` and `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let escape = |c: char| if is_unsafe(c) { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escape).collect()
}

/// The start of some text in quotes, for a message.
pub fn quoted(bytes: impl AsRef<[u8]>) -> String {
    let text = decode(bytes.as_ref());
    let start: String = text.chars().take(QUOTED).collect();
    format!("'{start}{}'", if start.len() < text.len() { "..." } else { "" })
}

/// A count with the words that go with it, for a message.
pub fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The first items between commas, for a message.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let first = items.by_ref().take(LISTED).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

/// The first character of some text in quotes, for a message.
pub fn first_character(text: &[u8]) -> String {
    let valid = text[..text.len().min(4)].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    quoted(&text[..valid.chars().next().map_or(text.len().min(1), char::len_utf8)])
}

#[cfg(test)]
#[test]
fn the_first_of_two_bytes_is_found() {
    let mut random = fastrand::Rng::with_seed(1);
    for size in (0..150).cycle().take(3000) {
        let mut byte = |_| {
            if random.u8(..40) == 0 {
                random.u8(..2) * b','
            } else {
                b"\x01-\x80\xac"[random.usize(..4)]
            }
        };
        let text: Vec<_> = (0..size).map(&mut byte).collect();
        assert_eq!(find_either(0, b',', &text), text.iter().position(|&it| it == 0 || it == b','));
    }
}
