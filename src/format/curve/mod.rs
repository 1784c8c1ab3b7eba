//! The file of a curve.

mod decode;
mod encode;
mod validate;

use super::file;
use super::frame::{self, Stored};
use super::header::WITNESSES;
use super::reader::Reader;
use super::sink::Sink;
use crate::curve::Curve;
use crate::error::{Product, Result};
use crate::work::memory::MemoryBudget;
use std::path::Path;

impl Stored for Curve {
    const PRODUCT: Product = Product::Curve;

    fn flags(&self) -> u32 {
        u32::from(self.has_witnesses()) * WITNESSES
    }

    fn write_body<S: Sink>(&self, sink: &mut S) -> std::result::Result<(), S::Error> {
        encode::body(self, sink)
    }

    fn read_body(reader: &mut Reader, flags: u32) -> Result<Self> {
        decode::body(reader, flags)
    }
}

impl Curve {
    /// The number of bytes that [`serialize`](Self::serialize) gives.
    pub fn serialized_size(&self) -> u64 {
        frame::size(self)
    }

    /// The curve as bytes that every later release reads, on every CPU.
    ///
    /// ```
    /// let mut builder = jumbled::Builder::new();
    /// builder.append_values([3, -1, 4])?;
    /// let bytes = builder.build_curve()?.serialize()?;
    /// assert_eq!(jumbled::Curve::deserialize(&bytes)?.sum_range(2), Some(2..=3));
    /// # Ok::<(), jumbled::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Memory`](crate::ErrorKind::Memory) if the bytes do not fit.
    pub fn serialize(&self) -> Result<Vec<u8>> {
        frame::to_bytes(self)
    }

    /// Hands the bytes to `sink` in pieces, or none if there are more than `capacity`.
    pub(crate) fn serialize_to(&self, capacity: usize, mut sink: impl FnMut(&[u8])) -> Result<()> {
        frame::write_within(self, capacity, &mut sink)
    }

    /// The curve that these bytes hold. They are always validated.
    ///
    /// # Errors
    /// [`Format`](crate::ErrorKind::Format) if they are truncated, extended, altered, foreign, newer
    /// or an index, and [`Memory`](crate::ErrorKind::Memory).
    pub fn deserialize(bytes: &[u8]) -> Result<Curve> {
        frame::read(bytes, &MemoryBudget::new(0, 0))
    }

    /// Writes the curve to a file, with the care of [`Index::save`](crate::Index::save).
    ///
    /// # Errors
    /// [`Io`](crate::ErrorKind::Io), with the path and the system's reason.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        file::save(self, path.as_ref())
    }

    /// Reads a curve from a file, which is always validated.
    ///
    /// # Errors
    /// [`Io`](crate::ErrorKind::Io), and those of [`deserialize`](Self::deserialize).
    pub fn load(path: impl AsRef<Path>) -> Result<Curve> {
        file::load(path.as_ref())
    }
}
