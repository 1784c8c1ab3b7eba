//! Both layouts give the oracle's answer to every query.

use crate::common::by_bits::Answers;
use crate::common::strings::{all_of_length, bits_of, random_bits, random_runs, runs_of, text_of};
use crate::common::{LAYOUTS, by_runs, index_of_bits, index_of_runs, oracle};
use fastrand::Rng;
use jumbled::{Algorithm, Builder, Error, Index};

fn check(bits: &[bool]) {
    let answers = Answers::of(bits);
    for layout in LAYOUTS {
        let index = index_of_bits(bits, layout);
        assert_eq!(index.has_witnesses(), layout.1);
        answers.check(&index);
    }
}

#[test]
fn every_short_string() {
    (0..=11).flat_map(all_of_length).for_each(|bits| check(&bits));
}

#[test]
fn random_strings_around_the_edges_of_words() {
    let rng = &mut Rng::with_seed(4);
    for edge in [64, 128, 192, 256, 512, 1024, 2048] {
        for length in edge - 1..=edge + 1 {
            check(&vec![false; length]);
            check(&vec![true; length]);
            (0..4096 / edge).for_each(|_| check(&random_bits(rng, length)));
        }
    }
}

/// Rank keeps 16-bit counts within groups of 65,536 bits, which long runs fill to the brim.
#[test]
fn strings_of_several_rank_groups() {
    let rng = &mut Rng::with_seed(5);
    let full = [vec![(true, 1 << 16)], vec![(false, 1 << 17)], vec![(true, 3 << 16), (false, 1)]];
    for runs in full.into_iter().chain([4, 7, 12].map(|count| random_runs(rng, count, 100_000))) {
        let answers = by_runs::Answers::of(&runs);
        let [dense, sparse] = [LAYOUTS[1], LAYOUTS[3]].map(|layout| index_of_runs(&runs, layout));
        answers.check(&dense);
        answers.check(&sparse);
        let table = |index| Index::ones_table(index, 0..dense.length() + 1).unwrap();
        assert!(table(&dense).eq(table(&sparse)));
    }
}

/// The oracle for runs is less plain than the one for bits, so it is held to it.
#[test]
fn the_two_oracles_agree() {
    let strings: Vec<_> = (0..=7).flat_map(all_of_length).collect();
    for (bits, other) in strings.iter().zip(strings.iter().cycle().skip(100)) {
        let (runs, other_runs) = (runs_of(bits), runs_of(other));
        let (answers, index) = (by_runs::Answers::of(&runs), index_of_bits(bits, LAYOUTS[1]));
        Answers::of(bits).check(&index);
        answers.check(&index);
        assert_eq!(
            answers.longest_common(&by_runs::Answers::of(&other_runs)),
            Answers::of(bits).longest_common(&Answers::of(other))
        );
    }
    let ragged = [(true, 0), (true, 2), (true, 1), (false, 0), (false, 2), (true, 1), (false, 0)];
    for bit in [false, true] {
        assert_eq!(
            oracle::corners(&ragged, bit),
            oracle::corners(&runs_of(&bits_of(&ragged)), bit)
        );
    }
}

fn check_longest_common(strings: &[Vec<bool>]) {
    let prepare = |bits: &Vec<bool>| {
        let indexes = [LAYOUTS[0], LAYOUTS[2]].map(|layout| index_of_bits(bits, layout));
        (text_of(bits), Answers::of(bits), indexes)
    };
    let prepared: Vec<_> = strings.iter().map(prepare).collect();
    for (a, answers, ours) in &prepared {
        for (b, others, theirs) in &prepared {
            let expected = answers.longest_common(others);
            for (x, y) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                assert_eq!(ours[x].longest_common(&theirs[y]), expected, "{a} {b} {x} {y}");
            }
        }
    }
}

#[test]
fn the_longest_common_window_in_any_two_layouts() {
    check_longest_common(&(0..=7).flat_map(all_of_length).collect::<Vec<_>>());
    let rng = &mut Rng::with_seed(6);
    check_longest_common(&(0..60).map(|at| random_bits(rng, 20 * at)).collect::<Vec<_>>());
}

#[test]
fn threads_share_an_index() {
    fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Builder, Index, Error)>();

    let bits = random_bits(&mut Rng::with_seed(7), 500);
    let (answers, index) = (Answers::of(&bits), index_of_bits(&bits, (Algorithm::Auto, true)));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| answers.check(&index));
        }
    });
}

#[test]
#[should_panic(expected = "slices differ in length")]
fn contains_many_wants_slices_of_one_length() {
    index_of_bits(&[true], LAYOUTS[0]).contains_many(&[0, 0], &[1], &mut [false; 2]);
}
