//! Curves under failing allocations and under the memory limit.

use crate::THREAD_BYTES;
use crate::allocator::{alone, measure};
use crate::common::curve_oracle::Part::{Gap, Run};
use crate::common::series::{self, Kind, builder_of};
use crate::common::{CURVE_LAYOUTS, Case, assert_fails, curve_bytes_of};
use crate::failures::refuse_each;
use crate::limits::{check_append, check_limits};
use fastrand::Rng;
use jumbled::{Algorithm, Builder, Curve, ErrorKind, MISSING, Side};
use std::ops::ControlFlow;

/// The appends that only a curve takes. They allocate nothing themselves.
const APPENDS: [(Kind, crate::Append); 6] = [
    (Kind::Symbols, |builder| builder.append_gap(5)),
    (Kind::Symbols, |builder| builder.append_text([*b"0110N"; 2000].as_flattened())),
    // A filter hides the number of items, so the room for them has to grow.
    (Kind::Values, |builder| {
        let values = (0..3000).filter(|at| at % 7 > 0);
        builder.append_values(values.map(|at| if at % 100 == 0 { MISSING } else { at - 900 }))
    }),
    (Kind::Values, |builder| {
        builder.append_value_runs(
            (0..3000).map(|at| (if at % 99 == 0 { MISSING } else { at }, at as u64 / 500)),
        )
    }),
    (Kind::Values, |builder| builder.append_doubles((0..3000).map(f64::from), 0.5)),
    (Kind::Events, |builder| {
        builder.append_events((0..3000).filter(|at| at % 7 > 0).map(|at| (at % 500, at)), 1 << 40)
    }),
];

/// A long stretch, a shorter one that has its floor, and some that are too short for a search.
fn some((kind, algorithm): (Kind, Algorithm), family: usize) -> Builder {
    let scale = if algorithm == Algorithm::Dense { 8 } else { 1 };
    let stretch =
        |length: usize| series::short_runs(kind, family, &mut Rng::with_seed(3), scale * length);
    let mut builder = builder_of(kind, &[1500, 30, 400, 2].map(stretch).join(&Gap(1)));
    builder.set_algorithm(algorithm);
    builder
}

/// Each layout, on random and on periodic input, with and without witnesses and threads.
fn for_each_build(check: impl Fn(&dyn Fn() -> Builder, usize)) {
    let paper = (Kind::Symbols, Algorithm::RunPairs);
    for layout in CURVE_LAYOUTS.into_iter().chain([paper]) {
        for (family, witnesses, threads) in [(0, false, 1), (4, true, 1), (0, true, 2)] {
            let _case = Case((layout, family, witnesses, threads));
            let new = || {
                let mut builder = some(layout, family);
                builder.set_witnesses(witnesses).set_threads(threads);
                builder
            };
            check(&new, threads);
        }
    }
}

#[test]
fn each_allocation_of_an_append_may_fail() {
    alone(|| {
        for (at, (kind, append)) in APPENDS.into_iter().enumerate() {
            let (_case, new) = (Case(at), || builder_of(kind, &[Run(1, 2)]));
            let bytes = |builder: &mut Builder| curve_bytes_of(builder.set_witnesses(true));
            let mut appended = new();
            append(&mut appended).unwrap();
            let (before, after) = (bytes(&mut new()), bytes(&mut appended));
            refuse_each(1, new, append, |mut builder, done| {
                if done.is_none() {
                    assert!(bytes(&mut builder) == before);
                    append(&mut builder).unwrap();
                }
                assert!(bytes(&mut builder) == after);
            });
        }
    });
}

#[test]
fn each_allocation_of_a_build_or_a_load_may_fail() {
    alone(|| {
        for_each_build(|new, threads| {
            let builder = new();
            let expected = curve_bytes_of(&builder);
            let check = |(), curve: Option<Curve>| {
                assert!(curve.is_none_or(|curve| curve.serialize().unwrap() == expected));
            };
            let smallest = if threads > 1 { THREAD_BYTES } else { 1 };
            refuse_each(smallest, || (), |()| builder.build_curve(), check);
            refuse_each(1, || (), |()| Curve::deserialize(&expected), check);
        });
    });
}

#[test]
fn an_append_stays_within_the_limit() {
    alone(|| {
        for (at, (kind, append)) in APPENDS.into_iter().enumerate() {
            let _case = Case(at);
            check_append(|| builder_of(kind, &[Run(1, 2)]), append);
        }
    });
}

#[test]
fn a_build_stays_within_the_limit() {
    alone(|| {
        for_each_build(|new, threads| {
            check_limits((new, threads), Builder::build_curve, Curve::serialize)
        });
    });
}

#[test]
fn a_curve_knows_its_size_and_its_queries_allocate_nothing() {
    alone(|| {
        for_each_build(|new, _| {
            let builder = new();
            let (built, bytes) =
                (measure(|| builder.build_curve().unwrap()), curve_bytes_of(&builder));
            for (curve, usage) in [built, measure(|| Curve::deserialize(&bytes).unwrap())] {
                assert_eq!(curve.memory(), size_of::<Curve>() as u64 + usage.kept as u64);
                let ((), usage) = measure(|| {
                    let sums = curve.sum_range(9).unwrap();
                    assert!(curve.lengths_with_sum(Side::AtLeast, *sums.end()).is_some());
                    assert_eq!(curve.witnesses(9).is_ok(), curve.next_matches(9, sums, 0).is_ok());
                });
                assert_eq!(usage.requests, 0);
            }
        });
    });
}

#[test]
fn a_value_takes_at_most_20_bytes_in_the_curve_and_64_at_the_peak() {
    alone(|| {
        let count = 200_000;
        for family in [0, 4, 6, 7, 8] {
            let values = series::values(family, &mut Rng::with_seed(4), count as usize);
            let (curve, usage) = measure(|| {
                let mut builder = Builder::new();
                builder.append_values(values.iter().copied()).unwrap();
                builder.build_curve().unwrap()
            });
            assert!(curve.memory() <= 20 * count && usage.peak <= 64 * count, "{family} {usage:?}");
        }
    });
}

#[test]
fn a_cancelled_build_frees_everything() {
    alone(|| {
        for_each_build(|new, _| {
            let builder = new();
            let mut answers = [ControlFlow::Continue(()), ControlFlow::Break(())].into_iter();
            let (result, usage) =
                measure(|| builder.build_curve_with_progress(|_| answers.next().unwrap()));
            assert_fails(result, ErrorKind::Cancelled, &[]);
            assert!(usage.peak > 0 && usage.kept == 0, "{usage:?}");
        });
    });
}
