//! The string: as the builder holds it, and as an index with witnesses keeps it.

mod alphabet;
pub(crate) mod bits;
mod rank;
mod read;
mod runs;
mod store;
mod text;

pub use alphabet::Alphabet;
pub(crate) use rank::Ranked;
pub(crate) use runs::RunList;
pub use store::MAX_LENGTH;
pub(crate) use store::Sequence;
pub(crate) use text::Text;
