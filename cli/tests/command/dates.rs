//! The forms of dates, and zones.

use crate::support::{Done, run};

/// The times of a column, as the starts of the ticks that have an event.
fn times(cells: &str, flags: &str) -> Done {
    run(format!("time\n{cells}\n"), &format!("events 1 --at-least 1 {flags}"))
}

#[test]
fn usual_forms_need_no_flag() {
    for cell in [
        "2026-01-31T15:04:00Z",
        "2026-01-31 15:04",
        "2026-01-31T16:04:00.000+01:00",
        "2026-01-31 09:34:00 -0530",
        "2026-01-31 15:04:00 UTC",
        "2026-01-31T16:04[Europe/Berlin]",
        "20260131T150400Z",
        "Sat, 31 Jan 2026 10:04:00 EST",
        "Sat, 31 Jan 2026 7:4:0 PST",
        "Sat, 31 Jan 2026 15:04:00",
        "31 Jan 2026 16:04 +0100",
        "2026/1/31 15:4",
        "31.1.2026 15:04:00",
        "31/01/2026, 15:04",
        "1/31/2026 3:04:00 PM",
        "1/31/2026 3:04pm",
        "2026-01-31 03:04\u{202f}PM",
        "Jan 31, 2026 3:04 PM",
        "31/Jan/2026:16:04:00 +0100",
    ] {
        times(cell, "").gives("all 2026-01-31T15:04:00Z");
    }
    for cell in [
        "2026-02-01",
        "1.2.2026",
        "2026-01-31T24:00",
        "31.01.2026 24:00",
        "1 February 2026 12:00 AM",
    ] {
        times(cell, "").gives("all 2026-02-01T00:00:00Z").notes("UTC.*--zone");
    }
    times("2026-02-01T00:00Z", "").is_quiet();
    for cell in
        ["2026-02-30", "31.01.26", "Sat, 31 Jan 2026 10:04:00 CET", "2026-01-31 24:01", "15:04"]
    {
        times(cell, "").stops("line 2: .*--date-format");
    }
}

#[test]
fn a_date_and_a_clock_time_may_stand_apart() {
    for text in [
        "date,time,mm\n2026-01-31,15:04,7\n",
        "date time mm\n2026-01-31 15:04 7\n",
        "time mm\n2026-01-31 15:04 7\n",
        "2026-01-31 15:04 7\n",
        "2026-01-31,15:04,7\n",
        "2026-01-31T15:04:00,7\n",
    ] {
        run(text, "values 1").gives("all 1 7 7 2026-01-31T15:04:00Z");
    }
    let rows = ["2026-01-31,23:00,2026-02-01,01:00\n", "2026-01-31,22:00,,\n"];
    for rows in [rows.concat(), [rows[1], rows[0]].concat()] {
        run(format!("Start Date,Start Time,End Date,End Time\n{rows}"), "intervals 3h")
            .gives("all 10800 10800 1 2026-01-31T22:00:00Z");
    }
    run("2026-01-31 15:04:05,250\n", "events 0.01 --decimal-mark ,")
        .gives("all 0.01 1 100 2026-01-31T15:04:05.25Z");
    run("1969-12-31T23:59:58.5Z\n", "events 1 --counts").gives("all 1 0 1969-12-31T23:59:58.5Z");
    run("2026-01-31 15\n", "values 1").gives("all 1 15 15 2026-01-31T00:00:00Z");
    run("2026-01-31 15:04 -12\n", "values 1").gives("all 1 -12 -12 2026-01-31T15:04:00Z");
}

#[test]
fn some_row_must_show_whether_the_day_comes_first() {
    let filler = "# a remark\n".repeat(30_000);
    times(&format!("01/02/2026\n{filler}13/02/2026"), "")
        .gives("all 2026-02-01T00:00:00Z; all 2026-02-13T00:00:00Z");
    times("1/2/2026\n1/13/2026", "").gives("all 2026-01-02T00:00:00Z; all 2026-01-13T00:00:00Z");
    times("1/2/2026\n1/13/2026", "--where time<2026-01-03").gives("all 2026-01-02T00:00:00Z");
    run("time,k\n31/01/2026,x\n01/02/2026,y\n", "events 1 --where k=y")
        .gives("all 1 1 1 2026-02-01T00:00:00Z");
    times("01/02/2026\n01/03/2026", "").stops("line 2: .*--date-format");
    times("13/02/2026\n02/13/2026", "").stops("line 3: .*order");
    times("01/02/2026", "--date-format %m/%d/%Y").gives("all 2026-01-02T00:00:00Z");
}

#[test]
fn a_format_reads_other_forms() {
    times("20210511115959\n20210511120000", "").notes("compact dates.*--date-format");
    times("20210511115959\n20210511120000", "--date-format %Y%m%d%H%M%S")
        .gives("all 2021-05-11T11:59:59Z 2021-05-11T12:00:01Z");
    times("20210511\n20211301", "").is_quiet();
    times("86400", "--date-format %s --start 1970-01-01").gives("all 1970-01-02T00:00:00Z");
    times("Mar  3 10:00:01", "--date-format '%b %e %T'")
        .gives("all 1970-03-03T10:00:01Z")
        .notes("no year");
    times("23:59\n00:01", "--date-format %R").stops("line 3: .*wraps");
    times("2026-01-31", "--date-format %Y-%d-%m").stops("line 2: .*--date-format '%Y-%d-%m'");
    times("5", "--start 2026-01-01").stops("is a date");
    times("2026-01-01", "--start 5").stops("has dates");
}

#[test]
fn a_zone_has_hours_that_lack_or_repeat() {
    let berlin = |cells, flags| times(cells, &format!("--zone Europe/Berlin {flags}"));
    berlin("2026-01-01 12:00\n2026-07-01 12:00", "")
        .gives("all 2026-01-01T11:00:00Z; all 2026-07-01T10:00:00Z")
        .is_quiet();
    berlin("2026-01-01 00:30", "--start 2026-01-01").gives("all 2025-12-31T23:30:00Z");
    berlin("2026-03-29 02:30", "").stops("line 2: .*does not exist");
    let twice = "2026-10-25 02:30\n2026-10-25 02:10";
    berlin(twice, "").stops("line 2: .*--repeated-hour");
    berlin(twice, "--repeated-hour in-order")
        .gives("all 2026-10-25T00:30:00Z; all 2026-10-25T01:10:00Z");
    berlin(twice, "--repeated-hour second")
        .gives("all 2026-10-25T01:10:00Z; all 2026-10-25T01:30:00Z");
}
