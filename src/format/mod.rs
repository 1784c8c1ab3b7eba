//! From an index or a curve to bytes, and back. `docs/format.md` describes the bytes.

mod curve;
mod file;
mod frame;
mod header;
mod index;
mod reader;
mod sink;
mod storage;
