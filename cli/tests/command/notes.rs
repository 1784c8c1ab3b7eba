//! Notes on plausible wrong numbers, and the advice of messages. Each piece of advice is followed to
//! the right answer, and each note has a file like its own that must not get it.

use crate::support::{Done, run};

/// The flags that a message gives, as the first group of a pattern.
#[track_caller]
fn advice(done: &Done, pattern: &str) -> String {
    let found = regex::Regex::new(pattern).unwrap().captures(&done.err);
    found.unwrap_or_else(|| panic!("no {pattern:?} in {done:#?}"))[1].into()
}

/// Runs a line, and then the same with the flags that its message gives.
#[track_caller]
fn follow(content: &str, line: &str, pattern: &str) -> Done {
    run(content, &format!("{line} {}", advice(&run(content, line), pattern)))
}

#[test]
fn a_running_total() {
    let rows = "t,kWh\n0,100\n1,103\n2,103\n3,110\n4,111\n5,115\n";
    run(rows, "values 2").gives("all 2 203");
    follow(rows, "values 2", "(--counter)").gives("all 2 3 1.5 0 8 4 2").is_quiet();
    run(rows.replace("111", "109"), "values 2").is_quiet();
    run("0\n0\n0\n0\n0\n3\n", "values 2").is_quiet();

    let uneven = "secs,m\n0,0\n2,6\n4,14\n5,20\n9,28\n11,30\n";
    run(uneven, "values 2 --until-next").notes("--counter, with --step and --missing line");
    run(uneven, "values 2 --counter").stops("give a --step .* and --missing line");
    run(uneven, "values 2 --counter --step 1 --missing line").gives("all 2 2 1 9 10 5 3");
}

#[test]
fn a_code_for_missing_values() {
    let rows = "2.5\n-99.9\n4\n1\n-99.9\n";
    follow(rows, "values 2", r"give (--na=\S+)").gives("all 2 5 2.5 2 5");
    for rows in ["2\n-1\n4\n", "2\n-1\n-1\n-3\n", "-1\n-1\n"] {
        run(rows, "values 1").is_quiet();
    }
}

#[test]
fn decibels() {
    for name in ["LAeq dB(A)", "noise_dBA", "rssi (dBm)", "level_db", "leveldB"] {
        run(format!("{name}\n60\n40\n"), "values 2").gives("all 2 100").notes(r"10\^\(x/10\)");
    }
    for name in ["readBytes", "db_reads", "feedback"] {
        run(format!("{name}\n60\n40\n"), "values 2").is_quiet();
    }
}

#[test]
fn an_ignored_column_of_times() {
    let rows = "Minutes,W\n0,5\n0.5,9\n1,2\n1.5,7\n";
    let right = "all 1 9 4.5 1 14 7 0";
    follow(rows, "values 1m --value W", r"give (--time \d)").gives(right).is_quiet();
    assert!(!run(rows, "values 1m --value W").err.contains("--unit"));
    follow(rows, "values 1m --value W --unit s", r"rises like a time.*(--time \d)").gives(right);
    run("when,W\n2026-01,5\n2026-02,9\n2026-03,2\n", "values 2 --value W").notes("--time 1");
    run("id,at,W\na,1,5\na,3,9\na,5,2\nb,1,5\nb,3,1\n", "values 2 --value W --by id")
        .notes("--time 2");

    run(rows, "values 2 --value W --no-time").is_quiet();
    for header in [",W", "id,W"] {
        run(format!("{header}\n0,5\n1,9\n2,2\n3,7\n"), "values 2 --value W").is_quiet();
    }
    run("t,km,W\n0,1,5\n1,2,9\n2,4,2\n", "values 2 --value W").is_quiet();
    // Without any such column, the rows have no length until one is given.
    run("W\n5\n9\n2\n", "values 1m").stops("--step");
    run("W\n5\n9\n2\n", "values 1m --step 30s").gives("all 2 11");
}

#[test]
fn dates_that_are_written_as_numbers() {
    let right = "all 172800 3 1.5 2026-01-30T00:00:00Z 6";
    let (compact, flags) =
        ("20260130,1\n20260131,2\n20260201,4\n", r"give (--time \S+(?: --date-format \S+)?)");
    follow(&format!("d,x\n{compact}"), "values 2d --value x", flags).gives(right);
    let parts = "day,month,year,x\n30,1,2026,1\n31,1,2026,2\n1,2,2026,4\n";
    follow(parts, "values 2d --value x", flags).gives(right);
    follow(parts, "values 2d --value x --unit d", r"\. (--time \S+)").gives(right);

    let format = r"give (--date-format \S+),";
    follow(&format!("date,x\n{compact}"), "values 2d", format).gives(right);
    follow(&format!("date,x\n{compact}"), "events 2d --amount x", format).gives("all _ _ _ _ 6");
    follow("start,end\n20260131,20260201\n", "intervals 1d", format).gives("all 86400 86400");
    for (rows, length) in [("2020,1\n2021,2\n", "2y"), ("202012,1\n202101,2\n", "2mo")] {
        follow(&format!("date,x\n{rows}"), &format!("values {length}"), format).gives("all _ 3");
    }
    run("time,x\n2020,1\n2021,2\n", "values 2").is_quiet();
}

#[test]
fn ignored_columns_of_ranges() {
    let table = "chrom,start,end,depth\nchr1,0,1000,1\nchr1,1000,1010,9\nchr1,1010,1020,0\n";
    for rows in [table, "chr1\t0\t1000\t1\t+\nchr1\t1000\t1010\t9\t-\n"] {
        for line in ["values 1000 --value 4", "values 1kb --value 4"] {
            follow(rows, line, r"(--columns \S+)").gives("chr1 1000 1000 _ _ 1080");
        }
    }
    run(table, "values 2 --value 4 --no-time").is_quiet();
}

#[test]
fn an_ignored_column_of_names() {
    let right = "a _ 3 _ _ 3; b _ 5 _ _ 5";
    for rows in ["town,x\na,1\na,2\nb,4\nb,1\n", "t,town,x\n0,a,1\n1,a,2\n2,b,4\n3,b,1\n"] {
        follow(rows, "values 2 --value x", r"several names.*(--by \d)").gives(right).is_quiet();
    }
    follow("t,town,x\n0,a,1\n0,b,4\n1,a,2\n1,b,1\n", "values 2", r"give (--by \d)").gives(right);
    follow("t,STN,x\n0,7,1\n0,8,4\n1,7,2\n1,8,1\n", "values 2 --value x", r"give (--by \d)")
        .gives("7 2 3; 8 2 5");
    for rows in [
        "t,flow_cd,x\n0,A,1\n1,A,2\n2,P,4\n3,P,1\n",
        "t,sky,x\n0,sun,1\n1,rain,2\n2,sun,4\n3,sun,1\n",
        "site,x\na,1\na,2\na,4\na,1\n",
        "label,x\na,1\nb,2\nc,4\nd,1\n",
    ] {
        run(rows, "values 2 --value x").is_quiet();
    }
}

#[test]
fn gaps_that_rule_out_many_windows() {
    let rows = |hole: usize| -> String {
        (0..40).map(|at| if at == hole { "NA\n" } else { "2\n" }).collect()
    };
    let done = run(rows(20), "values 3 4 40 41");
    done.notes("windows: 11% at 4, 100% at 40\\. .*--fill-up-to");
    let done = run(rows(20), "values 40 --missing line --fill-up-to 1");
    assert!(!done.gives("all 40 80").err.contains("rule out"));
    assert!(!run(rows(0), "values 31").err.contains("rule out"));
    run(rows(0), "values 32 --missing hold").notes("11% at 32.*at an end");
}

#[test]
fn a_percentage_of_events_is_a_rate() {
    let rows = "secs\n0\n1\n9\n";
    run(rows, "events 2 --above 50%").gives("all 0 2").notes("rate, as 0.5 events per second");
    run(rows, "events 2 --above 1").gives("all 0 2").is_quiet();
}

#[test]
fn periods_in_utc_beside_dates_with_offsets() {
    let rows = "time,x\n2026-03-01T23:00+01:00,1\n2026-03-02T00:00+01:00,2\n";
    run(rows, "values 1h --per day").gives("all 2026-03-01T00:00:00Z").notes("UTC. --zone");
    run(rows, "values 1h --per day --zone +01:00").gives("all _ _ 1; all _ _ 2").is_quiet();
    run(rows.replace("+01:00", "Z"), "values 1h --per day").is_quiet();
}

#[test]
fn a_repeated_time_gets_the_advice_that_fits_its_cause() {
    let has_no_events = |done: &Done| assert!(!done.err.contains("events"), "{done:#?}");
    // A date without its time of day.
    for [header, one, two] in [["day,at,x", "01:00", "02:00"], ["day,hour,x", "1", "2"]] {
        let rows = format!("{header}\n2026-03-01,{one},5\n2026-03-01,{two},9\n");
        has_no_events(&run(&rows, "values 2h --time day --value x"));
        let flags = advice(&run(&rows, "values 2h --time day --value x"), r"give (--time \S+)");
        run(&rows, &format!("values 2h --value x {flags}"))
            .gives("all 7200 14 7 2026-03-01T01:00:00Z");
    }
    let halves = "date,x\n2026-03-01,1\n2026-03-01,2\n2026-03-02,4\n2026-03-02,8\n";
    has_no_events(&run(halves, "values 1d"));
    follow(halves, "values 1d --step 12h", "give (--no-time) and their --step")
        .gives("all 2 3 _ _ 12");

    // The clocks went back.
    let night =
        "time,x\n2026-10-25 01:00,1\n2026-10-25 02:00,2\n2026-10-25 02:00,4\n2026-10-25 03:00,8\n";
    run(night, "values 4h").stops("line 4: .*--zone and --repeated-hour in-order");
    run(night, "values 4h --zone CET-1CEST,M3.5.0,M10.5.0/3 --repeated-hour in-order")
        .gives("all 14400 15");

    // Payments, and downloads that overlap with one value changed.
    let ledger = "date,eur\n2026-03-01,5\n2026-03-02,2\n2026-03-02,7\n2026-03-03,1\n2026-03-05,1\n";
    let line = advice(&run(ledger, "values 2d"), "`jumbled (events .*)`");
    run(ledger, &format!("{line} 2d")).gives("all 172800 _ _ _ 14");
    has_no_events(&run(format!("{ledger}2026-03-03,1\n"), "values 2d"));
}

#[test]
fn a_time_off_the_grid_gets_the_advice_that_fits_its_cause() {
    let ride = "secs,W\n0,100\n2,200\n4,400\n5,100\n7,0\n";
    follow(ride, "values 3", "give (--until-next)").gives("all 3 400 _ 0 800 _ 2").is_quiet();
    run(ride, "values 3 --step 1 --missing hold").gives("all 3 200 _ _ 800");

    let ends = "date,x\n2026-01-31,1\n2026-02-28,2\n2026-03-31,4\n2026-04-30,8\n";
    run(ends, "values 2").stops("--no-time and --step 1mo");
    run(ends, "values 2mo --no-time --step 1mo").gives("all 2 3 _ _ 12");

    let zone = "--zone CET-1CEST,M3.5.0,M10.5.0/3";
    let gauge =
        "time,mm\n2026-03-27 07:00,1\n2026-03-28 07:00,2\n2026-03-29 07:00,4\n2026-03-30 07:00,8\n";
    run(gauge, &format!("values 2d {zone}")).stops("leave out --zone");
    run(gauge, "values 2d").gives("all 172800 3 _ _ 12");
    let in_utc = "time,mm\n2026-03-27T23:00Z,1\n2026-03-28T23:00Z,2\n2026-03-29T22:00Z,4\n2026-03-30T22:00Z,8\n";
    run(in_utc, "values 2d").stops("give their --zone");
    run(in_utc, &format!("values 2d {zone}")).gives("all 172800 3 _ _ 12");
}

#[test]
fn a_code_that_lies_far_from_the_values() {
    let code = r"give (--na=\S+)";
    follow("-2.5\n-999\n4\n-1\n", "values 2", code).gives("all 2 3 1.5 2 3");
    follow("-2\n-200\n-200\n4\n-1\n", "values 2", code).gives("all 2 3 1.5 3 3");
    follow("1\n9999.9\n2\n4\n", "values 2", code).gives("all 2 6 3 2 6");
    follow("1.5\n99.00\n2\n1\n99.00\n", "values 2", code).gives("all 2 3 1.5 2 3");
    for rows in
        ["3\n99\n2\n", "99\n80\n99\n20\n", "-900\n-999\n-30\n", "3\n-200\n-1\n", "99\n0\n99\n"]
    {
        run(rows, "values 1").is_quiet();
    }
}

#[test]
fn a_running_total_that_starts_again_each_day() {
    let readings =
        |period: u32| (0..72).map(|it| format!("{}\n", it % period * 3)).collect::<String>();
    follow(&readings(24), "values 2", "(--counter)").gives("all 2 6 3 0 6");
    run(readings(6), "values 2").is_quiet();

    // A bedGraph does not take --counter.
    let rising: String = (0..6).map(|it| format!("c\t{it}\t{}\t{it}.5\n", it + 1)).collect();
    assert!(!run(rising, "values 2 --from bedgraph").gives("c 2 2").err.contains("--counter"));
}

#[test]
fn a_temperature_is_no_time() {
    let rows = "day,T,mm\n20260130,3,1\n20260131,1,2\n20260201,2,4\n";
    run(rows, "values 2 --value mm").gives("all 2 3 1.5 0 6").notes("--time 1");
    run("T,mm\n3,1\n1,2\n2,4\n", "values 2 --value mm").gives("all 2 5 2.5 2 6");
    let rows = "Date;Time;CO;T\n30/01/2026;18.00.00;1;3\n30/01/2026;19.00.00;2;1\n30/01/2026;20.00.00;4;2\n";
    run(rows, "values 2h --value CO").gives("all 7200 3 1.5 2026-01-30T18:00:00Z 6");
}

#[test]
fn a_time_of_day_beside_the_dates() {
    let flags = r"give (--time \S+)";
    let rows = "date,start time\n2026-01-30,08:00\n2026-01-30,11:00\n2026-01-30,11:30\n";
    follow(rows, "events 1h", flags).gives("all 3600 0 _ _ 2");
    assert!(!run(rows.replace("start time", "duration"), "events 1h").err.contains("--time"));

    let rows = "year,month,day,hour,x\n2026,1,30,0,1\n2026,1,30,1,2\n2026,1,30,2,4\n";
    let flags = advice(&run(rows, "values 2h --value x --time year,month,day"), flags);
    run(rows, &format!("values 2h --value x {flags}")).gives("all 7200 3 _ _ 6");
}

#[test]
fn a_year_and_its_days() {
    let rows = "YEAR,DOY,x\n2025,364,1\n2025,365,2\n2026,1,4\n";
    follow(rows, "values 2d --value x", "give (--time .*) if")
        .gives("all 172800 3 1.5 2025-12-30T00:00:00Z 6");
}

#[test]
fn a_range_of_time_is_read_as_its_start() {
    let ranges = ["01:00 - 02:00,1", "02:00 - 03:00,2", "02:00 - 03:00,4", "03:00 - 04:00,3"];
    let rows = format!("time,x\n{}", ranges.map(|it| format!("25.10.2026 {it}\n")).concat());
    run(&rows, "values 2h").stops("both ends of a range");
    let flags = "--date-format '%d.%m.%Y %R - %R' --zone CET-1CEST,M3.5.0,M10.5.0/3";
    run(&rows, &format!("values 2h {flags} --repeated-hour in-order"))
        .gives("all 7200 3 1.5 2026-10-24T23:00:00Z 7 3.5 2026-10-25T01:00:00Z");
    // What follows a repeat still counts.
    run("time\n30 2026-01-30 05\n", "events 1s --date-format '%d %F %H'")
        .gives("all 1 1 1 2026-01-30T05:00:00Z");
}

#[test]
fn times_that_end_their_steps() {
    let rows = "day,hour,x\n2026-01-24,23,1\n2026-01-24,24,2\n2026-01-25,1,4\n";
    let line = "values 1h --time day,hour --zone UTC";
    run(rows, &format!("{line} --per day")).notes("the hour 24");
    run(rows, line).is_quiet();
    run(rows.replace("24,24", "25,0"), &format!("{line} --per day")).is_quiet();

    let rows = "time,x\n2026-11-01 01:00,1\n2026-11-01 02:00,2\n2026-11-01 02:00,4\n";
    run(rows, "values 2h --zone EST5EDT,M3.2.0,M11.1.0 --repeated-hour in-order")
        .stops("--no-time");
    run(rows, "values 2h --value x --no-time --step 1h").gives("all 2 3 _ _ 6");
}

#[test]
fn text_that_is_no_table() {
    let rows =
        "Town\nAt 25m, in 1948\nUp to 2 days lack\n yyyy mm rain\n mm\n 1948 1 5\n 1948 2 7\n";
    follow(rows, "values 2 --value 3 --no-time", r"(--skip \d+)").gives("all 2 12");
    let log = run(
        "Jun  9 23:58:00 host sshd[7]: failure\nJun  9 23:58:07 host sshd[7]: failure\n",
        "events 1m",
    );
    log.stops("--match");
    assert!(!log.err.contains("--skip"));
}

#[test]
fn a_meter_that_mostly_stands_still() {
    let readings: String = (0..90).map(|it| format!("{}\n", 500 + it / 3 * 7)).collect();
    follow(&readings, "values 3", "(--counter)").gives("all 3 7 _ 0 7");
}

#[test]
fn days_that_many_rows_share() {
    let rows: String =
        (0..72).map(|it| format!("2026010{},{},{}\n", 1 + it / 24, it % 24, it % 2)).collect();
    let (rows, line) = (format!("YYYYMMDD,HH,x\n{rows}"), "values 30h --value x");
    let done = follow(&rows, line, r"give (--time 1 --date-format \S+)");
    run(&rows, &format!("{line} {}", advice(&done, r"give (--time \S+)"))).gives("all 108000 15");
}

#[test]
fn a_value_with_a_quality_code() {
    let rows = "t,TMP\n0,\"-0189,5\"\n1,\"+0012,1\"\n";
    run(rows, "values 2").notes("--match").gives("all 2 -177.4");
    run(rows, "values 2 --decimal-mark ,").gives("all 2 -177.4").is_quiet();
    run(rows, r"values 2 --match ^(?<t>\d+),.(?<value>[-+]\d+)").gives("all 2 -177");
    run("t;TMP\n0;-0,5\n1;+12,1\n", "values 2").is_quiet();
}

#[test]
fn ranges_whose_dates_stand_beside_their_times() {
    let rows = "2026-01-01,10:00,2026-01-01,11:00\n2026-01-02,10:00,2026-01-02,12:00\n";
    run(format!("a,from,b,to\n{rows}"), "intervals 2h")
        .stops("Start Date, Start Time, End Date and End Time");
    run(format!("Start Date,Start Time,End Date,End Time\n{rows}"), "intervals 26h")
        .gives("all 93600 10800");
}
