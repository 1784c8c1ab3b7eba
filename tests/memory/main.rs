//! What the library does with memory, seen from the allocator.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod allocator;
mod curves;
mod failures;
mod limits;
mod summaries;

use common::strings::{Runs, random_runs};
use common::{Setting, builder_of, settings};
use fastrand::Rng;
use jumbled::{Algorithm, Builder};

/// Starting a thread takes a few blocks below this size, which `std` cannot do without and which
/// do not grow with the input.
const THREAD_BYTES: usize = 1024;

type Append = fn(&mut Builder) -> jumbled::Result<()>;

/// One append of each kind, of 100,000 symbols or more. They allocate nothing themselves.
const APPENDS: [Append; 7] = [
    |builder| builder.append_bits(&[0xff; 20_000], 3, 150_000),
    |builder| builder.append_bytes(&[7; 100_000]),
    |builder| builder.append_text([b'1'; 100_000]),
    |builder| builder.append_run(true, 1 << 20),
    |builder| builder.append_runs(true, (0..1000).map(|at| at * 37 % 300)),
    |builder| builder.append_intervals((0..700).map(|at| at * 211..at * 211 + at % 200), 150_000),
    // A filter hides the number of items, so the room for them has to grow.
    |builder| builder.append_positions((0..100_000).rev().filter(|at| at % 333 < 2), 100_000),
];

/// Runs both shorter and longer than a word.
fn runs(count: usize) -> Runs {
    random_runs(&mut Rng::with_seed(17), count, 160)
}

/// Every setting with a number of threads: one, and also two where the algorithm uses them.
fn builds() -> impl Iterator<Item = (Setting, usize)> {
    let threaded = common::LAYOUTS.map(|setting| (setting, 2));
    settings().map(|setting| (setting, 1)).chain(threaded)
}

/// Every build of a random string, and then strings just long enough to send the band search down
/// its other paths: a period, a second slope, events, and a sparse search in several tasks.
fn for_each_build(check: impl Fn(&[(bool, u64)], Setting, usize)) {
    builds().for_each(|(setting, threads)| check(&runs(300), setting, threads));
    let rng = &mut Rng::with_seed(18);
    let period = random_runs(rng, 10, 40);
    check(&period.repeat(240), (Algorithm::Dense, true), 1);
    check(&period.repeat(4000), (Algorithm::Sparse, true), 2);
    let lopsided = |(at, (bit, run))| (bit, if bit == (at < 1200) { 9 * run } else { run });
    let two_slopes: Runs =
        random_runs(rng, 2400, 2).into_iter().enumerate().map(lopsided).collect();
    for threads in [1, 2] {
        check(&two_slopes, (Algorithm::Sparse, true), threads);
    }
}

fn warm_up() {
    builder_of(&runs(300), (Algorithm::Dense, false)).set_threads(2).build().unwrap();
}
