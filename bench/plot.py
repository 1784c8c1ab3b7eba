"""Draws build time against n from the saved output of `make bench`."""

import argparse
import re
from itertools import dropwhile, pairwise, takewhile
from pathlib import Path
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

TITLE = "### Build time against n"

# The table's headings, with a colour and a marker that tell them apart for colour-blind readers.
METHODS = {
    "one scan per length": ("#cc79a7", "^"),
    "paper's loop": ("#d55e00", "s"),
    "the sweep": ("#009e73", "D"),
    "this library": ("#0072b2", "o"),
}

UNITS = {"s": 1.0, "ms": 1e-3, "µs": 1e-6, "ns": 1e-9}
TIME = re.compile(r"(?P<stopped>> )?(?P<scaled>~)?(?P<number>[\d,.]+) (?P<unit>s|ms|µs|ns)")
TICKS = {1e-6: "1 µs", 1e-3: "1 ms", 1: "1 s", 60: "1 min", 3600: "1 hour", 86400: "1 day"}


class Point(NamedTuple):
    n: int
    seconds: float
    scaled: bool


def read_table(text: str) -> list[dict[str, str]]:
    """The rows of the table under TITLE, by heading."""
    lines = dropwhile(lambda line: not line.startswith("|"), text.partition(TITLE)[2].splitlines())
    table = takewhile(lambda line: line.startswith("|"), lines)
    rows = [[cell.strip() for cell in line.strip("|").split("|")] for line in table]
    if len(rows) < 3 or not {"n", *METHODS} <= set(rows[0]):
        raise ValueError("no table of build times; run `make bench ONLY=baselines` first")
    return [dict(zip(rows[0], row, strict=True)) for row in rows[2:]]


def points_of(rows: list[dict[str, str]], method: str) -> list[Point]:
    """A build that was stopped has no time, and so no point."""
    points = []
    for row in rows:
        time = TIME.fullmatch(row[method])
        if not time:
            raise ValueError(f"{row[method]!r} under {method!r} is not a time")
        if not time["stopped"]:
            seconds = float(time["number"].replace(",", "")) * UNITS[time["unit"]]
            points.append(Point(int(row["n"].replace(",", "")), seconds, bool(time["scaled"])))
    return points


def draw_method(axes: Axes, method: str, points: list[Point]) -> None:
    colour, marker = METHODS[method]
    for a, b in pairwise(points):
        style = ":" if a.scaled or b.scaled else "-"
        axes.plot([a.n, b.n], [a.seconds, b.seconds], style, color=colour)
    for point in points:
        face = "white" if point.scaled else colour
        axes.plot(point.n, point.seconds, marker, color=colour, markerfacecolor=face, markersize=5)
    axes.plot([], [], marker=marker, color=colour, markersize=5, label=method)


def draw(rows: list[dict[str, str]]) -> Figure:
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log")
    for method in METHODS:
        draw_method(axes, method, points_of(rows, method))
    axes.plot([], [], "o:", color="grey", markerfacecolor="white", label="scaled up from a sample")

    bottom, top = axes.get_ylim()
    ticks = [seconds for seconds in TICKS if bottom <= seconds <= top]
    axes.set_yticks(ticks, [TICKS[seconds] for seconds in ticks])
    axes.minorticks_off()
    axes.grid(color="0.9")
    axes.spines[["top", "right"]].set_visible(False)
    axes.set_xlabel("n, the length of a random string")
    axes.set_ylabel("time for all lengths, one thread")
    axes.legend(frameon=False, loc="upper left")
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the benchmark's saved output")
    parser.add_argument("picture", type=Path, help="the PNG file to write")
    arguments = parser.parse_args()
    try:
        figure = draw(read_table(arguments.results.read_text(encoding="utf-8")))
        figure.savefig(arguments.picture, dpi=110, metadata={"Software": None})
    except OSError as error:
        parser.exit(1, f"plot: {error}\n")
    except ValueError as error:
        parser.exit(1, f"plot: {arguments.results}: {error}\n")


if __name__ == "__main__":
    main()
