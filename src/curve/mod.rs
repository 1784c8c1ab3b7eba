//! The curve: three layouts of its tables, four of the input that it keeps, and the queries.

mod data;
mod lengths;
pub(crate) mod series;
pub(crate) mod table;
mod windows;

pub use data::Curve;
pub(crate) use data::{Hint, Witnesses};
pub use lengths::Side;
