//! The search on values, with bounds that follow the input's own slope from block to block.
//!
//! - The **axis**, **bands** and **tiles** are those of [sums](super::sums).
//! - A block's *chord* is the straight line between the prefix sums at its edges.
//! - A **bound** is a line over the band's lengths, not one height: from the chords of a tile's
//!   blocks, and how far the sums stray from them.
//! - A leaf is eight bands of 16 lengths. A tile is evaluated at those 16 at once, in 64-bit lanes.
//!
//! Measured values swing with the time of day, or rest at one level for long. Against any one slope
//! their heights move far within a block, but they stay close to its chord.

// Each module uses only those above it.
mod levels;

mod bounds;

mod floor;

mod trend;

mod leaf;

mod straight;

mod space;

#[cfg(test)]
mod tests;

pub(crate) use floor::LeafFloors;
pub(crate) use space::search;
