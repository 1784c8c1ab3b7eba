//! Every algorithm, at every instruction level and thread count, against the naive oracle.

use super::Algorithm::{self, Auto, Dense, RunPairs, RunPairsCompact, Sparse};
use super::Settings;
use crate::Builder;
use crate::index::layout::Layout;
use crate::index::{Index, Tables};
use crate::search::Tuning;
use crate::search::tests::families::{self, BIT_FAMILIES, RUN_FAMILIES, Runs};
use crate::search::tests::support::{oracle, seeds, small_tuning};
use crate::system::cpu;
use fastrand::Rng;

/// Builds at every instruction level and on 1 to 3 threads, and expects the same bytes each time.
fn build_every_way(builder: &mut Builder, settings: Settings, what: &str) -> Index {
    // Which level meets which number of threads varies from case to case.
    let (levels, threads) = (cpu::levels().collect::<Vec<_>>(), (1..=3).cycle().skip(what.len()));
    let ways = levels.iter().copied().cycle().zip(threads).take(levels.len().max(3));
    let mut indexes = ways.map(|((name, level), threads)| {
        builder.settings = Settings { level, threads, ..settings };
        (builder.build().unwrap(), name, threads)
    });
    let (first, ..) = indexes.next().unwrap();
    let bytes = first.serialize().unwrap();
    for (index, name, threads) in indexes {
        assert!(index.serialize().unwrap() == bytes, "{what}: {name} on {threads} threads differs");
    }
    // Loading checks the tables' own consistency.
    Index::deserialize(&bytes).unwrap_or_else(|error| panic!("{what}: {error}"))
}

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

fn check_bits(bits: &[bool], ways: impl IntoIterator<Item = (Algorithm, Tuning)>, what: &str) {
    let (expected, prefix) = (oracle::extremes(bits), oracle::prefix_ones(bits));
    let mut builder = builder_of(bits);
    for (algorithm, tuning) in ways {
        for witnesses in [false, true].into_iter().filter(|&it| !it || algorithm != RunPairsCompact)
        {
            let what = format!("{what}, {algorithm:?}, witnesses {witnesses}, {tuning:?}");
            let settings = Settings { algorithm, witnesses, tuning, ..Settings::default() };
            let index = build_every_way(&mut builder, settings, &what);
            assert_eq!((index.length(), index.has_witnesses()), (bits.len() as u64, witnesses));
            for (length, &extremes) in (0..).zip(&expected) {
                check_length(&index, &prefix, length, extremes, &what);
            }
        }
    }
}

fn every_algorithm() -> [(Algorithm, Tuning); 5] {
    [Auto, RunPairs, RunPairsCompact, Dense, Sparse].map(|it| (it, Tuning::default()))
}

#[test]
fn every_string_up_to_length_14() {
    for length in 0..=14 {
        for word in 0..1u32 << length {
            let bits: Vec<_> = (0..length).map(|at| word >> at & 1 == 1).collect();
            check_bits(&bits, every_algorithm(), &format!("{length} bits of {word:b}"));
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
        let ways = every_algorithm().into_iter().chain([(Dense, small_tuning(rng))]);
        check_bits(&bits, ways, &format!("family {family}, length {length}"));
    }
}

#[test]
fn strings_of_every_family_on_every_path() {
    for seed in seeds(25 * BIT_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let length = rng.usize(100..5000);
        let bits = families::bits(seed % BIT_FAMILIES, rng, length);
        let ways = [Dense, Dense, Sparse].map(|algorithm| (algorithm, small_tuning(rng)));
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
        let settings = Settings { witnesses: true, algorithm: Dense, ..Settings::default() };
        let index = build_every_way(&mut builder_of(&bits), settings, &what);
        for sample in 0..60 {
            let near = rng.usize(..=length) >> (rng.u32(..20) * (sample % 3).min(1));
            let at = if sample % 3 == 2 { length - near } else { near };
            check_length(&index, &prefix, at as u64, oracle::extremes_at(&prefix, at), &what);
        }
    }
}

fn check_runs(runs: &Runs, tunings: impl IntoIterator<Item = Tuning>, what: &str) {
    let expected = [false, true].map(|bit| oracle::corners(runs, bit));
    // An index leaves the empty window out.
    let expected = expected.map(|corners| if corners == [(0, 0)] { Vec::new() } else { corners });
    let mut builder = Builder::new();
    runs.iter().for_each(|&(bit, length)| builder.append_run(bit, length).unwrap());
    for (tuning, witnesses) in tunings.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let what = format!("{what}, witnesses {witnesses}, {tuning:?}");
        let settings = Settings { algorithm: Sparse, witnesses, tuning, ..Settings::default() };
        let index = build_every_way(&mut builder, settings, &what);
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
        let tunings = [Tuning::default(), small_tuning(rng), small_tuning(rng)];
        check_runs(&runs, tunings, &format!("seed {seed}"));
    }
}

/// Without the search on clocks every tile ties with the best, as one odd run hides the period.
#[test]
fn auto_falls_back_on_the_papers_loop_where_pruning_fails() {
    let mut runs: Vec<_> = [97, 110, 131, 89].into_iter().cycle().take(4000).collect();
    runs[2001] += 1;
    let bits: Vec<_> = (0..).zip(runs).flat_map(|(at, run)| vec![at % 2 == 1; run]).collect();
    let (mut builder, prefix) = (builder_of(&bits), oracle::prefix_ones(&bits));
    for (limit, clock_runs, falls_back) in
        [(0, 9999, true), (2_500_000, 9999, false), (0, 6, false)]
    {
        let tuning = Tuning { clock_runs, ..Tuning::default() };
        let settings = Settings { witnesses: true, tuning, ..Settings::default() };
        let index = build_every_way(builder.set_memory_limit(limit), settings, "near-periodic");
        assert_eq!(matches!(index.tables, Tables::Dense(_)), falls_back);
        for at in (0..=bits.len()).step_by(1999) {
            check_length(&index, &prefix, at as u64, oracle::extremes_at(&prefix, at), "fallback");
        }
    }
}

/// Its period is no whole number of symbols, so the dense search finds no trend to prune by.
#[test]
fn auto_leaves_the_dense_search_for_a_sampled_clock() {
    let bits: Vec<_> =
        (0..1_000_000).map(|at| (f64::from(at) / 41.370_013).fract() < 0.3).collect();
    let (mut builder, prefix) = (builder_of(&bits), oracle::prefix_ones(&bits));
    let settings = Settings { witnesses: true, ..Settings::default() };
    let index = build_every_way(&mut builder, settings, "sampled");
    assert!(matches!(index.tables, Tables::Sparse(_)));
    for at in (0..=bits.len()).step_by(19_997) {
        check_length(&index, &prefix, at as u64, oracle::extremes_at(&prefix, at), "sampled");
    }
}
