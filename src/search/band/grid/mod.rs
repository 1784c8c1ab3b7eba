//! What the searches on bits and on sums share: blocks of equal size over prefix sums.
//!
//! - The **axis** is the length of a window.
//! - At a level with blocks of w positions, **band** K is the lengths from Kw + 1 to (K + 1)w.
//! - Its **tile** I is the windows that start in block I, and so end in block I + K or the next.
//! - The upper **bound** is the highest end less the lowest start. The lower one is the lowest end
//!   less the lowest start, since the windows from that start have every length of the band.

// Each module uses only those above it.
mod slope;

mod prefix;

mod blocks;

mod trend;

mod space;

pub(crate) use prefix::{Leaves, PrefixSums};
pub(crate) use slope::ScaledSlope;
pub(crate) use space::Grid;
