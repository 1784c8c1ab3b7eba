//! The file of a curve.

mod decode;
mod encode;
mod validate;

use super::frame::Stored;
use super::header::{CHOSEN, SUMMARY, WITNESSES};
use super::reader::Reader;
use super::sink::Sink;
use crate::curve::Curve;
use crate::error::{Product, Result};

impl Stored for Curve {
    const PRODUCT: Product = Product::Curve;

    fn flags(&self) -> u32 {
        u32::from(self.has_witnesses()) * WITNESSES
            + u32::from(self.chosen.is_some()) * CHOSEN
            + u32::from(self.is_summary()) * SUMMARY
    }

    fn write_body<S: Sink>(&self, sink: &mut S) -> std::result::Result<(), S::Error> {
        encode::body(self, sink)
    }

    fn read_body(reader: &mut Reader, flags: u32) -> Result<Self> {
        decode::body(reader, flags)
    }
}
