//! What every long call keeps count of: its memory, its progress and its threads.

#[cfg(test)]
pub(crate) mod fault;
pub(crate) mod limit;
pub(crate) mod memory;
pub(crate) mod progress;
pub(crate) mod workers;
