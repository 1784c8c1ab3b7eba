//! Tables and plots.

mod file;
mod format;
mod plot;
mod table;

pub use format::{readable_length, significant};
pub use plot::Plot;
pub use table::{Cell, Output};
