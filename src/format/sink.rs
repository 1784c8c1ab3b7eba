//! Where the words of a file go.

use crate::sequence::{Ranked, RunList};
use std::convert::Infallible;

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

/// Hands words on as bytes, and sums them up.
pub(super) struct Writer<F> {
    pub write: F,
    pub checksum: crc32fast::Hasher,
}

impl<E, F: FnMut(&[u8]) -> Result<(), E>> Sink for Writer<F> {
    type Error = E;

    fn put(&mut self, mut words: impl ExactSizeIterator<Item = u64>) -> Result<(), E> {
        let mut chunk = [[0; 8]; 256];
        while words.len() > 0 {
            let chunk = &mut chunk[..words.len().min(256)];
            chunk.iter_mut().zip(&mut words).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
            self.checksum.update(chunk.as_flattened());
            (self.write)(chunk.as_flattened())?;
        }
        Ok(())
    }
}
