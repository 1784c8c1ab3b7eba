//! From an index to bytes.

use crate::format::sink::Sink;
use crate::index::dense::Dense;
use crate::index::sparse::Sparse;
use crate::index::{Index, Tables};

pub(super) fn body<S: Sink>(index: &Index, sink: &mut S) -> Result<(), S::Error> {
    sink.put([index.length(), index.ones()].into_iter())?;
    match &index.tables {
        Tables::Dense(tables) => dense(tables, sink),
        Tables::Sparse(tables) => sparse(tables, sink),
    }
}

fn dense<S: Sink>(dense: &Dense, sink: &mut S) -> Result<(), S::Error> {
    sink.put_bits(&dense.steps, 0, dense.length)?;
    sink.put_bits(&dense.steps, 1, dense.length)?;
    if let Some(witnesses) = &dense.witnesses {
        sink.put_bits(&witnesses.text, 0, dense.length)?;
        for starts in &witnesses.starts {
            sink.put_bits(&starts.changes, 0, dense.length)?;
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
        Some(text) => sink.put_runs(text),
        None => Ok(()),
    }
}
