//! FASTQ, whose bases and qualities may each be wrapped over several lines.

use super::{Lines, Record, Visit, record_name};
use crate::report::{Failure, Result};

const FORM: &str = "a FASTQ record has a line '@name', the bases, a line '+' and the qualities";
const UNEQUAL: &str = "the record has not as many qualities as bases: is it truncated?";

/// Reads from the current line on.
pub fn read(mut lines: Lines, visit: Visit) -> Result<()> {
    let (mut name, mut text) = (String::new(), Vec::new());
    loop {
        match lines.text().trim_ascii() {
            [] => {}
            [b'@', header @ ..] => {
                record_name(header).as_ref().clone_into(&mut name);
                let line = lines.number() + 1;
                let length = read_bases(&mut lines, &mut text)?;
                if !pass_qualities(&mut lines, length)? {
                    return Err(Failure::at_line(lines.name(), line - 1, UNEQUAL));
                }
                let (name, text, length) = (&name, &text, length as u64);
                visit(Record { name, text, length, circular: false, goes_on: false, line })?;
            }
            _ => return Err(lines.failure(FORM)),
        }
        if !lines.advance()? {
            return Ok(());
        }
    }
}

/// Puts the lines up to the `+` into `text`, and gives the number of bases.
fn read_bases(lines: &mut Lines, text: &mut Vec<u8>) -> Result<usize> {
    let mut length = 0;
    text.clear();
    while lines.advance()? {
        match lines.text().trim_ascii() {
            [b'+', ..] => return Ok(length),
            [b'@', ..] => return Err(lines.failure(FORM)),
            bases => {
                text.extend_from_slice(bases);
                text.push(b'\n');
                length += bases.len();
            }
        }
    }
    Err(Failure::at_line(lines.name(), lines.number() - 1, "the file is truncated inside a record"))
}

/// A line of qualities may start with `@`, so only their number shows where they end. Says whether
/// they end with a line.
fn pass_qualities(lines: &mut Lines, length: usize) -> Result<bool> {
    let mut count = 0;
    while count < length && lines.advance()? {
        count += lines.text().trim_ascii().len();
    }
    Ok(count == length)
}
