"""The ways to give a series on an axis: runs of values, events and intervals."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _input, _labels, _zones
from ._axis import Axis, Length, Place
from ._build import Builder
from ._columns import chunks, complete, convert, first_of, read
from ._library import MAX_LENGTH, lib
from ._order import Numbers
from ._scale import Scale
from ._times import INTEGERS, Times, finer, read_time, read_times, ticks
from ._writer import Writer
from ._zones import Zones


class Series(NamedTuple):
    axis: Axis
    append: Callable[[Builder], int]
    """Appends the series to a builder, and returns its length."""


def value_runs(
    values: object, durations: object, start: Place | None, step: Length | None, scale: Scale
) -> Series:
    column, spans = read(values, "values"), complete(durations, "durations")
    if len(spans) != len(column.items):
        raise ValueError(
            f"`values` has {len(column.items)} items, and `durations` has {len(spans)}"
        )
    if step is None and spans.dtype.kind == "m":
        step = np.ones((), spans.dtype.newbyteorder("="))[()]
    axis = Axis.of(start, step, local_days=False)
    if step is None and axis.timed and len(spans):
        raise TypeError("`start` is a time, so pass `step`, or `durations` as timedeltas")
    lengths = axis.lengths(spans, "durations")

    def append(builder: Builder) -> int:
        for part in chunks(len(lengths)):
            units = scale.column_units(column, part, "values")
            addresses = units.ctypes.data, lengths[part].ctypes.data
            status = lib.jumbled_builder_append_value_runs(builder.handle, *addresses, len(units))
            _input.check_chunk(status, part.start)
        return int(lengths.sum())

    return Series(axis, append)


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


class Events(NamedTuple):
    axis: Axis
    length: int
    positions: Numbers
    amounts: Numbers | None


def events(
    times: object, amounts: object, start: Place | None, end: Place | None, scale: Scale
) -> Series:
    axis, length, positions, sizes = place_events(
        event_times(times, amounts), amounts, start, end, scale
    )

    def append(builder: Builder) -> int:
        Writer(builder).events(positions, sizes, length)
        return length

    return Series(axis, append)


def event_times(times: object, amounts: object) -> Times:
    try:
        moments = read_times(times, "times")
    except TypeError as error:
        if amounts is None and _labels.time_index(times) is not None:
            raise TypeError(f"{error}. Or, {_labels.FOR_AMOUNTS}") from None
        raise
    if amounts is None and moments.array.dtype == INTEGERS and len(moments.array):
        _labels.warn_of_amounts_as_times(times)
    return moments


def place_events(
    times: Times, amounts: object, start: Place | None, end: Place | None, scale: Scale
) -> Events:
    counts = times.array.view(INTEGERS)
    extent = (int(counts.min()), int(counts.max()) + 1) if len(counts) else None
    axis, length = span(times.array.dtype, times.zones, extent, start, end)
    sizes = read_amounts(amounts, len(counts), scale)
    kept: NDArray[np.bool_] | slice = slice(None)
    if extent is not None and (extent[0] < axis.origin or extent[1] > axis.origin + length):
        kept = (counts >= axis.origin) & (counts < axis.origin + length)
        if sizes is not None:
            sizes[~kept] = 0
    if sizes is not None:
        expect_room(sizes, length)
        sizes = sizes[kept]
    return Events(axis, length, offsets(counts[kept], axis, length), sizes)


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
        advice = "for numbers with signs, call Curve.from_values or from_value_runs"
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

    def append(builder: Builder) -> int:
        pair = offsets(left, axis, length), offsets(right, axis, length)
        return _input.cover(builder.handle, *pair, length)

    return Series(axis, append)
