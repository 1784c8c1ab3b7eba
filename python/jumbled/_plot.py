"""The least and greatest mean against window length."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# About one for each pixel of a figure's width.
SAMPLES = 1000

# A mean that falls by more than this from the shortest window to the longest, as that of events
# does, would lie flat on a linear axis.
STEEP = 100

# On an axis of time, the plot begins at most this many times before the first change of a mean.
LEVEL = 100

MINUTE, HOUR, DAY, YEAR = 60, 3600, 86400, 365 * 86400
# The marks of an axis of time: each unit, its seconds, and the multiples of it that get a mark.
MARKS: list[tuple[str, float, tuple[int, ...]]] = [
    ("ns", 1e-9, (1, 10, 100)),
    ("µs", 1e-6, (1, 10, 100)),
    ("ms", 1e-3, (1, 10, 100)),
    ("s", 1, (1, 10)),
    ("min", MINUTE, (1, 10)),
    ("h", HOUR, (1, 6)),
    ("d", DAY, (1, 7, 30)),
    ("y", YEAR, (1, 10, 100)),
]
MOST_MARKS = 11


def sample(longest: int) -> NDArray[np.int64]:
    """Lengths from 1 to `longest`, spread evenly on a log axis."""
    # A float may round past a length of more than 2^53.
    spread = np.geomspace(1, longest, SAMPLES).tolist()
    return np.array(sorted({min(round(length), longest) for length in spread} | {longest}))


def draw(
    ax: Axes | None, lengths: NDArray[Any], least: NDArray[Any], greatest: NDArray[Any], label: str
) -> Axes:
    if ax is None:
        try:
            import matplotlib.pyplot as plt
        except ImportError as error:
            raise ImportError("plot needs the extra `plot`: pip install matplotlib") from error
        _, ax = plt.subplots(layout="constrained")

    ax.plot(lengths, greatest, label="greatest")
    ax.plot(lengths, least, label="least")
    ax.fill_between(lengths, least, greatest, color="gray", alpha=0.15, linewidth=0)
    ax.set(xscale="log", xlabel="window length", ylabel=label)
    ax.margins(x=0)
    ax.grid(alpha=0.3)
    ax.legend()
    return ax


def draw_means(
    ax: Axes | None,
    lengths: NDArray[np.int64],
    means: tuple[NDArray[np.float64], NDArray[np.float64]],
    step: float | None,
) -> Axes:
    """The plot of a curve. If a position lasts `step` seconds, lengths are drawn as seconds."""
    least, greatest = means
    if step is None:
        ax = draw(ax, lengths, least, greatest, "mean")
    else:
        ax = draw(ax, lengths * step, least, greatest, f"mean per {duration_name(step)}")
        first, last = step * first_of_interest(lengths, means), step * int(lengths[-1])
        if step < first < last:
            ax.set_xlim(first, last)
        mark_durations(ax, first, last)
    if least.min() >= 0 and greatest[0] > STEEP * greatest[-1] > 0:
        ax.set_yscale("log")
        ax.set_ylim(greatest.min() / STEEP, 2 * greatest[0])
    return ax


def first_of_interest(lengths: NDArray[np.int64], means: tuple[NDArray[Any], ...]) -> int:
    """Where to begin. With fine ticks the means of intervals stay level over many powers of ten."""
    changed = (np.array(means) != np.array(means)[:, :1]).any(axis=0)
    return max(int(lengths[changed.argmax()]) // LEVEL, int(lengths[0]))


def duration_name(seconds: float) -> str:
    """A duration in the largest unit of which it is a whole number."""
    counts = [(seconds / size, unit) for unit, size, _ in MARKS]
    whole = [(count, unit) for count, unit in counts if abs(round(count) / count - 1) < 1e-9]
    count, unit = whole[-1] if whole else counts[0]
    return f"{count:g} {unit}"


def mark_durations(ax: Axes, shortest: float, longest: float) -> None:
    marks = [(count * size, count) for _, size, counts in MARKS for count in counts]
    marks = [mark for mark in marks if 0.999 * shortest <= mark[0] <= 1.001 * longest]
    places = [place for place, count in marks if count == 1 or len(marks) <= MOST_MARKS]
    if len(places) < 2:
        places = sorted({shortest, longest})
    ax.set_xticks(places, [duration_name(place) for place in places])
    ax.set_xticks([], minor=True)
