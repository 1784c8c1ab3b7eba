import random
from decimal import Decimal
from fractions import Fraction

from support import ProgramTest, column


def axes(rows):
    return {row["chrom"]: (row["axis_start"], row["axis_end"]) for row in rows}


class WorstWindow(ProgramTest):
    program = "worst_window"

    def assert_row(self, row, intervals, origin=0, tick=1):
        """Checks a row against a scan of the intervals, which count ticks from the origin."""
        covered = {x for start, end in intervals for x in range(start, end)}
        first, end = (int((Decimal(row[f"axis_{x}"]) - origin) / tick) for x in ("start", "end"))
        length = int(Decimal(row["length"]) / tick)
        counts = {
            origin + start * tick: len(covered.intersection(range(start, start + length))) * tick
            for start in range(first, end - length + 1)
        }
        for side, pick in ("least", min), ("most", max):
            found, percent, start = (row[f"{side}_{x}"] for x in ("covered", "percent", "start"))
            if not counts:
                self.assertEqual((found, percent, start), ("NA",) * 3)
                continue
            self.assertEqual(Decimal(found), pick(counts.values()))
            self.assertEqual(Decimal(found), counts[Decimal(start)])
            self.assertAlmostEqual(float(percent), 100 * float(found) / float(row["length"]), 3)

    def test_values_of_go(self):
        """The minimum mutator utilisation of 10101 in Go's internal/trace/gc_test.go."""
        rows = self.table("0 1\n2 3\n4 5\n")
        found = [Fraction(int(row["least_covered"]), int(row["length"])) for row in rows]
        self.assertEqual(found, [Fraction(x) for x in ("0", "1/2", "1/3", "1/2", "3/5")])

    def test_random_chromosomes_against_a_scan(self):
        rng = random.Random(3)
        for options in [], ["--start", 20], ["--end", 50], ["--start", 30, "--end", 200]:
            bed = [(f"chr{rng.randrange(12)}", rng.randrange(90)) for _ in range(70)]
            bed = [(chrom, start, start + rng.randrange(15)) for chrom, start in bed]
            text = "".join(f"{chrom}\t{start}\t{end}\tname\t0\t+\n" for chrom, start, end in bed)
            rows = self.table(text, *options) + self.table(text, *options, 33, 95)
            self.assertEqual(list(axes(rows)), sorted({chrom for chrom, _, _ in bed}))
            for row in rows:
                self.assert_row(row, [(s, e) for chrom, s, e in bed if chrom == row["chrom"]])

    def test_random_times_against_a_scan(self):
        rng = random.Random(4)
        for origin, tick in (-40, 1), (17 * 10**17, 1), (17 * 10**8, "1e-9"), (-1, "0.25"):
            tick = Decimal(tick)
            intervals = [(s, s + rng.randrange(9)) for s in rng.choices(range(100), k=15)]
            text = "".join(f"{origin + s * tick},{origin + e * tick}\n" for s, e in intervals)
            rows = self.table(text, *(length * tick for length in (1, 2, 7, 40, 200)))
            first, end = min(s for s, _ in intervals), max(e for _, e in intervals)
            axis = [Decimal(x) for x in axes(rows)["all"]]
            self.assertEqual(axis, [origin + first * tick, origin + end * tick])
            for row in rows:
                self.assert_row(row, intervals, origin, tick)

    def test_a_length_finer_than_the_file(self):
        rows = self.table("0 1\n2 3\n", "1.5")
        self.assertEqual((rows[0]["least_covered"], rows[0]["most_covered"]), ("0.5", "1"))

    def test_a_nanosecond_axis(self):
        rows = self.table(f"0 {10**18}\n{10**18 + 3} {2**62}\n", 10)
        self.assertEqual(column(rows, "least_covered"), ["7"])

    def test_axes(self):
        bed = "b\t5\t9\na\t10\t20\n"
        sizes = self.write("a\t100\t6\t60\t61\nc\t1\t9\t60\t61\nb\t50\t7\t60\t61\n", "sizes")
        for options, a, b in (
            ([], ("0", "20"), ("0", "9")),
            (["--start", 15], ("15", "20"), ("15", "15")),
            (["--start=-5", "--end=70"], ("-5", "70"), ("-5", "70")),
            (["--sizes", sizes], ("0", "100"), ("0", "50")),
            (["--sizes", sizes, "--end", 70], ("0", "70"), ("0", "50")),
        ):
            self.assertEqual(axes(self.table(bed, *options)), {"a": a, "b": b})
        self.assertIn(b"ends at its last interval", self.start(self.write(bed)).stderr)
        self.assert_stops(bed + "d\t1\t2\n", "line 3: .*no length .* 'd'", "--sizes", sizes)
        self.assert_stops(bed + "b\t1\t51\n", "line 3: .*outside 'b'", "--sizes", sizes)
        self.assert_stops("1 2\n", "needs a chromosome column", "--sizes", sizes)
        self.assert_stops(bed, "'a' is on line", "--sizes", self.write("a 30\na 40\n", "twice"))
        self.assert_stops(bed, "--end must be after", "--start=3", "--end=3", status=2)

    def test_chromosomes_with_numbers_for_names(self):
        bed = "1\t10\t20\n2\t5\t9\n"
        expected = {"1": ("0", "20"), "2": ("0", "9")}
        self.assertEqual(axes(self.table(bed, name="genes.BED")), expected)
        self.assertEqual(axes(self.table(bed, "--columns", "1,2,3")), expected)
        self.assertEqual(axes(self.table("#chrom\tchromStart\tchromEnd\n" + bed)), expected)
        self.assert_stops(bed, "line 1: cannot tell which .* --columns")

    def test_columns(self):
        expected = self.table("a\t1\t4\nb\t2\t3\n")
        for text, *options in (
            ['browser hide all\ntrack name="x 1"\na 1 4 x 0\nb 2 3 y 0\n'],
            ["End;Chromosome;Start (bp)\n4;a;1\n3;b;2\n"],
            ["#bin\tchrom\ts\te\n7\ta\t1\t4\n7\tb\t2\t3\n", "--columns", "s,e"],
            ["host,up,down\na,1,4\nb,2,3\n", "--columns", "host,up,down"],
        ):
            self.assertEqual(self.table(text, *options), expected, text)
        self.assertIn(b"share one axis", self.start(self.write("host,start,end\na,1,4\n")).stderr)

    def test_bad_input(self):
        self.assert_stops("a\t1\t2\nb\t5\t4\n", "line 2: the interval ends before")
        self.assert_stops("start,duration\n1,20\n", "line 1: no column is called 'end'")
        self.assert_stops("# start duration\n1 20\n", "line 1: no column is called 'end'")
        self.assert_stops("at,lasting\n1,20\n", "line 1: no column is called 'start'")
        self.assert_stops("a\tsource\texon\t1\t20\t.\n", "line 1: 'source' .* not a number")
        self.assert_stops("a\t1.000\t2.500\n", "line 1: .* decimals or thousands")
        self.assert_stops("a,1,200,2,500\n", "line 1: cannot tell which")
        self.assert_stops("a\tNaN\t5\na\t6\t7\n", "line 1: .* neither a row")
        self.assert_stops("NaN\t5\t9\n6\t7\t9\n", "line 1: cannot tell which")
        self.assert_stops("a\t1\t2\na\u00a0\t3\t4\n", "line 2: .* not printable ASCII")
        self.assert_stops("1,2\n3\n", "line 2: the number of fields")
        self.assert_stops("chrom,start,end\n,1,2\n", "line 2: column 1 is empty")
        self.assert_stops("1 2\n", "not above 0", "0", status=2)
        self.assert_stops("1 2\n", "expected --columns", "--columns", "1", status=2)

    def test_ignored_columns_are_named(self):
        for text, named in (
            ("start,end,status\n0,1,up\n1,2,down\n", "column 3 'status'"),
            ("id;start;end;a\x1bb\n7;0;1;2\n", r"columns 1 'id', 4 'a\?b'"),
            ("0,1,up\n1,2,down\n", "column 3"),
            ("web\t0\t1\nweb\t1\t2\tdown\n", "column 4"),
            ("start end" + " x" * 20 + "\n0 1" + " y" * 20, "columns 3 'x', .* 10 'x' and more"),
        ):
            self.assertRegex(self.notes(text), rf"ignored {named}\. .*`jumbled intervals`")
        for text in "start,end,\n0,1,\n", "a\t0\t1\tgene\t0\t+\n":
            self.assertNotIn("ignored", self.notes(text))
        self.assertNotIn("ignored", self.notes("a\t0\t1\tgene\n", name="genes.bed"))

    def test_formats_that_mean_something_else_are_named(self):
        blocks = "a 0 10 x 0 + 0 10 0 1 10, 0,\na 0 10 x 0 + 0 10 255,0,0 2 1,1 0,9\n"
        for text, named, *options in (
            (blocks, "line 2 looks like BED12"),
            (blocks.replace(" ", "\t").replace("x", "x y"), "line 2 looks like BED12"),
            ("a\t0\t5\t1.5\na\t5\t9\t0.0\n", "line 2 looks like bedGraph"),
            ("a\tme\texon\t1\t10\t.\t+\t.\tID=1\n", "line 1 looks like GFF", "--columns=1,4,5"),
        ):
            for name in "input", "input.bed":
                notes = self.notes(text, *options, name=name)
                self.assertRegex(notes, f"{named}.*`jumbled intervals`")
                self.assertEqual(notes.count("jumbled intervals"), 1)

    def test_bed_splits_at_any_blanks_and_has_no_quoting(self):
        expected = self.table("chr1\t0\t10\nchr1\t20\t30\n", 5, 25)
        self.assertEqual(column(expected, "most_covered"), ["5", "15"])
        for row in (
            "chr1 {} {} a 0 + 0 10 255,0,0",
            "chr1  {} \t{}\ta 0\t+ 0 10 0 2 1,1, 0,9,",
            "chr1\t{}\t{} a;b",
            "chr1 {} {} a,b",
            'chr1\t{}\t{}\t"5 prime',
            'chr1 {} {} "a"b',
        ):
            first, second = row.format(0, 10) + "\n", row.format(20, 30) + "\n"
            for text in first + second, "chr1\t0\t10\n" + second, first + "chr1 20 30\n":
                for name in "input", "input.bed":
                    self.assertEqual(self.table(text, 5, 25, name=name), expected, text)

    def test_what_only_resembles_bed(self):
        self.assertEqual(axes(self.table("Room 1\t5\t10\n")), {"Room 1": ("0", "10")})
        for header in "", "chrom\tstart\tend\n":
            rows = self.table(header + "Hall\t0\t1\nRoom 1\t5\t10\n")
            self.assertEqual(axes(rows), {"Hall": ("0", "1"), "Room 1": ("0", "10")})
        self.assertEqual(axes(self.table('"a"\t5\t10\n', name="a.bed")), {"a": ("0", "10")})
        self.assertEqual(axes(self.table("a 0 10 b,1,2\n", name="a.bed")), {"a": ("0", "10")})
        self.assert_stops("a 0 10 b,1,2\n", "line 1: cannot tell if .* cut at its blanks")
        self.assert_stops("a\t1\t2\na\t5\t12 000\n", "line 2: '12 000' .* not a number")
        self.assert_stops("a 1 2\na 5 12 000\n", "line 2: the number of fields")

    def test_nothing_rounds_to_none_or_all(self):
        for length, nearly_none, nearly_all in (
            (30 * 86400, "0.00004", "99.99996"),
            (2_000_001, "0.00005", "99.99995"),
            (10**6, "0.0001", "99.9999"),
            (2**62, "0.00000000000000002", "99.99999999999999998"),
        ):
            rows = self.table("0 1\n", "--end", length, length)
            rows += self.table(f"1 {length}\n", "--start", 0, length)
            self.assertEqual(column(rows, "least_percent"), [nearly_none, nearly_all])
        row = self.table("0 5\n10 15\n", 5)[0]
        self.assertEqual((row["least_percent"], row["most_percent"]), ("0.0000", "100.0000"))

    def test_names_in_a_comment(self):
        for names in "start,end", "2,end":
            rows = self.table("#idx start end\n7 1 4\n", "--columns", names)
            self.assertEqual(axes(rows), {"all": ("1", "4")})
        self.assert_stops(
            "#idx start end\n7 1 4 9\n", "no header with the 4", "--columns=start,end"
        )

    def test_compact_dates_get_a_note(self):
        self.assertIn("compact dates", self.notes("20210511115959,20210511120000\n"))
        self.assertEqual(self.notes("20210511115959,20210511126100\n"), "")
