//! A series cut into parts, folded, saved and joined in any way.

use super::by_lengths::{check_breakpoints, check_chosen};
use super::by_windows::{check_limits, check_samples, check_table};
use super::curve_oracle::Part::{self, Gap, Run};
use super::curve_oracle::Series;
use super::series::{self, Kind};
use fastrand::Rng;
use jumbled::{Builder, Curve, MISSING};

/// The oracle has a table of every length for series of up to this many positions.
pub const LONGEST_TABLE: u64 = 10_000;

/// The three settings that decide what a curve holds.
#[derive(Clone, Debug)]
pub struct Wish {
    /// None is every length.
    pub chosen: Vec<u64>,
    pub limit: u64,
    pub witnesses: bool,
}

impl Wish {
    pub fn builder(&self) -> Builder {
        let mut builder = Builder::new();
        builder.set_lengths(self.chosen.iter().copied()).unwrap();
        builder.set_longest_window(self.limit).set_witnesses(self.witnesses);
        builder
    }

    /// Checks a curve or a summary against the oracle, and that it comes back from its bytes.
    pub fn check(&self, curve: &Curve, series: &Series, rng: &mut Rng) {
        let loaded = reloaded(curve);
        let curve = if rng.bool() { curve } else { &loaded };
        assert_eq!(curve.has_witnesses(), self.witnesses);
        if !self.chosen.is_empty() {
            return check_chosen(curve, series, &self.chosen, self.limit);
        }
        check_breakpoints(curve, rng);
        if series.stretch_lengths().sum::<u64>() > LONGEST_TABLE {
            return check_samples(curve, series, self.limit, rng);
        }
        let table = series.table(self.limit);
        check_table(curve, series, self.limit, &table);
        check_limits(curve, series, &table, rng);
    }
}

pub fn reloaded(curve: &Curve) -> Curve {
    let bytes = curve.serialize().unwrap();
    let loaded = Curve::deserialize(&bytes).unwrap();
    assert!(loaded.serialize().unwrap() == bytes && loaded.is_summary() == curve.is_summary());
    loaded
}

/// Appends the parts. Values go in plain, as runs or mixed, and always as runs if they are long.
pub fn append(builder: &mut Builder, kind: Kind, parts: &[Part], rng: &mut Rng) {
    if kind != Kind::Values {
        return series::append(builder, kind, parts, rng);
    }
    let share_of_runs = rng.u8(..3);
    for batch in parts.chunks(rng.usize(1..200)) {
        let long = batch.iter().any(|part| matches!(part, Run(_, 20_000..)));
        if !long && rng.u8(..2) >= share_of_runs {
            series::append(builder, kind, batch, rng);
            continue;
        }
        for piece in batch.split_inclusive(|&part| part == Gap(0)) {
            let run = |&part| match part {
                Run(value, length) => (value, length),
                Gap(length) => (MISSING, length),
            };
            builder.append_value_runs(piece.iter().map(run)).unwrap();
            if piece.ends_with(&[Gap(0)]) {
                builder.append_gap(0).unwrap();
            }
        }
    }
}

/// Cuts a series in two before one of its parts, or within one.
pub fn cut(parts: &[Part], at: usize, rng: &mut Rng) -> [Vec<Part>; 2] {
    let (mut before, mut after) = (parts[..at].to_vec(), parts[at..].to_vec());
    if let Some(Run(_, length) | Gap(length)) = after.first_mut().filter(|_| rng.bool()) {
        let moved = rng.u64(..=*length);
        *length -= moved;
        before.push(if let Run(value, _) = parts[at] { Run(value, moved) } else { Gap(moved) });
    }
    [before, after]
}

/// Appends the parts in batches, and folds after most of them and after the first.
pub fn fold_in_batches(builder: &mut Builder, kind: Kind, parts: &[Part], rng: &mut Rng) {
    let (mut left, mut folded) = (parts.to_vec(), false);
    let most = (parts.len() >> rng.u32(..7)).max(1);
    while !folded || !left.is_empty() {
        let size = (rng.usize(..=most) >> (rng.u32(..2) * rng.u32(..6))).min(left.len());
        let [batch, rest] = cut(&left, size, rng);
        append(builder, kind, &batch, rng);
        if !folded || rng.u8(..5) > 0 {
            builder.fold().unwrap();
        }
        (left, folded) = (rest, true);
    }
}

/// The summary of the parts, joined in a random tree of up to this depth.
pub fn summary_of(kind: Kind, parts: &[Part], wish: &Wish, depth: u32, rng: &mut Rng) -> Curve {
    let mut builder = wish.builder();
    builder.set_threads(rng.usize(1..=3));
    if depth == 0 {
        fold_in_batches(&mut builder, kind, parts, rng);
        return builder.build_curve().unwrap();
    }
    let at = [0, parts.len(), rng.usize(..=parts.len())][rng.usize(..10).min(2)];
    let (halves, direct) = (cut(parts, at, rng), rng.usize(..4));
    for (half, parts) in halves.iter().enumerate() {
        if half == direct {
            append(&mut builder, kind, parts, rng);
            continue;
        } else if half == 0 && rng.bool() {
            // This builder takes its settings from the summary.
            builder = Builder::new();
        }
        let summary = summary_of(kind, parts, wish, depth - 1, rng);
        builder.append_summary(&reloaded(&summary)).unwrap();
    }
    builder.build_curve().unwrap()
}
