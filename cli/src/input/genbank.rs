//! GenBank.
//!
//! Plasmid editors write `LOCUS` lines and features that a strict parser refuses. Only the name, the
//! length, the topology and the bases are needed here, so nothing else is looked at.

use super::{Lines, Record, Visit};
use crate::report::{Failure, Result, note};
use crate::text::decode;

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
    let Origin { text, count, first_line, is_ended } = read_origin(lines)?;
    let fail = |cause: &str| Err(Failure::at_line(lines.name(), locus_line, cause));
    let Some(line) = first_line else { return fail("the record has no bases: it lacks ORIGIN") };
    match length {
        Some(length) if length != count => {
            let state = if is_ended { "damaged" } else { "truncated" };
            return fail(&format!("the record is {state}: it has {count} bases, and not {length}"));
        }
        None if !is_ended => note(format!(
            "{}, line {locus_line}: the record has no length and no '//', and may be truncated",
            lines.name()
        )),
        _ => {}
    }
    let is_unnamed = length.is_some() && at_unit == Some(1);
    visit(Record {
        name: words.first().filter(|_| !is_unnamed).unwrap_or(&"unnamed"),
        text: &text,
        length: count,
        circular: words.iter().skip(1).any(|word| word.eq_ignore_ascii_case("circular")),
        goes_on: false,
        line,
    })
}

/// What follows `ORIGIN`.
#[derive(Default)]
struct Origin {
    /// The bases in their lines, without positions and blanks.
    text: Vec<u8>,
    count: u64,
    first_line: Option<u64>,
    /// Whether `//` follows, which the last record may lack.
    is_ended: bool,
}

/// Reads to the end of the record.
fn read_origin(lines: &mut Lines) -> Result<Origin> {
    let mut origin = Origin::default();
    while !origin.is_ended && lines.advance()? {
        let (line, text) = (lines.text().trim_ascii(), &mut origin.text);
        if lines.text().starts_with(b"LOCUS") {
            return Err(lines.failure("the record above is truncated: it does not end with '//'"));
        } else if line == b"//" {
            origin.is_ended = true;
        } else if origin.first_line.is_some() {
            let (before, bases) = (text.len(), line.iter().skip_while(|it| it.is_ascii_digit()));
            text.extend(bases.filter(|byte| !byte.is_ascii_whitespace()));
            origin.count += (text.len() - before) as u64;
            text.push(b'\n');
        } else if lines.text().starts_with(b"ORIGIN") || line == b"ORIGIN" {
            origin.first_line = Some(lines.number() + 1);
        }
    }
    Ok(origin)
}
