//! Tells FASTA, FASTQ and GenBank apart.

use super::{Lines, Visit, extension, fasta, fastq, genbank};
use crate::args::SequenceFormat::{self, Fasta, Fastq, Genbank};
use crate::report::{Failure, Result};
use crate::text::quoted;

/// Calls `visit` with each record in turn. One of FASTA comes in pieces.
pub fn read_sequences(mut lines: Lines, given: Option<SequenceFormat>, visit: Visit) -> Result<()> {
    loop {
        if !lines.advance()? {
            return Err(Failure::in_file(lines.name(), "there are no records"));
        }
        if !matches!(lines.text().trim_ascii(), [] | [b'#' | b';', ..]) {
            break;
        }
    }
    let first = lines.text().trim_ascii();
    let shown = match first {
        [b'>', ..] => Some(Fasta),
        [b'@', ..] => Some(Fastq),
        _ if first.starts_with(b"LOCUS") => Some(Genbank),
        _ => None,
    };
    // A file of a GenBank release has a title before its first record.
    let named = ["gb", "gbk", "gbff", "genbank", "seq"].contains(&&*extension(lines.name()));
    match (given.or(shown).or(named.then_some(Genbank)), shown) {
        (Some(Genbank), _) => genbank::read(lines, visit),
        (Some(Fasta), Some(Fasta)) => fasta::read(lines, visit),
        (Some(Fastq), Some(Fastq)) => fastq::read(lines, visit),
        (Some(_), Some(_)) => {
            Err(lines.failure(format!("{} is not of the format that --from gives", quoted(first))))
        }
        _ => Err(lines.failure(format!(
            "{} starts no record: FASTA starts with a line like '>name', FASTQ with '@name' and \
             GenBank with 'LOCUS'",
            quoted(first)
        ))),
    }
}
