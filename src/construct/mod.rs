//! From the input to an index or a curve: the paper's algorithms, the searches, and the choice among them.

// Each module uses only those above it.
mod settings;

mod writer;

mod paper;

mod dense;

mod sparse;

mod choose;

mod index;

pub(crate) mod curve;

#[cfg(test)]
mod tests;

pub(crate) use index::build;
pub use settings::Algorithm;
pub(crate) use settings::Settings;
