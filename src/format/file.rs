//! Saving and loading.

use super::frame::{self, Stored};
use super::header::{HEADER_BYTES, Header};
use crate::error::{Cause, Error, Product, Result};
use crate::system::files::replace;
use crate::work::memory::{Buffer, MemoryBudget};
use std::fs::File;
use std::io::{self, Read, Write};
use std::iter::repeat_n;
use std::path::Path;

pub(super) fn save(stored: &impl Stored, path: &Path) -> Result<()> {
    replace(path, |file| frame::write(stored, &mut |chunk| file.write_all(chunk)))
        .map_err(|reason| Cause::Io { action: "save", path: path.into(), reason }.into())
}

pub(super) fn load<T: Stored>(path: &Path) -> Result<T> {
    // One budget counts the file's bytes and the tables.
    let budget = &MemoryBudget::new(0, 0);
    let loaded = read(path, T::PRODUCT, budget).and_then(|bytes| frame::read(&bytes, budget));
    loaded.map_err(|error| match error.about(T::PRODUCT) {
        Error(Cause::Format(flaw)) => Cause::FileFormat { path: path.into(), flaw }.into(),
        other => other,
    })
}

/// The bytes of a file, read no further than its header says.
fn read<'b>(path: &Path, product: Product, budget: &'b MemoryBudget) -> Result<Buffer<'b, u8>> {
    let failed = |reason| Error::from(Cause::Io { action: "load", path: path.into(), reason });
    let mut file = File::open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    let mut bytes = budget.empty();
    append(&mut bytes, &mut file, HEADER_BYTES as u64, failed)?;
    let header = Header::parse(&bytes, product)?;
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
