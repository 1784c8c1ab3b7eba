//! The scan of plain values. A window's sum is the difference of two prefix sums.

use super::records::{Extreme, Window};
use super::sought::Sought;
use fearless_simd::{Level, dispatch};
use std::ops::Range;

/// The starts that are tested at once. A block is read again only if it holds what is looked for.
const BLOCK: usize = 256;

/// The sum of the window at each of `starts`.
#[inline(always)]
fn windows(sums: &[i64], starts: Range<usize>, length: u64) -> impl Iterator<Item = i64> {
    let after = &sums[starts.start + length as usize..][..starts.len()];
    sums[starts].iter().zip(after).map(|(before, after)| after - before)
}

/// The least and the greatest of [`windows`]. The compiler turns this into vector instructions.
#[inline(always)]
fn extremes(sums: &[i64], starts: Range<usize>, length: u64) -> [i64; 2] {
    let (mut least, mut greatest) = (i64::MAX, i64::MIN);
    for sum in windows(sums, starts, length) {
        (least, greatest) = (least.min(sum), greatest.max(sum));
    }
    [least, greatest]
}

/// See [`View::raise`](super::View::raise). A new record gets the first start of its block.
pub(super) fn raise(
    level: Level,
    sums: &[i64],
    starts: Range<u64>,
    length: u64,
    records: &mut [Window; 2],
) {
    let (first, end) = (starts.start as usize, starts.end as usize);
    dispatch!(level, _simd => {
        for block in (first..end).step_by(BLOCK) {
            let found = extremes(sums, block..end.min(block + BLOCK), length);
            for side in Extreme::BOTH {
                let at = side as usize;
                if side.beats(found[at], records[at].sum) {
                    records[at] = Window { start: block as u64, sum: found[at] };
                }
            }
        }
    });
}

/// See [`View::find`](super::View::find).
pub(super) fn find(level: Level, sums: &[i64], starts: Range<u64>, sought: &Sought) -> Option<u64> {
    let (first, end) = (starts.start as usize, starts.end as usize);
    (first..end).step_by(BLOCK).find_map(|start| {
        let block = start..end.min(start + BLOCK);
        // Matches are often close together, so the first block is not tested as a whole.
        if start > first {
            let [least, greatest] =
                dispatch!(level, _simd => extremes(sums, block.clone(), sought.length));
            if sought.rise_from(least) > greatest.abs_diff(least) {
                return None;
            }
        }
        let skipped = windows(sums, block, sought.length)
            .position(|sum| sought.sums.contains(&sum) == sought.inside);
        Some((start + skipped?) as u64)
    })
}
