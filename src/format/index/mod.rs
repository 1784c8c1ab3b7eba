//! The file of an index.

mod decode;
mod encode;
mod validate;

use super::frame::Stored;
use super::header::{SPARSE, WITNESSES};
use super::reader::Reader;
use super::sink::Sink;
use crate::error::{Product, Result};
use crate::index::{Index, Tables};

impl Stored for Index {
    const PRODUCT: Product = Product::Index;

    fn flags(&self) -> u32 {
        let sparse = matches!(self.tables, Tables::Sparse(_));
        u32::from(sparse) * SPARSE + u32::from(self.has_witnesses()) * WITNESSES
    }

    fn write_body<S: Sink>(&self, sink: &mut S) -> std::result::Result<(), S::Error> {
        encode::body(self, sink)
    }

    fn read_body(reader: &mut Reader, flags: u32) -> Result<Self> {
        decode::body(reader, flags)
    }
}
