"""However a file was saved, it gives the result of the clean one, or a stop with the cause."""

import gzip
import random
import shlex
import struct
import subprocess
import sys

from support import ProgramTest, column, parse

CLEAN = "-2\n0.5\n1234.25\n1234.25\n20000\n"
COMMAS = CLEAN.replace(".", ",")


def each(pattern, text=CLEAN):
    return "".join(pattern.format(line) + "\n" for line in text.splitlines())


def bgzf_block(data):
    rest = gzip.compress(data)[10:]
    return b"\x1f\x8b\x08\x04" + struct.pack("<6xH2sHH", 6, b"BC", 2, len(rest) + 17) + rest


class Reader(ProgramTest):
    program = "arrival_curve"

    def assert_same(self, *cases):
        expected = self.table(CLEAN)
        for case in cases:
            with self.subTest(case=case):
                self.assertEqual(self.table(*case if isinstance(case, tuple) else [case]), expected)

    def test_encodings_and_line_ends(self):
        marked = "\ufeff" + CLEAN
        self.assert_same(
            *(marked.encode(code) for code in ("utf-8", "utf-16-le", "utf-16-be")),
            CLEAN.replace("\n", "\r\n").encode("utf-16"),
            CLEAN.replace("\n", "\r"),
            CLEAN.replace("0.5", "\ufeff0.5").rstrip(),
            ("time,note\n" + each("{},caf\u00e9")).encode("cp1252"),
        )
        name = "\u00e9\u6642\U0001f552"
        self.assert_same(((f"id,{name}\n" + each("7,{}")).encode("utf-16"), "--column", name))
        self.assert_stops(CLEAN.encode("utf-16-le"), "line 1: a NUL byte")
        self.assert_stops(CLEAN.encode("utf-16")[:-1], "line 5: .* inside a UTF-16 character")
        self.assert_stops("1\r\n\r\n2\rx\n", "line 4: 'x'")

    def test_gzip(self):
        packed = gzip.compress(CLEAN.encode())
        members = gzip.compress(CLEAN[:9].encode()) + gzip.compress(CLEAN[9:].encode())
        self.assert_same(packed, members, gzip.compress(CLEAN.encode("utf-16")))
        for content in CLEAN.encode(), packed:
            self.assertEqual(parse(self.start("-", input=content).stdout), self.table(CLEAN))
        done = self.start(self.write(packed), env={"PATH": str(self.folder)})
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"gzip cannot be run", done.stderr)

    def test_damaged_gzip(self):
        rng = random.Random(5)
        text = "".join(f"{rng.randrange(10**9)}\n" for _ in range(40_000))
        packed = gzip.compress(text.encode())
        damaged = [packed[:size] for size in (2, 10, 5000, -8, -1)] + [packed + b"more"]
        for at in 20, 90_000, len(packed) - 6:
            damaged.append(packed[:at] + bytes([packed[at] ^ 1]) + packed[at + 1 :])
        for content in damaged:
            self.assert_stops(content, "archive is truncated or damaged")
        self.assert_stops(gzip.compress(f"1\nx\n{text}".encode()), "line 2: 'x'")

    def test_headers_and_separators(self):
        self.assert_same(
            "Zeitstempel\n" + CLEAN,
            "time (s)\n" + CLEAN,
            f"```csv\n{CLEAN}```\n",
            "Our report,\n" + each("{},label"),
            "Time in seconds\n" + CLEAN,
            "# run 7\n\n% of 2024\n" + each("  {} \t\n// remark\n"),
            "Run 3\nExported,2024-01-01\n\nid,Time [s]\n" + each("7,{}") + ",\n",
            "sep=;\nid;timestamp_ns;\n" + each("7;{};"),
            "# id\ttime\n" + each("7\t{}"),
            "id  time\n" + each("7 \t {}"),
            '"note", "time"\n' + each('"a;""b"",\tc", "{}"'),
            *(each("{}" + separator + "label") for separator in "\t;, "),
            (each("7,{}"), "--column", 2),
            ("id,when\n" + each("7,{}"), "--column=WHEN"),
            ("id,when\n" + each("7,{}"), "--column=2"),
        )

    def test_numbers(self):
        grouped = "-2\n0.5\n1,234.25\n1'234.25\n20,000\n"
        self.assert_same(
            "-2.000\n+.5\n1.23425E+03\n123425e-2\n2e4\n",
            "time;id\n" + each("{};7", COMMAS),
            "time,id\n" + each('"{}",7', COMMAS),
            "time\n" + COMMAS,
            ("0,5\n-2\n1.234,25\n1\u00a0234,25\n20.000\n", "--decimal-mark", ","),
            ("time\n" + grouped, "--decimal-mark", "."),
        )
        for text in "1.234\n2.500\n", "1,234;a\n2,5;b\n", "1.234;a\n2.5;b\n":
            self.assertEqual(column(self.table(text), "shortest_span"), ["1.266"])

    def test_ambiguous_numbers_stop(self):
        self.assert_stops("999\n1,000\n", "line 2: .* decimals or thousands")
        self.assert_stops("time;id\n999;a\n1.000;b\n", "line 3: .* decimals or thousands")
        self.assert_stops("time\n1,000\n2.5\n", "line 3: .* but line 2 has a ','")
        self.assert_stops("time\n1,234.5\n", "line 2: .* give --decimal-mark")
        self.assert_stops("time\n1.5\n", "line 2: .* not a number", "--decimal-mark=,")
        self.assert_stops("time,id\n999,a\n1,000,b\n", "line 3: the number of fields is 3, but 2")
        self.assert_stops("999 a\n1 000 b\n", "line 2: the number of fields")
        for row in "12,5", "1 234", "12,5 label", "7\t1000":
            self.assert_stops(row, "line 1: cannot tell which")

    def test_no_damaged_row_is_skipped(self):
        for cell in (
            "NaN",
            "n/a",
            "-inf",
            "#N/A",
            "#DIV/0!",
            "approx 5",
            "5ms",
            "0x10",
            "1e",
            "1:30",
        ):
            self.assert_stops(f"{cell}\n1\n2\n", "line 1: ")
            self.assert_stops(f"time\n{cell}\n1\n", "line 2: ")
            self.assert_stops(f"1\n2\n{cell}\n", "line 3: .* not a number")
        self.assert_stops("\uff11\uff10\n1\n", "line 1: .* neither a row")
        self.assert_stops('time\n1\n""\n', "line 3: column 1 is empty")
        self.assert_stops("id,time\na,1\nb,2\nTotal,3\n", "line 4: .* row of totals")
        self.assert_stops("time,id\n,a\n1,b\n", "line 2: column 1 is empty")
        self.assert_stops("when,id\n,a\n1,b\n", "line 2: .* neither a row", "--column=1")
        self.assert_stops('time,id\n1,"a\n2,b"\n', "line 2: a quoted field")

    def test_unclear_columns_stop(self):
        self.assert_stops("id,when\n1,2024-01-01\n", "line 1: no column is called 'time'")
        self.assert_stops("1,4,8,9,10,16\n", "line 1: .* one number on each line")
        self.assert_stops("time,time_ms\n1,1000\n", "line 1: more than one column")
        self.assert_stops("# packet time\n1.5 512\n", "line 2: cannot tell which")
        self.assert_stops("time\n2024-01-01 10:00\n", "line 2: .* convert dates")
        self.assert_stops("1,2\n", "line 1: column 3 is empty or missing", "--column=3")
        for empty in "", "time\n", "# remark\n\n":
            self.assert_stops(empty, "no rows of numbers")

    def test_bgzf_needs_its_end_block(self):
        first, second = bgzf_block(CLEAN[:7].encode()), bgzf_block(CLEAN[7:].encode())
        end = bgzf_block(b"")
        plain = gzip.compress(CLEAN[7:].encode())
        self.assert_same(first + second + end, first + end + second + end, first + end + plain)
        for cut in first, first + second, first + end + second:
            self.assert_stops(cut, "truncated: it lacks its end block")
        self.assert_stops(first + second + end[:-1], "truncated or damaged")

    def test_a_line_has_a_limit(self):
        self.assert_same("#" * 2**24 + "\n" + CLEAN)
        self.assert_stops("1\n" + "#" * (2**24 + 1), "line 2: .* limit of 16 MiB")
        for packing in "cat", f"{shlex.quote(sys.executable)} -m gzip --fast 2>/dev/null":
            command = f"yes 1, | tr -d '\\n' | head -c {2**30} | {packing}"
            with subprocess.Popen(command, shell=True, stdout=subprocess.PIPE) as huge:
                done = self.start("-", stdin=huge.stdout)
                self.assertTrue(huge.stdout.read(1), "the program read the whole line")
            self.assertEqual(done.returncode, 1)
            self.assertIn(b"limit of 16 MiB", done.stderr)

    def test_notes(self):
        for dates in "20210511 20210601", "202105111159", "20210511115959.5", "20210511115959123":
            self.assertRegex(self.notes(dates.replace(" ", "\n")), "compact dates.*jumbled events")
        for numbers in CLEAN, "20210511\n20211301\n", "1620734399\n", "1620734399000000000\n":
            self.assertEqual(self.notes(numbers), "")
        self.assertRegex(self.notes("time,count\n1,5\n"), "column 2 'count'.*jumbled events")

    def test_no_advice_to_give_what_was_given(self):
        self.assert_stops("t0\n1\n", "give the header's names in place of numbers", "--column=1")
        self.assert_same(
            ("t0\n" + CLEAN, "--column=t0"), ("# id at\n" + each("7 {}"), "--column=at")
        )
        self.assert_stops("a,b\n1,2\n", "called 'c' .* give the header's own names", "--column=c")
        self.assert_stops("1e-18\n10\n", "round to fewer decimals", "--decimals=18")
        self.assert_stops(f"{2**63}\n", "use a coarser unit")
