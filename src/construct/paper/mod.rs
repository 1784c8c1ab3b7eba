//! The algorithms of Cunha et al. (CPM 2017), as that paper gives them. They are
//! the reference and the baseline for speed.
//!
//! The paper builds the table of the most 1s. The table of the most 0s comes from the same code on
//! the complement, so in this module "ones" are copies of the bit in question.

mod blocks;
mod compact;
mod gamma;
mod pairs;
mod share;

pub(super) use compact::compact;
pub(super) use pairs::run_pairs;
