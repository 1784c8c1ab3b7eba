"""Unsorted positions, intervals and events, cut along their axis into pieces of a modest size.

An append sorts what it is given, and cannot be interrupted. So a long array is sorted here a chunk
at a time, and each piece of the axis then takes its slice of every chunk.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _columns

Numbers: TypeAlias = NDArray[np.uint64]

# The cuts come from this many evenly spaced positions of each chunk. A piece can be too large by a
# spacing for each chunk, and by the repeats of one position.
SAMPLES = 256


class Piece(NamedTuple):
    first: int
    length: int
    positions: Numbers
    """Counted from `first`, in any order."""
    partners: Numbers | None
    """What belongs to each position: an amount, or an interval's end."""


def pieces(positions: Numbers, partners: Numbers | None, length: int) -> Iterator[Piece]:
    """Pieces that tile an axis of `length`. Every position must be less than that."""
    if len(positions) <= _columns.CHUNK:
        yield Piece(0, length, positions, partners)
        return
    keys, loads = [], []
    for part in _columns.chunks(len(positions)):
        chunk, load = positions[part], None if partners is None else partners[part]
        if (chunk[1:] < chunk[:-1]).any():
            if load is None:
                chunk = np.sort(chunk)
            else:
                order = np.argsort(chunk)
                chunk, load = chunk[order], load[order]
        keys.append(chunk)
        if load is not None:
            loads.append(load)

    spacing = max(_columns.CHUNK // SAMPLES, 1)
    samples = np.sort(np.concatenate([chunk[::spacing] for chunk in keys]))
    cuts = sorted({0, length, *samples[:: _columns.CHUNK // spacing].tolist()})
    bounds = [np.searchsorted(chunk, np.array(cuts, np.uint64)) for chunk in keys]

    def gather(arrays: list[Numbers], piece: int) -> Numbers:
        slices = zip(arrays, bounds, strict=True)
        return np.concatenate([array[ends[piece] : ends[piece + 1]] for array, ends in slices])

    for piece, first in enumerate(cuts[:-1]):
        inside = gather(keys, piece)
        inside -= np.uint64(first)
        yield Piece(first, cuts[piece + 1] - first, inside, gather(loads, piece) if loads else None)
