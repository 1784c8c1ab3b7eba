"""Runs the example programs as a user would, and reads their tables."""

import os
import subprocess
import tempfile
import unittest
from itertools import accumulate
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("BUILD", "build")
LAMBDA = ROOT / "examples-c/data/lambda.fa.gz"


def parse(output):
    header, *rows = (line.split("\t") for line in output.decode().splitlines())
    return [dict(zip(header, row, strict=True)) for row in rows]


def column(rows, name):
    return [row[name] for row in rows]


def known_windows(bases, length):
    """The count of G and C at each start whose window has no unknown base."""
    gc = [0, *accumulate(base in "GCgc" for base in bases)]
    known = [0, *accumulate(base in "ACGTUacgtu" for base in bases)]
    starts = range(len(bases) - length + 1)
    return {s: gc[s + length] - gc[s] for s in starts if known[s + length] - known[s] == length}


class ProgramTest(unittest.TestCase):
    program = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, content, name="input"):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def start(self, *arguments, check=False, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.run([BUILD / self.program, *map(str, arguments)], check=check, **options)

    def table(self, content, *arguments, name="input"):
        done = self.start(self.write(content, name), *arguments)
        self.assertEqual(done.returncode, 0, done.stderr)
        return parse(done.stdout)

    def notes(self, content, *arguments, name="input"):
        done = self.start(self.write(content, name), *arguments, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    def assert_stops(self, content, message, *arguments, status=1):
        with self.subTest(content=content[:60], arguments=arguments):
            done = self.start(self.write(content), *arguments)
            self.assertEqual((done.returncode, done.stdout), (status, b""), done.stderr)
            self.assertRegex(done.stderr.decode(errors="replace"), message)
