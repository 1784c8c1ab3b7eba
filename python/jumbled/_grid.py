"""Rows with times, and the grid of even steps that they lie on."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._axis import Axis, Length, step_in
from ._columns import chunks, convert
from ._times import INTEGERS, Times
from ._zones import DAY

# A change of the clocks leaves a local day at least this many seconds.
SHORTEST_DAY = 22 * 3600
SHORTEST_MONTH = 28 * DAY


def grid(times: Times, step: Length | None, name: str) -> tuple[Axis, NDArray[np.int64]]:
    """The axis of rows with these times, and the position of each row."""
    counts, sizes = times.array.view(INTEGERS), differences(times.array, name)
    axis = even_axis(times, step, commonest(sizes) if step is None and len(sizes) else None)
    if may_be_local_days(axis, int(sizes.min(initial=axis.step))):
        day = DAY * axis.second()
        whole_days = (sizes + day // 2) // day
        days = axis.step if step is not None else day * commonest(whole_days)
        if local := replace(axis, step=days).in_local_days():
            positions, is_off = nearest(local, counts)
            if not is_off.any():
                return local, positions
    return axis, place(times.array, axis, name)


def even_axis(times: Times, step: Length | None, usual: int | None) -> Axis:
    """The axis from the first time. By default a step is the `usual` ticks, or at most a period."""
    dtype = times.array.dtype
    sizes = [] if usual is None else [usual]
    if times.period is not None:
        sizes.append(step_in(dtype, times.period))
    size = min(sizes, default=1) if step is None else step_in(dtype, step)
    first = int(times.array.view(INTEGERS).min()) if len(times.array) else 0
    return Axis(dtype, first, size, times.zones)


def positions_on(axis: Axis, times: Times, name: str) -> NDArray[np.int64]:
    """The position of each row on an axis that other rows have set."""
    array = convert(times.array, axis.dtype, name)
    differences(array, name)
    return place(array, axis, name)


def may_be_local_days(axis: Axis, least_difference: int) -> bool:
    return bool(axis.zones) and least_difference >= SHORTEST_DAY * axis.second()


def differences(times: NDArray[Any], name: str) -> NDArray[np.int64]:
    """The ticks from each time to the next later one. No time may be repeated."""
    counts = times.view(INTEGERS)
    if len(times) and int(counts.max()) - int(counts.min()) >= 1 << 63:
        raise ValueError(f"`{name}` runs from {times.min()} to {times.max()}, which is too long")
    sizes = np.diff(counts)
    if (sizes < 0).any():
        sizes = np.diff(np.sort(counts))
    if not sizes.all():
        repeated = np.sort(counts)[sizes.argmin()]
        a, b = np.flatnonzero(counts == repeated)[:2]
        raise ValueError(f"`{name}[{b}]` is {times[b]}, which repeats `{name}[{a}]`")
    return sizes


def commonest(differences: NDArray[np.int64]) -> int:
    """The commonest item, and of several the least."""
    least = differences.min()
    if 2 * np.count_nonzero(differences == least) >= len(differences):
        return int(least)  # The usual case needs no sort.
    sizes, counts = np.unique(differences, return_counts=True)
    return int(sizes[counts.argmax()])


def place(times: NDArray[Any], axis: Axis, name: str) -> NDArray[np.int64]:
    """The position of each time, which must have the type of the axis and lie on its grid."""
    positions = np.empty(len(times), np.int64)
    for part in chunks(len(times)):
        positions[part], is_off = nearest(axis, times[part].view(INTEGERS))
        if is_off.any():
            at = part.start + int(is_off.argmax())
            is_monthly = axis.dtype.kind == "M" and (axis.seconds() or 0) >= SHORTEST_MONTH
            advice = "periods or datetime64[M] for calendar months" if is_monthly else "`step`"
            raise ValueError(
                f"`{name}[{at}]` is {times[at]}, which is off {axis.grid_name()}: "
                f"pass {advice}, or bare values to take a row for a step"
            )
    return positions


def nearest(axis: Axis, counts: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """The positions of times in ticks, and which of the times lie off the grid."""
    if axis.clocks is None:
        positions, rest = np.divmod(counts - axis.origin, axis.step)
        return positions, rest != 0
    positions = (counts - axis.count(0) + axis.step // 2) // axis.step
    return positions, counts != [axis.count(position) for position in positions.tolist()]
