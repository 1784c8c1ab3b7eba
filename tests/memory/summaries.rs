//! Chosen lengths, folds and joins under failing allocations and the memory limit, and their sizes.

use crate::THREAD_BYTES;
use crate::allocator::{alone, held, measure};
use crate::common::curve_oracle::Part::{self, Gap, Run};
use crate::common::curve_oracle::Series;
use crate::common::series::{self, KINDS, Kind};
use crate::common::summaries::{Wish, append, summary_of};
use crate::common::{Case, assert_fails, curve_bytes_of};
use crate::failures::refuse_each;
use crate::limits::check_limits;
use fastrand::Rng;
use jumbled::{Builder, Curve, ErrorKind, Extreme};

/// Each way of storing a series, at every length and at chosen ones, with two stretches.
fn for_each_case(check: impl Fn(Kind, &[Part], &Wish)) {
    for (kind, longer) in KINDS.map(|kind| (kind, 1)).into_iter().chain([(Kind::Values, 9)]) {
        let stretch = |length| series::short_runs(kind, 0, &mut Rng::with_seed(3), length);
        let mut parts = [30, 200].map(stretch).join(&Gap(1));
        parts[0] = Run(1, longer);
        for chosen in [vec![], vec![1, 9, 50]] {
            let wish = Wish { chosen, limit: 60, witnesses: true };
            let _case = Case((kind, longer, &wish));
            check(kind, &parts, &wish);
        }
    }
}

/// A builder of these parts, which has folded them once before if `again`.
fn holding(kind: Kind, parts: &[Part], wish: &Wish, again: bool) -> Builder {
    let (mut builder, rng) = (wish.builder(), &mut Rng::with_seed(1));
    if again {
        append(&mut builder, kind, parts, rng);
        builder.fold().unwrap();
    }
    append(&mut builder, kind, &parts[1..], rng);
    match parts[0] {
        Run(value, length) if kind == Kind::Values => {
            builder.append_value_runs([(value, length)]).unwrap()
        }
        _ => append(&mut builder, kind, &parts[..1], rng),
    }
    builder
}

/// The series of [`holding`].
fn series_held(parts: &[Part], again: bool) -> Vec<Part> {
    [&parts[..parts.len() * usize::from(again)], &parts[1..], &parts[..1]].concat()
}

#[test]
fn each_allocation_of_a_fold_or_a_join_may_fail() {
    alone(|| {
        for_each_case(|kind, parts, wish| {
            let summary = summary_of(kind, parts, wish, 0, &mut Rng::with_seed(2));
            for (again, joins) in [(false, false), (true, false), (true, true)] {
                let (_case, before) = (Case((again, joins)), series_held(parts, again));
                let after =
                    Series::of(&[&before, &parts[..parts.len() * usize::from(joins)]].concat());
                let before = Series::of(&before);
                let call =
                    |it: &mut Builder| if joins { it.append_summary(&summary) } else { it.fold() };
                refuse_each(
                    1,
                    || holding(kind, parts, wish, again),
                    call,
                    |mut builder, done| {
                        let rng = &mut Rng::with_seed(3);
                        if done.is_none() {
                            let curve = builder.build_curve().unwrap();
                            assert_eq!(curve.is_summary(), again);
                            wish.check(&curve, &before, rng);
                            call(&mut builder).unwrap();
                        }
                        wish.check(&builder.build_curve().unwrap(), &after, rng);
                    },
                );
            }
        });
    });
}

#[test]
fn each_allocation_of_a_build_a_load_or_top_windows_may_fail() {
    alone(|| {
        for_each_case(|kind, parts, wish| {
            for again in [false, true] {
                let builder = holding(kind, parts, wish, again);
                let ((curve, usage), expected) =
                    (measure(|| builder.build_curve().unwrap()), curve_bytes_of(&builder));
                assert_eq!(curve.memory(), size_of::<Curve>() as u64 + usage.kept as u64);
                let check = |(), curve: Option<Curve>| {
                    assert!(curve.is_none_or(|curve| curve.serialize().unwrap() == expected));
                };
                refuse_each(1, || (), |()| builder.build_curve(), check);
                refuse_each(1, || (), |()| Curve::deserialize(&expected), check);
                assert_eq!(measure(|| curve.breakpoints(Extreme::Least).count()).1.requests, 0);
                if !again {
                    let top = |_: &mut ()| curve.top_windows(Extreme::Least, 9, 0..u64::MAX, 99);
                    let all = top(&mut ()).unwrap();
                    refuse_each(
                        1,
                        || (),
                        top,
                        |(), found| assert!(found.is_none_or(|it| it == all)),
                    );
                }
            }
        });
        refuse_each(
            1,
            Builder::new,
            |it| it.set_lengths(1..9).map(drop),
            |builder, done| {
                assert_eq!(curve_bytes_of(&builder)[8], if done.is_some() { 2 } else { 1 });
            },
        );
    });
}

#[test]
fn each_allocation_of_scans_on_threads_may_fail() {
    alone(|| {
        let mut builder = Builder::new();
        builder.set_lengths(1..200).unwrap().set_witnesses(true).set_threads(2);
        builder.append_values(series::values(0, &mut Rng::with_seed(1), 30_000)).unwrap();
        let expected = curve_bytes_of(&builder);
        refuse_each(
            THREAD_BYTES,
            || (),
            |()| builder.build_curve(),
            |(), curve| {
                assert!(curve.is_none_or(|curve| curve.serialize().unwrap() == expected));
            },
        );
    });
}

#[test]
fn many_values_are_copied_only_by_an_append_while_their_curve_lives() {
    alone(|| {
        let new = || {
            let mut builder = Wish { chosen: vec![9], limit: 0, witnesses: true }.builder();
            builder.append_values(0..70_000).unwrap();
            let (curve, usage) = measure(|| builder.build_curve().unwrap());
            assert!(usage.peak < 1000 && curve.memory() > 8 * 70_000, "{usage:?}");
            (builder, curve)
        };
        refuse_each(
            1,
            new,
            |it| it.0.append_values([1 << 30]),
            |(builder, curve), done| {
                let latest = |curve: &Curve| curve.witnesses(9).unwrap().unwrap().1;
                let expected = [69_991, 69_991 + u64::from(done.is_some())];
                assert_eq!([latest(&curve), latest(&builder.build_curve().unwrap())], expected);
            },
        );
    });
}

#[test]
fn builds_folds_and_joins_stay_within_the_limit() {
    alone(|| {
        for_each_case(|kind, parts, wish| {
            let summary = summary_of(kind, parts, wish, 0, &mut Rng::with_seed(2));
            for (again, joins) in [(false, false), (true, false), (true, true)] {
                let (_case, new) = (Case((again, joins)), || holding(kind, parts, wish, again));
                check_limits((new, 1), Builder::build_curve, Curve::serialize);
                let call =
                    |it: &mut Builder| if joins { it.append_summary(&summary) } else { it.fold() };
                let (mut free, input) = measure(new);
                let (input, mut refused) = (input.kept as u64, 0);
                let needed = input + measure(|| call(&mut free).unwrap()).1.peak;
                for limit in (1..=16).map(|step| input + (needed - input) * step / 4 - 1) {
                    let (_case, mut builder) = (Case((needed, limit)), new());
                    let (result, usage) = measure(|| call(builder.set_memory_limit(limit)));
                    assert!(input + usage.peak <= limit, "{input} {usage:?}");
                    if result.is_err() {
                        assert_fails(result, ErrorKind::Memory, &["memory limit"]);
                        refused += 1;
                    }
                }
                assert!((1..12).contains(&refused), "{refused}");
            }
        });
    });
}

#[test]
fn a_live_builder_does_not_grow_and_takes_at_most_100_bytes_a_length() {
    alone(|| {
        const LONGEST: usize = 600;
        let values = series::values(0, &mut Rng::with_seed(1), 100 * LONGEST);
        for (batch, chosen) in [1, 7, LONGEST, 10 * LONGEST]
            .into_iter()
            .flat_map(|it| [(it, vec![]), (it, vec![5, 600])])
        {
            let (_case, wish) =
                (Case(batch), Wish { chosen, limit: LONGEST as u64, witnesses: true });
            let (before, mut builder) = (held(), wish.builder());
            let mut held_after = |values: &[i64]| {
                for batch in values.chunks(batch) {
                    builder.append_values(batch.iter().copied()).unwrap();
                    builder.fold().unwrap();
                }
                held() - before
            };
            let (early, late) =
                (held_after(&values[..10 * LONGEST]), held_after(&values[10 * LONGEST..]));
            assert!(late <= early && early <= 100 * LONGEST as i64, "{early} {late}");
            let summary = builder.build_curve().unwrap();
            assert!(summary.memory().max(summary.serialized_size()) <= 80 * LONGEST as u64);
        }
    });
}

/// Ever shorter and ever longer pauses set a new record at one length after another.
#[test]
fn live_events_and_symbols_do_not_grow_with_their_history() {
    alone(|| {
        for (kind, step) in
            [Kind::Events, Kind::Symbols].into_iter().flat_map(|it| [(it, -1), (it, 1)])
        {
            let wish = Wish { chosen: vec![], limit: 3 << 40, witnesses: true };
            let (_case, before, mut builder) = (Case((kind, step)), held(), wish.builder());
            let mut held_after = |rounds: std::ops::Range<i64>| {
                for round in rounds {
                    let parts = [Run(1, 1), Run(0, ((1 << 40) + 9999 * (1 + step * round)) as u64)];
                    append(&mut builder, kind, &parts, &mut Rng::with_seed(1));
                    builder.fold().unwrap();
                }
                held() - before
            };
            let (early, late) = (held_after(0..30), held_after(30..300));
            assert!(late <= 2 * early, "{early} {late}");
        }
    });
}

#[test]
fn most_folds_of_one_value_allocate_nothing() {
    alone(|| {
        let mut builder = Wish { chosen: vec![1, 60, 4000], limit: 0, witnesses: true }.builder();
        builder.append_values(0..9000).unwrap();
        builder.fold().unwrap();
        let ((), usage) = measure(|| {
            for value in 0..10_000 {
                builder.append_values([value]).unwrap();
                builder.fold().unwrap();
            }
        });
        assert!(usage.requests < 50, "{usage:?}");
    });
}
