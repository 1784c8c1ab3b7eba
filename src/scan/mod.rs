//! Scans: they slide a window of one length along a series, in time linear in the series as stored.
//!
//! There is one for each way of storing a series: `values`, `bits` and `runs`. Each finds the
//! extreme windows among some starts, and the first window whose sum is sought. [`View`] picks the
//! right one. Chosen lengths and the top windows are built on that.

// Each module uses only those above it.
mod records;
mod sought;

mod bits;
mod runs;
mod values;

mod view;

mod lengths;
pub(crate) mod top;

pub(crate) use lengths::Scan;
pub use records::Extreme;
pub(crate) use records::{Records, Window, copy_of};
pub(crate) use runs::Runs;
pub(crate) use sought::Sought;
pub(crate) use view::View;
