//! The C layer.
//!
//! Each function checks its pointers, calls the safe core and maps the result. The doc comments on
//! what is exported become `include/jumbled.h`, so they speak C. The header's preamble, in
//! `preamble.h`, states what a caller promises for every pointer; the `SAFETY` comments rest on it.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

// Each uses only those above it. build.rs has the order of the header.
mod boolean;
mod message;

mod status;

mod pointers;

mod handles;

mod curve;
mod index;
mod series;
mod settings;
mod storage;
mod summaries;
mod symbols;

/// cbindgen:ignore
#[cfg(jumbled_trace)]
mod trace;

#[cfg(test)]
mod tests;
