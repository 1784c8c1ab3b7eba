//! Bad input for a curve is refused with its cause and its place, and the builder keeps what it had.

use crate::common::curve_oracle::Part::{Gap, Run};
use crate::common::series::{KINDS, Kind, builder_of};
use crate::common::{Case, assert_fails, curve_bytes_of};
use fastrand::Rng;
use jumbled::{Algorithm, Alphabet, Builder, ErrorKind, MAX_LENGTH, MISSING};

/// Ten positions with a sum of 3, which end in a gap that a failed append could make longer.
fn some(kind: Kind) -> Builder {
    let mut builder = builder_of(kind, &[Run(1, 3), Run(0, 5), Gap(2)]);
    builder.set_witnesses(true);
    builder
}

/// Appends `length` positions of a kind.
fn append(builder: &mut Builder, kind: Kind, length: u64) -> jumbled::Result<()> {
    match kind {
        Kind::Symbols => builder.append_run(true, length),
        Kind::Values => builder.append_values((0..length).map(|_| 1)),
        Kind::Events => builder.append_events((0..length).map(|at| (at, 1)), length),
    }
}

#[track_caller]
fn assert_refused(
    kind: Kind,
    bad: impl FnOnce(&mut Builder) -> jumbled::Result<()>,
    (error, parts): (ErrorKind, &[&str]),
) {
    let (mut builder, mut untouched) = (some(kind), some(kind));
    assert_fails(bad(&mut builder), error, parts);
    for _ in 0..2 {
        assert!(curve_bytes_of(&builder) == curve_bytes_of(&untouched));
        append(&mut builder, kind, 4).and(append(&mut untouched, kind, 4)).unwrap();
    }
}

#[test]
fn a_builder_holds_one_kind_until_it_is_cleared() {
    for (held, given) in KINDS.into_iter().flat_map(|held| KINDS.map(|given| (held, given))) {
        let _case = Case((held, given));
        if held != given {
            let [holds, takes] = [held, given].map(|kind| format!("{kind:?}").to_lowercase());
            let parts = [&format!("holds {holds}")[..], &format!("take {takes}")];
            assert_refused(held, |it| append(it, given, 2), (ErrorKind::Argument, &parts));
        }
        // Neither gaps nor an append of no positions has a kind.
        let mut builder = some(held);
        append(&mut builder, given, 0).unwrap();
        builder.clear();
        append(&mut builder, held, 0).unwrap();
        builder.append_gap(3).unwrap();
        append(&mut builder, given, 2).unwrap();
        let curve = builder.build_curve().unwrap();
        assert_eq!((curve.length(), curve.witnesses(2).unwrap()), (5, Some((3, 3))));
    }
}

#[test]
fn a_bad_item_is_named() {
    let events = |it: &mut Builder| it.append_events([(4, 1), (0, 2), (9, 0)], 9);
    assert_refused(Kind::Events, events, (ErrorKind::Input, &["position 9", "item 2", "length 9"]));
    let text = |it: &mut Builder| it.append_text("NN01N".repeat(1000) + "1x");
    assert_refused(Kind::Symbols, text, (ErrorKind::Input, &["'x'", "offset 5001"]));
}

#[test]
fn the_length_and_the_absolute_values_stay_below_the_limit() {
    // What is left after the 10 positions and the sum of 3.
    let room = MAX_LENGTH - 14;
    let limit = |parts| (ErrorKind::Limit, parts);
    for sign in [1, -1] {
        let values = |last: u64| [MISSING, -sign, sign * last as i64];
        some(Kind::Values).append_values(values(room - 4)).unwrap();
        let one_more = |it: &mut Builder| it.append_values(values(room - 3));
        assert_refused(Kind::Values, one_more, limit(&["item 2", "2^62"][..]));
        assert_refused(Kind::Values, |it| it.append_values([sign * i64::MAX]), limit(&["item 0"]));
    }
    some(Kind::Events).append_events([(0, 1), (0, room - 6)], 5).unwrap();
    for amount in [room - 5, u64::MAX] {
        let events = |it: &mut Builder| it.append_events([(0, 1), (0, amount)], 5);
        assert_refused(Kind::Events, events, limit(&["amount", "item 1"]));
    }
    assert_refused(Kind::Events, |it| it.append_events([], room + 1), limit(&["positions"]));
    for (kind, room) in KINDS.into_iter().zip([MAX_LENGTH - 10, room, room]) {
        some(kind).append_gap(room).unwrap();
        for length in [room + 1, u64::MAX] {
            assert_refused(kind, |it| it.append_gap(length), limit(&["2^62"]));
        }
    }
}

#[test]
fn text_may_take_the_very_last_position() {
    let mut builder = Builder::new();
    builder.set_gap_bytes(b"N").append_gap(MAX_LENGTH - 300).unwrap();
    assert_fails(builder.append_text("1".repeat(301)), ErrorKind::Limit, &["2^62"]);
    builder.append_text("1 N".repeat(150)).unwrap();
    assert_fails(builder.append_text("N"), ErrorKind::Limit, &["2^62"]);
    assert_eq!(builder.build_curve().unwrap().length(), MAX_LENGTH);
}

#[test]
fn gap_bytes_overrule_the_alphabet_whichever_is_set_first() {
    let alphabet = || Alphabet::new(Some(b"AT"), b"GC", Some(b"-_")).unwrap();
    let [mut first, mut second] = [0; 2].map(|_| Builder::new());
    first.set_gap_bytes(b"NC-T").set_alphabet(alphabet());
    second.set_gap_bytes(b"G").set_alphabet(alphabet()).set_gap_bytes(b"NC-T");
    for builder in [&mut first, &mut second] {
        builder.append_text("GA_GCGTG-GNG").unwrap();
        let curve = builder.build_curve().unwrap();
        assert_eq!((curve.length(), curve.longest_stretch()), (11, 3));
        assert_fails(builder.set_gap_bytes(b"").append_text("N"), ErrorKind::Input, &["'N'"]);
    }
}

/// Any byte may be of any class, and each class may be rare or come in runs.
#[test]
fn text_is_read_as_its_bytes_say() {
    for seed in 0..300 {
        let (_case, rng) = (Case(seed), &mut Rng::with_seed(seed));
        let mut bytes: Vec<_> = (0..=[127, 255][rng.usize(..2)]).collect();
        rng.shuffle(&mut bytes);
        let sets: Vec<_> = bytes.chunks(rng.usize(1..32)).take(4).collect();
        let (mut builder, mut expected, mut text) = (Builder::new(), Builder::new(), Vec::new());
        builder.set_alphabet(Alphabet::new(Some(sets[0]), sets[1], Some(sets[2])).unwrap());
        builder.set_gap_bytes(sets[3]);
        let (rare, longest) = (1 << rng.u32(..11), 1 << rng.u32(..8));
        for _ in 0..rng.usize(..3000) {
            let class = rng.usize(..2) + 2 * usize::from(rng.u32(..rare) == 0);
            let count = if class < 2 { 1 } else { rng.u64(1..=longest) };
            text.extend((0..count).map(|_| rng.choice(sets[class]).unwrap()));
            match class {
                2 => {}
                3 => expected.append_gap(count).unwrap(),
                bit => expected.append_run(bit == 1, 1).unwrap(),
            }
        }
        let (at, foreign) = (rng.usize(..=text.len()), bytes[bytes.len() - 1]);
        let bad = builder.append_text([&text[..at], &[foreign], &text[at..]].concat());
        assert_fails(bad, ErrorKind::Input, &[&format!("offset {at} ")]);
        builder.append_text(&text[..at]).and(builder.append_text(&text[at..])).unwrap();
        let [found, expected] = [builder, expected]
            .map(|mut it| curve_bytes_of(it.set_witnesses(true).set_longest_window(9)));
        assert!(found == expected);
    }
}

#[test]
fn an_index_of_anything_but_one_string_points_to_the_curve() {
    for (kind, held) in KINDS.into_iter().zip(["gaps", "values", "events"]) {
        let mut builder = builder_of(kind, &[Run(1, 2), Gap(0)]);
        assert_fails(builder.build(), ErrorKind::Argument, &[held, "jumbled_builder_build_curve"]);
        builder.clear();
        builder.set_longest_window(1).append_text("011").unwrap();
        assert_eq!(builder.build().unwrap().ones_range(3), Some(2..=2));
    }
}

#[test]
fn only_symbols_take_every_algorithm() {
    use Algorithm::{Dense, RunPairs, RunPairsCompact, Sparse};
    for algorithm in [Dense, RunPairs, RunPairsCompact, Sparse] {
        for (kind, held) in [(Kind::Values, "values"), (Kind::Events, "events")] {
            let built = some(kind).set_algorithm(algorithm).build_curve();
            assert_fails(built, ErrorKind::Argument, &[held, "automatic"]);
        }
        let built = some(Kind::Symbols).set_algorithm(algorithm).set_witnesses(false).build_curve();
        assert_eq!(built.unwrap().sum_range(6), Some(1..=3));
    }
    let built = some(Kind::Symbols).set_algorithm(RunPairsCompact).build_curve();
    assert_fails(built, ErrorKind::Argument, &["witnesses"]);
}
