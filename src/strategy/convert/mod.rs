//! The forms that an input takes for the searches, other than the one that it was given in.

// Each module uses only those above it.
mod runs;

mod units;
mod values;

pub(crate) use runs::{RunArrays, RunSource};
pub(crate) use units::Units;
pub(crate) use values::{Rescaling, as_events, as_symbols, fit_as_events};
