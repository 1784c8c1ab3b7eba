//! Strings far too long to visit. A query whose work followed the length would never end here.

use crate::common::by_runs::Answers;
use crate::common::strings::{
    Runs, alternating, length_of, many_corners, random_bits, random_runs,
};
use crate::common::{assert_fails, builder_of, by_bits, index_of_bits, index_of_runs, matches};
use crate::common::{oracle, settings, strings};
use fastrand::Rng;
use jumbled::{Algorithm, Counts, ErrorKind, Index, MAX_LENGTH};

fn sparse(runs: &[(bool, u64)]) -> Index {
    index_of_runs(runs, (Algorithm::Sparse, true))
}

/// Checks every string, built and reloaded, and every pair of them.
fn check(strings: &[Runs]) {
    let prepared: Vec<_> = strings.iter().map(|it| (it, Answers::of(it), sparse(it))).collect();
    for (runs, answers, index) in &prepared {
        answers.check(index);
        let plain = index_of_runs(runs, (Algorithm::Auto, false)).serialize().unwrap();
        answers.check(&Index::deserialize(&plain).unwrap());
        for (other_runs, others, other) in &prepared {
            let expected = answers.longest_common(others);
            assert_eq!(index.longest_common(other), expected, "{runs:?} {other_runs:?}");
        }
    }
}

#[test]
fn every_run_scaled() {
    let rng = &mut Rng::with_seed(8);
    for scale in [1 << 20, (1 << 32) + 1, 3_u64.pow(31), 1 << 50] {
        let scaled = |count| {
            let runs = random_runs(rng, count, 100);
            runs.into_iter().map(|(bit, length)| (bit, length * scale)).collect()
        };
        check(&[1, 2, 3, 5, 8, 13, 21, 34].map(scaled));
    }
}

#[test]
fn huge_runs_that_differ_by_one() {
    let rng = &mut Rng::with_seed(9);
    for base in [1 << 32, 1 << 53, 1 << 57] {
        let jittered = |count| alternating(rng.bool(), (0..count).map(|_| base - rng.u64(0..=1)));
        check(&[2, 3, 4, 7, 8, 16, 17, 31, 32].map(jittered));
    }
}

#[test]
fn runs_of_every_magnitude_up_to_the_greatest_length() {
    let rng = &mut Rng::with_seed(10);
    let mut strings = vec![
        vec![(false, MAX_LENGTH)],
        vec![(true, MAX_LENGTH)],
        alternating(true, [1, MAX_LENGTH - 2, 1]),
        alternating(true, [MAX_LENGTH / 2, MAX_LENGTH / 2]),
        alternating(true, [MAX_LENGTH / 2, 1, MAX_LENGTH / 2 - 1]),
    ];
    for count in 2..24 {
        let mut runs =
            alternating(rng.bool(), (0..count).map(|_| 1 + (rng.u64(..) >> rng.u32(7..64))));
        let rest = MAX_LENGTH - length_of(&runs);
        runs[rng.usize(0..count)].1 += rest;
        strings.push(runs);
    }
    check(&strings);
}

#[test]
fn corners_may_grow_with_the_square_of_the_runs() {
    let runs = many_corners(12);
    assert!(oracle::corners(&runs, true).len() > 12 * 12);
    check(&[runs.iter().map(|&(bit, length)| (bit, length << 50)).collect(), runs]);
}

/// Skipping by the distance to the wanted count would move one start at a time here.
#[test]
fn matches_are_found_past_long_stretches_that_miss_by_one() {
    let (run, periods) = (1 << 50, 1000);
    let mut runs = alternating(true, vec![run; 2 * periods]);
    runs.push((true, run + 1));
    let index = sparse(&runs);
    // Every window of one period has `run` 1s, except the very last.
    let last = index.length() - 2 * run;
    assert_eq!(index.next_matches(run - 1, run + 1, 0).unwrap(), Some(last..last + 1));
    assert_eq!(index.next_matches(run, run, 0).unwrap(), Some(0..last));
    assert_eq!(index.witness(run - 1, run + 1).unwrap(), Some(last));
    // Windows of half a period move towards the wanted count and away from it, and never rest.
    let touches = matches(&index, run, 0, 0);
    assert!(
        touches
            .into_iter()
            .eq((0..periods as u64).map(|at| (2 * at + 1) * run).map(|at| at..at + 1))
    );
    assert_eq!(index.next_matches(0, 0, 5).unwrap(), Some(5..index.length() + 1));
}

/// Stepping down by the gap between the two ranges would move one length at a time here.
#[test]
fn ranges_that_miss_by_one_at_every_length_have_little_in_common() {
    let long = 1 << 61;
    for bit in [false, true] {
        let counts = |count, others| {
            let (zeros, ones) = if bit { (others, count) } else { (count, others) };
            Counts { zeros, ones }
        };
        let whole = sparse(&[(bit, long)]);
        let halves = sparse(&alternating(bit, [long / 2, 1, long / 2]));
        let split = sparse(&alternating(bit, [long / 4, 2, long / 4]));
        for (a, b, expected) in
            [(&whole, &halves, counts(long / 2, 0)), (&halves, &split, counts(long / 4, 1))]
        {
            assert_eq!([a.longest_common(b), b.longest_common(a)], [expected; 2]);
        }
    }
    // Staircases that climb side by side, for hundreds of corners.
    let stairs = |gap| alternating(true, (0..400).map(|at| if at % 2 == 0 { gap } else { 1 }));
    let (a, b) = (stairs(1 << 50), stairs((1 << 50) - (1 << 45)));
    let expected = Answers::of(&a).longest_common(&Answers::of(&b));
    assert_eq!(sparse(&a).longest_common(&sparse(&b)), expected);
}

#[test]
fn a_dense_index_meets_a_huge_sparse_one() {
    let rng = &mut Rng::with_seed(11);
    for length in (0..400).step_by(10) {
        let (bits, mut runs) = (random_bits(rng, length), random_runs(rng, 12, 20));
        // No window of the dense string can tell a run longer than itself from a huge one.
        runs[5].1 = length as u64 + 1;
        let short = by_bits::Answers::of(&strings::bits_of(&runs));
        let expected = by_bits::Answers::of(&bits).longest_common(&short);
        runs[5].1 = 1 << 61;
        let (dense, huge) = (index_of_bits(&bits, (Algorithm::Dense, false)), sparse(&runs));
        assert_eq!([dense.longest_common(&huge), huge.longest_common(&dense)], [expected; 2]);
    }
}

#[test]
fn intervals_and_positions_reach_the_greatest_length() {
    let half = MAX_LENGTH / 2;
    let mut builder = builder_of(&[], (Algorithm::Auto, true));
    builder.append_intervals([half - 9..half, 5..half / 2, 0..7], half).unwrap();
    builder.append_positions([half - 1, 0, 1 << 40, 0], half).unwrap();
    let lengths = [half / 2, half / 2 - 9, 10, (1 << 40) - 1, 1, half - (1 << 40) - 2, 1];
    Answers::of(&alternating(true, lengths)).check(&builder.build().unwrap());
}

#[test]
fn tables_that_cannot_fit_are_refused_at_once() {
    let dense = |it: &(Algorithm, bool)| !matches!(it.0, Algorithm::Auto | Algorithm::Sparse);
    for setting in settings().filter(dense) {
        for (length, limit) in [(1 << 50, 0), (MAX_LENGTH, 0), (MAX_LENGTH, u64::MAX)] {
            let mut builder = builder_of(&alternating(true, [length - 1, 1]), setting);
            assert_fails(builder.set_memory_limit(limit).build(), ErrorKind::Memory, &["memory"]);
        }
    }
}
