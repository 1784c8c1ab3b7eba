"""The queries that take or give arrays."""

import ctypes
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import NoReturn, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._axis import Axis
from ._columns import chunks, unsigned_array
from ._convert import to_bit, unsigned
from ._library import GREATEST, LEAST, Handle, check, lib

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
    if isinstance(lengths, range) and lengths:
        expect_length(index, max(lengths[0], lengths[-1]))
        if lengths.step == 1:
            return consecutive(index, unsigned(lengths.start, "lengths[0]"), lengths[-1])
        lengths = spell_out(lengths, "ones_range")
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
    with room_for(count, 2, "ones_range"):
        fewest, most = np.empty(count, np.int64), np.empty(count, np.int64)
    check(lib.jumbled_index_ones_table(index, first, count, fewest.ctypes.data, most.ctypes.data))
    return fewest, most


def expect_length(index: Handle, length: int) -> None:
    if length > (longest := lib.jumbled_index_length(index)):
        raise ValueError(f"`lengths` has {length}, which is past the string's length, {longest}")


def known_lengths(curve: Handle) -> range | Counts:
    """The lengths at which a curve has an answer, from 0 on."""
    longest = lib.jumbled_curve_longest_window(curve)
    # Chosen lengths are all breakpoints. So if there are n, one of the first n + 1 is unknown.
    for part in chunks(min(longest, count_breakpoints(curve, GREATEST) + 1) + 1):
        lengths = np.arange(part.start, part.stop, dtype=np.uint64)
        if ask_many(lib.jumbled_curve_sum_range_many, curve, lengths) is None:
            return np.append(np.int64(0), breakpoints(curve, GREATEST)[0])
    return range(longest + 1)


def curve_table(
    query: Callable[..., int], single: str, curve: Handle, axis: Axis, lengths: object
) -> tuple[Counts, Counts, Counts]:
    """The lengths as numbers of positions, and the two answers of a query at each.

    `single` names the method that asks at one length.
    """
    longest = lib.jumbled_curve_longest_window(curve)

    def refuse(length: int) -> NoReturn:
        past = f"is past the longest window, {longest}"
        fault = past if length > longest else "is not among the curve's chosen `lengths`"
        raise ValueError(f"`lengths` has a window of {length} positions, which {fault}")

    lengths = known_lengths(curve) if lengths is None else lengths
    if isinstance(lengths, range) and lengths:
        if (last := max(lengths[0], lengths[-1])) > longest:
            refuse(last)
        lengths = spell_out(lengths, single)
    wanted = axis.lengths(lengths, "lengths")
    if (last := int(wanted.max(initial=0))) > longest:
        refuse(last)
    with room_for(wanted.size, 3, single):
        answers = ask_many(query, curve, wanted)
    if answers is None:
        refuse(int(np.setdiff1d(wanted.view(np.int64), known_lengths(curve))[0]))
    return wanted.view(np.int64), *answers


def ask_many(
    query: Callable[..., int], curve: Handle, lengths: NDArray[np.uint64]
) -> tuple[Counts, Counts] | None:
    """The two answers at each length, or None if the curve does not know one of the lengths."""
    least, greatest = np.empty(lengths.shape, np.int64), np.empty(lengths.shape, np.int64)
    for part in chunks(lengths.size):
        asked, *sums = (array.ctypes.data + 8 * part.start for array in (lengths, least, greatest))
        if not check(query(curve, asked, part.stop - part.start, *sums)):
            return None
    return least, greatest


def read_extreme(extreme: str) -> int:
    if extreme not in ("least", "greatest"):
        raise ValueError(f"`extreme` is {extreme!r}, which is neither 'least' nor 'greatest'")
    return LEAST if extreme == "least" else GREATEST


def count_breakpoints(curve: Handle, extreme: int) -> int:
    count = ctypes.c_size_t()
    check(lib.jumbled_curve_breakpoints(curve, extreme, None, None, 0, ctypes.byref(count)))
    return count.value


def breakpoints(curve: Handle, extreme: int) -> tuple[Counts, Counts]:
    query = partial(lib.jumbled_curve_breakpoints, curve, extreme)
    return ask_list(query, count_breakpoints(curve, extreme))


def top_windows(
    curve: Handle, extreme: int, length: int, starts: range, count: int
) -> tuple[Counts, Counts]:
    query = partial(
        lib.jumbled_curve_top_windows, curve, extreme, length, starts.start, starts.stop
    )
    # The count may be huge to mean all, so there is room only for as many windows as can fit.
    span = min(starts.stop, lib.jumbled_curve_length(curve)) - starts.start
    return ask_list(query, min(count, max(span, 0) // max(length, 1) + 1))


def ask_list(query: Callable[..., int], capacity: int) -> tuple[Counts, Counts]:
    """The two arrays that a query fills, cut to the count that it gives."""
    first, second = np.empty(capacity, np.int64), np.empty(capacity, np.int64)
    count = ctypes.c_size_t()
    check(query(first.ctypes.data, second.ctypes.data, capacity, ctypes.byref(count)))
    if count.value == capacity:
        return first, second
    return first[: count.value].copy(), second[: count.value].copy()


def spell_out(lengths: range, query: str) -> Counts:
    """A range that is not empty and has no item past 2^62, as an array."""
    first, last = unsigned(lengths[0], "lengths[0]"), unsigned(lengths[-1], "lengths[-1]")
    count = (last - first) // lengths.step + 1
    with room_for(count, 3, query):
        array = np.arange(count, dtype=np.int64)
    array *= lengths.step if count > 1 else 1
    array += first
    return array


@contextmanager
def room_for(rows: int, columns: int, query: str) -> Iterator[None]:
    """Explains a table that is too large, and names the `query` for one length."""
    try:
        # The system may grant a table that it cannot fill.
        if 8 * rows * columns > min(physical_memory() or sys.maxsize, sys.maxsize):
            raise MemoryError
        yield
    except MemoryError:
        raise MemoryError(
            f"a table of {rows} lengths cannot fit: pass the `lengths` you need, such as "
            f"np.geomspace(1, {rows - 1}, 100).astype(int), call {query} for one, or call plot()"
        ) from None


def physical_memory() -> int:
    """The machine's bytes, or 0 if the system does not say."""
    if sys.platform == "win32":
        status = (ctypes.c_uint64 * 8)(64)  # A MEMORYSTATUSEX: its size, then the total.
        ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        return int(status[1])
    try:
        return max(os.sysconf("SC_PHYS_PAGES"), 0) * os.sysconf("SC_PAGE_SIZE")
    except (ValueError, OSError):
        return 0


def normal_form(index: Handle, bit: SupportsIndex) -> Counts:
    bit, count = to_bit(bit, "bit"), ctypes.c_size_t()
    check(lib.jumbled_index_normal_form(index, bit, None, 0, ctypes.byref(count)))
    runs = np.empty(count.value, np.int64)
    check(
        lib.jumbled_index_normal_form(index, bit, runs.ctypes.data, len(runs), ctypes.byref(count))
    )
    return runs
