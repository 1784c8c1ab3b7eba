//! Numbered lines, with a way to look ahead and go back, even in a pipe.

use super::source::Source;
use super::{Reader, UTF8_MARK};
use crate::report::{Failure, Result};
use crate::text::find_either;
use std::io::{Cursor, ErrorKind, Read};
use std::{fmt::Display, ops::Range, path::Path};

pub const MAX_LINE_MIB: usize = 16;
const MAX_HELD_MIB: usize = 1024;
const CHUNK: usize = 128 << 10;

pub struct Lines {
    source: Source,
    /// The text that has been read is `buffer[..filled]`.
    buffer: Vec<u8>,
    filled: usize,
    at_end: bool,
    /// The current line in the buffer, without its end, and its number from 1.
    line: Range<usize>,
    number: u64,
    next: Mark,
    /// While this is set nothing leaves the buffer, so that marks stay valid.
    held: bool,
}

/// The place before a line.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    offset: usize,
    lines_before: u64,
}

impl Lines {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Self {
            source: Source::open(path)?,
            buffer: Vec::new(),
            filled: 0,
            at_end: false,
            line: 0..0,
            number: 0,
            next: Mark::default(),
            held: false,
        })
    }

    pub fn name(&self) -> &str {
        &self.source.name
    }

    pub fn text(&self) -> &[u8] {
        &self.buffer[self.line.clone()]
    }

    pub fn number(&self) -> u64 {
        self.number
    }

    pub fn failure(&self, cause: impl Display) -> Failure {
        Failure::at_line(self.name(), self.number, cause)
    }

    /// Moves to the next line, or says that there is none.
    #[inline(always)]
    pub fn advance(&mut self) -> Result<bool> {
        let (start, number) = (self.next.offset, self.next.lines_before + 1);
        let rest = &self.buffer[start..self.filled];
        // Nearly every line lies whole in the buffer, and is plain text.
        match find_either(b'\n', 0, rest) {
            Some(size) if rest[size] != 0 && rest[0] != UTF8_MARK[0] && size < CHUNK => {
                (self.line, self.number) = (start..start + size, number);
                self.next = Mark { offset: start + size + 1, lines_before: number };
                Ok(true)
            }
            _ => self.advance_to_any(),
        }
    }

    #[cold]
    fn advance_to_any(&mut self) -> Result<bool> {
        (self.line, self.number) = (self.next.offset..self.next.offset, self.next.lines_before + 1);
        let found = self.join_next()?;
        // Files that were joined have a byte-order mark on later lines too.
        if self.text().starts_with(UTF8_MARK) {
            self.line.start += UTF8_MARK.len();
        }
        Ok(found)
    }

    /// Moves on until the first `count` lines are behind.
    pub fn skip_to(&mut self, count: u64) -> Result<()> {
        while self.next.lines_before < count && self.advance()? {}
        Ok(())
    }

    /// Makes the next line part of the current one, or says that there is none.
    pub fn join_next(&mut self) -> Result<bool> {
        let mut searched = 0;
        let size = loop {
            let rest = &self.buffer[self.next.offset..self.filled];
            let found = memchr::memchr2(b'\n', 0, &rest[searched..]).map(|at| searched + at);
            searched = found.unwrap_or(rest.len());
            if self.next.offset + searched - self.line.start > MAX_LINE_MIB << 20 {
                return Err(
                    self.failure(format!("the line passes the limit of {MAX_LINE_MIB} MiB"))
                );
            }
            match found {
                Some(at) if rest[at] == 0 => {
                    return Err(self.failure(
                        "a NUL byte: this is not text, or is UTF-16 without a byte-order mark",
                    ));
                }
                Some(at) => break at,
                None if self.at_end && rest.is_empty() => return Ok(false),
                None if self.at_end => break rest.len(),
                None => self.read_more()?,
            }
        };
        self.line.end = self.next.offset + size;
        let offset = self.filled.min(self.line.end + 1);
        self.next = Mark { offset, lines_before: self.next.lines_before + 1 };
        Ok(true)
    }

    fn read_more(&mut self) -> Result<()> {
        if self.held && self.filled > MAX_HELD_MIB << 20 {
            return Err(self.failure(format!(
                "{MAX_HELD_MIB} MiB have not shown the columns, or the order of day and month: \
                 give --date-format if there are dates"
            )));
        }
        if !self.held && self.line.start > 0 {
            let gone = self.line.start;
            self.buffer.copy_within(gone..self.filled, 0);
            self.line = 0..self.line.len();
            self.filled -= gone;
            self.next.offset -= gone;
        }
        if self.buffer.len() < self.filled + CHUNK {
            self.buffer.resize(self.filled + CHUNK, 0);
        }
        match self.source.reader.read(&mut self.buffer[self.filled..][..CHUNK]) {
            Ok(count) => (self.filled, self.at_end) = (self.filled + count, count == 0),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(self.failure(error)),
        }
        Ok(())
    }

    /// The place before the next line. It stays valid until [`rewind`](Self::rewind).
    pub fn mark(&mut self) -> Mark {
        self.held = true;
        self.next
    }

    pub fn rewind(&mut self, mark: Mark) {
        (self.next, self.held) = (mark, false);
    }

    /// The text from the start of the current line on, but for blanks before it.
    pub fn into_reader(mut self) -> Reader {
        let start = self.line.end - self.text().trim_ascii_start().len();
        self.buffer.truncate(self.filled);
        self.buffer.drain(..start);
        Box::new(Cursor::new(self.buffer).chain(self.source.reader))
    }
}
