//! `jumbled bits`.

use crate::answer::{Answers, Series};
use crate::args::Bits;
use crate::input::{Source, read_bits};
use crate::number::Scale;
use crate::report::{Failure, Result};

pub fn run(args: &Bits) -> Result<()> {
    let question = args.find.question(&args.common)?;
    let source = Source::open(&args.common.file)?;
    let file = source.name.clone();
    let mut answers = Answers::new(&question, Scale::SEQUENCE, &args.common, &file, "1s")?;
    answers.add(Series { name: "all", origin: 0, ring: args.circular }, |builder| {
        let (mut length, mut again) = (0, Vec::new());
        read_bits(source, &mut |text| {
            length += text.iter().filter(|&&byte| byte >= b'0').count() as u64;
            again.extend_from_slice(if args.circular { text } else { &[] });
            Ok(builder.append_text(text)?)
        })?;
        builder.append_text(again)?;
        if length == 0 { Err(Failure::in_file(&file, "there are no 0s or 1s")) } else { Ok(length) }
    })?;
    answers.finish()
}
