"""The axis of a curve: from the caller's times and durations to positions and lengths, and back.

A time is an integer, a datetime64 or a timedelta64. A *tick* is 1, or the unit of that type, and a
*step* is the ticks from one position to the next.
"""

from __future__ import annotations

import operator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._columns import complete, first_of, item_name, numpy_time, to_unsigned
from ._convert import Duration, Time, unsigned
from ._library import MAX_LENGTH

Length: TypeAlias = SupportsIndex | Duration
Place: TypeAlias = SupportsIndex | Time | str
# An int, a datetime64 or a timedelta64. Which one is known only when the program runs.
Moment: TypeAlias = Any

INTEGERS = np.dtype(np.int64)


def read_times(values: object, name: str) -> NDArray[Any]:
    """An array of native int64, datetime64 or timedelta64."""
    array = complete(values, name)
    kind = array.dtype.kind
    if kind in "mM":
        return array.astype(array.dtype.newbyteorder("="), copy=False)
    if array.size == 0:
        return np.empty(0, INTEGERS)
    if kind == "O" and isinstance(array[0], str):
        kind = "U"
    if kind == "O":
        numbers = (integer(item, f"{name}[{at}]") for at, item in enumerate(array))
        return np.fromiter(numbers, INTEGERS, len(array))
    if kind not in "iu":
        advice = {
            "b": ": for a mask, call Curve.from_values",
            "U": ": parse dates first, as in np.array(texts, 'datetime64[s]')",
            "f": ": choose a tick, as in np.round(seconds * 1e6).astype('timedelta64[us]')",
        }.get(kind, "")
        raise TypeError(f"`{name}` must hold integers or times, not {array.dtype}{advice}")
    if kind == "u":
        integer(array.max(), f"{name}[{array.argmax()}]")
    return array.astype(INTEGERS, copy=False)


def integer(value: Any, name: str) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"`{name}` must be an integer or a time, not {type(value).__name__}")
    if not -(1 << 63) <= (number := operator.index(value)) < 1 << 63:
        raise ValueError(f"`{name}` is {number}, which does not fit 64 bits with a sign")
    return number


def read_time(value: object, name: str) -> NDArray[Any]:
    """One time, as an array of no dimension. A str is a date in ISO 8601."""
    if not isinstance(value, Time | str):
        return np.array(integer(value, name), INTEGERS)
    try:
        time = np.array(numpy_time(value))
    except ValueError:
        raise ValueError(f"`{name}` is {value!r}, which is no date in ISO 8601") from None
    if np.isnat(time):
        raise ValueError(f"`{name}` is missing")
    return time


def convert(times: NDArray[Any], dtype: np.dtype[Any], name: str) -> NDArray[Any]:
    """The same times in another unit, which must hold them exactly."""
    if times.dtype == dtype or times.size == 0:
        return times.astype(dtype, copy=False)
    if times.dtype.kind != dtype.kind or not np.can_cast(times.dtype, dtype, "same_kind"):
        raise TypeError(f"`{name}` has the type {times.dtype}, where the axis takes {dtype}")
    try:
        converted = times.astype(dtype)
        wrong = converted.astype(times.dtype) != times
    except OverflowError:
        raise ValueError(f"`{name}` does not fit {dtype}") from None
    if wrong.any():
        at = first_of(wrong)
        raise ValueError(f"`{item_name(name, at)}` is {times[at]}, which {dtype} cannot hold")
    return converted


def finer(a: np.dtype[Any], b: np.dtype[Any]) -> np.dtype[Any]:
    """The type with the shorter tick. If the two are of different kinds, the first."""
    return np.promote_types(a, b) if a.kind == b.kind else a


def ticks(value: object, dtype: np.dtype[Any], name: str) -> int:
    """One time, in the ticks of `dtype`."""
    return int(convert(read_time(value, name), dtype, name).view(INTEGERS))


def durations(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """The type of a difference of two times."""
    return np.dtype(dtype.str.replace("M8", "m8"))


@dataclass(frozen=True)
class Axis:
    """Position p stands for the time `origin + p * step`, in the ticks of `dtype`."""

    dtype: np.dtype[Any] = INTEGERS
    origin: int = 0
    step: int = 1

    @classmethod
    def of(cls, start: Place | None, step: Length | None) -> Axis:
        """The axis with this first time and step. By default they are 0 and one tick."""
        origin = None if start is None else read_time(start, "start")
        stride = None if step is None else read_time(step, "step")
        if origin is None:
            origin = np.zeros((), INTEGERS if stride is None else stride.dtype)
        dtype = origin.dtype
        if stride is not None and dtype.kind != "i" and stride.dtype.kind == "m":
            dtype = np.promote_types(dtype, stride.dtype)
        return cls(dtype, ticks(origin[()], dtype, "start"), step_in(dtype, step))

    def time(self, position: int) -> Moment:
        count = self.origin + position * self.step
        return np.array(count, self.dtype)[()] if self.timed else count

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
        steps = -((self.origin - ticks(time, self.dtype, name)) // self.step)
        return min(max(steps, 0), MAX_LENGTH)

    def length(self, length: Length, name: str) -> int:
        """A number of positions, or a duration as that."""
        if not isinstance(length, Duration):
            return unsigned(length, name)
        return int(self.lengths(read_time(length, name), name))

    def lengths(self, values: object, name: str) -> NDArray[np.uint64]:
        """`length` for an array of any shape."""
        array = complete(values, name, flat=False)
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
