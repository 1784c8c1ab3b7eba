//! gzip, zstd, xz and bzip2. Each may be a chain of parts, as `cat` and parallel packers write them.

use super::Reader;
use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::io::{self, BufRead, BufReader, ErrorKind, Read};

const CHUNK: usize = 64 << 10;

/// How the extra field in the header of a BGZF member starts. BGZF is a chain of gzip members whose
/// last is empty.
const BGZF_FIELD: &[u8] = b"BC\x02\0";

#[derive(Clone, Copy)]
pub enum Packing {
    Gzip,
    Zstd,
    Xz,
    Bzip2,
}

impl Packing {
    /// The packing that the first bytes of a file show.
    pub fn of(head: &[u8]) -> Option<Self> {
        Some(match head {
            [0x1f, 0x8b, ..] => Self::Gzip,
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Self::Zstd,
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Self::Xz,
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] | [b'B', b'Z', b'h', _, 0x17, ..] => {
                Self::Bzip2
            }
            _ => return None,
        })
    }

    pub fn unpack(self, reader: Reader) -> Reader {
        let source = BufReader::with_capacity(CHUNK, reader);
        let (name, decoder): (_, Reader) = match self {
            Self::Gzip => {
                let member = Some(GzDecoder::new(source));
                ("gzip", Box::new(Gzip { member, member_is_empty: true }))
            }
            Self::Zstd => ("zstd", Box::new(Zstd { source, frame: FrameDecoder::new() })),
            Self::Xz => ("xz", Box::new(lzma_rust2::XzReader::new(source, true))),
            Self::Bzip2 => ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(source))),
        };
        Box::new(Explained { name, decoder })
    }
}

/// Puts a decoder's errors into plain words.
struct Explained {
    name: &'static str,
    decoder: Reader,
}

/// The kind of an error that is in plain words already.
const EXPLAINED: ErrorKind = ErrorKind::Unsupported;

impl Read for Explained {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(buffer).map_err(|error| match error.kind() {
            EXPLAINED | ErrorKind::OutOfMemory => error,
            _ if error.raw_os_error().is_some() => error,
            _ => io::Error::other(format!("the {} archive is truncated or damaged", self.name)),
        })
    }
}

struct Gzip {
    /// `None` after the last.
    member: Option<GzDecoder<BufReader<Reader>>>,
    member_is_empty: bool,
}

impl Gzip {
    fn next_member(&mut self) -> io::Result<()> {
        let Some(done) = self.member.take() else { return Ok(()) };
        let extra = done.header().and_then(|header| header.extra());
        let needs_more =
            !self.member_is_empty && extra.is_some_and(|it| it.starts_with(BGZF_FIELD));
        let mut rest = done.into_inner();
        // Tapes and some archivers pad a file with zeros.
        while let zeros @ 1.. = rest.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
            rest.consume(zeros);
        }
        if !rest.fill_buf()?.is_empty() {
            (self.member, self.member_is_empty) = (Some(GzDecoder::new(rest)), true);
        } else if needs_more {
            let cause = "the BGZF archive is truncated: it lacks its end block";
            return Err(io::Error::new(EXPLAINED, cause));
        }
        Ok(())
    }
}

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            if let count @ 1.. = member.read(buffer)? {
                self.member_is_empty = false;
                return Ok(count);
            }
            self.next_member()?;
        }
        Ok(0)
    }
}

/// The library decodes one frame at a time, and leaves it to its caller to compare the checksums.
struct Zstd {
    source: BufReader<Reader>,
    frame: FrameDecoder,
}

impl Zstd {
    /// Starts the next frame, or says that there is none.
    fn next_frame(&mut self) -> io::Result<bool> {
        let stated = self.frame.get_checksum_from_data();
        if stated.is_some() && stated != self.frame.get_calculated_checksum() {
            return Err(ErrorKind::InvalidData.into());
        }
        while !self.source.fill_buf()?.is_empty() {
            let length = match self.frame.init(&mut self.source) {
                Ok(()) => return Ok(true),
                Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                    length,
                    ..
                })) => length.into(),
                Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                    let cause = "this zstd archive has a long window: pipe it through `zstd -dc \
                                 --long=31`, and give - as FILE";
                    return Err(io::Error::new(EXPLAINED, cause));
                }
                Err(error) => return Err(io::Error::other(error)),
            };
            if io::copy(&mut self.source.by_ref().take(length), &mut io::sink())? < length {
                return Err(ErrorKind::UnexpectedEof.into());
            }
        }
        Ok(false)
    }
}

impl Read for Zstd {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.frame.can_collect() == 0 {
            if !self.frame.is_finished() {
                let some = BlockDecodingStrategy::UptoBlocks(1);
                self.frame.decode_blocks(&mut self.source, some).map_err(io::Error::other)?;
            } else if !self.next_frame()? {
                return Ok(0);
            }
        }
        self.frame.read(buffer)
    }
}
