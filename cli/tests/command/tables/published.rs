//! Tables and logs as their owners publish them.

use crate::support::{file, run};

#[test]
fn the_header_is_the_line_that_the_rows_agree_with() {
    let rows = "7,2026-03-01,5\n7,2026-03-02,6\n";
    for legend in [
        "A weather office\n\nday = The day\nmm = Rain, 0.1, at noon\n\n# site,day,mm\n#\n\n",
        "Station,123\nName,North, or so\nsite,day,mm\n",
        "latitude,longitude,height\n52.5,13.4,38\n\nsite,day,mm\n",
        "Start date,2026-03-01\nEnd date,2026-03-02\nValue,rain\nsite,day,mm\n",
        "1. Rain is in mm; see 2.\n2. Days are in UTC, not local.\nsite,day,mm\n",
    ] {
        for flags in ["--value mm --time day", "--value 3 --time 2", "--value 3"] {
            run(format!("{legend}{rows}"), &format!("values 2d {flags}")).gives("all 172800 11");
        }
    }
    // Loggers put a row of units under the header, whose words may be usual names too.
    let logger = format!("TOA5,a,b,c\nsite,stamp,rain\nRN,TS,mm\n{rows}");
    run(logger, "values 2d --value rain --where site!=RN --time 2").gives("all 172800 11");
    // A line of numbers is not passed over without a word.
    run(format!("7,2026-02-28\nsite,day,mm\n{rows}"), "values 2d --value 3")
        .notes("before the header");
    // A column of ends has no values.
    run("kWh,start,end\n5,2026-03-01,2026-03-02\n", "values 1 --time start").gives("all 1 5");
    // A line that is like the rows is no legend, so the table may not start below it.
    let text = format!("1,2025-01-01,9\nsite,day,mm\n{rows}");
    run(&text, "values 2d --value 3").stops("line 2: ");
    run(&text, "values 2d --value mm --skip 1").gives("all 172800 11");
    run("site,mm\na,Ice\nb,Ice\nc,1\n", "values --value mm").stops("line 2: .*--na");
    let long = "Some words\n".repeat(300) + "day,mm\n2026-03-01,5\n";
    run(&long, "values 1 --skip 300").gives("all 1 5");
    run("x\n##gff-version 3\nc\t.\tgene\t1\t9\t.\t+\t.\t\n", "intervals 9 --skip 1").gives("c 9 9");
}

#[test]
fn a_usgs_file_has_a_row_of_widths() {
    let head = "# a gauge\nagency_cd\tdatetime\t1_00060\t1_00060_cd\n5s\t20d\t14n\t10s\n";
    let text = format!("{head}USGS\t2026-03-01\tIce\tA\n{head}USGS\t2026-03-02\t8\tA\n");
    run(&text, "values 1d --value 3 --na Ice,Eqp").gives("all 86400 8").notes("line 3: .*widths");
    run("time\tx\n1\t2\n5s\t3n\n", "values").stops("line 3: ");
}

#[test]
fn a_time_may_stand_in_several_columns() {
    for (header, row) in [
        ("d,c", "31/01/2026,15:00"),
        ("d,c", "2026-01-31,15"),
        ("d,c", "2026-01-31,1500"),
        ("d,c", "20260131,150000"),
        ("d,c", "31.01.2026,15.00.00"),
        ("d,c", "2026-01-31 00:00:00,3:00 PM"),
        ("y,m,d,h", "2026,1,31,15"),
        ("y,m,d,h", "2026.0,Jan,31.0,15:00"),
        ("y,m,d,h,n", "2026,01,31,15,0"),
        ("y,m,d,h,n,s", "2026,1,31,15,0,0.0"),
    ] {
        for kind in ["values 1", "events 1 --amount x"] {
            run(format!("x,{header}\n7,{row}\n"), &format!("{kind} --time {header}"))
                .gives("all 1 7 7 2026-01-31T15:00:00Z");
        }
    }
    let at = |row, flags| run(format!("{row} 7\n"), &format!("values 1 {flags}"));
    at("2026 2 1", "--time 1,2,3").gives("all 1 7 7 2026-02-01T00:00:00Z");
    at("2026 1 31 24", "--time 1,2,3,4").gives("all 1 7 7 2026-02-01T00:00:00Z");
    at("26 32", "--time 1,2 --date-format '%y %j'").gives("all 1 7 7 2026-02-01T00:00:00Z");
    at("2026 2 30", "--time 1,2,3").stops("line 1: .*'2026-02-30'");
    at("1 2 26", "--time 1,2,3").stops("line 1: .*a year, a month");
    // A format may describe the cells, the date that they make, or only its day.
    at("1 2 2026", "--time 1,2,3").stops("line 1: .*--date-format '%d-%m-%Y' or");
    at("01/02/2026 15.00.00", "--time 1,2").stops("--date-format '%d/%m/%Y %H:%M:%S%.f' or");
    for (row, time, format, right) in [
        ("1,2,2026", "1,2,3", "%d-%m-%Y", "00"),
        ("1,2,2026", "1,2,3", "%d %m %Y", "00"),
        ("01/02/2026,15.00.00", "1,2", "%d/%m/%Y %H:%M:%S%.f", "15"),
        ("01/02/2026,15.00.00", "1,2", "%d/%m/%Y %H.%M.%S", "15"),
        ("01/02/2026,3:00 PM", "1,2", "%d/%m/%Y", "15"),
        ("20260131,24", "1,2", "%Y%m%d", "00"),
        ("20260131,24", "1,2", "%Y%m%d %H", "00"),
        ("2026013124", "1", "%Y%m%d%H", "00"),
    ] {
        let header = "a,".repeat(row.split(',').count());
        run(
            format!("{header}x\n{row},7\n"),
            &format!("values 1 --time {time} --date-format '{format}'"),
        )
        .gives(&format!("all 1 7 7 2026-02-01T{right}:00:00Z"));
    }
    at("1", "--time 1,1,1,1,1,1,1").is_misuse("six columns");
    run("\"Time, UTC\",x\n2026-02-01,7\n", "values 1 --time 'Time, UTC'").gives("all 1 7");
    run(
        "d,c,s\n2026-01-31,15:00,up\n2026-01-31,16:00,no\n",
        "intervals 1h --time d,c --state s=up",
    )
    .gives("all 3600 3600");
}

#[test]
fn json_lines() {
    let python = "{\"k\": \"\\\"NaN\", \"x\": NaN}\n{\"k\": \"a\", \"x\": 2, \"y\": -Infinity}\n";
    run(python, "values 1 --value x --by k").gives("'\"NaN 1 NA; a 1 2");
    let text = r#"{"t": 1700000000000000001, "a": {"b": 0.10, "c": [1, {"x": 2}]}, "who": "x\u00e9"}

{"who": "x\u00e9", "a": {"b": "2.5"}, "t": 1700000000000000002}
{"t": 1700000000000000003, "a": {"b": null}, "who": "xé"}
{"t": 1700000000000000004, "who": "xé", "late": true}
"#;
    run(text, "values 2 3 --value a.b --by who").gives("xé 2 2.6 1.3 1700000000000000001; xé 3 NA");
    run(text, "events 1 --where late=true").gives("all 1 1 1 1700000000000000004");
    run(text, "values --value b").stops("no 'b' among the keys 't', 'a.b', 'a.c'");
    run(format!("{text}{{\"t\": 5"), "events").stops("line 6: .*truncated");
    run(format!("{text}[5]"), "events").stops("line 6: .*no JSON object");
    let rare = "{\"t\":1}\n".repeat(2000) + "{\"t\":2,\"error\":1}";
    run(rare, "events 1 --where error=1").gives("all 1 1 1 2");
    run("{\"start\":1,\"end\":4}\n", "intervals 3").gives("all 3 3").is_quiet();
    run("[\n{\"t\":1}\n]", "events").stops("line 1: .*jq");
}

#[test]
fn an_access_log_needs_no_pattern() {
    for (head, client) in [("a.example:80 192.0.2.7 - -", "192.0.2.7"), ("::1 - two words", "::1")]
    {
        let line = format!("{head} [01/Mar/2026:00:00:00 +0000] \"GET / HTTP/1.1\" 200 5\n");
        run(line, "events 1 --by client").gives(&format!("{client} 1 1"));
    }
    let log = r#"192.0.2.7 - ann lee [31/Jan/2026:16:00:00 +0100] "GET /a,b HTTP/1.1" 200 512
::1 - - [31/Jan/2026:16:00:01 +0100] "GET /\" 404 7 HTTP/1.1" 500 - "-" "a \"b\" 200 9"
192.0.2.7 - - [31/Jan/2026:16:00:01 +0100] "-" 400 30 "-" "-"
"#;
    run(log, "events 1").gives("all 1 1 1 2026-01-31T15:00:00Z 2").is_quiet();
    run(log, "events 2 --amount bytes --by client").gives("192.0.2.7 2 542; ::1 2 0");
    run(log, "events 1 --where status>=500").gives("all 1 1 1 2026-01-31T15:00:01Z");
    run(log, "events 1 --where request=-").gives("all 1 1");
    run(format!("{log}192.0.2.7 - - [31/Ja"), "events 2")
        .gives("all 2 3")
        .notes("line 4: .*1 line");
}

#[test]
fn missing_cells_are_compared_as_numbers() {
    let text = "t;x\n0;Ice\n1;-200,0\n2;1,5\n3;9,96921E+36\n4;-2e2\n5;2\n";
    run(text, "values 1 2 --na=-200,Ice,9.96921e36").gives("all 1 1.5 _ _ 2; all 2 NA");
    run("M\n1\n2\n", "values 1 --at-least 0 --na M").gives("all 1 3");
    run("t,x\n0,-9\n1,5\n", "events 1 --where x<9 --na -9").gives("all 1 1 1 1");
    run("t,x\n0,-9\n1,5\n", "events --amount x --na -9").stops("line 2: .*missing.*--where");
    run("start,end\n0,NULL\n2,3\n", "intervals 3 --na NULL").gives("all 3 3").notes("still open");
}

#[test]
fn printed_doubles_are_rounded_only_where_they_do_not_fit() {
    run("0.5\n1e-20\n2\n", "values 3").gives("all 3 2.5").notes("rounded");
    run("x\n0.30000000000000004\n1\n", "values 2").gives("all 2 1.30000000000000004").is_quiet();
    for cells in [
        "0.30000000000000004\n1000\n",
        "1000\n0.30000000000000004\n",
        "9.479799999999999471e+01\n9.055019999999999527e+02\n",
        "1.3877787807814457e-17\n1000.3\n",
    ] {
        let rows: String =
            cells.lines().enumerate().map(|(at, it)| format!("{at},{it}\n")).collect();
        for line in ["values 2", "events 2 --amount x"] {
            let done = run(format!("t,x\n{rows}"), line);
            let sum: f64 =
                done.notes("printed doubles.* 15 decimals").rows()[0][2].parse().unwrap();
            assert!((sum - 1000.3).abs() < 1e-12, "{done:?}");
        }
    }
    run(format!("x\n{}", "94.79799999999999\n".repeat(3000)), "values 3000")
        .gives("all 3000 284394");
    run("x\n1.500000000000000000e+00\n", "values 1").gives("all 1 1.5").is_quiet();
    run("x\n0.000001\n1e15\n", "values").stops("line 3: .*--decimals");
    run("x\n1.2345678901234567e-19\n", "values").stops("too small");
    run("t\n0.30000000000000004\n1000\n", "events").stops("line 3: .*--decimals");
}

#[test]
fn rounded_times_are_counted() {
    run("t\n0.26\n0.5\n1.04\n", "events 1 --counts --decimals 1")
        .notes("line 2: --decimals changes 2 times");
    run("start,duration\n1,0.25\n", "intervals --decimals 1").notes("changes 1 time");
    run("t,x\n0.50,0.26\n", "values --decimals 1").is_quiet();
}

#[test]
fn a_duration_may_be_hours_minutes_and_seconds() {
    run("t,spent\n0,1:30:00\n1,0:00:30\n", "values 2").gives("all 2 5430");
    let text = "start,duration\n2026-03-01T00:00Z,1:30:00\n2026-03-02T00:00Z,100:00:00.5\n";
    run(text, "intervals 24:00:00").gives("all 86400 5400");
    run(text, "events 2d --amount duration --end 2026-03-03").gives("all 172800 365400.5");
    run("start_m,duration\n0,1:30:00\n", "intervals 90").gives("all 90 90");
    run(text.replace("1:30:00", "1:30"), "intervals").stops("line 2: .*such as 1:30:00");
}

#[test]
fn rows_that_start_like_comments_are_counted() {
    for text in [
        "id,time\n#1041,1\n#1042,2\n7,3\n",
        "id,time\n%idle,1\n7,3\n//xmlrpc.php,2\n",
        "id time\n#1041 1\n7 3\n#1042 2\n",
        "#1041,1\n#1042,2\n7,3\n",
    ] {
        run(text, "events 3 --time 2")
            .gives("all 3 NA")
            .notes("2 lines read like rows.*--no-comments");
        run(text, "events 3 --time 2 --no-comments").gives("all 3 3");
    }
    run("id,time\n#1,1\n", "events").stops("--no-comments");
    let narrow = "x\n1\n########\n2\n";
    run(narrow, "values").notes("line 3: 1 line reads like a row");
    run(narrow, "values 1 2 --no-comments --missing gap").gives("all 1 1; all 2 NA");
    run("########\n# run 7\n########\n1\n# part 2\n2\n", "values").is_quiet();
    run("# a b\nt x\n1 2\n# run 7\n2 3\n", "values").is_quiet();
}

#[test]
fn only_bed_has_track_and_browser_lines() {
    let rows = ["browser crash,10,50", "login down,0,5", "track name=x,60,61"];
    for separator in [",", ";", "\t"] {
        for (header, first) in [("what,start,end\n", 0), ("what,start,end\n", 1), ("", 0), ("", 2)]
        {
            let rows = [&rows[first..], &rows[..first]].concat().join("\n");
            run(format!("{header}{rows}").replace(',', separator), "intervals 61 --columns 2,3")
                .gives("all 61 46");
        }
    }
    let bed = "browser hide all\ntrack name=a color=0,0,9\nc\t0\t5\ntrack name=b\nc\t7\t9\n";
    run(bed, "intervals 9").gives("c 9 7");
    run(format!("#chrom\tstart\tend\n{bed}"), "intervals 9").gives("c 9 7");
}

#[test]
fn an_empty_cell_of_by_is_a_name() {
    let done = run("k,time\na,1\n,2\n,3\n", "events 3 --by k");
    assert_eq!(done.notes("line 3: .*empty name").rows()[1][..3], ["", "3", "2"]);
    run("chrom,start,end\n,1,2\n", "intervals").stops("line 2: .*empty");
}

#[test]
fn other_formats_are_refused_by_name() {
    for (content, pattern) in [
        (&b"\x0e\x10\0\0\0\0\0\0.FIT"[..], "FIT: .*gpsbabel"),
        (b"<?xml version=\"1.0\"?>\n<TrainingCenterDatabase>", "TCX: .*gpsbabel"),
        (b"\x43\x27\x41\x1a\0\0\0\0", "2bit: .*twoBitToFa"),
        (b"\xd4\xc3\xb2\xa1\x02\0", "pcap.*tshark"),
        (b"\xa1\xb2\x3c\x4d\0\x02", "pcap.*tshark"),
        (b"\n\r\r\n\x1c\0\0\0\x4d\x3c\x2b\x1a", "pcap.*tshark"),
        (&crate::support::gzip("BAM\x01"), "BAM: .*samtools"),
        (b"\x26\xfc\x8f\x88\x04\0", "bigWig: .*bigWigToBedGraph"),
    ] {
        for kind in ["dna", "intervals", "events", "values", "bits"] {
            run(content, kind).stops(pattern);
        }
    }
}

/// The flags are taken from the message as they stand there.
#[test]
fn following_the_advice_gives_the_right_answer() {
    let zone = "events 1h --zone Europe/Berlin";
    for (text, line, advice, right) in [
        ("t,x\n0,Ice\n1,4\n", "values 1", "--na '.*'", "all 1 4 4 1"),
        ("t,x\n0,-1e99\n1,4\n", "values 1", "--na '.*'", "all 1 4 4 1"),
        ("t,x\n0,null\n1,4\n", "values 1", "--missing gap", "all 1 4 4 1"),
        ("t,x\n0,-9\n1,4\n", "events 1 --amount x --na -9", "--where '.*'", "all 1 4 4 1"),
        ("approx 5\n4\n5\n", "values 2", r"--skip \d+", "all 2 9"),
        ("t\n01/02/2026\n", "events 1", "--date-format '.*?'", "all 1 1 1 2026-02-01T00:00:00Z"),
        (
            "t\n1-2-2026 3:04 PM\n",
            "events 1",
            "--date-format '.*?'",
            "all 1 1 1 2026-02-01T15:04:00Z",
        ),
        (
            "t\n1/2/2026 15:04:05 +01:00\n",
            "events 1",
            "--date-format '.*?'",
            "all 1 1 1 2026-02-01T14:04:05Z",
        ),
        (
            "t\n2026-10-25 02:30\n2026-10-25 02:10\n2026-10-25 03:30\n",
            zone,
            "--repeated-hour in-order",
            "all 3600 0 _ _ 2",
        ),
        ("c\t950\t1,200\n", "intervals 1200", r"--decimal-mark '\.'", "c 1200 250"),
        ("c 0 9 x 0 + 0 9 0 2 1,2, 0,8,\n", "intervals 9", "--whole", "c 9 9"),
        ("a 0 10 b,1,2\n", "intervals 10", "--from bed", "a 10 10"),
        ("start,duration\n2026-01-01,2\n", "intervals 2h", "--unit", "all 7200 7200"),
        ("id,time\n#1,1\n", "events 1", "--no-comments", "all 1 1"),
    ] {
        let folder = file("input", text);
        let (kind, rest) = line.split_once(' ').unwrap();
        let stopped = folder.run(&format!("{kind} input {rest}"));
        stopped.stops(advice);
        let flags = regex::Regex::new(advice).unwrap().find(&stopped.err).unwrap().as_str();
        let unit = if flags == "--unit" { "h" } else { "" };
        folder.run(&format!("{kind} input {rest} {flags} {unit}")).gives(right);
    }
}
