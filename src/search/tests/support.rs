//! What the tests of searches and of builds share.

use super::families;
use crate::search::job::Job;
use crate::search::tuning::Tuning;
use crate::system::cpu;
use crate::work::memory::MemoryBudget;
use fastrand::Rng;

#[path = "../../../tests/common/oracle.rs"]
pub mod oracle;

/// How many seeds a test tries. `JUMBLED_TEST_EFFORT` multiplies it, and may be a fraction.
pub fn seeds(usual: usize) -> std::ops::Range<usize> {
    let effort = std::env::var("JUMBLED_TEST_EFFORT").map_or(1.0, |it| it.parse().unwrap());
    0..(usual as f64 * effort).ceil() as usize
}

/// Sizes so small that short strings are cut into tasks, probed, thinned and revisited.
pub fn small_tuning(rng: &mut Rng) -> Tuning {
    Tuning {
        long_list: [1, 3, 8, 1000][rng.usize(..4)],
        tied_list: [0, 1000][rng.usize(..2)],
        crowded_list: rng.usize(1..8),
        task_leaves: rng.u64(1..6),
        leaf_runs: [2, 24, 96][rng.usize(..3)],
        units_per_run: [2, 64][rng.usize(..2)],
        segment_runs: [1, 1, 4][rng.usize(..3)],
        clock_runs: 6,
        sweep_tile: [7, 64, 300][rng.usize(..3)],
        ..Tuning::default()
    }
}

/// Calls `test` with a job on one thread, with witnesses and no limits.
pub fn with_job<T>(tuning: Tuning, test: impl FnOnce(Job) -> T) -> T {
    let (budget, work_limit) = (&MemoryBudget::new(0, 0), None);
    let (level, tuning) = (cpu::level(), &tuning);
    test(Job { witnesses: true, threads: 1, level, tuning, budget, work_limit, share: 1.0 })
}

/// Bits as words, and then 0s without end.
pub fn words(bits: &[bool]) -> impl Iterator<Item = u64> {
    let word = |chunk: &[bool]| chunk.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit));
    bits.chunks(64).map(word).chain(std::iter::repeat(0))
}

/// The two arrays that `Runs::both` takes, for alternating runs.
pub fn arrays(runs: &families::Runs) -> (Vec<u64>, Vec<u64>) {
    let (mut zeros, mut ones, mut gaps) = (vec![0], vec![0], 0);
    for &(bit, length) in runs {
        if bit {
            zeros.push(gaps);
            ones.push(ones[ones.len() - 1] + length);
        } else {
            gaps += length;
        }
    }
    zeros.push(gaps);
    (zeros, ones)
}
