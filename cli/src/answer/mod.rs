//! From series to the rows that answer the question.

mod limits;
mod pool;

mod answers;
mod sweep;

mod spans;

pub use answers::Answers;
pub use pool::Series;
pub use spans::answer_spans;
pub use sweep::{FEW_LENGTHS, Timeline, answer_by_sweeps};
