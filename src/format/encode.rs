//! From an index to bytes.

use super::header::{HEADER_BYTES, Header};
use crate::index::dense::Dense;
use crate::index::sparse::Sparse;
use crate::index::{Index, Tables};
use crate::sequence::Ranked;
use std::convert::Infallible;

/// Takes the words of the format in order.
trait Sink {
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
}

fn body<S: Sink>(index: &Index, sink: &mut S) -> Result<(), S::Error> {
    sink.put([index.length(), index.ones()].into_iter())?;
    match &index.tables {
        Tables::Dense(tables) => dense(tables, sink),
        Tables::Sparse(tables) => sparse(tables, sink),
    }
}

fn dense<S: Sink>(dense: &Dense, sink: &mut S) -> Result<(), S::Error> {
    fn bits<const N: usize>(
        ranked: &Ranked<N>,
        vector: usize,
        length: u64,
    ) -> impl ExactSizeIterator<Item = u64> {
        ranked.words()[..length.div_ceil(64) as usize].iter().map(move |word| word[vector])
    }
    sink.put(bits(&dense.steps, 0, dense.length))?;
    sink.put(bits(&dense.steps, 1, dense.length))?;
    if let Some(witnesses) = &dense.witnesses {
        sink.put(bits(&witnesses.text, 0, dense.length))?;
        for starts in &witnesses.starts {
            sink.put(bits(&starts.changes, 0, dense.length))?;
            let pack =
                |pair: &[u32]| pair.iter().rev().fold(0, |w, &half| w << 32 | u64::from(half));
            sink.put(starts.blocks.chunks(2).map(pack))?;
        }
    }
    Ok(())
}

fn sparse<S: Sink>(sparse: &Sparse, sink: &mut S) -> Result<(), S::Error> {
    for stairs in &sparse.stairs {
        sink.put_pairs(stairs.corners.iter().map(|corner| [corner.others, corner.count]))?;
        sink.put(stairs.starts.iter().copied())?;
    }
    match &sparse.text {
        Some(text) => sink.put_pairs(text.iter().map(|run| [run.start, run.end])),
        None => Ok(()),
    }
}

/// Counts words without looking at them.
struct Counter(u64);

impl Sink for Counter {
    type Error = Infallible;

    fn put(&mut self, words: impl ExactSizeIterator<Item = u64>) -> Result<(), Infallible> {
        self.0 += words.len() as u64;
        Ok(())
    }
}

pub(super) fn size(index: &Index) -> u64 {
    let mut words = Counter(0);
    let Ok(()) = body(index, &mut words);
    HEADER_BYTES as u64 + 8 * words.0 + 8
}

/// Hands words on as bytes, and sums them up.
struct Writer<F> {
    write: F,
    checksum: crc32fast::Hasher,
}

impl<E, F: FnMut(&[u8]) -> Result<(), E>> Sink for Writer<F> {
    type Error = E;

    fn put(&mut self, mut words: impl ExactSizeIterator<Item = u64>) -> Result<(), E> {
        let mut chunk = [[0; 8]; 1024];
        while words.len() > 0 {
            let chunk = &mut chunk[..words.len().min(1024)];
            chunk.iter_mut().zip(&mut words).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
            self.checksum.update(chunk.as_flattened());
            (self.write)(chunk.as_flattened())?;
        }
        Ok(())
    }
}

/// Calls `write` with the index's bytes, piece by piece.
pub(super) fn write<E>(index: &Index, write: impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
    let sparse = matches!(index.tables, Tables::Sparse(_));
    let header = Header { sparse, witnesses: index.has_witnesses(), size: size(index) };
    let mut writer = Writer { write, checksum: crc32fast::Hasher::new() };
    writer.put(header.words().into_iter())?;
    body(index, &mut writer)?;
    (writer.write)(&u64::from(writer.checksum.finalize()).to_le_bytes())
}
