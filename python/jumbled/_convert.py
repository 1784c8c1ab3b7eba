"""From Python's numbers, bytes and paths to C's, checked: ctypes wraps in silence."""

import operator
import os
import sys
import warnings
from datetime import date, timedelta
from pathlib import Path
from types import FrameType
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from typing_extensions import Buffer

Bytes: TypeAlias = "Buffer | NDArray[np.uint8]"
AnyPath: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
Duration: TypeAlias = timedelta | np.timedelta64
Time: TypeAlias = date | np.datetime64 | Duration

FOR_TIMES = ": for an axis of time, call Curve.from_events, from_intervals or from_values"


def unsigned(value: SupportsIndex, name: str, bits: int = 64) -> int:
    """An integer that fits an unsigned C type."""
    try:
        number = operator.index(value)
    except TypeError:
        advice = FOR_TIMES if isinstance(value, Time) else ""
        found = type(value).__name__
        raise TypeError(f"`{name}` must be an integer, not {found}{advice}") from None
    if number < 0:
        raise ValueError(f"`{name}` is {number}, which is negative")
    if number >> bits:
        raise ValueError(f"`{name}` is {number}, which does not fit {bits} bits")
    return number


def to_bit(value: SupportsIndex, name: str) -> int:
    number = int(value) if isinstance(value, np.bool_) else unsigned(value, name)
    if number > 1:
        raise ValueError(f"`{name}` is {number}, which is neither 0 nor 1")
    return number


def expect_flat(array: NDArray[Any], source: object, name: str) -> None:
    """Fails unless the array that was made from `source` has one dimension."""
    if array.ndim == 0:
        raise TypeError(f"`{name}` must be an array or a list, not {type(source).__name__}")
    if array.ndim > 1:
        advice = ": pass one column" if is_table(source) else ""
        shape = f"the shape {array.shape}{advice}"
        raise ValueError(f"`{name}` must have one dimension, and has {shape}")


def is_table(value: object) -> bool:
    """Whether this is a data frame of pandas or polars, or a table of Arrow."""
    return hasattr(type(value), "columns")


def byte_array(data: Any, name: str) -> NDArray[np.uint8]:
    """The bytes of a bytes-like object, copied only if they are not contiguous."""
    try:
        view = memoryview(data)
    except (TypeError, ValueError):
        raise TypeError(f"`{name}` must be bytes-like, not {type(data).__name__}") from None
    if view.itemsize != 1 or view.format == "?":
        found = getattr(data, "dtype", f"items of format {view.format!r}")
        raise TypeError(f"`{name}` must hold bytes, not {found}")
    if np.ma.is_masked(data):
        raise ValueError(f"`{name}` has masked items: fill or drop them")
    array = np.asarray(data if isinstance(data, np.ndarray) else view)
    expect_flat(array, data, name)
    return np.ascontiguousarray(array).view(np.uint8)


def text_bytes(text: object, name: str) -> bytes | NDArray[np.uint8]:
    """Text as a byte for each character."""
    if not isinstance(text, str):
        return text if isinstance(text, bytes) else byte_array(text, name)
    try:
        return text.encode("ascii")
    except UnicodeEncodeError as error:
        at = error.start
        raise ValueError(f"`{name}` has {text[at]!r} at offset {at}, which is not ASCII") from None


def c_string(string: bytes, name: str) -> bytes:
    if b"\0" in string:
        raise ValueError(f"`{name}` has a NUL at offset {string.index(0)}")
    return string


def c_path(path: AnyPath) -> bytes:
    return c_string(os.fsencode(path), "path")


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
