"""The naive oracle, and what else several tests share."""

import os
import subprocess
import sys
from itertools import accumulate, groupby, pairwise
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")

# The example of Cunha et al., CPM 2017.
PAPER = "010101110011"


def windows(text, ring=False):
    """The starts of all windows, by their zeros and ones."""
    starts = {}
    for length in range(len(text) + 1):
        for start in range(max(len(text), 1) if ring else len(text) - length + 1):
            ones = (text + text).count("1", start, start + length)
            starts.setdefault((length - ones, ones), []).append(start)
    return starts


def extremes(values):
    values = list(values)
    return (min(values), max(values)) if values else None


def window_sums(series, length):
    """The sum of each window that touches no None, by its start."""
    parts = {start: series[start : start + length] for start in range(len(series) - length + 1)}
    return {start: sum(part) for start, part in parts.items() if None not in part}


def filled(series, missing):
    """The series with each None replaced as the keyword `missing` says."""
    if missing == "hold":
        return list(accumulate(series, lambda before, it: before if it is None else it))
    return [0 if it is None and missing == "zero" else it for it in series]


def check_curve(curve, series, lengths, joints=()):
    """Holds a curve to the oracle. It should know these lengths, and no window spans a joint."""
    assert len(curve) == len(series)
    known = [0]
    for length in range(1, len(series) + 2):
        sums = window_sums(series, length) if length in lengths else {}
        sums = {at: it for at, it in sums.items() if not any(at < j < at + length for j in joints)}
        assert curve.sum_range(length) == extremes(sums.values()), length
        known += [length] * bool(sums)
        if sums and curve.has_witnesses:
            starts = ((time - curve.start) // curve.step for time in curve.witnesses(length))
            assert tuple(sums[start] for start in starts) == curve.sum_range(length)
    assert list(curve.lengths) == known


def random_series(rng, longest=40):
    items = [None] * rng.choice([0, 1, 6]) + list(range(-3, rng.choice([-1, 9])))
    return rng.choices(items, k=rng.randrange(longest))


def random_windows(rng):
    """Settings that limit the lengths, and the lengths that they leave."""
    longest, chosen = rng.randint(1, 12), rng.choices(range(1, 15), k=3)
    return rng.choice(
        [({"longest_window": longest}, range(longest + 1)), ({"lengths": chosen}, chosen)]
    )


def random_cuts(rng, length):
    """Slices that tile a length. Some may be empty."""
    cuts = sorted(rng.choices(range(length + 1), k=rng.randrange(12)))
    return [slice(*ends) for ends in pairwise([0, *cuts, length])]


def spell(curve):
    """The series, read back from a curve with witnesses and small sums, with None for a gap."""
    series = [None] * len(curve)
    least, greatest = curve.sum_range(1) or (0, -1)
    for value in range(least, greatest + 1):
        for ends in curve.match_ranges(1, value, value):
            first, end = (int((time - curve.start) // curve.step) for time in ends)
            series[first:end] = [value] * (end - first)
    return series


def run_lengths(symbols, first):
    lengths = [len(list(run)) for _, run in groupby(symbols)]
    return [0, *lengths] if lengths and int(symbols[0]) != first else lengths


def random_bits(length, seed=0):
    return np.random.default_rng(seed).integers(2, size=length, dtype=np.uint8)


def python(*arguments, **options):
    """Runs another interpreter. The time limit only ends a hang."""
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=900, **options)
