"""What the full programs have in common: arguments, output, the progress bar and `make run`."""

import os
import pty
import re
import subprocess
import unittest
from contextlib import suppress

from support import LAMBDA, ROOT, ProgramTest, column, parse

INPUTS = {"gc_extremes": ">a\nACGT\n", "worst_window": "1 2\n", "arrival_curve": "1\n2\n"}


class CommandLine(ProgramTest):
    def test_arguments(self):
        for self.program, content in INPUTS.items():
            self.assertIn(
                f"Usage: {self.program} ".encode(), self.start("--help", check=True).stdout
            )
            self.assertEqual(self.start().returncode, 2)
            self.assert_stops(content, "unknown option '--nope'", "--nope", status=2)
            for path, cause in (self.folder / "absent", "No such file"), (self.folder, "directory"):
                done = self.start(path, text=True)
                self.assertEqual(done.returncode, 1)
                self.assertRegex(done.stderr, f"{re.escape(str(path))}: .*{cause}")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_failed_write_is_an_error(self):
        for self.program, content in INPUTS.items():
            with open("/dev/full", "wb") as full:
                done = self.start(self.write(content), stdout=full)
            self.assertEqual(done.returncode, 1)
            self.assertIn(b"cannot write the output: No space", done.stderr)

    def test_make_run_prints_only_the_table(self):
        def make_run(*arguments):
            # The library is up to date, and other tests may be using it.
            command = ["make", "-s", "--old-file=library", "run", *arguments]
            outer = ("MAKEFLAGS", "MAKELEVEL", "FILE")
            env = {name: value for name, value in os.environ.items() if name not in outer}
            return parse(subprocess.check_output(command, cwd=ROOT, env=env))

        self.assertEqual(column(make_run(), "length")[-1], "48502")
        path = self.write(">mine\nACGT\n", 'my  "genome\'s" $copy (2).fa')
        self.assertEqual(column(make_run(f"FILE={path}"), "record"), ["mine"])


class ProgressBar(ProgramTest):
    program = "gc_extremes-eager"

    def on_terminal(self, **options):
        """What a terminal receives. The input is short, so it fits the terminal's buffer."""
        screen, terminal = pty.openpty()
        path = self.write(">chr\n" + "ACGT" * 25 + "N" + "GGAT" * 75)
        self.start(path, 4, check=True, **{"stdout": terminal, "stderr": terminal, **options})
        os.close(terminal)
        received = b""
        with suppress(OSError), open(screen, "rb", buffering=0) as file:
            while block := file.read(4096):
                received += block
        self.assertIn(b"unknown bases: 1", received)
        return received.decode()

    def test_one_bar_covers_all_stretches_and_is_erased_before_the_table(self):
        received = self.on_terminal()
        percents = [int(x) for x in re.findall(r"\rchr \[[#.]{30}\] +(\d+)%", received)]
        self.assertEqual(percents, sorted(percents))
        self.assertLessEqual({0, 25, 100}, set(percents))
        self.assertRegex(received, r"#\] 100%\r {41,}\rrecord\t")

    def test_bar_while_the_table_goes_to_a_file(self):
        path = self.folder / "table"
        with path.open("wb") as table:
            self.assertIn("100%", self.on_terminal(stdout=table))
        self.assertEqual(column(parse(path.read_bytes()), "record"), ["chr"])

    def test_nothing_when_piped(self):
        self.assertNotIn("%", self.on_terminal(stdout=subprocess.PIPE))
        self.assertEqual(self.start(LAMBDA, check=True, stdout=subprocess.DEVNULL).stderr, b"")

    def test_nothing_while_the_build_is_short(self):
        self.program = "gc_extremes-patient"
        self.assertTrue(self.on_terminal().startswith("record\t"))
