//! Hearing how far a curve's build is, and stopping it.

use crate::common::curve_oracle::Part::Gap;
use crate::common::series::{self, Kind, builder_of};
use crate::common::{CURVE_LAYOUTS, Case, assert_fails, curve_bytes_of};
use fastrand::Rng;
use jumbled::{Algorithm, Builder, ErrorKind};
use std::ops::ControlFlow::{Break, Continue};

/// Each layout on one thread and on two, in one stretch and in many.
fn cases() -> impl Iterator<Item = ((Kind, Algorithm), usize, usize)> {
    let ways = [(1, usize::MAX), (2, usize::MAX), (1, 100), (2, 100)];
    CURVE_LAYOUTS.into_iter().flat_map(move |it| ways.map(|(threads, runs)| (it, threads, runs)))
}

fn builder(
    ((kind, algorithm), threads, runs): ((Kind, Algorithm), usize, usize),
    length: usize,
) -> Builder {
    let all = series::short_runs(kind, 0, &mut Rng::with_seed(2), length);
    let mut builder = builder_of(kind, &all.chunks(runs).collect::<Vec<_>>().join(&Gap(1)));
    builder.set_algorithm(algorithm).set_threads(threads).set_witnesses(true);
    builder
}

#[test]
fn progress_runs_from_0_to_1_and_changes_nothing() {
    for (case, length) in cases().flat_map(|case| [(case, 0), (case, 5000)]) {
        let (_case, builder, mut heard) = (Case(case), builder(case, length), Vec::new());
        let curve = builder.build_curve_with_progress(|fraction| {
            heard.push(fraction);
            Continue(())
        });
        assert!(heard.starts_with(&[0.0]) && heard.ends_with(&[1.0]) && heard.is_sorted());
        assert!(curve.unwrap().serialize().unwrap() == curve_bytes_of(&builder));
        assert_fails(builder.build_curve_with_progress(|_| Break(())), ErrorKind::Cancelled, &[]);
    }
}

/// Counted work makes a call on the way due, not a clock, and these series are enough work for it.
#[test]
fn a_long_build_or_fold_reports_on_the_way_and_stops_there() {
    for (case, lengths) in cases().flat_map(|case| [(case, 0..0), (case, 1..100)]) {
        let _case = Case((case, &lengths));
        let mut builder = builder(case, if case.0.0 == Kind::Symbols { 1 << 20 } else { 1 << 18 });
        builder.set_lengths(lengths.clone()).unwrap();
        for folds in [false, true] {
            let (caller, mut heard) = (std::thread::current().id(), Vec::new());
            let progress = |fraction| {
                assert_eq!(std::thread::current().id(), caller);
                heard.push(fraction);
                if heard.len() < 2 { Continue(()) } else { Break(()) }
            };
            let result = match folds {
                true => builder.fold_with_progress(progress),
                false => builder.build_curve_with_progress(progress).map(drop),
            };
            assert_fails(result, ErrorKind::Cancelled, &["cancelled"]);
            assert_eq!(heard.len(), 2, "a call came after the one that stopped the build");
            assert!(heard[1] < 1.0, "no call came on the way");
        }
    }
}

/// The windows' ends lie in the quiet time, so all the work is in passing the events with their starts.
#[test]
fn long_windows_that_slide_off_a_burst_report_on_the_way() {
    let mut builder = Builder::new();
    builder.set_witnesses(true).set_lengths((1 << 40..).take(64)).unwrap();
    builder.append_events((0..20_000).map(|at| (9 * at, 1 + at % 5)), 1 << 41).unwrap();
    let mut calls = 0;
    let curve = builder.build_curve_with_progress(|_| {
        calls += 1;
        Continue(())
    });
    assert!(calls >= 4, "{calls}");
    assert_eq!(curve.unwrap().witnesses(1 << 40).unwrap(), Some((9 * 19_999 + 1, 0)));
}
