//! Each bound on its own, against every window.
//!
//! In a whole build one bound often covers for another, so one that is off by one could go unseen.

use super::families::{self, BIT_FAMILIES, RUN_FAMILIES};
use super::support::{arrays, oracle, seeds, with_job, words};
use crate::search::SignedSums;
use crate::search::band::descend::{descend, narrow};
use crate::search::band::grid::{Grid, Leaves};
use crate::search::band::pyramid::LOG_PARTS;
use crate::search::band::space::{SearchSpace, Sloped};
use crate::search::band::tile::{Band, Champion, NO_BOUND, Tile, prune_by};
use crate::search::bits::Bits;
use crate::search::job::{Job, Wanted};
use crate::search::runs::RunSearch;
use crate::search::sums::Values;
use crate::search::tuning::Tuning;
use crate::search::windows::{Runs, Window};
use crate::sequence::Steps;
use crate::work::progress::Progress;
use fastrand::Rng;

#[test]
fn a_tile_stays_exactly_if_it_reaches_the_bar() {
    let tiles = [4, 5, 6, 0].map(|reach| Tile { place: reach, reach });
    let places = |tiles: &[Tile<i64>]| tiles.iter().map(|tile| tile.place).collect::<Vec<_>>();
    let mut champion = Champion::NONE;
    champion.challenge(3, 5);
    for (floor, expected) in [(NO_BOUND, &[0, 5, 6][..]), (5, &[5, 6]), (6, &[6])] {
        let mut tiles = tiles;
        let kept = champion.prune(&mut tiles, floor);
        assert_eq!(places(&tiles[..kept]), expected, "floor {floor}");
    }
    let mut tiles = tiles;
    let kept = prune_by(&mut tiles, |place| (place, if place == 0 { 5 } else { 1 }));
    assert_eq!(places(&tiles[..kept]), [0, 5, 6]);
}

/// For each tile of a band, its greatest height at each length of the band that it has.
fn heights<'b, S: Leaves<'b>>(grid: &Grid<'b, S>, band: Band) -> Vec<Vec<i64>> {
    let (length, width) = (grid.sums.length() as usize, (S::BLOCK << band.level) as usize);
    let at = |position| grid.slope.height(position, grid.sums.value(position));
    let all: Vec<_> = (0..=length as u64).map(at).collect();
    let tile = |first: usize| {
        let starts = &all[first..all.len().min(first + width)];
        let highest = |k| all.get(first + k..)?.iter().zip(starts).map(|(b, a)| b - a).max();
        (band.index as usize * width + 1..).take(width).map_while(highest).collect()
    };
    (0..length).step_by(width).map(tile).collect()
}

/// The greatest height at each length, among some tiles.
fn best<'h>(tiles: impl Iterator<Item = &'h Vec<i64>> + Clone) -> Vec<i64> {
    (0..).map_while(|k| tiles.clone().filter_map(|tile| tile.get(k).copied()).max()).collect()
}

/// Narrows each band of the two lowest levels from all tiles, and evaluates the leaves. `on_bits`,
/// a floor may lie above windows of only 1s.
fn check_bounds<'b, S: Leaves<'b>>(
    mut grid: Grid<'b, S>,
    on_bits: bool,
    job: Job<'b>,
    seed: usize,
) {
    let (progress, length) = (&mut Progress::unwatched(), grid.sums.length());
    let mean = grid.sums.value(length) as f64 / length as f64;
    grid.set_slope(if seed.is_multiple_of(5) { mean.round() } else { mean }, progress).unwrap();
    grid.find_period(progress).unwrap();
    let (unit, mut list) = (grid.slope.unit(), job.budget.empty());

    for level in (0..grid.root().0.level).step_by(LOG_PARTS as usize).take(2) {
        let count = length.div_ceil(S::BLOCK << level);
        let parents = 0..count.div_ceil(1 << LOG_PARTS) as usize;
        let parents: Vec<_> = parents.map(|place| Tile { place, reach: i64::MAX }).collect();
        for band in (0..count).map(|index| Band { level, index }) {
            let (heights, what) = (heights(&grid, band), format!("seed {seed}, {band:?}"));
            let wanted = best(heights.iter());
            let highest = *wanted.iter().max().unwrap();

            // The first floor is the highest that the best window of the band still beats.
            for floor in [highest - unit, NO_BOUND] {
                narrow(&grid, band, &parents, &mut list, (floor, None), progress).unwrap();
                let kept = best(list.iter().map(|tile| &heights[tile.place]));
                for (k, &height) in wanted.iter().enumerate().filter(|it| it.1 - unit >= floor) {
                    assert_eq!(kept.get(k), Some(&height), "{what}: length {k} is lost");
                }
                for Tile { place, reach } in list.iter() {
                    let within = heights[*place].iter().all(|height| height - unit <= *reach);
                    assert!(within, "{what}: tile {place} reaches further than it says");
                }
            }
            if level == S::LEAF {
                let mut state = grid.begin(band).unwrap();
                let floor = grid.evaluate(band, &mut list, &mut state, progress).unwrap();
                for (&height, length) in wanted.iter().zip(band.first() * S::BLOCK + 1..) {
                    let unbeatable = on_bits && height == grid.slope.height(length, length as i64);
                    assert!(unbeatable || floor <= height, "{what}: the floor is too high");
                }
            }
        }
    }
}

/// Every list is also bounded at slopes 0 and 1.
fn tied() -> Tuning {
    Tuning { tied_list: 0, ..Tuning::default() }
}

/// A length near the edge of a block.
fn near_an_edge(rng: &mut Rng, block: usize, blocks: usize) -> usize {
    block * rng.usize(9..blocks) + rng.usize(..6) - 3
}

#[test]
fn the_bounds_on_bits_hold() {
    for seed in seeds(30 * BIT_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let length = near_an_edge(rng, 64, if seed % 7 == 0 { 80 } else { 24 });
        let (bits, bit) = (families::bits(seed % BIT_FAMILIES, rng, length), rng.bool());
        let bits: Vec<_> = bits.into_iter().map(|it| it == bit).collect();
        with_job(tied(), |job| {
            let progress = &mut Progress::unwatched();
            let bits = Bits::new(words(&bits), length as u64, Wanted::ALL, job, progress).unwrap();
            check_bounds(Grid::new(bits, job).unwrap(), true, job, seed);
        });
    }
}

#[test]
fn the_bounds_on_sums_hold() {
    for seed in seeds(100 * BIT_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let length = near_an_edge(rng, 16, 40);
        let bits = families::bits(seed % BIT_FAMILIES, rng, length);
        let (sign, least, more) = ([1, -1][rng.usize(..2)], rng.i64(0..3), rng.i64(1..3));
        let mut sums = vec![7];
        bits.into_iter()
            .for_each(|bit| sums.push(sums[sums.len() - 1] + least + more * i64::from(bit)));
        let series = SignedSums { sums: &sums, sign, steps: Steps::default() };
        with_job(tied(), |job| {
            check_bounds(
                Grid::new(Values::new(series, Wanted::ALL, job), job).unwrap(),
                false,
                job,
                seed,
            )
        });
    }
}

/// A band of one number of 0s, and a bar just below its corner, leave rounding no room to hide.
#[test]
fn the_bounds_on_runs_keep_a_corner_that_wins_by_one() {
    for seed in seeds(1000 * RUN_FAMILIES) {
        let rng = &mut Rng::with_seed(seed as u64);
        let count = rng.usize(2..24);
        let family = if seed % 8 == 0 { seed % RUN_FAMILIES } else { families::HUGE_AND_TINY };
        let runs = families::runs(family, rng, count);
        let (zeros, ones) = arrays(&runs);
        let (gaps, all) = (zeros[zeros.len() - 1], ones[ones.len() - 1]);
        with_job(tied(), |job| {
            let progress = &mut Progress::unwatched();
            let mut search =
                RunSearch::new(Runs::both(&zeros, &ones)[1], Wanted::ALL, job, progress).unwrap();
            search.set_slope(all as f64 / gaps as f64, progress).unwrap();
            let corners = oracle::corners(&runs, true);
            for (others, count) in corners.into_iter().filter(|_| !search.is_periodic()) {
                let band = Band { level: 0, index: others };
                let mut tiles = descend(&search, band, job, progress).unwrap();
                let mut sieve = search.begin(band).unwrap();
                sieve.corners.push(Window { count: count - 1, ..Window::default() }).unwrap();
                search.evaluate(band, &mut tiles, &mut sieve, progress).unwrap();
                assert_eq!(sieve.most(), count, "seed {seed}: the corner at {others} is lost");
            }
        });
    }
}
