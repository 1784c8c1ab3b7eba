//! Bytes that are not an index are refused with the reason, and none can crash a query.

use crate::common::strings::{parse, random_bits};
use crate::common::untrusted::{
    self, HEADER_BYTES, alterations, load_and_query, refresh_checksums, set_word,
};
use crate::common::{Case, LAYOUTS, assert_fails, index_of_bits};
use crate::storage::golden;
use fastrand::Rng;
use jumbled::{ErrorKind, Index, MAX_LENGTH};

const DENSE: u64 = 0;
const SPARSE: u64 = 1;
const WITNESSES: u64 = 2;

#[track_caller]
fn assert_refused(bytes: &[u8], parts: &[&str]) {
    assert_fails(Index::deserialize(bytes), ErrorKind::Format, parts);
}

fn file(flags: u64, body: &[u64]) -> Vec<u8> {
    untrusted::file(b"\x89JUMBLED", flags, body)
}

#[test]
fn a_truncated_or_extended_index_says_so() {
    for bytes in golden().map(|it| it.bytes) {
        for size in 0..bytes.len() {
            assert_refused(&bytes[..size], &["truncated", &format!("{size} bytes")]);
        }
        for extra in [&[0][..], &[0; 8], bytes] {
            assert_refused(&[bytes, extra].concat(), &["extended", &bytes.len().to_string()]);
        }
    }
}

#[test]
fn any_flipped_bit_is_called_an_alteration() {
    for bytes in golden().map(|it| it.bytes) {
        for bit in 0..8 * bytes.len() {
            let (_case, mut altered) = (Case(bit), bytes.to_vec());
            altered[bit / 8] ^= 1 << (bit % 8);
            assert_refused(&altered, &[if bit < 64 { "not a jumbled index" } else { "altered" }]);
        }
    }
}

#[test]
fn a_foreign_file_says_so() {
    for bytes in [&b"0"[..], b"\x89PNG\r\n\x1a\n", b">chr1\nGATTACA\n", &[0; 4096]] {
        assert_refused(bytes, &["not a jumbled index"]);
    }
}

#[test]
fn a_newer_file_says_so_whatever_follows_its_header() {
    for version in [2, u32::MAX] {
        let mut bytes = file(0xff, &[7; 3]);
        bytes[8..12].copy_from_slice(&version.to_le_bytes());
        assert_refused(&bytes, &["altered", "newer"]);
        refresh_checksums(&mut bytes);
        assert_refused(&bytes, &["newer", &format!("version {version}")]);
        assert_refused(&bytes[..HEADER_BYTES], &["newer"]);
    }
}

#[test]
fn an_impossible_header_is_refused() {
    for (at, value) in [(1, 0), (1, 1 | 4 << 32), (2, 0), (2, 32), (2, 57)] {
        let mut bytes = file(DENSE, &[0, 0]);
        set_word(&mut bytes, at, value);
        refresh_checksums(&mut bytes);
        assert_refused(&bytes, &["impossible"]);
    }
}

/// Each case changes one word of a sound body for the string 0110, so that one rule is broken.
#[test]
fn every_rule_of_the_format_is_enforced() {
    let dense = [4, 2, 0b1001, 0b0011, 0b0110, 0b0001, 0, 0b0001, 0];
    let sparse = [4, 2, 2, 0, 1, 2, 2, 0, 0, 1, 0, 2, 1, 1, 1, 3];
    let dense_cases = [
        (0, (1 << 38) + 1, "out of range"),
        (0, 1 << 38, "larger than the bytes present"),
        (1, 5, "out of range"),
        (1, 1, "do not add up"),
        (2, 0b10001, "past its end"),
        (3, 0b1100, "fewest 1s are more"),
        (4, 0b0111, "do not add up"),
        (5, 0b0010, "witness is missing"),
        (6, 1, "outside the string"),
        (6, 1 << 32, "padding"),
        (7, 0b0111, "larger than the bytes present"),
        (7, 0, "witness is missing"),
    ];
    let sparse_cases = [
        (0, MAX_LENGTH + 1, "out of range"),
        (2, 1 << 40, "larger than the bytes present"),
        (2, 1 << 63, "larger than the bytes present"),
        (3, 1, "out of order"),
        (4, 0, "out of order"),
        (4, 2, "out of order"),
        (5, 0, "out of order"),
        (5, 3, "do not add up"),
        (6, 3, "do not add up"),
        (8, 1, "outside the string"),
        (14, 3, "its runs"),
        (14, 0, "do not add up"),
        (15, 5, "its runs"),
    ];
    for (layout, body, cases) in
        [(DENSE, &dense[..], &dense_cases[..]), (SPARSE, &sparse, &sparse_cases)]
    {
        assert!(load_and_query(&file(layout | WITNESSES, body), &[]));
        assert_refused(&file(layout, body), &["damaged"]);
        assert_refused(&file(layout | WITNESSES, &[body, &[0]].concat()), &["end before"]);
        for &(at, value, reason) in cases {
            let (_case, mut body) = (Case((layout, at, value)), body.to_vec());
            body[at] = value;
            assert_refused(&file(layout | WITNESSES, &body), &[reason]);
        }
    }
    // No window of length 3 could have at most one 0 and at most one 1.
    let crossed = [4, 2, 2, 0, 1, 2, 2, 2, 0, 1, 2, 2];
    assert_refused(&file(SPARSE, &crossed), &["fewest 1s are more"]);
    let touching = [&sparse[..13], &[2, 1, 2, 2, 3]].concat();
    assert_refused(&file(SPARSE | WITNESSES, &touching), &["its runs"]);
}

#[test]
fn a_false_witness_is_an_error_and_not_an_answer() {
    // The tables of 0110 over the string 1001.
    let bytes = file(DENSE | WITNESSES, &[4, 2, 0b1001, 0b0011, 0b1001, 1, 0, 1, 0]);
    let index = Index::deserialize(&bytes).unwrap();
    assert_fails(index.witness(0, 2), ErrorKind::Format, &["damaged", "witness"]);
}

#[test]
fn any_word_altered_under_a_fresh_checksum_is_refused_or_harmless() {
    let rng = &mut Rng::with_seed(15);
    let partners = golden().map(|it| Index::deserialize(it.bytes).unwrap());
    let strings = [vec![], parse("1"), parse("0110"), random_bits(rng, 64), random_bits(rng, 150)];
    let built = strings.iter().flat_map(|bits| LAYOUTS.map(|layout| index_of_bits(bits, layout)));
    let built = built.map(|index| index.serialize().unwrap());
    let mut accepted = 0;
    for bytes in built.chain(golden().map(|it| it.bytes.to_vec())) {
        for altered in alterations(&bytes) {
            let _case = Case(&altered);
            accepted += u32::from(load_and_query(&altered, &partners));
        }
    }
    assert!(accepted > 1000, "only {accepted} altered files reached the queries");
}
