//! However a table was saved, it gives the result of the clean one, or a stop with the cause.

mod published;

use crate::support::{file, run};

const CLEAN: &str = "-2\n0.5\n1234.25\n1234.25\n20000\n";

fn each(pattern: &str) -> String {
    CLEAN.lines().map(|line| pattern.replace("{}", line) + "\n").collect()
}

#[track_caller]
fn is_clean(text: impl AsRef<[u8]>, flags: &str) {
    run(text, &format!("events --counts {flags}")).same_as(&run(CLEAN, "events --counts"));
}

#[test]
fn headers_titles_and_separators() {
    for text in [
        format!("Zeitstempel\n{CLEAN}"),
        format!("time (s)\n{CLEAN}"),
        format!("Time in seconds\n{CLEAN}"),
        format!("A report\n\nZeit\n{CLEAN}"),
        format!("```csv\n{CLEAN}```\n"),
        CLEAN.replace("0.5", "\u{feff}0.5").replace('\n', "\r"),
        format!("Our report,\n{}", each("{},label")),
        format!("# run 7\n\n% of 2024\n{}", each("  {} \t\n// remark\n")),
        format!("Run 3\nDate,today\nExported,2024-01-01\n\nid,Time [s]\n{},\n", each("7,{}")),
        format!("sep=;\nid;timestamp_ns;\n{}", each("7;{};")),
        format!("# id\ttime\n{}", each("7\t{}")),
        format!("id  time\n{}", each("7 \t {}")),
        format!("time,2025,2026\n{}", each("{},1,2")),
        each("id,time\n7,{}"),
        format!("\"note\", \"time\"\n{}", each("\"a;\"\"b\"\",\tc\", \"{}\"")),
        format!("\"a\nnote\",time\n{}", each("\"two\n\n# lines, \"\"\n\",{}")),
        format!("info,time\n{}", each(r#""a \"b\" c, d",{}"#)),
        each("{}\tlabel"),
        each("{};label"),
        each("{} label"),
    ] {
        is_clean(text, "");
    }
    is_clean(each("7,{}"), "--time 2");
    is_clean(format!("id,When (UTC)\n{}", each("7,{}")), "--time when");
    is_clean([b"id,d\xe9but\n", each("7,{}").as_bytes()].concat(), "--time de\u{301}but");
}

#[test]
fn numbers() {
    is_clean("\u{2212}2.000\n+.5\n1.23425E+03\n123425e-2\n2e4\n", "");
    is_clean(format!("time;id\n{}", each("{};7").replace('.', ",")), "");
    is_clean(format!("time,id\n{}", each("\"{}\",7").replace('.', ",")), "");
    is_clean(format!("time\n{}", CLEAN.replace('.', ",")), "");
    is_clean("0,5\n-2\n1.234,25\n1\u{a0}234,25\n20.000\n", "--decimal-mark ,");
    is_clean("time\n-2\n0.5\n1,234.25\n1'234.25\n20,000\n", "--decimal-mark .");
    is_clean("id,time\na,-2\na,0.5\na,\"1,234.25\"\na,1'234.25\na,\"20,000\"\n", "");
    is_clean("id;time\na;20\u{202f}000\na;1.234,25\na;1\u{a0}234,25\na;-2\na;0,5\n", "");
    run("time\n1,234.567\n", "events 1 --counts")
        .gives("all 1 0 1234.567")
        .notes("line 2: .*one number");
    is_clean(CLEAN.replace("0.5", "0.49999999999999994"), "--decimals 9");
    run("1700000000000000001\n1700000000000000004\n", "events 2 --counts")
        .gives("all 2 3 1700000000000000001");
    run("1.234\n2.500\n", "events 2 --counts").gives("all 2 1.266");
}

#[test]
fn what_could_mean_two_things_stops() {
    for (text, pattern) in [
        ("time\n999\n1,000\n", "line 3: .*decimals or thousands"),
        ("time;id\n999;a\n1.000;b\n", "line 3: .*decimals or thousands"),
        ("time\n1,000\n2.5\n", "line 3: .*but line 2 has a ','"),
        ("time\n1,000\n1,234.5\n", "line 3: .*but line 2 has a ','"),
        ("time\n1,234.5\n1.234,5\n", "line 3: .*--decimal-mark"),
        ("time\n1,234.5\n1,5\n", "line 3: .*--decimal-mark"),
        ("time\n0.5\n1,234\n", "line 3: .*--decimal-mark"),
        ("time\n1,234,567\n", "line 2: .*--decimal-mark"),
        ("time\n12,34.5\n", "line 2: .*--decimal-mark"),
        ("time;id\n1 234,5;a\n", "line 2: .*--decimal-mark"),
        ("0.30000000000000004\n1000\n", "line 2: .*--decimals"),
        ("time,id\n999,a\n1,000,b\n", "line 3: the number of fields is 3, but 2"),
        ("999 a\n1 000 b\n", "line 2: the number of fields"),
        ("2026-03-01 10:00:00,123\n", "line 1: .*part of a second"),
        ("12,5\n", "line 1: cannot tell which.*--time"),
        ("1,4,8,9,10\n", "line 1: .*one time on each line"),
        ("# packet time\n1.5 512\n", "line 2: cannot tell which"),
        ("time,time_ms\n1,1000\n", "line 1: more than one.*--time"),
        ("id,when\n1,2\n", "line 1: there is no time.*--time"),
    ] {
        run(text, "events").stops(pattern);
    }
    run("a,b\n1,2\n", "events --time c")
        .stops("line 1: there is no 'c' among the columns 'a', 'b'");
    run("a,b\n1,2\n", "events --time 3").stops("line 1: .*from 1 to 2");
}

#[test]
fn no_damaged_row_is_skipped() {
    for cell in
        ["NaN", "n/a", "-inf", "#N/A", "#DIV/0!", "approx 5", "5ms", "0x10", "1:30", "\u{ff11}"]
    {
        run(format!("{cell}\n1\n2\n"), "events").stops("line 1: ");
        run(format!("time\n{cell}\n1\n"), "events").stops("line 2: ");
        run(format!("1\n2\n{cell}\n"), "events").stops("line 3: ");
    }
    for (text, pattern) in [
        ("time\n1\n\"\"\n", "line 3: column 'time' is empty"),
        ("time,x\ns,W\n1,2\n", "line 2: "),
        ("id,time\na,1\nTotal,3\n", "line 3: .*row of totals"),
        ("1,a\ntime,id\n2,b\n", "line 2: "),
        ("time,id\n1,\"a\n2,b\n", "line 2: a quoted field never ends"),
        ("time,id\n1,\"a\n2,b\n3,\"c\"\n4,\"d\n", "line 2: a quoted field"),
        ("time,id\n1,\"a\nb\"\nx,c\n", "line 4: "),
        ("1\n2\0\n", "line 2: a NUL"),
    ] {
        run(text, "events").stops(pattern);
    }
    run("a\t1\t2\nchrom\tstart\tend\n", "intervals").stops("line 2: ");
    run("id,time\n#7,1\n8,2\n", "events").notes("line 2: .*skipped as a comment");
}

#[test]
fn the_advice_to_drop_a_row_works() {
    for row in ["Total,3", "b,NA", "b,#DIV/0!", "b,", "unit,s"] {
        let text = format!("id,time\n{row}\na,1\n");
        let stopped = run(&text, "events");
        stopped.stops("line 2: .*--where '.*'");
        let flag = &stopped.err[stopped.err.find("--where").unwrap()..];
        run(&text, &format!("events {flag}")).gives("all 1 1 1 1");
    }
}

#[test]
fn conditions_choose_rows() {
    let text = "time,kind,size\n1,a,5.0\n3,b,20\n5,c,NA\n7,A,100\n";
    let kept = |flags| run(text, &format!("events 1 --at-least 1 {flags}"));
    kept("--where kind=b,c").gives("all 3; all 5");
    kept("--where 'kind != a, b'").gives("all 5; all 7").notes("line 5: .*'A', .*apart from 'a'");
    kept("--where size=5").gives("all 1");
    kept("--where size>20").gives("all 7");
    kept("--where size>=20 --where 3<100").gives("all 3");
    kept("--where size<=20 --where kind!=d").gives("all 1; all 3").notes("no row has the 'd'");
    kept("--where kind=d").stops("no row is left");
    kept("--where kind>1").stops("line 2: .*not a number");
    kept("--by kind").notes("'a' and 'A' count as two names");
}

#[test]
fn a_pattern_reads_any_log() {
    let log = "started\n[1.5s] pause 500ms\n# [2.5s] pause 250ms\n\n";
    let pattern = r"--match '\[(?<start_s>[\d.]+)s\] (pause) (?<duration_ms>\d+)'";
    run(log, &format!("intervals 1.25 {pattern}"))
        .gives("all 1.25 0.75")
        .notes("2 lines do not match");
    run(log, r"events 2 --counts --match '\[(?<at>[\d.]+)'").gives("all 2 1 1.5");
    run(log, "events --match (?<time>x)").stops("no line matches");
}

#[test]
fn events_take_sizes() {
    let run = |rows| {
        file("a", rows).and("sizes", "c 10\n").run("events a 10 --by 1 --time 2 --sizes sizes")
    };
    run("c 3\nc 9\n").gives("c 10 2 0.2 0");
    run("c 3\nc 10\n").stops("line 2: .*outside");
}

#[test]
fn lines_and_columns_have_limits() {
    run(format!("1\n{}", "#".repeat((16 << 20) + 1)), "events").stops("line 2: .*limit of 16 MiB");
    run(format!(">a\nA\n>{}", "a".repeat(17 << 20)), "dna").stops("limit of 16 MiB");
    run(format!("time\tx\n1\t2\n1{}", "\tx".repeat(100_000)), "events")
        .stops("line 3: .*limit of 100000 columns");
}

#[test]
fn a_word_written_in_two_ways_gets_a_note() {
    for other in
        ["UP", "up.", "\u{ff55}\u{ff50}", "\u{1b}[32mup\u{1b}[0m", "<b>up</b>&nbsp;", "**up**"]
    {
        let text = format!("time,status\n0,up\n1,{other}\n2,up\n");
        run(&text, "intervals 2 --state status=up")
            .gives("all 2 1")
            .notes("line 3: .*apart from 'up'");
        run(&text, "events 3 --where status=up")
            .gives("all 3 2")
            .notes("line 3: .*apart from 'up'");
        run(&text, "events --by status").notes("count as two names");
    }
    let log = "time,status\n0,up\n1,down\n2,up\n";
    run(log, "intervals --state status=up").is_quiet();
    run(format!("{log}3,paused\n"), "intervals --state status=up")
        .notes("'down', 'paused' are not covered");
}
