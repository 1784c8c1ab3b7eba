//! Every route, at every instruction level and thread count, against the naive oracle.

use super::Settings;
use crate::Builder;
use crate::index::layout::Layout;
use crate::index::{Index, Tables};
use crate::search::Tuning;
use crate::search::tests::families::{self, BIT_FAMILIES, RUN_FAMILIES, Runs};
use crate::search::tests::support::{oracle, seeds, small_tuning};
use crate::strategy::Route::{self, Bits, Clocks, Compact, Pairs, Paper, Segments, Sums, Sweep};
use crate::system::cpu;
use fastrand::Rng;

/// Builds at every instruction level and on 1 to 3 threads, and expects the same bytes each time.
/// `None` if the settings force a route that cannot take the string.
fn build_every_way(builder: &mut Builder, settings: Settings, what: &str) -> Option<Index> {
    // Which level meets which number of threads varies from case to case.
    let (levels, threads) = (cpu::levels().collect::<Vec<_>>(), (1..=3).cycle().skip(what.len()));
    let ways = levels.iter().copied().cycle().zip(threads).take(levels.len().max(3));
    let mut indexes = ways.map(|((name, level), threads)| {
        builder.settings = Settings { level, threads, ..settings };
        (unless_refused(builder.build(), settings), name, threads)
    });
    let (first, ..) = indexes.next().unwrap();
    let bytes = first?.serialize().unwrap();
    for (index, name, threads) in indexes {
        assert!(
            index.unwrap().serialize().unwrap() == bytes,
            "{what}: {name} on {threads} threads differs"
        );
    }
    // Loading checks the tables' own consistency.
    Some(Index::deserialize(&bytes).unwrap_or_else(|error| panic!("{what}: {error}")))
}

/// What a build made. `None` if it was forced on a route that only some inputs have, and refused.
pub(super) fn unless_refused<T>(built: crate::Result<T>, settings: Settings) -> Option<T> {
    let may_refuse =
        matches!(settings.route, Some(Segments | Clocks | Route::Chords | Sums | Pairs | Sweep));
    match built {
        Err(error) if may_refuse && error.kind() == crate::ErrorKind::Argument => None,
        built => Some(built.unwrap()),
    }
}

/// The routes whose result is the sparse layout.
pub(super) const SPARSE_ROUTES: [Route; 6] = [Route::Runs, Segments, Clocks, Sums, Pairs, Sweep];

fn builder_of(bits: &[bool]) -> Builder {
    let mut builder = Builder::new();
    builder.append_bytes(&bits.iter().map(|&bit| u8::from(bit)).collect::<Vec<_>>()).unwrap();
    builder
}

/// Checks the extremes at one length, and counts their witnesses.
fn check_length(index: &Index, prefix: &[u64], length: u64, extremes: (u64, u64), what: &str) {
    assert_eq!(index.ones_range(length), Some(extremes.0..=extremes.1), "{what}, length {length}");
    for ones in [extremes.0, extremes.1].into_iter().filter(|_| index.has_witnesses()) {
        let start = index.witness(length - ones, ones).unwrap_or_else(|e| panic!("{what}: {e}"));
        let window = &prefix[start.unwrap() as usize..][..=length as usize];
        assert_eq!(window[length as usize] - window[0], ones, "{what}, length {length}");
    }
}

fn check_bits(bits: &[bool], ways: impl IntoIterator<Item = (Option<Route>, Tuning)>, what: &str) {
    let (expected, prefix) = (oracle::extremes(bits), oracle::prefix_ones(bits));
    let mut builder = builder_of(bits);
    for (route, tuning) in ways {
        for witnesses in [false, true].into_iter().filter(|&it| !it || route != Some(Compact)) {
            let what = format!("{what}, {route:?}, witnesses {witnesses}, {tuning:?}");
            let settings = Settings { route, witnesses, tuning, ..Settings::default() };
            let Some(index) = build_every_way(&mut builder, settings, &what) else { continue };
            assert_eq!((index.length(), index.has_witnesses()), (bits.len() as u64, witnesses));
            for (length, &extremes) in (0..).zip(&expected) {
                check_length(&index, &prefix, length, extremes, &what);
            }
        }
    }
}

/// The default, the routes to the dense layout, and one of the others by turns.
fn some_routes(turn: usize) -> [(Option<Route>, Tuning); 5] {
    let sparse = SPARSE_ROUTES[turn % SPARSE_ROUTES.len()];
    [None, Some(Paper), Some(Compact), Some(Bits), Some(sparse)].map(|it| (it, Tuning::default()))
}

#[test]
fn every_string_up_to_length_14() {
    for length in 0..=14 {
        for word in 0..1u32 << length {
            let bits: Vec<_> = (0..length).map(|at| word >> at & 1 == 1).collect();
            check_bits(&bits, some_routes(word as usize), &format!("{length} bits of {word:b}"));
        }
    }
}

#[test]
fn lengths_around_the_edges_of_blocks() {
    let lengths =
        [64, 128, 192, 256, 512, 1024, 2048].into_iter().flat_map(|edge| edge - 2..edge + 3);
    for (length, family) in lengths.flat_map(|it| (0..BIT_FAMILIES).map(move |family| (it, family)))
    {
        let rng = &mut Rng::with_seed((length * BIT_FAMILIES + family) as u64);
        let bits = families::bits(family, rng, length);
        let ways =
            some_routes(length + family).into_iter().chain([(Some(Bits), small_tuning(rng))]);
        check_bits(&bits, ways, &format!("family {family}, length {length}"));
    }
}

#[test]
fn strings_of_every_family_on_every_path() {
    for seed in seeds(25 * BIT_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let length = rng.usize(100..5000);
        let bits = families::bits(seed % BIT_FAMILIES, rng, length);
        let ways =
            [Bits, Bits, SPARSE_ROUTES[seed % 6]].map(|route| (Some(route), small_tuning(rng)));
        check_bits(&bits, ways, &format!("seed {seed}"));
    }
}

#[test]
fn long_strings_on_sampled_lengths() {
    for seed in seeds(BIT_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let length = rng.usize(1_000_000..1_100_000);
        let bits = families::bits(seed % BIT_FAMILIES, rng, length);
        let (prefix, what) = (oracle::prefix_ones(&bits), format!("seed {seed}"));
        let settings = Settings { witnesses: true, route: Some(Bits), ..Settings::default() };
        let index = build_every_way(&mut builder_of(&bits), settings, &what).unwrap();
        for sample in 0..60 {
            let near = rng.usize(..=length) >> (rng.u32(..20) * (sample % 3).min(1));
            let at = if sample % 3 == 2 { length - near } else { near };
            check_length(&index, &prefix, at as u64, oracle::extremes_at(&prefix, at), &what);
        }
    }
}

fn check_runs(runs: &Runs, ways: impl IntoIterator<Item = (Option<Route>, Tuning)>, what: &str) {
    let expected = [false, true].map(|bit| oracle::corners(runs, bit));
    // An index leaves the empty window out.
    let expected = expected.map(|corners| if corners == [(0, 0)] { Vec::new() } else { corners });
    let mut builder = Builder::new();
    runs.iter().for_each(|&(bit, length)| builder.append_run(bit, length).unwrap());
    for ((route, tuning), witnesses) in ways.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let what = format!("{what}, {route:?}, witnesses {witnesses}, {tuning:?}");
        let settings = Settings {
            algorithm: crate::Algorithm::Sparse,
            route,
            witnesses,
            tuning,
            ..Settings::default()
        };
        let Some(index) = build_every_way(&mut builder, settings, &what) else { continue };
        let Tables::Sparse(sparse) = &index.tables else { panic!("{what}: not sparse") };
        for (bit, stairs) in [false, true].into_iter().zip(&sparse.stairs) {
            let mut corners = Vec::new();
            sparse.for_each_corner(bit, |corner| corners.push((corner.others, corner.count)));
            let expected = &expected[usize::from(bit)];
            let differs = |&at: &usize| corners.get(at) != expected.get(at);
            let first = (0..=corners.len()).find(differs);
            let first = first.map(|at| (at, corners.get(at), expected.get(at)));
            assert_eq!(first, None, "{what}: the corners for {bit} differ");
            assert_eq!(stairs.starts.len(), if witnesses { corners.len() } else { 0 });
            for (&start, (others, count)) in stairs.starts.iter().zip(corners) {
                let ones = oracle::ones_in(runs, start, others + count);
                assert_eq!(ones, if bit { count } else { others }, "{what}: a witness for {bit}");
            }
        }
    }
}

#[test]
fn runs_of_every_family_on_every_path() {
    for seed in seeds(30 * RUN_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let count = rng.usize(1..400) >> (rng.u32(..2) * rng.u32(..6));
        let runs = families::runs(seed % RUN_FAMILIES, rng, count);
        let forced = SPARSE_ROUTES.map(|route| (Some(route), small_tuning(rng)));
        check_runs(
            &runs,
            forced.into_iter().chain([(None, Tuning::default())]),
            &format!("seed {seed}"),
        );
    }
}
