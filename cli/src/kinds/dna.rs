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

    let counted = args.bases.as_deref().unwrap_or("GC");
    let mut answers = Answers::new(&question, Scale::SEQUENCE, &args.common, &file, counted)?;
    for ring in [false, true] {
        answers.builder(ring).set_alphabet(alphabet.clone());
    }
    let mut open: Option<Open> = None;
    read_sequences(lines, args.from, &mut |piece| {
        if let Some(done) = open.take_if(|_| !piece.goes_on) {
            done.close(&mut answers)?;
        }
        let record = open.get_or_insert_with(|| Open {
            name: piece.name.into(),
            length: 0,
            ring: (args.circular || piece.circular && !args.linear).then(Vec::new),
        });
        record.length += piece.length;
        if let Some(text) = &mut record.ring {
            text.extend_from_slice(piece.text);
        }
        let builder = answers.builder(record.ring.is_some());
        append(builder, &Record { name: &record.name, ..piece }, &gaps, &file)
    })?;
    open.map_or(Ok(()), |last| last.close(&mut answers))?;
    answers.finish()
}

/// The record that is being read.
struct Open {
    name: String,
    length: u64,
    /// For a ring its text, which is needed once more.
    ring: Option<Vec<u8>>,
}

impl Open {
    fn close(self, answers: &mut Answers) -> Result<()> {
        let series = Series { name: &self.name, origin: 0, ring: self.ring.is_some() };
        if let Some(text) = self.ring {
            answers.builder(true).append_text(text)?;
        }
        answers.close(series, self.length)
    }
}

/// The builder learns of gaps only when it meets one, which finds them without a pass of its own.
fn append(builder: &mut Builder, record: &Record, gaps: &[u8], file: &str) -> Result<()> {
    match builder.append_text(record.text) {
        Err(error) if error.kind() == ErrorKind::Input => {}
        result => return Ok(result?),
    }
    builder.set_gap_bytes(gaps).append_text(record.text).map_err(|error| {
        let codes = both_cases(CODES);
        let is_foreign = |byte: &u8| !codes.contains(byte) && !byte.is_ascii_whitespace();
        let Some(at) = record.text.iter().position(is_foreign) else { return error.into() };
        let (before, rest) = record.text.split_at(at);
        let line = record.line + memchr::memchr_iter(b'\n', before).count() as u64;
        let (what, name) = (first_character(rest), quoted(record.name));
        Failure::at_line(file, line, format!("{what} in the record {name} is no code of a base"))
    })?;
    note(format!("{file}: unknown bases are gaps. No window spans one, and positions count them"));
    Ok(())
}
