//! Each bound on its own against every window, and the pruning by its counts of work.

use super::bounds::{Line, Tiles};
use super::floor::LeafFloors;
use super::levels::{Levels, top_level};
use super::space::{ChordSpace, search};
use crate::search::band::descend::narrow_at_first;
use crate::search::band::plan;
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::band::tile::{Band, Tile};
use crate::search::counters::{Counter, count};
use crate::search::job::Job;
use crate::search::periodic::{Period, period};
use crate::search::signed::{BLOCK, LEAF, SignedSums};
use crate::search::tests::support::{seeds, with_job};
use crate::search::tuning::Tuning;
use crate::sequence::Steps;
use crate::system::cpu;
use crate::work::progress::Progress;
use fastrand::Rng;
use fearless_simd::dispatch;
use std::f64::consts::TAU;

fn sums_of(values: impl Iterator<Item = i64>) -> Vec<i64> {
    values.fold(vec![7], |mut sums, value| {
        sums.push(sums[sums.len() - 1] + value);
        sums
    })
}

fn series_of(sums: &[i64], sign: i64) -> SignedSums<'_> {
    let steps = sums.windows(2).fold(Steps::default(), |all, pair| all.with(pair[1] - pair[0]));
    SignedSums { sums, sign, steps: steps.times(sign) }
}

/// Values that repeat but for a few, or for small noise, so that bounds are tight and many tiles tie.
fn near_ties(rng: &mut Rng, length: usize, period: usize) -> Vec<i64> {
    let (size, rare) = ([0, 1, 3, 1000][rng.usize(..4)], 1 << rng.u32(..9));
    let pattern: Vec<_> = (0..period).map(|_| rng.i64(-size..=size)).collect();
    let (base, noise) = (rng.i64(-2..=2), [-1..=1, 0..=1, 0..=40][rng.usize(..3)].clone());
    let noise = |rng: &mut Rng| i64::from(rng.u32(..rare) == 0) * rng.i64(noise.clone());
    sums_of((0..length).map(|at| base + pattern[at % period] + noise(rng)))
}

/// Calls `check` with a series, its period, and the bands of its two lowest levels.
fn for_each_case(check: impl Fn(SignedSums, usize, &[Band], Job, &mut Rng)) {
    for seed in seeds(400) {
        println!("seed {seed}");
        let rng = &mut Rng::with_seed(seed as u64);
        let length = BLOCK * rng.usize(9..50) + rng.usize(..6) - 3;
        let period = [1, rng.usize(1..=length / 8)][seed % 2];
        let (sums, sign) = (near_ties(rng, length, period), [1, -1][rng.usize(..2)]);
        let bands = [0, LOG_PARTS].into_iter().filter(|&level| level < top_level(length));
        let bands = bands.flat_map(|level| {
            (0..length.div_ceil(BLOCK << level) as u64).map(move |index| Band { level, index })
        });
        let bands: Vec<_> = bands.collect();
        with_job(Tuning::default(), |job| check(series_of(&sums, sign), period, &bands, job, rng));
    }
}

fn sum(series: SignedSums, start: usize, length: usize) -> i64 {
    series.sign * (series.sums[start + length] - series.sums[start])
}

/// The start, the length and the sum of each window of a tile.
fn windows(
    series: SignedSums,
    band: Band,
    tile: usize,
) -> impl Iterator<Item = (usize, usize, i64)> {
    let width = BLOCK << band.level;
    let first = band.index as usize * width;
    (tile * width..(tile + 1) * width).flat_map(move |start| {
        let lengths = first + 1..=(first + width).min(series.length().saturating_sub(start));
        lengths.map(move |length| (start, length, sum(series, start, length)))
    })
}

/// How far a sum is above a line at one of a band's lengths, times the band's width.
fn over(Line(first, last): Line, band: Band, length: usize, sum: i64) -> i128 {
    let width = BLOCK << band.level;
    i128::from(sum - first) * width as i128
        - i128::from(last - first) * ((length - 1) % width + 1) as i128
}

/// Gives each whole leaf of a floor its line.
fn set_lines(lines: &mut LeafFloors, floor: &[i64]) {
    for leaf in floor.chunks(LEAF) {
        let bands = leaf.as_chunks().0.iter();
        let parts: Vec<_> = bands
            .map(|sums| dispatch!(cpu::level(), simd => Line::under_sums(simd, sums)))
            .collect();
        lines.0.push(parts.try_into().map_or(Line::NONE, Line::under_parts)).unwrap();
    }
}

#[test]
fn every_window_lies_between_its_tiles_lines() {
    for_each_case(|series, _, bands, job, _| {
        let (length, progress) = (series.length(), &mut Progress::unwatched());
        let levels = Levels::new(series, None, job, progress).unwrap();
        for &band in bands {
            let (tiles, width) =
                (Tiles::new(levels.level(band.level).unwrap(), length, band), BLOCK << band.level);
            for tile in 0..length.div_ceil(width) - band.index as usize {
                let [inner, outer] = tiles.upper_by_steps(tile, series.steps);
                let (upper, lower, lowest) =
                    (tiles.upper(tile), tiles.lower(tile), tiles.lowest(tile));
                let mut counts = [0; 2];
                for (start, length, sum) in windows(series, band, tile) {
                    let (over, is_first) =
                        (|line| over(line, band, length, sum), start % width == 0);
                    if let Some(row) =
                        tiles.only_row(tile, series.steps).filter(|_| band.level == 0)
                    {
                        assert!(sum <= self::sum(series, BLOCK * tile + row, length));
                    }
                    assert!(
                        [upper, inner, outer].into_iter().all(|line| over(line) <= 0),
                        "{band:?} {tile}"
                    );
                    assert!(
                        over(lowest) >= 0 && (!is_first || over(lower) >= 0),
                        "{band:?} {tile}"
                    );
                    counts = [counts[0] + usize::from(is_first), counts[1] + 1];
                }
                assert!(!lower.beats(Line::NONE) || counts[0] == width);
                assert!(!lowest.beats(Line::NONE) || counts[1] == width * width);
            }
        }
    });
}

#[test]
fn a_band_keeps_a_best_window_that_beats_the_floor_by_one() {
    for_each_case(|series, period, bands, job, rng| {
        let (length, progress) = (series.length(), &mut Progress::unwatched());
        let greatest = |k| (k..=length).map(|end| sum(series, end - k, k)).max();
        let best: Vec<_> = (1..=length).filter_map(greatest).collect();
        let (has_floor, rare) = (rng.bool(), 1 << rng.u32(..6));
        let floor =
            best.iter().filter(|_| has_floor).map(|best| best - i64::from(rng.u32(..rare) == 0));
        let floor: Vec<_> = floor.collect();
        let (mut raised, mut lines) = (vec![0; length], LeafFloors::new(job.budget));
        if has_floor {
            raised.clone_from(&floor);
            set_lines(&mut lines, &floor);
        }
        let mut space = ChordSpace::new(series, (&mut raised, &mut lines), job, progress).unwrap();
        if period > 1 {
            space.set_period(Period { length: period, exact: rng.bool() }, progress).unwrap();
        }

        let mut list = job.budget.empty();
        for &band in bands {
            let width = BLOCK << band.level;
            let parents = (0..length.div_ceil(PARTS * width)).map(|place| Tile { place, reach: 0 });
            narrow_at_first(&space, band, &parents.collect::<Vec<_>>(), &mut list, progress)
                .unwrap();
            let mut found = floor.clone();
            found.resize(length, i64::MIN);
            for (_, length, sum) in list.iter().flat_map(|tile| windows(series, band, tile.place)) {
                found[length - 1] = found[length - 1].max(sum);
            }
            let lengths =
                band.index as usize * width..length.min((band.index as usize + 1) * width);
            assert_eq!(found[lengths.clone()], best[lengths], "{band:?}");
        }
        plan::run(&mut space, 0.0, job, progress).unwrap();
        drop(space);
        assert_eq!(raised, best);
        let lines = lines.lines(length, job.budget).unwrap();
        for (&band, (at, &sum)) in
            bands.iter().flat_map(|band| best.iter().enumerate().map(move |it| (band, it)))
        {
            assert!(
                at / (BLOCK << band.level) != band.index as usize
                    || over(lines.of(band), band, at + 1, sum) >= 0
            );
        }
    });
}

const LENGTH: usize = 200_000;

/// A cycle of 30% and noise of 3%.
fn cycle(period: f64) -> impl Iterator<Item = i64> {
    let mut rng = Rng::with_seed(1);
    (0..LENGTH)
        .map(move |at| (3000.0 * (TAU * at as f64 / period).sin()) as i64 + rng.i64(9500..=10_500))
}

#[test]
fn the_period_is_found_through_noise() {
    let of =
        |sums: Vec<i64>| period(sums.len() - 1, |at| sums[at], &mut Progress::unwatched()).unwrap();
    for (cycles, length) in [(7.0, 7), (24.0, 24), (100.5, 201), (1440.0, 1440)] {
        assert_eq!(of(sums_of(cycle(cycles))), Some(Period { length, exact: false }));
    }
    let weekly = cycle(48.0).zip(0..).map(|(value, at)| value - 2000 * i64::from(at / 48 % 7 > 4));
    assert_eq!(of(sums_of(weekly)), Some(Period { length: 336, exact: false }));
    let pulses = (0..LENGTH).map(|at| i64::from(at % 1000 < 30));
    assert_eq!(of(sums_of(pulses)), Some(Period { length: 1000, exact: true }));
    assert_eq!(of(sums_of(cycle(f64::INFINITY))), None);
}

/// Each limit, on the kept tiles and the rows for 16 lengths, is about half as much again as the
/// search takes.
#[test]
fn a_leaf_costs_few_tiles() {
    let (mut rng, mut wet) = (Rng::with_seed(2), false);
    let rain = (0..LENGTH).map(|_| {
        wet ^= rng.u32(..if wet { 5 } else { 100 }) == 0;
        i64::from(wet) * rng.i64(1..500)
    });
    let glitches =
        (0..LENGTH).map(|at| if at % 77_777 == 5 { 1 << 20 } else { 9 * i64::from(at % 300 < 90) });
    let cases = [
        ("noise", sums_of(cycle(f64::INFINITY)), [4.3, 195.0]),
        ("a short cycle", sums_of(cycle(24.0)), [9.0, 330.0]),
        ("a daily cycle", sums_of(cycle(1440.0)), [20.0, 125.0]),
        ("a long cycle", sums_of(cycle(50_000.0)), [1.7, 125.0]),
        ("rain", sums_of(rain), [2.2, 21.0]),
        ("a constant", sums_of((0..LENGTH).map(|_| 5)), [0.25, 1.5]),
        ("a schedule with glitches", sums_of(glitches), [5.3, 31.0]),
    ];
    for (what, sums, limits) in cases {
        for sign in [1, -1] {
            let (series, mut best) = (series_of(&sums, sign), vec![0; LENGTH]);
            let (alone, again) = with_job(Tuning::default(), |job| {
                let (floor, progress) =
                    (&mut LeafFloors::new(job.budget), &mut Progress::unwatched());
                let mut work = |series| {
                    let work = count(|| {
                        search(series, (&mut best, floor), job, progress, &mut |_, _| Ok(()))
                            .unwrap()
                    });
                    [Counter::KeptTiles, Counter::Rows]
                        .map(|it| work[it] as f64 / (LENGTH / BLOCK) as f64)
                };
                let lower = sums_of((0..LENGTH).map(|_| sign * series.steps.least));
                (work(series), work(SignedSums { sums: &lower, ..series }))
            });
            println!("{what} {sign}: {alone:.2?} {again:.2?}");
            assert!(alone[0] <= limits[0] && alone[1] <= limits[1], "{what}: {alone:.2?}");
            assert!(again[0] + again[1] <= 0.05, "below {what}: {again:.2?}");
        }
    }
}
