"""The kinds of input. Each function appends to a builder, and returns about how many symbols."""

from __future__ import annotations

from collections.abc import Iterable
from typing import SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from ._convert import (
    Bytes,
    byte_array,
    c_string,
    text_bytes,
    to_array,
    to_bit,
    unsigned,
    unsigned_array,
)
from ._library import Handle, check, lib

# Items converted at a time, so that no copy is as large as the input and Ctrl-C is heard.
CHUNK = 1 << 20

REVERSED_BITS = np.packbits(np.unpackbits(np.arange(256, dtype=np.uint8)), bitorder="little")


def set_alphabet(
    builder: Handle, zeros: str | bytes | None, ones: str | bytes, skip: str | bytes | None
) -> None:
    strings = [
        None if letters is None else c_string(bytes(text_bytes(letters, name)), name)
        for name, letters in (("zeros", zeros), ("ones", ones), ("skip", skip))
    ]
    check(lib.jumbled_builder_set_alphabet(builder, *strings))


def text(builder: Handle, text: object) -> int:
    if isinstance(text, str) or is_buffer(text) or not isinstance(text, Iterable):
        return text_piece(builder, text)
    size = 0
    for number, piece in enumerate(text):
        try:
            size += text_piece(builder, piece)
        except (TypeError, ValueError) as error:
            raise type(error)(f"piece {number}: {error}") from None
    return size


def text_piece(builder: Handle, text: object) -> int:
    data = text_bytes(text, "text")
    address = data if isinstance(data, bytes) else data.ctypes.data
    check(lib.jumbled_builder_append_text(builder, address, len(data)))
    return len(data)


def is_buffer(value: object) -> bool:
    try:
        memoryview(value)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return False
    return True


def array(builder: Handle, values: ArrayLike | Bytes) -> int:
    # NumPy would take bytes for one string.
    values = memoryview(values) if isinstance(values, bytes) else values
    symbols = to_array(values, "values", flat=True)
    if symbols.dtype.kind not in "biuf":
        raise TypeError(f"`values` must hold the numbers 0 and 1, and has the type {symbols.dtype}")
    for first in range(0, len(symbols), CHUNK):
        chunk = symbols[first : first + CHUNK]
        if chunk.dtype.kind != "b":
            ones = chunk == 1
            if (foreign := ~ones & (chunk != 0)).any():
                at = first + int(foreign.argmax())
                raise ValueError(f"`values[{at}]` is {symbols[at]}, which is neither 0 nor 1")
            chunk = ones
        chunk = np.ascontiguousarray(chunk)
        check(lib.jumbled_builder_append_bytes(builder, chunk.ctypes.data, len(chunk)))
    return len(symbols)


def packed_bits(
    builder: Handle, bits: Bytes, length: SupportsIndex, bitorder: str, first: SupportsIndex
) -> int:
    if bitorder not in ("little", "big"):
        raise ValueError(f"`bitorder` is {bitorder!r}, which is neither 'little' nor 'big'")
    data = byte_array(bits, "bits")
    length, first = unsigned(length, "length"), unsigned(first, "first")
    end = first + length
    if end > 8 * len(data):
        raise ValueError(f"`bits` has {8 * len(data)} bits, too few for {length} from bit {first}")
    for start in range(first, end, CHUNK):
        count = min(CHUNK, end - start)
        chunk = data[start // 8 : (start + count + 7) // 8]
        if bitorder == "big":
            chunk = REVERSED_BITS[chunk]
        check(lib.jumbled_builder_append_bits(builder, chunk.ctypes.data, start % 8, count))
    return length


def runs(builder: Handle, lengths: ArrayLike, first_bit: SupportsIndex) -> int:
    runs, bit = unsigned_array(lengths, "lengths"), to_bit(first_bit, "first_bit")
    check(lib.jumbled_builder_append_runs(builder, bit, runs.ctypes.data, len(runs)))
    return int(runs.sum())


def intervals(builder: Handle, starts: ArrayLike, ends: ArrayLike, length: SupportsIndex) -> int:
    left, right = unsigned_array(starts, "starts"), unsigned_array(ends, "ends")
    if len(left) != len(right):
        raise ValueError(f"`starts` has {len(left)} items, and `ends` has {len(right)}")
    length = unsigned(length, "length")
    addresses = left.ctypes.data, right.ctypes.data
    check(lib.jumbled_builder_append_intervals(builder, *addresses, len(left), length))
    return length


def positions(builder: Handle, positions: ArrayLike, length: SupportsIndex) -> int:
    ones, length = unsigned_array(positions, "positions"), unsigned(length, "length")
    check(lib.jumbled_builder_append_positions(builder, ones.ctypes.data, len(ones), length))
    return length
