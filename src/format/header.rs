//! The first 32 bytes, which every version shares.

use crate::error::Flaw;
use crate::sequence::bits::word_from;

const MAGIC: [u8; 8] = *b"\x89JUMBLED";
const VERSION: u32 = 1;

const SPARSE: u32 = 1;
const WITNESSES: u32 = 2;

pub(super) const HEADER_BYTES: usize = 32;

pub(super) struct Header {
    pub sparse: bool,
    pub witnesses: bool,
    /// The size of the whole file.
    pub size: u64,
}

impl Header {
    pub fn words(&self) -> [u64; 4] {
        let flags = u32::from(self.sparse) * SPARSE + u32::from(self.witnesses) * WITNESSES;
        let [a, b, c] = [word_from(&MAGIC), u64::from(VERSION) | u64::from(flags) << 32, self.size];
        [a, b, c, crc32fast::hash([a, b, c].map(u64::to_le_bytes).as_flattened()).into()]
    }

    /// Reads the header at the start of `bytes`.
    pub fn parse(bytes: &[u8]) -> Result<Self, Flaw> {
        if bytes.iter().zip(MAGIC).any(|(&byte, magic)| byte != magic) {
            return Err(Flaw::Foreign);
        }
        let Some(bytes) = bytes.get(..HEADER_BYTES) else {
            return Err(Flaw::Truncated {
                present: bytes.len() as u64,
                needed: HEADER_BYTES as u64,
            });
        };
        let (version, flags) = (word_from(&bytes[8..12]) as u32, word_from(&bytes[12..16]) as u32);
        if word_from(&bytes[24..]) != u64::from(crc32fast::hash(&bytes[..24])) {
            return Err(Flaw::Damaged(if version > VERSION {
                "the header was altered: it names a newer version, and its checksum does not match"
            } else {
                "the header was altered, and its checksum does not match"
            }));
        }
        if version > VERSION {
            return Err(Flaw::Newer { version, known: VERSION });
        }
        let size = word_from(&bytes[16..]);
        let sound = size.is_multiple_of(8) && size > HEADER_BYTES as u64;
        if version == 0 || flags & !(SPARSE | WITNESSES) != 0 || !sound {
            return Err(Flaw::Damaged("the header has an impossible version, flag or size"));
        }
        Ok(Self { sparse: flags & SPARSE != 0, witnesses: flags & WITNESSES != 0, size })
    }

    /// Fails unless the file has as many bytes as it declares.
    pub fn expect_size(&self, present: u64) -> Result<(), Flaw> {
        match present.cmp(&self.size) {
            std::cmp::Ordering::Less => Err(Flaw::Truncated { present, needed: self.size }),
            std::cmp::Ordering::Greater => Err(Flaw::Extended { size: self.size }),
            std::cmp::Ordering::Equal => Ok(()),
        }
    }
}
