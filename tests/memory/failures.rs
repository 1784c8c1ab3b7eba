//! Each allocation fails in turn. The call reports it, changes nothing and leaks nothing.

use crate::allocator::{alone, held, measure, refusing};
use crate::common::{Case, LAYOUTS, assert_fails, builder_of, bytes_of, index_of_runs, matches};
use crate::{APPENDS, THREAD_BYTES, builds, for_each_build, runs};
use jumbled::{Algorithm, ErrorKind, Index};
use std::fmt::Debug;
use std::ops::ControlFlow;

/// Refuses each request of `call` for at least `smallest` bytes: that one alone, and then all from
/// it on. Each time the subject is a new one, and `check` gets it back with the call's value, if any.
pub fn refuse_each<S, T: Debug>(
    smallest: usize,
    subject: impl Fn() -> S,
    call: impl Fn(&mut S) -> jumbled::Result<T>,
    check: impl Fn(S, Option<T>),
) {
    let mut failures = 0;
    for first in 0.. {
        for refused in [first..first + 1, first..usize::MAX] {
            let (_case, before, mut subject) = (Case(refused.clone()), held(), subject());
            let (result, usage) = refusing(refused, smallest, || call(&mut subject));
            if result.is_ok() {
                // A call may do without a thread, or without giving back spare room.
                check(subject, result.ok());
            } else {
                assert_fails(result, ErrorKind::Memory, &["out of memory", "refused"]);
                check(subject, None);
                failures += 1;
            }
            assert_eq!(held(), before, "bytes leaked");
            if usage.requests <= first {
                return assert!(failures > 0, "no allocation failed");
            }
        }
    }
}

#[test]
fn in_every_append() {
    alone(|| {
        for (kind, append) in APPENDS.iter().enumerate() {
            let _case = Case(kind);
            // The builder has no spare room, so that even a single run needs more.
            let builder = || builder_of(&[(false, 200), (true, 5)], (Algorithm::Sparse, true));
            let mut appended = builder();
            append(&mut appended).unwrap();
            let (before, after) = (bytes_of(&builder()), bytes_of(&appended));
            refuse_each(1, builder, append, |mut builder, done| {
                if done.is_none() {
                    assert!(bytes_of(&builder) == before);
                    append(&mut builder).unwrap();
                }
                assert!(bytes_of(&builder) == after);
            });
        }
    });
}

#[test]
fn in_every_build() {
    alone(|| {
        for_each_build(|runs, setting, threads| {
            let _case = Case((runs.len(), setting, threads));
            let mut builder = builder_of(runs, setting);
            let expected = bytes_of(builder.set_threads(threads));
            let smallest = if threads > 1 { THREAD_BYTES } else { 1 };
            let check = |(), index: Option<Index>| {
                assert!(index.is_none_or(|index| index.serialize().unwrap() == expected));
            };
            refuse_each(smallest, || (), |()| builder.build(), check);
            assert!(bytes_of(&builder) == expected);
        });
    });
}

#[test]
fn in_storage_and_the_normal_form() {
    alone(|| {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("index");
        for layout in LAYOUTS {
            let (_case, index) = (Case(layout), index_of_runs(&runs(900), layout));
            let (bytes, form) = (index.serialize().unwrap(), index.normal_form(true).unwrap());
            let (saved, usage) = measure(|| index.save(&path));
            assert!(saved.is_ok() && usage.peak < 4096 && usage.kept == 0, "{usage:?}");

            let same = |(), loaded: Option<Index>| {
                assert!(loaded.is_none_or(|loaded| loaded.serialize().unwrap() == bytes));
            };
            refuse_each(1, || (), |()| Index::deserialize(&bytes), same);
            refuse_each(1, || (), |()| Index::load(&path), same);
            refuse_each(
                1,
                || (),
                |()| index.serialize(),
                |(), it| assert!(it.is_none_or(|it| it == bytes)),
            );
            refuse_each(
                1,
                || (),
                |()| index.normal_form(true),
                |(), it| assert!(it.is_none_or(|it| it == form)),
            );
        }
    });
}

#[test]
fn the_other_queries_allocate_nothing() {
    alone(|| {
        let indexes = [LAYOUTS[1], LAYOUTS[3]].map(|layout| index_of_runs(&runs(200), layout));
        for index in &indexes {
            let first = matches(index, 100, 100, 0).remove(0);
            let ((), usage) = measure(|| {
                let mut found = [false; 1000];
                index.contains_many(&[100; 1000], &[100; 1000], &mut found);
                assert!(found[999] && index.contains(100, 100));
                assert_eq!(index.ones_table(0..201).unwrap().last(), index.ones_range(200));
                assert!(index.length_range(true, 100).unwrap().contains(&200));
                assert!(index.circular_ones_range(200).unwrap().contains(&100));
                assert!(index.witness(100, 100).unwrap() >= Some(first.start));
                assert!(index.circular_witness(100, 100).unwrap().is_some());
                assert_eq!(index.next_matches(100, 100, 0).unwrap(), Some(first));
                assert_eq!(index.longest_common(&indexes[0]).ones, index.ones());
            });
            assert_eq!(usage.requests, 0);
        }
    });
}

#[test]
fn a_cancelled_build_frees_everything() {
    alone(|| {
        for (setting, threads) in builds() {
            let mut builder = builder_of(&runs(1 << 15), setting);
            builder.set_threads(threads);
            // The second call comes on the way, or at the end of a build too quick for that.
            let mut answers = [ControlFlow::Continue(()), ControlFlow::Break(())].into_iter();
            let (result, usage) =
                measure(|| builder.build_with_progress(|_| answers.next().unwrap()));
            assert_fails(result, ErrorKind::Cancelled, &[]);
            assert!(usage.peak > 0 && usage.kept == 0, "{setting:?} {threads} {usage:?}");
        }
    });
}
