//! The lengths at which either side of a pool's curve bends.

use super::curves::Curves;
use jumbled::Extreme;

/// The breakpoints of both sides in rising order, with length 1 and the longest window.
///
/// Several curves together can bend where one of them bends or ends, and where one overtakes
/// another. Those lengths are collected, and then the ones at which nothing bends are dropped.
pub fn breakpoints(curves: &Curves) -> Vec<u64> {
    let last = curves.curves.iter().map(|curve| curve.longest_window()).max().unwrap_or(0);
    let mut lengths = Vec::new();
    for curve in &curves.curves {
        for extreme in [Extreme::Least, Extreme::Greatest] {
            lengths.extend(curve.breakpoints(extreme).map(|(length, _)| length));
        }
        lengths.extend(Some(curve.longest_window() + 1).filter(|&next| next <= last));
    }
    lengths.sort();
    lengths.dedup();
    if curves.curves.len() == 1 {
        return lengths;
    }

    // The change of both sides from a length to the next.
    let slopes = |length: u64| {
        let [here, next] = [length, length + 1].map(|it| curves.sums(it).unwrap_or_default());
        [0, 1].map(|side| i128::from(next[side]) - i128::from(here[side]))
    };
    // Where every curve is straight, the greatest of them can only get steeper, and the least only
    // flatter. So a stretch with the same slopes at both ends is straight, and any other is halved.
    let mut stretches: Vec<_> = lengths.windows(2).map(|pair| (pair[0], pair[1])).collect();
    while let Some((from, to)) = stretches.pop() {
        if slopes(from) != slopes(to - 1) {
            let middle = from.midpoint(to);
            lengths.push(middle);
            stretches.extend([(from, middle), (middle, to)]);
        }
    }
    lengths.retain(|&length| length == 1 || length == last || slopes(length - 1) != slopes(length));
    lengths.sort_unstable();
    lengths
}
