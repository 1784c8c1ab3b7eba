//! Any bytes are refused, or give an index or a curve that answers every query.

#![no_main]

#[path = "../../tests/common/mod.rs"]
mod common;

use common::untrusted::{HEADER_BYTES, load_and_query, refresh_checksums, set_word};
use common::untrusted_curve;
use jumbled::Index;
use std::sync::LazyLock;

/// One index of each layout, to look for common windows with.
static PARTNERS: LazyLock<[Index; 2]> = LazyLock::new(|| {
    [
        &include_bytes!("../../tests/golden/v1-dense.jumbled")[..],
        include_bytes!("../../tests/golden/v1-sparse.jumbled"),
    ]
    .map(|bytes| Index::deserialize(bytes).unwrap())
});

fn load_as_both(bytes: &[u8]) {
    let accepted = [load_and_query(bytes, &*PARTNERS), untrusted_curve::load_and_query(bytes)];
    assert_ne!(accepted, [true; 2]);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    load_as_both(bytes);
    if bytes.len() >= HEADER_BYTES + 8 {
        // A fuzzer would not get past the size and the checksums by itself.
        let size = bytes.len() / 8 * 8;
        let mut bytes = bytes[..size].to_vec();
        set_word(&mut bytes, 2, size as u64);
        refresh_checksums(&mut bytes);
        load_as_both(&bytes);
    }
});
