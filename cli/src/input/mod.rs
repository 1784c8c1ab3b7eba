//! From a path to lines of text, or to sequence records.

mod archive;
mod bits;
mod fasta;
mod fastq;
mod foreign;
mod genbank;
mod lines;
mod sequences;
mod source;

pub use bits::read_bits;
pub use lines::{Lines, Mark};
pub use sequences::read_sequences;
pub use source::Source;

type Reader = Box<dyn std::io::Read>;

const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

/// One record of a file of sequences, or a piece of it.
pub struct Record<'a> {
    pub name: &'a str,
    /// The letters of its bases, perhaps with line ends between them.
    pub text: &'a [u8],
    pub length: u64,
    pub circular: bool,
    /// Whether this is more of the record before, whose name it lacks.
    pub goes_on: bool,
    /// The line that `text` starts on.
    pub line: u64,
}

/// What is called with each record.
type Visit<'a> = &'a mut dyn FnMut(Record) -> crate::report::Result<()>;

/// The name in the header of a record, without its `>` or `@`: the first word.
fn record_name(header: &[u8]) -> std::borrow::Cow<'_, str> {
    let word = header.split(u8::is_ascii_whitespace).find(|word| !word.is_empty());
    crate::text::decode(word.unwrap_or(b"unnamed"))
}

/// The extension of a file's name in lower case, before any such as `.gz`.
pub fn extension(name: &str) -> String {
    let (name, packed) = (name.to_lowercase(), [".gz", ".bgz", ".zst", ".zstd", ".xz", ".bz2"]);
    let name = packed.iter().find_map(|it| name.strip_suffix(it)).unwrap_or(&name);
    name.rsplit_once('.').map_or("", |(_, extension)| extension).into()
}
