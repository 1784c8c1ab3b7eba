//! The sweep: a visit to every window, for both sides at once, at the full rate of the CPU's vectors.
//!
//! It is quadratic, but its cost is known beforehand, so it is the last resort where windows nearly
//! tie. It is also the fastest way for short stretches.
//!
//! - A **tile** is the windows with some 2,000 starts and some 2,000 lengths in a row.
//! - Its **heights** are its prefix sums less a whole slope. They are held in the narrowest lanes that
//!   fit their differences: 16, 32 or 64 bits. Windows that nearly tie differ little, so the inputs
//!   that need the sweep are those that get narrow lanes.

// Each module uses only those above it.
mod lanes;

mod tile;

mod tasks;

mod segments;

#[cfg(test)]
mod tests;

pub(crate) use segments::Segments;
pub(crate) use tasks::{search, whole_slope};
pub(crate) use tile::{lane_bits, windows_in};
