//! The styles of the table, plots, and writes that fail.

use crate::support::{Done, PROGRAM, file, run};

const NAMES: &str = "id,time\n=1+1,0\n\"@a,\"\"b\",0\n\"x\ty\n\u{1b}[31m\u{9b}\",0\n<b>&,0\n";

#[test]
fn styles() {
    let out =
        |flags| run("start_s,end_s\n0,5400\n7199,7200\n", &format!("intervals 2h 3h {flags}")).out;
    let columns = "name length least least_mean least_start greatest greatest_mean greatest_start";
    let rows = "all 7200 5401 0.750138888889 0 5401 0.750138888889 0\nall 10800 NA NA NA NA NA NA";
    assert_eq!(out(""), format!("{columns}\n{rows}\n").replace(' ', "\t"));
    assert_eq!(out("--to csv"), out("--to tsv").replace('\t', ","));
    assert_eq!(
        out("--to table"),
        "name  length    least  least_mean  least_start  greatest  greatest_mean  greatest_start\n\
         all       2h  1h30m1s     75.014%            0   1h30m1s        75.014%               0\n\
         all       3h       NA          NA           NA        NA             NA              NA\n"
    );
    let dated = |flags| run("2026-03-01\n", &format!("events --to json {flags}")).out;
    assert_eq!(
        dated("--longest --at-least 1") + &dated("--longest --above 1"),
        "{\"name\":\"all\",\"length\":1,\"sum\":1,\"mean\":1,\"start\":\"2026-03-01T00:00:00Z\"}\n\
         {\"name\":\"all\",\"length\":null,\"sum\":null,\"mean\":null,\"start\":null}\n"
    );
}

#[test]
fn nothing_rounds_to_none_or_all() {
    let month =
        |flags| run("0 1\n", &format!("intervals 2592000 --end 2592000 --to table {flags}")).out;
    assert!(month("--invert").contains(" 99.99996% ") && month("").contains(" 0.00003858% "));
    let most = 1_u64 << 62;
    run(format!("1 {most}\n"), &format!("intervals {most} --start 0"))
        .gives("all _ _ 0.9999999999999999998");
}

#[test]
fn a_name_stays_text() {
    let out = |flags| run(NAMES, &format!("events 1 --by id {flags}")).out;
    let first = |text: String, separator| {
        text.lines()
            .skip(1)
            .map(|row| row.rsplitn(8, separator).last().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let escaped = r"x\ty\n\u{1b}[31m\u{9b}";
    assert_eq!(first(out(""), '\t'), ["'=1+1", "'@a,\"b", escaped, "<b>&"]);
    assert_eq!(first(out("--to csv"), ','), ["'=1+1", "\"'@a,\"\"b\"", escaped, "<b>&"]);
    assert!(out("--pool").contains("\t'=1+1:0"));
    let json: serde_json::Value =
        serde_json::from_str(out("--to json").lines().nth(2).unwrap()).unwrap();
    assert_eq!(json["name"], "x\ty\n\u{1b}[31m\u{9b}");
    for text in [
        out("--to json"),
        out("--to table"),
        run(NAMES, "events --time id").err,
        run("\u{1b}1\n", "events").err,
    ] {
        assert!(!text.is_empty() && !text.contains(['\u{1b}', '\u{9b}', '\t']), "{text}");
    }
}

#[test]
fn a_plot_has_units_and_no_markup_from_names() {
    let folder = file("a", format!("{NAMES}z,7200\n"));
    let done = folder.run("events a --by id --unit s --plot a.svg");
    done.same_as(&folder.run("events a --by id --unit s"));
    let svg = folder.read("a.svg");
    for text in ["\n1m\n", "\n1h\n", "events per second", "greatest", "&lt;b&gt;&amp;", "</svg>"] {
        assert!(svg.contains(text), "no {text:?} in {svg}");
    }
    assert!(!svg.contains(['\u{1b}', '\u{9b}']) && !svg.contains("NaN"));
    for line in
        ["events a --counts", "events a 1", "events a 9000 --above 1", "values a --value time"]
    {
        folder.run(&format!("{line} --plot b.svg")).rows();
        assert!(folder.read("b.svg").ends_with("</svg>\n"));
        std::fs::remove_file(folder.0.path().join("b.svg")).unwrap();
    }
}

#[test]
fn a_plot_names_what_it_counts_and_labels_its_whole_axis() {
    for (text, line, labels) in [
        (
            "2022-01-01,2026-01-01\n",
            "intervals a --invert",
            "1s,1m,1h,1d,30d,365d,not covered (% of the window)",
        ),
        ("secs,<W>\n0,1\n1,5\n99,2\n", "values a --missing zero", "1s,10s,1m,mean of &lt;W&gt;"),
        ("c 0 5000000\n", "intervals a", "1,10,100,1kb,10kb,100kb,1Mb"),
        ("t_ns,bytes\n0,1\n999,1\n", "events a --amount 2 700 900", "700ns,900ns,bytes per second"),
    ] {
        let folder = file("a", text);
        folder.run(&format!("{line} --plot a.svg")).rows();
        let svg = folder.read("a.svg");
        for label in labels.split(',') {
            assert!(svg.lines().any(|line| line == label), "no {label:?} in {svg}");
        }
    }
}

#[test]
fn people_get_a_rate_for_a_second_or_more() {
    let out = |flags| run("0\n1\n", &format!("events 2 {flags}")).out;
    assert!(out("--unit us --to table").contains(" 1000000/s "));
    assert!(out("--unit h --to table").contains(" 1/h "));
    run("0\n1\n", "events 2 --unit us").gives("all 2 2 1");
}

#[test]
fn a_plot_is_written_whole_or_not_at_all() {
    let folder = file("a", ">a\nACGT\n>b\nAC?T\n").and("b", "01").and("old.svg", "old");
    folder.run("dna a --plot old.svg").stops("line 4");
    folder.run("bits b --plot absent/new.svg").stops("absent/new.svg: cannot write");
    assert_eq!(folder.read("old.svg"), "old");
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 3);
}

#[test]
fn a_closed_pipe_is_quiet_and_a_failed_write_is_not() {
    let folder = file("a", "0110");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    Done::of(folder.command("bits a").stdout(writer)).is_quiet();
    if let Ok(full) = std::fs::File::options().write(true).open("/dev/full") {
        Done::of(folder.command("bits a").stdout(full)).stops("cannot write");
    }
}

/// macOS does not enforce this limit.
#[test]
#[cfg(target_os = "linux")]
fn a_run_without_enough_memory_fails_like_any_other() {
    let rows: String = (0..200_000).map(|id| format!("{id:0200},{id}\n")).collect();
    let reads: String = (0..200_000).map(|id| format!(">{id:0200}\nACGT\n")).collect();
    let folder = file("rows", rows).and("reads", reads).and("small", "01");
    let within = |kilobytes: u64, line: &str| {
        let script = format!("ulimit -v {kilobytes} && exec \"$0\" {line} --threads 1");
        let mut shell = std::process::Command::new("sh");
        Done::of(shell.args(["-c", &script, PROGRAM]).current_dir(folder.0.path()))
    };
    // The names alone take 40 MB, and the limit leaves at most 16 MB beside the program.
    let mut limits = (1..100).map(|step| step << 13);
    let enough = limits.find(|&limit| within(limit, "bits small").status == Some(0)).unwrap();
    for line in ["events rows 1 --by 1 --time 2", "dna reads 1 --pool"] {
        let done = within(enough + (1 << 13), line);
        assert!(done.status == Some(1) && done.err.contains("memory"), "{done:#?}");
    }
}
