//! Seeded series of many kinds, and their way into a builder.

use super::curve_oracle::Part::{self, Gap, Run};
use super::{Builder, MAX_LENGTH, MISSING};
use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Symbols,
    Values,
    Events,
}

pub const KINDS: [Kind; 3] = [Kind::Symbols, Kind::Values, Kind::Events];

pub const VALUE_FAMILIES: usize = 13;

/// Values with both signs. Their absolute values add up to less than 2^61.
pub fn values(family: usize, rng: &mut Rng, length: usize) -> Vec<i64> {
    let room = (1 << 61) / (length as i64 + 1);
    let (size, period) = (1 << rng.u32(..30), rng.usize(1..length / 9 + 2));
    let (base, noise) = ([0, 0, size, -size, room / 2][rng.usize(..5)], size >> rng.u32(..12));
    let pattern: Vec<_> = (0..period).map(|_| rng.i64(-size..=size)).collect();
    let (mut level, odd) = (0, rng.usize(..=length) | 15);
    let value = |at: usize| match family {
        0 => base + rng.i64(-size..=size),
        1 => base + rng.i64(-1..=1),
        2 => base,
        3 => base + pattern[at % period],
        4 => base + pattern[at % period] + rng.i64(-noise..=noise) / 64,
        // Nearly every tile ties with the best, which one value near the edge of a block decides.
        5 => base + pattern[at % period] + rng.i64(-1..=1) * i64::from(at.abs_diff(odd) < 2),
        6 => {
            level += rng.i64(-size..=size);
            base + level
        }
        7 => {
            let phase = std::f64::consts::TAU * at as f64 / period as f64;
            base + (size as f64 * phase.sin()) as i64 + rng.i64(-noise..=noise) / 8
        }
        // Rain, and a thermostat.
        8 => base + i64::from(rng.usize(..period + 1) == 0) * rng.i64(-size * (base & 1)..=size),
        9 => {
            level = if rng.usize(..period + 1) == 0 { rng.i64(-2..=2) * size } else { level };
            base + level
        }
        // Straight lines of fractional slope.
        10 => base + (at as i64 + 1) * size / period as i64 - at as i64 * size / period as i64,
        11 => [room - 1, 1 - room][at / period % 2] + rng.i64(-1..=1),
        _ => rng.i64(-room..=room) >> (rng.u32(..62) * (size as u32 & 1)),
    };
    (0..length).map(value).collect()
}

/// Runs of about `length` positions in all, which suit the kind.
pub fn short_runs(kind: Kind, family: usize, rng: &mut Rng, length: usize) -> Vec<Part> {
    let mut values = values(family % VALUE_FAMILIES, rng, length);
    let bar = values.get(rng.usize(..=length)).copied().unwrap_or(0);
    for value in &mut values {
        match kind {
            Kind::Symbols => *value = i64::from(*value > bar),
            Kind::Events => *value = (*value - bar).max(0) / 2,
            Kind::Values => {}
        }
    }
    values.chunk_by(|a, b| a == b).map(|run| Run(run[0], run.len() as u64)).collect()
}

/// `count` events, or runs of 1s, on an axis of up to 2^61 positions.
pub fn long_runs(kind: Kind, rng: &mut Rng, count: usize) -> Vec<Part> {
    let room = (1 << 60) / (count as u64 + 1);
    let mut sizes = [0; 2].map(|_| {
        let (least, mut rng) = ((room / 2) >> rng.u32(..60), rng.fork());
        let (least, spread) = (least * rng.u64(..2), least >> (rng.u32(..60) * rng.u32(..2)));
        move || least + rng.u64(1..=spread.max(1))
    });
    let pair = |_| match kind {
        Kind::Symbols => [Run(0, sizes[0]()), Run(1, sizes[1]())],
        _ => [Run(0, sizes[0]() - 1), Run(sizes[1]() as i64, 1)],
    };
    (0..count).flat_map(pair).skip(rng.usize(..2)).take((2 * count).saturating_sub(1)).collect()
}

/// Cuts runs by no gaps, a few or very many. They are of any length, touch, and lie at the ends.
pub fn with_gaps(runs: &[Part], rng: &mut Rng) -> Vec<Part> {
    let mut parts = runs.to_vec();
    for _ in 0..[0, 1, 3, 12, 1 + runs.len() / 4][rng.usize(..5)] {
        let at = [0, parts.len(), rng.usize(..=parts.len())][rng.usize(..8).min(2)];
        let gap = Gap([0, 1, rng.u64(..200), 1 << 40][rng.usize(..4)]);
        match parts.get(at) {
            Some(&Run(value, length)) => {
                let before = rng.u64(..=length);
                parts.splice(at..=at, [Run(value, before), gap, Run(value, length - before)]);
            }
            _ => parts.insert(at, gap),
        }
    }
    parts
}

/// A series at the very limit: one more position is too many.
pub fn at_the_limit(kind: Kind, mut parts: Vec<Part>, rng: &mut Rng) -> Vec<Part> {
    let weight = |part: &Part| match *part {
        Run(value, length) if kind != Kind::Symbols => (value.unsigned_abs() + 1) * length,
        Run(_, length) | Gap(length) => length,
    };
    let room = MAX_LENGTH - parts.iter().map(weight).sum::<u64>();
    let filler = match (kind, rng.bool()) {
        (Kind::Symbols, bit) => Run(bit.into(), room),
        (Kind::Events, true) => Run(0, room - 1),
        (Kind::Values, true) => Run(2 - room as i64, 1),
        _ => Run(room as i64 - 2, 1),
    };
    parts.insert(rng.usize(..=parts.len()), filler);
    parts
}

/// Appends the parts in batches of any size. Short gaps go in as missing values or gap bytes too.
pub fn append(builder: &mut Builder, kind: Kind, mut parts: &[Part], rng: &mut Rng) {
    builder.set_gap_bytes(b"N");
    let fits = |part: &&Part| match part {
        Gap(length) => kind != Kind::Events && (1..200).contains(length),
        Run(_, length) => kind != Kind::Symbols || *length < 200,
    };
    while let Some(&first) = parts.first() {
        let count = parts.iter().take(rng.usize(1..300)).take_while(fits).count();
        let (batch, rest) = parts.split_at(count.max(1));
        let values = batch.iter().flat_map(|part| match *part {
            Run(value, length) => std::iter::repeat_n(value, length as usize),
            Gap(length) => std::iter::repeat_n(MISSING, length as usize),
        });
        match (kind, first) {
            (_, Gap(length)) if count == 0 => builder.append_gap(length),
            (_, Run(bit, length)) if count == 0 => builder.append_run(bit == 1, length),
            (Kind::Symbols, _) => {
                let byte = |value| if value == MISSING { b'N' } else { b'0' + value as u8 };
                builder.append_text(values.map(byte).collect::<Vec<_>>())
            }
            (Kind::Values, _) => builder.append_values(values),
            (Kind::Events, _) => {
                let (events, length) = scattered(batch, rng);
                builder.append_events(events, length)
            }
        }
        .unwrap();
        parts = rest;
    }
}

/// The events of some runs, each in two parts and perhaps out of order, and their length.
fn scattered(runs: &[Part], rng: &mut Rng) -> (Vec<(u64, u64)>, u64) {
    let (mut events, mut position) = (Vec::new(), 0);
    for &run in runs {
        let Run(amount, length) = run else { unreachable!() };
        for at in position..position + length * u64::from(amount > 0) {
            let some = rng.i64(0..=amount);
            events.extend([(at, some as u64), (at, (amount - some) as u64)]);
        }
        position += length;
    }
    if rng.bool() {
        rng.shuffle(&mut events);
    }
    (events, position)
}

pub fn builder_of(kind: Kind, parts: &[Part]) -> Builder {
    let mut builder = Builder::new();
    append(&mut builder, kind, parts, &mut Rng::with_seed(parts.len() as u64));
    builder
}
