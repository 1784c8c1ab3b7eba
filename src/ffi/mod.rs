//! The C layer.
//!
//! Each function checks its pointers, calls the safe core and maps the result. The doc comments on
//! what is exported become `include/jumbled.h`, so they speak C. The header's preamble, in
//! `preamble.h`, states what a caller promises for every pointer; the `SAFETY` comments rest on it.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod message;
mod pointers;

// In the order of the header.
mod status;

mod input;

mod settings;

mod queries;

mod storage;

#[cfg(test)]
mod tests;
