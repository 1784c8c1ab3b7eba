import gzip
import random

from support import LAMBDA, ProgramTest, column, known_windows


class GcExtremes(ProgramTest):
    program = "gc_extremes"

    def assert_row(self, row, bases):
        length = int(row["length"])
        counts = known_windows(bases, length)
        windows = max(0, len(bases) - length + 1)
        self.assertEqual(int(row["skipped_for_unknown"]), windows - len(counts))
        for side, pick in ("poorest", min), ("richest", max):
            gc, percent, start = (row[f"{side}_{name}"] for name in ("gc", "percent", "start"))
            if not counts:
                self.assertEqual((gc, percent, start), ("NA",) * 3)
                continue
            self.assertEqual(int(gc), pick(counts.values()))
            self.assertEqual(int(gc), counts[int(start)])
            self.assertEqual(percent, f"{100 * int(gc) / length:.2f}")

    def test_lambda_against_a_scan(self):
        bases = "".join(gzip.decompress(LAMBDA.read_bytes()).decode().splitlines()[1:])
        rows = self.table(LAMBDA.read_bytes())
        lengths = "10 20 50 100 200 500 1000 2000 5000 10000 20000 48502"
        self.assertEqual(column(rows, "length"), lengths.split())
        for row in rows:
            self.assert_row(row, bases)

    def test_random_records_with_unknown_bases(self):
        rng = random.Random(1)
        records = {}
        for i in range(40):
            letters = "ACGTUacgtu" * rng.choice([1, 5, 50]) + "NnRYSWKMBDHVX-"[: rng.randrange(15)]
            records[f"r{i}"] = "".join(rng.choices(letters, k=rng.choice([0, 1, 9, 70, 400])))
        records["gaps"] = "NNNNGGNNNCCCNATNN"
        text = "".join(
            f">{name} remark\n"
            + "".join(bases[i : i + 60] + "\n" for i in range(0, len(bases), 60))
            for name, bases in records.items()
        )
        for lengths in [], [1, 2, 3, 4, 64, 7, 400, 401]:
            rows = self.table(text, *lengths)
            self.assertEqual(list(dict.fromkeys(column(rows, "record"))), list(records))
            for row in rows:
                self.assert_row(row, records[row["record"]])

    def test_says_that_unknown_bases_were_left_out(self):
        self.assertIn(b"unknown bases: 3", self.start(self.write(">a\nGNNC\n>b\nAR\n")).stderr)
        self.assertEqual(self.start(self.write(">a\nGC\n")).stderr, b"")

    def test_forms_of_fasta(self):
        expected = self.table(">a\nGGCATTAC\n>b\nAC\n", 2, 3)
        for text in (
            ">a\nggcauuac\n>b\nac",
            "; remark\n\n> a one\nGGCA TTAC \n \n>b\ttwo\nA\nC\n\n",
        ):
            self.assertEqual(self.table(text, 2, 3), expected)

    def test_bad_input(self):
        self.assert_stops("", "no FASTA records")
        self.assert_stops("\nACGT\n", "line 2: no header")
        self.assert_stops("@read\nACGT\n+\nIIII\n", "line 1: this looks like FASTQ")
        self.assert_stops(">p\nACGT\nMKLV\n", "line 3: 'L' in column 3")
        self.assert_stops(">a\nAC>b\n", "line 2: '>' in column 3")
        self.assert_stops(">a\nAC\u00e9\n", "line 2: byte 0xC3 in column 3")
        for length in "0", "1.5", "1,000", "ten", "9" * 30:
            self.assert_stops(">a\nAC\n", f"length '{length}'", length, status=2)

    def test_nothing_rounds_to_none_or_all(self):
        rows = self.table(f">a\nG{'A' * 29_999}\n>b\nA{'G' * 29_999}\n", 30_000)
        self.assertEqual(column(rows, "richest_percent"), ["0.003", "99.997"])

    def test_only_bases_may_pass_the_limit_of_a_line(self):
        size = 2**24 + 1
        self.assertEqual(column(self.table(">a\nGC" + "N" * size, 2), "richest_gc"), ["2"])
        self.assert_stops(">a\n>" + "N" * size, "line 2: .* limit of 16 MiB")
