"""Times whole runs of the `jumbled` command beside seqkit and pandas. See docs/command.md."""

import argparse
import gzip
import math
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import accumulate, islice
from itertools import count as counting
from pathlib import Path

WINDOWS = {"1m": 60, "1h": 3600, "1d": 86400}
DAY = 86400

# The lengths of a table of depths against durations, in minutes.
DURATIONS = [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 4320, 10080]

# Each prints the greatest sum at each length, which must be the command's too.
PANDAS = """
import sys, pandas
table = pandas.read_csv(sys.argv[2], parse_dates=["time"], date_format="ISO8601", index_col="time")
column = table.iloc[:, 0]
for seconds in map(int, sys.argv[3:]):
    sums = column.rolling(seconds if sys.argv[1] == "values" else f"{seconds}s").sum().to_numpy()
    sums = sums[seconds - 1 :] if sys.argv[1] == "values" else sums
    sums.argmin()
    print(round(sums[sums.argmax()], 1))
"""

PANDAS_PER_YEAR = """
import sys, pandas
table = pandas.read_csv(sys.argv[1], parse_dates=["time"], date_format="ISO8601", index_col="time")
for _, year in table.iloc[:, 0].groupby(table.index.year):
    for steps in map(int, sys.argv[2:]):
        sums = year.rolling(steps).sum().to_numpy()[steps - 1 :]
        if len(sums):
            sums.argmin()
            print(round(sums[sums.argmax()], 1))
"""

# A child starts with the peak memory of its parent, so a small process starts each run.
WATCHER = """
import os, sys, time
began = time.perf_counter()
_, status, used = os.wait4(os.posix_spawnp("sh", ["sh", "-c", sys.argv[1]], os.environ), 0)
print(status, time.perf_counter() - began, used.ru_maxrss)
"""


@dataclass
class Run:
    seconds: float
    memory: int
    output: str


@dataclass
class Setup:
    """What all groups of rows share. The commands are quoted for a shell."""

    jumbled: str
    before: str | None
    fasta: Path | None
    scale: float
    rows: int
    rng: random.Random

    def sized(self, count: int) -> int:
        return round(count * self.scale)


def run(line: str, repeats: int = 3, output: str = "out") -> Run:
    """The fastest of some runs of a shell's line."""
    runs = []
    for _ in range(repeats):
        watched = [sys.executable, "-S", "-c", WATCHER, f"{line} >{output}"]
        done = subprocess.run(watched, capture_output=True, text=True, check=True)
        status, seconds, memory = done.stdout.split()
        if status != "0":
            sys.exit(f"{line} failed: {done.stderr}")
        unit = 1 if sys.platform == "darwin" else 1024
        runs.append(Run(float(seconds), int(memory) * unit, Path(output).read_text()))
    return min(runs, key=lambda one: one.seconds)


def made_up_bases(rng: random.Random, count: int) -> bytes:
    """Bases whose share of G and C drifts, as in a genome."""
    pieces, share = [], 105
    for _ in range(0, count, 1000):
        share = min(160, max(70, share + rng.randint(-3, 3)))
        letters = (b"GC" * 128)[:share] + (b"AT" * 128)[share:]
        pieces.append(rng.randbytes(1000).translate(letters))
    return b"".join(pieces)[:count]


def write_genome(source: Path | None, count: int, rng: random.Random) -> int:
    """Writes genome.fa, and gives the length of its longest record."""
    if source is None:
        bases = made_up_bases(rng, count)
        text = b">made_up\n" + b"".join(bases[i : i + 60] + b"\n" for i in range(0, len(bases), 60))
    else:
        text = source.read_bytes()
        text = gzip.decompress(text) if text.startswith(b"\x1f\x8b") else text
    Path("genome.fa").write_bytes(text)
    return max(len(bases) - bases.count(b"\n") for bases in re.split(rb"(?m)^>.*\n", text))


def write_reads(name: str, count: int, rng: random.Random) -> None:
    bases, qualities = made_up_bases(rng, 150 * count), b"I" * 150
    with open(name, "wb") as file:
        for i in range(count):
            file.write(b"@r%d\n%b\n+\n%b\n" % (i, bases[150 * i : 150 * i + 150], qualities))


def write_with_tenth(name: str, header: str, rows: Iterator[str], count: int) -> None:
    """Writes a file, and its first tenth as tenth-NAME."""
    with open(name, "w") as whole, open(f"tenth-{name}", "w") as tenth:
        first = header + "".join(islice(rows, count // 10))
        tenth.write(first)
        whole.write(first)
        whole.writelines(islice(rows, count - count // 10))


def dates(step: int) -> Iterator[str]:
    """ISO dates that are so many seconds apart."""
    clocks = [f"{s // 3600:02}:{s // 60 % 60:02}:{s % 60:02}Z" for s in range(0, DAY, step)]
    for day in counting():
        prefix = f"{date(2006, 1, 1) + timedelta(day)}T"
        yield from (prefix + clock for clock in clocks)


def drifting_values(step: int, rng: random.Random) -> Iterator[str]:
    level = 0.0
    for when in dates(step):
        level = 0.999 * level + rng.random() - 0.5
        yield f"{when},{200 + 9 * level:.1f}\n"


def packets(rng: random.Random) -> Iterator[str]:
    """Events at random milliseconds, five in a second, with the sizes of packets."""
    now, sizes = 0, ["60", "576", "1514"]
    for second in dates(1):
        while now < 1000:
            yield f"{second[:-1]}.{now:03}Z,{sizes[int(3 * rng.random())]}\n"
            now += int(rng.expovariate(1 / 200))
        now -= 1000


def depths(rng: random.Random) -> Iterator[str]:
    """Rows of bedGraph that are 250 bases long on average. A third of them have no depth."""
    end = 0
    while True:
        start, end = end, end + rng.randint(1, 499)
        yield f"chr1\t{start}\t{end}\t{max(0, rng.randint(-30, 60))}\n"


def unrelated_clocks(count: int, rng: random.Random) -> list[int]:
    """The ticks of three clocks with jitter, which together tick about every 1,000."""
    periods = [1900 * math.sqrt(2), 1750 * math.sqrt(3), 1500 * math.sqrt(5)]
    ticks = (period * i + rng.uniform(0, 20) for period in periods for i in range(count // 2))
    return sorted(map(round, ticks))[:count]


def report(what: str, ours: str, theirs: str, ratio: float, most: float) -> bool:
    verdict = "yes" if ratio <= most else "NO"
    print(f"| {what} | {ours} | {theirs} | {ratio:.2f} | {most:.3g} | {verdict} |", flush=True)
    return ratio <= most


def compare(what: str, ours: Run, peer: str, theirs: Run, most: float) -> bool:
    times = f"{ours.seconds:.3f} s", f"{peer}: {theirs.seconds:.3f} s"
    return report(what, *times, ours.seconds / theirs.seconds, most)


def column(done: Run, name: str) -> list[str]:
    header, *rows = (line.split("\t") for line in done.output.splitlines())
    return [row[header.index(name)] for row in rows]


def beside_pandas(
    what: str, line: str, file: str, script: list[str], most: float
) -> Iterator[bool]:
    """`line` has FILE for the file, and `script` prints the greatest sums that it should find."""
    whole, tenth = (
        run(line.replace(" FILE ", f" {file} ")),
        run(line.replace(" FILE ", f" tenth-{file} ")),
    )
    pandas = run(shlex.join([sys.executable, "-c", *script]), 2)
    greatest = [float(cell) for cell in column(whole, "greatest") if cell != "NA"]
    if greatest != list(map(float, pandas.output.split())):
        sys.exit(f"the greatest sums of {what} are {greatest}, and those of pandas {pandas.output}")
    yield compare(what, whole, "pandas", pandas, most)
    memory = f"{whole.memory / 1e6:.0f} MB", f"pandas: {pandas.memory / 1e6:.0f} MB"
    yield report("its memory", *memory, whole.memory / pandas.memory, 1)
    yield compare("its growth", whole, "a tenth", tenth, 13)


def genome(setup: Setup) -> Iterator[bool]:
    if not shutil.which("seqkit"):
        sys.exit("seqkit is needed (Debian package seqkit).")
    longest = write_genome(setup.fasta, setup.sized(70_000_000), setup.rng)
    spread = run(f"{setup.jumbled} dna genome.fa", 5)
    sliding = run("seqkit sliding -W 1000 -s 100 genome.fa | seqkit fx2tab -n -g", 2)
    yield compare("`dna`, the default spread", spread, "seqkit at one length", sliding, 1 / 2.3)
    if setup.before:
        yield compare("the same", spread, "before", run(f"{setup.before} dna genome.fa", 5), 1)
    memory = f"{spread.memory / 1e6:.0f} MB", f"{longest / 1e6:.0f} million bases"
    yield report("its memory", *memory, spread.memory / longest, 3)
    one, stats = run(f"{setup.jumbled} dna genome.fa 1000", 9), run("seqkit stats genome.fa", 9)
    yield compare("`dna` at 1,000", one, "`seqkit stats`", stats, 3)


def reads(setup: Setup) -> Iterator[bool]:
    count = setup.sized(300_000)
    write_reads("reads.fq", count, setup.rng)
    write_reads("tenth-reads.fq", count // 10, setup.rng)
    for options in "20 50", "20 50 --pool":
        files = "reads.fq", "tenth-reads.fq"
        whole, tenth = (run(f"{setup.jumbled} dna {file} {options}", 2) for file in files)
        yield compare(f"`dna {options}`, {count:,} reads", whole, "a tenth", tenth, 13)


def tables(setup: Setup) -> Iterator[bool]:
    count = setup.sized(setup.rows)
    for kind, rows in ("values", drifting_values(1, setup.rng)), ("events", packets(setup.rng)):
        write_with_tenth("table.csv", "time,amount\n", rows, count)
        options = " ".join(WINDOWS) + (" --amount amount" if kind == "events" else "")
        script = [PANDAS, kind, "table.csv", *map(str, WINDOWS.values())]
        line = f"{setup.jumbled} {kind} FILE {options}"
        yield from beside_pandas(f"`{kind}`, {count:,} rows", line, "table.csv", script, 1)


def years(setup: Setup) -> Iterator[bool]:
    count = setup.sized(setup.rows)
    write_with_tenth("table.csv", "time,amount\n", drifting_values(60, setup.rng), count)
    line = f"{setup.jumbled} values FILE --per year " + " ".join(f"{k}m" for k in DURATIONS)
    script = [PANDAS_PER_YEAR, "table.csv", *map(str, DURATIONS)]
    what = f"`values --per year` at {len(DURATIONS)} lengths, {count:,} rows"
    yield from beside_pandas(what, line, "table.csv", script, 1 / 3)


def bedgraph(setup: Setup) -> Iterator[bool]:
    count = setup.sized(10**6)
    write_with_tenth("depth.bedgraph", "", depths(setup.rng), count)
    values, tenth, intervals = (
        run(f"{setup.jumbled} {kind} {part}depth.bedgraph 1kb 100kb 1Mb", 5)
        for kind, part in [("values", ""), ("values", "tenth-"), ("intervals", "")]
    )
    yield compare(f"`values`, a bedGraph of {count:,} rows", values, "`intervals`", intervals, 2)
    memory = f"{values.memory / 1e6:.0f} MB", f"{count:,} rows"
    yield report("its memory", *memory, values.memory / count, 100)
    yield compare("its growth", values, "a tenth", tenth, 13)


def ties(setup: Setup) -> Iterator[bool]:
    """On a tone and on unrelated clocks most windows nearly tie, which makes a search slow."""
    rng, values, events = setup.rng, setup.sized(10**6), setup.sized(400_000)
    numbers = {
        "tone": [round(1000 * math.sin(i)) for i in range(values)],
        "values": [rng.randint(-1000, 1000) for _ in range(values)],
        "clocks": unrelated_clocks(events, rng),
        "events": list(accumulate(round(rng.expovariate(1 / 1000)) for _ in range(events))),
    }
    for name, rows in numbers.items():
        write_with_tenth(name, "", (f"{row}\n" for row in rows), len(rows))

    # The lengths hold about 10 rows, a thousandth of all, and a tenth.
    for kind, hard, what, lengths in [
        ("values", "tone", f"a tone of {values:,}", [10, values // 1000, values // 10]),
        ("events", "clocks", f"{events:,} events of clocks", [10_000, events, 100 * events]),
    ]:
        runs: dict[str, list[Run]] = {}
        for file in hard, kind:
            line, given = f"{setup.jumbled} {kind} {file}", " ".join(map(str, lengths))
            greatest = column(run(f"{line} {given}", 1), "greatest")
            for question, arguments in {
                "three lengths": given,
                "the default spread": "",
                "a limit": f"{lengths[2]} --at-least {greatest[2]}",
                "a plot": "--plot plot.svg",
                "`--shortest`": f"--shortest --at-least {max(map(int, greatest[:2]))}",
            }.items():
                runs.setdefault(question, []).append(run(f"{line} {arguments}"))
        for question, (ours, noise) in runs.items():
            yield compare(f"`{kind}`, {what}: {question}", ours, "noise", noise, 2)
        tenth = run(f"{setup.jumbled} {kind} tenth-{hard}")
        yield compare(
            "the growth of its spread", runs["the default spread"][0], "a tenth", tenth, 13
        )


GROUPS: list[Callable[[Setup], Iterator[bool]]] = [genome, reads, tables, years, bedgraph, ties]


def main() -> int:
    names = [group.__name__ for group in GROUPS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path)
    parser.add_argument("--fasta", type=Path, help="a genome; by default one is made up")
    parser.add_argument("--before", type=Path, help="an earlier build, to time on the genome too")
    parser.add_argument("--only", nargs="+", choices=names, default=names, help="groups of rows")
    parser.add_argument("--scale", type=float, default=1, help="a factor on all made-up inputs")
    parser.add_argument("--rows", type=int, default=10**7, help="of the tables with dates")
    options = parser.parse_args()
    jumbled = shlex.quote(str(options.command.resolve()))
    before = options.before and shlex.quote(str(options.before.resolve()))
    fasta, began = options.fasta and options.fasta.resolve(), time.time()
    print("| run | jumbled | beside | ratio | at most | met |\n|---|---|---|---|---|---|")
    met: list[bool] = []
    for group in GROUPS:
        if group.__name__ in options.only:
            with tempfile.TemporaryDirectory() as folder:
                os.chdir(folder)
                met += group(
                    Setup(jumbled, before, fasta, options.scale, options.rows, random.Random(1))
                )
    print(f"\n{sum(met)} of {len(met)} met, in {time.time() - began:.0f} s.")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
