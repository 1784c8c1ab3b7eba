"""The scale of a curve: from the caller's numbers to the library's integers, and back."""

from __future__ import annotations

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._columns import Column
from ._convert import FOR_TIMES, unsigned
from ._library import MAX_LENGTH, MISSING

Number: TypeAlias = float | Fraction | Decimal | np.integer[Any] | np.floating[Any]

# With more, even 1 would pass the limit on sums.
MOST_DECIMALS = 18


@dataclass(frozen=True)
class Scale:
    """The library counts in units of 10^-decimals. With None it counts in 1s, and gives ints."""

    decimals: int | None = None

    @classmethod
    def of(cls, decimals: SupportsIndex | None) -> Scale:
        if decimals is None:
            return cls()
        if (count := unsigned(decimals, "decimals")) > MOST_DECIMALS:
            raise ValueError(f"`decimals` is {count}, which is more than {MOST_DECIMALS}")
        return cls(count)

    @property
    def factor(self) -> int:
        return int(10 ** (self.decimals or 0))

    def units(self, numbers: NDArray[Any], name: str, first: int = 0) -> NDArray[np.int64]:
        """A new array of the numbers in units. Messages count its items from `first`."""

        def refuse(wrong: NDArray[np.bool_], reason: str) -> None:
            if wrong.any():
                at = int(wrong.argmax())
                raise ValueError(f"`{name}[{first + at}]` is {numbers[at]!s}, which {reason}")

        kind, too_large = numbers.dtype.kind, "is too large: sums must stay below 2^62 units"
        if kind in "biu" or numbers.size == 0:
            wide: NDArray[Any] = numbers.astype(np.uint64 if kind == "u" else np.int64)
            largest = (MAX_LENGTH - 1) // self.factor
            refuse(wide > wide.dtype.type(largest), too_large)
            units = wide.view(np.int64)
            refuse(units < -largest, too_large)
            return units * self.factor
        if kind == "f":
            scaled = self.scaled(numbers)
        elif kind == "O":
            items = (self.scaled_item(it, f"{name}[{at}]") for at, it in enumerate(numbers, first))
            scaled = np.fromiter(items, object, len(numbers))
        else:
            advice = FOR_TIMES if kind == "M" else ""
            raise TypeError(f"`{name}` must hold numbers, not {numbers.dtype}{advice}")
        refuse(abs(scaled) >= MAX_LENGTH, too_large)
        units = scaled.astype(np.int64)
        refuse(units != scaled, "is not whole: pass `decimals`, the decimal places to keep")
        return units

    def column_units(self, column: Column, part: slice, name: str) -> NDArray[np.int64]:
        """`units` for a part of a column, with MISSING for what is missing."""
        units = self.units(column.items[part], name, part.start)
        if column.missing is not None:
            units[column.missing[part]] = MISSING
        return units

    def scaled(self, floats: NDArray[Any]) -> NDArray[Any]:
        """Floats in units, rounded as `np.round` would if there are decimals."""
        wide = np.promote_types(floats.dtype, np.float64)
        if self.decimals is None:
            return floats.astype(wide, copy=False)
        with np.errstate(over="ignore"):
            if floats.dtype.itemsize == 4:  # It rounds these with their own precision.
                floats = np.round(floats, self.decimals)
            return np.asarray(np.rint(floats.astype(wide) * float(self.factor)))

    def scaled_item(self, item: object, name: str) -> int | float | Fraction:
        if isinstance(item, int):
            return item * self.factor
        if isinstance(item, float | np.floating):
            return float(self.scaled(np.array(item)))
        exact = fraction(item, name) * self.factor
        return exact if self.decimals is None else round(exact)

    def number(self, units: Any) -> Any:
        """A sum, or an array of them, as the caller counts it."""
        return units if self.decimals is None else units / self.factor

    def limit(self, value: object, name: str) -> Fraction:
        """A limit in units. One beyond every sum is brought just beyond."""
        beyond = Fraction(MAX_LENGTH)
        return min(max(fraction(value, name) * self.factor, -beyond), beyond)


def fraction(value: Any, name: str) -> Fraction:
    """A number, exactly. A float stands for the decimal that it prints as: 0.1 is a tenth."""
    if isinstance(value, np.integer | np.bool_) and not isinstance(value, np.timedelta64):
        return Fraction(int(value))
    if isinstance(value, Rational) and not isinstance(value, np.timedelta64):
        return Fraction(value)
    if not isinstance(value, float | np.floating | Decimal):
        raise TypeError(f"`{name}` must be a number, not {type(value).__name__}")
    if math.isnan(value):
        raise ValueError(f"`{name}` is not a number")
    if math.isinf(value):
        return Fraction(MAX_LENGTH if value > 0 else -MAX_LENGTH)
    return Fraction(str(value))


def round_up_mean(mean: Fraction) -> Fraction:
    """The least fraction from `mean` on whose two parts are sure to fit 64 bits.

    A window's mean has parts below 2^62, so none lies between the two.
    """
    longest = ((1 << 63) - 1) // (int(abs(mean)) + 1)
    nearest = mean.limit_denominator(longest)
    if nearest >= mean:
        return nearest
    # Its successor in the Farey sequence: r / s follows p / q if r q - p s = 1 and s is greatest.
    p, q = nearest.as_integer_ratio()
    s = longest - (longest + pow(p, -1, q)) % q
    return Fraction((1 + p * s) // q, s)
