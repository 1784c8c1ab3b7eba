//! What the test programs and the fuzz targets share.

// Each of them needs a different part.
#![allow(dead_code)]

pub mod by_bits;
pub mod by_lengths;
pub mod by_runs;
pub mod by_windows;
pub mod curve_oracle;
pub mod oracle;
pub mod process;
pub mod series;
pub mod strings;
pub mod summaries;
pub mod untrusted;
pub mod untrusted_curve;

use jumbled::{Algorithm, Builder, Curve, ErrorKind, Index, MAX_LENGTH, MISSING, Side};
use std::fmt::Debug;
use std::ops::Range;

/// An algorithm, and whether it keeps witnesses.
pub type Setting = (Algorithm, bool);

/// Both layouts, with and without witnesses.
pub const LAYOUTS: [Setting; 4] = [
    (Algorithm::Dense, false),
    (Algorithm::Dense, true),
    (Algorithm::Sparse, false),
    (Algorithm::Sparse, true),
];

/// Every setting that builds.
pub fn settings() -> impl Iterator<Item = Setting> {
    LAYOUTS.into_iter().chain([
        (Algorithm::Auto, false),
        (Algorithm::Auto, true),
        (Algorithm::RunPairs, false),
        (Algorithm::RunPairs, true),
        (Algorithm::RunPairsCompact, false),
    ])
}

pub fn configure(builder: &mut Builder, (algorithm, witnesses): Setting) -> &mut Builder {
    builder.set_algorithm(algorithm).set_witnesses(witnesses)
}

pub fn builder_of(runs: &[(bool, u64)], setting: Setting) -> Builder {
    let mut builder = Builder::new();
    configure(&mut builder, setting);
    runs.iter().for_each(|&(bit, length)| builder.append_run(bit, length).unwrap());
    builder
}

pub fn index_of_runs(runs: &[(bool, u64)], setting: Setting) -> Index {
    builder_of(runs, setting).build().unwrap()
}

pub fn index_of_bits(bits: &[bool], setting: Setting) -> Index {
    index_of_runs(&strings::runs_of(bits), setting)
}

/// The bytes of the builder's index.
pub fn bytes_of(builder: &Builder) -> Vec<u8> {
    builder.build().unwrap().serialize().unwrap()
}

/// The bytes of the builder's curve.
pub fn curve_bytes_of(builder: &Builder) -> Vec<u8> {
    builder.build_curve().unwrap().serialize().unwrap()
}

/// Each kind of input with each layout that its curve can have.
pub const CURVE_LAYOUTS: [(series::Kind, Algorithm); 4] = [
    (series::Kind::Values, Algorithm::Auto),
    (series::Kind::Symbols, Algorithm::Dense),
    (series::Kind::Symbols, Algorithm::Sparse),
    (series::Kind::Events, Algorithm::Auto),
];

/// Every stretch of matches at or after `from`.
pub fn matches(index: &Index, zeros: u64, ones: u64, from: u64) -> Vec<Range<u64>> {
    let next = |from| index.next_matches(zeros, ones, from).unwrap();
    let after = |stretch: &Range<u64>| {
        next(stretch.end).inspect(|it| assert!(stretch.end < it.start && !it.is_empty()))
    };
    std::iter::successors(next(from), after).collect()
}

/// Asserts a failure of this kind, whose message has all these parts.
#[track_caller]
pub fn assert_fails<T: Debug>(result: jumbled::Result<T>, kind: ErrorKind, parts: &[&str]) {
    let error = result.unwrap_err();
    let message = error.to_string();
    assert_eq!(error.kind(), kind, "{message}");
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in {message:?}");
    }
}

/// Says which case was being tried if the thread panics while this lives.
pub struct Case<T: Debug>(pub T);

impl<T: Debug> Drop for Case<T> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("in the case {:?}", self.0);
        }
    }
}
