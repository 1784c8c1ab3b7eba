//! FASTA, FASTQ, GenBank and bits, and what packs any file.

use crate::support::{Done, file, gzip, run};

const FASTA: &str = ">one first\nGCAT\nATGG\n>two\nAAAC\n";
const FASTQ: &str = "@one first\nGCATATGG\n+\n@>+IIIII\n@two\nAAAC\n+two\n+III\n";

fn genbank(locus: &str) -> String {
    format!("LOCUS       {locus}\nFEATURES\n     odd  thing\nORIGIN\n        1 gcatat gg\n//\n")
}

/// A gzip member with the extra field of BGZF.
fn bgzf_block(text: &str) -> Vec<u8> {
    let rest = &gzip(text)[10..];
    let size = (rest.len() as u16 + 17).to_le_bytes();
    [b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0", &size[..], rest].concat()
}

#[test]
fn all_forms_give_the_same() {
    let right = run(FASTA, "dna");
    let utf16 = "\u{feff}".encode_utf16().chain(FASTA.encode_utf16()).flat_map(u16::to_le_bytes);
    for content in [
        FASTQ.into(),
        FASTQ.replace("GCAT", "GC\nAT\n").replace("@>+", "@\n>\n+").into(),
        [gzip(FASTA), vec![0; 70_000]].concat(),
        FASTQ.replace('\n', " \r\n").into(),
        format!("\n{}\n  \n\n", FASTQ.replace("@two", " \n@two")).into(),
        FASTA.replace('\n', "\r").into(),
        format!("; old\n{}", FASTA.replace("AT\n", "A T\t\n\n# remark\n")).trim_end().into(),
        FASTA.replace('>', "\u{feff}>").into(),
        utf16.collect(),
        [gzip(&FASTA[..9]), gzip(&FASTA[9..])].concat(),
    ] {
        run(content as Vec<u8>, "dna").same_as(&right);
    }
    let folder = file("a", FASTA);
    let input = std::fs::File::open(folder.0.path().join("a")).unwrap();
    Done::of(folder.command("dna -").stdin(input)).same_as(&right);
}

#[test]
fn records_may_be_empty_or_span_many_reads() {
    run(">a\n>b\nGC\n>c\n", "dna 1 --circular").gives("a 1 NA; b 1 1; c 1 NA");
    let bases = format!("{}GGN{}", "A".repeat(1 << 20), "C".repeat(300_000));
    run(format!(">a\n{bases}"), "dna 2 --at-least 2")
        .gives("a 1048576 1048578; a 1048579 1348579")
        .notes("unknown bases");
    let long = format!(">a\n{}", "ACGTACGTAC\n\n".repeat(40_000));
    run(format!("{long}AC?"), "dna").stops("line 80002: '\\?' in the record 'a'");
    run(format!("{long}>b\nG"), "dna 400000 --circular").gives("a 400000 200000; b 400000 NA");
    let many: String =
        (0..9000).map(|at| format!(">r{at} {}\nAT\n", "long".repeat(at % 30))).collect();
    run(many + ">last\nATG\n", "dna 1 --pool --at-least 1").gives("all last:2 3");
    let reads = "@r\nACGT\n+\nIIII\n\n".repeat(20_000);
    run(reads + "@last\nGGCZ\n+\nIIII\n", "dna 2 --pool")
        .stops("line 100002: 'Z' in the record 'last'");
}

#[test]
fn a_genbank_record_says_if_it_is_a_ring() {
    let (ring, line) = (genbank("pX 8 bp DNA circular SYN"), genbank("pX 8 bp DNA linear"));
    run(&ring, "dna 4 8 9").gives("pX 4 0 0 2 4 1 6; pX 8 4; pX 9 NA");
    run(&ring, "dna 4 --at-least 4").gives("pX 0 2; pX 6 8");
    run(&ring, "dna --linear").same_as(&run(&line, "dna"));
    run(&line, "dna --circular").same_as(&run(genbank("pX circular"), "dna"));
    run(line + &ring.replace("pX", "pY"), "dna 4 --pool").gives("all 4 0 0 _ 4 1 pY:6");
    run(ring.replace("//", ""), "dna").same_as(&run(&ring, "dna"));
    run(format!("A release\n{ring}"), "dna 4 --from genbank").gives("pX 4");
}

#[test]
fn damage_stops_at_its_line() {
    run("@a\nACGT\nAC5T\n+\nIIIIIIII\n", "dna").stops("line 3: '5'");
    run("@a\nACGT\n+\nIII\n@b\nA\n+\nI\n", "dna").stops("line 1: .*qualities");
    run(genbank("p 8 bp").replace("gg", "g?"), "dna").stops(r"line 5: '\?'");
    run(">a\nAC>GT\n", "dna").stops("line 2: '>'");
    run(">a\nACGT\nAC5T\n", "dna").stops("input, line 3: '5' in the record 'a'");
    run(">p\nMKLV\n", "dna").stops("line 2: 'L'");
    run("ACGT\n", "dna").stops("line 1: .* starts no record");
    run(FASTA, "dna --from fastq").stops("line 1: .*--from");
    run("@a\nACGT\n+\nIII\n", "dna").stops("qualities");
    run("@a\nACGT\n+\n", "dna").stops("truncated");
    run(genbank("p 9 bp").replace("//", ""), "dna").stops("truncated");
    run(genbank("p 9 bp"), "dna").stops("line 1: .*damaged");
    run(genbank("p 8 aa"), "dna").stops("protein");
    run("", "dna").stops("no records");
    run("01\n0é1\n", "bits").stops("line 2: 'é' is not 0, 1");
    run(" \n", "bits").stops("no 0s or 1s");
    run("PK\x03\x04", "values").stops("spreadsheet");
    file("a", "").run("dna b").stops("^jumbled: b: ");
}

#[test]
fn an_archive_must_be_whole() {
    let end = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";
    for (content, line) in
        [(FASTA, "dna"), (FASTQ, "dna"), ("0110\n", "bits"), ("1\n20\n", "events")]
    {
        let blocks = [bgzf_block(&content[..2]), bgzf_block(&content[2..])].concat();
        run([&blocks[..], end].concat(), line).same_as(&run(content, line));
        let joined = [&bgzf_block(&content[..2])[..], end, &gzip(&content[2..])].concat();
        run(joined, line).same_as(&run(content, line));
        run([gzip(&content[..2]), bgzf_block(&content[2..])].concat(), line).stops("end block");
        run(blocks, line).stops("truncated: it lacks its end block");
        run(gzip(content).split_last().unwrap().1, line).stops("truncated or damaged");
    }
}

/// The lines `1` and `20`, as each program packs them.
const PACKED: [(&str, &str); 3] = [
    ("zstd", "28b52ffd0458290000310a32300ae3214937"),
    (
        "xz",
        "fd377a585a000004e6d6b4460200210116000000742fe5a3010004310a32300a\
     0000000006572937507e82d500011d05b82d80af1fb6f37d010000000004595a",
    ),
    (
        "bzip2",
        "425a68393141592653590ef3e6e3000001c800001070002000219a68334d0cb38bb9229c28480779f37180",
    ),
];

#[test]
fn zstd_xz_and_bzip2_are_read_by_content() {
    for (name, hex) in PACKED {
        let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
        let packed: Vec<_> = (0..hex.len()).step_by(2).map(byte).collect();
        run(&packed, "events 20").gives("all 20 2");
        run(packed.repeat(2), "events 20").gives("all 20 4");
        let mut changed = packed.clone();
        changed[packed.len() / 2] ^= 1;
        for damaged in
            [&changed[..], &packed[..packed.len() - 1], &packed.repeat(2)[..packed.len() + 9]]
        {
            run(damaged, "events").stops(&format!("the {name} archive is truncated or damaged"));
        }
        if name == "zstd" {
            run([b"\x50\x2a\x4d\x18\x01\0\0\0x", &packed[..]].concat(), "events 20")
                .gives("all 20 2");
        }
    }
}

#[test]
fn bits_may_be_saved_as_a_table() {
    for text in [
        "up\n0\n1\n1\n0\n",
        "0,1,1,0\n",
        "\"is up\"\r\n0.0\r\n1.0\r\n\"1\"\r\n0.000e+00",
        "a,b,c,d\n0, 1, 1, 0,\n",
        "\nx1\n01;10",
    ] {
        run(text, "bits").same_as(&run("0110", "bits"));
    }
    run("0.0,1.0,1.0\n".repeat(40_000), "bits 120000").gives("all 120000 80000");
    run("0.0,1.0,1.0\n".repeat(40_000) + "1.0,2", "bits").stops("line 40001: '2'");
    run("1,0\n0,0\n", "bits 4").notes("no decimal mark");
    for (text, pattern) in [
        ("0.5\n", "line 1: '0.5' is not 0 or 1"),
        ("x\n10.0\n", "line 2: '10.0'"),
        ("0,,1\n", "line 1: a cell is empty"),
        ("NA\n1\n", "line 1: 'N'"),
        ("O1101\n1\n", "line 1: 'O'"),
        (",up\n0,1\n1,1\n", "line 1: .*several columns"),
    ] {
        run(text, "bits").stops(pattern);
    }
}
