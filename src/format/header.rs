//! The first 32 bytes, which every version shares.

use crate::error::{Flaw, Product};
use crate::sequence::bits::word_from;

/// The flags. Only an index can have the first, and only a curve the last two.
pub(super) const SPARSE: u32 = 1;
pub(super) const WITNESSES: u32 = 2;
pub(super) const CHOSEN: u32 = 4;
pub(super) const SUMMARY: u32 = 8;

/// All the flags that a product can have.
fn known_flags(product: Product) -> u32 {
    match product {
        Product::Index => SPARSE | WITNESSES,
        Product::Curve => WITNESSES | CHOSEN | SUMMARY,
    }
}

/// The oldest version that has these flags. A file has that one, so that old releases read all they can.
fn version_for(flags: u32) -> u32 {
    if flags & (CHOSEN | SUMMARY) == 0 { 1 } else { 2 }
}

fn magic(product: Product) -> [u8; 8] {
    match product {
        Product::Index => *b"\x89JUMBLED",
        Product::Curve => *b"\x89JUMBCRV",
    }
}

pub(super) const HEADER_BYTES: usize = 32;

pub(super) struct Header {
    pub product: Product,
    pub flags: u32,
    /// The size of the whole file.
    pub size: u64,
}

impl Header {
    pub fn words(&self) -> [u64; 4] {
        let (a, c) = (word_from(&magic(self.product)), self.size);
        let b = u64::from(version_for(self.flags)) | u64::from(self.flags) << 32;
        [a, b, c, crc32fast::hash([a, b, c].map(u64::to_le_bytes).as_flattened()).into()]
    }

    /// Reads the header at the start of `bytes`, which should hold this product.
    pub fn parse(bytes: &[u8], product: Product) -> Result<Self, Flaw> {
        if bytes.iter().zip(magic(product)).any(|(&byte, magic)| byte != magic) {
            let known =
                [Product::Index, Product::Curve].iter().any(|&it| bytes.starts_with(&magic(it)));
            return Err(if known { Flaw::OtherProduct } else { Flaw::Foreign });
        }
        let Some(bytes) = bytes.get(..HEADER_BYTES) else {
            return Err(Flaw::Truncated {
                present: bytes.len() as u64,
                needed: HEADER_BYTES as u64,
            });
        };
        let (version, flags) = (word_from(&bytes[8..12]) as u32, word_from(&bytes[12..16]) as u32);
        let newest = version_for(known_flags(product));
        if word_from(&bytes[24..]) != u64::from(crc32fast::hash(&bytes[..24])) {
            return Err(Flaw::Damaged(if version > newest {
                "the header was altered: it names a newer version, and its checksum does not match"
            } else {
                "the header was altered, and its checksum does not match"
            }));
        }
        if version > newest {
            return Err(Flaw::Newer { version, known: newest });
        }
        let size = word_from(&bytes[16..]);
        let sound = size.is_multiple_of(8) && size > HEADER_BYTES as u64;
        if version != version_for(flags) || flags & !known_flags(product) != 0 || !sound {
            return Err(Flaw::Damaged("the header has an impossible version, flag or size"));
        }
        Ok(Self { product, flags, size })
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
