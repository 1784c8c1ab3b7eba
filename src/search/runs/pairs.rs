//! The leaf on runs: pairs of runs, as in Algorithm 1 of Cunha et al., 64 at a time.

use super::heights::{BLOCK, Heights, RunRanges};
use super::sieve::Sieve;
use crate::error::Result;
use crate::search::band::tile::{Band, Tile};
use crate::search::counters::Counter;
use crate::search::weights;
use crate::search::windows::{Runs, Window};
use crate::sequence::bits::low_bits;
use crate::work::progress::Progress;
use fearless_simd::{Simd, i64x8, prelude::*, u64x8};

/// Hands `sieve` every window of the tiles that lies in its band and beats its floor.
///
/// ```text
/// for each row of a tile, and each end (eight in a vector):
///     if zeros[end] - zeros[row] is in the band, and highs[end] - lows[row] >= floor + unit:
///         sift the window from row to end
/// ```
#[inline(always)]
pub(crate) fn visit<S: Simd>(
    simd: S,
    all: &Heights,
    (leaf, tiles): (Band, &mut [Tile<RunRanges>]),
    sieve: &mut Sieve,
    progress: &mut Progress,
) -> Result<()> {
    let (runs, heights, blocks) = (all.runs, all.of_runs(), all.of_blocks());
    // One good row gives a floor that spares most of the others.
    let champion = tiles[0].place;
    if let Some(row) = champion.rows().min_by_key(|&row| heights.lows[row]) {
        let ends = champion.ends().skip_while(|&end| end < row);
        sieve.seed(ends.map(|end| runs.window(row, end)));
    }

    tiles[1..].sort_unstable_by_key(|tile| std::cmp::Reverse(tile.reach));
    for tile in tiles {
        if tile.reach < sieve.floor {
            continue;
        }
        Counter::Tiles.add(1);
        let bar = sieve.floor + all.slope.unit();
        let (rows, ends, mut work) = (tile.place.rows(), tile.place.ends(), weights::RUN_TILE);
        for row in rows.clone().step_by(BLOCK) {
            let (count, lowest) = (BLOCK.min(rows.end - row), blocks.lows[row / BLOCK]);
            let (row_zeros, row_ones) = (block_of(runs.zeros, row, 0), block_of(runs.ones, row, 0));
            let lows = block_of(heights.lows, row, 0);
            let (from, to) =
                (row_zeros[0] + leaf.first(), runs.zeros[row + count - 1] + leaf.first());
            for block in ends.start / BLOCK..ends.end.div_ceil(BLOCK) {
                let Runs { zeros, ones } = runs;
                let zeros = block_of(zeros, BLOCK * block, u64::MAX);
                let inside = (zeros[BLOCK - 1] >= from) & (zeros[0] < to + leaf.width());
                if !(inside & (blocks.highs[block] - lowest >= bar)) {
                    continue;
                }
                // An end before its row, or before the band, wraps to far past the band.
                debug_assert!(leaf.first() + leaf.width() <= 1 << 63);
                Counter::Rows.add(count);
                let others = u64x8::from_slice(simd, &zeros) - leaf.first();
                let highs = i64x8::from_slice(simd, &block_of(heights.highs, BLOCK * block, 0));
                let above = highs - bar;
                let mut pairs = 0u64;
                for at in 0..BLOCK {
                    let within = (others - row_zeros[at]).simd_lt(leaf.width());
                    pairs |= (within & above.simd_ge(lows[at])).to_bitmask() << (BLOCK * at);
                }
                work += weights::RUN_BLOCK + weights::RUN_PAIR * u64::from(pairs.count_ones());
                let ones = block_of(ones, BLOCK * block + 1, 0);
                sieve.sift(
                    pairs & low_bits((BLOCK * count) as u64),
                    #[inline(always)]
                    |pair| {
                        let (row, end) = (pair / BLOCK % BLOCK, pair % BLOCK);
                        let (before, start) = (row_ones[row], row_zeros[row] + row_ones[row]);
                        Window {
                            others: zeros[end] - row_zeros[row],
                            count: ones[end] - before,
                            start,
                        }
                    },
                )?;
            }
        }
        progress.add_work(work + sieve.catch_up())?;
    }
    Ok(())
}

/// The items from `first` on, and then `padding`.
#[inline(always)]
fn block_of<T: Copy>(items: &[T], first: usize, padding: T) -> [T; BLOCK] {
    match items[first..].first_chunk() {
        Some(block) => *block,
        None => std::array::from_fn(|at| items.get(first + at).copied().unwrap_or(padding)),
    }
}
