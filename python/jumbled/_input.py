"""The ways to give symbols. Each function appends to a builder, and returns about how many."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from ._columns import CHUNK, MissingError, chunks, complete, first_of, is_missing, unsigned_array
from ._convert import FOR_TIMES, Bytes, byte_array, c_string, is_table, text_bytes, to_bit, unsigned
from ._library import MAX_LENGTH, Handle, check, lib
from ._order import Numbers, pieces

REVERSED_BITS = np.packbits(np.unpackbits(np.arange(256, dtype=np.uint8)), bitorder="little")


def letters(string: str | bytes | None, name: str) -> bytes | None:
    return None if string is None else c_string(bytes(text_bytes(string, name)), name)


def set_alphabet(
    builder: Handle, zeros: str | bytes | None, ones: str | bytes, skip: str | bytes | None
) -> None:
    strings = letters(zeros, "zeros"), letters(ones, "ones"), letters(skip, "skip")
    check(lib.jumbled_builder_set_alphabet(builder, *strings))


def text(builder: Handle, text: object) -> int:
    # These can be iterated, but give their labels, or their items in no order.
    if is_table(text) or isinstance(text, Mapping | set | frozenset):
        advice = "pass one column" if is_table(text) else "pass a list of its texts"
        raise TypeError(f"`text` must be text or pieces of it, not {type(text).__name__}: {advice}")
    if isinstance(text, str) or is_buffer(text) or not isinstance(text, Iterable):
        return text_piece(builder, text)
    size = 0
    for number, item in enumerate(text):
        piece = item.as_py() if hasattr(item, "as_py") else item  # Arrow wraps its strings.
        if not isinstance(piece, str) and is_missing(piece):
            raise MissingError(f"`text[{number}]` is missing: fill or drop it")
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


def is_buffer(value: Any) -> bool:
    """Whether this is one block of text, which an array of strings is not."""
    try:
        return not memoryview(value).format.endswith(("O", "w"))
    except (TypeError, ValueError):
        return False


def array(builder: Handle, values: ArrayLike | Bytes) -> int:
    # NumPy would take bytes for one string.
    values = memoryview(values) if isinstance(values, bytes) else values
    symbols = complete(values, "values", advice=", or call Curve.from_values, which takes gaps")
    kind = symbols.dtype.kind
    if kind not in "biufO":
        found = f"{symbols.dtype}{FOR_TIMES if kind in 'mM' else ''}"
        raise TypeError(f"`values` must hold the numbers 0 and 1, and has the type {found}")
    for part in chunks(len(symbols)):
        chunk = symbols[part]
        if kind != "b":
            ones = chunk == 1
            if (foreign := ~ones & (chunk != 0)).any():
                at = part.start + int(foreign.argmax())
                found = repr(symbols[at]) if kind == "O" else symbols[at]
                raise ValueError(f"`values[{at}]` is {found}, which is neither 0 nor 1")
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


def check_chunk(status: int, first: int) -> None:
    """`check` for an append of the items from `first` on, which the library counts from 0."""
    try:
        check(status)
    except ValueError as error:
        raise ValueError(f"counting from item {first}: {error}" if first else str(error)) from None


def runs(builder: Handle, lengths: ArrayLike, first_bit: SupportsIndex) -> int:
    runs, bit = unsigned_array(lengths, "lengths"), to_bit(first_bit, "first_bit")
    for part in chunks(len(runs)):
        chunk, first = runs[part], (bit + part.start) % 2
        status = lib.jumbled_builder_append_runs(builder, first, chunk.ctypes.data, len(chunk))
        check_chunk(status, part.start)
    return int(runs.sum())


def axis_length(length: SupportsIndex) -> int:
    if (number := unsigned(length, "length")) > MAX_LENGTH:
        raise ValueError(f"`length` is {number}, which passes the greatest length, 2^62")
    return number


def expect_pairs(starts: Any, ends: Any) -> None:
    """Fails unless the two arrays are the starts and ends of intervals."""
    if len(starts) != len(ends):
        raise ValueError(f"`starts` has {len(starts)} items, and `ends` has {len(ends)}")
    if (backwards := starts > ends).any():
        (at,) = first_of(backwards)
        place = f"it starts at {starts[at]} and ends at {ends[at]}"
        raise ValueError(f"interval {at} is reversed: {place}")


def intervals(builder: Handle, starts: ArrayLike, ends: ArrayLike, length: SupportsIndex) -> int:
    left, right = unsigned_array(starts, "starts"), unsigned_array(ends, "ends")
    expect_pairs(left, right)
    length = axis_length(length)
    if (outside := right > np.uint64(length)).any():
        (at,) = first_of(outside)
        place = f"from {left[at]} to {right[at]}"
        raise ValueError(f"interval {at}, {place}, ends past the length {length}")
    return cover(builder, left, right, length)


def cover(builder: Handle, starts: Numbers, ends: Numbers, length: int) -> int:
    """Appends intervals that are known to lie within `length`."""
    if not (inside := starts < np.uint64(length)).all():  # Empty ones at the very end.
        starts, ends = starts[inside], ends[inside]
    reach = 0  # The last end so far. An interval may run on through many pieces.
    for first, size, left, right in pieces(starts, ends, length):
        assert right is not None
        carried = np.uint64(max(reach, first))
        reach = int(right.max(initial=carried))
        left, right = np.append(left, np.uint64(0)), np.append(right, carried)
        right = np.minimum(right - np.uint64(first), np.uint64(size))
        addresses = left.ctypes.data, right.ctypes.data
        check(lib.jumbled_builder_append_intervals(builder, *addresses, len(left), size))
    return length


def positions(builder: Handle, positions: ArrayLike, length: SupportsIndex) -> int:
    ones, length = unsigned_array(positions, "positions"), axis_length(length)
    if (outside := ones >= np.uint64(length)).any():
        (at,) = first_of(outside)
        raise ValueError(f"position {ones[at]} (item {at}) is not below the length {length}")
    for _, size, inside, _ in pieces(ones, None, length):
        check(lib.jumbled_builder_append_positions(builder, inside.ctypes.data, len(inside), size))
    return length
