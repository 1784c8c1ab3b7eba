//! The files of curves with chosen lengths, and of summaries.

use super::damage::{WITNESSES, assert_refused, file};
use crate::common::curve_oracle::Part::{self, Gap, Run};
use crate::common::curve_oracle::Series;
use crate::common::series::Kind;
use crate::common::summaries::{Wish, append};
use crate::common::untrusted::{alterations, refresh_checksums};
use crate::common::untrusted_curve::load_and_query;
use crate::common::{Case, curve_bytes_of};
use fastrand::Rng;
use jumbled::{Builder, Curve, MAX_LENGTH, MISSING};

const CHOSEN: u64 = 4;
const SUMMARY: u64 = 8;

/// A file of curve format version 2, with what it was built from.
///
/// These files stand for those that users hold, so they are never written again.
#[derive(Debug)]
pub struct Golden {
    name: String,
    kind: Kind,
    parts: Vec<Part>,
    wish: Wish,
    is_summary: bool,
}

/// Each layout of a series at chosen lengths and in a summary, and the other mixes of the flags.
pub fn golden() -> Vec<Golden> {
    let (far, none) = (1 << 40, u64::MAX);
    let values = [
        Run(9, 2),
        Run(1 << 58, 1),
        Gap(0),
        Run(-4, 1),
        Run(0, 3),
        Gap(far),
        Run(7, 3),
        Run(-1, 2),
    ];
    let value_runs = [Run(9, far), Run(-3, 70), Gap(2), Run(-5, 1), Run(1, far), Run(2, 5)];
    let bits =
        [Run(1, 9), Run(0, 1), Gap(0), Run(0, 70), Run(1, 2), Run(0, 5), Run(1, 3), Run(0, 1)];
    let runs = [Run(1, far), Run(0, 1), Gap(3), Run(0, 1 << 59), Run(1, 2), Run(0, 5), Run(1, 3)];
    let events = [Run(1 << 58, 1), Run(0, 4), Gap(0), Run(0, far), Run(3, 2), Run(0, 5), Run(1, 1)];
    let (all, short, long): (&[u64], &[u64], &[u64]) =
        (&[], &[1, 4, 80, 99], &[2, 8, far, 1 << 61]);
    let files: [(_, _, &[Part], _, _); 14] = [
        ("chosen-values", Kind::Values, &values, short, none),
        ("chosen-values-witnesses", Kind::Values, &values, short, none),
        ("chosen-value-runs-witnesses", Kind::Values, &value_runs, long, none),
        ("chosen-bits-witnesses", Kind::Symbols, &bits, short, 90),
        ("chosen-runs-witnesses", Kind::Symbols, &runs, long, none),
        ("chosen-events-witnesses", Kind::Events, &events, long, none),
        ("summary-gap", Kind::Values, &[Gap(5)], all, 3),
        ("summary-values", Kind::Values, &values, all, none),
        ("summary-values-witnesses", Kind::Values, &values, all, 4),
        ("summary-bits-witnesses", Kind::Symbols, &bits, all, 20),
        ("summary-runs-witnesses", Kind::Symbols, &runs, all, 2 * far),
        ("summary-events", Kind::Events, &events[3..], all, far),
        ("summary-events-witnesses", Kind::Events, &events, all, none),
        ("summary-chosen-value-runs-witnesses", Kind::Values, &value_runs, long, 2 * far),
    ];
    let golden = |(name, kind, parts, chosen, limit): (&str, Kind, &[Part], &[u64], u64)| Golden {
        name: format!("{}/tests/golden/curve-v2-{name}.jumbled", env!("CARGO_MANIFEST_DIR")),
        kind,
        parts: parts.to_vec(),
        wish: Wish { chosen: chosen.to_vec(), limit, witnesses: name.ends_with("witnesses") },
        is_summary: name.starts_with("summary"),
    };
    files.map(golden).into()
}

impl Golden {
    pub fn bytes(&self) -> Vec<u8> {
        std::fs::read(&self.name).unwrap()
    }

    fn builder(&self) -> Builder {
        let mut builder = self.wish.builder();
        match (self.kind, &self.parts[..]) {
            (Kind::Values, [Gap(length)]) => builder.append_gap(*length).unwrap(),
            _ => append(&mut builder, self.kind, &self.parts, &mut Rng::with_seed(1)),
        }
        if self.is_summary {
            builder.fold().unwrap();
        }
        builder
    }
}

#[test]
fn files_of_version_2_give_the_oracles_answers_and_summaries_go_on() {
    for golden in golden() {
        let (_case, rng) = (Case(&golden), &mut Rng::with_seed(1));
        let curve = Curve::load(&golden.name).unwrap();
        assert_eq!(curve.is_summary(), golden.is_summary);
        golden.wish.check(&curve, &Series::of(&golden.parts), rng);
        if golden.is_summary {
            let mut builder = Builder::new();
            builder.append_summary(&curve).unwrap();
            append(&mut builder, golden.kind, &golden.parts, rng);
            builder.append_summary(&curve).unwrap();
            let thrice = Series::of(&golden.parts.repeat(3));
            golden.wish.check(&builder.build_curve().unwrap(), &thrice, rng);
        }
    }
}

#[test]
fn version_2_is_still_what_is_written() {
    for golden in golden() {
        let (_case, bytes) = (Case(&golden), golden.bytes());
        assert_eq!(bytes[8], 2);
        assert_eq!(Curve::deserialize(&bytes).unwrap().serialize().unwrap(), bytes);
        // At every length, a build may pick other witnesses, and cut a table into other pieces.
        let is_free =
            golden.wish.chosen.is_empty() && (golden.wish.witnesses || golden.kind != Kind::Values);
        assert!(is_free || curve_bytes_of(&golden.builder()) == bytes);
    }
}

fn file_2(flags: u64, body: &[u64]) -> Vec<u8> {
    let mut bytes = file(flags, body);
    bytes[8] = 2;
    refresh_checksums(&mut bytes);
    bytes
}

/// The value 3 at 5 positions, a gap, and -1 at 4, at the lengths 2 and 5. `docs/format.md` has it.
const RUNS: [u64; 31] = [
    10, 5, 5, 2, 2, 5, 0, !1, 15, 0, 6, 15, 1, 5, 1, 4, 2, 5, 3, 9, !0, 2, 2, 5, 5, 0, 2, 2, 0, 5,
    0,
];

/// The summary of the values 3, a gap, -1 and 4, up to length 2. `docs/format.md` has it too.
const VALUES: [u64; 24] = [4, 2, 2, 0, !0, 3, 0, 4, 3, 2, 2, 8, 1, 2, 0, 0, 3, 0, 0, 4, 2, 2, 3, 2];

/// The summary of the amount 5 at the second of three positions, up to length 2.
const EVENTS: [u64; 25] =
    [3, 3, 2, 2, 2, 2, 0, 4, 5, 2, 1, 2, 5, 2, 3, 5, !0, 3, 3, 0, 3, 0, 0, 0, 2];

#[test]
fn the_documented_examples_are_what_is_written() {
    let mut builder = Builder::new();
    builder.set_witnesses(true).set_lengths([2, 5]).unwrap();
    builder.append_value_runs([(3, 5), (MISSING, 1), (-1, 4)]).unwrap();
    assert_eq!(curve_bytes_of(&builder), file_2(CHOSEN | WITNESSES, &RUNS));

    let mut builder = Builder::new();
    builder.set_witnesses(true).set_longest_window(2).append_values([3, MISSING, -1, 4]).unwrap();
    builder.fold().unwrap();
    assert_eq!(curve_bytes_of(&builder), file_2(SUMMARY | WITNESSES, &VALUES));
}

/// Each case changes one word of a sound body, so that one rule is broken.
#[test]
fn every_rule_of_version_2_is_enforced() {
    let runs = [
        (2, 2, "not its last known length"),
        (2, 4, "not its last known length"),
        (3, 1 << 61, "larger than the bytes present"),
        (4, 0, "lengths are out of order"),
        (4, 5, "lengths are out of order"),
        (7, 7, "least sum is above"),
        (17, 0, "its runs"),
        (18, 1 << 60, "its runs"),
        (19, 8, "its runs"),
        (22, 1, "lengths are out of order"),
        (23, 9, "outside the series"),
    ];
    let values = [
        (9, 0, "does not follow from its settings"),
        (10, 4, "kind of input"),
        (10, 0, "a sum is out of range"),
        (10, 3, "layout"),
        (11, 3, "a sum is out of range"),
        (11, MAX_LENGTH - 4, "a sum is out of range"),
        (12, 3, "first or last stretch"),
        (12, u64::MAX, "first or last stretch"),
        (13, 3, "first or last stretch"),
        (19, 9, "a sum is out of range"),
        (20, 4, "outside the series"),
        (23, 3, "outside the series"),
    ];
    let events = [
        (14, 2, "layout"),
        (14, 1, "a sum is out of range"),
        (24, 4, "outside the series"),
        (24, 3, "outside the series"),
    ];
    let (chosen, summary) = (CHOSEN | WITNESSES, SUMMARY | WITNESSES);
    let bodies =
        [(chosen, &RUNS[..], &runs[..]), (summary, &VALUES, &values), (summary, &EVENTS, &events)];
    for (flags, body, cases) in bodies {
        assert!(load_and_query(&file_2(flags, body)));
        for &(at, value, reason) in cases {
            let (_case, mut body) = (Case((body, at, value)), body.to_vec());
            body[at] = value;
            assert_refused(&file_2(flags, &body), &["curve is damaged", reason]);
        }
    }
}

#[test]
fn any_word_altered_under_a_fresh_checksum_is_refused_or_harmless() {
    let mut accepted = 0;
    for bytes in golden().iter().map(Golden::bytes) {
        for altered in alterations(&bytes).step_by(3) {
            let _case = Case(&altered);
            accepted += u32::from(load_and_query(&altered));
        }
    }
    assert!(accepted > 1000, "only {accepted} altered files reached the queries");
}
