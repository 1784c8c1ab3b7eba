//! Hearing how far a build is, and stopping it.

use crate::common::strings::{Runs, random_runs};
use crate::common::{Case, assert_fails, builder_of, bytes_of, settings};
use fastrand::Rng;
use jumbled::{Builder, ErrorKind};
use std::ops::ControlFlow::{Break, Continue};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

fn runs(count: usize) -> Runs {
    random_runs(&mut Rng::with_seed(16), count, 20)
}

/// Calls `check` with a builder of `runs` for every setting, on one thread and on two.
fn for_each_builder(runs: &[(bool, u64)], mut check: impl FnMut(&Builder)) {
    for case in settings().flat_map(|setting| [(setting, 1), (setting, 2)]) {
        let _case = Case(case);
        check(builder_of(runs, case.0).set_threads(case.1));
    }
}

#[test]
fn progress_runs_from_0_to_1_on_the_calling_thread_and_changes_nothing() {
    for count in [0, 2000] {
        for_each_builder(&runs(count), |builder| {
            let (caller, mut heard) = (thread::current().id(), Vec::new());
            let index = builder.build_with_progress(|fraction| {
                assert_eq!(thread::current().id(), caller);
                heard.push(fraction);
                Continue(())
            });
            assert!(heard.starts_with(&[0.0]) && heard.ends_with(&[1.0]) && heard.is_sorted());
            assert!(index.unwrap().serialize().unwrap() == bytes_of(builder));
        });
    }
}

#[test]
fn a_build_can_be_cancelled_at_its_first_call_and_at_its_last() {
    for_each_builder(&runs(300), |builder| {
        let expected = bytes_of(builder);
        for stop in [0.0, 1.0] {
            let mut stopped = false;
            let result = builder.build_with_progress(|fraction| {
                assert!(!stopped, "a call came after the one that cancelled");
                stopped = fraction >= stop;
                if stopped { Break(()) } else { Continue(()) }
            });
            assert_fails(result, ErrorKind::Cancelled, &["cancelled"]);
            assert!(bytes_of(builder) == expected);
        }
    });
}

/// Gives `stop` the second call on the way. Counted work makes that call due, not a clock, and this
/// string is enough work for it with every algorithm.
fn stop_halfway<T>(mut stop: impl FnMut(&Builder, &mut dyn FnMut(f64) -> bool) -> T, check: fn(T)) {
    for_each_builder(&runs(1 << 17), |builder| {
        let (caller, mut heard) = (thread::current().id(), Vec::new());
        check(stop(builder, &mut |fraction| {
            assert_eq!(thread::current().id(), caller);
            heard.push(fraction);
            heard.len() == 3
        }));
        assert_eq!(heard.len(), 3, "a call came after the one that stopped the build");
        assert!(heard.is_sorted() && heard[2] < 1.0, "{heard:?}");
    });
}

#[test]
fn a_long_build_reports_on_the_way_and_stops_there() {
    stop_halfway(
        |builder, stops| {
            builder.build_with_progress(|it| if stops(it) { Break(()) } else { Continue(()) })
        },
        |result| assert_fails(result, ErrorKind::Cancelled, &[]),
    );
}

#[test]
fn a_panic_in_the_callback_reaches_the_caller() {
    stop_halfway(
        |builder, stops| {
            let progress = |fraction| {
                assert!(!stops(fraction), "enough");
                Continue(())
            };
            catch_unwind(AssertUnwindSafe(|| builder.build_with_progress(progress)))
        },
        |result| assert_eq!(result.unwrap_err().downcast_ref(), Some(&"enough")),
    );
}
