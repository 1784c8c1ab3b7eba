//! The curve: the layouts of its tables and of the input that it keeps, and the queries.

mod breakpoints;
mod chosen;
mod data;
mod lengths;
mod request;
pub(crate) mod series;
mod summary;
pub(crate) mod table;
mod windows;

pub(crate) use chosen::Scans;
pub use data::Curve;
pub(crate) use data::{Hint, Witnesses};
pub use lengths::Side;
pub(crate) use request::Lengths;
pub(crate) use summary::{Anchor, Summary};
