"""The naive oracle, and what else several tests share."""

import os
import subprocess
import sys
from itertools import groupby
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
