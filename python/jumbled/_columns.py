"""Lists and the arrays of NumPy, pandas, polars and Arrow, as exact NumPy arrays.

Left to itself, NumPy turns a column with a null into floats or objects, which rounds large integers
and hides the null. So the missing items are taken out first. None of the other libraries is
imported: their arrays are known by their methods.
"""

import sys
from collections.abc import Iterator
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from functools import reduce
from operator import getitem
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._convert import FOR_TIMES, Time, expect_flat, unsigned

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


def chunks(count: int) -> Iterator[slice]:
    return (slice(first, min(first + CHUNK, count)) for first in range(0, count, CHUNK))


def read(values: Any, name: str, *, flat: bool = True) -> Column:
    """The items of an array. Nulls, None, NA, NaN, NaT and masked items are missing."""
    for find, drop in NULL_METHODS:
        if hasattr(type(values), drop) and len(getattr(values, "shape", "1")) == 1:
            nulls = np.asarray(getattr(values, find)())
            if nulls.any():
                return spread(read(getattr(values, drop)(), name), nulls)
    if np.ma.is_masked(values):
        if flat:
            expect_flat(values, values, name)
        return spread(read(values.compressed(), name), np.ma.getmaskarray(values))

    array = as_array(values, name)
    if flat:
        expect_flat(array, values, name)
    if array.dtype.kind == "O":
        missing = np.fromiter((is_missing(item) for item in array.flat), np.bool_, array.size)
        missing = missing.reshape(array.shape)
        return spread(Column(narrow(array[~missing]), None), missing)
    if array.dtype.kind in "fmM" and (missing := np.isnan(array)).any():
        return Column(np.where(missing, np.zeros((), array.dtype), array), missing)
    return Column(array, None)


def spread(present: Column, missing: NDArray[np.bool_]) -> Column:
    """The column that is `missing` where that says, and has the `present` items elsewhere."""
    items, kept = np.zeros(missing.shape, present.items.dtype), ~missing
    items[kept] = present.items
    if present.missing is not None:
        missing = missing.copy()
        missing[kept] = present.missing
    return Column(items, missing if missing.any() else None)


def as_array(values: Any, name: str) -> NDArray[Any]:
    """`np.asarray`, except that no integer is rounded and that a long list can be interrupted."""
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
        return array
    except ValueError as error:
        raise ValueError(f"`{name}` is not an array: {error}") from None


def is_missing(item: object) -> bool:
    if isinstance(item, float | np.floating | Decimal | Time):
        return bool(item != item)
    return item is None or item is np.ma.masked or item is pandas_na()


def pandas_na() -> object:
    return getattr(sys.modules.get("pandas"), "NA", None)


def narrow(objects: NDArray[np.object_]) -> NDArray[Any]:
    """Objects as an array of the one type that they have, if it holds them exactly."""
    types = {type(item) for item in objects}

    def all_are(*bases: type) -> bool:
        return all(issubclass(found, bases) for found in types)

    if all_are(int, np.integer) and not types & {bool, np.timedelta64}:
        try:
            return np.fromiter((int(item) for item in objects), np.int64, len(objects))
        except OverflowError:
            return objects
    if all_are(bool, np.bool_):
        return objects.astype(np.bool_)
    if all_are(float):
        return objects.astype(np.float64)
    if all_are(date, np.datetime64) or all_are(timedelta, np.timedelta64):
        return np.array([numpy_time(item) for item in objects])
    return objects


def numpy_time(time: Any) -> Any:
    """A datetime64, in UTC if the time has a zone, or a timedelta64."""
    if hasattr(time, "to_numpy"):  # Those of pandas can have nanoseconds.
        return time.to_numpy()
    if isinstance(time, datetime) and time.utcoffset() is not None:
        time = time.astimezone(timezone.utc).replace(tzinfo=None)
    return (
        np.timedelta64(time)
        if isinstance(time, timedelta | np.timedelta64)
        else np.datetime64(time)
    )


def item_name(name: str, at: tuple[Any, ...]) -> str:
    return f"{name}[{', '.join(map(str, at))}]" if at else name


def first_of(flags: NDArray[np.bool_]) -> tuple[Any, ...]:
    """The subscripts of the first true item."""
    return np.unravel_index(np.argmax(flags), flags.shape)


def complete(values: object, name: str, *, flat: bool = True, advice: str = "") -> NDArray[Any]:
    """The items of an array of which none may be missing."""
    items, missing = read(values, name, flat=flat)
    if missing is not None:
        at = first_of(missing)
        fault = f"`{item_name(name, at)}` is missing"
        if np.ma.is_masked(values):
            fault = f"`{name}` has masked items, so {fault}"
        elif isinstance(values, list | tuple | np.ndarray):
            fault += f" (it is {reduce(getitem, at, values)})"
        raise MissingError(f"{fault}: fill or drop it{advice}")
    return items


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
