"""The index of a pandas series: its times, and warnings where it is unused but seems to matter."""

from __future__ import annotations

import math
import re
from datetime import time
from typing import Any, NamedTuple

import numpy as np

from ._convert import Time, warn
from ._times import holds_periods

DATE_IN_TEXT = re.compile(r"\d{4}|\d[-/.:]\d")
# Integers that all lie in this range are taken for years.
YEARS = range(1500, 2500)
# So many labels show what kind an index holds.
SAMPLE = 100

FOR_AMOUNTS = "for amounts at the times of the index, call Curve.from_events(s.index, s)"


def time_index(values: object) -> Any:
    """The index of a pandas series, if it holds times."""
    index: Any = getattr(values, "index", None)
    of_times = getattr(getattr(index, "dtype", None), "kind", None) in ("m", "M")
    of_times = of_times or holds_periods(index)
    kinds = "date", "datetime", "timedelta", "period"
    return index if of_times or getattr(index, "inferred_type", None) in kinds else None


class Outline(NamedTuple):
    """What an index that is not used as times says about the spacing of its rows.

    It is small, and those of the partitions of a series add up to that of the whole.
    """

    sign_of_times: str | None = None
    """Why the labels seem to stand for times, unless they are numbers."""
    ends: tuple[float, ...] = ()
    """The first and the last label, if the labels are numbers."""
    differences: tuple[float, ...] = ()
    """The least and the greatest difference from one of those to the next."""
    are_years: bool = True

    def followed_by(self, later: Outline) -> Outline:
        joint = (later.ends[0] - self.ends[-1],) if self.ends and later.ends else ()
        ends, sizes = self.ends + later.ends, self.differences + joint + later.differences
        return Outline(
            self.sign_of_times or later.sign_of_times,
            ends[:1] + ends[-1:],
            sizes and (min(sizes), max(sizes)),
            self.are_years and later.are_years,
        )

    def doubt(self) -> str | None:
        """Why the rows may not be even steps, if there is a sign."""
        if self.sign_of_times or not self.differences:
            return self.sign_of_times
        least, greatest = self.differences
        if self.are_years:
            in_a_row = least == greatest == 1
            return None if in_a_row else "seems to hold years that do not follow each other"
        # Labels in no order come from sorting or from joining tables, and say nothing about time.
        in_order = least > 0 or greatest < 0
        return "has holes" if in_order and not math.isclose(least, greatest, rel_tol=1e-3) else None


def outline(values: object) -> Outline:
    index: Any = getattr(values, "index", None)
    if not hasattr(index, "nlevels"):
        return Outline()
    if index.nlevels > 1:
        return Outline("has several levels")
    if shows_times(index):
        form = "categories" if index.dtype == "category" else "text or objects"
        return Outline(f"holds times as {form}")
    if np.asarray(list(index[:SAMPLE].dropna()) or [None]).dtype.kind not in "iuf":
        return Outline()
    if hasattr(index, "step"):  # A RangeIndex is even, so its ends say all.
        numbers, sizes = (
            np.array([index[0], index[-1]]),
            np.full(min(len(index) - 1, 1), index.step),
        )
    else:
        numbers = np.asarray(index.dropna(), np.float64)
        sizes = np.diff(numbers)
    are_years = YEARS.start <= numbers.min() and numbers.max() < YEARS.stop
    return Outline(
        None,
        (float(numbers[0]), float(numbers[-1])),
        (float(sizes.min()), float(sizes.max())) if len(sizes) else (),
        bool(are_years and not (numbers % 1).any()),
    )


def shows_times(index: Any) -> bool:
    """Whether some of the first labels of a pandas index are times, in whatever form."""
    if not hasattr(index, "nlevels"):
        return False
    levels = map(index[:SAMPLE].get_level_values, range(index.nlevels))
    return any(is_like_a_time(label) for level in levels for label in level.dropna())


def is_like_a_time(label: object) -> bool:
    if isinstance(label, str):
        return bool(DATE_IN_TEXT.search(label))
    return isinstance(getattr(label, "left", label), Time | time) or hasattr(label, "to_timestamp")


def warn_of_row_order(labels: Outline) -> None:
    if (reason := labels.doubt()) is not None:
        warn(
            f"the index of `values` {reason}, but the rows are taken in their order, as steps that "
            "follow each other: pass `times` to place them, or `values.array` if that is right"
        )


def warn_of_amounts_as_times(series: object) -> None:
    """For a series of integers that are about to be the times of events."""
    if time_index(series) is not None or shows_times(getattr(series, "index", None)):
        unused = "the values of the series are taken as the times, and its time index is not used"
        warn(f"{unused}: {FOR_AMOUNTS}")
