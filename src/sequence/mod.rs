//! The input: as the builder holds it, and as an index or a curve with witnesses keeps it.

mod alphabet;
pub(crate) mod bits;
mod byte_set;
pub(crate) mod events;
pub(crate) mod gaps;
mod input;
mod mark;
mod rank;
mod read;
mod runs;
mod store;
mod text;
mod value_runs;

pub use alphabet::Alphabet;
pub use input::MISSING;
pub(crate) use input::{Input, Kind, Steps};
pub(crate) use rank::Ranked;
pub(crate) use runs::{Run, RunList};
pub use store::MAX_LENGTH;
pub(crate) use store::Sequence;
pub(crate) use text::Text;
pub(crate) use value_runs::ValueRun;
