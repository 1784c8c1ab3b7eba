"""The axis of a curve: from the caller's times and durations to positions and lengths, and back.

A *step* is the ticks from one position to the next.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import timezone, tzinfo
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _zones
from ._columns import complete, convert, first_of, item_name, to_unsigned
from ._convert import Duration, Time, unsigned
from ._library import MAX_LENGTH
from ._times import INTEGERS, durations, read_time, ticks
from ._zones import DAY, Zones

Length: TypeAlias = SupportsIndex | Duration
Place: TypeAlias = SupportsIndex | Time | str
# An int, a datetime64 or a timedelta64. Which one is known only when the program runs.
Moment: TypeAlias = Any


@dataclass(frozen=True)
class Axis:
    """Position p stands for the time `origin + p * step`, in the ticks of `dtype`."""

    dtype: np.dtype[Any] = INTEGERS
    origin: int = 0
    step: int = 1
    zones: Zones | None = None
    """Those of the data. None if they are not known, as after loading."""
    clocks: tzinfo | None = None
    """On a grid of local days, whose lengths vary, the zone whose wall times the ticks count."""

    @classmethod
    def of(cls, start: Place | None, step: Length | None, *, local_days: bool = True) -> Axis:
        """The axis with this first time and step. By default they are 0 and one tick."""
        stride = None if step is None else read_time(step, "step").array
        origin, zones, _ = read_time(0 if start is None else start, "start")
        if start is None and stride is not None:
            origin = np.zeros((), stride.dtype)
        dtype = origin.dtype
        if stride is not None and dtype.kind != "i" and stride.dtype.kind == "m":
            dtype = np.promote_types(dtype, stride.dtype)
        axis = cls(dtype, ticks(origin[()], dtype, "start"), step_in(dtype, step), zones)
        return (local_days and axis.in_local_days()) or axis

    def in_local_days(self) -> Axis | None:
        """The same grid on the clocks of the zone, if those change and the step is whole days."""
        if not self.zones or len(self.zones) > 1:
            return None
        if not (second := self.second()) or self.step % (DAY * second):
            return None
        if isinstance(clocks := _zones.look_up(self.zones[0]), timezone):
            return None
        local = replace(self, clocks=clocks)
        return replace(local, origin=local.wall(self.origin))

    def second(self) -> int:
        """The ticks in a second of an axis of dates, or 0 if they are longer."""
        return int(np.array(1, "M8[s]").astype(self.dtype).view(INTEGERS))

    def wall(self, count: int) -> int:
        """Ticks in UTC as the ticks that this axis counts."""
        if self.clocks is None:
            return count
        second = self.second()
        return count + second * _zones.offset(self.clocks, count // second)

    def count(self, position: int) -> int:
        """The time of a position in ticks, and in UTC if it has a zone."""
        count = self.origin + position * self.step
        if self.clocks is None:
            return count
        # Of a repeated time this takes the first, and for a skipped one the time after the skip.
        second = self.second()
        shifts = _zones.offsets_at_wall(self.clocks, count // second)
        before = _zones.offset(self.clocks, count // second - DAY)
        return count - second * max(shifts, default=before)

    def time(self, position: int) -> Moment:
        count = self.count(position)
        return np.array(count, self.dtype)[()] if self.timed else count

    def times(self, positions: NDArray[np.int64]) -> NDArray[Any]:
        """`time` for an array of any shape."""
        if self.clocks is not None or self.count(int(positions.max(initial=0))) >= 1 << 63:
            counts = np.fromiter(map(self.count, positions.ravel().tolist()), INTEGERS)
            return counts.reshape(positions.shape).view(self.dtype)
        return np.asarray(positions * self.step + self.origin).view(self.dtype)

    def duration(self, length: int) -> Moment:
        count = length * self.step
        return np.array(count, durations(self.dtype))[()] if self.timed else count

    def step_name(self) -> str:
        """The step in its largest whole unit: 5 minutes, and not 300000000 microseconds."""
        step = self.duration(1)
        if self.seconds() is not None:
            for unit in ("D", "h", "m", "s", "ms", "us"):
                coarse = np.dtype(f"m8[{unit}]")
                with suppress(OverflowError):  # NumPy cannot relate days to attoseconds.
                    if np.can_cast(coarse, step.dtype) and step.astype(coarse) == step:
                        return str(step.astype(coarse))
        return str(step)

    def grid_name(self) -> str:
        clocks = f" on the clocks of {self.clocks}" if self.clocks else ""
        return f"the grid of {self.step_name()} from {self.time(0)}{clocks}"

    @property
    def timed(self) -> bool:
        return self.dtype.kind != "i"

    def seconds(self) -> float | None:
        """How long a step lasts. None for integers, and for months and years, which vary."""
        if not self.timed or np.datetime_data(self.dtype)[0] in ("M", "Y", "generic"):
            return None
        return float(self.duration(1) / np.timedelta64(1, "s"))

    def position(self, time: Place, name: str) -> int:
        """The first position at or after a time."""
        steps = -((self.origin - self.wall(ticks(time, self.dtype, name, self.zones))) // self.step)
        return min(max(steps, 0), MAX_LENGTH)

    def length(self, length: Length, name: str) -> int:
        """A number of positions, or a duration as that."""
        if not isinstance(length, Duration):
            return unsigned(length, name)
        return int(self.lengths(read_time(length, name).array, name))

    def lengths(self, values: object, name: str) -> NDArray[np.uint64]:
        """`length` for an array of any shape."""
        array = complete(values, name, flat=False)
        if array.dtype.kind == "O":  # Durations may stand among numbers of positions.
            for at, item in np.ndenumerate(array):
                if isinstance(item, Duration):
                    array[at] = self.length(item, item_name(name, at))
        if array.dtype.kind != "m" or not self.timed:
            return to_unsigned(array, name)
        counts = convert(array, durations(self.dtype), name).view(INTEGERS)
        if (wrong := np.asarray((counts < 0) | (counts % self.step != 0))).any():
            at = first_of(wrong)
            fault = "negative" if counts[at] < 0 else f"not whole steps of {self.step_name()}"
            raise ValueError(f"`{item_name(name, at)}` is {array[at]}, which is {fault}")
        return np.asarray(counts // self.step, np.uint64, order="C")


def step_in(dtype: np.dtype[Any], step: Length | None) -> int:
    """The ticks of a step, on an axis whose times have this type."""
    count = 1 if step is None else ticks(step, durations(dtype), "step")
    if count <= 0:
        raise ValueError(f"`step` is {step}, which is not positive")
    return count
