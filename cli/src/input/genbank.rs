//! GenBank.
//!
//! Plasmid editors write `LOCUS` lines and features that a strict parser refuses, or reads without
//! their name and topology. So the parser gets a regular `LOCUS` line and the bases alone.

use super::{Lines, Record, Visit};
use crate::report::{Failure, Result};
use crate::text::decode;
use gb_io::reader::SeqReader;

/// Reads from the current line on.
pub fn read(mut lines: Lines, visit: Visit) -> Result<()> {
    let mut any = false;
    loop {
        let text = lines.text().trim_ascii();
        if text.starts_with(b"LOCUS") {
            read_record(&mut lines, visit)?;
            any = true;
        } else if any && !matches!(text, [] | [b'#' | b';', ..]) {
            return Err(lines.failure("a GenBank record starts with 'LOCUS'"));
        }
        if !lines.advance()? {
            let cause = "no line starts with 'LOCUS': give the right format with --from";
            return if any { Ok(()) } else { Err(Failure::in_file(lines.name(), cause)) };
        }
    }
}

fn read_record(lines: &mut Lines, visit: Visit) -> Result<()> {
    let (locus, locus_line) = (decode(lines.text()).into_owned(), lines.number());
    let words: Vec<_> = locus.split_whitespace().skip(1).collect();
    let at_unit = words.iter().rposition(|word| ["bp", "aa"].contains(&&*word.to_lowercase()));
    if at_unit.is_some_and(|at| words[at] == "aa") {
        return Err(lines.failure("this record is a protein"));
    }
    let length = at_unit.and_then(|at| words[at.checked_sub(1)?].parse::<u64>().ok());
    let mut text = match length {
        Some(length) => format!("LOCUS x {length} bp DNA linear\nORIGIN\n").into_bytes(),
        None => b"LOCUS x\nORIGIN\n".into(),
    };
    let bases_line = read_origin(lines, &mut text)?;
    let fail = |cause: &str| Failure::at_line(lines.name(), locus_line, cause);
    let bases_line = bases_line.ok_or_else(|| fail("the record has no bases: it lacks ORIGIN"))?;
    let bases = match SeqReader::new(&text[..]).next() {
        Some(Ok(record)) => record.seq,
        Some(Err(error)) => return Err(fail(&format!("the record is damaged. {error}"))),
        None => return Err(fail("the record is damaged")),
    };
    let is_unnamed = length.is_some() && at_unit == Some(1);
    visit(Record {
        name: words.first().filter(|_| !is_unnamed).unwrap_or(&"unnamed"),
        text: &bases,
        length: bases.len() as u64,
        circular: words.iter().skip(1).any(|word| word.eq_ignore_ascii_case("circular")),
        goes_on: false,
        line: bases_line,
    })
}

/// Reads to the end of the record, and appends what follows `ORIGIN`. Gives the line of that.
fn read_origin(lines: &mut Lines, text: &mut Vec<u8>) -> Result<Option<u64>> {
    let mut first_line = None;
    while lines.advance()? && !lines.text().starts_with(b"LOCUS") {
        let line = lines.text().trim_ascii();
        if line == b"//" {
            text.extend(b"//\n");
            return Ok(first_line);
        } else if first_line.is_some() {
            text.extend(line.iter().filter(|&&byte| byte != b'\t').chain(b"\n"));
        } else if lines.text().starts_with(b"ORIGIN") || line == b"ORIGIN" {
            first_line = Some(lines.number() + 1);
        }
    }
    Err(lines.failure("the record is truncated: it does not end with '//'"))
}
