//! Formats that the command does not read, but that users may well try.

/// What the file with these first bytes is and how to convert it, if it is such a format.
pub fn describe(head: &[u8]) -> Option<&'static str> {
    let has = |at: usize, magic: &[u8]| head.get(at..).is_some_and(|it| it.starts_with(magic));
    let has_word = |at, word: u32| has(at, &word.to_le_bytes()) || has(at, &word.to_be_bytes());
    let text = head.strip_prefix(super::UTF8_MARK).unwrap_or(head).trim_ascii_start();
    let is_xml = |tag| text.starts_with(b"<") && memchr::memmem::find(text, tag).is_some();
    let is_pcapng = has_word(0, 0x0a0d_0d0a) && has_word(8, 0x1a2b_3c4d);
    let formats = [
        (has(0, b"PK\x03\x04"), "a zip archive or a spreadsheet: unpack it, or save it as CSV"),
        (has(0, b"\xd0\xcf\x11\xe0"), "a spreadsheet: save it as CSV"),
        (has(257, b"ustar\0") || has(257, b"ustar  \0"), "a tar archive: unpack it"),
        (has(0, b"PAR1\x15"), "Parquet: convert it to CSV"),
        (
            has(0, b"BAM\x01"),
            "BAM: `samtools fastq FILE` gives its reads, and `bedtools genomecov -bga -ibam FILE` \
             its depths",
        ),
        (has_word(0, 0x1a41_2743), "2bit: convert it with `twoBitToFa FILE out.fa`"),
        (has_word(0, 0x888f_fc26), "bigWig: convert it with `bigWigToBedGraph FILE out.bedgraph`"),
        (has_word(0, 0x8789_f2eb), "bigBed: convert it with `bigBedToBed FILE out.bed`"),
        (
            has_word(0, 0xa1b2_c3d4) || has_word(0, 0xa1b2_3c4d) || is_pcapng,
            "a pcap capture: convert it with `tshark -r FILE -T fields -E header=y -e \
             frame.time_epoch -e frame.len`",
        ),
        (
            has(8, b".FIT") && matches!(head[0], 12 | 14),
            "FIT: convert it with `gpsbabel -t -i garmin_fit -f FILE -o unicsv,utc=0 -F out.csv`",
        ),
        (
            is_xml(b"<TrainingCenterDatabase"),
            "TCX: convert it with `gpsbabel -t -i gtrnctr -f FILE -o unicsv,utc=0 -F out.csv`",
        ),
        (
            is_xml(b"<gpx"),
            "GPX: convert it with `gpsbabel -t -i gpx -f FILE -o unicsv,utc=0 -F out.csv`",
        ),
    ];
    formats.into_iter().find_map(|(is_it, what)| is_it.then_some(what))
}
