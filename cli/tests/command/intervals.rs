//! The formats, columns and axes of `intervals`.

use crate::support::{file, run};

const BED: &str = "b\t5\t9\na\t10\t20\n";
const DEPTHS: &str = "c\t0\t4\t0\nc\t4\t6\t12.500\nc\t6\t9\t3\nc\t9\t12\t0\n";
const GFF: &str = "##sequence-region c 1 30\nc\t.\tgene\t1\t20\t.\t+\t.\tID=g\n\
                   c\t.\texon\t1\t10\t.\t+\t.\tNote=5\" end\n##FASTA\n>c\nACGT\n";

/// Each name with its whole axis, as `name start end`.
const AXES: &str = "intervals input 1 --at-least 0";

#[test]
fn axes() {
    let folder = file("input", BED).and("sizes", "a\t100\t6\t60\t61\nc\t1\nb\t50\t7\t60\t61\n");
    let axes = |flags| folder.run(&format!("{AXES} {flags}"));
    axes("").gives("b 0 9; a 0 20").notes("--sizes");
    axes("--start 15").gives("a 15 20");
    axes("--start -5 --end 0.07kb").gives("b -5 70; a -5 70");
    axes("--sizes sizes").gives("b 0 50; a 0 100").notes("1 name has no rows");
    axes("--sizes sizes --end 70").gives("b 0 50; a 0 70");
    axes("--by 1").gives("b 5 20; a 5 20");
    axes("--where 1=a").gives("a 0 20");
    file("input", "3,4\n8,9\n").run(AXES).gives("all 3 9");
    file("input", "host,up,down\na,3,4\n")
        .run(&format!("{AXES} --columns host,up,down"))
        .gives("a 0 4");

    let with_sizes =
        |rows, sizes| file("a", rows).and("sizes", sizes).run("intervals a --sizes sizes");
    with_sizes(BED, "b 9\n").stops("line 2: sizes.* no length for 'a'");
    with_sizes(BED, "b 9\na 19\n").stops("line 2: .*outside 'a'");
    with_sizes(BED, "b 9\nb 9\n").stops("sizes, line 2: 'b' is on line 1");
    with_sizes("1 2\n", "b 9\n").stops("--sizes needs names");
    run(format!("0 {}\n", (1_u64 << 62) + 1), "intervals").stops("2\\^62");
}

#[test]
fn the_tick_is_the_finest_place_of_the_file_and_the_arguments() {
    run("0 1\n2 3\n", "intervals 1.5").gives("all 1.5 0.5 _ _ 1");
    run("0 100.00\n200 300\n", "intervals --shortest --at-least 100%").gives("all 1");
    run("0 1\n2 3\n", "intervals --shortest --at-least 100% --end 3.25").gives("all 0.01");
    run("time\n10\n20\n", "events 11 --at-least 2").gives("all 10 21");
    run("time\n10\n20\n", "events 10.5 --at-least 2").gives("");
    run("time_s\n10\n20\n", "events 1ms --at-least 1").gives("all 10 10.001; all 20 20.001");
}

#[test]
fn bed_is_cut_at_any_blanks_and_has_no_quoting() {
    for row in [
        "chr1 {} a 0 + 0 10 255,0,0",
        "chr1  {}\ta 0\t+ 0 10 0",
        "chr1\t{} a;b",
        "chr1 {} \"5 prime",
    ] {
        let rows = row.replace("{}", "0 10") + "\n" + &row.replace("{}", "20\t30");
        for name in ["a", "a.bed"] {
            let text = format!("browser hide all\ntrack name=\"x 1\"\n{rows}");
            file(name, text)
                .run(&format!("intervals {name} 5 25"))
                .gives("chr1 5 0 0 _ 5; chr1 25 15");
        }
    }
    file("a.BED", "1\t10\t20\n").run("intervals a.BED 20").gives("1 20 10");
    run("1\t10\t20\n", "intervals").stops("line 1: cannot tell which .*--columns");
    run("#chrom\tchromStart\tchromEnd\n1\t10\t20\n", "intervals 20").gives("1 20 10");
    assert_eq!(run("Hall\t0\t1\nRoom 1\t5\t10\n", "intervals 1").rows()[1][0], "Room 1");
    run("a 0 10 b,1,2\n", "intervals").stops("line 1: cannot tell .*--from bed");
    run("a\t1\t2\na\t5\t12 000\n", "intervals").stops("line 2: .*'12 000' is not a number");
    run("a 1 2\na 5 12 000\n", "intervals").stops("line 2: the number of fields");
    run("a\t1.000\t2.500\n", "intervals").stops("line 1: .*decimals or thousands");
}

#[test]
fn bed12_covers_its_blocks() {
    let row = "c 0 10 x 0 + 0 10 255,0,0 2 1,2, 0,8,\n";
    run(row, "intervals 10").gives("c 10 3").notes("--whole");
    run(row, "intervals 10 --whole").gives("c 10 10");
    run(row.replace("0,8", "0,9"), "intervals").stops("line 1: the blocks .*--whole");
    run("c 0 10 m 5 + 0 10 255,0,0 5 80.0 4\n", "intervals 10").gives("c 10 10");
}

#[test]
fn bedgraph_covers_no_zeros() {
    let run_as =
        |name, text: &str, flags| file(name, text).run(&format!("intervals {name} 12 {flags}"));
    run_as("a.bedGraph", DEPTHS, "").gives("c 12 5");
    run_as("a.bed", &format!("track type=bedGraph\n{DEPTHS}"), "").gives("c 12 5");
    run_as("a", DEPTHS, "").gives("c 12 5").notes("read as bedGraph");
    run_as("a.bed", DEPTHS, "").stops("line 1: .*--from bed or --from bedgraph");
    run_as("a.bed", DEPTHS, "--from bed").gives("c 12 12");
    run_as("a.bed", DEPTHS, "--from bedgraph --where value>=10 --end 12").gives("c 12 2");
    run_as("a.bed", &DEPTHS.replace("6\t9", "7\t9"), "").gives("c 12 11").notes("--from bedgraph");
    run_as("a.bg", "c 0 6 1e-300\nc 6 12 0.5\n", "--where value<0.1 --end 12").gives("c 12 6");
    run_as("a.bg", "c 0 6 x\n", "").stops("line 1: .*not a number");
}

#[test]
fn gff_counts_from_one() {
    run(GFF, "intervals 30 --where type=exon").gives("c 30 10").is_quiet();
    run(GFF, "intervals 1 --where type=exon --at-least 1").gives("c 0 10");
    run(GFF, "intervals 30 --by type").gives("gene 30 20; exon 30 10");
    run(GFF, "intervals").stops("line 3: .*gene, exon.*--where");
    run(GFF, "intervals 30 --where strand=+").notes("types all count");
    run("c x exon 3 4 . + . gene_id \"a\";\n", "intervals 4").gives("c 4 2");
    run(GFF.replace("\t1\t", "\t0\t"), "intervals").stops("line 2: .*from 1");
}

#[test]
fn usual_names_need_no_flag() {
    for (header, row, flags) in [
        ("downtime_start,downtime_end", "2,5", ""),
        ("End Time;Start Time", "5;2", ""),
        ("startedAt,endedAt,end_user", "2,5,ann", ""),
        ("Start (s)  End (s)", "2  5", ""),
        ("start_s,end_ms", "2,5000", ""),
        ("start,duration", "2,3", ""),
        ("secs,pause_ms", "2,3000", "--duration pause_ms"),
        ("at,pause_ms", "2,3000", "--columns at --duration 2 --unit s"),
        ("#idx start end", "7 2 5", "--columns start,end"),
        ("", "2,3", "--duration 2"),
    ] {
        file("input", format!("{header}\n{row}\n"))
            .run(&format!("{AXES} {flags}"))
            .gives("all 2 5");
    }
    run("secs,watts\n1,200\n", "intervals").stops("line 1: .*--columns.*values");
    run("start,x\n1,2\n", "intervals").stops("line 1: there is no end");
    run("a_start,b_start,end\n1,2,3\n", "intervals").stops("line 1: more than one");
    run("start,pause_ms\n1,2\n", "intervals --duration 2").stops("line 2: .*--unit");
    run("start,duration\n2026-01-01,2\n", "intervals").stops("line 2: .*--unit");
    run("start,end\n2026-01-01,2\n", "intervals").stops("line 2: .*mixed");
    run("start_h,end_h\n1,2\n", "intervals 1s").stops("cannot be converted");
    run(BED, "intervals 1h").stops("cannot be converted");
    run("1,2\n5,4\n", "intervals").stops("line 2: the interval ends before");
}

#[test]
fn unused_columns_get_one_note() {
    let text = "id,start,end,status\n1,0,1,up\n2,1,2,down\n";
    assert_eq!(run(text, "intervals 2").notes("columns 'id', 'status'").err.lines().count(), 1);
    run(text, "intervals 1 --where status=up,down --by id").is_quiet();
    run("0,1,up\n", "intervals").notes("column 3");
    run("time,weight\n1,5\n", "events").notes("column 'weight'");
    run("a 0 1 gene 0 +\n", "intervals --end 1").is_quiet();
}

#[test]
fn an_empty_end_is_open_and_an_empty_file_needs_its_axis() {
    run("start,end\n0,1\n6,\n", "intervals 10 --end 10")
        .gives("all 10 5")
        .notes("line 3: .*still open");
    run("start,end\n0,1\n6\n", "intervals").stops("line 3: the number of fields");
    for text in ["", "start,end\n"] {
        run(text, "intervals 1d --invert --start 2026-03-01 --end 2026-03-02")
            .gives("all 86400 86400 1 2026-03-01T00:00:00Z");
        run(text, "intervals").stops("no rows.*--start");
    }
    file("a.bed", "")
        .and("sizes", "c 2000\n")
        .run("intervals a.bed 2kb --sizes sizes")
        .gives("c 2000 0");
    run("time\n", "events 5 --start 0 --end 5").gives("all 5 0");
}

#[test]
fn other_files_are_matched_by_name_and_unit() {
    let with = |first, other, flags| {
        file("a", first).and("b", other).run(&format!("intervals a {flags} b"))
    };
    with(BED, "a\t0\t15\n", "1 --at-least 1 --subtract").gives("b 5 9; a 15 20");
    with(BED, "chra\t0\t15\n", "1 --gaps").notes("changes nothing");
    with("start_s,end_s\n0,9\n", "start_ms,end_ms\n0,1500\n", "9 --subtract").gives("all 9 7.5");
    with("up,down\n0,9\n", "up,down\n0,2\n", "9 --columns up,down --subtract").gives("all 9 7");
    with("0,9\n", "a 0 2\n", "--subtract").stops("b: it has names");
    with("0,9\n", "2026-01-01,2026-01-02\n", "--gaps").stops("b, line 1: .*mixed");
    run(BED.replace('\n', "\tx\n"), "intervals --by 4").stops("line 2: .*second chromosome");
}

#[test]
fn an_inclusive_end_is_a_whole_day_or_a_tick() {
    let covered = |rows, flags| {
        run(
            format!("start,end\n{rows}\n"),
            &format!("intervals 1 --at-least 1 --inclusive-end {flags}"),
        )
    };
    covered("1,3\n5,5", "").gives("all 1 4; all 5 6").is_quiet();
    covered("1,3", "--end 9.5").gives("all 1 3.1");
    covered("2026-03-28,2026-03-29", "--zone Europe/Berlin")
        .gives("all 2026-03-27T23:00:00Z 2026-03-29T22:00:00Z")
        .is_quiet();
    covered("2026-01-01 10:00,2026-01-01\n2026-01-03,2026-01-03 00:00", "")
        .gives("all 2026-01-01T10:00:00Z 2026-01-02T00:00:00Z; all 2026-01-03T00:00:00Z 2026-01-03T00:00:01Z");
    covered("2026-01,2026-02", "").gives("all 2026-01-01T00:00:00Z 2026-03-01T00:00:00Z");
    covered("2026-01-02,2026-01-01", "").stops("line 2: .*ends before");
    run(GFF, "intervals 30 --where type=exon --inclusive-end").gives("c 30 10");
    file("a", "0,9\n")
        .and("b", "2,3\n")
        .run("intervals a 10 --inclusive-end --subtract b")
        .gives("all 10 8");

    run("start,end\n2026-01-01,2026-01-03\n", "intervals 2d --zone UTC").notes("--inclusive-end");
    run("start,end\n2026-01-01,2026-01-03 00:00\n2026-01-04,2026-01-05\n", "intervals --zone UTC")
        .is_quiet();
}

#[test]
fn names_without_rows_are_counted_or_added() {
    let folder = file("a", "chr1\t0\t100\n").and("sizes", "chr2\t80\nchr1\t100\n");
    let sized = |flags| folder.run(&format!("intervals a 50 --sizes sizes {flags}"));
    sized("--pool").gives("all 50 50").notes("1 name has no rows.*'chr2'.*--all-names");
    sized("--pool --all-names").gives("all 50 0 0 chr2:0").is_quiet();
    sized("--all-names").gives("chr1 50 50; chr2 50 0");
    sized("--where chrom=chr1").is_quiet();
    sized("--where chrom=chr1 --all-names").gives("chr1 50 50");
    folder
        .run("events a 100 --by 1 --time 2 --sizes sizes --all-names")
        .gives("chr1 100 1; chr2 100 NA");

    let regions = format!("##sequence-region d 1 40\n{GFF}");
    run(&regions, "intervals 30 --where type=exon").gives("c 30 10").notes("'d'.*--all-names");
    run(&regions, "intervals 30 --where type=exon --all-names").gives("c 30 10; d 30 0");
    let strands = "b 0 60 x 0 -\na 0 50 y 0 +\n";
    run(strands, "intervals 50 --where strand=+").gives("a 50 50").notes("'b'.*--all-names");
    run(strands, "intervals 50 --where strand=+ --all-names").gives("a 50 50; b 50 0");
    run("k,t,x\nb,1,0\na,2,1\n", "events 1 --by k --where x=1 --all-names").gives("a 1 1; b 1 0");
}

#[test]
fn gff3_follows_its_specification() {
    let row = |name, kind, start, end, more| {
        format!("{name}\t.\t{kind}\t{start}\t{end}\t.\t+\t.\t{more}\n")
    };
    let part = "##sequence-region c 1001 2000\n";
    run(part.to_owned() + &row("c", "gene", 1001, 2000, "."), "intervals 500")
        .gives("c 500 500 1 1000");
    run(part.to_owned() + &row("c", "gene", 1000, 2000, "."), "intervals")
        .stops("line 2: .*outside");

    let ring =
        row("c", "region", 1, 100, "ID=c;Is_circular=true") + &row("c", "gene", 91, 120, ".");
    for head in ["", "##sequence-region c 1 100\n"] {
        run(format!("{head}{ring}"), "intervals 1 --at-least 1 --where type=gene")
            .gives("c 0 20; c 90 100");
    }
    file("a", &ring)
        .and("sizes", "c 100\n")
        .run("intervals a 100 --by type --sizes sizes")
        .gives("region 100 100; gene 100 30");
    run(format!("##sequence-region c 1 100\n{}", row("c", "gene", 91, 120, ".")), "intervals")
        .stops("line 2: .*outside");

    let escaped = row("%3Ec", "gene", 1, 5, ".") + &row("c%2C1", "gene", 1, 7, ".");
    file("a", &escaped)
        .and("sizes", ">c\t10\nc,1\t10\n")
        .run("intervals a 10 --sizes sizes")
        .gives(">c 10 5; c,1 10 7");
    run(format!("##sequence-region %3Ec 1 9\n{escaped}"), "intervals 9").gives(">c 9 5; c,1 9 NA");
}

#[test]
fn a_row_of_bed_is_no_header_and_its_comma_no_decimal_mark() {
    for name in ["a", "a.bed"] {
        file(name, "c\t0\t10\tstart\nc\t20\t30\t5\n")
            .run(&format!("intervals {name} 30"))
            .gives("c 30 20");
        for rows in ["c\t950\t1,200\n", "c\t0\t5\nc\t950\t1,200\n", "c\t950\t1.200\n"] {
            file(name, rows).run(&format!("intervals {name}")).stops("decimals or thousands");
        }
    }
}

#[test]
fn the_ignored_depths_of_a_bedgraph_are_noted() {
    file("a.bg", DEPTHS).run("intervals a.bg").notes("`jumbled values`");
    run("c 0 4 7\nc 4 6 9\n", "intervals").notes("`jumbled values`");
    file("a.bg", DEPTHS).run("intervals a.bg --where value>5 --end 12").is_quiet();
    file("a.bed", "c 0 4 7\nc 5 6 9\n").run("intervals a.bed --end 6").is_quiet();
}
