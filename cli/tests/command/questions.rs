//! Every question on random files of every kind, against the oracle.

use crate::oracle::{ONE, Oracle, Series, text};
use crate::support::{file, run};
use fastrand::Rng;
use std::fmt::Write;
use std::ops::Range;

const ROUNDS: u64 = 8;
pub const MARCH: i128 = 1_772_323_200 * ONE;

pub fn rounds() -> impl Iterator<Item = (u64, Rng)> {
    (0..ROUNDS).map(|seed| (seed, Rng::with_seed(seed)))
}

/// An oracle that has yet to get its files and series, and the origin of its axis.
pub fn on_axis(round: u64) -> (Oracle, i128) {
    let axes = [(0, ONE), (-3 * ONE, ONE / 10), (MARCH, ONE), (MARCH, ONE / 1000)];
    let (origin, step) = axes[round as usize % 4];
    let (folder, dated) = (file("input", ""), origin == MARCH);
    (Oracle { folder, line: String::new(), all: Vec::new(), step, dated }, origin)
}

#[test]
fn dna() {
    for (round, mut rng) in rounds() {
        let (ring, other_bases) = (round % 2 == 1, round % 4 > 1);
        let (ones, zeros) = if other_bases { ("ATU", "CG") } else { ("GCS", "ATUW") };
        let (mut content, mut all) = (String::new(), Vec::new());
        for name in ["b", "a", "c"] {
            let letters = if rng.bool() { "ACGT" } else { "ACGTACGTACGTacgtUuSsWNrX-" };
            let bases: String = (0..rng.usize(1..70))
                .map(|_| rng.choice(letters.as_bytes()).map_or('A', |&it| it.into()))
                .collect();
            let cell = |base| {
                (ones.contains(base) || zeros.contains(base))
                    .then(|| ONE * i128::from(ones.contains(base)))
            };
            all.push(Series {
                name: name.into(),
                origin: 0,
                cells: bases.to_uppercase().chars().map(cell).collect(),
                ring,
            });
            let (first, second) = bases.split_at(bases.len() / 2);
            content += &match round % 3 {
                0 => format!("@{name} x\n{bases}\n+\n{}\n", "@".repeat(bases.len())),
                _ => format!(">{name} x\n{first}\n{second}\n"),
            };
        }
        let flags = [(ring, " --circular"), (other_bases, " --bases AT")];
        let line =
            flags.iter().filter(|it| it.0).fold("dna input".to_owned(), |line, it| line + it.1);
        let oracle = Oracle { folder: file("input", content), line, all, step: ONE, dated: false };
        oracle.check(&mut rng);
        (0..3).for_each(|_| oracle.find(rng.usize(1..12), rng.usize(..12)));
    }
}

#[test]
fn bits() {
    for (round, mut rng) in rounds().take(4) {
        let (bits, ring): (Vec<_>, _) =
            ((0..rng.usize(1..90)).map(|_| rng.i128(0..2)).collect(), round % 2 == 1);
        let content: String =
            bits.iter().map(|bit| format!("{bit}{}", ["", " ", "\r\n"][rng.usize(..3)])).collect();
        let all = vec![Series {
            name: "all".into(),
            origin: 0,
            cells: bits.iter().map(|bit| Some(bit * ONE)).collect(),
            ring,
        }];
        let line = if ring { "bits input --circular" } else { "bits input" }.into();
        let oracle = Oracle { folder: file("input", content), line, all, step: ONE, dated: false };
        oracle.check(&mut rng);
        (0..6).for_each(|_| oracle.find(rng.usize(1..6), rng.usize(..6)));
    }
}

#[test]
fn intervals() {
    for (round, mut rng) in rounds() {
        let (mut oracle, origin) = on_axis(round);
        let at = |tick: i128| oracle.position(origin + tick * oracle.step);
        let mut random = |count, longest| -> Vec<(&str, Range<i128>)> {
            let one = |_| (["web", "db"][rng.usize(..2)], rng.i128(1..60), rng.i128(0..longest));
            (0..count).map(one).map(|(name, start, length)| (name, start..start + length)).collect()
        };
        let rows = [vec![("web", 0..1), ("db", 71..72)], random(12, 10)].concat();
        let (subtracted, gaps) = (random(4, 8), random(2, 3));
        let table = |rows: &[(&str, Range<i128>)]| {
            let row =
                |(name, it): &(&str, Range<_>)| format!("{name},{},{}\n", at(it.start), at(it.end));
            rows.iter().map(row).fold("host,start,end\n".to_owned(), |all, row| all + &row)
        };
        let (invert, axis) =
            (rng.bool(), if round < 4 { 0..72 } else { rng.i128(-5..9)..rng.i128(60..80) });
        let mut line = "intervals input --by host --subtract minus --gaps gaps".to_owned();
        line += if invert { " --invert" } else { "" };
        if round >= 4 {
            write!(line, " --start {} --end {}", at(axis.start), at(axis.end)).unwrap();
        }
        let folder = file("input", table(&rows)).and("minus", table(&subtracted));
        let folder = folder.and("gaps", table(&gaps).replace("host", "cause"));
        for name in ["web", "db"] {
            let cell = |tick| {
                let has = |rows: &[(&str, Range<i128>)]| {
                    rows.iter().any(|it| it.0 == name && it.1.contains(&tick))
                };
                let covered = (has(&rows) && !has(&subtracted)) != invert;
                gaps.iter()
                    .all(|gap| !gap.1.contains(&tick))
                    .then_some(oracle.step * i128::from(covered))
            };
            let (origin, cells) =
                (origin + axis.start * oracle.step, axis.clone().map(cell).collect());
            oracle.all.push(Series { name: name.into(), origin, cells, ring: false });
        }
        Oracle { folder, line, ..oracle }.check(&mut rng);
    }
}

#[test]
fn states() {
    for (round, mut rng) in rounds().take(4) {
        let (mut oracle, origin) = on_axis(round);
        let times =
            (0..=61).filter(|&tick| tick % 61 == 0 || rng.u8(..4) == 0).collect::<Vec<i128>>();
        let mut log: Vec<_> =
            times.iter().map(|&tick| (tick, ["up", "down", "slow"][rng.usize(..3)])).collect();
        let cell = |tick| {
            Some(oracle.step * i128::from(log.iter().rfind(|row| row.0 <= tick)?.1 != "down"))
        };
        oracle.all = vec![Series {
            name: "all".into(),
            origin,
            cells: (0..61).map(cell).collect(),
            ring: false,
        }];
        rng.shuffle(&mut log);
        let rows = log.iter().map(|(tick, state)| {
            format!("{},{state}\n", oracle.position(origin + tick * oracle.step))
        });
        let folder = file("input", rows.fold("time,status\n".to_owned(), |all, row| all + &row));
        Oracle { folder, line: "intervals input --state status=up,slow".into(), ..oracle }
            .check(&mut rng);
    }
}

#[test]
fn events() {
    for (round, mut rng) in rounds() {
        let (mut oracle, origin) = on_axis(round);
        // Few events with amounts below 0 are answered from the lengths at which a sum can change.
        let (amounts, count) = [(1..2, 30), (0..300, 30), (-50..90, 30), (-9..0, 2)]
            [(round + round / 4) as usize % 4]
            .clone();
        let unit = if amounts.start == 1 { ONE } else { ONE / 100 };
        let mut rows = vec![("b", 0, unit), ("a", 61, unit)];
        rows.extend((0..count).map(|_| {
            (["a", "b"][rng.usize(..2)], rng.i128(0..60), unit * rng.i128(amounts.clone()))
        }));
        let mut content = format!("id,time,size\nc,{},1\n", oracle.position(origin - 5 * ONE));
        for (name, tick, amount) in &rows {
            writeln!(
                content,
                "{name},{},{}",
                oracle.position(origin + tick * oracle.step),
                text(*amount)
            )
            .unwrap();
        }
        for name in ["b", "a"] {
            let cell = |tick| {
                Some(rows.iter().filter(|it| (it.0, it.1) == (name, tick)).map(|it| it.2).sum())
            };
            oracle.all.push(Series {
                name: name.into(),
                origin,
                cells: (0..62).map(cell).collect(),
                ring: false,
            });
        }
        let line = format!(
            "events input --by id --where id!=c {}",
            if unit == ONE { "" } else { "--amount size" }
        );
        Oracle { folder: file("input", content), line, ..oracle }.check(&mut rng);
    }
}

#[test]
fn events_outside_the_axis_do_not_count() {
    for lengths in ["3", "3 --plot a.svg"] {
        for (rows, flags) in [("9,1\n4,1\n0,1\n5,1\n", ""), ("0,7\n4,3\n5,-1\n9,7\n", "--amount 2")]
        {
            run(rows, &format!("events {lengths} --time 1 --start 3 --end 6 {flags}"))
                .gives("all 3 2 _ 3 2");
        }
    }
}

#[test]
fn amounts_below_0_cost_by_their_rows() {
    // A sum for each of these ticks would take 8 PB.
    let rows = "t,x\n0,5\n999999999999990,-1\n";
    run(rows, "events --amount x 1 999999999999991").gives("all 1 -1 _ _ 5; all _ 4");
    run(rows, "events --amount x 9 --below 0").gives("all 999999999999982 999999999999991");
    run(rows, "events --amount x 9 --bottom 1 --plot a.svg").gives("all 9 1 -1");
    run(rows, "events --amount x --shortest --below 0 --mean").gives("all 1 -1");
    assert_eq!(run(rows, "events --amount x").rows().last().unwrap()[2], "4");
    run(rows, "events --amount x --longest --below 0").gives("all 999999999999990 -1 _ 1");
    run(rows, "events --amount x --longest --at-least 0.001 --mean").gives("all 5000 5 _ 0");
    run(rows, "events --amount x --shortest --above 5").gives("all NA");
    run(rows, "events --amount x --breakpoints")
        .gives("all 1 -1 5; all 999999999999990 -1 5; all 999999999999991 4 4");
    let many: String = (1..2000).map(|at| format!("{at},1\n")).collect();
    run(format!("{rows}{many}"), "events --amount x --longest --below 0")
        .stops("spans 999999999999991.*give lengths");
    let most = i64::MAX;
    run(format!("t,x\n0,{most}\n0,{most}\n"), "events 1 --amount x").stops("2\\^62");
}

#[test]
fn a_pool_may_hold_more_ticks_than_one_curve() {
    let rows: String = (0..40).map(|id| format!("n{id},{},{id}\n", id * 10_i64.pow(16))).collect();
    run(rows, "events 5 --by 1 --time 2 --amount 3 --pool")
        .gives("all 5 0 0 n0:0 39 _ n39:389999999999999996");
}

#[test]
fn the_shortest_window_is_found_at_any_try() {
    let mut rng = Rng::with_seed(1);
    // One large value makes the first try short, and the others make the sums grow slowly.
    let values: Vec<i64> = [4000].into_iter().chain((0..20_000).map(|_| rng.i64(0..3))).collect();
    let rows: String = values.iter().map(|value| format!("{value}\n")).collect();
    // With a gap, it cannot be found by halving.
    let folders = [file("a", &rows), file("a", rows + "NA\n")];
    let limits = [4000, 4100, 4400, 9000, 23_000, 30_000];
    for (folder, limit) in folders.iter().flat_map(|folder| limits.map(|it| (folder, it))) {
        let sums =
            values.iter().scan(0, |sum, value| Some(std::mem::replace(sum, *sum + value) + value));
        let length = sums.zip(1..).find(|&(sum, _)| sum >= limit);
        let right =
            length.map_or("NA".into(), |(sum, length): (_, u32)| format!("{length} {sum} _ 0"));
        folder
            .run(&format!("values a --shortest --at-least {limit}"))
            .gives(&format!("all {right}"));
    }
}

#[test]
fn spans_of_events() {
    for (round, mut rng) in rounds() {
        let (oracle, origin) = on_axis(round);
        let rows: Vec<_> = (0..24)
            .map(|at| (["b", "a"][at % 2], origin + rng.i128(0..90) * oracle.step))
            .collect();
        let content: String = rows
            .iter()
            .map(|(name, time)| format!("{name},{}\n", oracle.position(*time)))
            .collect();
        let pool = round >= 4;
        let done = run(
            content,
            &format!("events 1 2 5 12 13 --counts --by 1 {}", if pool { "--pool" } else { "" }),
        );
        assert_eq!(done.rows().len(), if pool { 5 } else { 10 });
        for row in done.rows() {
            let mut spans = Vec::new();
            for name in ["a", "b"].into_iter().filter(|&name| pool || name == row[0]) {
                let mut times: Vec<_> =
                    rows.iter().filter(|it| it.0 == name).map(|it| it.1).collect();
                times.sort();
                let prefix = if pool { format!("{name}:") } else { String::new() };
                let span = |it: &[i128]| {
                    (it[it.len() - 1] - it[0], prefix.clone() + &oracle.position(it[0]))
                };
                spans.extend(times.windows(row[1].parse().unwrap()).map(span));
            }
            for (cells, span) in row[2..].chunks(2).zip([spans.iter().min(), spans.iter().max()]) {
                assert_eq!(cells[0], span.map_or("NA".into(), |it| text(it.0)), "{done:#?}");
                assert!(
                    span.is_none_or(|it| spans.contains(&(it.0, cells[1].into()))),
                    "{done:#?}"
                );
            }
        }
    }
}

#[test]
fn a_limit_may_be_a_mean_or_have_a_unit() {
    run("1\n2\n6\n", "values 2 --above 2 --mean").gives("all 1 3");
    run("1\n2\n6\n", "values 2 --above 2").gives("all 0 3");
    run("start_s,end_s\n0,90\n200,210\n", "intervals --shortest --at-least 1.5m")
        .gives("all 90 90 1 0");
    run("1\n", "values 1 --above 1s").is_misuse("has a unit");
}

#[test]
fn the_default_is_a_spread_up_to_the_longest_window() {
    let lengths = |done: crate::support::Done| {
        done.rows().iter().map(|row| row[1]).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(lengths(run("01".repeat(30), "bits")), "1 2 3 4 5 6 7 8 9 10 20 50 60");
    assert_eq!(lengths(run(">a\nACGNA\n", "dna")), "1 2 3");
    assert_eq!(lengths(run("secs\n0\n99\n", "events")), "1 2 5 10 30 60 100");
    assert_eq!(lengths(run("1\n2\n4\n8\n", "events --counts")), "2 3 4");
}

#[test]
fn questions_that_make_no_sense_are_misuse() {
    for (line, pattern) in [
        ("bits --below 1", "one LENGTH"),
        ("bits 1 2 --below 1", "one LENGTH"),
        ("bits --longest", "--longest and --shortest take"),
        ("bits 2 --longest --below 1", "no LENGTH"),
        ("bits --longest --below 1 --above 2", "one of"),
        ("bits 2 --below 1 --at-least 0", "cannot be used"),
        ("bits 2 --find 1,1", "cannot be used"),
        ("bits 2 --top 0", "zero"),
        ("bits 2 --top 1 --bottom 1", "cannot be used"),
        ("bits 2 --top 1 --below 1", "cannot be used"),
        ("bits 1 2 --breakpoints", "at most one LENGTH"),
        ("bits --breakpoints --per 5", "cannot be used"),
        ("bits 2 --below 1 --per 5", "only with --longest"),
        ("bits --find 1,1 --per 5", "cannot be used"),
        ("bits --per day", "no dates"),
        ("bits --per 1h", "is a time"),
        ("bits --belongs end", "--per"),
        ("bits --longest --below 1 --per 5 --belongs end", "cannot be used"),
        ("events --counts --per day", "cannot be used"),
        ("events --per fortnight", "year:MM-DD"),
        ("events --per year:02-29", "every year"),
        ("values --counter --missing zero", "--missing hold or line"),
        ("values --counter --until-next", "--step and --missing line"),
        ("values --until-next --missing line", "grid of steps"),
        ("values --fill-up-to 5", "needs --missing"),
        ("bits 0", "not above 0"),
        ("bits 1.5", "whole"),
        ("bits 1h", "is a time"),
        ("bits --plot a.png", "SVG"),
        ("events 1.5 --counts", "whole number"),
        ("events --start soon", "no number"),
        ("events --start 3 --end 3", "after --start"),
        ("events --zone Nowhere/Land", "no such zone"),
        ("events --match x", "named group"),
        ("events --where 1", "C=A,B"),
        ("intervals --columns 1,2,3,4", "--columns"),
    ] {
        run("1\n", line).is_misuse(pattern);
    }
}
