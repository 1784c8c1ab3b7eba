//! Seeded strings of many kinds, among them those that are hard for the search.

use fastrand::Rng;

pub type Runs = Vec<(bool, u64)>;

pub const BIT_FAMILIES: usize = 12;
pub const RUN_FAMILIES: usize = 19;

/// The families of runs from this one on follow a clock.
pub const FIRST_CLOCK: usize = 14;

/// The runs in which rounding most often decides between two windows.
pub const HUGE_AND_TINY: usize = 11;

fn random(rng: &mut Rng, length: usize, density: f64) -> Vec<bool> {
    (0..length).map(|_| rng.f64() < density).collect()
}

fn repeated(rng: &mut Rng, length: usize, noise: f64) -> Vec<bool> {
    let (period, density) = (rng.usize(1..=length / 9 + 1), rng.f64());
    let block = random(rng, period, density);
    (0..length).map(|at| block[at % period] ^ (rng.f64() < noise)).collect()
}

/// Stretches that each have one of `densities`.
fn regimes(rng: &mut Rng, length: usize, longest: usize, densities: &[f64]) -> Vec<bool> {
    let mut bits = Vec::new();
    while bits.len() < length {
        let chunk = rng.usize(1..=longest.max(1)).min(length - bits.len());
        let density = densities[rng.usize(..densities.len())];
        bits.extend(random(rng, chunk, density));
    }
    bits
}

pub fn bits(family: usize, rng: &mut Rng, length: usize) -> Vec<bool> {
    let (density, offset) = (rng.f64(), rng.usize(..100));
    let sturmian = |slope: f64| {
        let ones = |at: usize| ((at + offset) as f64 * slope) as u64;
        (0..length).map(|at| ones(at + 1) > ones(at)).collect::<Vec<_>>()
    };
    match family {
        0 => random(rng, length, 0.5),
        1 => random(rng, length, density),
        2 => random(rng, length, [0.002, 0.02, 0.98, 0.998][offset % 4]),
        3 => regimes(rng, length, length / 8, &[0.0, 1.0]),
        4 => regimes(rng, length, length / 2, &[0.0, 1.0, 0.5]),
        5 => regimes(rng, length, length, &[0.1, 0.9]),
        6 => sturmian((3.0 - 5f64.sqrt()) / 2.0), // Fibonacci
        7 => (offset..length + offset).map(|at| at.count_ones() % 2 == 1).collect(), // Thue–Morse
        8 => repeated(rng, length, 0.0),
        9 => repeated(rng, length, [0.0005, 0.002, 0.01][offset % 3]),
        // Nearly every tile ties with the best, which one flip decides.
        _ => {
            let mut bits = match family {
                10 => sturmian([0.0, 0.25, 0.5, 1.0, density][offset % 5]),
                _ => repeated(rng, length, 0.0),
            };
            for _ in 0..rng.usize(1..4).min(length) {
                // The edges of blocks are where a bound that is off by one shows.
                let first = if offset % 3 == 0 { length - length / 16 - 1 } else { 0 };
                let at = (rng.usize(first..length) | 63) + rng.usize(..3);
                bits[at.saturating_sub(1).min(length - 1)] ^= true;
            }
            bits
        }
    }
}

/// The gaps and runs of a clock, whose jitter does not add up. Few ticks make many ties.
fn clock(kind: usize, rng: &mut Rng, count: usize) -> Vec<[u64; 2]> {
    let (tick, jitter, noise) = (rng.u64(1..4), 1 << rng.u32(..9), 1 << rng.u32(..6));
    let slots: Vec<_> = (0..rng.usize(2..9)).map(|_| [rng.u64(..2000), rng.u64(1..300)]).collect();
    let (least, fraction, mut due, mut end) = (2 + jitter + noise, rng.f64(), 0, 0);
    let pair = |at: usize| {
        let sampled = |edge: f64| ((at as f64 + edge) * (9.0 + fraction) + 9.0) as u64;
        let [slot, size] = slots[at % slots.len()];
        let (start, run) = match kind {
            // A timer, which may miss runs or pause. Its runs differ by about as much as they last.
            0 | 1 => {
                let missed = [1, 1 << 30][usize::from(at == count / 2)] * u64::from(rng.u8(..) < 3);
                due += least * (1 + missed * kind as u64);
                (due + rng.u64(..jitter), 1 + rng.u64(..noise))
            }
            // A pattern of jobs, and one of events that may fall together.
            2 => {
                due += least + 300 + slot;
                (due + rng.u64(..jitter), size + rng.u64(..noise))
            }
            3 => {
                due += 4 + slot * (slot % 2);
                (due + rng.u64(..jitter), 1)
            }
            _ => (sampled(0.0), sampled(0.3) - sampled(0.0)),
        };
        let gap = start.saturating_sub(end);
        end += gap + run;
        [gap * tick, run * tick]
    };
    let mut pairs: Vec<[u64; 2]> = Vec::new();
    for [gap, run] in (0..4 * count).map(pair) {
        match pairs.last_mut() {
            Some(last) if gap == 0 => last[1] += run,
            _ => pairs.push([gap.max(1), run]),
        }
    }
    pairs.truncate(count);
    pairs
}

/// About `count` runs of each bit.
pub fn runs(family: usize, rng: &mut Rng, count: usize) -> Runs {
    let room = (1 << 61) / (count as u64 + 1);
    let (scale, size, period) =
        (1 << rng.u32(..=40), rng.u64(1..1000), rng.usize(1..count / 4 + 2));
    // Runs are searched in blocks of 8, so a period of whole blocks has no spare row.
    let period = period.next_multiple_of([1, 8][rng.usize(..2)]);
    let pattern: Vec<_> = (0..period).map(|_| [rng.u64(1..size + 2), rng.u64(1..999)]).collect();
    let mut jitter = 0;
    let pair = |at: usize| match family {
        0 => [rng.u64(1..=3), rng.u64(1..=3)],
        1 => [rng.u64(1..=size), rng.u64(1..2_000_000)],
        2 => [rng.u64(1..=20) * scale, rng.u64(1..=20) * scale],
        3 => [room - rng.u64(..2), room - rng.u64(..2)],
        4 => [rng.u64(1..=room), rng.u64(1..=room)],
        5 => [0; 2].map(|_| (room >> rng.u32(..62)).max(1)),
        // Jittered events: on a grid or a pattern, and drifting.
        6 => {
            let before = std::mem::replace(&mut jitter, rng.u64(..50));
            [100 + size % 2 * pattern[at % period][1] + jitter - before, size]
        }
        7 => [1_000_000 + rng.u64(..=size), size * rng.u64(1..=1 + scale % 3 % 2 * 2)],
        8 => [0; 2].map(|_| if rng.usize(..count) < 2 { room } else { rng.u64(1..2000) }), // clusters
        9 => pattern[at % period],
        // Windows end at the edges of bands, and differ by about as much as heights are rounded.
        10 => [0; 2].map(|_| (1 << room.ilog2()) + size % 2 - rng.u64(..=1 + size % 7)),
        HUGE_AND_TINY => [0; 2].map(|_| rng.u64(..2) * (room - 3) + rng.u64(1..=3)),
        // Equal runs but for a few, which have one other length or any.
        13 => {
            let odd = [size / 2 + 1, rng.u64(1..=3 * size), room][period % 3];
            [rng.u64(1..=scale), if rng.usize(..period.min(90)) == 0 { odd } else { size }]
        }
        _ => [pattern[at % period][0] + u64::from(rng.u8(..) < 4), 1],
    };
    let pairs = match family.checked_sub(FIRST_CLOCK) {
        Some(kind) => clock(kind, rng, count),
        None => (0..count).map(pair).collect(),
    };
    let first = rng.bool();
    let mut runs: Runs = pairs.iter().flat_map(|&[a, b]| [(first, a), (!first, b)]).collect();
    // The ends of a recording cut runs short, or hold long ones.
    if rng.bool() {
        runs.pop();
    }
    for end in [0, runs.len().saturating_sub(1)] {
        if let Some((_, length)) = runs.get_mut(end) {
            *length = [*length, rng.u64(1..=*length), (3 * *length).min(room)][rng.usize(..3)];
        }
    }
    runs
}
