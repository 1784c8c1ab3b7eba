//! What can go wrong.
//!
//! A cause holds plain values and is put into words only when shown, so that reporting a lack of
//! memory needs none.

use std::{io, path::PathBuf};

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// A failure. Its text names the cause, with the value and the place.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(#[from] pub(crate) Cause);

/// The kind of an [`Error`]: one for each error status of the C interface that Rust code can meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range, or settings conflict.
    Argument,
    /// A byte is outside the alphabet, or an interval is reversed or out of range.
    Input,
    /// The string would be longer than [`MAX_LENGTH`](crate::MAX_LENGTH).
    Limit,
    /// An allocation failed, or the memory limit would be passed.
    Memory,
    /// The progress callback stopped the build.
    Cancelled,
    /// The query needs witnesses, and the index was built without them.
    NoWitnesses,
    /// The bytes are not an index, are damaged, or come from a newer version.
    Format,
    /// A file could not be read or written.
    Io,
}

impl Error {
    /// The kind of failure, for code that reacts to it.
    pub fn kind(&self) -> ErrorKind {
        match &self.0 {
            Cause::BitRange { .. }
            | Cause::AlphabetClash { .. }
            | Cause::CompactWitnesses
            | Cause::ShortBuffer { .. } => ErrorKind::Argument,
            Cause::Byte { .. }
            | Cause::Reversed { .. }
            | Cause::IntervalRange { .. }
            | Cause::PositionRange { .. } => ErrorKind::Input,
            Cause::TooLong { .. } | Cause::RunTooLong { .. } => ErrorKind::Limit,
            Cause::OverLimit { .. } | Cause::Allocation { .. } | Cause::TooLongForDense { .. } => {
                ErrorKind::Memory
            }
            Cause::Cancelled | Cause::OverWorkLimit => ErrorKind::Cancelled,
            Cause::NoWitnesses => ErrorKind::NoWitnesses,
            Cause::Format(_) | Cause::FileFormat { .. } => ErrorKind::Format,
            Cause::Io { .. } => ErrorKind::Io,
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Cause {
    #[error("{count} bits from bit {first} do not lie within the buffer")]
    BitRange { first: u64, count: u64 },
    #[error("byte {byte:#04x} ('{}') is in both `{first}` and `{second}`", .byte.escape_ascii())]
    AlphabetClash { byte: u8, first: &'static str, second: &'static str },
    #[error("the compact run-pairs algorithm keeps no witnesses: turn them off or choose another")]
    CompactWitnesses,
    #[error("the buffer has room for {capacity} {unit}, and {needed} are needed")]
    ShortBuffer { capacity: usize, needed: u64, unit: &'static str },

    #[error("byte {byte:#04x} ('{}') at offset {offset} is not in the alphabet", .byte.escape_ascii())]
    Byte { byte: u8, offset: usize },
    #[error("interval {item} is reversed: it starts at {start} and ends at {end}")]
    Reversed { item: usize, start: u64, end: u64 },
    #[error("interval {item}, from {start} to {end}, ends past the length {length}")]
    IntervalRange { item: usize, start: u64, end: u64, length: u64 },
    #[error("position {position} (item {item}) is not below the length {length}")]
    PositionRange { item: usize, position: u64, length: u64 },

    #[error("{more} more symbols after {held} would pass the greatest length, 2^62")]
    TooLong { held: u64, more: u64 },
    #[error("run {item}, of {more} symbols after {held}, would pass the greatest length, 2^62")]
    RunTooLong { item: usize, held: u64, more: u64 },

    #[error("out of memory: {needed} bytes are needed, and {name} is {limit} bytes")]
    OverLimit { needed: u64, limit: u64, name: &'static str },
    #[error("out of memory: the system refused {bytes} bytes")]
    Allocation { bytes: u64 },
    #[error("out of memory: tables for {length} lengths cannot fit; use the sparse algorithm")]
    TooLongForDense { length: u64 },

    #[error("the progress callback cancelled the build")]
    Cancelled,
    /// Never leaves the library: the build goes on with another algorithm.
    #[error("the search has passed its limit of work")]
    OverWorkLimit,
    #[error("the index was built without witnesses: turn them on and build it again")]
    NoWitnesses,

    #[error(transparent)]
    Format(Flaw),
    #[error("cannot load {}: {flaw}", .path.display())]
    FileFormat { path: PathBuf, flaw: Flaw },
    #[error("cannot {action} {}: {reason}", .path.display())]
    Io { action: &'static str, path: PathBuf, reason: io::Error },
}

/// Why some bytes are not an index.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("not a jumbled index: the first bytes are not its magic number")]
    Foreign,
    #[error("the index has format version {version}, newer than this library's {known}")]
    Newer { version: u32, known: u32 },
    #[error("the index is truncated: {present} bytes are present, of {needed}")]
    Truncated { present: u64, needed: u64 },
    #[error("the index is extended: extra bytes follow its {size}")]
    Extended { size: u64 },
    #[error("the index is damaged: {0}")]
    Damaged(&'static str),
}

impl From<Flaw> for Error {
    fn from(flaw: Flaw) -> Self {
        Cause::Format(flaw).into()
    }
}
