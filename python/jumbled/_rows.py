"""A value for each step, in rows that follow each other or that have times."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _columns, _labels
from ._axis import Axis, Length
from ._build import Builder
from ._columns import Column, chunks, read
from ._grid import grid
from ._library import MISSING
from ._scale import Scale
from ._series import Series
from ._times import Times, read_times
from ._writer import Writer

# From so many absent steps on, a call of their own is cheaper than a value for each.
LONG_HOLE = 1 << 12


class Rows(NamedTuple):
    column: Column
    times: Times | None
    name: str
    """What messages call the times."""


def series(values: object, times: object, step: Length | None, scale: Scale, fill: str) -> Series:
    rows = read_rows(values, times)
    axis, positions = own_axis(rows, step)

    def append(builder: Builder) -> int:
        writer = Writer(builder, fill)
        write(writer, rows.column, positions, scale)
        return writer.end.length

    return Series(axis, append)


def read_rows(values: object, times: object) -> Rows:
    """Values with their times, which by default are the time index of a pandas series."""
    if isinstance(values, bytes):
        raise TypeError("`values` must hold numbers, not bytes: for text, call Curve.from_text")
    column, name = read(values, "values"), "times"
    if times is None:
        times, name = _labels.time_index(values), "values.index"
    if times is None:
        _labels.warn_of_row_order(_labels.outline(values))
        return Rows(column, None, name)
    moments = read_times(times, name)
    if (count := len(moments.array)) != len(column.items):
        raise ValueError(f"`values` has {len(column.items)} items, and `{name}` has {count}")
    return Rows(column, moments, name)


def own_axis(rows: Rows, step: Length | None) -> tuple[Axis, NDArray[np.int64] | None]:
    """The axis that starts at these rows, and their positions if they have times."""
    return (Axis.of(None, step), None) if rows.times is None else grid(rows.times, step, rows.name)


def write(
    writer: Writer, column: Column, positions: NDArray[np.int64] | None, scale: Scale
) -> None:
    """Appends values at distinct positions past the writer's end, by default one after another."""
    count = len(column.items)
    blocks = (scale.column_units(column, part, "values") for part in chunks(count))
    if positions is None or count == 0:
        for block in blocks:
            writer.values(block)
        return

    rows = np.concatenate(list(blocks))
    if (positions[1:] < positions[:-1]).any():
        order = np.argsort(positions)
        positions, rows = positions[order], rows[order]
    after_holes = np.flatnonzero(np.diff(positions) > LONG_HOLE) + 1
    for first, end in pairwise([0, *after_holes, count]):
        if int(positions[first]) - writer.end.length >= LONG_HOLE:
            writer.skip_to(int(positions[first]))
        start = writer.end.length
        for part in chunks(int(positions[end - 1]) + 1 - start):
            low, high = np.searchsorted(positions, (start + part.start, start + part.stop))
            block = np.full(part.stop - part.start, MISSING, np.int64)
            block[positions[low:high] - (start + part.start)] = rows[low:high]
            writer.values(block)


def takes_one_call(count: int, span: int) -> bool:
    """Whether `write` calls the library only once, for so many rows over so many positions."""
    return span <= _columns.CHUNK and span - count < LONG_HOLE
