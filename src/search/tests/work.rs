//! Pruning, tested by counting work. Each limit is about half as much again as the search takes.

use super::families::{self, Runs};
use super::support::{arrays, with_job, words};
use crate::construct::corners::{self, CornerRequest};
use crate::search::counters::{Counter, Counters, count};
use crate::search::job::Wanted;
use crate::search::tuning::Tuning;
use crate::search::{bits, windows};
use crate::strategy::Route;
use crate::work::progress::Progress;
use fastrand::Rng;

fn on_bits(string: &[bool], wanted: Wanted<bits::Best>) -> Counters {
    with_job(Tuning::default(), |job| {
        let (length, progress) = (string.len() as u64, &mut Progress::unwatched());
        count(|| drop(bits::search(words(string), length, wanted, job, progress).unwrap()))
    })
}

/// The work for both staircases.
fn on_runs(route: Route, runs: &Runs) -> Counters {
    let ((zeros, ones), progress) = (arrays(runs), &mut Progress::unwatched());
    let both = windows::Runs::both(&zeros, &ones);
    with_job(Tuning::default(), |job| {
        let requests = [false, true].map(|bit| CornerRequest { bit, wanted: Wanted::ALL });
        count(|| drop(corners::of_both(route, both, requests, job, progress).unwrap()))
    })
}

/// Expects at most so many kept tiles, evaluated tiles and rows for each of `units`.
fn check(what: &str, work: Counters, units: usize, limits: [f64; 3]) {
    let each = [Counter::KeptTiles, Counter::Tiles, Counter::Rows];
    let each = each.map(|counter| work[counter] as f64 / units as f64);
    println!("{what}: {each:.2?} {work:?}");
    assert!(each.iter().zip(limits).all(|(&each, limit)| each <= limit), "{what}: {each:.2?}");
}

const LENGTH: usize = 1 << 20;

fn coin_flips(density: impl Fn(usize) -> f64) -> Vec<bool> {
    let mut rng = Rng::with_seed(1);
    (0..LENGTH).map(|at| rng.f64() < density(at)).collect()
}

#[test]
fn a_band_of_bits_keeps_few_tiles() {
    let (random, bands) = (on_bits(&coin_flips(|_| 0.5), Wanted::ALL), LENGTH / 64);
    check("random", random, bands, [2.5, 8.3, 83.0]);
    assert!(random[Counter::RaisingTiles] >= bands as u64);

    let regimes = on_bits(&coin_flips(|at| if at < LENGTH / 2 { 0.1 } else { 0.9 }), Wanted::ALL);
    check("two regimes", regimes, bands, [2.0, 8.5, 47.0]);
    assert!(regimes[Counter::Slopes] > 1);

    let block = coin_flips(|_| 0.5);
    let periodic: Vec<_> = (0..LENGTH).map(|at| block[at % 1000]).collect();
    check("periodic", on_bits(&periodic, Wanted::ALL), bands, [1.8, 9.3, 94.0]);

    let long_runs: Vec<_> = (0..LENGTH).map(|at| block[at / 50_000]).collect();
    check("long runs", on_bits(&long_runs, Wanted::ALL), bands, [1.4, 53.0, 53.0]);
}

/// The near period of paperfolding shows only when bits are compared, and that of a log with long
/// runs only when sums are.
#[test]
fn a_period_that_is_not_exact_spares_tiles() {
    let folds = (1..=LENGTH / 8).map(|at| at >> at.trailing_zeros() & 2 == 0);
    let work = on_bits(&folds.collect::<Vec<_>>(), Wanted::ALL);
    check("paperfolding", work, LENGTH / 8 / 64, [3.5, 63.0, 750.0]);

    let log = coin_flips(|at| if at % 1440 < 500 { 0.99 } else { 0.01 });
    check("daily log", on_bits(&log, Wanted::ALL), LENGTH / 64, [13.0, 220.0, 345.0]);
}

#[test]
fn a_longest_length_and_a_floor_spare_work() {
    let (string, bands) = (coin_flips(|_| 0.5), LENGTH / 64);
    check(
        "up to 1,000",
        on_bits(&string, Wanted { longest: 1000, floor: &[] }),
        bands,
        [0.26, 0.42, 3.0],
    );
    let all_ones = (0..bands as u64).map(|band| bits::Best { first: 64 * band + 1, steps: !1 });
    let floor: Vec<_> = all_ones.collect();
    check(
        "below a floor",
        on_bits(&string, Wanted { floor: &floor, ..Wanted::ALL }),
        bands,
        [0.35, 0.011, 0.17],
    );
}

#[test]
fn a_run_costs_few_tiles() {
    for (what, route, family, limits) in [
        ("random runs", Route::Runs, 4, [2.6, 0.72, 53.0]),
        ("jittered events", Route::Sums, 6, [15.0, 9.5, 150.0]),
    ] {
        let runs = families::runs(family, &mut Rng::with_seed(1), 30_000);
        check(what, on_runs(route, &runs), 30_000, limits);
    }
}

/// Equal periods of 10^6 ticks, with a quarter of 1s. `pulse` moves the start and the end of a run.
fn timer(mut pulse: impl FnMut(u64, &mut Rng) -> [u64; 2]) -> Runs {
    let (rng, mut last) = (&mut Rng::with_seed(1), 0);
    let pair = |at: u64| {
        let [late, longer] = pulse(at, rng);
        let (start, run) = (1_000_000 * (at + 1) + late, 250_000 + longer);
        [(false, start - std::mem::replace(&mut last, start + run)), (true, run)]
    };
    (0..30_000).flat_map(pair).collect()
}

/// On the axis of 0s, each of these takes thousands of rows a run.
#[test]
fn a_run_of_a_clock_costs_few_tiles() {
    let mut missed = 0;
    let missing = |_, rng: &mut Rng| {
        missed += 1_000_000 * u64::from(rng.u32(..500) == 0);
        [missed + rng.u64(..2000), rng.u64(..1000)]
    };
    for (what, runs, limits) in [
        ("timer", timer(|_, rng| [rng.u64(..2000), rng.u64(..1000)]), [8.0, 4.8, 36.0]),
        ("much jitter", timer(|_, rng| [rng.u64(..50_000), rng.u64(..100)]), [115.0, 40.0, 145.0]),
        ("odd runs", timer(|at, _| [0, u64::from(at % 7001 == 99)]), [0.45, 0.4, 3.1]),
        ("missing", timer(missing), [7.0, 5.4, 51.0]),
        ("bursts", timer(|at, rng| [at % 5 * 99_999 + rng.u64(..9999), 0]), [23.0, 4.9, 44.0]),
    ] {
        check(what, on_runs(Route::Clocks, &runs), 30_000, limits);
    }
}
