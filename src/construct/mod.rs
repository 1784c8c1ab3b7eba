//! From the input to an index or a curve: each route's search is run, and its result is laid out.

// Each module uses only those above it.
mod settings;

mod writer;

mod paper;

mod dense;

pub(crate) mod corners;

mod sparse;

mod index;

pub(crate) mod curve;

#[cfg(test)]
pub(crate) mod tests;

pub(crate) use index::build;
pub(crate) use settings::Settings;
