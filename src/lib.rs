//! Does some window of a binary string hold exactly so many 0s and 1s, and where?
//!
//! An [`Index`] knows the fewest and most 1s at every window length, and so answers at once. It
//! follows Cunha, Dantas, Gagie, Wittler, Kowada and Stoye, *Fast and Simple Jumbled Indexing for
//! Binary Run-Length Encoded Strings* (CPM 2017). The default build is an exact search that is
//! near-linear on irregular input such as a genome, and quadratic at worst.
//!
//! ```
//! let mut builder = jumbled::Builder::new();
//! builder.set_witnesses(true).append_text("010101110011")?;
//! let index = builder.build()?;
//!
//! assert_eq!(index.ones_range(5), Some(2..=4));
//! assert!(index.contains(2, 3));
//! assert_eq!(index.witness(1, 4)?, Some(3));
//! # Ok::<(), jumbled::Error>(())
//! ```
//!
//! A [`Curve`] gives the same extremes for a series with gaps, for values, and for events with amounts.
//! It can be limited to [chosen lengths](Builder::set_lengths), and kept up to date in bounded memory
//! as a [summary](Builder::fold).
//!
//! Positions are 0-based and ranges of positions half-open. A symbol is a `bool`, with `true` for 1.

// Each module uses only those above it.
mod error;

mod system;

mod work;

mod sequence;

mod scan;
mod search;

mod curve;
mod index;

mod strategy;

mod construct;

mod summary;

mod builder;

mod format;

#[allow(unsafe_code)]
mod ffi;

pub use builder::Builder;
pub use curve::{Curve, Side};
pub use error::{Error, ErrorKind, Result};
pub use index::{Counts, Index};
pub use scan::Extreme;
pub use sequence::{Alphabet, MAX_LENGTH, MISSING};
pub use strategy::Algorithm;
