//! Bytes that pass a curve's checksums but that no build wrote.

use super::by_windows::matches;
use jumbled::{Builder, Curve, ErrorKind, Extreme, Side};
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
    query(&curve);
    if curve.is_summary() {
        go_on_from(&curve);
    }
    true
}

fn query(curve: &Curve) {
    let longest = curve.longest_window();
    assert!(longest <= curve.longest_stretch() && curve.longest_stretch() <= curve.length());
    assert_eq!(curve.sum_range(longest + 1), None);
    let points: Vec<_> = curve.breakpoints(Extreme::Greatest).collect();
    assert_eq!(points.last().map_or(0, |last| last.0), longest);
    assert!(points.iter().all(|it| *curve.sum_range(it.0).unwrap().end() == it.1));
    let first = points.first().map_or(0, |first| first.0);
    for length in [first, 2, longest / 3, longest / 2, longest.saturating_sub(1), longest] {
        if length > 0 && curve.sum_range(length).is_some() {
            query_at(curve, length);
        }
    }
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
    } else if curve.is_summary() {
        let (least, greatest) = curve.witnesses(length).unwrap().unwrap();
        return assert!(least.max(greatest) + length <= curve.length());
    }
    let top = curve.top_windows(Extreme::Least, length, 0..u64::MAX, 3).unwrap();
    assert!(!top.is_empty() && top.is_sorted_by_key(|it| it.1));
    assert!(top.iter().all(|it| it.0 + length <= curve.length()));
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

/// Folds more input and the summary itself onto a summary. The result must be a sound file again.
fn go_on_from(summary: &Curve) {
    let mut builder = Builder::new();
    builder.append_summary(summary).unwrap();
    // The builder takes one of the three kinds, unless it is at the limit.
    let results = [
        builder.append_values((0..40).map(|at| at % 7 - 3)),
        builder.append_text("0110"),
        builder.append_events([(1, 2), (5, 1)], 9),
        builder.fold(),
        builder.append_summary(summary),
    ];
    for error in results.into_iter().filter_map(Result::err) {
        assert!(matches!(error.kind(), ErrorKind::Argument | ErrorKind::Limit), "{error}");
    }
    query(&Curve::deserialize(&builder.build_curve().unwrap().serialize().unwrap()).unwrap());
}
