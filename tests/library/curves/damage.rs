//! Bytes that are not a curve are refused with the reason, and none can crash a query.

use super::storage::golden;
use crate::common::untrusted::{self, alterations, refresh_checksums};
use crate::common::untrusted_curve::load_and_query;
use crate::common::{Case, assert_fails};
use jumbled::{Builder, Curve, ErrorKind, Index, MAX_LENGTH, MISSING};

pub const WITNESSES: u64 = 2;

/// The example of `docs/format.md`: the values 3, a gap, -1 and 4.
const VALUES: [u64; 23] = [4, 2, 2, 0, !0, 3, 0, 4, 3, 1, 1, 1, 0, 0, 3, 2, 6, 1, 1, 1, 1, 1, 1];

/// The symbols 1, 1, a gap, 0, 0 and 0, as steps and as bits.
const BITS: [u64; 28] =
    [6, 3, 3, 1, 0, 1, 1, 0, 1, 2, 2, 1, 1, 3, 0, 1, 2, 1, 1, 3, 1, 1, 2, 2, 1, 0, 3, 2];

/// The amount 5 at the second of three positions.
const EVENTS: [u64; 24] = [3, 3, 3, 2, 2, 2, 0, 4, 5, 2, 1, 2, 5, 0, 3, 1, 1, 5, 1, 1, 0, 1, 1, 0];

pub fn file(flags: u64, body: &[u64]) -> Vec<u8> {
    untrusted::file(b"\x89JUMBCRV", flags, body)
}

#[track_caller]
pub fn assert_refused(bytes: &[u8], parts: &[&str]) {
    assert_fails(Curve::deserialize(bytes), ErrorKind::Format, parts);
}

#[test]
fn the_documented_example_is_what_is_written() {
    let mut builder = Builder::new();
    builder.set_witnesses(true).append_values([3, MISSING, -1, 4]).unwrap();
    assert_eq!(builder.build_curve().unwrap().serialize().unwrap(), file(WITNESSES, &VALUES));
}

#[test]
fn a_truncated_extended_or_altered_curve_says_so() {
    let second: Vec<_> = super::format_2::golden().iter().map(|it| it.bytes()).collect();
    for bytes in golden().map(|it| it.bytes).into_iter().chain(second.iter().map(Vec::as_slice)) {
        for size in 0..bytes.len() {
            assert_refused(&bytes[..size], &["curve is truncated", &format!("{size} bytes")]);
        }
        assert_refused(&[bytes, &[0]].concat(), &["curve is extended"]);
        for bit in 0..8 * bytes.len() {
            let (_case, mut altered) = (Case(bit), bytes.to_vec());
            altered[bit / 8] ^= 1 << (bit % 8);
            assert_refused(&altered, &[if bit < 64 { "not a jumbled curve" } else { "altered" }]);
        }
    }
}

#[test]
fn an_index_and_a_curve_are_told_apart() {
    assert_refused(crate::storage::golden()[0].bytes, &["hold an index", "load them as an index"]);
    assert_fails(Index::deserialize(golden()[0].bytes), ErrorKind::Format, &["hold a curve"]);
}

#[test]
fn a_newer_version_or_an_unknown_flag_is_refused() {
    let mut bytes = file(WITNESSES, &VALUES);
    for (version, reason) in [(3, "curve has format version 3, newer"), (2, "impossible")] {
        bytes[8] = version;
        refresh_checksums(&mut bytes);
        assert_refused(&bytes, &[reason]);
    }
    assert_refused(&file(WITNESSES | 4, &VALUES), &["impossible"]);
    assert_refused(&file(WITNESSES | 1, &VALUES), &["impossible"]);
}

/// Each case changes one word of a sound body, so that one rule is broken.
#[test]
fn every_rule_of_the_format_is_enforced() {
    let values = [
        (0, MAX_LENGTH + 1, "longest window is out of range"),
        (1, 5, "longest window is out of range"),
        (2, 0, "longest window is out of range"),
        (2, 3, "longest window is out of range"),
        (3, 3, "layout"),
        (4, MAX_LENGTH.wrapping_neg(), "a sum is out of range"),
        (5, 4, "least sum is above"),
        (9, 1 << 63, "larger than the bytes present"),
        (10, 4, "its gaps are"),
        (10, 0, "another longest stretch"),
        (12, 5, "layout"),
        (13, 1, "a sum is out of range"),
        (16, MAX_LENGTH, "a sum is out of range"),
        (18, 2, "lengths are out of order"),
        (19, 3, "outside the series"),
    ];
    let bits = [
        (4, 8, "past its end"),
        (4, 4, "least sum is above"),
        (6, 0, "lengths are out of order"),
        (7, 2, "a sum is out of range"),
        (13, 1, "lengths are out of order"),
        (13, 4, "lengths are out of order"),
        (19, 32, "past its end"),
    ];
    let events = [
        (6, 6, "least sum is above"),
        (7, 8, "lengths are out of order"),
        (11, 3, "a sum is out of range"),
        (16, 3, "its events"),
        (17, 0, "its events"),
        (17, MAX_LENGTH, "its events"),
    ];
    for (body, cases) in [(&VALUES[..], &values[..]), (&BITS, &bits), (&EVENTS, &events)] {
        assert!(load_and_query(&file(WITNESSES, body)));
        assert_refused(&file(0, body), &["curve is damaged", "end before"]);
        for &(at, value, reason) in cases {
            let (_case, mut body) = (Case((body, at, value)), body.to_vec());
            body[at] = value;
            assert_refused(&file(WITNESSES, &body), &["curve is damaged", reason]);
        }
    }
}

#[test]
fn a_false_witness_is_an_error_and_not_an_answer() {
    let mut body = VALUES;
    body[7] = 5;
    let curve = Curve::deserialize(&file(WITNESSES, &body)).unwrap();
    assert_fails(curve.witnesses(1), ErrorKind::Format, &["curve is damaged", "witness"]);
}

#[test]
fn any_word_altered_under_a_fresh_checksum_is_refused_or_harmless() {
    let mut accepted = 0;
    for altered in golden().iter().flat_map(|it| alterations(it.bytes)) {
        let _case = Case(&altered);
        accepted += u32::from(load_and_query(&altered));
    }
    assert!(accepted > 1000, "only {accepted} altered files reached the queries");
}
