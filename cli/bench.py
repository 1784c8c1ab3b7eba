"""Times whole runs of the `jumbled` command beside seqkit and pandas. See docs/command.md."""

import argparse
import gzip
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

WINDOWS = {"1m": 60, "1h": 3600, "1d": 86400}
DAY = 86400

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


def write_genome(source: Path | None, rng: random.Random) -> int:
    """Writes genome.fa, and gives the length of its longest record."""
    if source is None:
        bases = made_up_bases(rng, 70_000_000)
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


def write_table(kind: str, count: int, rng: random.Random) -> None:
    """Writes KIND.csv, and its first tenth as KIND-tenth.csv. Values come each second and drift.
    Events come at random milliseconds, five in a second, with the sizes of packets."""
    clocks = [f"{s // 3600:02}:{s // 60 % 60:02}:{s % 60:02}" for s in range(DAY)]
    days = [date(2026, 1, 1) + timedelta(day) for day in range(count // DAY + 2)]
    prefixes = [f"{day}T" for day in days]

    def values() -> Iterator[str]:
        level = 0.0
        for second in range(count):
            level = 0.999 * level + rng.random() - 0.5
            yield f"{prefixes[second // DAY]}{clocks[second % DAY]}Z,{200 + 9 * level:.1f}\n"

    def events() -> Iterator[str]:
        now = 0
        for size in rng.choices(["60", "576", "1514"], k=count):
            now += int(rng.expovariate(1 / 200))
            second = now // 1000
            yield f"{prefixes[second // DAY]}{clocks[second % DAY]}.{now % 1000:03}Z,{size}\n"

    with open(f"{kind}.csv", "w") as whole, open(f"{kind}-tenth.csv", "w") as tenth:
        for index, row in enumerate(values() if kind == "values" else events()):
            row = row if index else "time,amount\n" + row
            whole.write(row)
            if index < count // 10:
                tenth.write(row)


def report(what: str, ours: str, theirs: str, ratio: float, most: float) -> bool:
    verdict = "yes" if ratio <= most else "NO"
    print(f"| {what} | {ours} | {theirs} | {ratio:.2f} | {most:g} | {verdict} |", flush=True)
    return ratio <= most


def compare(what: str, ours: Run, peer: str, theirs: Run, most: float) -> bool:
    times = f"{ours.seconds:.2f} s", f"{peer}: {theirs.seconds:.2f} s"
    return report(what, *times, ours.seconds / theirs.seconds, most)


def sequences(jumbled: str, source: Path | None, rng: random.Random) -> Iterator[bool]:
    longest = write_genome(source, rng)
    spread = run(f"{jumbled} dna genome.fa")
    sliding = run("seqkit sliding -W 1000 -s 100 genome.fa | seqkit fx2tab -n -g", 2)
    yield compare("`dna`, all lengths", spread, "seqkit at one length", sliding, 0.5)
    memory = f"{spread.memory / 1e6:.0f} MB", f"{longest / 1e6:.0f} million bases"
    yield report("its memory", *memory, spread.memory / longest, 3)
    one, stats = run(f"{jumbled} dna genome.fa 1000", 9), run("seqkit stats genome.fa", 9)
    yield compare("`dna` at 1,000", one, "`seqkit stats`", stats, 3)

    write_reads("reads.fq", 300_000, rng)
    write_reads("reads-tenth.fq", 30_000, rng)
    for options in "20 50", "20 50 --pool":
        whole, tenth = (run(f"{jumbled} dna reads{part}.fq {options}") for part in ("", "-tenth"))
        yield compare(f"`dna {options}`, 300,000 reads", whole, "a tenth", tenth, 13)


def tables(jumbled: str, kind: str, rows: int, rng: random.Random) -> Iterator[bool]:
    write_table(kind, rows, rng)
    options = " ".join(WINDOWS) + (" --amount amount" if kind == "events" else "")
    whole = run(f"{jumbled} {kind} {kind}.csv {options}", 2)
    tenth = run(f"{jumbled} {kind} {kind}-tenth.csv {options}")
    script = [sys.executable, "-c", PANDAS, kind, f"{kind}.csv", *map(str, WINDOWS.values())]
    pandas = run(shlex.join(script), 1)
    greatest = [float(row.split("\t")[5]) for row in whole.output.splitlines()[1:]]
    if greatest != list(map(float, pandas.output.split())):
        sys.exit(f"the greatest sums of {kind} are {greatest}, and those of pandas {pandas.output}")
    yield compare(f"`{kind}`, {rows:,} rows", whole, "pandas", pandas, 1)
    memory = f"{whole.memory / 1e6:.0f} MB", f"pandas: {pandas.memory / 1e6:.0f} MB"
    yield report("its memory", *memory, whole.memory / pandas.memory, 1)
    yield compare("its growth", whole, "a tenth", tenth, 13)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path)
    parser.add_argument("--fasta", type=Path, help="a genome; by default one is made up")
    parser.add_argument("--rows", type=int, default=10**7)
    options = parser.parse_args()
    if not shutil.which("seqkit"):
        sys.exit("seqkit is needed (Debian package seqkit).")
    jumbled = shlex.quote(str(options.command.resolve()))
    fasta, rng, began = options.fasta and options.fasta.resolve(), random.Random(1), time.time()
    print("| run | jumbled | beside | ratio | at most | met |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        met = list(sequences(jumbled, fasta, rng))
        for kind in "values", "events":
            met += tables(jumbled, kind, options.rows, rng)
    print(f"\n{sum(met)} of {len(met)} met, in {time.time() - began:.0f} s.")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
