//! The public functions that save and load, which an index and a curve have alike.

use super::{file, frame};
use crate::curve::Curve;
use crate::error::Result;
use crate::index::Index;
use crate::work::memory::MemoryBudget;
use std::path::Path;

/// A trait would do, but users would have to import it.
macro_rules! storage {
    ($Product:ident, $name:literal, $other:literal, $build:literal) => {
        impl $Product {
            /// The number of bytes that [`serialize`](Self::serialize) gives.
            pub fn serialized_size(&self) -> u64 {
                frame::size(self)
            }

            #[doc = concat!("The ", $name, " as bytes that every later release reads, on every CPU.")]
            ///
            /// ```
            /// let mut builder = jumbled::Builder::new();
            /// builder.append_text("010101110011")?;
            #[doc = concat!("let bytes = builder.", $build, "()?.serialize()?;")]
            #[doc = concat!("let loaded = jumbled::", stringify!($Product), "::deserialize(&bytes)?;")]
            /// assert_eq!(loaded.length(), 12);
            /// # Ok::<(), jumbled::Error>(())
            /// ```
            ///
            /// # Errors
            /// [`Memory`](crate::ErrorKind::Memory) if the bytes do not fit.
            pub fn serialize(&self) -> Result<Vec<u8>> {
                frame::to_bytes(self)
            }

            /// Hands the bytes to `sink` in pieces, or none if there are more than `capacity`.
            pub(crate) fn serialize_to(
                &self,
                capacity: usize,
                mut sink: impl FnMut(&[u8]),
            ) -> Result<()> {
                frame::write_within(self, capacity, &mut sink)
            }

            #[doc = concat!("The ", $name, " that these bytes hold. They are always validated.")]
            ///
            /// # Errors
            /// [`Format`](crate::ErrorKind::Format) if they are truncated, extended, altered,
            #[doc = concat!("foreign, newer or ", $other, ", and")]
            /// [`Memory`](crate::ErrorKind::Memory).
            pub fn deserialize(bytes: &[u8]) -> Result<Self> {
                frame::read(bytes, &MemoryBudget::new(0, 0))
            }

            #[doc = concat!("Writes the ", $name, " to a file, atomically and durably.")]
            ///
            /// Whatever happens, the path holds the old file or the new one, whole. A file that is
            /// replaced keeps its permissions, and its owner and group where the system allows. A
            /// symbolic link keeps pointing where it did.
            ///
            /// # Errors
            /// [`Io`](crate::ErrorKind::Io), with the path and the system's reason.
            pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
                file::save(self, path.as_ref())
            }

            #[doc = concat!("Reads the ", $name, " in a file, which is always validated.")]
            ///
            /// # Errors
            /// [`Io`](crate::ErrorKind::Io), and those of [`deserialize`](Self::deserialize).
            pub fn load(path: impl AsRef<Path>) -> Result<Self> {
                file::load(path.as_ref())
            }
        }
    };
}

storage!(Index, "index", "a curve", "build");
storage!(Curve, "curve", "an index", "build_curve");
