"""The programs that fit on a page."""

import gzip
import random

from support import LAMBDA, ROOT, ProgramTest, column, known_windows, parse


class ShownInTheManual(ProgramTest):
    def test_quickstart(self):
        self.program = "quickstart"
        extremes, witness, absent = self.start(check=True).stdout.decode().splitlines()
        self.assertEqual(extremes, "windows of length 5 hold 2 to 4 ones")
        self.assertEqual("010101110011"[int(witness.split()[-1]) :][:5].count("1"), 4)
        self.assertEqual(absent, "4 zeros and 1 one: nowhere")

    def test_the_readme_shows_quickstart(self):
        self.program, readme = "quickstart", (ROOT / "README.md").read_text()
        self.assertIn((ROOT / "examples-c/quickstart.c").read_text(), readme)
        self.assertIn(self.start(check=True).stdout.decode(), readme)

    def test_the_manual_of_curves_shows_power_curve(self):
        self.program, page = "power_curve", (ROOT / "docs/curves.md").read_text()
        self.assertIn(f"```c\n{(ROOT / 'examples-c/power_curve.c').read_text()}```", page)
        self.assertIn(f"```text\n{self.start(check=True).stdout.decode()}```", page)


class ShortProgramTest(ProgramTest):
    """These programs read standard input."""

    def output(self, text, *arguments):
        done = self.start(*arguments, input=text.encode())
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        return done.stdout

    def assert_refuses(self, text, message, *arguments):
        with self.subTest(text=text, arguments=arguments):
            done = self.start(*arguments, input=text, text=True)
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertRegex(done.stderr, message)


class GcCurve(ShortProgramTest):
    program = "gc_curve"

    def assert_against_a_scan(self, records):
        text = "".join(
            ">a remark\n" + "".join(bases[i : i + 60] + "\r\n" for i in range(0, len(bases), 60))
            for bases in records
        )
        rows = parse(self.output(text))
        for length in 1, 10, 100, 1000, 10_000, 100_000:
            counts, first = {}, 0
            for bases in records:
                counts |= {first + at: gc for at, gc in known_windows(bases, length).items()}
                first += len(bases)
            if not counts:
                break
            row = {name: int(cell) for name, cell in rows.pop(0).items()}
            self.assertEqual(row["length"], length)
            for side, pick in ("poorest", min), ("richest", max):
                self.assertEqual(row[f"{side}_gc"], pick(counts.values()))
                self.assertEqual(row[f"{side}_gc"], counts[row[f"{side}_start"]])
        self.assertEqual(rows, [])

    def test_lambda(self):
        lines = gzip.decompress(LAMBDA.read_bytes()).decode().splitlines()
        self.assert_against_a_scan(["".join(lines[1:])])

    def test_records_with_unknown_bases(self):
        rng = random.Random(1)
        for known in 1, 20, 300:
            letters = "ACGTUacgtu" * known + "NRYSWKMBDHVX-nryswkmbdhvx"
            self.assert_against_a_scan(["".join(rng.choices(letters, k=k)) for k in (900, 0, 1500)])

    def test_no_window_spans_two_records(self):
        rows = parse(self.output(">a\nAAAAAGGGGG\n>b\nGGGGGAAAAA"))
        self.assertEqual(column(rows, "richest_gc"), ["1", "5"])

    def test_bad_input(self):
        self.assert_refuses("", "no known base")
        self.assert_refuses(">a\nNNN\n", "no known base")
        self.assert_refuses(">p\nMKLV\n", "'L'.* at offset 2")
        self.assert_refuses("@read\nACGT\n+\nIIII\n", "'@'")
