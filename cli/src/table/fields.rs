//! From a line to its fields.

use super::shape::{bed_separator, is_blank, is_clock, is_number, is_whole, span};
use crate::text::find_either;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use std::ops::Range;

pub const MAX_COLUMNS: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Byte(u8),
    /// The line is one field.
    None,
    /// Any run of blanks and tabs. With `dates`, a clock time stays with the date before it.
    Blanks {
        dates: bool,
    },
    /// Tabs or blanks, row by row. Unless the file is `named` as BED, `Room 1` may be a name.
    Bed {
        named: bool,
    },
    /// Tabs, or in a row without any, blanks. Quotes mean nothing, and the name may have escapes.
    Gff,
}

impl Separator {
    /// The first of the candidates that the line has outside quotes.
    pub fn find(line: &[u8], candidates: &[u8]) -> Self {
        let line = line[span(line, |&byte| byte == b' ')..].trim_ascii_end();
        let outside = |byte| line.split(|&it| it == b'"').step_by(2).any(|it| it.contains(byte));
        match candidates.iter().find(|byte| outside(byte)) {
            Some(b' ') => Self::Blanks { dates: true },
            Some(&byte) => Self::Byte(byte),
            None => Self::None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    Unclosed,
    TextFollows,
    TooMany,
}

/// The fields of a row, without their quotes and the blanks around them.
#[derive(Clone, Default)]
pub struct Fields {
    text: Vec<u8>,
    spans: Vec<Range<usize>>,
}

impl Fields {
    pub fn count(&self) -> usize {
        self.spans.len()
    }

    /// The count without the empty fields at the end.
    pub fn filled(&self) -> usize {
        self.spans.iter().rposition(|span| !span.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether two rows have the same columns.
    pub fn fits(&self, other: &Self) -> bool {
        self.count() == other.count() || self.filled() == other.filled()
    }

    /// It is empty past the last.
    #[inline]
    pub fn get(&self, column: usize) -> &[u8] {
        self.spans.get(column).map_or(&[], |span| &self.text[span.clone()])
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        self.spans.iter().map(|span| &self.text[span.clone()])
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.spans.clear();
    }

    pub fn push(&mut self, field: &[u8]) {
        let start = self.text.len();
        self.text.extend(field.trim_ascii());
        self.spans.push(start..self.text.len());
    }

    /// Gives a field that exists another text.
    pub fn replace(&mut self, column: usize, field: &[u8]) {
        self.push(field);
        self.spans.swap_remove(column);
    }

    /// Adds empty fields until there are so many.
    pub fn pad(&mut self, count: usize) {
        self.spans.resize(count, 0..0);
    }

    /// Takes a part of the text as the next field.
    #[inline]
    fn mark(&mut self, Range { start, end }: Range<usize>) -> Result<(), Flaw> {
        let field = self.text[start..end].trim_ascii_start();
        let start = end - field.len();
        self.spans.push(start..start + field.trim_ascii_end().len());
        if self.spans.len() > MAX_COLUMNS { Err(Flaw::TooMany) } else { Ok(()) }
    }

    /// Cuts a line whose fields have no quotes or blanks around them, or says that it has such.
    #[inline(always)]
    fn cut_plain(&mut self, line: &[u8], byte: u8) -> bool {
        self.clear();
        let mut start = 0;
        while self.spans.len() < MAX_COLUMNS {
            let end =
                find_either(byte, b'\n', &line[start..]).map_or(line.len(), |size| start + size);
            if start < end && (line[start] <= b'"' || line[end - 1] <= b' ') {
                break;
            }
            self.spans.push(start..end);
            match line.get(end) {
                None => {
                    self.text.extend_from_slice(line);
                    return true;
                }
                Some(b'\n') => break,
                Some(_) => start = end + 1,
            }
        }
        false
    }

    /// Joins each field to the one before it, with a space, if `belongs` says so.
    pub fn join(&mut self, belongs: impl Fn(&[u8], &[u8]) -> bool) {
        if !self.iter().zip(self.iter().skip(1)).any(|(before, field)| belongs(before, field)) {
            return;
        }
        let old = std::mem::take(self);
        for field in old.iter() {
            match self.spans.last_mut() {
                Some(last) if belongs(&self.text[last.clone()], field) => {
                    self.text.extend(b" ".iter().chain(field));
                    last.end = self.text.len();
                }
                _ => self.push(field),
            }
        }
    }
}

/// Whether a word goes on with the date before it.
pub fn continues_date(before: &[u8], word: &[u8]) -> bool {
    let is_date = before.first().is_some_and(u8::is_ascii_digit)
        && before.iter().filter(|byte| b"-/.".contains(byte)).count() >= 2
        && !is_number(before);
    let is_offset = matches!(word, [b'+' | b'-', _, _, b':', _, _])
        || matches!(word, [b'+', _, _, _, _] | [b'-', b'0', _, _, _]) && !word.contains(&b'.');
    let is_suffix = ["AM", "PM", "UTC"].iter().any(|it| it.as_bytes().eq_ignore_ascii_case(word));
    is_date && if before.contains(&b':') { is_offset || is_suffix } else { is_clock(word) }
}

/// A separator, and the byte that escapes a quote if that is not a second quote.
type Dialect = (u8, Option<u8>);

#[derive(Default)]
pub struct Cutter {
    /// The parser of quoted fields for each dialect so far. One is slow to make.
    parsers: Vec<(Dialect, Reader)>,
    field: Vec<u8>,
}

impl Cutter {
    #[inline(always)]
    pub fn cut(&mut self, line: &[u8], separator: Separator, row: &mut Fields) -> Result<(), Flaw> {
        match separator {
            Separator::Byte(byte) if row.cut_plain(line, byte) => Ok(()),
            Separator::Byte(byte) => self.cut_at(line, byte, true, row),
            Separator::None if row.cut_plain(line, 0) => Ok(()),
            Separator::None => self.cut_at(line, 0, true, row),
            Separator::Blanks { dates } => {
                self.cut_at(line, b' ', true, row)?;
                if dates {
                    row.join(continues_date);
                }
                Ok(())
            }
            Separator::Bed { named } => self.cut_bed(line, named, row),
            Separator::Gff => {
                self.cut_at(line, tab_or_space(line), false, row)?;
                if row.get(0).contains(&b'%') {
                    row.replace(0, &unescaped(row.get(0)));
                }
                Ok(())
            }
        }
    }

    /// The same for a line that may be no row. If its quotes make no sense, they are plain text.
    pub fn cut_loosely(&mut self, line: &[u8], separator: Separator) -> Fields {
        let mut row = Fields::default();
        if self.cut(line, separator, &mut row).is_err() {
            let byte = if let Separator::Byte(byte) = separator { byte } else { b' ' };
            // Too many columns are an error only in a row.
            let _ = self.cut_at(line, byte, false, &mut row);
        }
        row
    }

    fn cut_bed(&mut self, line: &[u8], named: bool, row: &mut Fields) -> Result<(), Flaw> {
        let is_name = |name: &[u8]| !name.is_empty() && !name.contains(&b' ');
        if row.cut_plain(line, b'\t')
            && is_name(row.get(0))
            && is_whole(row.get(1))
            && is_whole(row.get(2))
        {
            return Ok(());
        }
        let Some(byte) = bed_separator(line) else {
            return self.cut_at(line, tab_or_space(line), true, row);
        };
        if byte == b' ' && !named && self.also_reads_as_table(line, b'\t', row) {
            return self.cut_at(line, b'\t', true, row);
        }
        self.cut_at(line, byte, true, row).or_else(|_| self.cut_at(line, byte, false, row))
    }

    /// Whether a row that starts like BED between blanks, and has no strand, is also a name with a
    /// space and two numbers when cut at `byte`.
    pub fn also_reads_as_table(&mut self, line: &[u8], byte: u8, row: &mut Fields) -> bool {
        line.contains(&byte)
            && self.cut_at(line, byte, true, row).is_ok()
            && (row.get(0).contains(&b' ') && is_number(row.get(1)) && is_number(row.get(2)))
            && self.cut_at(line, b' ', false, row).is_ok()
            && !matches!(row.get(5), b"+" | b"-" | b".")
    }

    /// A space stands for any run of blanks and tabs.
    #[inline]
    fn cut_at(
        &mut self,
        line: &[u8],
        byte: u8,
        quotes: bool,
        row: &mut Fields,
    ) -> Result<(), Flaw> {
        let line = if byte == b' ' { line.trim_ascii() } else { line };
        row.clear();
        row.text.extend_from_slice(line);
        let mut at = 0;
        loop {
            at += span(&line[at..], |it| *it == b' ' || *it == b'\t' && byte != b'\t');
            let end = if quotes && line.get(at) == Some(&b'"') {
                at + self.unquote(&line[at..], byte, row)?
            } else {
                let size = match byte {
                    b' ' => span(&line[at..], |it| !is_blank(it)),
                    _ => find_either(byte, b'\n', &line[at..]).unwrap_or(line.len() - at),
                };
                row.mark(at..at + size)?;
                at + size
            };
            match line.get(end) {
                None => return Ok(()),
                Some(b'\n') => return Err(Flaw::TextFollows),
                Some(_) => at = end + 1,
            }
        }
    }

    /// Adds the quoted field at the start of `rest`, and gives its size there.
    fn unquote(&mut self, rest: &[u8], byte: u8, row: &mut Fields) -> Result<usize, Flaw> {
        if let Some(size) = memchr::memchr(b'"', &rest[1..])
            && rest.get(size + 2).is_none_or(|&it| it == byte || byte == b' ' && it == b'\t')
        {
            // With no quote inside, the field is in the row's copy of the line already.
            let start = row.text.len() - rest.len();
            return row.mark(start + 1..start + 1 + size).map(|()| size + 2);
        }
        // Some programs, Wireshark among them, write a quote inside a field as \".
        let (size, field) = match self.parse_quoted(rest, (byte, None)) {
            Err(Flaw::TextFollows) => {
                self.parse_quoted(rest, (byte, Some(b'\\'))).or(Err(Flaw::TextFollows))
            }
            result => result,
        }?;
        let start = row.text.len() - rest.len();
        row.text[start..][..field].copy_from_slice(&self.field[..field]);
        row.mark(start..start + field).map(|()| size)
    }

    /// Puts the field at the start of `rest` into `self.field`, and gives its size in both.
    fn parse_quoted(&mut self, rest: &[u8], dialect: Dialect) -> Result<(usize, usize), Flaw> {
        let (byte, escape) = dialect;
        let known = self.parsers.iter().position(|(it, _)| *it == dialect).unwrap_or_else(|| {
            self.parsers
                .push((dialect, ReaderBuilder::new().delimiter(byte).escape(escape).build()));
            self.parsers.len() - 1
        });
        let parser = &mut self.parsers[known].1;
        parser.reset();
        self.field.resize(self.field.len().max(rest.len()), 0);
        let (result, read, written) = parser.read_field(rest, &mut self.field);
        let size = match result {
            ReadFieldResult::Field { .. } => read - 1,
            _ if parser.read_field(b"\n", &mut [0]).0 == ReadFieldResult::InputEmpty => {
                return Err(Flaw::Unclosed);
            }
            _ => read,
        };
        // The parser lets anything follow the closing quote, which would hide a lost one.
        let (raw, field) = (rest[..size].trim_ascii_end(), &self.field[..written]);
        let count = |text, part: &str| memchr::memmem::find_iter(text, part).count();
        let is_whole = match escape {
            None => count(raw, "\"") == 2 * count(field, "\"") + 2,
            Some(_) => count(raw, "\"") == count(raw, "\\\"") + 2,
        };
        if is_whole && raw.ends_with(b"\"") { Ok((size, written)) } else { Err(Flaw::TextFollows) }
    }
}

/// A name in GFF3, with `%2C` turned into a comma and so on.
pub fn unescaped(mut name: &[u8]) -> Vec<u8> {
    let (mut plain, digit) = (Vec::new(), |byte: &u8| char::from(*byte).to_digit(16));
    while let [first, rest @ ..] = name {
        let escaped = match name {
            [b'%', high, low, ..] => digit(high).zip(digit(low)).map(|it| (16 * it.0 + it.1) as u8),
            _ => None,
        };
        plain.push(escaped.unwrap_or(*first));
        name = if escaped.is_some() { &rest[2..] } else { rest };
    }
    plain
}

fn tab_or_space(line: &[u8]) -> u8 {
    if line.trim_ascii().contains(&b'\t') { b'\t' } else { b' ' }
}
