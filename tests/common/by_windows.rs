//! Every query of a curve, against the windows of its series.

use super::curve_oracle::Series;
use super::{Curve, Side};
use fastrand::Rng;
use std::num::NonZeroU64;
use std::ops::{Range, RangeInclusive};

/// Every range of matches at or after `from`.
pub fn matches(
    curve: &Curve,
    length: u64,
    sums: &RangeInclusive<i64>,
    from: u64,
) -> Vec<Range<u64>> {
    let next = |from| curve.next_matches(length, sums.clone(), from).unwrap();
    let after = |range: &Range<u64>| {
        next(range.end).inspect(|it| assert!(range.end < it.start && !it.is_empty()))
    };
    std::iter::successors(next(from), after).collect()
}

fn has_input(curve: &Curve) -> bool {
    curve.has_witnesses() && !curve.is_summary()
}

fn check_sizes(curve: &Curve, series: &Series, limit: u64) {
    let (stretch, window) = (series.longest_stretch(), series.longest_stretch().min(limit));
    let sizes = (curve.length(), curve.longest_stretch(), curve.longest_window());
    assert_eq!(sizes, (series.length, stretch, window));
    assert_eq!(curve.sum_range(0), Some(0..=0));
    assert_eq!((curve.sum_range(window + 1), curve.sum_range(u64::MAX)), (None, None));
    if curve.has_witnesses() {
        assert_eq!(curve.witnesses(0).unwrap(), Some((0, 0)));
        assert_eq!(curve.witnesses(window + 1).unwrap(), None);
    }
    if has_input(curve) {
        assert_eq!(curve.next_matches(window + 1, i64::MIN..=i64::MAX, 0).unwrap(), None);
    }
}

/// Checks the extremes at a length from 1 on, and adds up their witnesses.
pub fn check_length(curve: &Curve, series: &Series, length: u64, (least, greatest): (i64, i64)) {
    assert_eq!(curve.sum_range(length), Some(least..=greatest), "length {length}");
    if curve.has_witnesses() {
        let starts = curve.witnesses(length).unwrap().unwrap();
        let sums = (series.sum(starts.0, length), series.sum(starts.1, length));
        assert_eq!(sums, (Some(least), Some(greatest)), "the witnesses of length {length}");
    }
}

/// Checks a curve whose longest window is `limit` against the series's [`Series::table`].
pub fn check_table(curve: &Curve, series: &Series, limit: u64, table: &[(i64, i64)]) {
    check_sizes(curve, series, limit);
    for length in 1..=curve.longest_window() {
        check_length(curve, series, length, table[length as usize]);
    }
}

/// Checks the other queries with limits on and beside the table's sums.
pub fn check_limits(curve: &Curve, series: &Series, table: &[(i64, i64)], rng: &mut Rng) {
    let longest = curve.longest_window();
    for side in [Side::AtLeast, Side::AtMost].repeat(4) {
        let extreme = |length: u64| match side {
            Side::AtLeast => table[length as usize].1,
            Side::AtMost => table[length as usize].0,
        };
        let lengths = |excess: &dyn Fn(i128, i128) -> i128| {
            let sign = if side == Side::AtLeast { 1 } else { -1 };
            let mut met =
                (1..=longest).filter(|&it| sign * excess(extreme(it).into(), it.into()) >= 0);
            met.clone().next().zip(met.next_back())
        };
        let length = rng.u64(longest.min(1)..=longest) >> (rng.u32(..2) * rng.u32(..8));
        let near = extreme(length) + rng.i64(-1..=1);
        let sum = [i64::MIN, i64::MAX, near][rng.usize(..12).min(2)];
        let expected = lengths(&|extreme, _| extreme - i128::from(sum));
        assert_eq!(curve.lengths_with_sum(side, sum), expected, "{side:?} {sum}");

        let over = [u64::MAX, length.max(1)][rng.usize(..8).min(1)];
        let expected =
            lengths(&|extreme, length| extreme * i128::from(over) - i128::from(sum) * length);
        let found = curve.lengths_with_mean(side, sum, NonZeroU64::new(over).unwrap());
        assert_eq!(found, expected, "{side:?} {sum} / {over}");

        if has_input(curve) && length > 0 {
            let (least, greatest) = table[length as usize];
            let other = [i64::MIN, i64::MAX, sum, rng.i64(least..=greatest)][rng.usize(..4)];
            let sums = sum.min(other)..=sum.max(other);
            let from = [0, u64::MAX, rng.u64(..=series.length.min(999))][rng.usize(..8) / 3];
            let expected = series.matches(length, &sums, from);
            assert_eq!(matches(curve, length, &sums, from), expected, "{length} {sums:?} {from}");
        }
    }
}

/// Checks a curve of any length: where it turns, where a stretch runs out, and at random.
pub fn check_samples(curve: &Curve, series: &Series, limit: u64, rng: &mut Rng) {
    check_sizes(curve, series, limit);
    let mut lengths: Vec<_> = series.stretch_lengths().take(20).chain([1, limit]).collect();
    for side in [Side::AtLeast, Side::AtMost].repeat(8) {
        let length = rng.u64(..=curve.longest_window()) >> (rng.u32(..2) * rng.u32(..60));
        let Some((least, greatest)) = series.extremes(length).filter(|_| length > 0) else {
            continue;
        };
        let sum = if side == Side::AtLeast { greatest } else { least };
        let (shortest, longest) = curve.lengths_with_sum(side, sum).unwrap();
        assert!((shortest..=longest).contains(&length));
        let meets = |length: u64| {
            let range = curve.sum_range(length).filter(|_| length > 0);
            range.is_some_and(|it| {
                if side == Side::AtLeast { *it.end() >= sum } else { *it.start() <= sum }
            })
        };
        assert_eq!(
            [shortest - 1, shortest, longest, longest + 1].map(meets),
            [false, true, true, false]
        );
        lengths.extend([length, shortest, longest]);

        for range in
            has_input(curve).then(|| matches(curve, length, &(sum..=sum), 0)).iter().flatten()
        {
            let edges = [range.start.wrapping_sub(1), range.start, range.end - 1, range.end];
            assert_eq!(
                edges.map(|start| series.sum(start, length) == Some(sum)),
                [false, true, true, false]
            );
        }
    }
    let near = lengths.iter().flat_map(|&it| [it.saturating_sub(1), it, it.saturating_add(1)]);
    for length in near.filter(|it| (1..=curve.longest_window()).contains(it)) {
        check_length(curve, series, length, series.extremes(length).unwrap());
    }
}
