//! For each kind, from its file to series.

mod axis;
mod checks;
mod runs;

pub mod bits;
pub mod dna;
pub mod events;
pub mod intervals;
pub mod values;
