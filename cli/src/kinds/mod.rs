//! For each kind, from its file to series.

mod axis;
mod periods;
mod runs;

pub mod bits;
pub mod dna;
pub mod events;
pub mod intervals;
pub mod values;
