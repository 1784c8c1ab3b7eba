//! What the rows of `values` mean: each rule on random files, against a plain list of cells.

use crate::oracle::{ONE, Oracle, Series, text};
use crate::questions::{on_axis, rounds};
use crate::support::{file, run};
use fastrand::Rng;

type Cells = Vec<Option<i128>>;

/// The last decimal place of the values in these files.
const CENT: i128 = ONE / 100;

/// Fills each hole of at most so many cells.
fn filled(cells: &Cells, how: &str, up_to: usize) -> Cells {
    let cell = |at: usize| {
        let before = (0..at).rev().find_map(|it| Some((it, cells[it]?)));
        let after = (at..cells.len()).find_map(|it| Some((it, cells[it]?)));
        let hole = before.map_or(0, |it| it.0 + 1)..after.map_or(cells.len(), |it| it.0);
        match how {
            _ if cells[at].is_some() || hole.len() > up_to => cells[at],
            "zero" => Some(0),
            "hold" => Some(before?.1),
            "line" => {
                let ((a, from), (b, to)) = (before?, after?);
                let weighed = from / CENT * (b - at) as i128 + to / CENT * (at - a) as i128;
                Some((weighed as f64 / (b - a) as f64).round() as i128 * CENT)
            }
            _ => None,
        }
    };
    (0..cells.len()).map(cell).collect()
}

/// Cells with holes of one to five.
fn with_holes(values: impl Iterator<Item = i128>, rng: &mut Rng) -> Cells {
    let mut cells: Cells = values.map(Some).collect();
    for _ in 0..5 {
        let start = rng.usize(..cells.len());
        cells.iter_mut().skip(start).take(rng.usize(1..6)).for_each(|cell| *cell = None);
    }
    cells
}

fn cell_text(cell: Option<i128>, rng: &mut Rng) -> String {
    cell.map_or(["", "NA", "NaN"][rng.usize(..3)].into(), text)
}

/// The rows of one sensor. Some missing ones are left out, some rows repeat, and they may be shuffled.
fn rows_of(oracle: &Oracle, name: &str, origin: i128, cells: &Cells, rng: &mut Rng) -> String {
    let mut rows = Vec::new();
    for (at, &cell) in cells.iter().enumerate() {
        let time = oracle.position(origin + at as i128 * oracle.step);
        let row = format!("{name},{time},{}\n", cell_text(cell, rng));
        let is_needed = cell.is_some() || at == 0 || at + 1 == cells.len();
        rows.extend(vec![row; usize::from(is_needed) + usize::from(rng.u8(..4) == 0)]);
    }
    if rng.bool() {
        rng.shuffle(&mut rows);
    }
    rows.concat()
}

/// `--fill-up-to` in every other round, and the cells that it allows.
fn fill_up_to(oracle: &Oracle, rng: &mut Rng, is_given: bool) -> (String, usize) {
    let cells = rng.usize(1..5);
    let flag = format!("--fill-up-to {}", text(cells as i128 * oracle.step));
    if is_given { (flag, cells) } else { (String::new(), usize::MAX) }
}

#[test]
fn steps_with_holes() {
    for (round, mut rng) in rounds() {
        let (mut oracle, origin) = on_axis(round + round / 4);
        oracle.step *= rng.i128(1..8);
        let how = ["gap", "zero", "hold", "line"][round as usize % 4];
        let (flag, up_to) = fill_up_to(&oracle, &mut rng, round >= 4);
        let mut content = "sensor,time,load\n".to_owned();
        for (name, origin) in [("b", origin), ("a", origin + 2 * ONE)] {
            let values: Vec<_> = (0..50).map(|_| rng.i128(-200..300) * CENT).collect();
            let cells = with_holes(values.into_iter(), &mut rng);
            content += &rows_of(&oracle, name, origin, &cells, &mut rng);
            oracle.all.push(Series {
                name: name.into(),
                origin,
                cells: filled(&cells, how, up_to),
                ring: false,
            });
        }
        let line = format!("values input --by sensor --missing {how} {flag}");
        Oracle { folder: file("input", content), line, ..oracle }.check(&mut rng);
    }
}

#[test]
fn a_running_total() {
    for (round, mut rng) in rounds().take(6) {
        let (mut oracle, origin) = on_axis(round);
        let how = ["gap", "hold", "line"][round as usize % 3];
        let (flag, up_to) = fill_up_to(&oracle, &mut rng, round >= 3);
        let mut total = 5000 * CENT;
        let mut next = |_| {
            total = if rng.u8(..15) == 0 {
                rng.i128(0..9) * CENT
            } else {
                total + rng.i128(0..40) * CENT
            };
            total
        };
        let readings: Vec<_> = (0..50).map(&mut next).collect();
        let readings = with_holes(readings.into_iter(), &mut rng);
        let content =
            "meter,time,kWh\n".to_owned() + &rows_of(&oracle, "m", origin, &readings, &mut rng);
        let rise = |pair: &[Option<i128>]| Some(pair[1]? - pair[0]?).filter(|&rise| rise >= 0);
        let cells = filled(&readings, how, up_to).windows(2).map(rise).collect();
        oracle.all.push(Series { name: "m".into(), origin, cells, ring: false });
        let line = format!("values input --by meter --counter --missing {how} {flag}");
        Oracle { folder: file("input", content), line, ..oracle }.check(&mut rng);
    }
}

#[test]
fn resets_are_counted_once_each() {
    let rows = "t,n\n0,50\n1,60\n2,5\n3,9\n7,1\n8,4\n";
    run(rows, "values 1 --counter").gives("all 1 3 3 7 10").notes(r"falls \(1\)");
    run(rows, "values 1 --counter --missing line").gives("all 1 3").notes(r"falls \(2\)");
    run("5\n7\n12\n", "values 2 3 --counter").gives("all 2 7; all 3 NA").is_quiet();
}

/// The sum of a tick that has this value.
fn held(cells: Cells, tick: i128) -> Cells {
    cells.into_iter().map(|cell| Some(cell? * tick / ONE)).collect()
}

#[test]
fn values_that_hold_until_the_next() {
    for (round, mut rng) in rounds().take(6) {
        let (mut oracle, origin) = on_axis(round);
        let how = ["gap", "zero", "hold"][round as usize % 3];
        let (flag, up_to) = fill_up_to(&oracle, &mut rng, round >= 3 && how != "zero");
        let ticks = (0..=61).filter(|&tick| tick % 61 == 0 || rng.u8(..3) == 0).collect::<Vec<_>>();
        let value = |tick| (tick, (rng.u8(..6) > 0).then(|| rng.i128(-200..300) * CENT));
        let mut rows: Vec<(usize, _)> = ticks.into_iter().map(value).collect();
        let cell = |tick: usize| {
            let &(since, value) =
                rows.iter().rfind(|row| row.0 <= tick && (row.1.is_some() || how != "hold"))?;
            value.filter(|_| tick - since < up_to).or((how == "zero").then_some(0))
        };
        let cells = held((0..61).map(cell).collect(), oracle.step);
        oracle.all.push(Series { name: "all".into(), origin, cells, ring: false });
        rng.shuffle(&mut rows);
        let mut content = "time,watts\n".to_owned();
        for (tick, value) in rows {
            let time = oracle.position(origin + tick as i128 * oracle.step);
            content += &format!("{time},{}\n", cell_text(value, &mut rng));
        }
        let line = format!("values input --until-next --missing {how} {flag}");
        Oracle { folder: file("input", content), line, ..oracle }.check(&mut rng);
    }
}

#[test]
fn a_length_finer_than_the_times_makes_the_tick_finer() {
    run("t,w\n0,4\n1,10\n3,0\n", "values 1.5 --until-next").gives("all 1.5 9 6 0 15 10 1");
    run("t,w\n0,4\n1,10\n", "values 3 --until-next --end 3").gives("all 3 24");
    run("w\n4\n", "values 3 --until-next").stops("needs times: give --time");
}

#[test]
fn values_over_ranges() {
    for (round, mut rng) in rounds().take(6) {
        let is_bedgraph = round % 2 == 0;
        let (mut oracle, origin) = on_axis(if is_bedgraph { 0 } else { 1 + round / 2 });
        let how = ["gap", "zero", "hold"][round as usize % 3];
        let (flag, up_to) = fill_up_to(&oracle, &mut rng, round >= 3);
        let (mut rows, mut cells) = (Vec::new(), Cells::new());
        while cells.len() < 60 || cells.last() == Some(&None) {
            let value = (cells.is_empty() || rng.u8(..4) > 0).then(|| rng.i128(-200..300) * CENT);
            let start = cells.len() as i128;
            cells.extend(vec![value; if start == 0 { 1 } else { rng.usize(1..6) }]);
            let [start, end] =
                [start, cells.len() as i128].map(|it| oracle.position(origin + it * oracle.step));
            rows.extend(value.map(|value| format!("c\t{start}\t{end}\t{}\n", text(value))));
        }
        rng.shuffle(&mut rows);
        let cells = held(filled(&cells, how, up_to), oracle.step);
        oracle.all.push(Series {
            name: if is_bedgraph { "c" } else { "all" }.into(),
            origin,
            cells,
            ring: false,
        });
        let given = if is_bedgraph { "a.bedgraph" } else { "a.tsv --columns 2,3 --value 4" };
        let line = format!("values {given} --missing {how} {flag}");
        let folder = file("a.bedgraph", rows.concat())
            .and("a.tsv", "what\tfrom\tto\tx\n".to_owned() + &rows.concat());
        Oracle { folder, line, ..oracle }.check(&mut rng);
    }
}

#[test]
fn a_range_that_is_cut_off_is_the_neighbour_of_a_hole() {
    let bedgraph = file("a.bg", "c\t0\t10\t3\nc\t20\t30\t5\n");
    bedgraph.run("values a.bg 15 --start 15 --missing hold").gives("c 15 65");
    bedgraph.run("values a.bg 15 --start 15 --missing hold --fill-up-to 5").gives("c 15 NA");
}

#[test]
fn a_row_off_the_grid_may_lack_its_value() {
    let rows = "t,x\n0,1\n10,2\n13,NA\n20,4\n30,8\n40,1\n";
    run(rows, "values 30").gives("all 30 7 _ 0 14").notes("off the grid and have no value");
    run(rows.replace("NA", "0"), "values 30").stops("line 4: .*off the grid");
}

#[test]
fn a_bedgraph_may_still_be_read_by_rows() {
    let folder =
        file("a.bedgraph", "c\t0\t10\t3\nc\t10\t20\t5\nc\t20\t30\t1\n").and("sizes", "c\t40\n");
    folder.run("values a.bedgraph 2").gives("c 2 2 1 20 10 5 10");
    folder.run("values a.bedgraph 20 --sizes sizes --missing zero").gives("c 20 10 0.5 20");
    folder.run("values a.bedgraph 2 --no-time").gives("all 2 6 3 1 8 4 0");
    folder.run("values a.bedgraph 20 --time 2 --value 4").gives("all 20 6 3 10 8 4 0");
    folder.run("values a.bedgraph 2 --counter").stops("own range");
    folder
        .and("a.bedgraph", "c\t0\t10\t3\nc\t9\t20\t5\n")
        .run("values a.bedgraph 2")
        .stops("line 2: .*overlap");
}

#[test]
fn long_holes_are_filled_as_runs_or_refused_at_once() {
    // A sum for each step would take 250 GB.
    let hours: String = (0..8760).map(|hour| format!("{},{}\n", 3600 * hour, hour % 7)).collect();
    let ask = |question| run(format!("secs,x\n{hours}"), &format!("values --step 1ms {question}"));
    ask("1d --missing zero").gives("all 86400 66 _ _ 78");
    ask("1h --missing hold").gives("all 3600 0 0 0 21600000 6 21600");
    ask("1ms --missing line --top 1").gives("all 0.001 1 6 6 19800");
    ask("--missing zero --breakpoints").stops("line 3: .*spans 364d23h.*give lengths");

    let stray = "secs,x\n1700000000,1\n1700000001,2\n0,9\n1700000002,3\n";
    run(stray, "values 3 --missing zero").gives("all 3 0 0 1 9").notes("line 4: .*stray");
    run(stray, "values --missing hold --longest --below 9").stops("line 2: .*spans 19675d.*line 4");
    run(stray, "values --missing hold --longest --below 9 --start 1700000000").gives("all 3 6");
    run(stray.replace(",9", ",9000000000"), "values 3 --missing line").stops("line 2: .*spans");
}

#[test]
fn printed_doubles_are_rounded_until_the_filled_axis_fits() {
    let rows =
        "secs,x\n0,94.79799999999999\n1,0.30000000000000004\n2,94.79799999999999\n1000002,1\n";
    for flags in ["--until-next", "--missing hold"] {
        run(rows, &format!("values 1000000 {flags}"))
            .gives("all 1000000 _ _ _ 94798000")
            .notes("rounded");
    }
}
