//! What the files of both products share: a header, the body, and a checksum.

use super::header::{HEADER_BYTES, Header};
use super::reader::{Reader, require};
use super::sink::{Counter, Output, Sink, Writer};
use crate::error::{Cause, Product, Result};
use crate::sequence::bits::word_from;
use crate::work::memory::MemoryBudget;
use std::io;

/// An index or a curve, as the body of a file.
pub(super) trait Stored: Sized {
    const PRODUCT: Product;

    fn flags(&self) -> u32;

    fn write_body<S: Sink>(&self, sink: &mut S) -> std::result::Result<(), S::Error>;

    /// Reads and validates a body.
    fn read_body(reader: &mut Reader, flags: u32) -> Result<Self>;
}

pub(super) fn size(stored: &impl Stored) -> u64 {
    let mut words = Counter(0);
    let Ok(()) = stored.write_body(&mut words);
    HEADER_BYTES as u64 + 8 * words.0 + 8
}

pub(super) fn write<T: Stored>(stored: &T, output: Output) -> io::Result<()> {
    let header = Header { product: T::PRODUCT, flags: stored.flags(), size: size(stored) };
    let mut writer = Writer::new(output);
    writer.put(header.words().into_iter())?;
    stored.write_body(&mut writer)?;
    writer.finish()
}

/// Hands the bytes to `sink` in pieces, or none if there are more than `capacity`.
pub(super) fn write_within(
    stored: &impl Stored,
    capacity: usize,
    sink: &mut dyn FnMut(&[u8]),
) -> Result<()> {
    let needed = size(stored);
    if needed > capacity as u64 {
        return Err(Cause::ShortBuffer { capacity, needed, unit: "bytes" }.into());
    }
    let output: Output = &mut |chunk| {
        sink(chunk);
        Ok(())
    };
    write(stored, output).expect("only the output can fail");
    Ok(())
}

pub(super) fn to_bytes(stored: &impl Stored) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    MemoryBudget::new(0, 0).reserve(&mut bytes, size(stored))?;
    write_within(stored, bytes.capacity(), &mut |chunk| bytes.extend_from_slice(chunk))?;
    Ok(bytes)
}

pub(super) fn read<T: Stored>(bytes: &[u8], budget: &MemoryBudget) -> Result<T> {
    let read = || {
        let header = Header::parse(bytes, T::PRODUCT)?;
        header.expect_size(bytes.len() as u64)?;
        let (summed, checksum) = bytes.split_at(bytes.len() - 8);
        let intact = word_from(checksum) == u64::from(crc32fast::hash(summed));
        require(intact, "it was altered, and its checksum does not match")?;

        let mut reader = Reader { words: summed[HEADER_BYTES..].as_chunks().0, budget };
        let stored = T::read_body(&mut reader, header.flags)?;
        require(reader.words.is_empty(), "its tables end before its checksum")?;
        Result::Ok(stored)
    };
    read().map_err(|error| error.about(T::PRODUCT))
}
