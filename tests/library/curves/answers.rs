//! Every query of a curve, against the naive oracle.

use crate::common::by_windows::{check_limits, check_samples, check_table, matches};
use crate::common::curve_oracle::Part::{self, Gap, Run};
use crate::common::curve_oracle::Series;
use crate::common::series::{self, Kind, VALUE_FAMILIES, builder_of, with_gaps};
use crate::common::{CURVE_LAYOUTS, Case, assert_fails, curve_bytes_of};
use fastrand::Rng;
use jumbled::{Algorithm, Builder, ErrorKind, MAX_LENGTH, Side};
use std::num::NonZeroU64;

/// Checks all lengths, and that two and three threads give the same file as one.
fn check(parts: &[Part], (kind, algorithm): (Kind, Algorithm), limit: u64) {
    let (series, mut builder) = (Series::of(parts), builder_of(kind, parts));
    builder.set_algorithm(algorithm).set_longest_window(limit).set_witnesses(true);
    let (curve, table) = (builder.build_curve().unwrap(), series.table(limit));
    check_table(&curve, &series, limit, &table);
    check_limits(&curve, &series, &table, &mut Rng::with_seed(limit));
    for threads in [2, 3] {
        assert!(curve_bytes_of(builder.set_threads(threads)) == curve.serialize().unwrap());
    }
}

#[test]
fn empty_input_and_gaps_in_every_place() {
    let (one, none) = (Run(1, 2), Run(0, 3));
    let cases: [&[Part]; 9] = [
        &[],
        &[Gap(0)],
        &[Gap(7)],
        &[Gap(MAX_LENGTH)],
        &[Gap(2), one, none, Gap(3)],
        &[Gap(0), one, none, Gap(0)],
        &[one, Gap(0), one, none],
        &[one, Gap(1), Gap(0), Gap(300), none, one],
        &[one, Gap(0), Gap(0), none, Gap(1 << 61), one, one, one],
    ];
    for (parts, layout) in cases.iter().flat_map(|it| CURVE_LAYOUTS.map(|layout| (it, layout))) {
        let _case = Case((parts, layout));
        [1, 2, u64::MAX].into_iter().for_each(|limit| check(parts, layout, limit));
    }
}

#[test]
fn series_of_every_family() {
    for seed in 0..2 * VALUE_FAMILIES {
        for layout in CURVE_LAYOUTS {
            let (_case, rng) = (Case((seed, layout)), &mut Rng::with_seed(seed as u64));
            let parts = with_gaps(&series::short_runs(layout.0, seed, rng, 6000), rng);
            check(&parts, layout, [u64::MAX, rng.u64(1..700)][seed % 2]);
        }
    }
}

#[cfg(unix)]
#[test]
fn so_do_they_at_every_instruction_level() {
    use crate::common::process;
    if process::argument().is_some() {
        super::chosen::series_of_every_family();
        super::summaries::values_in_steady_batches_after_a_long_history();
        return series_of_every_family();
    }
    // A level that the CPU lacks stands for its best, which the test above has.
    for level in ["portable", "sse4.2", "avx2"] {
        process::assert_passed(&process::rerun(&format!("export JUMBLED_SIMD={level}"), ""));
    }
}

#[test]
fn sums_at_the_limit() {
    for seed in 0..3 * VALUE_FAMILIES {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let parts = with_gaps(&series::short_runs(Kind::Values, seed, rng, 2000), rng);
        check(&series::at_the_limit(Kind::Values, parts, rng), CURVE_LAYOUTS[0], u64::MAX);

        let (kind, algorithm) = CURVE_LAYOUTS[2 + seed % 2];
        let parts = with_gaps(&series::long_runs(kind, rng, 100), rng);
        let parts = series::at_the_limit(kind, parts, rng);
        let curve =
            builder_of(kind, &parts).set_algorithm(algorithm).set_witnesses(true).build_curve();
        check_samples(&curve.unwrap(), &Series::of(&parts), u64::MAX, rng);
    }
}

/// The sums stay small, while those of the steps at each phase of the period are as large as can be.
#[test]
fn huge_values_whose_signs_repeat() {
    for (period, shift) in
        [2, 6, 50, 300].into_iter().flat_map(|it| [0, 1, 2, 3, 20].map(|by| (it, by)))
    {
        let (_case, rng) = (Case((period, shift)), &mut Rng::with_seed(period));
        let size = (MAX_LENGTH as i64 / 6000 - 3) >> shift;
        let value = |at| if at % period < period / 2 { size } else { -size } + rng.i64(-1..=1);
        let parts: Vec<_> = (0..6000).map(value).map(|value| Run(value, 1)).collect();
        check(&parts, CURVE_LAYOUTS[0], u64::MAX);
    }
}

#[test]
fn a_curve_drops_where_a_rich_stretch_runs_out() {
    let mut builder = Builder::new();
    builder.set_gap_bytes(b"N").set_witnesses(true).append_text("111N00100").unwrap();
    let curve = builder.build_curve().unwrap();
    let sums: Vec<_> = (1..=6).map(|length| curve.sum_range(length)).collect();
    assert_eq!(sums, [Some(0..=1), Some(0..=2), Some(1..=3), Some(1..=1), Some(1..=1), None]);
    assert_eq!(curve.lengths_with_sum(Side::AtLeast, 2), Some((2, 3)));
    assert_eq!(curve.lengths_with_mean(Side::AtMost, 1, NonZeroU64::new(5).unwrap()), Some((1, 5)));
    assert_eq!(curve.witnesses(5).unwrap(), Some((4, 4)));
}

#[test]
fn matches_go_on_across_a_gap_of_length_0() {
    for (kind, algorithm) in CURVE_LAYOUTS {
        let mut builder = builder_of(kind, &[Run(1, 2), Gap(0), Run(1, 3), Gap(1), Run(1, 1)]);
        let curve = builder.set_algorithm(algorithm).set_witnesses(true).build_curve().unwrap();
        assert_eq!(matches(&curve, 1, &(1..=1), 0), [0..5, 6..7]);
        assert_eq!(matches(&curve, 2, &(2..=2), 0), [0..1, 2..4]);
    }
}

#[test]
fn a_ring_is_its_series_twice_up_to_its_length() {
    let (ring, mut builder) = ([5, -2, 0, 1, 7], Builder::new());
    builder.set_longest_window(5).append_values(ring.repeat(2)).unwrap();
    let curve = builder.build_curve().unwrap();
    assert_eq!([2, 5, 6].map(|it| curve.sum_range(it)), [Some(-2..=12), Some(11..=11), None]);
}

#[test]
fn the_size_follows_the_longest_window() {
    for (kind, algorithm) in CURVE_LAYOUTS {
        let mut builder =
            builder_of(kind, &series::short_runs(kind, 0, &mut Rng::with_seed(1), 50_000));
        let curve = builder.set_algorithm(algorithm).set_longest_window(100).build_curve().unwrap();
        assert!(curve.memory() < 4000 && curve.serialized_size() < 4000, "{kind:?}");
    }
}

#[test]
fn a_query_that_cannot_be_answered_says_why() {
    let mut builder = Builder::new();
    builder.append_values([1, 2]).unwrap();
    let plain = builder.build_curve().unwrap();
    assert_fails(plain.witnesses(1), ErrorKind::NoWitnesses, &["curve", "turn them on"]);
    assert_fails(plain.next_matches(1, 0..=9, 0), ErrorKind::NoWitnesses, &["curve"]);

    let (curve, least) = (builder.set_witnesses(true).build_curve().unwrap(), 4);
    assert_fails(curve.next_matches(0, 0..=9, 0), ErrorKind::Argument, &["length", "at least 1"]);
    assert_fails(curve.next_matches(1, least..=3, 0), ErrorKind::Argument, &["4", "above", "3"]);
}
