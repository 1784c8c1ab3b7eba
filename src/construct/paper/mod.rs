//! The paper's algorithms, as it gives them. They are the reference and the baseline for speed.
//!
//! The paper builds the table of the most 1s. The table of the most 0s comes from the same code on
//! the complement, so in this module "ones" are copies of the bit in question.

mod blocks;
mod compact;
mod gamma;
mod pairs;

pub(super) use compact::compact;
pub(super) use pairs::run_pairs;

/// The share of all pairs of `runs` runs that lies in the first `rows` rows.
fn share_of_pairs(rows: u64, runs: u64) -> f64 {
    1.0 - (1.0 - rows as f64 / runs as f64).powi(2)
}

/// The most entries that a loop handles between two reports of progress.
const CHUNK: usize = 1 << 16;
