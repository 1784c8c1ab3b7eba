"""The index of a pandas series: its times, and warnings where it is unused but seems to matter."""

import re
import sys
import warnings
from datetime import time
from pathlib import Path
from types import FrameType
from typing import Any

import numpy as np

from ._convert import Time
from ._times import holds_periods

DATE_IN_TEXT = re.compile(r"\d{4}|\d[-/.:]\d")
# Integers that all lie in this range are taken for years.
YEARS = range(1500, 2500)
# So many labels show what kind an index holds.
SAMPLE = 100


def time_index(values: object) -> Any:
    """The index of a pandas series, if it holds times."""
    index: Any = getattr(values, "index", None)
    of_times = getattr(getattr(index, "dtype", None), "kind", None) in ("m", "M")
    of_times = of_times or holds_periods(index)
    kinds = "date", "datetime", "timedelta", "period"
    return index if of_times or getattr(index, "inferred_type", None) in kinds else None


def doubt(values: object) -> str | None:
    """Why the rows of a series without a time index may not be even steps, if there is a sign."""
    index: Any = getattr(values, "index", None)
    if not hasattr(index, "nlevels"):
        return None
    if index.nlevels > 1:
        return "has several levels"
    sample = list(index[:SAMPLE].dropna())
    if any(map(is_like_a_time, sample)):
        return f"holds times as {'categories' if index.dtype == 'category' else 'text or objects'}"
    if len(sample) < 2 or np.asarray(sample).dtype.kind not in "iuf":
        return None
    if hasattr(index, "step") and index[0] not in YEARS:  # A RangeIndex is even.
        return None
    numbers = np.asarray(index.dropna(), np.float64)
    sizes = np.diff(numbers)
    if YEARS.start <= numbers.min() and numbers.max() < YEARS.stop and not (numbers % 1).any():
        return "seems to hold years that do not follow each other" if (sizes != 1).any() else None
    # Labels in no order come from sorting or from joining tables, and say nothing about time.
    in_order = (sizes > 0).all() or (sizes < 0).all()
    return "has holes" if in_order and not np.allclose(sizes / sizes[0], 1, 1e-3) else None


def is_like_a_time(label: object) -> bool:
    if isinstance(label, str):
        return bool(DATE_IN_TEXT.search(label))
    return isinstance(getattr(label, "left", label), Time | time) or hasattr(label, "to_timestamp")


def warn_of_row_order(reason: str | None) -> None:
    if reason is not None:
        warn(
            f"the index of `values` {reason}, but the rows are taken in their order, as steps that "
            "follow each other: pass `times` to place them, or `values.array` if that is right"
        )


def warn_of_amounts_as_times(times: Any) -> None:
    if time_index(times) is not None and times.dtype.kind in "iuf":
        warn(
            "the values of the series are taken as the times, and its time index is not used: "
            "for amounts at the times of the index, call Curve.from_events(s.index, s)"
        )


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
