//! The routes that each family of input takes. Work is counted, so they are the same on every machine.

use super::log;
use crate::Builder;
use fastrand::Rng;
use std::f64::consts::{E, PI, SQRT_2, TAU};

fn symbols(length: usize, mut bit: impl FnMut(usize, &mut Rng) -> bool) -> Builder {
    let (mut builder, rng) = (Builder::new(), &mut Rng::with_seed(1));
    let bytes: Vec<_> = (0..length).map(|at| u8::from(bit(at, rng))).collect();
    builder.append_bytes(&bytes).unwrap();
    builder
}

/// `pair` gives a gap and the run after it.
fn runs(count: usize, mut pair: impl FnMut(usize, &mut Rng) -> [u64; 2]) -> Builder {
    let (mut builder, rng) = (Builder::new(), &mut Rng::with_seed(1));
    for [gap, run] in (0..count).map(|at| pair(at, rng)) {
        builder.append_run(false, gap).and_then(|()| builder.append_run(true, run)).unwrap();
    }
    builder
}

fn values(length: usize, mut value: impl FnMut(f64, &mut Rng) -> f64) -> Builder {
    let (mut builder, rng) = (Builder::new(), &mut Rng::with_seed(1));
    builder.append_values((0..length).map(|at| value(at as f64, rng).round() as i64)).unwrap();
    builder
}

/// Streams with 1% of jitter, each given by its period and its amount, merged up to the tick `end`.
fn streams(end: u64, streams: &[(f64, u64)]) -> Builder {
    let (mut events, mut rng) = (Vec::new(), Rng::with_seed(1));
    for &(period, amount) in streams {
        let times = (1..).map(|at| (period * (f64::from(at) + rng.f64() / 50.0)) as u64);
        events.extend(times.take_while(|&time| time < end).map(|time| (time, amount)));
    }
    events.sort_unstable();
    let mut builder = Builder::new();
    builder.append_events(events, end).unwrap();
    builder
}

/// The differences of noise: a step that takes back the last one's jitter.
fn jittered(most: u64) -> impl FnMut(&mut Rng) -> i64 {
    let mut last = 0;
    move |rng| {
        let jitter = rng.u64(..most) as i64;
        jitter - std::mem::replace(&mut last, jitter)
    }
}

fn index_attempts(builder: Builder) -> String {
    builder.build().unwrap();
    log::attempts()
}

fn curve_attempts(builder: Builder) -> String {
    builder.build_curve().unwrap();
    log::attempts()
}

/// Expects of each family its name, the attempts that it took, and those that it should take.
#[track_caller]
fn check(families: &[(&str, String, &str)]) {
    let wrong: Vec<_> = families.iter().filter(|(_, took, should)| took != should).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn symbols_take_the_route_of_their_family() {
    let of = |length, bit: fn(usize, &mut Rng) -> bool| index_attempts(symbols(length, bit));
    check(&[
        ("short", of(40, |_, rng| rng.bool()), "paper"),
        ("random", of(100_000, |_, rng| rng.bool()), "bits"),
        ("three parts", of(600_000, |at, rng| rng.f64() < [0.8, 0.2, 0.6][at / 200_000]), "bits"),
        ("daily log", of(2_000_000, |at, rng| (at % 288 < 100) != (rng.f64() < 0.02)), "bits"),
        (
            "paperfolding",
            of(1 << 18, |at, _| (at + 1) >> (at + 1).trailing_zeros() & 2 == 0),
            "bits",
        ),
        (
            "square wave",
            of(1 << 20, |at, _| (at as f64 / 100.227).fract() < 0.5),
            "bits stopped, clocks",
        ),
        ("slow square wave", of(1 << 20, |at, _| (at as f64 / 288.3).fract() < 0.5), "clocks"),
    ]);
}

#[test]
fn runs_take_the_route_of_their_family() {
    let (mut start, mut event) = (jittered(8000), jittered(10_000));
    let timer = |_, rng: &mut Rng| [(3_000_000 + start(rng)) as u64, 1_000_000 + rng.u64(..4000)];
    let rate = |_, rng: &mut Rng| [(1_000_000 + event(rng)) as u64, 1];
    check(&[
        (
            "random",
            index_attempts(runs(20_000, |_, rng| [0; 2].map(|_| rng.u64(1..1 << 20)))),
            "runs",
        ),
        ("timer", index_attempts(runs(20_000, timer)), "clocks"),
        ("loop", index_attempts(runs(40_000, |_, rng| [1_000_000 + rng.u64(..9999), 77])), "sums"),
        ("constant rate", index_attempts(runs(200_000, rate)), "sums stopped, pairs"),
    ]);
}

#[test]
fn events_take_the_route_of_their_family() {
    let of = |count: u64, all: &[_]| curve_attempts(streams(1_000_000 * count, all));
    check(&[
        ("unrelated clocks", of(15_000, &[(1e6, 9), (SQRT_2 * 1e6, 9), (PI * 1e6, 9)]), "sweep"),
        ("voice call", of(20_000, &[(1e6, 173), (E * 1e8, 80)]), "clocks stopped, segments"),
    ]);
}

#[test]
fn values_take_the_route_of_their_family() {
    let mut jitter = jittered(20_000);
    let daily = |at: f64, rng: &mut Rng| 3000.0 * (TAU * at / 1440.0).sin() + 1000.0 * rng.f64();
    check(&[
        ("short", curve_attempts(values(500, |_, rng| 1000.0 * rng.f64())), "sweep"),
        ("noise", curve_attempts(values(100_000, |_, rng| 1000.0 * rng.f64())), "chords"),
        ("daily", curve_attempts(values(200_000, daily)), "chords"),
        ("huge", curve_attempts(values(100_000, |_, rng| 1e13 * rng.f64())), "sums"),
        (
            "two levels",
            curve_attempts(values(100_000, |_, rng| [7.0, 1507.0][rng.usize(..2)])),
            "bits",
        ),
        (
            "tone",
            curve_attempts(values(30_000, |at, _| 1000.0 * at.sin())),
            "chords stopped, sweep",
        ),
        (
            "constant rate",
            curve_attempts(values(200_000, |_, rng| 1e6 + jitter(rng) as f64)),
            "chords stopped, pairs",
        ),
    ]);
}

#[test]
fn chosen_lengths_are_scanned_unless_a_search_is_cheaper() {
    let of = |mut builder: Builder, count: u64| {
        log::clear();
        builder.set_lengths((1..=count).map(|at| 100_000 / count * at)).unwrap();
        curve_attempts(builder)
    };
    let noise = || values(100_000, |_, rng| 1000.0 * rng.f64());
    check(&[
        ("a few, for which nothing else is weighed", of(noise(), 3), ""),
        ("many of noise", of(noise(), 2000), "chords"),
        (
            "many of a tone",
            of(values(100_000, |at, _| 1000.0 * at.sin()), 800),
            "chords stopped, scans",
        ),
    ]);
}

/// A pattern with a defect, on which both searches fail once the one on clocks is left out.
#[test]
fn the_papers_loop_is_the_last_resort_of_symbols_if_its_memory_is_allowed() {
    let of = |limit| {
        let mut builder = runs(2000, |at, _| [[97, 110], [131, 89 + u64::from(at == 999)]][at % 2]);
        builder.set_witnesses(true).set_memory_limit(limit).settings.tuning.clock_runs = 9999;
        index_attempts(builder)
    };
    let (free, limited) = (of(0), of(2_500_000));
    assert!(free.ends_with("stopped, paper"), "{free}");
    assert!(limited.contains("paper stopped"), "{limited}");
}
