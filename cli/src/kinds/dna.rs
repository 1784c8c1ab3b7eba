//! `jumbled dna`.

use crate::answer::{Answers, Series};
use crate::args::Dna;
use crate::input::{Lines, Record, read_sequences};
use crate::number::Scale;
use crate::report::{Failure, Result, note};
use crate::text::{first_character, quoted};
use jumbled::{Alphabet, Builder, ErrorKind};

/// Every letter that may stand for a base.
const CODES: &str = "ACGTUSWNRYKMBDHVX-";

fn both_cases(letters: &str) -> Vec<u8> {
    [letters, &letters.to_lowercase()].concat().into()
}

pub fn run(args: &Dna) -> Result<()> {
    let question = args.find.question(&args.common)?;
    let lines = Lines::open(&args.common.file)?;
    let file = lines.name().to_owned();
    let (ones, known) = match &args.bases {
        Some(bases) => (bases.replace('T', "TU"), "ACGTU"),
        None => ("GCS".into(), "ACGTUSW"),
    };
    let zeros = both_cases(&known.replace(|base| ones.contains(base), ""));
    let alphabet = Alphabet::new(Some(&zeros), &both_cases(&ones), None)?;
    let gaps = both_cases(&CODES.replace(|base| known.contains(base), ""));

    let mut answers = Answers::new(&question, Scale::SEQUENCE, &args.common, &file)?;
    for builder in answers.builders() {
        builder.set_alphabet(alphabet.clone());
    }
    read_sequences(lines, args.from, &mut |record| {
        let ring = (args.circular || record.circular && !args.linear) && record.length > 0;
        answers.add(Series { name: record.name, origin: 0, ring }, |builder| {
            for _ in 0..=u8::from(ring) {
                append(builder, &record, &gaps, &file)?;
            }
            Ok(record.length)
        })
    })?;
    answers.finish()
}

/// The builder learns of gaps only when it meets one, which finds them without a pass of its own.
fn append(builder: &mut Builder, record: &Record, gaps: &[u8], file: &str) -> Result<()> {
    const CHUNK: usize = 1 << 20;
    for (chunk, offset) in record.text.chunks(CHUNK).zip((0..).step_by(CHUNK)) {
        match builder.append_text(chunk) {
            Err(error) if error.kind() == ErrorKind::Input => {}
            result => {
                result?;
                continue;
            }
        }
        let codes = both_cases(CODES);
        let is_foreign = |byte: &u8| !codes.contains(byte) && !byte.is_ascii_whitespace();
        builder.set_gap_bytes(gaps).append_text(chunk).map_err(|error| {
            let Some(at) = chunk.iter().position(is_foreign) else { return error.into() };
            let (before, rest) = record.text.split_at(offset + at);
            let line = record.line + memchr::memchr_iter(b'\n', before).count() as u64;
            let (what, name) = (first_character(rest), quoted(record.name));
            Failure::at_line(
                file,
                line,
                format!("{what} in the record {name} is no code of a base"),
            )
        })?;
        note(format!(
            "{file}: unknown bases are gaps. No window spans one, and positions count them"
        ));
    }
    Ok(())
}
