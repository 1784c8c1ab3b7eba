//! A longest length and a floor, against the naive oracle.

use super::families::{self, BIT_FAMILIES, RUN_FAMILIES};
use super::support::{arrays, oracle, seeds, small_tuning, with_job, words};
use crate::construct::corners::{self, CornerRequest};
use crate::search::bits::{self, Best};
use crate::search::job::Wanted;
use crate::search::windows::{Runs, Window};
use crate::search::{SignedSums, sums};
use crate::sequence::Steps;
use crate::strategy::Route;
use crate::work::progress::Progress;
use fastrand::Rng;

/// A string, a longest length, and the most 1s of a rival at each length, or of none.
fn case(seed: usize, rng: &mut Rng) -> (Vec<bool>, usize, Vec<u64>) {
    let length = rng.usize(2..3000);
    let longest = (rng.usize(..length + 9) >> rng.u32(..6)).max(1);
    let most = |bits: Vec<bool>| oracle::extremes(&bits).into_iter().skip(1).map(|it| it.1);
    let rival = most(families::bits(seed % BIT_FAMILIES, rng, length.next_multiple_of(64)));
    let floor = rival.filter(|_| !seed.is_multiple_of(5)).collect();
    (families::bits(seed % BIT_FAMILIES, rng, length), longest, floor)
}

#[test]
fn bits_give_the_greater_of_their_own_and_the_floor() {
    for seed in seeds(20 * BIT_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let (string, longest, floor) = case(seed, rng);
        let best = |most: &[u64]| {
            let steps = (1..64).fold(0, |steps, at| steps | (most[at] - most[at - 1]) << at);
            Best { first: most[0], steps }
        };
        let packed: Vec<_> = floor.chunks(64).map(best).collect();
        let (wanted, mut found) = (Wanted { longest: longest as u64, floor: &packed }, Vec::new());
        with_job(small_tuning(rng), |job| {
            let (length, progress) = (string.len() as u64, &mut Progress::unwatched());
            for task in bits::search(words(&string), length, wanted, job, progress).unwrap().iter()
            {
                let steps =
                    task.steps.iter().flat_map(|word| (0..64).map(move |at| word >> at & 1));
                found.extend(steps.scan(task.first, |most, step| {
                    *most += step;
                    Some(*most)
                }));
            }
        });
        let own = oracle::extremes(&string);
        assert_eq!(found.len(), longest.min(string.len()).next_multiple_of(64), "seed {seed}");
        for (at, &(_, most)) in own[1..].iter().enumerate().take(longest) {
            assert_eq!(found[at], most.max(*floor.get(at).unwrap_or(&0)), "seed {seed}, at {at}");
        }
    }
}

#[test]
fn sums_give_what_beats_the_floor() {
    for seed in seeds(20 * BIT_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let (string, longest, floor) = case(seed, rng);
        let floor: Vec<_> = floor.into_iter().map(|most| most as i64).collect();
        let prefix = oracle::prefix_ones(&string);
        let sums: Vec<_> = prefix.iter().map(|&ones| ones as i64).collect();
        let (longest, mut risen) = (longest.min(string.len()), Vec::new());
        let mut best = if floor.is_empty() { vec![0; longest] } else { floor[..longest].to_vec() };
        with_job(small_tuning(rng), |job| {
            let series = SignedSums { sums: &sums, sign: 1, steps: Steps::default() };
            let rose = &mut |lengths: std::ops::Range<u64>, _| {
                risen.extend(lengths);
                Ok(())
            };
            sums::search(
                series,
                (&mut best, !floor.is_empty()),
                job,
                &mut Progress::unwatched(),
                rose,
            )
            .unwrap();
        });
        for length in 1..=longest {
            let (own, floor) = (
                Some(oracle::extremes_at(&prefix, length).1 as i64),
                floor.get(length - 1).copied(),
            );
            assert_eq!(Some(best[length - 1]), own.max(floor), "seed {seed}, length {length}");
            assert_eq!(risen.binary_search(&(length as u64)).is_ok(), own > floor, "seed {seed}");
        }
    }
}

#[test]
fn runs_give_the_corners_that_beat_the_floor() {
    for seed in seeds(60 * RUN_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let (count, bit) = (rng.usize(2..200), rng.bool());
        let [own, rival] = [0; 2].map(|_| families::runs(seed % RUN_FAMILIES, rng, count));
        let floor = oracle::corners(&rival, bit).into_iter().filter(|_| !seed.is_multiple_of(3));
        let floor: Vec<_> =
            floor.map(|(others, count)| Window { others, count, start: 0 }).collect();
        let (corners, (zeros, ones)) = (oracle::corners(&own, bit), arrays(&own));
        let both = Runs::both(&zeros, &ones);

        let (others, count) = corners[rng.usize(..corners.len()) >> rng.u32(..4)];
        assert_eq!(both[usize::from(bit)].fewest_others(|it| it.count >= count), others);
        let wanted = Wanted { longest: others.saturating_sub(rng.u64(..2)), floor: &floor };
        let route = [Route::Runs, Route::Runs, Route::Clocks, Route::Sums][rng.usize(..4)];
        let found: Vec<_> = with_job(small_tuning(rng), |job| {
            let found = corners::of_one(
                route,
                both,
                CornerRequest { bit, wanted },
                job,
                &mut Progress::unwatched(),
            );
            found.unwrap().corners.iter().map(|it| (it.others, it.count)).collect()
        });
        let beats = |&(others, count): &(u64, u64)| {
            floor.iter().all(|it| it.others > others || it.count < count)
        };
        let expected = corners.into_iter().filter(|it| it.0 <= wanted.longest).filter(beats);
        assert!(found.into_iter().filter(beats).eq(expected), "seed {seed}");
    }
}
