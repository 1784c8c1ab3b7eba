//! Any sequence of appends, built by every algorithm, gives the oracle's answers.

#![no_main]

#[path = "../../tests/common/mod.rs"]
mod common;

use common::strings::{Runs, alternating, bits_of, length_of, runs_of};
use common::{Case, by_bits, by_runs, configure, settings};
use jumbled::{Algorithm, Builder, ErrorKind, MAX_LENGTH};
use libfuzzer_sys::arbitrary::{self, Arbitrary};

/// The oracle is quadratic in the runs.
const MOST_RUNS: usize = 1000;
/// Longer strings are not forced into tables that grow with the length.
const LONGEST_DENSE: u64 = 1 << 16;

/// A length of any magnitude, so that short and huge ones, and huge ones that differ by little, are
/// all likely.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Length {
    Tiny(bool),
    Short(u8),
    Scaled { base: u8, shift: u8, more: u8 },
}

impl Length {
    fn get(self) -> u64 {
        match self {
            Self::Tiny(two) => 1 + u64::from(two),
            Self::Short(length) => length.into(),
            Self::Scaled { base, shift, more } => {
                (u64::from(base) << (shift % 64)).wrapping_add(more.into())
            }
        }
    }
}

#[derive(Arbitrary, Debug)]
enum Append<'a> {
    Bits {
        bits: &'a [u8],
        first: u8,
        count: u16,
    },
    Bytes(&'a [u8]),
    Text(&'a [u8]),
    Run(bool, Length),
    /// Repeats make periodic strings, on which the band search can rule out least.
    Runs {
        first_bit: bool,
        lengths: Vec<Length>,
        repeats: u8,
    },
    Intervals(Vec<(Length, Length)>, Length),
    Positions(Vec<Length>, Length),
}

/// What an append should add, or how it should fail.
type Expected = Result<Runs, ErrorKind>;

fn union(intervals: &[(u64, u64)], length: u64) -> Expected {
    if intervals.iter().any(|&(start, end)| start > end || end > length) {
        return Err(ErrorKind::Input);
    }
    let mut edges: Vec<_> = intervals.iter().flat_map(|&(start, end)| [start, end]).collect();
    edges.extend([0, length]);
    edges.sort_unstable();
    let covered = |at| intervals.iter().any(|&(start, end)| (start..end).contains(&at));
    Ok(edges.windows(2).map(|pair| (covered(pair[0]), pair[1] - pair[0])).collect())
}

impl Append<'_> {
    fn apply(&self, builder: &mut Builder) -> (jumbled::Result<()>, Expected) {
        match *self {
            Self::Bits { bits, first, count } => {
                let (first, count) =
                    (usize::from(first), usize::from(count) % (8 * bits.len() + 1));
                let all: Vec<_> =
                    (0..8 * bits.len()).map(|at| bits[at / 8] >> (at % 8) & 1 == 1).collect();
                let expected =
                    all.get(first..first + count).map(runs_of).ok_or(ErrorKind::Argument);
                (builder.append_bits(bits, first as u64, count as u64), expected)
            }
            Self::Bytes(values) => {
                (builder.append_bytes(values), Ok(values.iter().map(|&it| (it != 0, 1)).collect()))
            }
            Self::Text(text) => {
                let symbol = |&byte: &u8| match byte {
                    b'0' | b'1' => Ok((byte == b'1', 1)),
                    b' ' | b'\t'..=b'\r' => Ok((false, 0)),
                    _ => Err(ErrorKind::Input),
                };
                (builder.append_text(text), text.iter().map(symbol).collect())
            }
            Self::Run(bit, length) => {
                (builder.append_run(bit, length.get()), Ok(vec![(bit, length.get())]))
            }
            Self::Runs { first_bit, ref lengths, repeats } => {
                let count = MOST_RUNS.min(lengths.len() * usize::from(repeats));
                let lengths = || lengths.iter().cycle().take(count).map(|it| it.get());
                (builder.append_runs(first_bit, lengths()), Ok(alternating(first_bit, lengths())))
            }
            Self::Intervals(ref pairs, length) => {
                let pairs: Vec<_> =
                    pairs.iter().map(|(start, end)| (start.get(), end.get())).collect();
                let intervals = pairs.iter().map(|&(start, end)| start..end);
                (builder.append_intervals(intervals, length.get()), union(&pairs, length.get()))
            }
            Self::Positions(ref positions, length) => {
                let positions = || positions.iter().map(|it| it.get());
                let pairs: Vec<_> = positions().map(|at| (at, at.wrapping_add(1))).collect();
                (builder.append_positions(positions(), length.get()), union(&pairs, length.get()))
            }
        }
    }
}

/// Applies the append to the builder and to the runs that the builder should hold.
fn append_to_both(append: &Append, builder: &mut Builder, runs: &mut Runs) {
    let (result, expected) = append.apply(builder);
    let fits = |more: &Runs| {
        let more: u128 = more.iter().map(|run| u128::from(run.1)).sum();
        more <= u128::from(MAX_LENGTH - length_of(runs))
    };
    match (result.map_err(|error| error.kind()), expected) {
        (Ok(()), Ok(more)) if fits(&more) => {
            for (bit, length) in more.into_iter().filter(|run| run.1 > 0) {
                match runs.last_mut() {
                    Some(last) if last.0 == bit => last.1 += length,
                    _ => runs.push((bit, length)),
                }
            }
        }
        (Err(ErrorKind::Limit), Ok(more)) if !fits(&more) => {}
        // Input that is both bad and too long may be refused as either.
        (Err(kind), Err(expected)) if kind == expected || kind == ErrorKind::Limit => {}
        (result, expected) => panic!("{append:?} gave {result:?}, not {expected:?}"),
    }
}

libfuzzer_sys::fuzz_target!(|input: (bool, Vec<Append>)| {
    let (threaded, appends) = input;
    let (mut builder, mut runs) = (Builder::new(), Runs::new());
    builder.set_threads(if threaded { 2 } else { 1 });
    for append in &appends {
        if runs.len() < MOST_RUNS {
            append_to_both(append, &mut builder, &mut runs);
        }
    }

    let length = length_of(&runs);
    let answers = by_runs::Answers::of(&runs);
    let by_bits = (length <= 200).then(|| by_bits::Answers::of(&bits_of(&runs)));
    for setting in settings() {
        if length > LONGEST_DENSE && !matches!(setting.0, Algorithm::Sparse | Algorithm::Auto) {
            continue;
        }
        let (_case, index) = (Case(setting), configure(&mut builder, setting).build().unwrap());
        answers.check_corners(&index);
        match &by_bits {
            Some(by_bits) => by_bits.check(&index),
            None if runs.len() <= 8 => answers.check(&index),
            None => {}
        }
    }
});
