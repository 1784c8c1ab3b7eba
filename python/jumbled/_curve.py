"""The class `Curve`."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from ctypes import c_int64
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _dask, _input, _join, _plot, _rows, _series, _storage, _tables
from ._axis import Axis, Length, Moment, Place
from ._build import Builder, Settings, check_keywords
from ._convert import AnyPath, Bytes, to_bit, unsigned
from ._library import AT_LEAST, AT_MOST, CURVE, MAX_LENGTH, Handle, ask_pair, check, lib
from ._scale import Number, Scale, round_up_mean
from ._settings import CurveSettings, curve_builder
from ._writer import check_fill

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

# ArrayLike leaves out lists with None, and lists of Python's times.
Items = ArrayLike | Iterable[Any]
Extreme = Literal["least", "greatest"]


@final
class Curve:
    """The least and greatest sum at every window length of a series, which may have gaps.

    `Curve(values)` is `Curve.from_values(values)`, and for a str `Curve.from_text`. Every
    constructor takes the keywords of `CurveSettings`.

    No window touches a gap. A length is a number of positions, or on an axis of time a timedelta.
    Starts are times if the input had them, and else 0-based positions. A query with no such window
    returns None. A curve is immutable, and any number of threads may query it.
    """

    __slots__ = ("__weakref__", "_axis", "_handle", "_scale")
    _handle: Handle
    _axis: Axis
    _scale: Scale

    def __new__(cls, values: str | Items, **settings: Unpack[CurveSettings]) -> Curve:
        if isinstance(values, str):
            return cls.from_text(values, **settings)
        return cls.from_values(values, **settings)

    @classmethod
    def _adopt(cls, handle: Handle, axis: Axis, scale: Scale) -> Curve:
        curve = object.__new__(cls)
        curve._handle, curve._axis, curve._scale = handle, axis, scale
        return curve

    @classmethod
    def _build(cls, series: _series.Series, scale: Scale, settings: CurveSettings) -> Curve:
        check_keywords(settings, CurveSettings)
        is_summary = to_bit(settings.get("summary", False), "summary")
        builder = curve_builder(series.axis, settings)
        length = series.append(builder)
        if not is_summary:
            return cls._adopt(builder.build(CURVE, length), series.axis, scale)
        builder.fold(length)
        return cls._adopt(builder.summary(), series.axis, scale)

    @classmethod
    def from_values(
        cls,
        values: Items,
        *,
        decimals: SupportsIndex | None = None,
        missing: Literal["gap", "zero", "hold"] = "gap",
        times: Items | None = None,
        step: Length | None = None,
        **settings: Unpack[CurveSettings],
    ) -> Curve:
        """From a number for each step. Fractions need `decimals`, which rounds as `np.round`.

        NaN, None, NA, nulls and masked items are missing. They become gaps, or 0, or hold the
        value before.

        `times`, by default the time index of a pandas series, puts each value on an axis. Its step
        is `step` or the commonest difference, and absent steps are missing.

        An array or series of Dask gives a summary if there is a `longest_window` or `lengths`.
        Each partition is then read where it lies.
        """
        scale, fill = Scale.of(decimals), check_fill(missing)
        check_keywords(settings, CurveSettings)
        if _dask.is_summarised(values, times, settings):
            return cls._adopt(*_dask.summarise(values, times, step, scale, fill, settings), scale)
        values, times = _dask.gathered(values), _dask.gathered(times)
        return cls._build(_rows.series(values, times, step, scale, fill), scale, settings)

    @classmethod
    def from_value_runs(
        cls,
        values: Items,
        durations: Items,
        *,
        decimals: SupportsIndex | None = None,
        start: Place | None = None,
        step: Length | None = None,
        **settings: Unpack[CurveSettings],
    ) -> Curve:
        """From values that each hold for a number of positions, or for a timedelta.

        A missing value is a gap. A position lasts `step`, by default the unit of the timedeltas,
        and a sum is value times positions. With `lengths`, the cost follows the number of runs.
        """
        scale = Scale.of(decimals)
        series = _series.value_runs(values, durations, start, step, scale)
        return cls._build(series, scale, settings)

    @classmethod
    def from_events(
        cls,
        times: Items,
        amounts: Items | None = None,
        start: Place | None = None,
        end: Place | None = None,
        *,
        decimals: SupportsIndex | None = None,
        **settings: Unpack[CurveSettings],
    ) -> Curve:
        """From integers or datetime64 in any order, each with an amount, by default 1.

        Repeats add up. A position is a tick: 1, or the unit of the datetime64. The axis runs from
        the first event to one tick past the last. `start` and `end` move its ends, and events
        outside them are left out.
        """
        scale = Scale.of(decimals)
        return cls._build(_series.events(times, amounts, start, end, scale), scale, settings)

    @classmethod
    def from_intervals(
        cls,
        starts: Items,
        ends: Items,
        start: Place | None = None,
        end: Place | None = None,
        **settings: Unpack[CurveSettings],
    ) -> Curve:
        """From intervals of integers or datetime64, in any order. A covered tick counts 1.

        The axis runs from the first start to the last end. `start` and `end` move its ends, and
        cut off what is outside.
        """
        return cls._build(_series.intervals(starts, ends, start, end), Scale(), settings)

    @classmethod
    def from_text(
        cls,
        text: str | Bytes | Iterable[str | Bytes],
        *,
        zeros: str | bytes | None = "0",
        ones: str | bytes = "1",
        skip: str | bytes | None = None,
        gaps: str | bytes | None = None,
        **settings: Unpack[CurveSettings],
    ) -> Curve:
        """From text, as `Index.from_text`. Each byte in `gaps` is a gap of one position."""

        def append(builder: Builder) -> int:
            _input.set_alphabet(builder.handle, zeros, ones, skip)
            check(lib.jumbled_builder_set_gap_bytes(builder.handle, _input.letters(gaps, "gaps")))
            return _input.text(builder.handle, text)

        return cls._build(_series.Series(Axis(), append), Scale(), settings)

    @classmethod
    def join(
        cls, parts: Iterable[Curve], apart: bool = False, **settings: Unpack[Settings]
    ) -> Curve:
        """The summary of summaries that follow each other. If `apart`, no window spans two.

        Parts that all start at 0 are put end to end. Others keep their places on the axis, and
        absent steps between them are a gap. All must have the same step, decimals and settings.
        """
        check_keywords(settings, Settings)
        curves = list(parts)
        for number, curve in enumerate(curves):
            if not isinstance(curve, Curve):
                raise TypeError(f"`parts[{number}]` must be a Curve, not {type(curve).__name__}")
        is_apart = bool(to_bit(apart, "apart"))
        return cls._adopt(*_join.join([curve._part() for curve in curves], is_apart, settings))

    @property
    def length(self) -> int:
        """The number of positions, gaps included, which `len` gives too."""
        return int(lib.jumbled_curve_length(self._handle))

    @property
    def longest_window(self) -> int:
        """The greatest length that has an answer."""
        return int(lib.jumbled_curve_longest_window(self._handle))

    @property
    def lengths(self) -> range | NDArray[np.int64]:
        """The lengths that have an answer, rising from 0. A table has these rows by default."""
        return _tables.known_lengths(self._handle)

    @property
    def longest_stretch(self) -> int:
        """The most positions in a row without a gap."""
        return int(lib.jumbled_curve_longest_stretch(self._handle))

    @property
    def memory(self) -> int:
        """The bytes that the curve holds."""
        return int(lib.jumbled_curve_memory(self._handle))

    @property
    def has_witnesses(self) -> bool:
        """Whether the curve can say where a window is."""
        return bool(lib.jumbled_curve_has_witnesses(self._handle))

    @property
    def is_summary(self) -> bool:
        """Whether the curve can be joined and resumed. If so, it has only the ends of its input."""
        return bool(lib.jumbled_curve_is_summary(self._handle))

    @property
    def start(self) -> Moment:
        """The time of the first position: an int, a datetime64 or a timedelta64."""
        return self._axis.time(0)

    @property
    def step(self) -> Moment:
        """The time from one position to the next: an int or a timedelta64."""
        return self._axis.duration(1)

    @property
    def decimals(self) -> int | None:
        """The decimal places that were kept. With None sums are ints, and otherwise floats."""
        return self._scale.decimals

    def sum_range(self, length: Length) -> tuple[float, float] | None:
        """The least and greatest sum of a window of this length. Sums between need not occur."""
        count = self._axis.length(length, "length")
        sums = ask_pair(lib.jumbled_curve_sum_range, self._handle, count, of=c_int64)
        return sums and (self._scale.number(sums[0]), self._scale.number(sums[1]))

    def sum_table(self, lengths: Items | None = None) -> tuple[NDArray[Any], NDArray[Any]]:
        """The least and greatest sums for an array of lengths: by default `curve.lengths`.

        A length that has no answer is a ValueError.
        """
        _, least, greatest = self._sums(lengths)
        return self._scale.number(least), self._scale.number(greatest)

    def mean_table(
        self, lengths: Items | None = None
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """`sum_table` over the number of positions in each window. For length 0 that is NaN."""
        counts, least, greatest = self._sums(lengths)
        divisors = counts * float(self._scale.factor)
        with np.errstate(invalid="ignore"):
            return least / divisors, greatest / divisors

    def breakpoints(self, extreme: Extreme = "greatest") -> tuple[NDArray[np.int64], NDArray[Any]]:
        """One side as (lengths, sums): the fewest points whose straight joins give every length.

        The lengths are numbers of positions, from 1 on. With chosen lengths they are those.
        """
        lengths, sums = _tables.breakpoints(self._handle, _tables.read_extreme(extreme))
        return lengths, self._scale.number(sums)

    def lengths_with_sum(
        self, *, at_least: Number | None = None, at_most: Number | None = None
    ) -> tuple[int, int] | None:
        """The shortest and longest length, from 1 on, at which some window's sum meets one limit.

        Both are numbers of positions. Lengths between them need not qualify.
        """
        side, limit = self._limit(at_least, at_most)
        whole = math.ceil(limit) if side == AT_LEAST else math.floor(limit)
        return ask_pair(lib.jumbled_curve_lengths_with_sum, self._handle, side, whole)

    def lengths_with_mean(
        self, *, at_least: Number | None = None, at_most: Number | None = None
    ) -> tuple[int, int] | None:
        """`lengths_with_sum` for the mean, compared exactly. The float 0.1 stands for a tenth."""
        side, limit = self._limit(at_least, at_most)
        mean = round_up_mean(limit) if side == AT_LEAST else -round_up_mean(-limit)
        parts = mean.as_integer_ratio()
        return ask_pair(lib.jumbled_curve_lengths_with_mean, self._handle, side, *parts)

    def witnesses(self, length: Length) -> tuple[Moment, Moment] | None:
        """The starts of a window with the least sum and of one with the greatest.

        Needs witnesses.
        """
        count = self._axis.length(length, "length")
        return self._times(ask_pair(lib.jumbled_curve_witnesses, self._handle, count))

    def witness_table(self, lengths: Items | None = None) -> tuple[NDArray[Any], NDArray[Any]]:
        """`witnesses` for an array of lengths, as in `sum_table`."""
        query = lib.jumbled_curve_witnesses_many
        _, *starts = _tables.curve_table(query, "witnesses", self._handle, self._axis, lengths)
        return self._axis.times(starts[0]), self._axis.times(starts[1])

    def top_windows(
        self,
        length: Length,
        count: SupportsIndex,
        extreme: Extreme = "greatest",
        start: Place | None = None,
        end: Place | None = None,
    ) -> tuple[NDArray[Any], NDArray[Any]]:
        """The most extreme windows that do not overlap, as (starts, sums). Needs witnesses.

        It takes the most extreme window that starts from `start` on and before `end`, then the most
        extreme that overlaps none taken so far, and so on up to `count`. Ties go to the first.
        """
        first = 0 if start is None else self._axis.position(start, "start")
        last = MAX_LENGTH if end is None else self._axis.position(end, "end")
        side, size = _tables.read_extreme(extreme), self._axis.length(length, "length")
        if (most := unsigned(count, "count")) == 0:
            raise ValueError("`count` is 0, and must be at least 1")
        starts, sums = _tables.top_windows(self._handle, side, size, range(first, last), most)
        return self._axis.times(starts), self._scale.number(sums)

    def next_matches(
        self,
        length: Length,
        at_least: Number | None = None,
        at_most: Number | None = None,
        start: Place | None = None,
    ) -> tuple[Moment, Moment] | None:
        """The first of the `match_ranges` at or after `start`. Needs witnesses."""
        first = 0 if start is None else self._axis.position(start, "start")
        return self._times(self._search(length, at_least, at_most)(first))

    def match_ranges(
        self, length: Length, at_least: Number | None = None, at_most: Number | None = None
    ) -> Iterator[tuple[Moment, Moment]]:
        """The starts of the windows whose sum is within the limits, in order. Needs witnesses.

        Consecutive starts come as one half-open range, (first, end).
        """
        search = self._search(length, at_least, at_most)

        def ranges(found: tuple[int, int] | None) -> Iterator[tuple[Moment, Moment]]:
            while found is not None:
                yield self._axis.time(found[0]), self._axis.time(found[1])
                found = search(found[1])

        # The first range is found here, so that a bad call fails where it is made.
        return ranges(search(0))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the least and greatest mean against window length. Needs matplotlib.

        Lengths are sampled on a log axis, which counts seconds if the curve's is one of time.
        Returns `ax`, by default that of a new figure.
        """
        if self.longest_window == 0:
            raise ValueError("the series is empty or all gaps, so no window has a mean")
        known = self.lengths
        lengths = _plot.sample(self.longest_window) if isinstance(known, range) else known[1:]
        ax = _plot.draw_means(ax, lengths, self.mean_table(lengths), self._axis.seconds())
        if not isinstance(known, range):  # The lines between chosen lengths say nothing.
            for line in list(ax.lines)[-2:]:
                line.set_marker("o")
        return ax

    def serialize(self) -> bytes:
        """The curve as bytes, which every later release reads, in every language.

        They hold positions and integers: not `start`, `step` or `decimals`. A pickle holds all.
        """
        return _storage.serialize(CURVE, self._handle)

    @classmethod
    def deserialize(
        cls,
        data: Bytes,
        *,
        start: Place | None = None,
        step: Length | None = None,
        decimals: SupportsIndex | None = None,
    ) -> Curve:
        """The curve that `serialize` wrote. The keywords give it back its axis and its decimals."""
        axis, scale = Axis.of(start, step), Scale.of(decimals)
        return cls._adopt(_storage.deserialize(CURVE, data), axis, scale)

    def save(self, path: AnyPath) -> None:
        """Writes what `serialize` gives. Whatever happens, the old file or the new is whole."""
        _storage.save(CURVE, self._handle, path)

    @classmethod
    def load(
        cls,
        path: AnyPath,
        *,
        start: Place | None = None,
        step: Length | None = None,
        decimals: SupportsIndex | None = None,
    ) -> Curve:
        """`deserialize` for a file."""
        axis, scale = Axis.of(start, step), Scale.of(decimals)
        return cls._adopt(_storage.load(CURVE, path), axis, scale)

    def __len__(self) -> int:
        return self.length

    def __repr__(self) -> str:
        step = self._axis.step_name()
        axis = "" if self._axis == Axis() else f" start={self.start} step={step}"
        sizes = f"length={self.length} longest_window={self.longest_window}"
        return f"<jumbled.Curve {sizes}{axis} witnesses={self.has_witnesses}>"

    def __reduce__(self) -> tuple[Callable[[bytes], Curve], tuple[bytes], dict[str, Any]]:
        read = partial(Curve.deserialize, start=self.start, step=self.step, decimals=self.decimals)
        state = {name: getattr(self._axis, name) for name in ("origin", "zones", "clocks")}
        return read, (self.serialize(),), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._axis = replace(self._axis, **state)

    def __copy__(self) -> Curve:
        return self

    def __deepcopy__(self, memo: object) -> Curve:
        return self

    def _part(self) -> _join.Part:
        return _join.Part(self._handle, self._axis, self._scale)

    def _sums(self, lengths: Items | None) -> tuple[NDArray[np.int64], ...]:
        query = lib.jumbled_curve_sum_range_many
        return _tables.curve_table(query, "sum_range", self._handle, self._axis, lengths)

    def _times(self, positions: tuple[int, int] | None) -> tuple[Moment, Moment] | None:
        return positions and (self._axis.time(positions[0]), self._axis.time(positions[1]))

    def _limit(self, at_least: Number | None, at_most: Number | None) -> tuple[int, Fraction]:
        if (at_least is None) == (at_most is None):
            raise TypeError("pass one of `at_least` and `at_most`")
        if at_most is None:
            return AT_LEAST, self._scale.limit(at_least, "at_least")
        return AT_MOST, self._scale.limit(at_most, "at_most")

    def _search(
        self, length: Length, at_least: Number | None, at_most: Number | None
    ) -> Callable[[int], tuple[int, int] | None]:
        """A function from a position to the next range of matching starts."""
        count = self._axis.length(length, "length")
        low = self._scale.limit(-math.inf if at_least is None else at_least, "at_least")
        high = self._scale.limit(math.inf if at_most is None else at_most, "at_most")
        if low > high:
            raise ValueError(f"`at_least` is {at_least}, which is above `at_most`, {at_most}")
        least, greatest = math.ceil(low), math.floor(high)
        if least > greatest:  # No sum lies between. The library still checks the rest of the call.
            least = greatest = (1 << 63) - 1
        query = lib.jumbled_curve_next_matches
        return partial(ask_pair, query, self._handle, count, least, greatest)
