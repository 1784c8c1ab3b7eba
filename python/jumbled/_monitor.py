"""The class `Monitor`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from threading import RLock
from typing import TYPE_CHECKING, Literal, NamedTuple, NoReturn, SupportsIndex, TypeVar, final

import numpy as np

from . import _columns, _grid, _rows, _series, _zones
from ._axis import Axis, Length, Moment, Place, step_in
from ._build import check_keywords
from ._curve import Curve, Items
from ._join import expect_summary
from ._library import CURVE, MAX_LENGTH, Handle
from ._scale import Scale
from ._settings import MonitorSettings, curve_builder
from ._times import Times
from ._writer import Writer, check_fill

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")

# A fold of many items costs less for each, so a monitor waits until it holds so many new ones.
UNFOLDED = 1 << 14


class Live(NamedTuple):
    """A series that has begun."""

    axis: Axis
    writer: Writer


@final
class Monitor:
    """The curve of values or events that keep coming, in memory that does not grow with them.

    It takes the keywords of `Curve.from_values`. Its memory is bounded only if it has a
    `longest_window` or `lengths`. An append takes the whole batch, or raises and takes nothing.
    """

    def __init__(
        self,
        *,
        decimals: SupportsIndex | None = None,
        missing: Literal["gap", "zero", "hold"] = "gap",
        step: Length | None = None,
        **settings: Unpack[MonitorSettings],
    ) -> None:
        check_keywords(settings, MonitorSettings)
        self._scale, self._fill = Scale.of(decimals), check_fill(missing)
        self._step, self._settings = step, settings
        self._lock, self._busy = RLock(), False
        self._live: Live | None = None
        self._resumed: Handle | None = None  # An empty summary, which has only its settings.
        self._amounts: int | None = None  # The total of the events, once there are some.
        curve_builder(self._empty_axis(), settings)  # A bad setting fails here.

    @classmethod
    def resume(
        cls,
        summary: Curve,
        *,
        missing: Literal["gap", "zero", "hold"] = "gap",
        **settings: Unpack[MonitorSettings],
    ) -> Monitor:
        """Goes on from a summary, and takes over its axis, its decimals and its settings."""
        if not isinstance(summary, Curve):
            raise TypeError(f"`summary` must be a Curve, not {type(summary).__name__}")
        handle, axis, _ = part = summary._part()
        expect_summary(part, "summary")
        step = None if axis == Axis() else summary.step
        monitor = cls(decimals=summary.decimals, missing=missing, step=step, **settings)
        writer = monitor._writer(axis, handle)
        if len(summary):
            monitor._live = Live(axis, writer)
        else:
            monitor._resumed = handle
        return monitor

    def append(self, values: Items, *, times: Items | None = None) -> None:
        """Appends a number for each step, read as by `Curve.from_values`.

        Rows with times must come after those of earlier batches, on the same grid. The first batch
        sets that grid, so pass `step` to the monitor unless that batch is sure to show it.
        """
        self._alone(lambda: self._append_rows(_rows.read_rows(values, times)))

    def append_events(
        self,
        times: Items,
        amounts: Items | None = None,
        start: Place | None = None,
        end: Place | None = None,
    ) -> None:
        """Appends events, read as by `Curve.from_events`. They must not precede earlier batches.

        By default nothing happened between two batches. A `start` says that nothing is known
        between them, which is a gap. An `end` says that no more events come before that time.
        """
        moments = _series.event_times(times, amounts)
        self._alone(lambda: self._append_events(moments, amounts, start, end))

    def curve(self) -> Curve:
        """The summary of everything so far. Save or pickle it to resume from there."""
        return self._alone(self._curve)

    def __reduce__(self) -> NoReturn:
        raise TypeError("pickle monitor.curve() instead, and go on with Monitor.resume")

    def _alone(self, work: Callable[[], T]) -> T:
        """A builder belongs to one thread at a time, and `progress` may be called during a fold."""
        with self._lock:
            if self._busy:
                raise RuntimeError("a monitor cannot be used while it is at work, as in `progress`")
            try:
                self._busy = True
                return work()
            finally:
                self._busy = False

    def _empty_axis(self) -> Axis:
        """The axis before the first batch. Without a step, nanoseconds hold any duration."""
        try:
            curve_builder(axis := Axis.of(None, self._step), self._settings)
        except TypeError:
            if self._step is not None:
                raise
            axis = Axis(np.dtype("m8[ns]"))
        return axis

    def _writer(self, axis: Axis, summary: Handle | None) -> Writer:
        writer = Writer(curve_builder(axis, self._settings), self._fill)
        if summary is not None:
            writer.append_summary(summary)
        return writer

    def _copy(self, axis: Axis) -> Writer:
        """A new writer that holds what the monitor holds."""
        if self._live is None:
            return self._writer(axis, self._resumed)
        writer = self._writer(axis, self._live.writer.summary())
        writer.end = self._live.writer.end
        return writer

    def _write(self, axis: Axis, write: Callable[[Writer], None], in_one_call: bool) -> None:
        """One call of the library takes all or nothing. Several calls work on a copy to do so."""
        if self._live is None or not in_one_call:
            writer = self._copy(axis)
        else:
            writer = self._live.writer
            # Folding comes first, so that the batch is not taken if that fails.
            if writer.unfolded >= UNFOLDED:
                writer.fold()
        write(writer)
        self._live = Live(axis, writer)

    def _axis_with(self, axis: Axis, times: Times, name: str) -> Axis:
        names = "the monitor", f"`{name}`"
        return replace(axis, zones=_zones.merge(axis.zones, times.zones, names))

    def _expect_later(self, live: Live, time: Moment, name: str) -> None:
        if time < (end := live.axis.time(live.writer.end.length)):
            raise ValueError(f"`{name}` has {time}, but the monitor has reached {end} already")

    def _append_rows(self, rows: _rows.Rows) -> None:
        column, times, name = rows
        if (count := len(column.items)) == 0:
            return
        end, positions = 0, None
        if self._live is None:
            if times is not None and times.period is None and count == 1 and self._step is None:
                raise ValueError("one row does not show the step: pass `step` to the Monitor")
            axis, positions = _rows.own_axis(rows, self._step)
        else:
            axis, end = self._live.axis, self._live.writer.end.length
            if self._live.writer.end.open_amount is not None:
                raise ValueError("the monitor holds events, so it cannot take values")
            if times is not None:
                axis = self._axis_with(axis, times, name)
                positions = _grid.positions_on(axis, times, name)
                self._expect_later(self._live, times.array.min(), name)
        span = count if positions is None else int(positions.max()) + 1 - end
        self._write(
            axis,
            lambda writer: _rows.write(writer, column, positions, self._scale),
            _rows.takes_one_call(count, span),
        )

    def _append_events(
        self, times: Times, amounts: object, start: Place | None, end: Place | None
    ) -> None:
        live, count = self._live, len(times.array)
        if count == 0 and start is None and end is None:
            return
        if live is None:
            batch = _series.place_events(times, amounts, start, end, self._scale)
            axis, first, reached = batch.axis, 0, 0
        else:
            axis, reached = self._axis_with(live.axis, times, "times"), live.writer.end.length
            times = Times(_columns.convert(times.array, axis.dtype, "times"), axis.zones)
            if start is None and count:
                self._expect_later(live, times.array.min(), "times")
            start = axis.time(reached) if start is None else start
            batch = _series.place_events(times, amounts, start, end, self._scale)
            self._expect_later(live, batch.axis.time(0), "start")
            first = batch.axis.origin - axis.origin
        if step_in(axis.dtype, self._step) != 1 or self._fill != "gap":
            raise ValueError("`step` and `missing` are for values: a position of events is a tick")
        # The library does not see an open tick yet, so its kind and its limit are checked here.
        if live is not None and self._amounts is None:
            self._copy(axis).events(np.empty(0, np.uint64), None, 1)
        total = len(batch.positions) if batch.amounts is None else int(batch.amounts.sum())
        total += self._amounts or 0
        if first + batch.length + total >= MAX_LENGTH:
            raise ValueError("the ticks plus the sum of the amounts would reach the limit, 2^62")

        def write(writer: Writer) -> None:
            if first > reached:
                writer.close_tick()
                writer.skip_to(first)
            if batch.length:
                writer.events(batch.positions, batch.amounts, batch.length, is_open=end is None)

        self._write(axis, write, first == reached and count < _columns.CHUNK)
        self._amounts = total

    def _curve(self) -> Curve:
        if self._live is None:
            axis = self._empty_axis()
            writer = self._copy(axis)
            if self._step is None and axis.timed:  # Its lengths are not known in positions yet.
                return Curve._adopt(writer.builder.build(CURVE, 0), axis, self._scale)
        else:
            axis, writer = self._live
            if writer.end.open_amount is not None:
                writer = self._copy(axis)
                writer.close_tick()
        return Curve._adopt(writer.summary(), axis, self._scale)
