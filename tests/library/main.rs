//! The library through its public Rust interface. One program, so that it is linked once.

#[path = "../common/mod.rs"]
mod common;

mod appends;
mod curves;
mod damage;
#[cfg(unix)]
mod files;
mod huge;
mod progress;
mod published;
mod queries;
mod storage;
