//! How far a loop over pairs of runs has come.

/// The share of all pairs of `runs` runs that lies in the first `rows` rows.
pub(super) fn share_of_pairs(rows: u64, runs: u64) -> f64 {
    1.0 - (1.0 - rows as f64 / runs as f64).powi(2)
}
