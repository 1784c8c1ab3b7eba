//! From a path to lines of text, or to sequence records.

mod fastx;
mod genbank;
mod gzip;
mod lines;
mod sequences;
mod source;

pub use lines::{Lines, Mark};
pub use sequences::read_sequences;
pub use source::Source;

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

/// The extension of a file's name in lower case, before any `.gz`.
pub fn extension(name: &str) -> String {
    let name = name.to_lowercase();
    let name = name.strip_suffix(".gz").or(name.strip_suffix(".bgz")).unwrap_or(&name);
    name.rsplit_once('.').map_or("", |(_, extension)| extension).into()
}
