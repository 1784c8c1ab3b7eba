"""From Python's values to C's, checked: ctypes and NumPy wrap and truncate in silence."""

import operator
import os
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from typing_extensions import Buffer

Bytes: TypeAlias = "Buffer | NDArray[np.uint8]"
AnyPath: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]


def unsigned(value: SupportsIndex, name: str, bits: int = 64) -> int:
    """An integer that fits an unsigned C type."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"`{name}` must be an integer, not {type(value).__name__}") from None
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


def to_array(values: object, name: str, *, flat: bool) -> NDArray[Any]:
    """An array with no masked item, of one dimension if `flat`."""
    if np.ma.is_masked(values):
        raise ValueError(f"`{name}` has masked items: fill or drop them")
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"`{name}` is not an array: {error}") from None
    if flat and array.ndim == 0:
        raise TypeError(f"`{name}` must be an array or a list, not {type(values).__name__}")
    if flat and array.ndim > 1:
        raise ValueError(f"`{name}` must have one dimension, and has the shape {array.shape}")
    return array


def unsigned_array(values: object, name: str, *, flat: bool = True) -> NDArray[np.uint64]:
    """A contiguous array of native uint64."""
    array = to_array(values, name, flat=flat)

    def item(at: tuple[SupportsIndex, ...]) -> str:
        return f"{name}[{', '.join(map(str, at))}]" if at else name

    kind = array.dtype.kind
    if kind == "O" or (kind == "f" and isinstance(values, list | tuple | range)):
        # NumPy makes floats or objects of integers that share no type, such as 2**63 and -1.
        items = np.ndenumerate(np.array(values, dtype=object))
        numbers = [unsigned(value, item(at)) for at, value in items]
        return np.array(numbers, dtype=np.uint64).reshape(array.shape)
    if array.size == 0:
        return np.empty(array.shape, np.uint64)
    if kind not in "iu":
        raise TypeError(f"`{name}` must hold integers, not {array.dtype}")
    if kind == "i" and array.min() < 0:
        at = np.unravel_index(np.argmax(array < 0), array.shape)
        raise ValueError(f"`{item(at)}` is {array[at]}, which is negative")
    if array.dtype == np.int64:
        array = array.view(np.uint64)  # Saves a copy of the commonest input.
    return np.asarray(array, dtype=np.uint64, order="C")


def byte_array(data: Any, name: str) -> NDArray[np.uint8]:
    """The bytes of a bytes-like object, copied only if they are not contiguous."""
    try:
        view = memoryview(data)
    except (TypeError, ValueError):
        raise TypeError(f"`{name}` must be bytes-like, not {type(data).__name__}") from None
    if view.itemsize != 1 or view.format == "?":
        found = getattr(data, "dtype", f"items of format {view.format!r}")
        raise TypeError(f"`{name}` must hold bytes, not {found}")
    array = to_array(data if isinstance(data, np.ndarray) else view, name, flat=True)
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
