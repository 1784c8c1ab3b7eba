"""The least and greatest density against window length."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._index import Index

# About one for each pixel of a figure's width.
SAMPLES = 1000


def plot(index: Index, ax: Axes | None) -> Axes:
    length = index.length
    if length == 0:
        raise ValueError("the string is empty, so no window has a density")
    if ax is None:
        try:
            import matplotlib.pyplot as plt
        except ImportError as error:
            raise ImportError("plot needs the extra `plot`: pip install matplotlib") from error
        _, ax = plt.subplots(layout="constrained")

    # A float may round past a length of more than 2^53.
    samples = {min(round(sample), length) for sample in np.geomspace(1, length, SAMPLES).tolist()}
    lengths = np.array(sorted(samples | {length}))
    fewest, most = index.ones_table(lengths)
    least, greatest = fewest / lengths, most / lengths

    ax.plot(lengths, greatest, label="greatest")
    ax.plot(lengths, least, label="least")
    ax.fill_between(lengths, least, greatest, color="gray", alpha=0.15, linewidth=0)
    ax.set(xscale="log", xlabel="window length", ylabel="density of 1s")
    ax.margins(x=0)
    ax.grid(alpha=0.3)
    ax.legend()
    return ax
