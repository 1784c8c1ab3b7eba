"""The ways to give a series on an axis: values, events and intervals."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _input, _labels, _zones
from ._axis import Axis, Length, Place
from ._columns import Column, chunks, complete, convert, first_of, read
from ._grid import grid
from ._library import MAX_LENGTH, MISSING, Handle, check, lib
from ._order import Numbers, pieces
from ._scale import Scale
from ._times import INTEGERS, finer, read_time, read_times, ticks
from ._zones import Zones

FILLS = ("gap", "zero", "hold")

# From so many absent steps on, a call of their own is cheaper than a value for each.
LONG_HOLE = 1 << 12


class Series(NamedTuple):
    axis: Axis
    append: Callable[[Handle], int]
    """Appends the series to a builder, and returns its length."""


def values(values: Any, times: Any, step: Length | None, scale: Scale, fill: str) -> Series:
    if fill not in FILLS:
        raise ValueError(f"`missing` is {fill!r}, which is none of {FILLS}")
    if isinstance(values, bytes):
        raise TypeError("`values` must hold numbers, not bytes: for text, call Curve.from_text")
    column, name = read(values, "values"), "times"
    if times is None:
        times, name = _labels.time_index(values), "values.index"
    if times is None:
        _labels.warn_of_row_order(_labels.doubt(values))
        return Series(Axis.of(None, step), partial(append_rows, column, None, scale, fill))
    times = read_times(times, name)
    if (count := len(times.array)) != len(column.items):
        raise ValueError(f"`values` has {len(column.items)} items, and `{name}` has {count}")
    axis, positions = grid(times, step, name)
    return Series(axis, partial(append_rows, column, positions, scale, fill))


def append_rows(
    column: Column, positions: NDArray[np.int64] | None, scale: Scale, fill: str, builder: Handle
) -> int:
    """Appends values that stand at distinct positions, by default one after the other."""

    def units(part: slice) -> NDArray[np.int64]:
        chunk = scale.units(column.items[part], "values", part.start)
        if column.missing is not None:
            chunk[column.missing[part]] = MISSING
        return chunk

    writer, count = ValueWriter(builder, fill), len(column.items)
    if positions is None or count == 0:
        for part in chunks(count):
            writer.write(units(part))
        return count

    rows = np.concatenate([units(part) for part in chunks(count)])
    if (positions[1:] < positions[:-1]).any():
        order = np.argsort(positions)
        positions, rows = positions[order], rows[order]
    holes = np.flatnonzero(np.diff(positions) > LONG_HOLE) + 1
    for first, end in pairwise([0, *holes, count] if fill == "gap" else [0, count]):
        start = int(positions[first])
        writer.skip_to(start)
        for part in chunks(int(positions[end - 1]) + 1 - start):
            low, high = np.searchsorted(positions, (start + part.start, start + part.stop))
            block = np.full(part.stop - part.start, MISSING, np.int64)
            block[positions[low:high] - (start + part.start)] = rows[low:high]
            writer.write(block)
    return writer.length


class ValueWriter:
    """Appends blocks of values, in which it fills what is MISSING."""

    def __init__(self, builder: Handle, fill: str) -> None:
        self.builder, self.fill = builder, fill
        self.length = 0
        self.last = MISSING

    def skip_to(self, position: int) -> None:
        if position > self.length:
            check(lib.jumbled_builder_append_gap(self.builder, position - self.length))
            self.length = position

    def write(self, block: NDArray[np.int64]) -> None:
        if self.fill == "zero":
            block[block == MISSING] = 0
        elif self.fill == "hold":
            sources = np.where(block == MISSING, 0, np.arange(1, len(block) + 1))
            block = np.append(np.int64(self.last), block)[np.maximum.accumulate(sources)]
        status = lib.jumbled_builder_append_values(self.builder, block.ctypes.data, len(block))
        _input.check_chunk(status, self.length)
        self.length += len(block)
        self.last = int(block[-1])


def span(
    dtype: np.dtype[Any],
    zones: Zones | None,
    extent: tuple[int, int] | None,
    start: Place | None,
    end: Place | None,
) -> tuple[Axis, int]:
    """The axis from `start` to `end`, and its length. By default it has the extent of the data."""
    named = [(time, name) for time, name in ((start, "start"), (end, "end")) if time is not None]
    if extent is None and dtype == INTEGERS and named:  # An empty list has no type.
        dtype = finer(read_time(*named[0]).array.dtype, read_time(*named[-1]).array.dtype)
    given = {name: ticks(time, dtype, name, zones) for time, name in named}
    first, last = extent or (min(given.values(), default=0),) * 2
    first, last = given.get("start", first), given.get("end", last)
    axis = Axis(dtype, first, 1, zones)
    if not 0 <= last - first < MAX_LENGTH:
        fault = "backwards" if last < first else "too long: choose a coarser tick"
        raise ValueError(f"an axis from {axis.time(0)} to {axis.time(last - first)} is {fault}")
    return axis, last - first


def offsets(counts: NDArray[np.int64], axis: Axis, length: int) -> Numbers:
    """The positions of times in ticks. Those outside the axis move to its ends."""
    positions = np.empty(len(counts), np.int64)
    first, last = np.int64(axis.origin), np.int64(min(axis.origin + length, (1 << 63) - 1))
    for part in chunks(len(counts)):
        positions[part] = np.clip(counts[part], first, last) - first
    return positions.view(np.uint64)


def events(
    times: object, amounts: object, start: Place | None, end: Place | None, scale: Scale
) -> Series:
    if amounts is None:
        _labels.warn_of_amounts_as_times(times)
    moments = read_times(times, "times")
    counts = moments.array.view(INTEGERS)
    extent = (int(counts.min()), int(counts.max()) + 1) if len(counts) else None
    axis, length = span(moments.array.dtype, moments.zones, extent, start, end)
    sizes = read_amounts(amounts, len(counts), scale)
    kept: NDArray[np.bool_] | slice = slice(None)
    if extent is not None and (extent[0] < axis.origin or extent[1] > axis.origin + length):
        kept = (counts >= axis.origin) & (counts < axis.origin + length)
        if sizes is not None:
            sizes[~kept] = 0
    if sizes is not None:
        expect_room(sizes, length)
        sizes = sizes[kept]
    counts = counts[kept]

    def append(builder: Handle) -> int:
        for _, size, inside, loads in pieces(offsets(counts, axis, length), sizes, length):
            addresses = inside.ctypes.data, None if loads is None else loads.ctypes.data
            check(lib.jumbled_builder_append_events(builder, *addresses, len(inside), size))
        return length

    return Series(axis, append)


def expect_room(amounts: Numbers, length: int) -> None:
    """The library's limit, checked while the amounts still have the caller's order."""
    # Each is below 2^62, so no total wraps before one has passed the limit.
    if (over := np.cumsum(amounts) >= np.uint64(MAX_LENGTH - length)).any():
        (at,) = first_of(over)
        total = "the ticks of the axis plus the sum of the amounts"
        raise ValueError(f"`amounts[{at}]` would take {total} to the limit, 2^62, or past it")


def read_amounts(amounts: object, count: int, scale: Scale) -> Numbers | None:
    """The amounts in units, or None for one unit each."""
    if amounts is None:
        return None if scale.factor == 1 else np.full(count, scale.factor, np.uint64)
    numbers = complete(amounts, "amounts")
    if len(numbers) != count:
        raise ValueError(f"`times` has {count} items, and `amounts` has {len(numbers)}")
    units = np.empty(count, np.int64)
    for part in chunks(count):
        units[part] = scale.units(numbers[part], "amounts", part.start)
    if (negative := units < 0).any():
        (at,) = first_of(negative)
        advice = "for numbers with signs, call Curve.from_values"
        raise ValueError(f"`amounts[{at}]` is {numbers[at]}, which is negative: {advice}")
    return units.view(np.uint64)


def intervals(starts: object, ends: object, start: Place | None, end: Place | None) -> Series:
    first, second = read_times(starts, "starts"), read_times(ends, "ends")
    dtype = finer(first.array.dtype, second.array.dtype)
    left, right = convert(first.array, dtype, "starts"), convert(second.array, dtype, "ends")
    zones = _zones.merge(first.zones, second.zones, ("`starts`", "`ends`"))
    _input.expect_pairs(left, right)
    left, right = left.view(INTEGERS), right.view(INTEGERS)
    extent = (int(left.min()), int(right.max())) if len(left) else None
    axis, length = span(dtype, zones, extent, start, end)

    def append(builder: Handle) -> int:
        pair = offsets(left, axis, length), offsets(right, axis, length)
        return _input.cover(builder, *pair, length)

    return Series(axis, append)
