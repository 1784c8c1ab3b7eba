//! For each kind, from its file to series.

mod axis;

pub mod bits;
pub mod dna;
pub mod events;
pub mod intervals;
pub mod values;
