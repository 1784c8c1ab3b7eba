//! The naive answers that every algorithm and query is compared with.
//!
//! Each function follows its definition as directly as it can. The file uses `std` alone, so that
//! unit tests and fuzz targets can include it by `#[path]` and it shares no mistake with the crate.

/// The number of 1s among the first `i` bits, for `i` in `0..=n`.
pub fn prefix_ones(bits: &[bool]) -> Vec<u64> {
    let mut prefix = vec![0];
    for (i, &bit) in bits.iter().enumerate() {
        prefix.push(prefix[i] + u64::from(bit));
    }
    prefix
}

/// The fewest and most 1s in a window of `length`, given the result of [`prefix_ones`].
pub fn extremes_at(prefix: &[u64], length: usize) -> (u64, u64) {
    assert!(length < prefix.len(), "no window is that long");
    prefix
        .iter()
        .zip(&prefix[length..])
        .map(|(before, after)| after - before)
        .fold((u64::MAX, 0), |(fewest, most), ones| (fewest.min(ones), most.max(ones)))
}

/// The fewest and most 1s in a window of each length in `0..=n`.
pub fn extremes(bits: &[bool]) -> Vec<(u64, u64)> {
    let prefix = prefix_ones(bits);
    (0..=bits.len()).map(|length| extremes_at(&prefix, length)).collect()
}

/// The corners of `bit`: the pairs (other symbols, count of `bit`) of the windows that no window
/// beats by having as many `bit`s with fewer other symbols, or more with no more of them.
///
/// They come in increasing order. The first has no other symbols, so a string without `bit` has the
/// one corner (0, 0) of the empty window. Runs may be empty or repeat a bit.
pub fn corners(runs: &[(bool, u64)], bit: bool) -> Vec<(u64, u64)> {
    // A window that ends inside a run is beaten by growing or shrinking it to the run's edge.
    let mut windows = vec![(0, 0)];
    for first in 0..runs.len() {
        let (mut others, mut count) = (0, 0);
        for &(symbol, length) in &runs[first..] {
            if symbol == bit {
                count += length;
                windows.push((others, count));
            } else {
                others += length;
            }
        }
    }
    windows.sort_unstable_by_key(|&(others, count)| (others, std::cmp::Reverse(count)));
    let mut corners: Vec<(u64, u64)> = Vec::new();
    for (others, count) in windows {
        if corners.last().is_none_or(|&(_, best)| count > best) {
            corners.push((others, count));
        }
    }
    corners
}

/// The number of 1s in the window of `length` at `start`, which must lie within the runs.
pub fn ones_in(runs: &[(bool, u64)], start: u64, length: u64) -> u64 {
    let end = start.checked_add(length).expect("the window's end fits");
    let (mut position, mut ones) = (0, 0);
    for &(bit, run) in runs {
        if bit {
            ones += end.min(position + run).saturating_sub(start.max(position));
        }
        position += run;
    }
    assert!(end <= position, "the window ends after the string");
    ones
}
