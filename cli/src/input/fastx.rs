//! FASTA and FASTQ.

use super::source::{Reader, UTF8_MARK};
use super::{Lines, Record, Visit};
use crate::report::{Failure, Result};
use crate::text::decode;
use needletail::errors::{ParseError, ParseErrorKind};
use needletail::parser::{FastaReader, FastqReader, FastxReader};
use std::io::{self, Read};

/// The most bytes that [`Tidy`] takes at once: few enough to stay in the cache for its passes.
const CHUNK: usize = 128 << 10;

pub fn read_fasta(lines: Lines, visit: Visit) -> Result<()> {
    let (file, skipped) = (lines.name().to_owned(), lines.number() - 1);
    // Without these empty lines, the parser refuses a last record that has no bases.
    let reader = Box::new(lines.into_reader().chain(&b"\n\n"[..]));
    read(FastaReader::new(Tidy { reader, place: Place::Start }), &file, skipped, visit)
}

pub fn read_fastq(lines: Lines, visit: Visit) -> Result<()> {
    let (file, skipped) = (lines.name().to_owned(), lines.number() - 1);
    read(FastqReader::new(lines.into_reader()), &file, skipped, visit)
}

fn read(mut parser: impl FastxReader, file: &str, skipped: u64, visit: Visit) -> Result<()> {
    while let Some(record) = parser.next() {
        let record = record.map_err(|error| failure(&error, file, skipped))?;
        let word = record.id().split(u8::is_ascii_whitespace).find(|word| !word.is_empty());
        // Only FASTQ can still have blanks at the end of a line.
        let text = record.raw_seq();
        let blanks = text.iter().rev().take_while(|byte| b" \t".contains(byte)).count();
        visit(Record {
            name: &decode(word.unwrap_or(b"unnamed")),
            text,
            length: (text.len() - blanks - memchr::memchr_iter(b'\n', text).count()) as u64,
            circular: false,
            line: skipped + record.start_line_number() + 1,
        })?;
    }
    Ok(())
}

fn failure(error: &ParseError, file: &str, skipped: u64) -> Failure {
    let cause = match error.kind {
        ParseErrorKind::Io => return Failure::in_file(file, &error.msg),
        ParseErrorKind::UnexpectedEnd => "the file is truncated inside a record",
        ParseErrorKind::UnequalLengths => "the record has not as many qualities as bases",
        _ => "a FASTQ record has four lines: '@name', the bases, '+' and the qualities",
    };
    Failure::at_line(file, skipped + error.position.line, cause)
}

/// Takes comments, blanks and byte-order marks out of FASTA, and leaves every line in its place.
struct Tidy {
    reader: Reader,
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
}

impl Read for Tidy {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let room = buffer.len().min(CHUNK);
            let count = self.reader.read(&mut buffer[..room])?;
            // Most chunks hold nothing but letters and line ends, and stay as they are.
            let is_plain = |byte: u8| (byte as i8 >= b'A' as i8) | (byte == b'\n');
            if self.place != Place::Comment
                && buffer[..count].iter().fold(true, |all, &byte| all & is_plain(byte))
                && let Some(last) = memchr::memrchr(b'\n', &buffer[..count])
            {
                self.place = if last + 1 == count { Place::Start } else { Place::Bases };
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
