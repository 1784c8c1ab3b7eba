"""Times the package beside pandas, polars and Dask's own rolling sums. See docs/python.md."""

import argparse
import os
import resource
import sys
import time
from collections.abc import Callable
from importlib import metadata
from pathlib import Path

os.environ["POLARS_MAX_THREADS"] = "1"  # Like the others. It reads this when it is imported.

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
from distributed import Client, LocalCluster

from jumbled import Curve

# The durations of a table of design rainfall, from 5 minutes to 14 days, in steps of 5 minutes.
RAIN_LENGTHS = [1, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48, 72, 108, 144, 216]
RAIN_LENGTHS += [288 * days for days in (1, 2, 3, 4, 5, 6, 7, 10, 14)]
RAIN_DECIMALS = 3

DASK_LENGTHS = [60, 600, 3600]
PARTITION = 5_000_000

# The least and the greatest sum at each length.
Answer = list[tuple[float, float]]


def timed(method: Callable[[], Answer]) -> tuple[float, Answer]:
    began = time.perf_counter()
    answer = method()
    return time.perf_counter() - began, answer


def expect_same(answer: Answer, other: Answer, name: str) -> None:
    if not np.allclose(answer, other, rtol=0, atol=1e-5):
        sys.exit(f"{name} finds {other}, and jumbled {answer}")


def made_up_rain() -> np.ndarray:
    """Thirty years of dry spells, showers and outages."""
    rng = np.random.default_rng(0)
    spells = rng.choice([0, 1, np.nan], 60_000, p=[0.9, 0.09, 0.01])
    wet = np.repeat(spells, rng.geometric(1 / 52, len(spells)))
    wet[:5000] = 0
    return np.round(wet * rng.exponential(0.15, len(wet)), RAIN_DECIMALS)


def rain(path: Path | None) -> None:
    """Each method starts from a column of floats, and finds both extremes and where they are."""
    depths = made_up_rain() if path is None else pd.read_csv(path).iloc[:, 0].to_numpy(float)
    of_pandas, of_polars = pd.Series(depths), pl.Series(depths, nan_to_null=True)

    def with_jumbled() -> Answer:
        curve = Curve(of_pandas, decimals=RAIN_DECIMALS, lengths=RAIN_LENGTHS, witnesses=True)
        sums = list(zip(*curve.sum_table(RAIN_LENGTHS), strict=True))
        rows = zip(RAIN_LENGTHS, *curve.witness_table(RAIN_LENGTHS), strict=True)
        at_starts = [[depths[at : at + length].sum() for at in starts] for length, *starts in rows]
        expect_same(sums, at_starts, "summing from each witness")
        return sums

    def with_pandas() -> Answer:
        columns = (of_pandas.rolling(length).sum() for length in RAIN_LENGTHS)
        return [(sums[sums.idxmin()], sums[sums.idxmax()]) for sums in columns]

    def with_polars() -> Answer:
        columns = (of_polars.rolling_sum(length) for length in RAIN_LENGTHS)
        return [(sums[sums.arg_min()], sums[sums.arg_max()]) for sums in columns]

    source = "made-up rain" if path is None else path.name
    print(f"{len(RAIN_LENGTHS)} lengths of {source}: {len(depths):,} values, one thread\n")
    print("| method | fastest of 3 | times jumbled's |\n|---|--:|--:|")
    methods = {"jumbled": with_jumbled, "pandas": with_pandas, "polars": with_polars}
    rounds = [{name: timed(method) for name, method in methods.items()} for _ in range(3)]
    best = {name: min(results[name] for results in rounds) for name in methods}
    for name, (seconds, answer) in best.items():
        expect_same(best["jumbled"][1], answer, name)
        ratio = seconds / best["jumbled"][0]
        print(f"| {name} {metadata.version(name)} | {1000 * seconds:.0f} ms | {ratio:.1f} |")


def peak_memory() -> int:
    """The most bytes that this process has held."""
    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    # On Linux, the figure above would start at the peak of the parent.
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def on_a_new_cluster(method: Callable[[], Answer]) -> tuple[float, Answer, list[int]]:
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )
    with cluster, Client(cluster) as client:
        client.run(peak_memory)  # Each worker now has its imports behind it.
        return *timed(method), list(client.run(peak_memory).values())


def many_values(count: int) -> None:
    """The workers make the values, so every time includes that."""
    values = da.random.default_rng(0).integers(0, 1000, count, chunks=PARTITION)

    def with_jumbled(**settings: object) -> Answer:
        curve = Curve(values, witnesses=True, **settings)
        return list(zip(*curve.sum_table(DASK_LENGTHS), strict=True))

    def with_rolling() -> Answer:
        series = dd.from_dask_array(values)
        columns = [series.rolling(length).sum() for length in DASK_LENGTHS]
        return dask.compute([(sums.min(), sums.max()) for sums in columns])[0]

    longest = max(DASK_LENGTHS)
    methods = {
        "jumbled, 3 lengths": lambda: with_jumbled(lengths=DASK_LENGTHS),
        f"jumbled, all {longest:,} lengths": lambda: with_jumbled(longest_window=longest),
        f"Dask {dask.__version__} `rolling`, 3 lengths, no starts": with_rolling,
    }
    print(f"\n{count:,} random values in partitions of {PARTITION:,}, on two workers\n")
    print("| method | time | times the first | each worker's peak |\n|---|--:|--:|--:|")
    first = None
    for name, method in methods.items():
        seconds, answer, peaks = on_a_new_cluster(method)
        first = first or (seconds, answer)
        expect_same(first[1], answer, name)
        memory = ", ".join(f"{peak / 1e6:.0f} MB" for peak in peaks)
        print(f"| {name} | {seconds:.1f} s | {seconds / first[0]:.1f} | {memory} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rain", type=Path, help="a header, then a depth or NA on each line")
    parser.add_argument("--values", type=float, default=1e9, help="for Dask; 0 leaves that out")
    arguments = parser.parse_args()
    rain(arguments.rain)
    if arguments.values:
        many_values(int(arguments.values))


if __name__ == "__main__":
    main()
