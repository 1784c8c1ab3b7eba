"""The settings of a curve, whose lengths may be durations on its axis."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Set, ValuesView

import numpy as np
from numpy.typing import ArrayLike

from ._axis import Axis, Length
from ._build import Builder, Settings
from ._library import check, lib


class MonitorSettings(Settings, total=False):
    """The keywords that a `Monitor` takes: those of `Settings`, and these."""

    longest_window: Length | None
    """Leaves out longer windows, and saves their time and memory. None or 0 is no limit."""
    lengths: ArrayLike | Collection[Length] | None
    """The only lengths that the curve knows beside 0, in any order. None is every length."""


class CurveSettings(MonitorSettings, total=False):
    """The keywords that every constructor of `Curve` takes: those of a `Monitor`, and this."""

    summary: bool
    """Whether the curve is a summary, which can be joined, and keeps only the ends of its input."""


def curve_builder(axis: Axis, settings: MonitorSettings) -> Builder:
    builder = Builder(settings)
    if (limit := settings.get("longest_window")) is not None:
        longest = axis.length(limit, "longest_window")
        check(lib.jumbled_builder_set_longest_window(builder.handle, longest))
    if (chosen := settings.get("lengths")) is not None:
        if isinstance(chosen, Iterator):  # A monitor, and each task of Dask, reads them again.
            raise TypeError(f"`lengths` must be an array or a list, not {type(chosen).__name__}")
        listed = list(chosen) if isinstance(chosen, Set | ValuesView) else chosen
        lengths = axis.lengths(listed, "lengths")
        if lengths.size == 0:  # The library would take none for every length.
            lengths = np.zeros(1, np.uint64)
        check(lib.jumbled_builder_set_lengths(builder.handle, lengths.ctypes.data, lengths.size))
    return builder
