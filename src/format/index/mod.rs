//! The file of an index.

mod decode;
mod encode;
mod validate;

use super::file;
use super::frame::{self, Stored};
use super::header::{SPARSE, WITNESSES};
use super::reader::Reader;
use super::sink::Sink;
use crate::error::{Product, Result};
use crate::index::{Index, Tables};
use crate::work::memory::MemoryBudget;
use std::path::Path;

impl Stored for Index {
    const PRODUCT: Product = Product::Index;

    fn flags(&self) -> u32 {
        let sparse = matches!(self.tables, Tables::Sparse(_));
        u32::from(sparse) * SPARSE + u32::from(self.has_witnesses()) * WITNESSES
    }

    fn write_body<S: Sink>(&self, sink: &mut S) -> std::result::Result<(), S::Error> {
        encode::body(self, sink)
    }

    fn read_body(reader: &mut Reader, flags: u32) -> Result<Self> {
        decode::body(reader, flags)
    }
}

impl Index {
    /// The number of bytes that [`serialize`](Self::serialize) gives.
    pub fn serialized_size(&self) -> u64 {
        frame::size(self)
    }

    /// The index as bytes that every later release reads, on every CPU.
    ///
    /// ```
    /// let mut builder = jumbled::Builder::new();
    /// builder.append_text("010101110011")?;
    /// let bytes = builder.build()?.serialize()?;
    /// assert_eq!(jumbled::Index::deserialize(&bytes)?.ones_range(5), Some(2..=4));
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

    /// The index that these bytes hold. They are always validated.
    ///
    /// # Errors
    /// [`Format`](crate::ErrorKind::Format) if they are truncated, extended, altered, foreign, newer
    /// or a curve, and [`Memory`](crate::ErrorKind::Memory).
    pub fn deserialize(bytes: &[u8]) -> Result<Index> {
        frame::read(bytes, &MemoryBudget::new(0, 0))
    }

    /// Writes the index to a file, atomically and durably: whatever happens, the path holds the old
    /// file or the new one, whole. A file that is replaced keeps its permissions, and its owner and
    /// group where the system allows. A symbolic link keeps pointing where it did.
    ///
    /// # Errors
    /// [`Io`](crate::ErrorKind::Io), with the path and the system's reason.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        file::save(self, path.as_ref())
    }

    /// Reads an index from a file, which is always validated.
    ///
    /// # Errors
    /// [`Io`](crate::ErrorKind::Io), and those of [`deserialize`](Self::deserialize).
    pub fn load(path: impl AsRef<Path>) -> Result<Index> {
        file::load(path.as_ref())
    }
}
