//! A file as plain text: unpacked, in an encoding that extends ASCII, and with `\n` for line ends.

use super::{Reader, archive, foreign};
use crate::progress;
use crate::report::{Failure, Result};
use std::io::{self, Cursor, IsTerminal, Read};
use std::{fs::File, path::Path};

/// So many bytes at the start show what a file is.
const HEAD: u64 = 1024;

pub struct Source {
    /// What messages call it.
    pub name: String,
    pub reader: Reader,
}

impl Source {
    /// Opens a file, or for `-` standard input.
    pub fn open(path: &Path) -> Result<Self> {
        let name = if path == Path::new("-") {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        match open_bytes(path).and_then(plain_text) {
            Ok(reader) => Ok(Self { name, reader }),
            Err(error) => Err(Failure::in_file(&name, error)),
        }
    }
}

fn open_bytes(path: &Path) -> io::Result<Reader> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    let watched = size > 0 && io::stderr().is_terminal();
    Ok(if watched { Box::new(Watched { file, size, done: 0 }) } else { Box::new(file) })
}

/// The first bytes of a reader, and all of it again.
fn peek(mut reader: Reader) -> io::Result<(Vec<u8>, Reader)> {
    let mut head = Vec::new();
    reader.by_ref().take(HEAD).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(reader))))
}

fn plain_text(reader: Reader) -> io::Result<Reader> {
    let (mut head, mut reader) = peek(reader)?;
    if let Some(packing) = archive::Packing::of(&head) {
        (head, reader) = peek(packing.unpack(reader))?;
    }
    if let Some(what) = foreign::describe(&head) {
        return Err(io::Error::other(format!("this is {what}")));
    }
    if encoding_rs::Encoding::for_bom(&head).is_some() {
        let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
        reader = Box::new(decoder.utf8_passthru(true).strip_bom(true).build(reader));
    }
    Ok(Box::new(Newlines { reader, after_return: false }))
}

/// Shows how much of a file has been read.
struct Watched {
    file: File,
    size: u64,
    done: u64,
}

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.done += count as u64;
        progress::show("reading", self.done as f64 / self.size as f64);
        Ok(count)
    }
}

/// Turns CRLF and CR into LF.
struct Newlines {
    reader: Reader,
    after_return: bool,
}

impl Read for Newlines {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.reader.read(buffer)?;
            let (mut from, mut kept) = (0, 0);
            while from < count {
                from += usize::from(self.after_return && buffer[from] == b'\n');
                let found = memchr::memchr(b'\r', &buffer[from..count]);
                let end = found.map_or(count, |at| from + at + 1);
                self.after_return = found.is_some();
                if self.after_return {
                    buffer[end - 1] = b'\n';
                }
                if from != kept {
                    buffer.copy_within(from..end, kept);
                }
                (from, kept) = (end, kept + end - from);
            }
            if kept > 0 || count == 0 {
                return Ok(kept);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_ends_are_found_across_reads() {
        for size in 1..6 {
            let reader = Box::new(&b"a\r\nb\r\rc\n\r\n\nd\r"[..]);
            let mut newlines = Newlines { reader, after_return: false };
            let (mut buffer, mut text) = (vec![0; size], Vec::<u8>::new());
            while let count @ 1.. = newlines.read(&mut buffer).unwrap() {
                text.extend(&buffer[..count]);
            }
            assert_eq!(text, b"a\nb\n\nc\n\n\nd\n");
        }
    }
}
