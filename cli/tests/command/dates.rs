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

#[test]
fn no_part_of_a_date_is_thrown_away() {
    let fractions = "time\n1700000000.1\n1700000000.5\n1700000000.9\n";
    run(fractions, "events 100ms --date-format %s%.f").gives("all 0.1 0 _ _ 1");
    for (cell, format, right) in [
        ("-0.25", "%s%.f", "1969-12-31T23:59:59.75Z"),
        ("2026-05", "%Y-%W", "2026-02-02T00:00:00Z"),
        ("2026-05", "%Y-%U", "2026-02-01T00:00:00Z"),
        ("2026-W05", "%G-W%V", "2026-01-26T00:00:00Z"),
        ("2026-05-Wed", "%Y-%W-%a", "2026-02-04T00:00:00Z"),
    ] {
        run(format!("time\n{cell}\n"), &format!("events 1 --counts --date-format {format}"))
            .gives(&format!("all 1 0 {right}"));
    }
    times("Mon 10:00", "--date-format '%a %H:%M'").stops("line 2: .*weekday");
    times("2026-05", "--date-format %Y-%V").stops("line 2: ");
}

#[test]
fn a_format_may_have_a_zone_or_the_forms_of_the_c_locale() {
    for (cell, format) in [
        ("2026-01-31 16:04:00+01:00", "%F %T%z"),
        ("2026-01-31 16:04:00 +0100", "%F %X %:z"),
        ("2026-01-31 15:04:00Z", "%F %X%z"),
        ("2026-01-31 16:04:00 +0100 CET", "%F %X %z %Z"),
        ("2026-01-31 20:34:00 GMT+5:30", "%F %X %Z"),
        ("Sat Jan 31 15:04:00 UTC 2026", "%a %b %e %T %Z %Y"),
        ("Sat Jan 31 10:04:00 2026 EST", "%c %Z"),
        ("01/31/26 03:04:00 PM", "%x %r"),
    ] {
        times(cell, &format!("--date-format '{format}'")).gives("all 2026-01-31T15:04:00Z");
    }
    let named = |cell, zone| times(cell, &format!("--date-format '%F %R %Z' {zone}"));
    named("2026-01-31 08:00 IST", "").stops("line 2: .*--zone.*IST");
    named("2026-01-31 08:00 IST", "--zone Asia/Kolkata").gives("all 2026-01-31T02:30:00Z");
    named("2026-01-31 08:00 CST", "--zone Asia/Shanghai").gives("all 2026-01-31T00:00:00Z");
    named("2026-10-25 02:00 CET", "--zone Europe/Berlin").gives("all 2026-10-25T01:00:00Z");
    times("2026", "--date-format %Y%K").is_misuse("--date-format");
}

#[test]
fn a_year_can_be_given_and_rolls_over() {
    let syslog = |cells, flags| times(cells, &format!("--date-format '%b %e %T' {flags}"));
    let spring = "Mar 29 01:59:59\nMar 29 03:00:00";
    syslog(spring, "--zone Europe/Berlin").stops("line 2: .*--year");
    syslog(spring, "--zone Europe/Berlin --year 2026")
        .gives("all 2026-03-29T00:59:59Z 2026-03-29T01:00:01Z")
        .is_quiet();
    syslog("Feb 29 00:00:00", "").stops("line 2: .*--year");
    syslog("Feb 29 00:00:00", "--year 2026").stops("line 2: ");
    let winter = "Dec 31 23:59:58\nJan  1 00:00:00\nDec 31 23:59:59\nFeb 29 00:00:00";
    syslog(winter, "").stops("line 3: .*--year");
    syslog(winter, "--year 2027")
        .gives("all 2027-12-31T23:59:58Z 2028-01-01T00:00:01Z; all 2028-02-29T00:00:00Z");
    syslog("Dec  1 00:00:00\nFeb 29 00:00:00", "--year 2027")
        .gives("all 2027-12-01T00:00:00Z; all 2028-02-29T00:00:00Z");
    run("start,end\n31 Dec,2 Jan\n5 Jan,6 Jan\n", "intervals 1 --at-least 1 --date-format '%e %b' --year 2025")
        .gives("all 2025-12-31T00:00:00Z 2026-01-02T00:00:00Z; all 2026-01-05T00:00:00Z 2026-01-06T00:00:00Z");
}

#[test]
fn an_offset_lies_east_of_greenwich() {
    for zone in ["UTC+01:00", "utc+1", "GMT+0100", "+01:00", "Etc/GMT-1"] {
        times("2026-01-31 12:00", &format!("--zone {zone}")).gives("all 2026-01-31T11:00:00Z");
    }
    times("2026-01-31 12:00", "--zone UTC-5:30").gives("all 2026-01-31T17:30:00Z");
    let local = "2026-01-31T12:00+01:00";
    times(local, "--start 2026-01-31").notes("2026-01-31 of --start is taken as UTC.*--zone");
    times(local, "--where time>2026-01-31").notes("of --where is taken as UTC");
    times(local, "--start 2026-01-31 --zone +01:00").is_quiet();
    times(local, "--start 2026-01-31T00:00+01:00").is_quiet();
    times("2026-01-31T12:00Z", "--start 2026-01-31").is_quiet();
    times("2018-11-04", "--zone America/Sao_Paulo").gives("all 2018-11-04T03:00:00Z");
}

#[test]
fn a_value_after_a_time_is_no_offset() {
    for (row, value) in [("00:00:00 -3", "-3"), ("00:00:00 -300", "-300"), ("00:00:00Z -12", "-12")]
    {
        run(format!("date mm\n2026-01-01T{row}\n"), "values 1").gives(&format!("all 1 {value}"));
    }
}

#[test]
fn a_leap_second_is_the_instant_at_which_it_ends() {
    let text = "start,end\n2016-12-31T23:59:59.8Z,2016-12-31T23:59:60.2Z\n\
                2016-12-31T23:59:60.9Z,2017-01-01T00:00:00.1Z\n";
    run(text, "intervals 0.1 --at-least 0.1")
        .gives("all 2016-12-31T23:59:59.8Z 2017-01-01T00:00:00.1Z");
    times("20161231235960", "--date-format %Y%m%d%H%M%S").gives("all 2017-01-01T00:00:00Z");
    run("1960-01-01T00:00:59.60Z\n", "events 1 --counts").gives("all 1 0 1960-01-01T00:00:59.6Z");
}

#[test]
fn the_last_day_of_9999_is_an_open_end() {
    for end in ["9999-12-31", "9999-12-31 23:59:59.999999999", "12/31/9999", "infinity"] {
        run(format!("start,end\n2026-01-01,{end}\n"), "intervals 2d --end 2026-01-03")
            .gives("all 172800 172800")
            .notes("still open");
    }
    times("2026-01-01\n9999-12-31", "--where time<9999-12-31").gives("all 2026-01-01T00:00:00Z");
    times("2026-01-01\n9999-12-31", "--end 2027-01-01").gives("all 2026-01-01T00:00:00Z");
}

#[test]
fn a_month_is_a_date_but_no_length_of_time() {
    times("2026-02", "").gives("all 2026-02-01T00:00:00Z");
    run("month,mm\n2026-01,4\n2026-02,5\n", "values 2 --value mm").gives("all 2 9 4.5 0");
    for line in ["events 1mo", "events 2y", "values 1y"] {
        run("time,x\n2026-01-05,1\n2026-01-06,1\n", line).stops("give days");
    }
    run("1\n", "events --unit mo").is_misuse("give days");
}

/// Each row has the number of its quarter of an hour, from 01:45 to 03:00 on the clocks.
#[test]
fn the_repeated_hour_is_read_in_any_order_of_rows() {
    let clock = |at: usize| {
        ["01:45", "02:00", "02:15", "02:30", "02:45"]
            .into_iter()
            .chain(["02:00", "02:15", "02:30", "02:45", "03:00"])
            .nth(at)
            .unwrap()
    };
    let as_happened: Vec<_> = (0..10).collect();
    let (mut by_clock, mut newest_first) = (as_happened.clone(), as_happened.clone());
    by_clock.sort_by_key(|&at| clock(at));
    newest_first.reverse();
    for order in [as_happened, by_clock, newest_first] {
        let row = |name: &str, at: &usize| format!("{name},2026-10-25 {},{at}\n", clock(*at));
        let mixed: String =
            order.iter().flat_map(|at| ["a", "b"].map(|name| row(name, at))).collect();
        let apart: String =
            ["a", "b"].iter().flat_map(|name| order.iter().map(|at| row(name, at))).collect();
        for (rows, kind) in
            [mixed, apart].iter().flat_map(|rows| [(rows, "values"), (rows, "events --amount x")])
        {
            let line = format!(
                "{kind} 15m --zone Europe/Berlin --repeated-hour in-order --at-least 4 --at-most 5"
            );
            let hour = if kind == "values" {
                "2026-10-25T00:45:00Z 2026-10-25T01:15:00Z"
            } else {
                "2026-10-25T00:30:01Z 2026-10-25T01:15:00Z"
            };
            run(format!("k,time,x\n{rows}"), &format!("{line} --by k"))
                .gives(&format!("a {hour}; b {hour}"));
            run(format!("k,time,x\n{rows}"), &format!("{line} --where k=b"))
                .gives(&format!("all {hour}"));
        }
    }
    // In a log, two events of one second stay together.
    let log = "time\n2026-10-25 02:10:05\n2026-10-25 02:10:05\n2026-10-25 02:20:00\n";
    run(log, "events 1 --at-least 2 --zone Europe/Berlin --repeated-hour in-order")
        .gives("all 2026-10-25T00:10:05Z");
}
