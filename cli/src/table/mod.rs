//! From lines to rows, columns, numbers and dates. Each file uses only those above it.
//!
//! The functions that every row passes through are `inline(always)`. Each does so little that the
//! calls, with their large results, would take a good part of the time.

mod missing;
mod numbers;
mod shape;

mod dates;
mod fields;
mod names;

mod joined;
mod json;
mod layout;

mod logs;
mod rows;

mod cells;

mod amounts;
mod positions;

mod columns;
mod filter;
mod groups;

pub use cells::Table;
pub use dates::Dates;
pub use fields::unescaped;
pub use filter::{Check, Filter};
pub use groups::Groups;
pub use layout::{Content, Sought};
pub use names::Role;
pub use positions::Positions;
pub use rows::Count;
pub use shape::*;
