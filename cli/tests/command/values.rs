//! The steps and the missing cells of `values`.

use crate::support::run;

#[test]
fn without_times_a_step_is_a_row() {
    run("mm\n1\n2\n6\n", "values 2").gives("all 2 3 1.5 0 8 4 1").is_quiet();
    run("mm\n1\n2\n6\n", "values 10m --step 5m").gives("all 2 3");
    run("mm\n1\n2\n6\n", "values 2s --unit s").gives("all 2 3");
    run("mm\n1\n2\n6\n9\n", "values 2 --start 1 --end 3").gives("all 2 8 4 1 8");
    run("time,x\n0,1\n7,2\n8,6\n", "values 2 --no-time").gives("all 2 3");
    run("mm\n1\n", "values 1h").stops("--unit");
}

#[test]
fn an_empty_line_is_a_missing_cell_except_at_the_ends() {
    run("\nmm\n\n1\n\n2\n \n3\n\n\n", "values 5 6 --missing zero").gives("all 5 6; all 6 NA");
    run("A report\n\"\"\nmm\n\"\"\n1\n", "values 1 --at-least 0").gives("all 1 2").notes("gaps");
    run("NA\n1\n", "values 1").gives("all 1 1 1 1");
    run("a,b\n1,1\n,\n\n2,2\n", "values 2 --value b").gives("all 2 3").is_quiet();
    run("mm\n1\n#N/A\n", "values").stops("line 3: .*--missing");
    run("mm\n1\n#N/A\n", "values 2 --missing hold").gives("all 2 2");
}

#[test]
fn times_lie_on_a_grid() {
    let rows = "time,x\n10,1\n20,2\n30,4\n50,8\n";
    run(rows, "values 20 40").gives("all 20 3 1.5 10 6 3 20; all 40 NA").notes(r"\(1\).*--missing");
    run(rows, "values 5 10 --step 5").gives("all 5 1; all 10 NA");
    run(rows, "values 10 --at-least 0 --start -5 --end 75 --missing zero").gives("all 0 70");
    run(rows, "values 20 --start 35 --missing hold").gives("all 20 12 6 40");
    run(rows, "values 15").stops("15 is not whole steps of 10");
    run(rows, "values --step 20").stops("line 3: .*off the grid");
    run(rows.replace("10,", "9,"), "values").stops("line 2: .*off the grid.*--step");
    run(rows.replace("50,", "20,"), "values").stops("line 5: the time is that of line 3");
    run(rows.replace("50,8", "20,2.0"), "values 30")
        .gives("all 30 7")
        .notes(r"line 5: .*\(1\) count once");
}

#[test]
fn the_one_column_of_numbers_has_the_values() {
    for text in [
        "secs,watts\n5,1\n6,2\n",
        "secs,watts,\n5,1,\n6,2,\n",
        "remark,t,watts\n,5,1\nlate,6,2\n",
        "id,time,value\n7,5,1\n8,6,2\n",
    ] {
        run(text, "values 2").gives("all 2 3 1.5 5");
    }
    run("Site one\n\nDatum;Regen\n1.3.2026;0,5\n2.3.2026;1\n", "values 2d").gives("all 172800 1.5");
    run("date,tmin\n2026-03-01,4\n", "values 1").gives("all 1 4");
    run("secs,watts,hr\n5,1,90\n", "values").stops("line 1: .*--value");
    run("0,5\n1,7\n", "values").stops("line 1: .*--value.*--decimal-mark");
    run("Regen\n0,5\n1,7\n", "values 2").gives("all 2 2.2");
}

#[test]
fn a_time_that_rises_may_have_a_longer_name() {
    let rows = "elapsed_time,watts\n1,5\n2,6\n5,7\n";
    for flags in ["", "--value watts"] {
        run(rows, &format!("values 2 {flags}")).gives("all 2 11 5.5 1 11").notes("'elapsed_time'");
    }
    run(rows.replace("elapsed_", "Start "), "events 3 --counts").gives("all 3 4 1");
    run("cpu_time\n1\n2\n4\n", "values 3").gives("all 3 7").is_quiet();
    let rows = "response_time,bytes\n9,5\n2,6\n";
    run(rows, "values 2 --value bytes").gives("all 2 11 5.5 0").notes("unless --time");
    run(rows.replace('9', "2"), "values 2 --value bytes").gives("all 2 11 5.5 0");
    run(rows, "events").stops("line 1: .*--time");
}

#[test]
fn a_length_may_be_written_as_the_aligned_table_has_it() {
    let lengths = |text| run("secs,x\n0,1\n0.5,1\n", &format!("values {text}"));
    lengths("1h30m 1d1.5s").gives("all 5400; all 86401.5");
    for text in ["30m1h", "1h30", "1h-5m", "1h1h", "1m5ms"] {
        lengths(text).is_misuse("LENGTH");
    }
}
