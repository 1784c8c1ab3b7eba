"""Lists and the arrays of NumPy, pandas, polars and Arrow, as exact NumPy arrays.

Left to itself, NumPy turns a column with a null into floats or objects, which rounds large integers
and hides the null. So the missing items are taken out first. None of the other libraries is
required: their arrays are known by their methods.
"""

import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import reduce
from importlib import import_module
from operator import getitem
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _zones
from ._convert import FOR_TIMES, Time, expect_flat, unsigned
from ._zones import Zones

# Items handled at a time, so that few copies are as large as the input and Ctrl-C is heard.
CHUNK = 1 << 20

# The methods that find and drop the nulls of an array of pandas, polars and Arrow.
NULL_METHODS = (("isna", "dropna"), ("is_null", "drop_nulls"), ("is_null", "drop_null"))


class MissingError(ValueError, TypeError):
    """An item is missing. NaN is a bad value and None a bad type, and callers catch either."""


class Column(NamedTuple):
    items: NDArray[Any]
    """With 0 in the place of a missing item."""
    missing: NDArray[np.bool_] | None
    """None if no item is."""
    zones: Zones = ()
    """Of dates, which are then in UTC."""


def chunks(count: int) -> Iterator[slice]:
    return (slice(first, min(first + CHUNK, count)) for first in range(0, count, CHUNK))


def read(values: Any, name: str, *, flat: bool = True) -> Column:
    """The items of an array. Nulls, None, NA, NaN, NaT and masked items are missing."""
    values = decoded(values)
    is_plain = isinstance(getattr(values, "dtype", None), np.dtype)  # NumPy holds it as it is.
    for find, drop in () if is_plain else NULL_METHODS:
        if hasattr(type(values), drop) and len(getattr(values, "shape", "1")) == 1:
            nulls = np.asarray(getattr(values, find)())
            if nulls.any():
                return spread(read_array(getattr(values, drop)(), name, flat), nulls)
    if np.ma.is_masked(values):
        if flat:
            expect_flat(values, values, name)
        return spread(read_array(values.compressed(), name, flat), np.ma.getmaskarray(values))
    return read_array(values, name, flat)


def read_array(values: Any, name: str, flat: bool) -> Column:
    """`read` for what has no nulls and no mask."""
    array = as_array(values, name)
    if flat:
        expect_flat(array, values, name)
    if array.dtype.kind == "O":
        missing = np.fromiter((is_missing(item) for item in array.flat), np.bool_, array.size)
        missing = missing.reshape(array.shape)
        return spread(narrow(array[~missing], name), missing)
    if array.dtype.kind in "fmM" and (missing := np.isnan(array)).any():
        return Column(np.where(missing, np.zeros((), array.dtype), array), missing)
    return Column(array, None, _zones.of_column(values))


def decoded(values: Any) -> Any:
    """An array of Arrow without its dictionaries and run ends, from which it cannot drop nulls."""
    if hasattr(getattr(getattr(values, "dtype", None), "pyarrow_dtype", None), "value_type"):
        values = getattr(values, "array", values).__arrow_array__()  # As pandas holds it.
    kind: Any = getattr(values, "type", None)
    if hasattr(kind, "run_end_type"):
        return decoded(import_module("pyarrow.compute").run_end_decode(values))
    return decoded(values.cast(kind.value_type)) if hasattr(kind, "index_type") else values


def spread(present: Column, missing: NDArray[np.bool_]) -> Column:
    """The column that is `missing` where that says, and has the `present` items elsewhere."""
    items, kept = np.zeros(missing.shape, present.items.dtype), ~missing
    items[kept] = present.items
    if present.missing is not None:
        missing = missing.copy()
        missing[kept] = present.missing
    return Column(items, missing if missing.any() else None, present.zones)


def as_array(values: Any, name: str) -> NDArray[Any]:
    """`np.asarray`, except that no item changes and that a long list can be interrupted."""
    dtype = getattr(values, "dtype", None)
    if getattr(dtype, "tz", None):  # Of such times pandas would make an object each.
        return np.asarray(values, f"datetime64[{values.dtype.unit}]")
    try:
        if not isinstance(values, list | tuple | range):
            return np.asarray(values)
        parts = [values[part] for part in chunks(len(values))] or [values]
        array = np.concatenate([np.asarray(part) for part in parts])
        # Integers become floats beside a float, and where they share no type, as 2**63 and -1.
        if array.dtype.kind == "f" and any(
            isinstance(item, int | np.integer)
            for part in parts
            for item in np.array(part, "O").flat
        ):
            return np.concatenate([np.array(part, object) for part in parts])
        # Beside a time an integer takes its unit, and a time may wrap in the finer one of another.
        if array.dtype.kind in "mM" and any(
            getattr(item, "dtype", None) != array.dtype for item in leaves(values, array.ndim)
        ):
            return np.fromiter(leaves(values, array.ndim), object).reshape(array.shape)
        return array
    except ValueError as error:
        raise ValueError(f"`{name}` is not an array: {error}") from None


def leaves(values: Any, depth: int) -> Iterator[Any]:
    """The items of nested lists, in order."""
    for item in values:
        yield from leaves(item, depth - 1) if depth > 1 else (item,)


def is_missing(item: object) -> bool:
    if isinstance(item, float | np.floating | Decimal | Time):
        return bool(item != item)
    return item is None or item is np.ma.masked or item is pandas_na()


def pandas_na() -> object:
    return getattr(sys.modules.get("pandas"), "NA", None)


def narrow(objects: NDArray[np.object_], name: str) -> Column:
    """Objects as an array of the one type that they have, if it holds them exactly."""
    types = {type(item) for item in objects}

    def all_are(*bases: type) -> bool:
        return all(issubclass(found, bases) for found in types)

    if all_are(int, np.integer) and not types & {bool, np.timedelta64}:
        with suppress(OverflowError):
            return Column(np.fromiter(map(int, objects), np.int64, len(objects)), None)
    elif all_are(bool, np.bool_):
        return Column(objects.astype(np.bool_), None)
    elif all_are(float):
        return Column(objects.astype(np.float64), None)
    elif all_are(date, np.datetime64) or all_are(timedelta, np.timedelta64):
        return times_of_objects(objects, name)
    return Column(objects, None)


def times_of_objects(objects: NDArray[np.object_], name: str) -> Column:
    """Dates, or durations, in the finest unit that one of them has."""
    zones = [item.tzinfo for item in objects if getattr(item, "tzinfo", None) is not None]
    if 0 < len(zones) < len(objects):
        bare = next(item for item in objects if getattr(item, "tzinfo", None) is None)
        raise ValueError(f"`{name}` has times with a time zone, and {bare} has none: give it one")
    times = [numpy_time(item, name) for item in objects]
    units = {time.dtype for time in times}
    finest = np.result_type(*units)
    for unit in units - {finest}:
        for time in np.sort([time for time in times if time.dtype == unit])[[0, -1]]:
            convert(np.array(time), finest, name, "has")
    return Column(np.array(times, finest), None, _zones.distinct(zones))


def numpy_time(time: Any, name: str) -> Any:
    """A datetime64, in UTC if the time has a zone, or a timedelta64."""
    if hasattr(time, "to_numpy"):  # Those of pandas can have nanoseconds.
        return time.to_numpy()
    if isinstance(time, datetime) and (offset := time.utcoffset()) is not None:
        return np.datetime64(time.replace(tzinfo=None)) - np.timedelta64(offset)
    if isinstance(time, timedelta):
        if abs(time // timedelta(microseconds=1)) >> 63:
            raise ValueError(f"`{name}` has {time}, which timedelta64[us] cannot hold")
        return np.timedelta64(time)
    return time if isinstance(time, np.timedelta64) else np.datetime64(time)


def convert(times: NDArray[Any], dtype: np.dtype[Any], name: str, verb: str = "is") -> NDArray[Any]:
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
        raise ValueError(f"`{item_name(name, at)}` {verb} {times[at]}, which {dtype} cannot hold")
    return converted


def item_name(name: str, at: tuple[Any, ...]) -> str:
    return f"{name}[{', '.join(map(str, at))}]" if at else name


def first_of(flags: NDArray[np.bool_]) -> tuple[Any, ...]:
    """The subscripts of the first true item."""
    return np.unravel_index(np.argmax(flags), flags.shape)


def complete(values: object, name: str, *, flat: bool = True, advice: str = "") -> NDArray[Any]:
    """The items of an array of which none may be missing."""
    return complete_column(values, name, flat=flat, advice=advice).items


def complete_column(values: object, name: str, *, flat: bool = True, advice: str = "") -> Column:
    column = read(values, name, flat=flat)
    if column.missing is not None:
        at = first_of(column.missing)
        fault = f"`{item_name(name, at)}` is missing"
        if np.ma.is_masked(values):
            fault = f"`{name}` has masked items, so {fault}"
        elif isinstance(values, list | tuple | np.ndarray):
            fault += f" (it is {reduce(getitem, at, values)})"
        raise MissingError(f"{fault}: fill or drop it{advice}")
    return column


def unsigned_array(values: object, name: str, *, flat: bool = True) -> NDArray[np.uint64]:
    """A contiguous array of native uint64."""
    return to_unsigned(complete(values, name, flat=flat), name)


def to_unsigned(array: NDArray[Any], name: str) -> NDArray[np.uint64]:
    kind = array.dtype.kind
    if kind == "O":
        numbers = np.empty(array.shape, np.uint64)
        for at, item in np.ndenumerate(array):
            if isinstance(item, bool | np.bool_):
                raise TypeError(f"`{item_name(name, at)}` must be an integer, not bool")
            numbers[at] = unsigned(item, item_name(name, at))
        return numbers
    if array.size == 0:
        return np.empty(array.shape, np.uint64)
    expect_integers(array, name)
    if kind == "i" and array.min() < 0:
        at = first_of(array < 0)
        raise ValueError(f"`{item_name(name, at)}` is {array[at]}, which is negative")
    if array.dtype == np.int64:
        array = array.view(np.uint64)  # Saves a copy of the commonest input.
    return np.asarray(array, dtype=np.uint64, order="C")


def expect_integers(array: NDArray[Any], name: str) -> None:
    if (kind := array.dtype.kind) not in "iu":
        for_masks = ": np.flatnonzero gives the positions of a mask"
        advice = {"b": for_masks, "m": FOR_TIMES, "M": FOR_TIMES}.get(kind, "")
        raise TypeError(f"`{name}` must hold integers, not {array.dtype}{advice}")
