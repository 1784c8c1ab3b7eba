//! From an index to bytes and back. `docs/format.md` describes the bytes.

mod decode;
mod encode;
mod file;
mod header;
mod validate;

use crate::error::{Cause, Result};
use crate::index::Index;
use crate::work::memory::MemoryBudget;

impl Index {
    /// The number of bytes that [`serialize`](Self::serialize) gives.
    pub fn serialized_size(&self) -> u64 {
        encode::size(self)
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
        let mut bytes = Vec::new();
        MemoryBudget::new(0, 0).reserve(&mut bytes, self.serialized_size())?;
        self.serialize_to(bytes.capacity(), |chunk| bytes.extend_from_slice(chunk))?;
        Ok(bytes)
    }

    /// Hands the bytes to `sink` in pieces, or none if there are more than `capacity`.
    pub(crate) fn serialize_to(&self, capacity: usize, mut sink: impl FnMut(&[u8])) -> Result<()> {
        let needed = self.serialized_size();
        if needed > capacity as u64 {
            return Err(Cause::ShortBuffer { capacity, needed, unit: "bytes" }.into());
        }
        encode::write(self, |chunk| {
            sink(chunk);
            Ok(())
        })
    }

    /// The index that these bytes hold. They are always validated.
    ///
    /// # Errors
    /// [`Format`](crate::ErrorKind::Format) if they are truncated, extended, altered, foreign or
    /// newer, and [`Memory`](crate::ErrorKind::Memory).
    pub fn deserialize(bytes: &[u8]) -> Result<Index> {
        decode::read(bytes)
    }
}
