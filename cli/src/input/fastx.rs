//! FASTA and FASTQ.

use super::lines::MAX_LINE_MIB;
use super::source::{Reader, UTF8_MARK};
use super::{Lines, Record, Visit};
use crate::report::{Failure, Result};
use crate::text::decode;
use needletail::errors::{ParseError, ParseErrorKind};
use needletail::parser::{FastaReader, FastqReader, FastxReader};
use std::io::{self, BufRead, BufReader, Read};

/// The bytes of a batch: few enough to stay in the cache for all passes over them.
const CHUNK: usize = 128 << 10;

const TRUNCATED: &str = "the file is truncated inside a record";

/// Reads from the current line on. The parser would hold a whole chromosome, so it gets a batch of
/// text at a time, in which the rest of an earlier record has an empty header.
pub fn read_fasta(lines: Lines, visit: Visit) -> Result<()> {
    let (file, mut first_line) = (lines.name().to_owned(), lines.number());
    let mut tidy = Tidy { reader: BufReader::new(lines.into_reader()), place: Place::Start };
    let (mut batch, mut goes_on) = (Vec::new(), false);
    loop {
        let more = tidy.fill(&mut batch).map_err(|error| Failure::in_file(&file, error))?;
        let lines = memchr::memchr_iter(b'\n', &batch).count() as u64;
        // Without these empty lines, the parser refuses a last record that has no bases.
        batch.extend(b"\n\n");
        let parser = FastaReader::with_capacity(&batch[..], batch.len() + 1);
        read(parser, &file, |line| first_line + line - 1, &mut |record| {
            visit(Record { goes_on: std::mem::take(&mut goes_on), ..record })
        })?;
        if !more {
            return Ok(());
        }
        (first_line, goes_on) = (first_line + lines - 1, true);
        batch.clear();
        batch.extend(b">\n");
    }
}

/// Reads from the current line on. The parser takes no blanks, nor empty lines between records, so
/// it gets a batch of records at a time without those.
pub fn read_fastq(mut lines: Lines, visit: Visit) -> Result<()> {
    let (mut batch, mut numbers, mut more) = (Vec::new(), Vec::new(), true);
    while more {
        let text = lines.text().trim_ascii();
        if !text.is_empty() || numbers.len() % 4 != 0 {
            batch.extend_from_slice(text);
            batch.push(b'\n');
            numbers.push(lines.number());
        }
        more = lines.advance()?;
        if !more || batch.len() >= CHUNK && numbers.len() % 4 == 0 {
            let number = |line| numbers[(line as usize).clamp(1, numbers.len()) - 1];
            read(FastqReader::new(&batch[..]), lines.name(), number, visit)?;
            if let Some(&last) = numbers.last().filter(|_| numbers.len() % 4 != 0) {
                return Err(Failure::at_line(lines.name(), last, TRUNCATED));
            }
            batch.clear();
            numbers.clear();
        }
    }
    Ok(())
}

/// `number` turns the number of a line that the parser saw into that in the file.
fn read(
    mut parser: impl FastxReader,
    file: &str,
    number: impl Fn(u64) -> u64,
    visit: Visit,
) -> Result<()> {
    while let Some(record) = parser.next() {
        let record = record.map_err(|error| failure(&error, file, number(error.position.line)))?;
        let word = record.id().split(u8::is_ascii_whitespace).find(|word| !word.is_empty());

        let text = record.raw_seq();

        visit(Record {
            name: &decode(word.unwrap_or(b"unnamed")),
            text,
            length: (text.len() - memchr::memchr_iter(b'\n', text).count()) as u64,
            circular: false,
            goes_on: false,
            line: number(record.start_line_number()) + 1,
        })?;
    }
    Ok(())
}

fn failure(error: &ParseError, file: &str, line: u64) -> Failure {
    let cause = match error.kind {
        ParseErrorKind::Io => return Failure::in_file(file, &error.msg),
        ParseErrorKind::UnexpectedEnd => TRUNCATED,
        ParseErrorKind::UnequalLengths => {
            "the record has not as many qualities as bases: is it truncated?"
        }
        _ => "a FASTQ record has four lines: '@name', the bases, '+' and the qualities",
    };
    Failure::at_line(file, line, cause)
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
    /// Appends a chunk, and the rest of a header that it ends in. Says whether any text was left.
    fn fill(&mut self, batch: &mut Vec<u8>) -> io::Result<bool> {
        let size = batch.len();
        batch.resize(size + CHUNK, 0);
        let count = self.read(&mut batch[size..])?;
        batch.truncate(size + count);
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
