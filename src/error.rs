//! What can go wrong.
//!
//! A cause holds plain values and is put into words only when shown, so that reporting a lack of
//! memory needs none.

use std::{fmt, io, path::PathBuf};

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
    /// An argument is out of range, or does not go with the settings or the input.
    Argument,
    /// A byte is outside the alphabet, a value is infinite, or an interval or a position is reversed
    /// or out of range.
    Input,
    /// The input would pass [`MAX_LENGTH`](crate::MAX_LENGTH).
    Limit,
    /// An allocation failed, or the memory limit would be passed.
    Memory,
    /// The progress callback stopped the build.
    Cancelled,
    /// The query needs witnesses or the input, and the index or curve does not keep them.
    NoWitnesses,
    /// The bytes are not what was to be loaded, are damaged, or come from a newer version.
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
            | Cause::OtherKind { .. }
            | Cause::NoIndexOf { .. }
            | Cause::OnlyAuto { .. }
            | Cause::EmptyWindow
            | Cause::NoWindowsWanted
            | Cause::ReversedSums { .. }
            | Cause::Scale { .. }
            | Cause::NoSummary
            | Cause::SettingChanged { .. }
            | Cause::SettingDiffers { .. }
            | Cause::ShortBuffer { .. } => ErrorKind::Argument,
            Cause::Byte { .. }
            | Cause::Infinite { .. }
            | Cause::Reversed { .. }
            | Cause::IntervalRange { .. }
            | Cause::PositionRange { .. } => ErrorKind::Input,
            Cause::TooLong { .. }
            | Cause::RunTooLong { .. }
            | Cause::TooHeavy { .. }
            | Cause::ValueTooHeavy { .. }
            | Cause::ValueRunTooHeavy { .. }
            | Cause::DoubleTooHeavy { .. }
            | Cause::AmountTooHeavy { .. } => ErrorKind::Limit,
            Cause::OverLimit { .. }
            | Cause::Allocation { .. }
            | Cause::TooLongForDense { .. }
            | Cause::RunsOverLimit { .. }
            | Cause::RunsRefused { .. } => ErrorKind::Memory,
            Cause::Cancelled | Cause::OverWorkLimit => ErrorKind::Cancelled,
            Cause::NoWitnesses | Cause::NoCurveWitnesses | Cause::InputForgotten => {
                ErrorKind::NoWitnesses
            }
            Cause::Format(_) | Cause::FileFormat { .. } => ErrorKind::Format,
            Cause::Io { .. } => ErrorKind::Io,
        }
    }
}

const WEIGHT: &str =
    "the length plus the sum of all absolute values to the limit, 2^62, or past it";

const EXPANSION: &str = "a curve of every length needs a sum for each position of the runs of \
                         values, so choose some lengths with jumbled_builder_set_lengths";

#[derive(Debug, thiserror::Error)]
pub(crate) enum Cause {
    #[error("{count} bits from bit {first} do not lie within the buffer")]
    BitRange { first: u64, count: u64 },
    #[error("byte {byte:#04x} ('{}') is in both `{first}` and `{second}`", .byte.escape_ascii())]
    AlphabetClash { byte: u8, first: &'static str, second: &'static str },
    #[error("the compact run-pairs algorithm keeps no witnesses: turn them off or choose another")]
    CompactWitnesses,
    #[error("the builder holds {held}, and cannot take {given} until it is cleared")]
    OtherKind { held: &'static str, given: &'static str },
    #[error("an index cannot hold {held}: build a curve, with jumbled_builder_build_curve")]
    NoIndexOf { held: &'static str },
    #[error("a curve of {held} takes only the automatic algorithm: the others are for symbols")]
    OnlyAuto { held: &'static str },
    #[error("the length of the windows is 0, and must be at least 1")]
    EmptyWindow,
    #[error("the capacity for windows is 0, and must be at least 1")]
    NoWindowsWanted,
    #[error("the scale is {scale:?}, and must be finite and positive")]
    Scale { scale: f64 },
    #[error("the curve is no summary: fold its builder before building it")]
    NoSummary,
    #[error(
        "the setting of {setting} has changed since the fold: set it back, or clear the builder"
    )]
    SettingChanged { setting: &'static str },
    #[error("the summary was made with another setting of {setting} than the builder has")]
    SettingDiffers { setting: &'static str },
    #[error("the least sum, {least}, is above the greatest, {greatest}")]
    ReversedSums { least: i64, greatest: i64 },
    #[error("the buffer has room for {capacity} {unit}, and {needed} are needed")]
    ShortBuffer { capacity: usize, needed: u64, unit: &'static str },

    #[error("byte {byte:#04x} ('{}') at offset {offset} is not in the alphabet", .byte.escape_ascii())]
    Byte { byte: u8, offset: usize },
    #[error("value {value:?} (item {item}) is infinite")]
    Infinite { item: usize, value: f64 },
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
    #[error("{more} more positions after {held} would take {WEIGHT}")]
    TooHeavy { held: u64, more: u64 },
    #[error("value {value} (item {item}) would take {WEIGHT}")]
    ValueTooHeavy { item: usize, value: i64 },
    #[error("run {item}, of {length} positions of the value {value}, would take {WEIGHT}")]
    ValueRunTooHeavy { item: usize, value: i64, length: u64 },
    #[error("value {value:?} (item {item}), times the scale {scale:?}, would take {WEIGHT}")]
    DoubleTooHeavy { item: usize, value: f64, scale: f64 },
    #[error("amount {amount} (item {item}) would take {WEIGHT}")]
    AmountTooHeavy { item: usize, amount: u64 },

    #[error("out of memory: {needed} bytes are needed, and {name} is {limit} bytes")]
    OverLimit { needed: u64, limit: u64, name: &'static str },
    #[error("out of memory: the system refused {bytes} bytes")]
    Allocation { bytes: u64 },
    #[error("out of memory: tables for {length} lengths cannot fit; use the sparse algorithm")]
    TooLongForDense { length: u64 },
    #[error("out of memory: {needed} bytes are needed, and {name} is {limit} bytes; {EXPANSION}")]
    RunsOverLimit { needed: u64, limit: u64, name: &'static str },
    #[error("out of memory: the system refused {bytes} bytes; {EXPANSION}")]
    RunsRefused { bytes: u64 },

    #[error("the progress callback cancelled the build")]
    Cancelled,
    /// Never leaves the library: the build goes on with another algorithm.
    #[error("the search has passed its limit of work")]
    OverWorkLimit,
    #[error("the index was built without witnesses: turn them on and build it again")]
    NoWitnesses,
    #[error("the curve was built without witnesses: turn them on and build it again")]
    NoCurveWitnesses,
    #[error("the query needs the input, and a summary keeps only its two ends")]
    InputForgotten,

    #[error(transparent)]
    Format(Refusal),
    #[error("cannot load {}: {flaw}", .path.display())]
    FileFormat { path: PathBuf, flaw: Refusal },
    #[error("cannot {action} {}: {reason}", .path.display())]
    Io { action: &'static str, path: PathBuf, reason: io::Error },
}

/// What a build makes, and a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Product {
    Index,
    Curve,
}

/// Why some bytes cannot be loaded.
#[derive(Debug)]
pub(crate) enum Flaw {
    Foreign,
    OtherProduct,
    Newer { version: u32, known: u32 },
    Truncated { present: u64, needed: u64 },
    Extended { size: u64 },
    Damaged(&'static str),
}

/// A flaw in what was to be loaded as this product.
#[derive(Debug, thiserror::Error)]
pub(crate) struct Refusal(pub Product, pub Flaw);

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, other) = match self.0 {
            Product::Index => ("index", "a curve, not an index: load them as a curve"),
            Product::Curve => ("curve", "an index, not a curve: load them as an index"),
        };
        match self.1 {
            Flaw::Foreign => {
                write!(f, "not a jumbled {name}: the first bytes are not its magic number")
            }
            Flaw::OtherProduct => write!(f, "the bytes hold {other}"),
            Flaw::Newer { version, known } => {
                write!(
                    f,
                    "the {name} has format version {version}, newer than this library's {known}"
                )
            }
            Flaw::Truncated { present, needed } => {
                write!(f, "the {name} is truncated: {present} bytes are present, of {needed}")
            }
            Flaw::Extended { size } => {
                write!(f, "the {name} is extended: extra bytes follow its {size}")
            }
            Flaw::Damaged(how) => write!(f, "the {name} is damaged: {how}"),
        }
    }
}

/// Code that both products share reports a flaw as an index's, and [`Error::about`] corrects that.
impl From<Flaw> for Error {
    fn from(flaw: Flaw) -> Self {
        Cause::Format(Refusal(Product::Index, flaw)).into()
    }
}

impl Error {
    /// Blames a lack of memory on runs of values that were expanded. Other errors stay as they are.
    pub(crate) fn of_expanded_runs(self) -> Self {
        Self(match self.0 {
            Cause::OverLimit { needed, limit, name } => {
                Cause::RunsOverLimit { needed, limit, name }
            }
            Cause::Allocation { bytes } => Cause::RunsRefused { bytes },
            other => other,
        })
    }

    /// Says which product a flaw was found in. Other errors stay as they are.
    pub(crate) fn about(mut self, product: Product) -> Self {
        if let Cause::Format(flaw) | Cause::FileFormat { flaw, .. } = &mut self.0 {
            flaw.0 = product;
        }
        self
    }
}
