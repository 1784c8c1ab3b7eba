//! Any sequence of appends with gaps, values or events, and of folds and joins, gives the oracle's
//! curve, at every length and at chosen ones.

#![no_main]

#[path = "../../tests/common/mod.rs"]
mod common;

use common::Case;
use common::by_lengths::check_scans;
use common::curve_oracle::Part::{self, Gap, Run};
use common::curve_oracle::Series;
use common::series::Kind;
use common::summaries::{LONGEST_TABLE, Wish, reloaded};
use fastrand::Rng;
use jumbled::{Algorithm, Builder, ErrorKind, Extreme, MAX_LENGTH, MISSING};
use libfuzzer_sys::arbitrary::{self, Arbitrary};

/// The oracle is quadratic in the parts.
const MOST_PARTS: usize = 1500;

/// A number of any magnitude, so that small and huge ones are both likely.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Number {
    Tiny(bool),
    Small(i8),
    Scaled { base: i8, shift: u8, more: i8 },
}

impl Number {
    fn signed(self) -> i64 {
        match self {
            Self::Tiny(one) => one.into(),
            Self::Small(number) => number.into(),
            Self::Scaled { base, shift, more } => {
                (i64::from(base) << (shift % 64)).wrapping_add(more.into())
            }
        }
    }

    fn unsigned(self) -> u64 {
        self.signed().unsigned_abs()
    }
}

#[derive(Arbitrary, Debug)]
enum Append<'a> {
    Gap(Number),
    /// Each byte picks a 0, a 1, a gap or, seldom, a byte that is skipped or foreign.
    Text(&'a [u8], u8),
    Run(bool, Number),
    /// Repeats make periodic values, on which the band search can rule out least.
    Values(Vec<Option<Number>>, u8),
    ValueRuns(Vec<(Option<Number>, Number)>),
    Events(Vec<(Number, Number)>, Number),
}

#[derive(Arbitrary, Debug)]
enum Step<'a> {
    Append(Append<'a>),
    Fold,
    /// Saves the summary so far, and appends it to the builder itself.
    Double,
}

/// The parts that an append should add, or how it should fail.
type Expected = Result<Vec<Part>, ErrorKind>;

fn repeated<T: Copy>(items: &[T], repeats: u8) -> impl Iterator<Item = T> + Clone {
    items.iter().copied().cycle().take(MOST_PARTS.min(items.len() * usize::from(repeats)))
}

fn parts_of_events(mut events: Vec<(u64, u64)>, length: u64) -> Expected {
    if events.iter().any(|event| event.0 >= length) {
        return Err(ErrorKind::Input);
    }
    events.sort_unstable();
    let (mut parts, mut next) = (Vec::new(), 0);
    for same in events.chunk_by(|a, b| a.0 == b.0) {
        let amount = same.iter().fold(0, |sum, event| MAX_LENGTH.min(sum + event.1));
        parts.extend([Run(0, same[0].0 - next), Run(amount as i64, 1)]);
        next = same[0].0 + 1;
    }
    parts.push(Run(0, length - next));
    Ok(parts)
}

impl Append<'_> {
    fn apply(&self, builder: &mut Builder) -> (jumbled::Result<()>, Option<Kind>, Expected) {
        match *self {
            Self::Gap(length) => {
                (builder.append_gap(length.unsigned()), None, Ok(vec![Gap(length.unsigned())]))
            }
            Self::Text(picks, repeats) => {
                let byte = |pick: u8| {
                    if pick < 240 {
                        b'0' + pick % 2
                    } else {
                        b"NNNNNNNNNNNN \n\xffx"[usize::from(pick - 240)]
                    }
                };
                let text: Vec<_> = repeated(picks, repeats).map(byte).collect();
                let part = |&byte: &u8| match byte {
                    b'0' | b'1' => Ok(Run((byte - b'0').into(), 1)),
                    b'N' => Ok(Gap(1)),
                    b' ' | b'\n' => Ok(Run(0, 0)),
                    _ => Err(ErrorKind::Input),
                };
                (builder.append_text(&text), Some(Kind::Symbols), text.iter().map(part).collect())
            }
            Self::Run(bit, length) => {
                let parts = vec![Run(bit.into(), length.unsigned())];
                (builder.append_run(bit, length.unsigned()), Some(Kind::Symbols), Ok(parts))
            }
            Self::Values(ref values, repeats) => {
                let values = repeated(values, repeats).map(|it| it.map_or(MISSING, Number::signed));
                let parts =
                    values.clone().map(|it| if it == MISSING { Gap(1) } else { Run(it, 1) });
                (builder.append_values(values), Some(Kind::Values), Ok(parts.collect()))
            }
            Self::ValueRuns(ref runs) => {
                let runs =
                    runs.iter().map(|it| (it.0.map_or(MISSING, Number::signed), it.1.unsigned()));
                let part = |(value, length)| {
                    if value == MISSING { Gap(length) } else { Run(value, length) }
                };
                let parts = runs.clone().filter(|run| run.1 > 0).map(part).collect();
                (builder.append_value_runs(runs), Some(Kind::Values), Ok(parts))
            }
            Self::Events(ref events, length) => {
                let events: Vec<_> =
                    events.iter().map(|it| (it.0.unsigned(), it.1.unsigned())).collect();
                let result = builder.append_events(events.iter().copied(), length.unsigned());
                (result, Some(Kind::Events), parts_of_events(events, length.unsigned()))
            }
        }
    }
}

/// The positions of some parts, and the sum of their absolute values.
fn size<'a>(parts: impl Iterator<Item = &'a Part>) -> (u128, u128) {
    parts.fold((0, 0), |(positions, weight), part| match *part {
        Run(value, length) => (
            positions + u128::from(length),
            weight + (u128::from(value.unsigned_abs()) * u128::from(length)).min(1 << 64),
        ),
        Gap(length) => (positions + u128::from(length), weight),
    })
}

/// Applies the append to the builder and to what the builder should hold.
fn append_to_both(
    append: &Append,
    builder: &mut Builder,
    (held, parts): &mut (Option<Kind>, Vec<Part>),
) {
    let (result, given, expected) = append.apply(builder);
    let is_other = held.zip(given).is_some_and(|(held, given)| held != given);
    match (result.map_err(|error| error.kind()), expected) {
        (result, Ok(more)) => {
            let adds = size(more.iter()).0 > 0;
            let (kind, (positions, weight)) =
                (held.or(given.filter(|_| adds)), size(parts.iter().chain(&more)));
            let needed = if matches!(kind, None | Some(Kind::Symbols)) {
                positions
            } else {
                positions + weight + 1
            };
            let wanted = match () {
                () if adds && is_other => Err(ErrorKind::Argument),
                () if needed > MAX_LENGTH.into() => Err(ErrorKind::Limit),
                () => Ok(()),
            };
            assert_eq!(result, wanted, "{append:?}");
            if result.is_ok() {
                *held = kind;
                parts.extend(more);
            }
        }
        // Input that is bad in two ways may be refused for either.
        (Err(kind), Err(expected)) if [expected, ErrorKind::Limit].contains(&kind) || is_other => {}
        (result, expected) => panic!("{append:?} gave {result:?}, not {expected:?}"),
    }
}

libfuzzer_sys::fuzz_target!(|input: ([bool; 2], u8, Vec<Number>, Vec<Step>)| {
    let ([threaded, witnesses], limit, chosen, steps) = input;
    let limit = if limit < 128 { u64::MAX } else { u64::from(limit) - 127 };
    let wish = Wish { chosen: chosen.iter().map(|it| it.unsigned()).collect(), limit, witnesses };
    let (mut builder, mut held) = (wish.builder(), (None, Vec::new()));
    builder.set_threads(if threaded { 2 } else { 1 }).set_gap_bytes(b"N");
    for step in &steps {
        match step {
            _ if held.1.len() >= MOST_PARTS => break,
            Step::Append(append) => append_to_both(append, &mut builder, &mut held),
            Step::Fold => builder.fold().unwrap(),
            Step::Double => {
                builder.fold().unwrap();
                match builder.append_summary(&reloaded(&builder.build_curve().unwrap())) {
                    Ok(()) => held.1.extend_from_within(..),
                    Err(error) => assert_eq!(error.kind(), ErrorKind::Limit),
                }
            }
        }
        // Every length of values needs a sum for each position, which long runs cannot have.
        let positions = || Series::of(&held.1).stretch_lengths().sum::<u64>();
        if held.0 == Some(Kind::Values) && chosen.is_empty() && positions() > LONGEST_TABLE {
            return;
        }
    }

    let (series, rng) = (Series::of(&held.1), &mut Rng::with_seed(1));
    let is_short = series.stretch_lengths().sum::<u64>() <= LONGEST_TABLE;
    let algorithms = match held.0 {
        Some(Kind::Symbols) if is_short => &[Algorithm::Dense, Algorithm::Sparse][..],
        _ => &[Algorithm::Auto],
    };
    for &algorithm in algorithms {
        let (_case, curve) =
            (Case(algorithm), builder.set_algorithm(algorithm).build_curve().unwrap());
        wish.check(&curve, &series, rng);
        let keeps_input = witnesses && !curve.is_summary();
        for (length, _) in curve.breakpoints(Extreme::Least).take(3).filter(|_| keeps_input) {
            check_scans(&curve, &series, length, rng);
        }
    }
});
