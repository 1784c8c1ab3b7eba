//! The committed header is the one that build.rs generates.

use std::{env, fs};

const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/jumbled.h"));
const COMMITTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/include/jumbled.h");

#[test]
fn the_committed_header_is_current() {
    if env::var_os("JUMBLED_WRITE_HEADER").is_some() {
        fs::write(COMMITTED, GENERATED).unwrap();
    }
    let committed = fs::read_to_string(COMMITTED).unwrap();
    assert!(committed == GENERATED, "include/jumbled.h is stale: run `make header`");
}
