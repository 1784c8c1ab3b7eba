//! gzip, and BGZF: a chain of gzip members whose last is a fixed, empty one.

use flate2::read::MultiGzDecoder;
use std::io::{self, Read};

/// How many bytes at the start tell the two apart.
pub const HEAD: u64 = 16;

const END_BLOCK: &[u8] =
    b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";

pub fn is_gzip(head: &[u8]) -> bool {
    head.starts_with(&END_BLOCK[..2])
}

pub struct Unpacked<R> {
    decoder: MultiGzDecoder<Tail<R>>,
    is_bgzf: bool,
}

impl<R: Read> Unpacked<R> {
    pub fn new(head: &[u8], reader: R) -> Self {
        let has_extra_field = head.get(3).is_some_and(|flags| flags & 4 != 0);
        Self {
            is_bgzf: has_extra_field && head.get(12..16) == Some(&END_BLOCK[12..16]),
            decoder: MultiGzDecoder::new(Tail { reader, last: Vec::new() }),
        }
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => io::Error::other("the gzip archive is truncated or damaged"),
        })?;
        let ended = count == 0 && !buffer.is_empty();
        if ended && self.is_bgzf && self.decoder.get_ref().last != END_BLOCK {
            return Err(io::Error::other("the BGZF archive is truncated: it lacks its end block"));
        }
        Ok(count)
    }
}

/// Keeps as many of the last bytes read as the end block has.
struct Tail<R> {
    reader: R,
    last: Vec<u8>,
}

impl<R: Read> Read for Tail<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.last.extend(&buffer[count.saturating_sub(END_BLOCK.len())..count]);
        self.last.drain(..self.last.len().saturating_sub(END_BLOCK.len()));
        Ok(count)
    }
}
