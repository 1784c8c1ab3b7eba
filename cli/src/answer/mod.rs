//! From series to the rows that answer the question. The library finds every window: these files
//! only choose the lengths to build, and bring together what several curves say. Each file uses only
//! those above it.

mod limits;
mod pool;

mod axis;
mod task;

mod shares;

mod curves;

mod changes;

mod breakpoints;
mod length;

mod rows;

mod answers;
mod spans;

pub use answers::Answers;
pub use changes::Changes;
pub use pool::Series;
pub use spans::answer_spans;
