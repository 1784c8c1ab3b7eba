//! Curves of every kind, at every instruction level and thread count, against the naive oracle.

#[path = "../../../tests/common/by_windows.rs"]
mod by_windows;
#[path = "../../../tests/common/curve_oracle.rs"]
mod curve_oracle;
#[path = "../../../tests/common/series.rs"]
mod series;

use crate::construct::Settings;
use crate::construct::tests::{SPARSE_ROUTES, unless_refused};
use crate::search::Tuning;
use crate::search::tests::support::{seeds, small_tuning};
use crate::strategy::Route;
use crate::system::cpu;
use crate::{Builder, Curve, MAX_LENGTH, MISSING, Side};
use by_windows::{check_length, check_limits, check_samples, check_table};
use curve_oracle::{Part, Series};
use fastrand::Rng;
use series::{KINDS, Kind, VALUE_FAMILIES, builder_of, with_gaps};

/// Says which case was being tried if the thread panics while this lives.
struct Case<T: std::fmt::Debug>(T);

impl<T: std::fmt::Debug> Drop for Case<T> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("in the case {:?}", self.0);
        }
    }
}

/// Builds at every instruction level and on 1 to 3 threads, and expects the same bytes each time.
/// `None` if the settings force a route that cannot take the series.
fn build_every_way(builder: &mut Builder, settings: Settings, rng: &mut Rng) -> Option<Curve> {
    let (levels, threads) =
        (cpu::levels().collect::<Vec<_>>(), (1..=3).cycle().skip(rng.usize(..3)));
    let ways = levels.iter().copied().cycle().zip(threads).take(levels.len().max(3));
    let mut files = ways.map(|((name, level), threads)| {
        builder.settings = Settings { level, threads, ..settings };
        (
            unless_refused(builder.build_curve(), settings).map(|it| it.serialize().unwrap()),
            name,
            threads,
        )
    });
    let (bytes, ..) = files.next().unwrap();
    files.for_each(|(other, name, threads)| assert!(other == bytes, "{name} on {threads} threads"));
    // Loading checks the tables' own consistency.
    Some(Curve::deserialize(&bytes?).unwrap())
}

/// The default, and each route that may take this kind of input.
fn routes(kind: Kind) -> Vec<Option<Route>> {
    let others: &[_] = match kind {
        Kind::Symbols => &[Route::Bits, Route::Paper, Route::Compact],
        Kind::Values => &[Route::Chords],
        Kind::Events => &[],
    };
    let shared = SPARSE_ROUTES.iter().filter(|&&it| kind != Kind::Values || it != Route::Runs);
    others.iter().chain(shared).copied().map(Some).chain([None]).collect()
}

/// Sizes so small that short stretches take every path, or the usual ones.
fn settings(route: Option<Route>, rng: &mut Rng) -> Settings {
    let tuning = Tuning {
        short_bits: [0, 70, 1500][rng.usize(..3)],
        short_values: [0, 20, 200][rng.usize(..3)],
        long_stretch_work: 1 << rng.u32(8..24),
        ..small_tuning(rng)
    };
    let tuning = if rng.u8(..4) == 0 { Tuning::default() } else { tuning };
    let witnesses = route != Some(Route::Compact) && rng.u8(..4) > 0;
    Settings { route, witnesses, tuning, ..Settings::default() }
}

/// No limit, or one of any size up to the longest stretch.
fn limit(series: &Series, rng: &mut Rng) -> u64 {
    let some = rng.u64(..=series.longest_stretch()) >> (rng.u32(..2) * rng.u32(..8));
    if rng.bool() { u64::MAX } else { some.max(1) }
}

#[test]
fn every_short_series_with_gaps() {
    let rng = &mut Rng::with_seed(1);
    for (kind, length) in KINDS.into_iter().flat_map(|kind| (0..=5).map(move |it| (kind, it))) {
        let third = [Part::Run(1, 3), Part::Run(-2, 1), Part::Run(2, 1)][kind as usize];
        let choices = [Part::Gap(0), Part::Gap(1), Part::Run(0, 1), Part::Run(1, 1), third];
        for number in 0..5_usize.pow(length) {
            let parts: Vec<_> =
                (0..length).map(|at| choices[number / 5_usize.pow(at) % 5]).collect();
            let (series, mut builder) = (Series::of(&parts), builder_of(kind, &parts));
            let table = series.table(u64::MAX);
            for route in routes(kind) {
                let limit = limit(&series, rng);
                let _case = Case((kind, &parts, route, limit));
                builder.set_longest_window(limit).settings =
                    Settings { threads: 1, ..settings(route, rng) };
                let Some(curve) = unless_refused(builder.build_curve(), builder.settings) else {
                    continue;
                };
                check_table(&curve, &series, limit, &table);
                check_limits(&curve, &series, &table, rng);
            }
        }
    }
}

fn check_families(kind: Kind, rounds: usize) {
    for seed in seeds(rounds * VALUE_FAMILIES) {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let length = rng.usize(..3000) >> (rng.u32(..2) * rng.u32(..6));
        let mut parts = with_gaps(&series::short_runs(kind, seed, rng, length), rng);
        if kind == Kind::Values && seed % 7 == 0 {
            parts = series::at_the_limit(kind, parts, rng);
        }
        let (series, mut builder) = (Series::of(&parts), builder_of(kind, &parts));
        let table = series.table(u64::MAX);
        // The first route is the usual one for the kind, and gets every series.
        let mut routes = routes(kind);
        rng.shuffle(&mut routes[1..]);
        for route in routes.into_iter().take(3) {
            let (limit, settings) = (limit(&series, rng), settings(route, rng));
            let _case = Case((route, limit, settings.witnesses, settings.tuning));
            let Some(curve) = build_every_way(builder.set_longest_window(limit), settings, rng)
            else {
                continue;
            };
            check_table(&curve, &series, limit, &table);
            check_limits(&curve, &series, &table, rng);
        }
    }
}

#[test]
fn symbols_of_every_family_on_every_path() {
    check_families(Kind::Symbols, 25);
}

#[test]
fn values_of_every_family_on_every_path() {
    check_families(Kind::Values, 40);
}

#[test]
fn events_of_every_family_on_every_path() {
    check_families(Kind::Events, 10);
}

#[test]
fn symbols_and_events_on_axes_up_to_the_limit() {
    for seed in seeds(400) {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let (kind, count) =
            ([Kind::Symbols, Kind::Events][seed % 2], rng.usize(..200) >> rng.u32(..6));
        let mut parts = with_gaps(&series::long_runs(kind, rng, count), rng);
        if seed % 3 == 0 {
            parts = series::at_the_limit(kind, parts, rng);
        }
        let (series, mut builder) = (Series::of(&parts), builder_of(kind, &parts));
        let route = Some(SPARSE_ROUTES[[0, rng.usize(..6)][seed / 2 % 2]]);
        let (limit, settings) = (limit(&series, rng), settings(route, rng));
        let Some(curve) = build_every_way(builder.set_longest_window(limit), settings, rng) else {
            continue;
        };
        check_samples(&curve, &series, limit, rng);
    }
}

#[test]
fn long_series_on_sampled_lengths() {
    for seed in seeds(2 * VALUE_FAMILIES) {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed as u64));
        let (kind, length) = [(Kind::Values, 30_000), (Kind::Symbols, 100_000)][seed % 2];
        let parts = with_gaps(&series::short_runs(kind, seed, rng, length), rng);
        let settings = Settings { witnesses: true, ..Settings::default() };
        let (series, curve) = (
            Series::of(&parts),
            build_every_way(&mut builder_of(kind, &parts), settings, rng).unwrap(),
        );
        for _ in 0..12 {
            let length =
                (rng.u64(..=curve.longest_window()) >> (rng.u32(..2) * rng.u32(..12))).max(1);
            check_length(&curve, &series, length, series.extremes(length).unwrap());
        }
    }
}
