"""The class `Index`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from ctypes import byref, c_uint64
from typing import TYPE_CHECKING, Literal, SupportsIndex, final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _input, _plot, _storage, _tables
from ._build import Builder, Settings, check_keywords
from ._convert import AnyPath, Bytes, to_bit, unsigned
from ._library import INDEX, Handle, ask_pair, check, lib

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


@final
class Index:
    """The fewest and most 1s at every window length of a binary string.

    `Index(symbols)` takes a str of "0" and "1", or an array or list of 0s and 1s. The `from_`
    methods take other input, and all take the keywords of `Settings`.

    Positions are 0-based and ranges half-open. A query with no such window returns None. An index
    is immutable, and any number of threads may query it.
    """

    __slots__ = ("__weakref__", "_handle")
    _handle: Handle

    def __new__(cls, symbols: str | ArrayLike, **settings: Unpack[Settings]) -> Index:
        if isinstance(symbols, bytes | bytearray | memoryview):
            raise TypeError(
                "bytes can mean several things: use Index.from_text, from_array (a byte a symbol), "
                "from_packed_bits or deserialize"
            )
        if isinstance(symbols, str):
            return cls.from_text(symbols, **settings)
        return cls.from_array(symbols, **settings)

    @classmethod
    def _adopt(cls, handle: Handle) -> Index:
        index = object.__new__(cls)
        index._handle = handle
        return index

    @classmethod
    def _build(cls, append: Callable[[Handle], int], settings: Settings) -> Index:
        check_keywords(settings, Settings)
        builder = Builder(settings)
        return cls._adopt(builder.build(INDEX, append(builder.handle)))

    @classmethod
    def from_text(
        cls,
        text: str | Bytes | Iterable[str | Bytes],
        *,
        zeros: str | bytes | None = "0",
        ones: str | bytes = "1",
        skip: str | bytes | None = None,
        **settings: Unpack[Settings],
    ) -> Index:
        """From an ASCII str, from bytes, or from pieces of either, such as the lines of a file.

        `zeros=None` means every byte not in `ones` or `skip`. `skip=None` means white space not in
        `zeros` or `ones`. A byte in none of the three is a ValueError.
        """

        def append(builder: Handle) -> int:
            _input.set_alphabet(builder, zeros, ones, skip)
            return _input.text(builder, text)

        return cls._build(append, settings)

    @classmethod
    def from_array(cls, values: ArrayLike | Bytes, **settings: Unpack[Settings]) -> Index:
        """From an array, list or bytes with an item for each symbol, which is exactly 0 or 1."""
        return cls._build(lambda to: _input.array(to, values), settings)

    @classmethod
    def from_packed_bits(
        cls,
        bits: Bytes,
        length: SupportsIndex,
        *,
        bitorder: Literal["little", "big"],
        first: SupportsIndex = 0,
        **settings: Unpack[Settings],
    ) -> Index:
        """From `length` bits, from bit `first` on. Arrow is "little", `numpy.packbits` "big"."""
        return cls._build(
            lambda to: _input.packed_bits(to, bits, length, bitorder, first), settings
        )

    @classmethod
    def from_runs(
        cls, lengths: ArrayLike, first_bit: SupportsIndex, **settings: Unpack[Settings]
    ) -> Index:
        """From alternating runs, the first of `first_bit`. Empty ones are allowed."""
        return cls._build(lambda to: _input.runs(to, lengths, first_bit), settings)

    @classmethod
    def from_intervals(
        cls, starts: ArrayLike, ends: ArrayLike, length: SupportsIndex, **settings: Unpack[Settings]
    ) -> Index:
        """Of `length` symbols, 1 inside the intervals, which come in any order and may overlap.

        The string starts at 0. For times, which start anywhere, call `Curve.from_intervals`.
        """
        return cls._build(lambda to: _input.intervals(to, starts, ends, length), settings)

    @classmethod
    def from_positions(
        cls, positions: ArrayLike, length: SupportsIndex, **settings: Unpack[Settings]
    ) -> Index:
        """Of `length` symbols, 1 at the positions, which come in any order.

        A repeated position is one 1. To count each repeat, call `Curve.from_events`.
        """
        return cls._build(lambda to: _input.positions(to, positions, length), settings)

    @property
    def length(self) -> int:
        """The length of the string, which `len` gives too."""
        return int(lib.jumbled_index_length(self._handle))

    @property
    def ones(self) -> int:
        """The number of 1s in the string."""
        return int(lib.jumbled_index_ones(self._handle))

    @property
    def memory(self) -> int:
        """The bytes that the index holds."""
        return int(lib.jumbled_index_memory(self._handle))

    @property
    def has_witnesses(self) -> bool:
        """Whether the index can say where a window is."""
        return bool(lib.jumbled_index_has_witnesses(self._handle))

    def contains(self, zeros: SupportsIndex, ones: SupportsIndex) -> bool:
        """Whether some window has exactly these counts. So says `(zeros, ones) in index`."""
        return bool(lib.jumbled_index_contains(self._handle, *counts(zeros, ones)))

    def contains_many(self, zeros: ArrayLike, ones: ArrayLike) -> NDArray[np.bool_]:
        """`contains` for arrays, which are broadcast against each other."""
        return _tables.contains_many(self._handle, zeros, ones)

    def ones_range(self, length: SupportsIndex) -> tuple[int, int] | None:
        """The fewest and most 1s in a window of this length. Every count between occurs too."""
        return self._pair(lib.jumbled_index_ones_range, unsigned(length, "length"))

    def ones_table(
        self, lengths: ArrayLike | None = None
    ) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The fewest and most 1s for a range or array of lengths: by default all, from 0 on.

        A length past the string's is a ValueError.
        """
        lengths = range(self.length + 1) if lengths is None else lengths
        return _tables.ones_table(self._handle, lengths)

    def length_range(self, bit: SupportsIndex, count: SupportsIndex) -> tuple[int, int] | None:
        """The shortest and longest window with exactly `count` copies of `bit`."""
        arguments = to_bit(bit, "bit"), unsigned(count, "count")
        return self._pair(lib.jumbled_index_length_range, *arguments)

    def witness(self, zeros: SupportsIndex, ones: SupportsIndex) -> int | None:
        """The start of a window with exactly these counts. Needs witnesses."""
        return self._start(lib.jumbled_index_witness, zeros, ones)

    def next_matches(
        self, zeros: SupportsIndex, ones: SupportsIndex, start: SupportsIndex = 0
    ) -> range | None:
        """The next range of consecutive `matches`, at or after `start`. Needs witnesses."""
        arguments = *counts(zeros, ones), unsigned(start, "start")
        found = self._pair(lib.jumbled_index_next_matches, *arguments)
        return None if found is None else range(*found)

    def matches(self, zeros: SupportsIndex, ones: SupportsIndex) -> Iterator[int]:
        """The start of every window with exactly these counts, in order. Needs witnesses."""

        def starts(found: range | None) -> Iterator[int]:
            while found is not None:
                yield from found
                found = self.next_matches(zeros, ones, found.stop)

        # The first range is found here, so that a bad call fails where it is made.
        return starts(self.next_matches(zeros, ones))

    def circular_ones_range(self, length: SupportsIndex) -> tuple[int, int] | None:
        """`ones_range` for the string closed to a ring. A window is at most as long as the ring."""
        return self._pair(lib.jumbled_index_circular_ones_range, unsigned(length, "length"))

    def circular_witness(self, zeros: SupportsIndex, ones: SupportsIndex) -> int | None:
        """`witness` for the string closed to a ring. The window may wrap past the end."""
        return self._start(lib.jumbled_index_circular_witness, zeros, ones)

    def normal_form(self, bit: SupportsIndex) -> NDArray[np.int64]:
        """The prefix normal form for `bit`, as alternating runs, the first of `bit`.

        That is the string whose every prefix has as many copies of `bit` as the best window of
        that length. No run is empty, except the first where a non-empty string lacks `bit`.
        """
        return _tables.normal_form(self._handle, bit)

    def longest_common(self, other: Index) -> tuple[int, int]:
        """The zeros and ones of a longest window in both strings; of those, with the fewest 1s."""
        if not isinstance(other, Index):
            raise TypeError(f"`other` must be an Index, not {type(other).__name__}")
        return self._pair(lib.jumbled_index_longest_common, other._handle) or (0, 0)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the least and greatest density of 1s against window length. Needs matplotlib.

        Lengths are sampled on a log axis. Returns `ax`, by default that of a new figure.
        """
        if self.length == 0:
            raise ValueError("the string is empty, so no window has a density")
        lengths = _plot.sample(self.length)
        fewest, most = self.ones_table(lengths)
        return _plot.draw(ax, lengths, fewest / lengths, most / lengths, "density of 1s")

    def serialize(self) -> bytes:
        """The index as bytes, which every later release reads, in every language."""
        return _storage.serialize(INDEX, self._handle)

    @classmethod
    def deserialize(cls, data: Bytes) -> Index:
        """The index that `serialize` wrote. Any other bytes are a ValueError."""
        return cls._adopt(_storage.deserialize(INDEX, data))

    def save(self, path: AnyPath) -> None:
        """Writes the index to a file. Whatever happens, the path holds the old file or the new."""
        _storage.save(INDEX, self._handle, path)

    @classmethod
    def load(cls, path: AnyPath) -> Index:
        """The index that `save` wrote. Any other file is a ValueError."""
        return cls._adopt(_storage.load(INDEX, path))

    def __contains__(self, pair: tuple[SupportsIndex, SupportsIndex]) -> bool:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise TypeError(f"`in` takes a tuple (zeros, ones), not {pair!r:.40}")
        return self.contains(*pair)

    def __len__(self) -> int:
        return self.length

    def __repr__(self) -> str:
        return f"<jumbled.Index length={len(self)} ones={self.ones} witnesses={self.has_witnesses}>"

    def __reduce__(self) -> tuple[Callable[[bytes], Index], tuple[bytes]]:
        return Index.deserialize, (self.serialize(),)

    def __copy__(self) -> Index:
        return self

    def __deepcopy__(self, memo: object) -> Index:
        return self

    def _pair(self, query: Callable[..., int], *arguments: object) -> tuple[int, int] | None:
        return ask_pair(query, self._handle, *arguments)

    def _start(
        self, query: Callable[..., int], zeros: SupportsIndex, ones: SupportsIndex
    ) -> int | None:
        start = c_uint64()
        found = check(query(self._handle, *counts(zeros, ones), byref(start)))
        return start.value if found else None


def counts(zeros: SupportsIndex, ones: SupportsIndex) -> tuple[int, int]:
    return unsigned(zeros, "zeros"), unsigned(ones, "ones")
