//! Bytes that pass a curve's checksums but that no build wrote.

use super::by_windows::matches;
use jumbled::{Curve, ErrorKind, Side};
use std::num::NonZeroU64;

/// Asserts that the bytes are refused as a format error, or give a curve whose answers agree with
/// each other. Says whether they were accepted.
pub fn load_and_query(bytes: &[u8]) -> bool {
    let curve = match Curve::deserialize(bytes) {
        Ok(curve) => curve,
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Format, "{error}");
            return false;
        }
    };
    assert!(curve.serialize().unwrap() == bytes, "two files hold the same curve");
    let longest = curve.longest_window();
    assert!(longest <= curve.longest_stretch() && curve.longest_stretch() <= curve.length());
    assert_eq!(curve.sum_range(longest + 1), None);
    for length in [1, 2, longest / 3, longest / 2, longest.saturating_sub(1), longest] {
        if (1..=longest).contains(&length) {
            query_at(&curve, length);
        }
    }
    true
}

fn query_at(curve: &Curve, length: u64) {
    let (least, greatest) = curve.sum_range(length).unwrap().into_inner();
    assert!(least <= greatest);
    for (side, sum) in [(Side::AtMost, least), (Side::AtLeast, greatest)] {
        let mean = curve.lengths_with_mean(side, sum, NonZeroU64::new(length).unwrap());
        for (shortest, longest) in [curve.lengths_with_sum(side, sum).unwrap(), mean.unwrap()] {
            assert!((shortest..=longest).contains(&length));
        }
    }
    if !curve.has_witnesses() {
        return;
    }
    // A witness is a window of the stored series, or an error if the tables are not that series's.
    let found = [least, greatest].map(|sum| matches(curve, length, &(sum..=sum), 0));
    assert!(found.iter().flatten().all(|starts| starts.end - 1 + length <= curve.length()));
    match curve.witnesses(length) {
        Ok(starts) => {
            for (found, start) in found.iter().zip(<[u64; 2]>::from(starts.unwrap())) {
                assert!(found.iter().any(|starts| starts.contains(&start)));
            }
        }
        Err(error) => assert_eq!(error.kind(), ErrorKind::Format),
    }
}
