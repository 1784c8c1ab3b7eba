//! FASTA.

use super::lines::MAX_LINE_MIB;
use super::{Lines, Reader, Record, UTF8_MARK, Visit, record_name};
use crate::report::{Failure, Result};
use memchr::{memchr, memchr_iter};
use std::io::{self, BufRead, BufReader, Read};

/// The bytes of a batch: few enough to stay in the cache for all passes over them.
const CHUNK: usize = 128 << 10;

/// Reads from the current line on. No chromosome is held whole: each batch of text gives a piece.
pub fn read(lines: Lines, visit: Visit) -> Result<()> {
    let (file, mut line) = (lines.name().to_owned(), lines.number());
    let mut tidy = Tidy { reader: BufReader::new(lines.into_reader()), place: Place::Start };
    let mut batch = Vec::new();
    loop {
        let mut goes_on = tidy.place != Place::Start;
        if !tidy.fill(&mut batch).map_err(|error| Failure::in_file(&file, error))? {
            return Ok(());
        }
        let mut rest = &batch[..];
        goes_on |= !rest.starts_with(b">");
        while !rest.is_empty() {
            let header_size = memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
            let (header, after) = rest.split_at(if goes_on { 0 } else { header_size });
            let starts_line = |&at: &usize| if at == 0 { !goes_on } else { after[at - 1] == b'\n' };
            let text;
            (text, rest) =
                after.split_at(memchr_iter(b'>', after).find(starts_line).unwrap_or(after.len()));
            let line_ends = memchr_iter(b'\n', text).count();
            line += u64::from(!goes_on);
            let name = &record_name(header.get(1..).unwrap_or_default());
            let length = (text.len() - line_ends) as u64;
            visit(Record { name, text, length, circular: false, goes_on, line })?;
            (line, goes_on) = (line + line_ends as u64, false);
        }
    }
}

/// Takes comments, blanks and byte-order marks out of FASTA, and leaves every line in its place.
struct Tidy {
    reader: BufReader<Reader>,
    place: Place,
}

/// Where in a line the text so far has ended.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Start,
    Header,
    Bases,
    Comment,
}

impl Tidy {
    /// Fills the batch with a chunk, and the rest of a header that it ends in. Says whether
    /// any text was left.
    fn fill(&mut self, batch: &mut Vec<u8>) -> io::Result<bool> {
        batch.resize(CHUNK, 0);
        let count = self.read(batch)?;
        batch.truncate(count);
        if self.place == Place::Header {
            let limit = (MAX_LINE_MIB as u64) << 20;
            if self.reader.by_ref().take(limit).read_until(b'\n', batch)? as u64 == limit {
                return Err(io::Error::other(format!(
                    "a header passes the limit of {MAX_LINE_MIB} MiB"
                )));
            }
            self.place = Place::Start;
        }
        Ok(count > 0)
    }

    /// Moves past a byte, and says whether it stays.
    fn keeps(&mut self, byte: u8) -> bool {
        let keep;
        (self.place, keep) = match (self.place, byte) {
            (_, b'\n') => (Place::Start, true),
            (Place::Start | Place::Bases, b' ' | b'\t') => (self.place, false),
            (Place::Start, b'>') => (Place::Header, true),
            (Place::Start, b';' | b'#') | (Place::Comment, _) => (Place::Comment, false),
            (Place::Start, _) if UTF8_MARK.contains(&byte) => (Place::Start, false),
            (Place::Start, _) => (Place::Bases, true),
            (place, _) => (place, true),
        };
        keep
    }

    /// Reads as [`Read::read`] does, but never from inside a header.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.reader.read(buffer)?;
            // Most chunks hold nothing but letters and line ends, and stay as they are.
            let is_plain = |byte: u8| (byte as i8 >= b'A' as i8) | (byte == b'\n');
            if count > 0
                && self.place != Place::Comment
                && buffer[..count].iter().fold(true, |all, &byte| all & is_plain(byte))
            {
                self.place =
                    if buffer[..count].ends_with(b"\n") { Place::Start } else { Place::Bases };
                return Ok(count);
            }
            let mut kept = 0;
            for at in 0..count {
                buffer[kept] = buffer[at];
                kept += usize::from(self.keeps(buffer[kept]));
            }
            if kept > 0 || count == 0 {
                return Ok(kept);
            }
        }
    }
}
