//! Saving and loading.

use super::header::{HEADER_BYTES, Header};
use super::{decode, encode};
use crate::error::{Cause, Error, Result};
use crate::index::Index;
use crate::system::files::replace;
use crate::work::memory::{Buffer, MemoryBudget};
use std::fs::File;
use std::io::{self, Read, Write};
use std::iter::repeat_n;
use std::path::Path;

impl Index {
    /// Writes the index to a file, atomically and durably: whatever happens, the path holds the old
    /// file or the new one, whole. A file that is replaced keeps its permissions, and its owner and
    /// group where the system allows. A symbolic link keeps pointing where it did.
    ///
    /// # Errors
    /// [`Io`](crate::ErrorKind::Io), with the path and the system's reason.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save(path.as_ref(), |file| encode::write(self, |chunk| file.write_all(chunk)))
    }

    /// Reads an index from a file, which is always validated.
    ///
    /// # Errors
    /// [`Io`](crate::ErrorKind::Io), and those of [`deserialize`](Self::deserialize).
    pub fn load(path: impl AsRef<Path>) -> Result<Index> {
        load(path.as_ref(), Header::parse, |bytes, _| decode::read(bytes))
    }
}

/// Replaces the file at `path` by what `write` writes.
pub(super) fn save(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<()> {
    replace(path, write)
        .map_err(|reason| Cause::Io { action: "save", path: path.into(), reason }.into())
}

/// Decodes a file whose header `parse` accepts. The budget already counts the file's bytes.
pub(super) fn load<T, E>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> std::result::Result<Header, E>,
    decode: impl FnOnce(&[u8], &MemoryBudget) -> Result<T>,
) -> Result<T>
where
    Error: From<E>,
{
    let budget = &MemoryBudget::new(0, 0);
    let bytes = read(path, |bytes| Ok(parse(bytes)?), budget);
    bytes.and_then(|bytes| decode(&bytes, budget)).map_err(|error| match error {
        Error(Cause::Format(flaw)) => Cause::FileFormat { path: path.into(), flaw }.into(),
        other => other,
    })
}

/// The bytes of a file, read no further than its header says.
fn read<'b>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<Header>,
    budget: &'b MemoryBudget,
) -> Result<Buffer<'b, u8>> {
    let failed = |reason| Error::from(Cause::Io { action: "load", path: path.into(), reason });
    let mut file = File::open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    let mut bytes = budget.empty();
    append(&mut bytes, &mut file, HEADER_BYTES as u64, failed)?;
    let header = parse(&bytes)?;
    // One byte more shows a file that goes on.
    let wanted = header.size + 1;
    // A pipe has no size to check the header against, so it is believed a piece at a time.
    if metadata.is_file() {
        header.expect_size(metadata.len())?;
        let mut whole = budget.buffer(wanted)?;
        whole.extend(bytes.iter().copied())?;
        bytes = whole;
    }
    append(&mut bytes, &mut file, wanted, failed)?;
    Ok(bytes)
}

/// Reads until `bytes` has `size` of them, or the file ends.
fn append(
    bytes: &mut Buffer<u8>,
    file: &mut File,
    size: u64,
    failed: impl Fn(io::Error) -> Error,
) -> Result<()> {
    /// Small enough to be still in the cache when it is read into.
    const PIECE: u64 = 1 << 17;
    let mut filled = bytes.len();
    while (filled as u64) < size {
        if filled == bytes.len() {
            bytes.extend(repeat_n(0, (size - filled as u64).min(PIECE) as usize))?;
        }
        match file.read(&mut bytes[filled..]) {
            Ok(0) => break,
            Ok(count) => filled += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(failed(error)),
        }
    }
    bytes.truncate(filled);
    Ok(())
}
