//! The memory limit and the stated sizes, against what the allocator really hands out.

use crate::allocator::{alone, measure};
use crate::common::strings::many_corners;
use crate::common::untrusted::{refresh_checksums, set_word};
use crate::common::{Case, LAYOUTS, Setting, assert_fails, builder_of, bytes_of, index_of_runs};
use crate::{APPENDS, Append, THREAD_BYTES, builds, for_each_build, runs};
use jumbled::{Algorithm, Builder, ErrorKind, Index, Result};
use std::fmt::Debug;

/// Limits from far too small up to twice what is needed.
fn limits_around(needed: u64) -> impl Iterator<Item = u64> {
    (1..=32).map(move |step| needed * step / 16).chain([1, needed - 1])
}

/// Appends to a `new` builder under many limits. None is passed, even as an append is undone.
pub fn check_append(new: impl Fn() -> Builder, append: Append) {
    let (mut free, input) = measure(&new);
    let input = input.kept as u64;
    let needed = input + measure(|| append(&mut free)).1.peak;
    for limit in limits_around(needed) {
        let (_case, mut builder) = (Case((needed, limit)), new());
        let (result, usage) = measure(|| append(builder.set_memory_limit(limit)));
        assert!(input + usage.peak <= limit.max(input), "{input} {usage:?}");
        if result.is_err() {
            assert_fails(result, ErrorKind::Memory, &["memory limit", &limit.to_string()]);
            assert!(limit < needed && usage.kept == 0, "{usage:?}");
        }
    }
}

#[test]
fn an_append_stays_within_the_limit_even_as_it_is_undone() {
    alone(|| {
        for (kind, &append) in APPENDS.iter().enumerate() {
            let _case = Case(kind);
            check_append(|| builder_of(&runs(900), (Algorithm::Sparse, false)), append);
        }
    });
}

#[test]
fn appends_can_use_nearly_all_of_the_limit() {
    let mut builder = Builder::new();
    builder.set_memory_limit(100_000);
    let pieces =
        (0..2000).take_while(|_| builder.append_bits(&[0x55; 100], 0, 800).is_ok()).count();
    assert!((990..=1000).contains(&pieces), "{pieces}");
    builder.clear();
    builder.append_bits(&[0x55; 100_000], 0, 800_000).unwrap();
}

/// Builds under many limits. None is passed, and a generous one changes nothing. `new` makes a
/// builder with so many `threads`.
pub fn check_limits<T: Debug>(
    (new, threads): (impl FnOnce() -> Builder, usize),
    build: impl Fn(&Builder) -> Result<T>,
    serialize: impl Fn(&T) -> Result<Vec<u8>>,
) {
    let (mut builder, input) = measure(new);
    let input = input.kept as u64;
    let (built, usage) = measure(|| build(&builder).unwrap());
    let (needed, expected) = (input + usage.peak, serialize(&built).unwrap());
    let slack = (2 * THREAD_BYTES * (threads - 1)) as u64;
    for limit in limits_around(needed).step_by(2).chain([4 * needed]) {
        let _case = Case((needed, limit));
        let (result, usage) = measure(|| build(builder.set_memory_limit(limit)));
        assert!(input + usage.peak <= limit.max(input) + slack, "{input} {usage:?}");
        if let Ok(built) = &result {
            assert!(serialize(built).unwrap() == expected);
        } else {
            assert_fails(result, ErrorKind::Memory, &["memory limit", &limit.to_string()]);
            // How much two threads hold at once depends on how they take turns.
            assert!(limit < needed * (1 + threads as u64) && usage.kept == 0, "{usage:?}");
        }
    }
}

fn check_build(runs: &[(bool, u64)], setting: Setting, threads: usize) {
    let _case = Case((runs.len(), setting, threads));
    let new = || {
        let mut builder = builder_of(runs, setting);
        builder.set_threads(threads);
        builder
    };
    check_limits((new, threads), Builder::build, Index::serialize);
}

#[test]
fn a_build_stays_within_the_limit() {
    alone(|| for_each_build(check_build));
}

#[test]
fn so_does_one_whose_corners_grow_with_the_square_of_the_runs() {
    alone(|| {
        let runs: Vec<_> = many_corners(200).iter().map(|&(bit, run)| (bit, run << 30)).collect();
        let index = index_of_runs(&runs, (Algorithm::Sparse, false));
        assert!(index.normal_form(true).unwrap().len() > 2 * 200 * 200);
        for (witnesses, threads) in [(false, 1), (true, 1), (true, 2)] {
            check_build(&runs, (Algorithm::Sparse, witnesses), threads);
        }
    });
}

#[test]
fn what_is_known_not_to_fit_is_refused_before_any_work() {
    alone(|| {
        let length = 1 << 26;
        let dense = |it: &(Setting, _)| !matches!(it.0.0, Algorithm::Auto | Algorithm::Sparse);
        for (setting, threads) in builds().filter(dense) {
            let mut builder = builder_of(&[(true, 1), (false, length)], setting);
            builder.set_threads(threads).set_memory_limit(length / 4);
            let (result, usage) = measure(|| builder.build());
            assert_fails(result, ErrorKind::Memory, &["bytes are needed"]);
            assert_eq!(usage.peak, 0, "{setting:?}");
        }
    });
}

#[test]
fn a_declared_size_is_checked_before_anything_is_allocated_for_it() {
    alone(|| {
        // The size of the file, the length of the string, and the number of corners.
        for (layout, at) in [(0, 2), (1, 4), (2, 6), (3, 6)] {
            let mut bytes = bytes_of(&builder_of(&runs(5), LAYOUTS[layout]));
            set_word(&mut bytes, at, 1 << 24);
            refresh_checksums(&mut bytes);
            let file = tempfile::NamedTempFile::new().unwrap();
            std::fs::write(&file, &bytes).unwrap();
            let (result, usage) = measure(|| Index::load(&file));
            assert_fails(result, ErrorKind::Format, &[]);
            assert!(usage.peak < 4096, "{usage:?}");
        }
    });
}

#[test]
fn an_index_knows_its_size() {
    alone(|| {
        for (setting, threads) in builds() {
            let mut builder = builder_of(&runs(3000), setting);
            let built = measure(|| builder.set_threads(threads).build().unwrap());
            let bytes = built.0.serialize().unwrap();
            for (index, usage) in [built, measure(|| Index::deserialize(&bytes).unwrap())] {
                assert_eq!(index.memory(), size_of::<Index>() as u64 + usage.kept as u64);
                if setting == (Algorithm::Dense, false) {
                    assert!(8 * 100 * index.memory() < 228 * index.length());
                }
            }
        }
    });
}

#[test]
fn a_builder_holds_bits_as_bits_and_long_runs_as_runs() {
    alone(|| {
        let mut builder = Builder::new();
        let ((), usage) = measure(|| {
            for _ in 0..1000 {
                builder.append_runs(true, [1; 800]).unwrap();
                builder.append_run(true, 1 << 50).unwrap();
            }
        });
        // Vectors grow by half at a time.
        assert!(usage.peak <= 1000 * (100 + 16) * 3 / 2, "{usage:?}");
        assert_eq!(measure(|| builder.clear()).1.kept, -usage.kept);
    });
}
