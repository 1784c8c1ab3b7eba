//! Tables and plots.

mod format;
mod plot;
mod table;

pub use format::readable_length;
pub use plot::Plot;
pub use table::{Cell, Output};
