//! The rounded heights and bounds of the leaf, each against exact ones at every instruction level.

use super::bounds::{Bounds, Chosen, TILES};
use super::lanes::{Best, Lanes};
use super::ramp::{QUARTER, Ramp};
use super::ranks::ranks;
use super::{Bits, search};
use crate::search::band::grid::{PrefixSums, ScaledSlope};
use crate::search::band::pyramid::{BlockExtremes, Extremes, PARTS};
use crate::search::band::tile::Tile;
use crate::search::job::{Job, Wanted};
use crate::search::tests::families::{self, BIT_FAMILIES};
use crate::search::tests::support::{oracle, seeds, small_tuning, with_job, words};
use crate::search::tuning::Tuning;
use crate::sequence::bits::{low_bits, ones, positions};
use crate::system::cpu;
use crate::work::progress::Progress;
use fastrand::Rng;
use fearless_simd::{dispatch, prelude::*};

/// A slope from 0 to 1, often a round one, at the scale of a short or a very long string.
fn slope(rng: &mut Rng) -> ScaledSlope {
    let shift = [16, 35, 40][rng.usize(..3)];
    let round = rng.i64(0..=4) << (shift - 2);
    ScaledSlope { rise: if rng.bool() { round } else { rng.i64(0..=1 << shift) }, shift }
}

/// A word of any density, which often begins with a long run.
fn word(rng: &mut Rng) -> u64 {
    let sparse = (0..rng.u32(1..4)).fold(!0, |word, _| word & rng.u64(..));
    let word = if rng.bool() { sparse & !low_bits(rng.u64(..80)) } else { sparse };
    if rng.bool() { !word } else { word }
}

/// The height before each bit of a word, above that before the first.
fn heights(slope: ScaledSlope, word: u64) -> [i64; 64] {
    std::array::from_fn(|at| slope.height(at as u64, ones(word & low_bits(at as u64)) as i64))
}

#[test]
fn the_extremes_of_a_word_are_exact() {
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed as u64);
        let (slope, string) = (slope(rng), [(); 20].map(|()| word(rng)));
        with_job(Tuning::default(), |job| {
            let (source, progress) = (string.into_iter(), &mut Progress::unwatched());
            let source = source.chain(std::iter::repeat(0));
            let mut bits = Bits::new(source, 64 * 20, Wanted::ALL, job, progress).unwrap();
            bits.set_slope(slope);
            for block in 0..string.len() {
                let all = (64 * block as u64..).take(64).map(|at| slope.height(at, bits.value(at)));
                let (found, exact) = (bits.extremes(block), Extremes::of(all));
                assert_eq!((found.low, found.high), (exact.low, exact.high), "seed {seed}");
            }
        });
    }
}

#[test]
fn a_start_seems_no_higher_than_it_is() {
    for seed in seeds(3000) {
        let rng = &mut Rng::with_seed(seed as u64);
        let (ramp, word) = (Ramp::new(slope(rng)), word(rng));
        let exact = heights(ramp.slope, word);
        let low = exact.into_iter().min().unwrap();
        for (name, level) in cpu::levels() {
            let found = dispatch!(level, simd => {
                ramp.quarters(simd, ranks(simd, word << 1), -low).to_array()
            });
            for (found, exact) in found.into_iter().zip(exact) {
                let exact = ((exact - low) >> (ramp.slope.shift - QUARTER)).min(127);
                assert!((0..=1).contains(&(exact - i64::from(found))), "seed {seed}, {name}");
            }
        }
    }
}

#[test]
fn a_floor_is_the_least_height_that_can_be_beaten() {
    for seed in seeds(3000) {
        let rng = &mut Rng::with_seed(seed as u64);
        let (ramp, steps, band) = (Ramp::new(slope(rng)), word(rng) & !1, rng.usize(..3));
        let length = 64 * band as u64 + 1;
        let best = Best { first: length - rng.u64(..2), steps };
        let counts = (0..64).map(|at| (length + at, best.first + ones(steps & low_bits(at + 1))));
        let counts: Vec<_> = counts.collect();
        // The longest window of only 1s stands for the shorter ones.
        let first = counts.iter().rposition(|(length, count)| length == count).unwrap_or(0);
        let all =
            counts[first..].iter().map(|&(length, count)| ramp.slope.height(length, count as i64));
        let exact = all.min().unwrap();
        for (name, level) in cpu::levels() {
            let floor = dispatch!(level, simd => Lanes::new(simd, best).floor(simd, &ramp, band));
            assert!((0..ramp.slope.unit() >> 9).contains(&(exact - floor)), "seed {seed}, {name}");
        }
    }
}

#[test]
fn a_slack_is_no_less_than_it_is() {
    for seed in seeds(2000) {
        let rng = &mut Rng::with_seed(seed as u64);
        let slope = slope(rng);
        let unit = slope.unit();
        // Short heights wrap around at multiples of 2^15 units, and `far` is to either side of that.
        let [start, end] = [(); 2].map(|()| rng.i64(-9..9) * (unit << 15));
        let far = [0, 0, 0, (1 << 14) - 40, 40_000, 1 << 16][rng.usize(..6)] * unit;
        // Heights that are whole quarters meet their bars exactly.
        let grain = if rng.bool() { unit >> QUARTER } else { 1 };
        let mut near = |height| height + rng.i64(-12 * unit..12 * unit) / grain * grain;
        let (lows, highs) = ([start; PARTS].map(&mut near), [end; 2 * PARTS].map(&mut near));
        let floors = [end - start - far; PARTS].map(&mut near);

        let upper = |at: usize, part: usize| highs[at + part].max(highs[at + part + 1]) - lows[at];
        let reach = (0..TILES).map(|tile| upper(tile % PARTS, tile / PARTS) - unit).max().unwrap();
        let bounds = Bounds { words: BlockExtremes { lows: &lows, highs: &highs }, slope, leaf: 0 };
        for (name, level) in cpu::levels() {
            let found = dispatch!(level, simd => {
                bounds.slacks(simd, Tile { place: 0, reach }, &bounds.bars(simd, floors)).to_array()
            });
            for (tile, found) in found.into_iter().enumerate() {
                let exact = upper(tile % PARTS, tile / PARTS) - unit - floors[tile / PARTS];
                let exact = (exact >> (slope.shift - QUARTER)).clamp(-128, 127);
                assert!((0..=1).contains(&(i64::from(found) - exact)), "seed {seed}, {name}");
            }
        }
    }
}

#[test]
fn chosen_tiles_name_just_the_groups_that_they_end_in() {
    for tiles in (0..TILES * TILES).map(|both| 1 << (both / TILES) | 1 << (both % TILES)) {
        let groups = positions(tiles).map(|tile| 5 + 2 + (tile % PARTS + tile / PARTS) / PARTS);
        let groups: Vec<_> = groups.collect();
        let expected = [groups.iter().min(), groups.iter().max()].map(|group| *group.unwrap());
        assert_eq!(Chosen { parent: 5, tiles, slacks: [0; _] }.end_groups(2), expected);
    }
}

/// The words of these strings compete for the cache's slots, and their tiles overflow the queue.
#[test]
fn strings_longer_than_the_cache_agree_with_the_oracle() {
    const LONGEST: usize = 640;
    for seed in seeds(2 * BIT_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let length = rng.usize(40_000..70_000);
        let string = families::bits(seed % BIT_FAMILIES, rng, length);
        let prefix = oracle::prefix_ones(&string);
        let most = |k: usize| prefix[k..].iter().zip(&prefix).map(|(b, a)| b - a).max().unwrap();
        let expected: Vec<_> = (1..=LONGEST).map(most).collect();
        let tuning = if seed < BIT_FAMILIES { Tuning::default() } else { small_tuning(rng) };
        let mut witnesses = None;
        for (name, level) in cpu::levels() {
            let (mut found, mut blocks) = (Vec::new(), Vec::new());
            with_job(tuning, |job| {
                let (job, progress) = (Job { level, ..job }, &mut Progress::unwatched());
                let wanted = Wanted { longest: LONGEST as u64, floor: &[] };
                for task in
                    search(words(&string), length as u64, wanted, job, progress).unwrap().iter()
                {
                    let mut most = task.first;
                    for at in 0..64 * task.steps.len() {
                        most += task.steps[at / 64] >> (at % 64) & 1;
                        found.push(most);
                    }
                    blocks.extend_from_slice(&task.blocks);
                }
            });
            assert_eq!(found, expected, "seed {seed}, {name}");
            assert_eq!(witnesses.get_or_insert(blocks.clone()), &blocks, "seed {seed}, {name}");
        }
    }
}
