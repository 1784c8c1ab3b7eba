//! gzip, and BGZF: a chain of gzip members whose last is empty.

use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, BufReader, Read};

const CHUNK: usize = 64 << 10;

/// How the extra field in the header of a BGZF member starts.
const BGZF_FIELD: &[u8] = b"BC\x02\0";

pub fn is_gzip(head: &[u8]) -> bool {
    head.starts_with(b"\x1f\x8b")
}

pub struct Unpacked<R> {
    /// `None` after the last.
    member: Option<GzDecoder<BufReader<R>>>,
    member_is_empty: bool,
}

impl<R: Read> Unpacked<R> {
    pub fn new(reader: R) -> Self {
        let member = GzDecoder::new(BufReader::with_capacity(CHUNK, reader));
        Self { member: Some(member), member_is_empty: true }
    }

    fn next_member(&mut self) -> io::Result<()> {
        let Some(done) = self.member.take() else { return Ok(()) };
        let extra = done.header().and_then(|header| header.extra());
        let needs_more =
            !self.member_is_empty && extra.is_some_and(|it| it.starts_with(BGZF_FIELD));
        let mut rest = done.into_inner();
        if !rest.fill_buf()?.is_empty() {
            (self.member, self.member_is_empty) = (Some(GzDecoder::new(rest)), true);
        } else if needs_more {
            return Err(io::Error::other("the BGZF archive is truncated: it lacks its end block"));
        }
        Ok(())
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            let count = member.read(buffer).map_err(|error| match error.raw_os_error() {
                Some(_) => error,
                None => io::Error::other("the gzip archive is truncated or damaged"),
            })?;
            if count > 0 {
                self.member_is_empty = false;
                return Ok(count);
            }
            self.next_member()?;
        }
        Ok(0)
    }
}
