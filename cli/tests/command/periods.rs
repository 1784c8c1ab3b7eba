//! Periods by the clocks of a zone, and grids of days and months.

use crate::oracle::{ONE, Oracle, Periods, Series};
use crate::support::{file, run};
use fastrand::Rng;
use jiff::{Timestamp, ToSpan, ZonedDateTime, civil::date, tz::TimeZone};

/// A zone with its rule written out, so that the tests need no database. It is Berlin's.
const CENTRAL: &str = "CET-1CEST,M3.5.0,M10.5.0/3";

/// Cuba's clocks skip midnight in spring, and repeat it in autumn.
const CUBA: &str = "CST5CDT,M3.2.0/0,M11.1.0/1";

/// What the clocks show differently in each period.
fn label(period: &str, time: &ZonedDateTime) -> String {
    let (year, day) = (time.year(), (time.month(), time.day()));
    match period {
        "hour" => time.strftime("%F %H %z").to_string(),
        "day" => time.strftime("%F").to_string(),
        "week" => time.strftime("%G %V").to_string(),
        "month" => time.strftime("%Y %m").to_string(),
        "quarter" => format!("{year} {}", (time.month() - 1) / 3),
        "year" => year.to_string(),
        _ => (year - i16::from(day < (10, 15))).to_string(),
    }
}

#[test]
fn periods_follow_the_clocks() {
    let mut rng = Rng::with_seed(1);
    // Each period with the minutes of a step, and the first row, before the clocks change.
    for (period, minutes, first, zone) in [
        ("hour", 10, "2026-10-24T21:40Z", CENTRAL),
        ("hour", 20, "2026-03-28T20:00Z", "+05:45"),
        ("day", 120, "2026-03-26T05:00Z", CENTRAL),
        ("day", 60, "2026-03-06T19:00Z", CUBA),
        ("day", 60, "2026-10-30T19:00Z", CUBA),
        ("week", 840, "1969-12-10T03:00Z", "UTC"),
        ("month", 3000, "2024-01-20T00:00Z", CENTRAL),
        ("quarter", 9000, "2025-11-20T00:00Z", CUBA),
        ("year", 40_000, "1967-06-01T00:00Z", "-08:00"),
        ("year:10-15", 30_000, "2022-03-01T00:00Z", CENTRAL),
    ] {
        let (origin, step) =
            (first.parse::<Timestamp>().unwrap().as_nanosecond(), minutes * 60 * ONE);
        let cells: Vec<_> =
            (0..70).map(|at| (at % 31 != 9).then(|| rng.i128(-3..9) * ONE)).collect();
        let clocks = jiff::fmt::temporal::DateTimeParser::new().parse_time_zone(zone).unwrap();
        let label = |time| {
            label(
                period,
                &Timestamp::from_nanosecond(time).unwrap().to_zoned_datetime(clocks.clone()),
            )
        };
        // Every period starts at a whole quarter of an hour, and a long one at a whole hour.
        let fine = if period == "hour" { 900 } else { 3600 } * ONE;
        let times = (origin - 40 * step) / fine..(origin + 110 * step) / fine;
        let edges = times.map(|it| it * fine).filter(|&it| label(it) != label(it - 1)).collect();

        let line = "values input".into();
        let mut oracle =
            Oracle { folder: file("input", ""), line, all: Vec::new(), step, dated: true };
        let row = |(at, cell): (i128, &Option<i128>)| {
            Some(format!("{},{}\n", oracle.position(origin + at * step), (*cell)? / ONE))
        };
        let rows: String = (0..).zip(&cells).filter_map(row).collect();
        oracle.folder = file("input", format!("time,x\n{rows}"));
        oracle.all.push(Series { name: "all".into(), origin, cells, ring: false });
        let flags = format!("--per {period} --zone={zone}");
        oracle.check_periods(&Periods { flags, edges }, 12, &mut rng);
    }
}

#[test]
fn every_kind_with_dates_has_periods_in_its_zone() {
    let flags = "1h --per day --zone +02:00";
    let (first, second) = ("all 2026-02-28T22:00:00Z 3600", "all 2026-03-01T22:00:00Z 3600");
    run("2026-03-01T20:00Z\n2026-03-01T23:00Z\n", &format!("events {flags}"))
        .gives(&format!("{first}; {second}"));
    run("2026-03-01T21:30Z,2026-03-01T23:00Z\n", &format!("intervals {flags}"))
        .gives(&format!("{first} NA; {second} 3600"));
    run("t,x\n0,1\n", "values --per day").stops("needs dates");
}

#[test]
fn all_periods_get_one_spread_that_ends_at_the_longest() {
    run("1\n2\n3\n4\n5\n", "values --per 3")
        .gives("all 0 1; all 0 2; all 0 3 6; all 3 1; all 3 2 9; all 3 3 NA");
}

#[test]
fn a_step_that_is_longer_than_a_period_lies_in_that_of_its_start() {
    run("t,x\n5,1\n25,2\n", "values 20 --per 15").gives("all 0 20 1; all 15 20 2; all 30 20 NA");
}

/// Rows at local midnights give the answers of plain rows, at those midnights.
#[test]
fn days_and_months_are_steps() {
    let mut rng = Rng::with_seed(2);
    for (rule, in_months, form, has_zone) in [
        (CENTRAL, false, "%F", true),
        (CENTRAL, false, "%FT%T%:z", false),
        (CUBA, false, "%F", true),
        (CENTRAL, true, "%F %T", true),
        (CENTRAL, true, "%FT%T%:z", false),
        ("UTC0", true, "%Y-%m", false),
    ] {
        let zone = TimeZone::posix(rule).unwrap();
        let start = |step: usize| {
            let span = if in_months { (step as i64).months() } else { (step as i64).days() };
            (date(2026, 2, 1) + span).to_zoned_datetime(zone.clone()).unwrap()
        };
        let cells: Vec<_> = (0..300).map(|at| (at != 77).then(|| rng.u32(..100))).collect();
        let plain: String =
            cells.iter().map(|cell| cell.map_or("NA\n".into(), |it| format!("{it}\n"))).collect();
        let row = |(step, cell): (usize, &Option<u32>)| {
            Some(format!("{},{}\n", start(step).strftime(form), (*cell)?))
        };
        let dated: String = cells.iter().enumerate().filter_map(row).collect();
        let folder = file("plain", plain).and("dated", format!("when,x\n{dated}"));

        let (length, printed) = if in_months { ("1y", "12") } else { ("12d", "1036800") };
        let flags = if has_zone { format!("--zone {rule}") } else { String::new() };
        let right = folder.run("values plain 12 --top 99 --start 30 --end 290");
        let [first, last] = [29, 290].map(|step| start(step).timestamp() + 1.second());
        let done = folder
            .run(&format!("values dated {length} --top 99 --start {first} --end {last} {flags}"));
        assert_eq!(done.rows().len(), right.rows().len(), "{done:#?}");
        for (row, right) in done.rows().iter().zip(right.rows()) {
            let position = start(right[5].parse().unwrap()).timestamp().to_string();
            assert_eq!(row[1..], [printed, right[2], right[3], right[4], &position], "{done:#?}");
        }
    }
}

#[test]
fn periods_cut_a_grid_of_days_or_months() {
    let days = "date,x\n2026-03-28,1\n2026-03-29,2\n2026-03-30,4\n2026-03-31,8\n2026-04-01,16\n";
    run(days, &format!("values 2d --per week --zone {CENTRAL}")).gives(
        "all 2026-03-22T23:00:00Z 172800 3 _ _ 3; all 2026-03-29T22:00:00Z 172800 12 6 2026-03-29T22:00:00Z 24",
    );
    let months = "month,x\n2025-11,1\n2025-12,2\n2026-01,4\n2026-02,8\n2026-03,16\n";
    for per in ["year", "1y", "12"] {
        run(months, &format!("values 2mo --per {per}"))
            .gives("all 2025-01-01T00:00:00Z 2 3 _ _ 3; all 2026-01-01T00:00:00Z 2 12 6 2026-01-01T00:00:00Z 24");
    }
    run(months, "values 2mo --at-least 12").gives("all 2026-01-01T00:00:00Z 2026-04-01T00:00:00Z");
}

#[test]
fn months_are_only_for_rows_at_the_first_of_a_month() {
    let quarters = "date,x\n2025-01-01,1\n2025-04-01,2\n2025-07-01,4\n2025-10-01,8\n2026-01-01,3\n";
    run(quarters, "values").gives("all 3 1; all 6 3; all 12 15; all 15 18");
    run(quarters, "values 1mo").stops("not whole steps of 3");
    run(quarters, "values 90d").stops("months");
    run(quarters, "values 90d --step 1d --missing zero").gives("all 7776000 0");
    assert!(run(quarters, "values 1y --to table").out.contains(" 12mo "));
    // These months are equally long, and lengths in days have always worked on them.
    let summer = "date,x\n2026-07-01,1\n2026-08-01,2\n2026-09-01,4\n";
    run(summer, "values 62d").gives("all 5356800 3");
    run(summer, "values 2mo").gives("all 2 3");
    run(summer, "values 2").gives("all 2 3");
    for line in ["values 1mo", "events 1y", "values 1d --per 1mo", "values 1d --step 1mo"] {
        run("date,x\n2026-07-01,1\n2026-07-02,2\n", line).stops("give days");
    }
    run("x\n1\n", "values 1mo").stops("give days");
    run("x\n1\n2\n4\n", "values 1y --step 6mo").gives("all 2 3");
}
