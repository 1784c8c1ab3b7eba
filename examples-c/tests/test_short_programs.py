"""The programs that fit on a page."""

import gzip
import math
import random
import re
import subprocess
from fractions import Fraction
from itertools import accumulate, groupby, pairwise

from support import BUILD, LAMBDA, ROOT, ProgramTest, column, known_windows, parse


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

    def test_the_commands_of_the_examples_page_print_what_it_shows(self):
        (self.folder / "build").symlink_to(BUILD)
        page = (ROOT / "docs/examples.md").read_text().split("## Full programs")[0]
        commands = re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", page, re.MULTILINE)
        self.assertTrue(commands)
        for command, shown in commands:
            done = subprocess.run(command, shell=True, cwd=self.folder, capture_output=True)
            self.assertEqual((done.stdout + done.stderr).decode(), shown, command)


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
        for length in 10, 100, 1000, 10_000, 100_000:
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
        for known in 5, 20, 300:
            letters = "ACGTUacgtu" * known + "NRYSWKMBDHVX-nryswkmbdhvx"
            self.assert_against_a_scan(["".join(rng.choices(letters, k=k)) for k in (900, 0, 1500)])

    def test_no_window_spans_two_records(self):
        rows = parse(self.output(">a\nAAAAAGGGGG\n>b\nGGGGGAAAAA"))
        self.assertEqual(column(rows, "richest_gc"), ["5"])

    def test_bad_input(self):
        self.assert_refuses("", "no 10 known bases")
        self.assert_refuses(">a\nNNN\n", "no 10 known bases")
        self.assert_refuses(">p\nMKLV\n", "line 2: .*'L'.* at offset 2")
        self.assert_refuses("@read\nACGT\n+\nIIII\n", "'@'")


def window_sums(values, length):
    sums = [0, *accumulate(values)]
    return [end - start for start, end in zip(sums, sums[length:], strict=False)]


def passes(packets, rate, depth):
    """Whether a bucket that starts full, and gains `rate` in each tick, has tokens for all."""
    tokens, before = depth, packets[0][0]
    for tick, size in packets:
        tokens, before = min(depth, tokens + rate * (tick - before)) - size, tick
        if tokens < 0:
            return False
    return True


class TokenBucket(ShortProgramTest):
    program = "token_bucket"

    def answer(self, packets, rate):
        """The breakpoints and the depth."""
        text = "".join(f"{tick} {size}\n" for tick, size in packets)
        _, *points, last = self.output(text, rate).decode().splitlines()
        return [tuple(map(int, point.split())) for point in points], Fraction(last.split()[-2])

    @staticmethod
    def traces(longest_pause, first_tick=0):
        rng = random.Random(longest_pause)
        for count in 1, 2, 3, 10, 40, 200:
            pauses = (rng.choice([0, 1, rng.randint(0, longest_pause)]) for _ in range(count))
            ticks = accumulate(pauses, initial=first_tick)
            yield [(tick, rng.choice([0, 64, 1500, 577])) for tick in list(ticks)[1:]]

    def test_the_depth_is_the_least_that_a_simulated_bucket_needs(self):
        for packets in (*self.traces(9), *self.traces(10**6, first_tick=17 * 10**17)):
            for rate in "0", "0.001", "0.3", "64", "250.5", "100000":
                depth, error = self.answer(packets, rate)[1], Fraction(1, 10**6)
                self.assertTrue(passes(packets, Fraction(rate), depth + error))
                self.assertFalse(passes(packets, Fraction(rate), depth - error))

    def test_the_breakpoints_are_the_bends_of_a_scan(self):
        for packets in self.traces(9, first_tick=5):
            sizes = [0] * (packets[-1][0] - packets[0][0] + 1)
            for tick, size in packets:
                sizes[tick - packets[0][0]] += size
            most = [max(window_sums(sizes, k)) for k in range(len(sizes) + 1)]
            bends = [k for k in range(2, len(sizes)) if most[k - 1] + most[k + 1] != 2 * most[k]]
            expected = [(k, most[k]) for k in sorted({1, *bends, len(sizes)})]
            self.assertEqual(self.answer(packets, 1)[0], expected)

    def test_bad_input(self):
        self.assert_refuses("", "cannot read a trace", 1)
        for line in "7", "7 1 1", "7.5 1", "7 1.5", "7 -1", "-7 1", "time bytes", "4 1", "9" * 20:
            self.assert_refuses(f"5 64\n{line}\n", "line 2: ", 1)
        for rate in "-1", "nan", "inf", "1,5", "fast":
            self.assert_refuses("5 64\n", "usage", rate)


class Monitor(ShortProgramTest):
    program = "monitor"

    def setUp(self):
        super().setUp()
        self.state = self.folder / "state"
        rng = random.Random(1)
        self.thousandths = [rng.randint(-5000, 90_000) for _ in range(4000)]
        self.thousandths[7] = self.thousandths[130] = math.nan

    def lines(self, first, end):
        return "".join(f"{value / 1000}\n" for value in self.thousandths[first:end])

    def report(self, end):
        """What a scan of the readings before `end` finds."""
        text = f"after {end} readings\n"
        for length in 1, 10, 60, 3600:
            stretches = groupby(self.thousandths[:end], math.isnan)
            sums = [s for gap, it in stretches if not gap for s in window_sums(list(it), length)]
            if sums:
                least, greatest = (pick(sums) / (length * 1000) for pick in (min, max))
                text += f"  mean of {length}: {least:.3f} to {greatest:.3f}\n"
        return text.encode()

    def test_it_reports_now_and_then_and_at_the_end(self):
        expected = self.report(60) + self.report(120) + self.report(150)
        self.assertEqual(self.output(self.lines(0, 150), self.state), expected)

    def test_restarts_change_nothing(self):
        for first, end in pairwise([0, 0, 1, 8, 8, 68, 135, 2000, 3999, 4000]):
            output = self.output(self.lines(first, end), self.state)
            self.assertEqual(output[output.rindex(b"after") :], self.report(end))

    def test_what_was_reported_survives_a_kill(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen([BUILD / self.program, self.state], **pipes) as monitor:
            print(self.lines(0, 70), end="", file=monitor.stdin, flush=True)
            self.assertEqual(monitor.stdout.readline(), "after 60 readings\n")
            monitor.kill()
        self.assertEqual(self.output(self.lines(60, 100), self.state), self.report(100))

    def test_a_damaged_file_is_refused_and_kept(self):
        self.output(self.lines(0, 50), self.state)
        damaged = self.state.read_bytes()[:-1]
        self.state.write_bytes(damaged)
        self.assert_refuses("1\n", "truncated", self.state)
        self.assertEqual(self.state.read_bytes(), damaged)

    def test_bad_input(self):
        for line in "", "1,5", "1 2", "watts":
            self.assert_refuses(f"1\n{line}\n", "line 2: ", self.state)
        self.assert_refuses("inf\n", "infinite", self.state)
        self.assert_refuses("1\n", "cannot save", self.folder / "absent/state")
