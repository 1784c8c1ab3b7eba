//! The sweep at the edges of each lane's width, at every instruction level. Whole builds test the rest.

use super::{lane_bits, search};
use crate::search::best_sums::BestSums;
use crate::search::job::Job;
use crate::search::tests::support::{seeds, with_job};
use crate::search::tuning::Tuning;
use crate::system::cpu;
use crate::work::progress::Progress;
use fastrand::Rng;

#[test]
fn a_lane_is_the_narrowest_that_holds_the_spread() {
    let spreads = [0, 0xffff, 0x1_0000, 0xffff_ffff, 0x1_0000_0000, u64::MAX];
    assert_eq!(spreads.map(lane_bits), [16, 16, 32, 32, 64, 64]);
}

/// The heights are 0 but for a few at `low` and `high`, so that differences reach both ends of a lane.
#[test]
fn differences_at_and_past_the_edges_of_a_lane_are_exact() {
    for seed in seeds(240) {
        let rng = &mut Rng::with_seed(seed as u64);
        let range = [1 << 15, 1 << 31, 1 << 57][seed % 3] + [-1, 0, 1, 2][seed / 3 % 4];
        let (length, slope, high) =
            (rng.usize(200..700), rng.i64(-9..9) << rng.u32(..40), rng.i64(0..=range));
        let mut sums: Vec<_> = (0..=length as i64).map(|at| 77 + slope * at).collect();
        for at in 0..10 {
            // The slope is taken at the multiples of a seventh, so those stay on the line.
            let place = rng.usize(..7) * (length / 7) + 1 + at;
            sums[place] += [high, high - range, high - range + 1][at % 3];
        }
        let sweep_tile = [64, 200, 1920][rng.usize(..3)];
        for (name, level) in cpu::levels() {
            with_job(Tuning { sweep_tile, ..Tuning::default() }, |job| {
                let (job, whole) = (Job { level, ..job }, 0..length as u64);
                let found =
                    search(&sums, &[whole], length, job, &mut Progress::unwatched()).unwrap();
                for (BestSums { sums: best, starts }, sign) in found.iter().zip([-1, 1]) {
                    for k in 1..=length {
                        let windows = (0..=length - k).map(|at| sign * (sums[at + k] - sums[at]));
                        let mut near =
                            windows.clone().skip(starts[k - 1] as usize).take(BestSums::NEAR);
                        assert_eq!(
                            Some(best[k - 1]),
                            windows.max(),
                            "seed {seed}, {name}, length {k}"
                        );
                        assert!(
                            near.any(|sum| sum == best[k - 1]),
                            "seed {seed}, {name}, length {k}"
                        );
                    }
                }
            });
        }
    }
}
