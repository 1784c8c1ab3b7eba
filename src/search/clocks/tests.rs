//! The search on clocks under any model, and each of its bounds, against every window.

use super::clock::{Clock, Model};
use super::front::{ClockPoint, Front, NO_SOURCE};
use super::heights::ClockHeights;
use super::peaks::{Peaks, SPARE_PLACES, UNLISTED};
use super::scale::Slope;
use super::split::{ClockBounds, PhaseTile, Splitter};
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::band::tile::Band;
use crate::search::job::Job;
use crate::search::tests::families::{self, FIRST_CLOCK, RUN_FAMILIES};
use crate::search::tests::support::{arrays, oracle, seeds, small_tuning, with_job};
use crate::search::tuning::Tuning;
use crate::search::windows::Runs;
use crate::strategy::{is_steady, period};
use crate::system::cpu;
use crate::work::progress::Progress;
use fastrand::Rng;
use fearless_simd::dispatch;

fn covers(a: ClockPoint, b: ClockPoint) -> bool {
    a.x >= b.x && a.y >= b.y
}

#[test]
fn a_front_covers_what_its_points_do_and_a_meet_what_all_do() {
    let grid = || (-1..13).flat_map(|x| (-1..13).map(move |y| ClockPoint { x, y }));
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed as u64);
        with_job(Tuning::default(), |job| {
            let mut fronts = [0; 3].map(|_| Front::new(job.budget));
            for front in &mut fronts {
                let point = |_| ClockPoint { x: rng.i64(0..12), y: rng.i64(0..12) };
                let points: Vec<_> = (0..seed % 9).map(point).collect();
                for &point in &points {
                    assert!(covers(front.offer(point, 0).unwrap(), point));
                }
                assert!(
                    grid().all(|at| front.covers(at) == points.iter().any(|&it| covers(it, at)))
                );
                assert!(front.entries().is_sorted_by(|a, b| a.point.y > b.point.y));
            }
            let [mut meet, mut spare] = [0; 2].map(|_| Front::new(job.budget));
            meet.meet(fronts.iter(), &mut spare).unwrap();
            assert!(grid().all(|at| meet.covers(at) == fronts.iter().all(|it| it.covers(at))));
        });
    }
}

/// Half are clocks, and the others of any family.
fn string(seed: usize, rng: &mut Rng, count: usize) -> families::Runs {
    let first = seed % 2 * FIRST_CLOCK;
    families::runs(first + seed / 2 % (RUN_FAMILIES - first), rng, count)
}

/// Mostly a model that fits, and sometimes one with any period, or any slope.
fn any_model(runs: Runs, job: Job, rng: &mut Rng) -> Model {
    let progress = &mut Progress::unwatched();
    let fitting = period(runs, job.budget, progress).unwrap().unwrap_or(1);
    let period = [1, fitting, fitting, rng.usize(1..=9.min(runs.len() / 2))][rng.usize(..4)];
    let models: Vec<_> = Model::with_period(runs, period, progress).unwrap().collect();
    let mut model = models[rng.usize(..models.len())];
    if rng.u8(..6) == 0 {
        let total = rng.u64(..1 << 62) >> rng.u32(..62);
        model.slopes[rng.usize(..2)] = Slope { total, periods: 1, spread: total };
    }
    model
}

#[test]
fn any_model_gives_the_corners_at_every_level_and_thread_count() {
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed as u64);
        let (count, bit) = (4 + (rng.usize(..700) >> rng.u32(..3)), rng.bool());
        let string = string(seed, rng, count);
        let (mut expected, (zeros, ones)) = (oracle::corners(&string, bit), arrays(&string));
        let runs = Runs::both(&zeros, &ones)[usize::from(bit)];
        let longest = [u64::MAX, expected[rng.usize(..expected.len())].0][rng.usize(..2)];
        expected.retain(|corner| corner.0 <= longest);

        with_job(small_tuning(rng), |job| {
            let (model, mut first) = (any_model(runs, job, rng), None);
            for ((name, level), threads) in cpu::levels().zip((1..=3).cycle().skip(seed)) {
                let (job, progress) = (Job { level, threads, ..job }, &mut Progress::unwatched());
                let clock = Clock::new(runs, (model, longest), job, progress).unwrap();
                let found = clock.search(job, progress).unwrap();
                let found = found.iter().take_while(|it| it.others <= longest);
                let corners: Vec<_> = found.clone().map(|it| (it.others, it.count)).collect();
                assert!(corners == expected, "seed {seed}, {name}, {model:?}");
                let starts: Vec<_> = found.map(|it| it.start).collect();
                assert!(*first.get_or_insert(starts.clone()) == starts, "seed {seed}, {name}");
            }
        });
    }
}

/// The point of the window that starts with a run and has so many more, if there is one.
fn point(heights: &ClockHeights, first: usize, apart: usize) -> Option<ClockPoint> {
    (first + apart < heights.runs.len()).then(|| heights.point(first, first + apart))
}

/// Calls `check` on a band of each level of many clocks, with every parent that its tiles can have.
fn for_each_band(check: impl Fn(&ClockHeights, (Band, usize), ClockBounds, &[PhaseTile], Job)) {
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed as u64);
        let count = rng.usize(20..600);
        let (zeros, ones) = arrays(&string(seed, rng, count));
        let runs = Runs::both(&zeros, &ones)[rng.usize(..2)];
        with_job(Tuning::default(), |job| {
            let (model, progress) = (any_model(runs, job, rng), &mut Progress::unwatched());
            let space = Clock::new(runs, (model, u64::MAX), job, progress).unwrap().0;
            for (boxes, level) in space.levels.iter().zip((1..).map(|at| at * LOG_PARTS)) {
                let band = Band { level, index: rng.u64(..boxes.count as u64) >> rng.u32(..3) };
                let remainder = rng.usize(..model.period);
                let bounds = ClockBounds::new(&space.heights, boxes, band, remainder);
                let tile = |at| PhaseTile {
                    phase: at % model.period,
                    block: at / model.period,
                    hope: ClockPoint::HIGHEST,
                };
                let parents = (0..bounds.count.div_ceil(PARTS) * model.period).map(tile);
                check(&space.heights, (band, remainder), bounds, &parents.collect::<Vec<_>>(), job);
            }
        });
    }
}

/// The runs that the windows of a tile start with.
fn starts(heights: &ClockHeights, band: Band, phase: usize, block: usize) -> Vec<usize> {
    let periods = block << band.level..(block + 1) << band.level;
    periods.map(|at| at * heights.period + phase).collect()
}

#[test]
fn a_hope_covers_its_windows_and_a_real_start_keeps_the_promise() {
    for_each_band(|heights, (band, remainder), bounds, parents, _| {
        let apart = |periods: u64| periods as usize * heights.period + remainder;
        let (first, end) = (band.first(), band.first() + band.width());
        for (parent, lane) in parents.iter().flat_map(|it| (0..PARTS).map(move |lane| (it, lane))) {
            let block = PARTS * parent.block + lane;
            let [hope, promise] = [bounds.hopes, bounds.promises].map(|rows| {
                let [ends, starts] = bounds.of_parts(rows, parent);
                ends.at(lane) - starts.at(lane)
            });
            let starts = starts(heights, band, parent.phase, block);
            for &start in &starts {
                for point in (first..end).filter_map(|at| point(heights, start, apart(at))) {
                    assert!(block < bounds.count && covers(hope + heights.slack, point));
                }
            }
            let keeps = |&start: &usize| {
                (first.saturating_sub(1)..=end).all(|at| {
                    point(heights, start, apart(at)).is_some_and(|it| covers(it, promise))
                })
            };
            assert!(block >= bounds.whole || starts.iter().any(keeps));
        }
    });
}

#[test]
fn windows_of_as_many_runs_are_equal_or_more_than_the_slack_apart() {
    for_each_band(|heights, (band, _), _, _, _| {
        let points: Vec<_> =
            (0..).map_while(|at| point(heights, at, band.index as usize)).collect();
        for apart in points.windows(2).map(|pair| pair[1] - pair[0]) {
            assert!(apart.x == 0 || apart.x.abs() > heights.slack.x);
            assert!(apart.y == 0 || apart.y.abs() > heights.slack.y);
        }
    });
}

#[test]
fn a_split_keeps_an_equal_of_every_corner() {
    for_each_band(|heights, (band, remainder), bounds, parents, job| {
        let (mut splitter, mut list) = (Splitter::new(job.budget), job.budget.empty());
        dispatch!(job.level, simd => splitter.split(simd, bounds, parents, &mut list)).unwrap();
        let kept: Vec<_> =
            list.iter().flat_map(|it| starts(heights, band, it.phase, it.block)).collect();
        let (runs, period) = (heights.runs, heights.period);
        let windows = |firsts: &[usize], apart: usize| -> Vec<_> {
            let firsts = firsts.iter().filter(|&&first| first + apart < runs.len());
            firsts.map(|&first| runs.window(first, first + apart)).collect()
        };
        let all: Vec<_> = (0..runs.len()).collect();
        for periods in [band.first(), band.first() + band.width() - 1] {
            let apart = periods as usize * period + remainder;
            let around = [apart.saturating_sub(period), apart, apart + period];
            let rivals = around.map(|apart| windows(&all, apart)).concat();
            let kept = windows(&kept, apart);
            for own in windows(&all, apart) {
                let stays = kept.iter().any(|it| it.others <= own.others && it.count >= own.count);
                let beaten = || {
                    rivals.iter().any(|it| {
                        (it.others, it.count) != (own.others, own.count)
                            && it.others <= own.others
                            && it.count >= own.count
                    })
                };
                assert!(stays || beaten(), "{band:?}: {own:?} is lost");
            }
        }
    });
}

#[test]
fn what_a_neighbour_covers_is_strictly_worse_than_a_real_window() {
    for_each_band(|heights, (band, remainder), bounds, parents, job| {
        let (mut splitter, mut list) = (Splitter::new(job.budget), job.budget.empty());
        dispatch!(job.level, simd => splitter.split(simd, bounds, parents, &mut list)).unwrap();
        let all = |periods: u64| {
            let apart = periods as usize * heights.period + remainder;
            (0..).map_while(move |first| point(heights, first, apart))
        };
        for entry in splitter.front.entries().iter().filter(|it| it.source == NO_SOURCE) {
            let best_covered = entry.point + heights.slack;
            for at in [band.first(), band.first() + band.width() - 1] {
                let longer = all(at + 1).map(|it| it + heights.per_period);
                let shorter = at.checked_sub(1).into_iter().flat_map(all);
                let mut both = longer.chain(shorter.map(|it| it - heights.per_period));
                assert!(both.any(|it| covers(it, best_covered) && it != best_covered), "{band:?}");
            }
        }
    });
}

#[test]
fn peaks_list_only_best_windows() {
    let mut listed = 0;
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed as u64);
        // With few sizes of jitter, far more windows tie than a list has room for.
        let (sizes, rare, mut last) = (2 << rng.u32(..8) >> rng.u32(..2), 1 << rng.u32(..8), 0);
        let pair = |at: u64| {
            let start = 1000 * (at + 1) + rng.u64(..=sizes) * u64::from(rng.u32(..rare) == 0);
            [(false, start - std::mem::replace(&mut last, start + 7)), (true, 7)]
        };
        let (zeros, ones) = arrays(&(0..1500).flat_map(pair).collect());
        let runs = Runs::both(&zeros, &ones)[1];
        with_job(Tuning::default(), |job| {
            let progress = &mut Progress::unwatched();
            let model = Model::with_period(runs, 1, progress).unwrap().last().unwrap();
            let heights = ClockHeights::new(runs, (1, model.slopes), job.budget, progress).unwrap();
            let band = Band { level: 2 * LOG_PARTS, index: rng.u64(..8) };
            let tile = |block| PhaseTile { phase: 0, block, hope: ClockPoint::HIGHEST };
            let tiles: Vec<_> = (0..runs.len().div_ceil(1 << band.level)).map(tile).collect();
            let mut best = vec![(UNLISTED, 0); band.width() as usize + SPARE_PLACES];
            let peaks = Peaks::new(&heights, band.level, job.budget, progress).unwrap();
            let room = (&mut job.budget.empty(), &mut best[..]);
            peaks.list((&heights, 0), (band, &tiles), room, progress).unwrap();

            let places = best.iter().zip(band.first() as usize..).take(band.width() as usize);
            for (&(_, first), apart) in places.filter(|it| it.0.0 != UNLISTED) {
                let others = |first| runs.window(first, first + apart).others;
                let fewest = (0..runs.len() - apart).map(others).min();
                assert_eq!(Some(others(first)), fewest, "seed {seed}");
                listed += 1;
            }
        });
    }
    assert!(listed > 0);
}

#[test]
fn clocks_are_told_from_random_runs_and_their_periods_are_found() {
    let look = |string: families::Runs| {
        let (zeros, ones) = arrays(&string);
        let runs = Runs::both(&zeros, &ones)[1];
        let find = |job: Job| period(runs, job.budget, &mut Progress::unwatched()).unwrap();
        (is_steady(runs), with_job(Tuning::default(), find))
    };
    for seed in seeds(20) {
        let rng = &mut Rng::with_seed(seed as u64);
        let (count, burst) = (rng.usize(10_000..20_000), rng.usize(2..150));
        let mut string = |pair: &dyn Fn(usize, &mut Rng) -> [u64; 2]| {
            let pairs = (0..count).map(|at| pair(at, rng));
            pairs.flat_map(|[gap, run]| [(false, gap), (true, run)]).collect()
        };
        let random = string(&|_, rng| [rng.u64(1..1000), rng.u64(1..1000)]);
        assert_eq!(look(random), (false, None), "seed {seed}");
        let timer = string(&|_, rng| [rng.u64(3000..3100), rng.u64(1000..1010)]);
        assert_eq!(look(timer), (true, None), "seed {seed}");
        let gap = |at: usize| if at.is_multiple_of(burst) { 1_000_000 } else { 1000 };
        let bursts = string(&|at, rng| [gap(at) + rng.u64(..100), 5]);
        assert_eq!(look(bursts).1, Some(burst), "seed {seed}");
    }
}
