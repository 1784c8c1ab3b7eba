"""Summaries that follow each other, as one summary."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from . import _zones
from ._axis import Axis
from ._build import Builder, Settings
from ._library import Handle, check, lib
from ._scale import Scale
from ._writer import Writer


class Part(NamedTuple):
    """What a `Curve` holds."""

    handle: Handle
    axis: Axis
    scale: Scale

    @property
    def length(self) -> int:
        return int(lib.jumbled_curve_length(self.handle))


def expect_summary(part: Part, name: str) -> None:
    if not lib.jumbled_curve_is_summary(part.handle):
        raise ValueError(f"`{name}` is no summary: build it with summary=True, or with a Monitor")


def join(parts: Sequence[Part], apart: bool, settings: Settings) -> Part:
    if not parts:
        raise ValueError("`parts` is empty")
    filled = [part for part in parts if part.length]
    _, axis, scale = (filled or parts)[0]
    # Parts that all count from 0 have no places of their own.
    placed = any(part.axis.origin or part.axis.dtype.kind == "M" for part in filled)
    writer = Writer(Builder(settings))
    progress = writer.builder.progress
    for number, part in enumerate(parts):
        name = f"parts[{number}]"

        def report(fraction: float, done: int = number) -> None:
            progress((done + fraction) / len(parts))

        report(0.0)
        if apart and number:
            check(lib.jumbled_builder_append_gap(writer.builder.handle, 0))
        if not part.length and not have_one_step(axis, part.axis):
            continue  # Without rows, it could not tell the step.
        expect_summary(part, name)
        if part.length:
            expect_alike(part, axis, scale, name)
            names = "an earlier part", f"`{name}`"
            axis = replace(axis, zones=_zones.merge(axis.zones, part.axis.zones, names))
            if placed:
                writer.skip_to(position_of(part, axis, writer.end.length, name))
        try:
            writer.append_summary(part.handle, progress=report)
        except ValueError as error:
            raise ValueError(f"`{name}`: {error}") from None
    progress(1.0)
    return Part(writer.builder.summary(), axis, scale)


def have_one_step(first: Axis, second: Axis) -> bool:
    # NumPy cannot compare months with days.
    comparable = (first.seconds() is None) == (second.seconds() is None)
    alike = first.dtype.kind == second.dtype.kind and comparable
    return alike and bool(first.duration(1) == second.duration(1))


def expect_alike(part: Part, axis: Axis, scale: Scale, name: str) -> None:
    if part.scale != scale:
        found = f"`{name}` has decimals={part.scale.decimals}, and the first part {scale.decimals}"
        raise ValueError(f"{found}: give every part the same `decimals`, also when it is loaded")
    if part.axis.dtype.kind != axis.dtype.kind:
        found = f"`{name}` starts at {part.axis.time(0)!r}, and the first part at {axis.time(0)!r}"
        raise ValueError(f"{found}: a part that is loaded needs its `start` and `step`")
    if not have_one_step(axis, part.axis):
        found = (
            f"`{name}` has steps of {part.axis.step_name()}, and the first part {axis.step_name()}"
        )
        raise ValueError(f"{found}: give values the same `step`, and other times the same unit")


def position_of(part: Part, axis: Axis, end: int, name: str) -> int:
    """Where a part starts on the axis of the whole, which so far has the length `end`."""
    start, last = part.axis.time(0), part.length - 1
    if start < axis.time(end):
        found = f"`{name}` starts at {start}, and the parts before it end at {axis.time(end)}"
        raise ValueError(f"{found}: parts must follow each other in order")
    position = axis.position(start, f"{name}.start")
    if axis.time(position) != start or axis.time(position + last) != part.axis.time(last):
        raise ValueError(f"`{name}`, which starts at {start}, is off {axis.grid_name()}")
    return position
