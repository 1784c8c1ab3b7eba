"""The queries that take or give arrays."""

import sys
from ctypes import byref, c_size_t
from typing import SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._convert import to_bit, unsigned, unsigned_array
from ._library import Handle, check, lib

# Signed, because every count fits and NumPy's unsigned arithmetic wraps or turns to floats.
Counts: TypeAlias = NDArray[np.int64]

# Lengths that are on average this close are picked from one table, not asked for one by one.
CLOSE = 16


def contains_many(index: Handle, zeros: ArrayLike, ones: ArrayLike) -> NDArray[np.bool_]:
    pair = unsigned_array(zeros, "zeros", flat=False), unsigned_array(ones, "ones", flat=False)
    try:
        found = np.empty(np.broadcast(*pair).shape, np.bool_)
    except ValueError:
        shapes = f"{pair[0].shape} and {pair[1].shape}"
        raise ValueError(f"`zeros` and `ones` have the shapes {shapes}, which differ") from None
    full = [np.ascontiguousarray(np.broadcast_to(counts, found.shape)) for counts in pair]
    addresses = [counts.ctypes.data for counts in full]
    check(lib.jumbled_index_contains_many(index, *addresses, found.size, found.ctypes.data))
    return found


def ones_table(index: Handle, lengths: ArrayLike) -> tuple[Counts, Counts]:
    if isinstance(lengths, range) and lengths.step == 1 and lengths:
        return consecutive(index, unsigned(lengths.start, "lengths[0]"), lengths[-1])
    wanted = unsigned_array(lengths, "lengths", flat=False)
    if wanted.size:
        first, last = int(wanted.min()), int(wanted.max())
        if last - first < CLOSE * wanted.size:
            fewest, most = consecutive(index, first, last)
            rows = wanted.view(np.int64) - first
            return fewest[rows], most[rows]
        expect_length(index, last)
    fewest, most = np.empty(wanted.shape, np.int64), np.empty(wanted.shape, np.int64)
    low, high = fewest.ctypes.data, most.ctypes.data
    for row, length in enumerate(wanted.ravel().tolist()):
        check(lib.jumbled_index_ones_range(index, length, low + 8 * row, high + 8 * row))
    return fewest, most


def consecutive(index: Handle, first: int, last: int) -> tuple[Counts, Counts]:
    expect_length(index, last)
    count = last - first + 1
    if 8 * count > sys.maxsize:  # NumPy would call it a ValueError.
        raise MemoryError(f"a table of {count} lengths cannot fit: pass the `lengths` you need")
    fewest, most = np.empty(count, np.int64), np.empty(count, np.int64)
    check(lib.jumbled_index_ones_table(index, first, count, fewest.ctypes.data, most.ctypes.data))
    return fewest, most


def expect_length(index: Handle, length: int) -> None:
    if length > (longest := lib.jumbled_index_length(index)):
        raise ValueError(f"`lengths` has {length}, which is past the string's length, {longest}")


def normal_form(index: Handle, bit: SupportsIndex) -> Counts:
    bit, count = to_bit(bit, "bit"), c_size_t()
    check(lib.jumbled_index_normal_form(index, bit, None, 0, byref(count)))
    runs = np.empty(count.value, np.int64)
    check(lib.jumbled_index_normal_form(index, bit, runs.ctypes.data, len(runs), byref(count)))
    return runs
