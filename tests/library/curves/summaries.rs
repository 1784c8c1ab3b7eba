//! However a series is cut, folded, saved and joined, its summary has the oracle's answers.

use super::chosen::long_value_runs;
use crate::common::by_lengths::some_lengths;
use crate::common::curve_oracle::Part::{self, Gap, Run};
use crate::common::curve_oracle::Series;
use crate::common::series::{self, KINDS, Kind, VALUE_FAMILIES, with_gaps};
use crate::common::summaries::{Wish, append, fold_in_batches, summary_of};
use crate::common::{Case, assert_fails, curve_bytes_of};
use fastrand::Rng;
use jumbled::{Algorithm, Builder, Curve, ErrorKind, Extreme, MAX_LENGTH};
use std::ops::ControlFlow::{Break, Continue};

/// Checks a live summary and a joined one, at every length or at chosen ones.
fn check(kind: Kind, parts: &[Part], every_length: bool, rng: &mut Rng) {
    let series = Series::of(parts);
    let chosen = some_lengths(&series, rng, if every_length { 0 } else { 5 });
    let limit = (rng.u64(..=series.longest_stretch() + 2) >> (rng.u32(..2) * rng.u32(..6))).max(1);
    let limit = if rng.u8(..5) == 0 { u64::MAX } else { limit };
    let wish = Wish { chosen, limit, witnesses: rng.u8(..4) > 0 };
    for depth in [0, rng.u32(1..=3)] {
        let _case = Case((kind, &wish, depth));
        let summary = summary_of(kind, parts, &wish, depth, rng);
        assert!(summary.is_summary());
        wish.check(&summary, &series, rng);
    }
}

#[test]
fn every_short_series_with_gaps() {
    let rng = &mut Rng::with_seed(1);
    for (kind, length) in KINDS.into_iter().flat_map(|kind| (0..=4).map(move |it| (kind, it))) {
        let last = [Run(1, 3), Run(-2, 5), Run(2, 1)][kind as usize];
        let choices = [Gap(0), Gap(1), Run(0, 2), Run(1, 1), last];
        for number in 0..5_usize.pow(length) {
            let parts: Vec<_> =
                (0..length).map(|at| choices[number / 5_usize.pow(at) % 5]).collect();
            let _case = Case(&parts);
            [false, true].into_iter().for_each(|every| check(kind, &parts, every, rng));
        }
    }
}

#[test]
fn series_of_every_family() {
    for (seed, kind) in (0..4 * VALUE_FAMILIES).flat_map(|seed| KINDS.map(|kind| (seed, kind))) {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let length = if kind == Kind::Values { 2500 } else { 600 } >> (rng.u32(..2) * rng.u32(..5));
        let parts = with_gaps(&series::short_runs(kind, seed, rng, length), rng);
        check(kind, &parts, seed % 4 > 0, rng);
    }
}

#[test]
fn long_axes_and_sums_at_the_limit() {
    for (seed, kind) in (0..80).flat_map(|seed| KINDS.map(|kind| (seed, kind))) {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let (count, every_length) = (rng.usize(..100) >> rng.u32(..4), seed % 3 > 0);
        let runs = match kind {
            Kind::Values if every_length => series::short_runs(kind, seed, rng, 5 * count),
            Kind::Values => long_value_runs(rng, count),
            _ => series::long_runs(kind, rng, count),
        };
        let parts = with_gaps(&runs, rng);
        let parts = if seed % 2 == 0 { series::at_the_limit(kind, parts, rng) } else { parts };
        check(kind, &parts, every_length, rng);
    }
}

/// Once the records have a long history, most tiles of a batch are ruled out by their bounds.
#[test]
pub fn values_in_steady_batches_after_a_long_history() {
    for seed in 0..2 * VALUE_FAMILIES {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let values = series::values(seed % VALUE_FAMILIES, rng, 8000);
        let wish = Wish { chosen: vec![], limit: rng.u64(16..700), witnesses: seed % 3 > 0 };
        let mut builder = wish.builder();
        for batch in values.chunks([1, 15, 100, 700][seed % 4] + rng.usize(..3)) {
            builder.append_values(batch.iter().copied()).unwrap();
            builder.fold().unwrap();
        }
        let parts: Vec<_> = values.iter().map(|&value| Run(value, 1)).collect();
        wish.check(&builder.build_curve().unwrap(), &Series::of(&parts), rng);
    }
}

#[test]
fn symbols_fold_alike_with_every_algorithm() {
    use Algorithm::{Dense, RunPairs, RunPairsCompact, Sparse};
    for (seed, algorithm) in
        [Dense, Sparse, RunPairs, RunPairsCompact].repeat(5).into_iter().enumerate()
    {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let parts = with_gaps(&series::short_runs(Kind::Symbols, seed, rng, 900), rng);
        let wish = Wish { chosen: vec![], limit: 200, witnesses: algorithm != RunPairsCompact };
        let mut builder = wish.builder();
        fold_in_batches(builder.set_algorithm(algorithm), Kind::Symbols, &parts, rng);
        wish.check(&builder.build_curve().unwrap(), &Series::of(&parts), rng);
    }
}

fn wishes() -> impl Iterator<Item = (Kind, Wish)> {
    let wish = |chosen: &[u64]| Wish { chosen: chosen.to_vec(), limit: 40, witnesses: true };
    KINDS.into_iter().flat_map(move |kind| [(kind, wish(&[])), (kind, wish(&[1, 7, 33]))])
}

#[test]
fn a_builder_appends_its_own_summary() {
    for ((kind, wish), length) in
        wishes().flat_map(|it| [0, 5, 100].map(|length| (it.clone(), length)))
    {
        let (_case, rng) = (Case((kind, &wish, length)), &mut Rng::with_seed(2));
        let (mut parts, mut builder) = (series::short_runs(kind, 0, rng, length), wish.builder());
        fold_in_batches(&mut builder, kind, &parts, rng);
        for apart in [false, false, true, false] {
            let own = builder.build_curve().unwrap();
            if apart {
                builder.append_gap(0).unwrap();
            }
            builder.append_summary(&own).unwrap();
            parts = [&parts[..], &[Gap(0)][..usize::from(apart)], &parts].concat();
            wish.check(&builder.build_curve().unwrap(), &Series::of(&parts), rng);
        }
    }
}

#[test]
fn threads_give_the_same_summary() {
    for (kind, wish) in wishes() {
        let parts = series::short_runs(kind, 1, &mut Rng::with_seed(3), 30_000);
        let bytes = [1, 3].map(|threads| {
            let mut builder = wish.builder();
            fold_in_batches(builder.set_threads(threads), kind, &parts, &mut Rng::with_seed(4));
            curve_bytes_of(&builder)
        });
        assert!(bytes[0] == bytes[1], "{kind:?} {wish:?}");
    }
}

/// Each call of the callback cancels in turn, the last one too, for a first fold and a later one.
#[test]
fn a_cancelled_fold_or_join_loses_nothing() {
    for ((kind, wish), joins) in wishes().flat_map(|it| [(it.clone(), false), (it, true)]) {
        let (_case, rng) = (Case((kind, &wish, joins)), &mut Rng::with_seed(5));
        let (mut builder, mut all) = (wish.builder(), Vec::new());
        for length in [6000, 300] {
            let [batch, more] = [length, 50].map(|it| series::short_runs(kind, 0, rng, it));
            let summary = summary_of(kind, &more, &wish, 0, rng);
            append(&mut builder, kind, &batch, rng);
            all.extend(batch);
            let was_summary = builder.build_curve().unwrap().is_summary();
            for stop in 0.. {
                let mut calls = 0..;
                let progress =
                    |_| if calls.next() == Some(stop) { Break(()) } else { Continue(()) };
                let result = match joins {
                    true => builder.append_summary_with_progress(&summary, progress),
                    false => builder.fold_with_progress(progress),
                };
                if result.is_ok() {
                    assert!(stop >= 2);
                    break;
                }
                assert_fails(result, ErrorKind::Cancelled, &[]);
                let curve = builder.build_curve().unwrap();
                assert_eq!(curve.is_summary(), was_summary);
                wish.check(&curve, &Series::of(&all), rng);
            }
            all.extend(more.iter().filter(|_| joins));
            wish.check(&builder.build_curve().unwrap(), &Series::of(&all), rng);
        }
    }
}

fn summary(wish: &Wish, values: &[i64]) -> Curve {
    let mut builder = wish.builder();
    builder.append_values(values.iter().copied()).unwrap();
    builder.fold().unwrap();
    builder.build_curve().unwrap()
}

#[test]
fn a_setting_that_changes_or_differs_is_named() {
    let wish = Wish { chosen: vec![2, 5], limit: 9, witnesses: true };
    let others = [
        (Wish { chosen: vec![2], ..wish.clone() }, "chosen lengths"),
        (Wish { chosen: vec![], ..wish.clone() }, "chosen lengths"),
        (Wish { limit: 8, ..wish.clone() }, "longest window"),
        (Wish { witnesses: false, ..wish.clone() }, "witnesses"),
    ];
    let own = summary(&wish, &[1, 2, 3]);
    for (other, name) in others {
        let (mut builder, foreign) = (Builder::new(), summary(&other, &[4]));
        builder.append_summary(&own).unwrap();
        assert_fails(builder.append_summary(&foreign), ErrorKind::Argument, &[name]);
        assert_fails(wish.builder().append_summary(&foreign), ErrorKind::Argument, &[name]);

        builder.set_lengths(other.chosen).unwrap().set_longest_window(other.limit);
        builder.set_witnesses(other.witnesses);
        assert_fails(builder.fold(), ErrorKind::Argument, &[name, "changed"]);
        assert_fails(builder.build_curve(), ErrorKind::Argument, &[name, "changed"]);
        assert_fails(builder.append_summary(&foreign), ErrorKind::Argument, &[name, "changed"]);
        builder.set_lengths([5, 0, 2, 5]).unwrap().set_longest_window(9).set_witnesses(true);
        assert!(curve_bytes_of(&builder) == own.serialize().unwrap());
    }

    let mut holding = Builder::new();
    holding.append_values([1]).unwrap();
    assert_fails(holding.append_summary(&own), ErrorKind::Argument, &["chosen lengths"]);
}

#[test]
fn what_a_summary_cannot_do_says_why() {
    let (wish, mut builder) = (Wish { chosen: vec![], limit: 2, witnesses: true }, Builder::new());
    builder.set_longest_window(2).set_witnesses(true).append_text("0110").unwrap();
    let plain = builder.build_curve().unwrap();
    assert_fails(builder.append_summary(&plain), ErrorKind::Argument, &["no summary"]);
    let values = summary(&wish, &[1]);
    assert_fails(builder.append_summary(&values), ErrorKind::Argument, &["symbols", "values"]);
    assert!(builder.build().is_ok() && !plain.is_summary());

    builder.fold().unwrap();
    assert_fails(builder.build(), ErrorKind::Argument, &["folded"]);
    assert_fails(builder.append_values([1]), ErrorKind::Argument, &["symbols", "values"]);
    assert_fails(values.next_matches(1, 0..=1, 0), ErrorKind::NoWitnesses, &["summary"]);
    assert_fails(
        values.top_windows(Extreme::Least, 1, 0..9, 1),
        ErrorKind::NoWitnesses,
        &["summary"],
    );
    builder.clear();
    assert!(builder.build().is_ok() && !builder.build_curve().unwrap().is_summary());
}

#[test]
fn the_limit_counts_what_was_folded() {
    let wish = Wish { chosen: vec![], limit: 1, witnesses: false };
    let (half, mut builder) = (summary(&wish, &[-(1 << 61)]), Builder::new());
    builder.append_summary(&half).unwrap();
    assert_fails(builder.append_summary(&half), ErrorKind::Limit, &["2^62"]);
    assert_fails(builder.append_values([(1 << 61) - 2]), ErrorKind::Limit, &["2^62"]);
    builder.append_values([(1 << 61) - 3]).unwrap();
    builder.fold().unwrap();
    assert_fails(builder.append_gap(1), ErrorKind::Limit, &["2^62"]);

    builder.clear();
    builder.append_run(true, MAX_LENGTH).unwrap();
    builder.fold().unwrap();
    assert_fails(builder.append_text("0"), ErrorKind::Limit, &["2^62"]);
    assert_fails(
        builder.append_summary(&builder.build_curve().unwrap()),
        ErrorKind::Limit,
        &["2^62"],
    );
}
