//! Values that others have published, none of them computed by this project.

use crate::common::strings::{all_of_length, alternating, bits_of, parse, text_of};
use crate::common::{LAYOUTS, builder_of, index_of_bits, settings};
use jumbled::Index;
use std::collections::HashSet;

/// The string's index from every algorithm.
fn indexes(bits: &[bool]) -> impl Iterator<Item = Index> {
    settings().map(|setting| index_of_bits(bits, setting))
}

/// The fewest and the most 1s at lengths 1 to `last`.
fn tables(index: &Index, last: u64) -> (Vec<u64>, Vec<u64>) {
    index.ones_table(1..last + 1).unwrap().map(|range| range.into_inner()).unzip()
}

/// The abelian complexity: how many counts of 1s occur at lengths 1 to `last`.
fn complexity(index: &Index, last: u64) -> Vec<usize> {
    index.ones_table(1..last + 1).unwrap().map(Iterator::count).collect()
}

fn normal_form(index: &Index, bit: bool) -> String {
    text_of(&bits_of(&alternating(bit, index.normal_form(bit).unwrap())))
}

/// Cunha et al., CPM 2017. Its intermediate tables are tested beside the algorithms.
#[test]
fn the_papers_example() {
    for index in indexes(&parse("010101110011")) {
        let (fewest, most) = tables(&index, 12);
        assert_eq!(fewest, [0, 0, 1, 2, 2, 3, 4, 4, 5, 5, 6, 7]);
        assert_eq!(most, [1, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7]);
        // The steps of the fewest 1s spell the normal form for 0.
        assert_eq!(normal_form(&index, false), "001101101011");
    }
}

/// OEIS A194850, the number of prefix normal words: one for each table of the most 1s.
#[test]
fn distinct_tables_of_each_length() {
    let published = [2, 3, 5, 8, 14, 23, 41, 70, 125, 218, 395, 697, 1273, 2279, 4185, 7568];
    for layout in [LAYOUTS[0], LAYOUTS[2]] {
        for (length, count) in (1..).zip(published) {
            let most = |bits: Vec<bool>| tables(&index_of_bits(&bits, layout), length as u64).1;
            assert_eq!(all_of_length(length).map(most).collect::<HashSet<_>>().len(), count);
        }
    }
}

/// OEIS A214613, the abelian complexity of the paperfolding word.
#[test]
fn the_paperfolding_word() {
    let bits: Vec<_> = (1..=2000_u32).map(|at| at >> at.trailing_zeros() & 2 == 0).collect();
    let published = [
        2, 3, 4, 3, 4, 5, 4, 3, 4, 5, 6, 5, 4, 5, 4, 3, 4, 5, 6, 5, 6, 7, 6, 5, 6, 5, 6, 5, 6, 5,
        4, 3,
    ];
    indexes(&bits).for_each(|index| assert_eq!(complexity(&index, 32), published));
}

/// The examples of `abelian_complexity` in SageMath's `finite_word.py`.
#[test]
fn the_fibonacci_and_thue_morse_words() {
    let mut fibonacci = vec![false];
    while fibonacci.len() < 100 {
        let image = |&bit: &bool| if bit { vec![false] } else { vec![false, true] };
        fibonacci = fibonacci.iter().flat_map(image).collect();
    }
    indexes(&fibonacci[..100]).for_each(|index| assert_eq!(complexity(&index, 19), [2; 19]));

    let thue_morse: Vec<_> = (0..100_u32).map(|at| at.count_ones() % 2 == 1).collect();
    let published = &[2, 3].repeat(10)[..19];
    indexes(&thue_morse).for_each(|index| assert_eq!(complexity(&index, 19), published));
}

/// The minimum mutator utilisation in Go's `internal/trace/gc_test.go`.
#[test]
fn the_least_utilisation_of_a_trace() {
    for index in indexes(&parse("10101")) {
        let shares =
            (1..).zip(tables(&index, 5).0).map(|(length, ones)| ones as f64 / f64::from(length));
        assert_eq!(shares.collect::<Vec<_>>(), [0.0, 1.0 / 2.0, 1.0 / 3.0, 1.0 / 2.0, 3.0 / 5.0]);
    }
}

/// The spans of 2, 3 and 4 events in the tests of LiME (lime-rtw).
#[test]
fn the_spans_of_events() {
    for setting in settings() {
        // Events at 1, 4, 8, 9, 10 and 16, counted from the first.
        let mut builder = builder_of(&[], setting);
        builder.append_positions([1, 4, 8, 9, 10, 16].map(|time| time - 1), 16).unwrap();
        let index = builder.build().unwrap();
        let lengths = |events| index.length_range(true, events).unwrap().into_inner();
        // The shortest window has both outer events in it, and the longest lies between them.
        assert_eq!([2, 3, 4].map(|events| lengths(events).0 - 1), [1, 2, 6]);
        assert_eq!([2, 3, 4].map(|events| lengths(events - 2).1 + 1), [6, 7, 8]);
    }
}

/// The example of ablondin/prefix-normal-words.
#[test]
fn a_prefix_normal_form() {
    for index in indexes(&parse("1101011011")) {
        assert_eq!(normal_form(&index, true), "1101101011");
    }
}
