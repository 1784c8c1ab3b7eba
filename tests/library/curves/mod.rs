//! Curves. `src/construct/curve/tests.rs` also sends short series down every path of their builds.

mod answers;
mod appends;
mod chosen;
mod damage;
mod format_2;
mod progress;
mod storage;
mod summaries;
