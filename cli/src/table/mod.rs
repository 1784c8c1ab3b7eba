//! From lines to rows, columns, numbers and dates. Each file uses only those above it.

mod numbers;
mod shape;

mod minute;

mod dates;
mod fields;
mod names;

mod layout;
mod rows;

mod cells;
mod columns;
mod filter;
mod groups;

pub use cells::{Positions, Table};
pub use dates::Dates;
pub use filter::{Check, Filter};
pub use groups::Groups;
pub use layout::{Content, Sought};
pub use names::Role;
pub use shape::{is_gff_row, is_label, is_missing, is_skipped, is_whole};
