//! A text of 0s and 1s. It may be saved as a table of one column or of one row: with a header line,
//! with commas, and with the likes of `1.0`.

use super::Source;
use crate::number::Decimal;
use crate::report::{CellResult, Failure, Result, note};
use crate::text::{first_character, quoted};
use std::io::Read;

const CHUNK: u64 = 128 << 10;

/// The most bytes of a header line, and of a number such as `1.000000000000000000e+00`.
const LONGEST_HEADER: usize = 1000;
const LONGEST_NUMBER: usize = 64;

fn is_space(byte: u8) -> bool {
    (byte == b' ') | (byte.wrapping_sub(b'\t') < 5)
}

fn is_separator(byte: &u8) -> bool {
    is_space(*byte) || b",;".contains(byte)
}

/// Calls `visit` with pieces of text that have only 0s, 1s and white space.
pub fn read_bits(source: Source, visit: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
    let Source { name: file, mut reader } = source;
    let (mut text, mut cells) = (Vec::new(), Cells { line: 1, ..Cells::default() });
    let mut fill = |text: &mut Vec<u8>| {
        let count = reader.by_ref().take(CHUNK).read_to_end(text);
        count.map(|count| count as u64 == CHUNK).map_err(|error| Failure::in_file(&file, error))
    };
    let mut more = fill(&mut text)?;
    let header_size = header_size(&text, &file)?;
    cells.line += memchr::memchr_iter(b'\n', text.drain(..header_size).as_slice()).count() as u64;
    loop {
        // A number may go on in the next chunk, so its start is held back.
        let last_word = text.iter().rev().take(LONGEST_NUMBER).take_while(|it| !is_separator(it));
        let end = text.len() - if more { last_word.count() } else { 0 };
        let piece = &text[..end];
        if piece.iter().fold(true, |all, &byte| all & ((byte | 1 == b'1') | is_space(byte))) {
            cells.pass(piece);
            visit(piece)?;
        } else {
            visit(&cells.read(piece).map_err(|cause| Failure::at_line(&file, cells.line, cause))?)?;
        }
        if !more {
            return Ok(());
        }
        text.drain(..end);
        more = fill(&mut text)?;
    }
}

/// The size of the header with the blank lines before it, or 0 if there is none. It also looks for
/// signs that the lines below are rows of several columns, whose bits would be mixed.
fn header_size(text: &[u8], file: &str) -> Result<usize> {
    let blanks = text.len() - text.trim_ascii_start().len();
    let mut lines = text[blanks..].split(|&byte| byte == b'\n');
    let first = lines.next().unwrap_or_default();
    let word = first.split(is_separator).next().unwrap_or_default();
    let is_missing = ["na", "nan", "n/a", "null", "none", "true", "false"]
        .iter()
        .any(|it| word.eq_ignore_ascii_case(it.as_bytes()));
    let letters =
        first.iter().filter(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii()).count();
    // A damaged line of bits must not pass for a header.
    let is_header = first.len() <= LONGEST_HEADER
        && letters > 0
        && letters >= first.iter().filter(|byte| b"01".contains(byte)).count()
        && !first[0].is_ascii_digit()
        && !is_missing;
    let rows = (!is_header).then_some(first).into_iter().chain(lines).map(<[u8]>::trim_ascii);
    let rows: Vec<_> = rows.filter(|row| !row.is_empty()).take(100).collect();
    let width = |line: &[u8]| {
        line.trim_ascii().split(|byte| b",;\t".contains(byte)).filter(|it| !it.is_empty()).count()
    };
    let first_line = memchr::memchr_iter(b'\n', &text[..blanks]).count() as u64 + 1;
    if rows.len() > 1 && width(rows[0]) > 1 {
        if rows.iter().all(|row| matches!(row, [_, b',', b'0'])) {
            note(format!(
                "{file}: each line is read as two bits, and its comma as no decimal mark"
            ));
        } else if is_header && first.split(|byte| b",;\t".contains(byte)).count() > 1 {
            let cause = "the table has several columns: cut one out, or choose it with `jumbled values --value C`";
            return Err(Failure::at_line(file, first_line, cause));
        }
    }
    Ok(if is_header { blanks + first.len() } else { 0 })
}

/// The place in a text whose bits may be cells.
#[derive(Default)]
struct Cells {
    line: u64,
    /// Whether there is a bit since the start of the line or the last comma.
    is_filled: bool,
}

impl Cells {
    /// Moves past text that has only bits and white space.
    fn pass(&mut self, text: &[u8]) {
        self.line += memchr::memchr_iter(b'\n', text).count() as u64;
        let last = text.iter().rfind(|&&byte| byte == b'\n' || !is_space(byte));
        self.is_filled = last.map_or(self.is_filled, |&byte| byte != b'\n');
    }

    fn read(&mut self, text: &[u8]) -> CellResult<Vec<u8>> {
        let mut bits = Vec::with_capacity(text.len());
        for piece in text.split_inclusive(is_separator) {
            let (word, end) =
                piece.split_at(piece.len() - usize::from(piece.last().is_some_and(is_separator)));
            bits.extend_from_slice(word_bits(word)?);
            self.is_filled |= !word.is_empty();
            match end {
                b"," | b";" if !self.is_filled => return Err("a cell is empty".into()),
                b"," | b";" | b"\n" => self.is_filled = false,
                _ => {}
            }
            self.line += u64::from(end == b"\n");
        }
        Ok(bits)
    }
}

/// The bits in a word: all its bytes, or the one that the likes of `1.0` stand for.
fn word_bits(word: &[u8]) -> CellResult<&[u8]> {
    let word = if let [b'"', inner @ .., b'"'] = word
        && !inner.is_empty()
    {
        inner
    } else {
        word
    };
    let Some(other) = word.iter().position(|byte| !b"01".contains(byte)) else { return Ok(word) };
    match Decimal::parse(word, b'.', None) {
        Ok(Decimal { units: 0, .. }) if word[1..].starts_with(b".") || word.starts_with(b"-0.") => {
            Ok(b"0")
        }
        Ok(Decimal { units: 1, places: 0 }) if word.starts_with(b"1.") => Ok(b"1"),
        Ok(_) if word.contains(&b'.') => Err(format!("{} is not 0 or 1", quoted(word))),
        _ => {
            Err(format!("{} is not 0, 1, a comma or white space", first_character(&word[other..])))
        }
    }
}
