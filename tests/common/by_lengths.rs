//! Chosen lengths, top windows and breakpoints, against the oracle.

use super::by_windows::matches;
use super::curve_oracle::Series;
use fastrand::Rng;
use jumbled::{Curve, Extreme, Side};
use std::num::NonZeroU64;
use std::ops::Range;

pub const EXTREMES: [Extreme; 2] = [Extreme::Least, Extreme::Greatest];

/// Lengths of every size, in any order. Some repeat, and some are 0 or at or just past a stretch's.
pub fn some_lengths(series: &Series, rng: &mut Rng, count: usize) -> Vec<u64> {
    let stretches: Vec<_> = series.stretch_lengths().collect();
    let length = |_| match rng.u8(..6) {
        0 => rng.u64(..4),
        1 => stretches[rng.usize(..stretches.len())] + rng.u64(..2),
        _ => rng.u64(..=series.longest_stretch()) >> (rng.u32(..2) * rng.u32(..10)),
    };
    (0..count).map(length).collect()
}

/// Checks a curve of these chosen lengths: its sums, its earliest witnesses, and what it does not know.
pub fn check_chosen(curve: &Curve, series: &Series, chosen: &[u64], limit: u64) {
    let longest = limit.min(series.longest_stretch());
    let mut known: Vec<_> =
        chosen.iter().copied().filter(|it| (1..=longest).contains(it)).collect();
    known.sort_unstable();
    known.dedup();
    let sizes = (curve.length(), curve.longest_stretch(), curve.longest_window());
    assert_eq!(
        sizes,
        (series.length, series.longest_stretch(), known.last().copied().unwrap_or(0))
    );
    assert_eq!(curve.sum_range(0), Some(0..=0));

    let windows: Vec<_> = known.iter().map(|&length| series.earliest_extremes(length)).collect();
    for (&length, [least, greatest]) in known.iter().zip(&windows) {
        assert_eq!(curve.sum_range(length), Some(least.1..=greatest.1), "length {length}");
        if curve.has_witnesses() {
            assert_eq!(
                curve.witnesses(length).unwrap(),
                Some((least.0, greatest.0)),
                "length {length}"
            );
        }
    }
    let near = chosen.iter().flat_map(|&it| [it.wrapping_sub(1), it, it.saturating_add(1)]);
    for length in near.filter(|it| *it > 0 && !known.contains(it)) {
        assert_eq!(curve.sum_range(length), None);
        assert!(curve.witnesses(length).map_or(!curve.has_witnesses(), |it| it.is_none()));
    }

    for (at, side) in [Side::AtMost, Side::AtLeast].into_iter().enumerate() {
        let points = known.iter().zip(&windows).map(|(&length, both)| (length, both[at].1));
        assert!(curve.breakpoints(EXTREMES[at]).eq(points.clone()));
        let meeting = |excess: &dyn Fn(i128, i128) -> i128| {
            let sign = [-1, 1][at];
            let met = points.clone().filter(|it| sign * excess(it.0.into(), it.1.into()) >= 0);
            met.clone().map(|it| it.0).min().zip(met.map(|it| it.0).max())
        };
        for (over, bar) in
            points.clone().take(8).flat_map(|it| [-1, 0, 1].map(|by| (it.0, it.1 + by)))
        {
            assert_eq!(curve.lengths_with_sum(side, bar), meeting(&|_, sum| sum - i128::from(bar)));
            let expected =
                meeting(&|length, sum| sum * i128::from(over) - i128::from(bar) * length);
            assert_eq!(
                curve.lengths_with_mean(side, bar, NonZeroU64::new(over).unwrap()),
                expected
            );
        }
    }
}

/// Checks the queries that scan the input, at one length that the curve knows.
pub fn check_scans(curve: &Curve, series: &Series, length: u64, rng: &mut Rng) {
    for extreme in EXTREMES {
        let mut bound = |whole| if rng.bool() { whole } else { rng.u64(..=series.length) };
        let starts: Range<u64> = bound(0)..bound(u64::MAX);
        let count = [1, 3, 25][rng.usize(..3)];
        let top = curve.top_windows(extreme, length, starts.clone(), count).unwrap();
        let expected = series.top(extreme == Extreme::Greatest, length, &starts, count);
        assert_eq!(top, expected, "{extreme:?} {length} {starts:?}");

        let [least, greatest] = series.earliest_extremes(length).map(|it| it.1);
        let sum = top.last().map_or(least, |it| it.1);
        let other = [sum, i64::MIN, i64::MAX, rng.i64(least..=greatest)][rng.usize(..4)];
        let sums = sum.min(other)..=sum.max(other);
        if series.stretch_lengths().sum::<u64>() < 20_000 {
            assert_eq!(
                matches(curve, length, &sums, 0),
                series.matches(length, &sums, 0),
                "{sums:?}"
            );
        } else if let Some(found) = curve.next_matches(length, sums.clone(), 0).unwrap() {
            let edges = [found.start.wrapping_sub(1), found.start, found.end - 1, found.end];
            let inside =
                edges.map(|it| series.sum(it, length).is_some_and(|it| sums.contains(&it)));
            assert_eq!(inside, [false, true, true, false], "{length} {sums:?}");
        }
    }
}

/// Checks the breakpoints of a curve of every length against its own sums, on an axis of any length.
pub fn check_breakpoints(curve: &Curve, rng: &mut Rng) {
    for extreme in EXTREMES {
        let sum = |length| {
            <[i64; 2]>::from(curve.sum_range(length).unwrap().into_inner())[extreme as usize]
        };
        let bends = |length: u64| sum(length + 1) - sum(length) != sum(length) - sum(length - 1);
        let (points, longest) =
            (curve.breakpoints(extreme).collect::<Vec<_>>(), curve.longest_window());
        let is_point = |&length: &u64| length == 1 || length == longest || bends(length);
        assert!(points.iter().all(|it| is_point(&it.0) && sum(it.0) == it.1));
        if longest < 20_000 {
            assert!(points.iter().map(|it| it.0).eq((1..=longest).filter(is_point)));
            continue;
        }
        assert_eq!((points[0].0, points[points.len() - 1].0), (1, longest));
        for pair in points.windows(2) {
            let ((first, from), (last, to)) = (pair[0], pair[1]);
            let (slope, length) = (sum(first + 1) - from, rng.u64(first..last));
            assert_eq!(
                [sum(length), to],
                [length, last].map(|it| from + slope * (it - first) as i64)
            );
        }
    }
}
