//! Every way to append gives the same string, and one that fails leaves the builder as it was.

use crate::common::strings::{bits_of, parse, random_bits, runs_of, text_of};
use crate::common::{assert_fails, builder_of, by_bits, bytes_of, configure, matches, settings};
use fastrand::Rng;
use jumbled::{Algorithm, Alphabet, Builder, ErrorKind, MAX_LENGTH};

const KINDS: usize = 7;

/// Appends `bits` in one of the ways, with all the slack that it allows.
fn append(builder: &mut Builder, bits: &[bool], kind: usize, rng: &mut Rng) {
    let length = bits.len() as u64;
    let mut positions: Vec<u64> = (0..length).filter(|&at| bits[at as usize]).collect();
    match kind {
        0 => {
            let first = rng.usize(0..80);
            let mut packed = vec![0; (first + bits.len()).div_ceil(8) + rng.usize(0..2)];
            rng.fill(&mut packed);
            for (at, &bit) in (first..).zip(bits) {
                packed[at / 8] = packed[at / 8] & !(1 << (at % 8)) | u8::from(bit) << (at % 8);
            }
            builder.append_bits(&packed, first as u64, length)
        }
        1 => {
            let values: Vec<_> = bits.iter().map(|&bit| u8::from(bit) * rng.u8(1..)).collect();
            builder.append_bytes(&values)
        }
        2 => {
            let mut text = text_of(bits);
            for space in [" ", "\t", "\r\n", "\x0b\x0c", &" ".repeat(130)] {
                text.insert_str(rng.usize(0..=text.len()), space);
            }
            builder.append_text(text)
        }
        3 => runs_of(bits).into_iter().try_for_each(|(bit, length)| {
            let cut = rng.u64(0..=length);
            builder.append_run(bit, cut)?;
            builder.append_run(!bit, 0)?;
            builder.append_run(bit, length - cut)
        }),
        4 => {
            let split = |(_, length)| {
                let cut = rng.u64(0..=length);
                [cut, 0, length - cut]
            };
            builder
                .append_runs(bits.first() == Some(&true), runs_of(bits).into_iter().flat_map(split))
        }
        5 => {
            let (mut intervals, mut start) = (vec![0..0, length..length], 0);
            for (bit, run) in runs_of(bits) {
                let (cut, end) = (start + rng.u64(0..=run), start + run);
                intervals.push(cut..cut);
                if bit {
                    intervals.extend([
                        start..cut,
                        cut..end,
                        rng.u64(start..=cut)..rng.u64(cut..=end),
                    ]);
                }
                start = end;
            }
            rng.shuffle(&mut intervals);
            builder.append_intervals(intervals, length)
        }
        _ => {
            positions.extend_from_within(..positions.len() / 2);
            rng.shuffle(&mut positions);
            builder.append_positions(positions, length)
        }
    }
    .unwrap();
}

/// Appends `bits` in random pieces and ways, and calls `between` before each piece.
fn append_mixed(bits: &[bool], rng: &mut Rng, between: fn(&mut Builder, &mut Rng)) -> Builder {
    let (mut builder, mut rest) = (Builder::new(), bits);
    while !rest.is_empty() {
        between(&mut builder, rng);
        let longest = rest.len().min(1 << rng.u32(0..11));
        let piece = rest.split_off(..rng.usize(0..=longest)).unwrap();
        append(&mut builder, piece, rng.usize(0..KINDS), rng);
    }
    builder
}

/// The builder's string, read back from where its index finds single 1s.
fn string_of(builder: &mut Builder) -> Vec<bool> {
    let index = configure(builder, (Algorithm::Dense, true)).build().unwrap();
    let mut bits = vec![false; index.length() as usize];
    matches(&index, 0, 1, 0).into_iter().flatten().for_each(|at| bits[at as usize] = true);
    bits
}

/// Asserts that every setting gives the bytes that it gives for `bits` appended run by run.
fn assert_holds(builder: &mut Builder, bits: &[bool]) {
    assert_eq!(text_of(&string_of(builder)), text_of(bits));
    for setting in settings() {
        let plain = bytes_of(&builder_of(&runs_of(bits), setting));
        assert!(bytes_of(configure(builder, setting)) == plain, "{setting:?} {}", text_of(bits));
    }
}

#[test]
fn any_two_appends_join_at_any_cut() {
    let rng = &mut Rng::with_seed(1);
    let bits = [random_bits(rng, 3), vec![true; 130], parse("0110100"), vec![false; 128]].concat();
    for cut in 0..=bits.len() {
        for kinds in 0..KINDS * KINDS {
            let mut builder = Builder::new();
            append(&mut builder, &bits[..cut], kinds / KINDS, rng);
            append(&mut builder, &bits[cut..], kinds % KINDS, rng);
            assert_eq!(string_of(&mut builder), bits, "cut {cut}, kinds {kinds}");
        }
    }
}

#[test]
fn any_mix_of_appends_gives_the_same_bytes() {
    let rng = &mut Rng::with_seed(2);
    for length in (0..1500).step_by(13) {
        let bits = random_bits(rng, length);
        assert_holds(&mut append_mixed(&bits, rng, |_, _| ()), &bits);
    }
}

/// Makes an append fail, in most cases after it has taken some of its input.
#[expect(clippy::reversed_empty_ranges, reason = "it is to be refused")]
fn fail(builder: &mut Builder, rng: &mut Rng) {
    let taken = [rng.u64(1..300), rng.u64(0..300), rng.u64(0..300)];
    let text = text_of(&random_bits(rng, taken[0] as usize)) + "2";
    let (result, kind) = match rng.u32(0..7) {
        0 => (builder.append_text(text), ErrorKind::Input),
        1 => (
            builder.append_runs(rng.bool(), taken.into_iter().chain([MAX_LENGTH])),
            ErrorKind::Limit,
        ),
        2 => (builder.append_intervals([0..200, 9..8], 400), ErrorKind::Input),
        3 => (builder.append_positions([0, 400], 400), ErrorKind::Input),
        4 => (builder.append_bits(&[0xff; 9], 1, 72), ErrorKind::Argument),
        5 => {
            let endless = taken.into_iter().cycle();
            (builder.set_memory_limit(4096).append_runs(rng.bool(), endless), ErrorKind::Memory)
        }
        _ => {
            let positions = (0..200).map(|at| at * 200);
            (builder.set_memory_limit(5000).append_positions(positions, 40_000), ErrorKind::Memory)
        }
    };
    assert_fails(result, kind, &[]);
    builder.set_memory_limit(0);
}

#[test]
fn a_failed_append_leaves_no_trace() {
    let rng = &mut Rng::with_seed(3);
    for length in (0..1500).step_by(13) {
        let bits = random_bits(rng, length);
        let mut builder = append_mixed(&bits, rng, fail);
        fail(&mut builder, rng);
        assert_holds(&mut builder, &bits);
    }
}

#[test]
#[expect(clippy::reversed_empty_ranges, reason = "it is to be refused")]
fn bad_input_is_named_with_its_place() {
    let builder = &mut Builder::new();
    let text = "01 ".repeat(50) + "x";
    assert_fails(builder.append_text(text), ErrorKind::Input, &["0x78", "'x'", "offset 150"]);
    assert_fails(builder.append_text(b"0\xff"), ErrorKind::Input, &["0xff", "offset 1"]);
    let reversed = builder.append_intervals([0..1, 7..5], 9);
    assert_fails(reversed, ErrorKind::Input, &["interval 1", "reversed", "7", "5"]);
    let outside = builder.append_intervals([0..9, 0..0, 10..10], 9);
    assert_fails(outside, ErrorKind::Input, &["interval 2", "10", "length 9"]);
    let outside = builder.append_positions([8, 9], 9);
    assert_fails(outside, ErrorKind::Input, &["position 9", "item 1", "length 9"]);
    assert_fails(builder.append_positions([u64::MAX], 9), ErrorKind::Input, &["item 0"]);
    assert_fails(builder.append_bits(&[0], 3, 6), ErrorKind::Argument, &["6 bits from bit 3"]);
    assert_fails(builder.append_bits(&[0], u64::MAX, 2), ErrorKind::Argument, &[]);
    configure(builder, (Algorithm::RunPairsCompact, true));
    assert_fails(builder.build(), ErrorKind::Argument, &["witnesses"]);
    assert_holds(builder, &[]);
}

#[test]
fn every_append_stops_at_the_greatest_length() {
    type Append = fn(&mut Builder, u64) -> jumbled::Result<()>;
    let appends: [Append; KINDS] = [
        |builder, count| builder.append_bits(&[0xff; 16], 0, count),
        |builder, count| builder.append_bytes(&vec![1; count.min(200) as usize]),
        |builder, count| builder.append_text("1".repeat(count.min(200) as usize)),
        |builder, count| builder.append_run(true, count),
        |builder, count| builder.append_runs(true, [1, 0, count - 1]),
        |builder, count| builder.append_intervals([0..1, 1..count], count),
        |builder, count| builder.append_positions(0..100, count),
    ];
    for append in appends {
        let mut builder = builder_of(&[(false, MAX_LENGTH - 100)], (Algorithm::Auto, false));
        for count in [101, MAX_LENGTH, u64::MAX] {
            assert_fails(append(&mut builder, count), ErrorKind::Limit, &["2^62"]);
        }
        append(&mut builder, 100).unwrap();
        let index = builder.build().unwrap();
        assert_eq!((index.length(), index.ones()), (MAX_LENGTH, 100));
    }
}

#[test]
fn an_alphabet_sorts_every_byte() {
    let read = |zeros: Option<&[u8]>, ones: &[u8], skip: Option<&[u8]>, text: &[u8]| {
        let mut builder = Builder::new();
        builder.set_alphabet(Alphabet::new(zeros, ones, skip)?).append_text(text)?;
        Ok(text_of(&string_of(&mut builder)))
    };
    assert_eq!(read(Some(b"AT"), b"GC", None, b"GAT\r\nTAC A").unwrap(), "1000010");
    assert_eq!(read(None, b"GC", None, b"GN\0\xff\nC1").unwrap(), "100010");
    assert_eq!(read(None, b"GC", Some(b"N"), b"GN\nC").unwrap(), "101");
    assert_eq!(read(Some(b" "), b"\t\xff", None, b" \t\n\xff ").unwrap(), "0110");
    assert_eq!(read(None, b"", Some(b""), b"1 ").unwrap(), "00");
    assert_fails(read(Some(b"A"), b"G", Some(b""), b"A G"), ErrorKind::Input, &["offset 1"]);
    assert_fails(read(Some(b"A"), b"G", None, b"AG0"), ErrorKind::Input, &["'0'"]);
    for (zeros, ones, skip, sets) in [
        (b"AX", b"GX", b"-.", "`zeros` and `ones`"),
        (b"AX", b"GC", b"-X", "`zeros` and `skip`"),
        (b"AT", b"XC", b"-X", "`ones` and `skip`"),
    ] {
        assert_fails(read(Some(zeros), ones, Some(skip), b""), ErrorKind::Argument, &["'X'", sets]);
    }
}

#[test]
fn a_builder_goes_on_after_a_build_and_after_clear() {
    let runs = [(true, 200), (false, 3), (true, 1)];
    let mut builder = builder_of(&runs[..2], (Algorithm::Sparse, true));
    let before = builder.build().unwrap();
    builder.set_alphabet(Alphabet::new(None, b"x", None).unwrap()).append_text("x").unwrap();
    let after = builder.build().unwrap();
    builder.clear();
    builder.append_text("xyx").unwrap();
    let cleared = builder.build().unwrap();
    drop(builder);

    by_bits::Answers::of(&bits_of(&runs[..2])).check(&before);
    by_bits::Answers::of(&bits_of(&runs)).check(&after);
    by_bits::Answers::of(&parse("101")).check(&cleared);
    assert!(cleared.has_witnesses());
}
