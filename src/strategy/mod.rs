//! The one place that chooses among the searches, for indexes and curves alike.
//!
//! A *route* is a search together with the conversion of the input that it needs. The input is
//! profiled, each route gets an estimate of its work, and the scheduler tries them from the cheapest
//! on. Work is counted and never timed, so the route is the same on every machine.

// Each module uses only those above it.
mod costs;

pub(crate) mod convert;

mod timing;

mod profile;

mod routes;

#[cfg(any(test, jumbled_trace))]
pub(crate) mod log;

mod schedule;

#[cfg(test)]
mod tests;

pub(crate) use profile::{Given, Profile};
pub use routes::Algorithm;
pub(crate) use routes::{Route, RunRoute, is_worth_searching};
pub(crate) use schedule::{Build, run};
#[cfg(test)]
pub(crate) use timing::{is_steady, period};
