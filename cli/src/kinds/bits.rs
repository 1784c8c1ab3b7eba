//! `jumbled bits`.

use crate::answer::{Answers, Series};
use crate::args::Bits;
use crate::input::Source;
use crate::number::Scale;
use crate::report::{Failure, Result};
use crate::text::first_character;
use std::io::{BufRead, BufReader};

const CHUNK: usize = 128 << 10;

pub fn run(args: &Bits) -> Result<()> {
    let question = args.find.question(&args.common)?;
    let Source { name: file, reader } = Source::open(&args.common.file)?;
    let mut answers = Answers::new(&question, Scale::SEQUENCE, &args.common, &file, "1s")?;
    answers.add(Series { name: "all", origin: 0, ring: args.circular }, |builder| {
        let mut reader = BufReader::with_capacity(CHUNK, reader);
        let (mut length, mut line, mut again) = (0, 1, Vec::new());
        while let text @ [_, ..] = reader.fill_buf().map_err(|it| Failure::in_file(&file, it))? {
            let lines = |text: &[u8]| memchr::memchr_iter(b'\n', text).count() as u64;
            builder.append_text(text).map_err(|error| {
                let Some(at) = text.iter().position(|byte| !b"01 \t\n\x0b\x0c".contains(byte))
                else {
                    return error.into();
                };
                let cause = format!("{} is not 0, 1 or white space", first_character(&text[at..]));
                Failure::at_line(&file, line + lines(&text[..at]), cause)
            })?;
            length += text.iter().filter(|&&byte| byte >= b'0').count() as u64;
            line += lines(text);
            again.extend_from_slice(if args.circular { text } else { &[] });
            let size = text.len();
            reader.consume(size);
        }
        builder.append_text(again)?;
        if length == 0 { Err(Failure::in_file(&file, "there are no 0s or 1s")) } else { Ok(length) }
    })?;
    answers.finish()
}
