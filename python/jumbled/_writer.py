"""Appends to a builder in order of position, and keeps track of where the series ends."""

from __future__ import annotations

from collections.abc import Callable
from itertools import starmap
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._build import Builder, Listener
from ._input import check_chunk
from ._library import MISSING, OK, Handle, lib
from ._order import Numbers, pieces

FILLS = ("gap", "zero", "hold")


def check_fill(fill: str) -> str:
    if fill not in FILLS:
        raise ValueError(f"`missing` is {fill!r}, which is none of {FILLS}")
    return fill


class End(NamedTuple):
    """The end of what a builder holds."""

    length: int = 0
    held: int = MISSING
    """The value that fills what is missing next, if the fill is "hold"."""
    open_amount: int | None = None
    """The amount of the events at the position `length`, if that tick may still get more."""


class Writer:
    """Fills what is MISSING, and the positions that are left out, as `fill` says."""

    def __init__(self, builder: Builder, fill: str = "gap") -> None:
        self.builder, self.fill = builder, fill
        self.end = End()
        self.unfolded = 0
        """About the number of items that were appended since the last fold."""

    def call(self, append: Callable[..., int], arguments: tuple[object, ...], end: End) -> None:
        """Calls the library. Wherever Ctrl-C comes, `self.end` still agrees with the builder."""
        statuses: list[int] = []
        try:
            # Written in C, this leaves no moment between the call and the note of its status.
            statuses.extend(starmap(append, [(self.builder.handle, *arguments)]))
        finally:
            if statuses == [OK]:
                self.end = end
        check_chunk(statuses[0], self.end.length)

    def values(self, block: NDArray[np.int64]) -> None:
        """Appends values, and may change the array."""
        length, held, _ = self.end
        if self.fill == "zero":
            block[block == MISSING] = 0
        elif self.fill == "hold" and len(block):
            sources = np.where(block == MISSING, 0, np.arange(1, len(block) + 1))
            block = np.append(np.int64(held), block)[np.maximum.accumulate(sources)]
            held = int(block[-1])
        end = End(length + len(block), held)
        self.call(lib.jumbled_builder_append_values, (block.ctypes.data, len(block)), end)
        self.unfolded += len(block)

    def skip_to(self, position: int) -> None:
        if (count := position - self.end.length) <= 0:
            return
        value = 0 if self.fill == "zero" else self.end.held
        end = End(position, self.end.held)
        if value == MISSING:
            self.call(lib.jumbled_builder_append_gap, (count,), end)
        else:
            run = np.array([value, count], np.int64)
            arguments = run.ctypes.data, run[1:].ctypes.data, 1
            self.call(lib.jumbled_builder_append_value_runs, arguments, end)
            self.unfolded += count

    def events(
        self, positions: Numbers, amounts: Numbers | None, length: int, *, is_open: bool = False
    ) -> None:
        """Appends so many ticks. If `is_open`, the last one is kept back for more events."""
        if self.end.open_amount is not None:
            amounts = np.ones(len(positions), np.uint64) if amounts is None else amounts
            amounts = np.append(amounts, np.uint64(self.end.open_amount))
            positions = np.append(positions, np.uint64(0))
        open_amount = None
        if is_open:
            length -= 1
            last = positions == np.uint64(length)
            open_amount = int(last.sum() if amounts is None else amounts[last].sum())
            positions, amounts = positions[~last], None if amounts is None else amounts[~last]
        for _, size, inside, loads in pieces(positions, amounts, length):
            addresses = inside.ctypes.data, None if loads is None else loads.ctypes.data
            end = End(self.end.length + size, MISSING, open_amount)
            self.call(lib.jumbled_builder_append_events, (*addresses, len(inside), size), end)
            self.unfolded += len(inside)

    def close_tick(self) -> None:
        if self.end.open_amount is not None:
            self.events(np.empty(0, np.uint64), None, 1)

    def append_summary(
        self, summary: Handle, held: int = MISSING, progress: Listener | None = None
    ) -> None:
        self.builder.append_summary(summary, progress)
        self.end = End(self.end.length + lib.jumbled_curve_length(summary), held)
        self.unfolded = 0

    def fold(self) -> None:
        self.builder.fold(self.unfolded)
        self.unfolded = 0

    def summary(self) -> Handle:
        self.fold()
        return self.builder.summary()
