"""The caller's times as NumPy's, exactly.

A time is an integer, a datetime64 or a timedelta64. A *tick* is 1, or the unit of that type. A
*bare* time is a date, or a date with a time of day, that names no zone.
"""

from __future__ import annotations

import operator
import re
import sys
from datetime import date, datetime
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _zones
from ._columns import complete_column, convert, numpy_time
from ._convert import Time, warn
from ._zones import Zones

INTEGERS = np.dtype(np.int64)

# ISO 8601 without its separators, and with them. NumPy reads only the second form, and takes any
# digits before the first dash for a year.
BASIC_DATE = re.compile(r"(\d{4})(\d\d)(\d\d)(?:[T ](\d\d)(\d\d)?(\d\d(?:\.\d+)?)?)?([Z+-].*)?")
EXTENDED_DATE = re.compile(r"((\d{4}|[+-]?\d{4,}(?=-))(?:-[\d-]+(?:[T ][\d:.]+)?)?)([Z+-].*)?")


class Times(NamedTuple):
    array: NDArray[Any]
    """Of native int64, datetime64 or timedelta64. Times that had a zone are in UTC."""
    zones: Zones | None = None
    """None if nothing shows whether the times have a zone, as where there are none."""
    period: np.timedelta64 | None = None
    """If the times are the starts of periods of pandas, how long one lasts."""


def read_times(values: Any, name: str) -> Times:
    # NumPy would get the periods that Arrow holds as plain integers.
    if getattr(getattr(values, "type", None), "extension_name", None) == "pandas.period":
        values = values.to_pandas()
    if holds_periods(values):
        return read_periods(values, name)
    array, _, zones = complete_column(values, name)
    kind = array.dtype.kind
    if kind in "mM":
        native = array.astype(array.dtype.newbyteorder("="), copy=False)
        return Times(native, zones if zones or (kind == "M" and array.size) else None)
    if array.size == 0:
        return Times(np.empty(0, INTEGERS))
    if kind == "O" and all(hasattr(item, "to_timestamp") for item in array):
        return read_periods(array, name)
    if kind == "O" and isinstance(array[0], str):
        kind = "U"
    if kind == "O":
        numbers = (integer(item, f"{name}[{at}]") for at, item in enumerate(array))
        return Times(np.fromiter(numbers, INTEGERS, len(array)))
    if kind not in "iu":
        advice = {
            "b": ": for a mask, call Curve.from_values",
            "U": ": parse dates first, as in np.array(texts, 'datetime64[s]')",
            "f": ": choose a tick, as in np.round(seconds * 1e6).astype('timedelta64[us]')",
        }.get(kind, "")
        raise TypeError(f"`{name}` must hold integers or times, not {array.dtype}{advice}")
    if kind == "u":
        integer(array.max(), f"{name}[{array.argmax()}]")
    return Times(array.astype(INTEGERS, copy=False))


def holds_periods(values: object) -> bool:
    return hasattr(getattr(values, "dtype", None), "freq")


def read_periods(values: object, name: str) -> Times:
    periods = sys.modules["pandas"].PeriodIndex(values)

    def starts(periods: Any) -> NDArray[Any]:
        times = read_times(periods.to_timestamp(), name).array
        # Months, quarters and years differ in days.
        return times.astype("M8[M]") if re.match(r"\d*[MQYA]", periods.freqstr) else times

    times = starts(periods)
    # One business day may reach over a weekend, but the next then does not.
    first, second, third = (starts(periods[:1] + count) for count in range(3))
    return (
        Times(times, (), min(*(second - first), *(third - second))) if len(times) else Times(times)
    )


def integer(value: Any, name: str) -> int:
    if isinstance(value, Time):
        raise TypeError(f"`{name}` is {value!r}, among items of another kind")
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"`{name}` must be an integer or a time, not {type(value).__name__}")
    if not -(1 << 63) <= (number := operator.index(value)) < 1 << 63:
        raise ValueError(f"`{name}` is {number}, which does not fit 64 bits with a sign")
    return number


def read_time(value: object, name: str, zones: Zones | None = None) -> Times:
    """One time, as an array of no dimension. A bare one is in the `zones` of the data.

    A datetime64 with a time of day is never bare: it is in UTC, as those that a curve gives are.
    """
    if hasattr(value, "to_timestamp") and not hasattr(value, "__len__"):  # A period of pandas.
        start = read_periods([value], name).array[0]
        return Times(np.array(from_wall(start, zones, name) if zones else start))
    if not isinstance(value, Time | str):
        return Times(np.array(integer(value, name), INTEGERS))
    if value != value:
        raise ValueError(f"`{name}` is missing")
    own: Zones = ()
    if isinstance(value, str):
        time, own = parse(value, name)
    else:
        time = numpy_time(value, name)
        if isinstance(value, datetime) and value.tzinfo is not None:
            own = (value.tzinfo,)
    if zones and not own and (isinstance(value, date | str) or is_whole_date(time)):
        time = from_wall(time, zones, name)
    if zones == () and own and is_off_utc(time, own[0]):
        warn(
            f"`{name}` has a time zone, and the data has none, so the data is taken to be in UTC: "
            "give both one, or neither"
        )
    return Times(np.array(time), own or None)


def is_off_utc(time: Any, zone: _zones.Zone) -> bool:
    return _zones.offset(_zones.look_up(zone), int(time.astype("M8[s]").view(INTEGERS))) != 0


def is_whole_date(time: Any) -> bool:
    return isinstance(time, np.datetime64) and np.datetime_data(time.dtype)[0] in tuple("YMWD")


def parse(text: str, name: str) -> tuple[Any, Zones]:
    """A date in ISO 8601. If it has an offset it comes back in UTC, with that offset as a zone."""
    if (spelled := text.strip()).lower() in ("now", "today"):
        return np.datetime64(spelled), ("UTC",) if spelled.lower() == "now" else ()
    if basic := BASIC_DATE.fullmatch(spelled):
        clock = ":".join(filter(None, basic.group(4, 5, 6)))
        spelled = "-".join(basic.group(1, 2, 3)) + (clock and f"T{clock}") + (basic[7] or "")
    try:
        if not (parts := EXTENDED_DATE.fullmatch(spelled)):
            raise ValueError
        time = np.datetime64(parts[1])
        shift = _zones.offset(_zones.look_up(parts[3]), 0) if parts[3] else 0
    except (ValueError, LookupError):
        raise ValueError(f"`{name}` is {text!r}, which is no date in ISO 8601") from None
    if str(time.astype("M8[Y]")).lstrip("-0") != parts[2].lstrip("+-0"):  # It has wrapped.
        raise ValueError(f"`{name}` is {text!r}, which {time.dtype} cannot hold")
    if shift:
        time = time - np.timedelta64(shift // 60, "m")
    return time, (parts[3],) if parts[3] else ()


def from_wall(time: Any, zones: Zones, name: str) -> Any:
    """A bare time in UTC."""
    second = int(time.astype("M8[s]").view(INTEGERS))
    shifts = set().union(*(_zones.offsets_at_wall(_zones.look_up(it), second) for it in zones))
    if len(shifts) != 1:
        fault = "means more than one time" if shifts else "the clocks skip"
        place = " and ".join(map(str, zones))
        raise ValueError(f"`{name}` is {time}, which {fault} in {place}: give it an offset")
    return time - np.timedelta64(shifts.pop(), "s")


def finer(a: np.dtype[Any], b: np.dtype[Any]) -> np.dtype[Any]:
    """The type with the shorter tick. If the two are of different kinds, the first."""
    return np.promote_types(a, b) if a.kind == b.kind else a


def ticks(value: object, dtype: np.dtype[Any], name: str, zones: Zones | None = None) -> int:
    """One time, in the ticks of `dtype`."""
    return int(convert(read_time(value, name, zones).array, dtype, name).view(INTEGERS))


def durations(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """The type of a difference of two times."""
    return np.dtype(dtype.str.replace("M8", "m8"))
