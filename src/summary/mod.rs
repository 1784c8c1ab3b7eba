//! Summaries: the extremes of a series and its two ends, in place of the series.
//!
//! No window of at most L positions reaches more than L − 1 positions into the next part of a
//! series. So a builder that has found the extremes so far may forget all but those two ends.

// Each module uses only those above it.
mod pieces;
mod tiles;

mod extremes;

mod folded;

pub(crate) use extremes::Context;
pub(crate) use folded::Folded;
