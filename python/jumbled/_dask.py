"""Arrays and series of Dask: a summary of each partition where it lies, joined in a tree.

Dask is imported only once the caller has passed one of its collections. A series with times is read
twice: first only its times, to find the axis that all partitions share, and then its values.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import partial, reduce
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _grid, _labels, _rows, _storage, _zones
from ._axis import Axis, Length
from ._build import Builder
from ._columns import convert, read
from ._convert import expect_flat
from ._library import CURVE, MISSING, Handle
from ._scale import Scale
from ._settings import CurveSettings, curve_builder
from ._times import INTEGERS, Times, durations, read_times
from ._writer import End, Writer

# One task joins so many summaries.
BRANCHES = 8
# A partition reports so many of the commonest differences of its times.
COMMONEST = 1000


def is_collection(values: object) -> bool:
    return hasattr(type(values), "__dask_graph__") and hasattr(values, "to_delayed")


def is_summarised(values: Any, times: Any, settings: CurveSettings) -> bool:
    """Whether these values are summarised where they lie. Otherwise they are gathered here."""
    bounded = any(settings.get(name) is not None for name in ("longest_window", "lengths"))
    wanted = is_collection(values) and settings.get("summary", bounded)
    return wanted and (times is None or is_collection(times))


def gathered(values: Any) -> Any:
    return values.compute() if is_collection(values) else values


def partitions(collection: Any, name: str) -> list[Any]:
    expect_flat(collection, collection, name)
    return list(collection.to_delayed())


def summarise(
    values: Any, times: Any, step: Length | None, scale: Scale, fill: str, settings: CurveSettings
) -> tuple[Handle, Axis]:
    progress = Builder(settings).progress
    progress(0.0)
    parts, name = partitions(values, "values"), "times"
    columns = [None] * len(parts) if times is None else partitions(times, name)
    if len(columns) != len(parts):
        raise ValueError(f"`values` has {len(parts)} partitions, and `times` has {len(columns)}")
    if times is None:
        times, name = _labels.time_index(values), "values.index"
    axis = Axis.of(None, step) if times is None else shared_axis(times, step, name)
    plan = Plan(axis, times is not None, scale, fill, {**settings, "progress": None})
    plan.writer()  # A bad setting fails here, and not in every task.

    delayed = import_module("dask").delayed
    leaf = delayed(partial(summarise_partition, plan), pure=False)
    branch = delayed(partial(join, plan), pure=False)
    tasks = list(map(leaf, range(len(parts)), parts, columns))
    while len(tasks) > 1:
        groups = (tasks[first : first + BRANCHES] for first in range(0, len(tasks), BRANCHES))
        tasks = [branch(*group) for group in groups]
    whole = tasks[0].compute()

    _labels.warn_of_row_order(whole.labels)
    writer = Writer(curve_builder(axis, plan.settings), fill)
    append(writer, whole)
    progress(1.0)
    return writer.builder.summary(), axis


class Survey(NamedTuple):
    """What the times of one partition say about the axis."""

    ends: Times
    """The first and the last."""
    differences: NDArray[Any]
    counts: NDArray[Any]
    """How often each difference occurs."""


def survey(name: str, column: object) -> Survey | None:
    times = read_times(column, name)
    if len(times.array) == 0:
        return None
    sizes = _grid.differences(times.array, name)
    if len(sizes) and sizes.min() == sizes.max():  # The usual case needs no sort.
        sizes, counts = sizes[:1], np.array([len(sizes)])
    else:
        sizes, counts = np.unique(sizes, return_counts=True)
    kept = np.argsort(-counts, kind="stable")[:COMMONEST]
    ends = times._replace(array=np.array([times.array.min(), times.array.max()]))
    return Survey(ends, sizes[kept].view(durations(times.array.dtype)), counts[kept])


def shared_axis(times: Any, step: Length | None, name: str) -> Axis:
    """The axis that the times would give if they were all in one place."""
    dask = import_module("dask")
    ask = dask.delayed(partial(survey, name), pure=False)
    surveys = [it for it in dask.compute(*map(ask, partitions(times, name))) if it is not None]
    if surveys:
        dtype, zones = surveys[0].ends.array.dtype, surveys[0].ends.zones
        for it in surveys:
            zones = _zones.merge(zones, it.ends.zones, (f"one partition of `{name}`", "another"))
        ends = np.concatenate([convert(it.ends.array, dtype, name) for it in surveys])
        counts = ends.view(INTEGERS).tolist()
        joints = [after - before for before, after in zip(counts[1::2], counts[2::2], strict=False)]
        if min(joints, default=1) <= 0:
            at = 2 * joints.index(min(joints)) + 1
            found = f"a partition of `{name}` starts at {ends[at + 1]}"
            raise ValueError(f"{found}, and the one before it ends at {ends[at]}: sort by time")
        tally = Counter(joints)
        for _, sizes, repeats in surveys:
            ticks = convert(sizes, durations(dtype), name).view(INTEGERS)
            tally.update(dict(zip(ticks.tolist(), repeats.tolist(), strict=True)))
        usual = min(tally, key=lambda size: (-tally[size], size), default=None)
        axis = _grid.even_axis(surveys[0].ends._replace(zones=zones), step, usual)
        if not _grid.may_be_local_days(axis, min(tally, default=axis.step)):
            return axis
    # There is no row, or at most about one a day, so the times are few.
    return _grid.grid(read_times(times.compute(), name), step, name)[0]


class Piece(NamedTuple):
    """The summary of some partitions that follow each other."""

    start: int | None
    """Its first position on the axis, if its rows have times."""
    lead: int
    """The positions at its start that the summary leaves out. See `PieceWriter`."""
    summary: bytes
    held: int
    labels: _labels.Outline


class PieceWriter(Writer):
    """Leaves out what is missing before the first value, if an earlier piece has to fill that."""

    lead = 0

    def leave_out(self, count: int) -> None:
        self.lead += count
        self.end = End(self.end.length + count)

    def is_in_lead(self) -> bool:
        return self.fill == "hold" and self.end.held == MISSING

    def values(self, block: NDArray[np.int64]) -> None:
        if self.is_in_lead():
            count = int(np.append(block != MISSING, True).argmax())
            self.leave_out(count)
            block = block[count:]
        super().values(block)

    def skip_to(self, position: int) -> None:
        if self.is_in_lead():
            self.leave_out(position - self.end.length)
        super().skip_to(position)

    def piece(self, start: int | None, labels: _labels.Outline) -> Piece:
        summary = _storage.serialize(CURVE, self.summary())
        return Piece(start, self.lead, summary, self.end.held, labels)


@dataclass(frozen=True)
class Plan:
    """What every task needs to know."""

    axis: Axis
    has_times: bool
    scale: Scale
    fill: str
    settings: CurveSettings

    def writer(self, start: int | None = None) -> PieceWriter:
        writer = PieceWriter(curve_builder(self.axis, self.settings), self.fill)
        writer.end = End(start or 0)
        return writer


def summarise_partition(plan: Plan, number: int, values: object, times: object) -> Piece:
    try:
        positions, start, labels = None, None, _labels.Outline()
        if plan.has_times:
            column, moments, name = _rows.read_rows(values, times)
            assert moments is not None
            positions = _grid.positions_on(plan.axis, moments, name)
            start = int(positions.min()) if len(positions) else None
        else:
            column, labels = read(values, "values"), _labels.outline(values)
        writer = plan.writer(start)
        _rows.write(writer, column, positions, plan.scale)
        return writer.piece(start, labels)
    except (TypeError, ValueError) as error:
        raise type(error)(f"partition {number}: {error}") from None


def join(plan: Plan, *pieces: Piece) -> Piece:
    start = next((piece.start for piece in pieces if piece.start is not None), None)
    writer = plan.writer(start)
    for piece in pieces:
        append(writer, piece)
    return writer.piece(start, reduce(_labels.Outline.followed_by, (it.labels for it in pieces)))


def append(writer: Writer, piece: Piece) -> None:
    start = writer.end.length if piece.start is None else piece.start
    if start < writer.end.length:
        raise ValueError("the times of the partitions overlap: they changed between two readings")
    writer.skip_to(start + piece.lead)
    held = writer.end.held if piece.held == MISSING else piece.held
    writer.append_summary(_storage.deserialize(CURVE, piece.summary), held)
