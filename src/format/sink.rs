//! Where the words of a file go.

use crate::sequence::{Ranked, RunList};
use std::convert::Infallible;
use std::io;

/// Takes the words of the format in order.
pub(super) trait Sink {
    type Error;

    fn put(&mut self, words: impl ExactSizeIterator<Item = u64>) -> Result<(), Self::Error>;

    /// Puts pairs of words, after their number.
    fn put_pairs(
        &mut self,
        pairs: impl ExactSizeIterator<Item = [u64; 2]>,
    ) -> Result<(), Self::Error> {
        let count = pairs.len();
        let mut words = pairs.flatten();
        self.put([count as u64].into_iter())?;
        self.put((0..2 * count).map(|_| words.next().unwrap_or(0)))
    }

    /// Puts one of `N` bit vectors of `length` bits.
    fn put_bits<const N: usize>(
        &mut self,
        ranked: &Ranked<N>,
        vector: usize,
        length: u64,
    ) -> Result<(), Self::Error> {
        self.put(ranked.words()[..length.div_ceil(64) as usize].iter().map(|word| word[vector]))
    }

    fn put_runs(&mut self, runs: &RunList) -> Result<(), Self::Error> {
        self.put_pairs(runs.iter().map(|run| [run.start, run.end]))
    }
}

/// Counts words without looking at them.
pub(super) struct Counter(pub u64);

impl Sink for Counter {
    type Error = Infallible;

    fn put(&mut self, words: impl ExactSizeIterator<Item = u64>) -> Result<(), Infallible> {
        self.0 += words.len() as u64;
        Ok(())
    }
}

/// Takes the bytes of a file, piece by piece.
pub(super) type Output<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

/// Hands words on as bytes, and sums them up.
pub(super) struct Writer<'a> {
    output: Output<'a>,
    checksum: crc32fast::Hasher,
    chunk: [[u8; 8]; 256],
}

impl<'a> Writer<'a> {
    pub fn new(output: Output<'a>) -> Self {
        Self { output, checksum: crc32fast::Hasher::new(), chunk: [[0; 8]; _] }
    }

    /// Ends the file with the checksum of all that was put.
    pub fn finish(self) -> io::Result<()> {
        (self.output)(&u64::from(self.checksum.finalize()).to_le_bytes())
    }

    /// Hands on the first `count` words of the chunk. One copy of this serves every kind of table.
    #[inline(never)]
    fn flush(&mut self, count: usize) -> io::Result<()> {
        let bytes = self.chunk[..count].as_flattened();
        self.checksum.update(bytes);
        (self.output)(bytes)
    }
}

impl Sink for Writer<'_> {
    type Error = io::Error;

    fn put(&mut self, mut words: impl ExactSizeIterator<Item = u64>) -> io::Result<()> {
        while words.len() > 0 {
            let count = words.len().min(self.chunk.len());
            let chunk = self.chunk[..count].iter_mut();
            chunk.zip(&mut words).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
            self.flush(count)?;
        }
        Ok(())
    }
}
