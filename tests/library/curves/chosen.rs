//! Chosen lengths, top windows and breakpoints, for every way of storing a series.

use crate::common::by_lengths::{check_breakpoints, check_chosen, check_scans, some_lengths};
use crate::common::curve_oracle::Part::{self, Gap, Run};
use crate::common::curve_oracle::Series;
use crate::common::series::{self, KINDS, Kind, VALUE_FAMILIES, builder_of, with_gaps};
use crate::common::summaries::{Wish, append, cut, reloaded};
use crate::common::{CURVE_LAYOUTS, Case, assert_fails, curve_bytes_of};
use fastrand::Rng;
use jumbled::{Algorithm, Builder, ErrorKind, Extreme, MAX_LENGTH, MISSING};

/// Checks a curve of some lengths, with and without witnesses.
fn check(kind: Kind, parts: &[Part], rng: &mut Rng) {
    let series = Series::of(parts);
    let limit = if rng.u8(..4) > 0 { u64::MAX } else { rng.u64(1..=series.longest_stretch() + 1) };
    let mut wish = Wish { chosen: some_lengths(&series, rng, 8), limit, witnesses: false };
    let (_case, mut builder) = (Case((kind, wish.clone())), wish.builder());
    append(&mut builder, kind, parts, rng);
    wish.check(&builder.build_curve().unwrap(), &series, rng);
    wish.witnesses = true;
    let curve = builder.set_witnesses(true).build_curve().unwrap();
    wish.check(&curve, &series, rng);
    let curve = reloaded(&curve);
    for (length, _) in curve.breakpoints(Extreme::Least) {
        check_scans(&curve, &series, length, rng);
    }
}

/// `count` runs of values of both signs, on an axis of up to 2^60 positions.
pub fn long_value_runs(rng: &mut Rng, count: usize) -> Vec<Part> {
    let (room, bits) = ((1 << 60) / (count as u64 + 1), rng.u32(..40));
    let longest = (room >> (bits + 1) >> rng.u32(..40)).max(1);
    (0..count).map(|_| Run(rng.i64(-1 << bits..=1 << bits), rng.u64(..=longest))).collect()
}

#[test]
fn every_short_series_with_gaps() {
    let rng = &mut Rng::with_seed(1);
    for (kind, length) in KINDS.into_iter().flat_map(|kind| (0..=4).map(move |it| (kind, it))) {
        let last = [Run(1, 300), Run(-2, 5), Run(2, 1)][kind as usize];
        let choices = [Gap(0), Gap(1), Run(0, 2), Run(1, 1), last];
        for number in 0..5_usize.pow(length) {
            let parts: Vec<_> =
                (0..length).map(|at| choices[number / 5_usize.pow(at) % 5]).collect();
            let _case = Case(&parts);
            check(kind, &parts, rng);
        }
    }
}

#[test]
pub fn series_of_every_family() {
    for (seed, kind) in (0..2 * VALUE_FAMILIES).flat_map(|seed| KINDS.map(|kind| (seed, kind))) {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let length = if kind == Kind::Symbols { 12_000 } else { 3000 };
        check(kind, &with_gaps(&series::short_runs(kind, seed, rng, length), rng), rng);
    }
}

#[test]
fn long_axes_and_sums_at_the_limit() {
    for (seed, kind) in (0..60).flat_map(|seed| KINDS.map(|kind| (seed, kind))) {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let count = rng.usize(..700) >> rng.u32(..6);
        let runs = match kind {
            Kind::Values if seed % 4 == 0 => series::short_runs(kind, seed, rng, count),
            Kind::Values => long_value_runs(rng, count),
            _ => series::long_runs(kind, rng, count),
        };
        let parts = with_gaps(&runs, rng);
        check(
            kind,
            &if seed % 2 == 0 { series::at_the_limit(kind, parts, rng) } else { parts },
            rng,
        );
    }
}

/// No other sum reaches 2^62.
#[test]
fn the_longest_string_of_ones_is_saved_and_loaded_at_its_whole_length() {
    let (parts, rng) = ([Run(1, MAX_LENGTH)], &mut Rng::with_seed(1));
    for (chosen, folds) in
        [vec![], vec![1, MAX_LENGTH]].iter().flat_map(|it| [(it, false), (it, true)])
    {
        let wish = Wish { chosen: chosen.clone(), limit: u64::MAX, witnesses: true };
        let mut builder = wish.builder();
        append(&mut builder, Kind::Symbols, &parts, rng);
        if folds {
            builder.fold().unwrap();
        }
        let curve = reloaded(&builder.build_curve().unwrap());
        assert_eq!(curve.sum_range(MAX_LENGTH), Some(1 << 62..=1 << 62));
        assert_eq!(curve.witnesses(MAX_LENGTH).unwrap(), Some((0, 0)));
        assert_eq!(curve.breakpoints(Extreme::Least).last(), Some((MAX_LENGTH, 1 << 62)));
    }
}

/// The series are long enough for many chunks and tasks, between which windows tie.
#[test]
fn threads_give_the_same_curve() {
    for (family, kind) in [1, 3, 6].into_iter().flat_map(|it| KINDS.map(|kind| (it, kind))) {
        let (_case, rng) = (Case((family, kind)), &mut Rng::with_seed(family as u64));
        let length = [200_000, 60_000, 20_000][kind as usize];
        let parts = with_gaps(&series::short_runs(kind, family, rng, length), rng);
        let (series, mut builder) = (Series::of(&parts), builder_of(kind, &parts));
        let chosen = some_lengths(&series, rng, 400);
        builder.set_witnesses(true).set_lengths(chosen.iter().copied()).unwrap();
        let curve = builder.build_curve().unwrap();
        for threads in [2, 3] {
            assert!(curve_bytes_of(builder.set_threads(threads)) == curve.serialize().unwrap());
        }
        for (length, _) in curve.breakpoints(Extreme::Least).step_by(100) {
            let [least, greatest] = series.earliest_extremes(length);
            assert_eq!(curve.witnesses(length).unwrap(), Some((least.0, greatest.0)));
        }
    }
}

/// So many lengths make the search for all of them the cheaper route, where no witnesses are wanted.
#[test]
fn the_answer_does_not_depend_on_the_route() {
    for (seed, kind) in (0..4).flat_map(|seed| KINDS.map(|kind| (seed, kind))) {
        let (_case, rng) = (Case((seed, kind)), &mut Rng::with_seed(seed as u64));
        let parts = with_gaps(&series::short_runs(kind, seed, rng, 4000), rng);
        let (series, mut builder) = (Series::of(&parts), builder_of(kind, &parts));
        let table = series.table(u64::MAX);
        builder.set_lengths((0..5000).filter(|it| it % 7 > 0)).unwrap();
        for witnesses in [false, true] {
            let curve = reloaded(&builder.set_witnesses(witnesses).build_curve().unwrap());
            for length in 1..5000 {
                let expected = table.get(length).filter(|_| length % 7 > 0).map(|it| it.0..=it.1);
                assert_eq!(curve.sum_range(length as u64), expected);
            }
        }
    }
}

#[test]
fn a_curve_of_every_length_has_top_windows_and_breakpoints() {
    for (seed, (kind, algorithm)) in
        (0..VALUE_FAMILIES).flat_map(|it| CURVE_LAYOUTS.map(|layout| (it, layout)))
    {
        let (_case, rng) = (Case((seed, kind, algorithm)), &mut Rng::with_seed(seed as u64));
        let runs = match (kind, algorithm) {
            (Kind::Events, _) | (_, Algorithm::Sparse) if seed % 2 == 0 => {
                series::long_runs(kind, rng, 80)
            }
            _ => series::short_runs(kind, seed, rng, 1500),
        };
        let (parts, mut builder) = (with_gaps(&runs, rng), Builder::new());
        append(&mut builder, kind, &parts, rng);
        let curve = builder.set_algorithm(algorithm).set_witnesses(true).build_curve().unwrap();
        let series = Series::of(&parts);
        check_breakpoints(&curve, rng);
        check_scans(&curve, &series, rng.u64(1..=curve.longest_window()), rng);
        if kind == Kind::Values {
            Wish { chosen: vec![], limit: u64::MAX, witnesses: true }.check(&curve, &series, rng);
        }
    }
}

#[test]
fn top_windows_fill_a_plateau_from_its_beginning() {
    let mut builder = Builder::new();
    builder.set_lengths([3]).unwrap().set_witnesses(true);
    builder.append_value_runs([(2, 10), (MISSING, 1), (2, 1 << 50)]).unwrap();
    let curve = builder.build_curve().unwrap();
    let top = |starts, count| curve.top_windows(Extreme::Least, 3, starts, count).unwrap();
    assert_eq!(top(0..15, usize::MAX), [(0, 6), (3, 6), (6, 6), (11, 6), (14, 6)]);
    assert_eq!(top(1 << 49..u64::MAX, 2), [(1 << 49, 6), ((1 << 49) + 3, 6)]);
    for (first, end) in [(8, 11), (5, 5), (9, 2), (u64::MAX - 1, u64::MAX)] {
        assert_eq!(top(first..end, 1), []);
    }
}

#[test]
fn a_query_that_cannot_be_answered_says_why() {
    let mut builder = Builder::new();
    builder.set_lengths([2]).unwrap().append_values([1, 2, 3]).unwrap();
    let top = |builder: &Builder, length, count| {
        builder.build_curve().unwrap().top_windows(Extreme::Greatest, length, 0..9, count)
    };
    assert_fails(top(&builder, 2, 1), ErrorKind::NoWitnesses, &["turn them on"]);
    builder.set_witnesses(true);
    assert_fails(top(&builder, 0, 1), ErrorKind::Argument, &["length", "at least 1"]);
    assert_fails(top(&builder, 2, 0), ErrorKind::Argument, &["capacity", "at least 1"]);
    assert_eq!(
        (top(&builder, 1, 1).unwrap(), top(&builder, 2, 1).unwrap()),
        (vec![], vec![(1, 5)])
    );
    assert_eq!(builder.build_curve().unwrap().next_matches(1, 0..=9, 0).unwrap(), None);
}

#[test]
fn chosen_lengths_are_a_setting_like_any_other() {
    let (parts, mut builder) = ([Run(1, 2), Run(0, 1), Run(1, 1)], Builder::new());
    builder.set_lengths([3, u64::MAX]).unwrap().append_values([5]).unwrap();
    builder.clear();
    builder.append_text("1101").unwrap();
    check_chosen(&builder.build_curve().unwrap(), &Series::of(&parts), &[3], u64::MAX);
    assert_eq!(builder.build().unwrap().ones_range(2), Some(1..=2));
    check_chosen(
        &builder.set_lengths([0]).unwrap().build_curve().unwrap(),
        &Series::of(&parts),
        &[0],
        9,
    );
    assert!(
        curve_bytes_of(builder.set_lengths([]).unwrap())
            == curve_bytes_of(&builder_of(Kind::Symbols, &parts))
    );
}

#[test]
fn every_length_of_very_long_runs_is_refused_at_once() {
    let mut builder = Builder::new();
    builder.append_value_runs([(1, 1 << 55), (-1, 1 << 55)]).unwrap();
    let words = ["out of memory", "a sum for each position", "jumbled_builder_set_lengths"];
    assert_fails(builder.build_curve(), ErrorKind::Memory, &words);
    assert_fails(builder.set_longest_window(9).fold(), ErrorKind::Memory, &words);
    assert_eq!(builder.set_lengths([9]).unwrap().build_curve().unwrap().sum_range(9), Some(-9..=9));
}

#[test]
fn a_bad_run_of_values_is_named_and_changes_nothing() {
    for held in [&[(4, 1), (-1, 2)][..], &[(4, 1), (-1, 50)]] {
        let mut builder = Builder::new();
        builder.set_witnesses(true).append_value_runs(held.iter().copied()).unwrap();
        let before = curve_bytes_of(&builder);
        for (value, length) in
            [(1 << 31, 1 << 31), (0, MAX_LENGTH), (MISSING, u64::MAX), (i64::MAX, 2)]
        {
            let result = builder.append_value_runs([(-1, 90), (MISSING, 3), (value, length)]);
            assert_fails(result, ErrorKind::Limit, &["run 2", &length.to_string(), "2^62"]);
        }
        builder.append_value_runs([(i64::MAX, 0), (MISSING, 0)]).unwrap();
        assert!(curve_bytes_of(&builder) == before);
    }
    let mut symbols = builder_of(Kind::Symbols, &[Run(1, 2)]);
    assert_fails(symbols.append_value_runs([(1, 9)]), ErrorKind::Argument, &["symbols", "values"]);
    assert_eq!(symbols.build_curve().unwrap().length(), 2);
}

#[test]
fn doubles_are_scaled_and_rounded_to_the_even_integer() {
    let rng = &mut Rng::with_seed(1);
    let mut doubles =
        vec![0.5, 1.5, 2.5, -0.5, -1.5, -0.0, 0.499_999_999_999_999_94, f64::NAN, 5e-324];
    doubles.extend([4_503_599_627_370_495.5, -4_503_599_627_370_497.0]);
    doubles.extend((0..500).map(|_| (rng.f64() - 0.5) * f64::from(1 << rng.u32(..30))));
    for scale in [1.0, 100.0, 0.25] {
        let (mut scaled, mut plain) = (Builder::new(), Builder::new());
        scaled.set_witnesses(true).append_doubles(doubles.iter().copied(), scale).unwrap();
        let value =
            |it: &f64| if it.is_nan() { MISSING } else { (it * scale).round_ties_even() as i64 };
        plain.set_witnesses(true).append_values(doubles.iter().map(value)).unwrap();
        assert!(curve_bytes_of(&scaled) == curve_bytes_of(&plain));
    }
}

#[test]
fn a_bad_double_or_scale_is_named_and_changes_nothing() {
    for length in [1, 50] {
        let mut builder = Builder::new();
        builder.set_witnesses(true).append_value_runs([(3, length)]).unwrap();
        let before = curve_bytes_of(&builder);
        for scale in [0.0, -1.0, f64::NAN, f64::INFINITY] {
            assert_fails(builder.append_doubles([], scale), ErrorKind::Argument, &["scale"]);
        }
        for (bad, kind, text) in [
            (f64::INFINITY, ErrorKind::Input, "inf (item 1) is infinite"),
            (f64::NEG_INFINITY, ErrorKind::Input, "-inf (item 1) is infinite"),
            (f64::MAX, ErrorKind::Limit, "e308 (item 1), times the scale 2.0"),
            (-4.611_686_018_427_388e18, ErrorKind::Limit, "e18 (item 1)"),
            (2.4e18, ErrorKind::Limit, "2.4e18 (item 1)"),
        ] {
            assert_fails(builder.append_doubles([1.0, bad, 2.0], 2.0), kind, &[text]);
        }
        assert!(curve_bytes_of(&builder) == before);
    }
}

#[test]
fn a_part_of_a_curves_input_can_be_appended() {
    for (seed, kind) in (0..30).flat_map(|seed| KINDS.map(|kind| (seed, kind))) {
        let (_case, rng) = (Case((seed, kind)), &mut Rng::with_seed(seed as u64));
        let runs = match kind {
            Kind::Symbols | Kind::Events if seed % 2 == 0 => series::long_runs(kind, rng, 30),
            _ => series::short_runs(kind, seed, rng, 400),
        };
        let (parts, mut whole) = (with_gaps(&runs, rng), Builder::new());
        append(whole.set_witnesses(true).set_lengths([0]).unwrap(), kind, &parts, rng);
        let [front, _] = cut(&parts, rng.usize(..=parts.len()), rng);
        let [skipped, part] = cut(&front, rng.usize(..=front.len()), rng);
        let series = Series::of(&part);
        let wish = Wish { chosen: some_lengths(&series, rng, 6), limit: u64::MAX, witnesses: true };
        let (mut builder, first) = (wish.builder(), Series::of(&skipped).length);
        builder.append_part(&whole.build_curve().unwrap(), first..first + series.length).unwrap();
        wish.check(&builder.build_curve().unwrap(), &series, rng);
    }
    let plain = Builder::new().build_curve().unwrap();
    assert_fails(Builder::new().append_part(&plain, 0..1), ErrorKind::NoWitnesses, &[]);
}

/// A curve of this many values shares them with its builder.
#[test]
fn a_curve_keeps_its_input_whatever_its_builder_does_next() {
    let (rng, mut builder) = (&mut Rng::with_seed(1), Builder::new());
    builder.set_lengths([3, 70_000]).unwrap().set_witnesses(true);
    let mut parts: Vec<_> = series::values(0, rng, 70_000).iter().map(|&it| Run(it, 1)).collect();
    series::append(&mut builder, Kind::Values, &parts, rng);
    let mut built = Vec::new();
    for (value, length) in [(5, 1), (i64::MAX, 1), (-7, 2), (1, 90)] {
        built.push((builder.build_curve().unwrap(), Series::of(&parts)));
        if builder.append_value_runs([(2, 1), (value, length)]).is_ok() {
            parts.extend([Run(2, 1), Run(value, length)]);
        }
    }
    built.push((builder.build_curve().unwrap(), Series::of(&parts)));
    builder.clear();
    for (curve, series) in built {
        check_chosen(&reloaded(&curve), &series, &[3, 70_000], u64::MAX);
    }
}
