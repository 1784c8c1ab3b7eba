"""Every query of a curve against the oracle, and its numbers, errors and storage."""

import copy
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from jumbled import MAX_LENGTH, Curve, Index
from jumbled._scale import round_up_mean
from support import extremes, spell, window_sums


def random_values(rng):
    series = [rng.choice([None, *range(-4, 9)]) for _ in range(rng.randrange(30))]
    return series, Curve(series, witnesses=True)


def random_text(rng):
    text = "".join(rng.choices("AAAAGGGGN", k=rng.randrange(30)))
    series = [{"A": 0, "G": 1}.get(base) for base in text]
    return series, Curve.from_text(text, zeros="A", ones="G", gaps="N", witnesses=True)


def random_events(rng):
    times = [rng.randrange(-5, 35) for _ in range(rng.randrange(20))]
    amounts = [rng.randrange(4) for _ in times]
    series = [sum(a for t, a in zip(times, amounts, strict=True) if t == at) for at in range(30)]
    return series, Curve.from_events(times, amounts, 0, 30, witnesses=True)


def random_intervals(rng):
    starts = [rng.randrange(-5, 35) for _ in range(rng.randrange(6))]
    ends = [start + rng.randrange(8) for start in starts]
    series = [any(a <= at < b for a, b in zip(starts, ends, strict=True)) for at in range(30)]
    return series, Curve.from_intervals(starts, ends, 0, 30, witnesses=True)


@pytest.mark.parametrize("make", [random_values, random_text, random_events, random_intervals])
def test_queries(make):
    rng = random.Random(0)
    for _ in range(25):
        series, curve = make(rng)
        sums = [found for k in range(len(series) + 1) if (found := window_sums(series, k))]
        table = [extremes(found.values()) for found in sums]
        assert spell(curve) == series
        assert curve.longest_window == curve.longest_stretch == len(sums) - 1
        assert [curve.sum_range(k) for k in range(len(sums) + 1)] == [*table, None]
        assert list(zip(*curve.sum_table(), strict=True)) == table
        assert curve.witnesses(len(sums)) is None
        for length, found in list(enumerate(sums))[1:]:
            assert tuple(found[start] for start in curve.witnesses(length)) == table[length]
            assert curve.mean_table(length) == tuple(it / length for it in table[length])
            low = rng.uniform(table[length][0] - 1, table[length][1])
            ranges = list(curve.match_ranges(length, low, low + 2))
            starts = [start for first, end in ranges for start in range(first, end)]
            assert starts == [start for start, it in found.items() if low <= it <= low + 2]
            assert curve.next_matches(length, low, low + 2) == next(iter(ranges), None)
        check_lengths(curve, table, Fraction(rng.randrange(-6, 20), rng.choice([1, 2, 3, 10])))


def check_lengths(curve, table, limit):
    rows = list(enumerate(table))[1:]
    for query, power in (curve.lengths_with_sum, 0), (curve.lengths_with_mean, 1):
        assert query(at_least=limit) == extremes(k for k, it in rows if it[1] >= limit * k**power)
        assert query(at_most=limit) == extremes(k for k, it in rows if it[0] <= limit * k**power)


def test_the_axis_is_that_of_the_data():
    down = Curve.from_intervals([1700000000, 1700000060], [1700000050, 1700000100], witnesses=True)
    assert (down.sum_range(50), down.start, len(down)) == ((40, 50), 1700000000, 100)
    assert down.witnesses(50)[1] == 1700000000
    assert down.next_matches(10, at_most=0) == (1700000050, 1700000051)
    assert down.next_matches(10, at_least=10, start=1700000045) == (1700000060, 1700000091)
    assert Curve.from_events([0, 0, 0]).sum_range(1) == (3, 3)
    assert spell(Curve.from_events([-1, -4, -1], witnesses=True)) == [1, 0, 0, 2]
    assert Curve.from_events([2**63 - 1, 2**63 - 3], witnesses=True).witnesses(1)[0] == 2**63 - 2
    assert len(Curve.from_events([])) == len(Curve.from_intervals([], [])) == 0
    assert Curve.from_events([], start=3, end=8).sum_range(5) == (0, 0)


@pytest.mark.parametrize(
    ("missing", "series"),
    [("gap", [None, 2, None, None, 5]), ("zero", [0, 2, 0, 0, 5]), ("hold", [None, 2, 2, 2, 5])],
)
def test_missing_values(missing, series):
    masked = np.ma.array([9, 2, 9, 9, 5], mask=[1, 0, 1, 1, 0])
    for values in ([None, 2, math.nan, None, 5.0], masked, masked.astype("f4").filled(np.nan)):
        assert spell(Curve(values, missing=missing, witnesses=True)) == series
    assert masked.data.tolist() == [9, 2, 9, 9, 5]


@pytest.mark.parametrize("dtype", ["f4", "f8", ">f8", object])
@pytest.mark.parametrize("decimals", [0, 2])
def test_decimals_round_as_numpy(dtype, decimals):
    for value in np.array([0.5, 1.5, -2.5, 0.125, 1.005, 2.675, 0.285, -0.015, 1234.5678], dtype):
        least, _ = Curve(np.array([value], dtype), decimals=decimals).sum_range(1)
        assert type(least) is float
        assert least == float(str(np.round(value, decimals)))


def test_sums_and_limits_are_exact():
    tenths = Curve([0.1, 0.2, Decimal("0.3"), Fraction(2, 5), 1], decimals=1, witnesses=True)
    assert tenths.sum_range(2) == (0.3, 1.4)
    assert tenths.sum_table([[2]])[1].tolist() == [[1.4]]
    assert tenths.lengths_with_sum(at_most=0.3) == tenths.lengths_with_mean(at_most=0.15) == (1, 2)
    assert tenths.lengths_with_mean(at_most=Fraction(3, 20) - Fraction(1, 10**40)) == (1, 1)
    assert tenths.lengths_with_sum(at_most=math.inf) == (1, 5)
    assert tenths.lengths_with_mean(at_least=10**30) is None
    assert list(tenths.match_ranges(2, 0.3, 0.5)) == [(0, 2)]
    assert list(tenths.match_ranges(2, 0.31, 0.32)) == []
    assert Curve.from_events([1, 1], [0.25, 0.5], decimals=2).sum_range(1) == (0.75, 0.75)
    assert Curve.from_events([1, 1], decimals=2).sum_range(1) == (2, 2)
    assert Curve([2**60 + 1, None, 1.0]).sum_range(1) == (1, 2**60 + 1)


def test_a_mean_is_rounded_past_no_other():
    rng = random.Random(0)
    for _ in range(500):
        mean = Fraction(rng.randrange(-(2**61), 2**61), rng.randrange(1, 2 ** rng.randint(1, 61)))
        tiny = Fraction(1, 2**200)
        assert round_up_mean(mean) == round_up_mean(mean - tiny) == mean
        above = round_up_mean(mean + tiny)
        assert above > mean and max(map(abs, above.as_integer_ratio())) < 2**63


SMALL = Curve([1, 2], witnesses=True)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Curve([1, 2.5]), ValueError, r"values\[1\]` is 2.5, .* `decimals`"),
        (lambda: Curve([math.inf], decimals=1), ValueError, r"values\[0\]` is inf"),
        (lambda: Curve(np.array([0, -(2**63)])), ValueError, r"values\[1\]` .* too large"),
        (lambda: Curve(np.array([2**63], "u8")), ValueError, "too large"),
        (lambda: Curve([10**400]), ValueError, "too large"),
        (lambda: Curve([10**17], decimals=2), ValueError, "too large"),
        (lambda: Curve([2**61, -(2**61)]), ValueError, r"\(item 1\).* 2\^62"),
        (lambda: Curve([1], decimals=19), ValueError, "`decimals` is 19"),
        (lambda: Curve([1], missing="skip"), ValueError, "'skip'"),
        (lambda: Curve([[1]]), ValueError, "one dimension"),
        (lambda: Curve(["1"]), TypeError, "must hold numbers"),
        (lambda: Curve([None, "1"]), TypeError, r"values\[1\]` must be a number"),
        (lambda: Curve(b"01"), TypeError, "from_text"),
        (lambda: Curve("01N"), ValueError, "offset 2"),
        (lambda: Curve.from_events([0.5]), TypeError, "choose a tick"),
        (lambda: Curve.from_events([2**63]), ValueError, r"times\[0\]` .* does not fit"),
        (lambda: Curve.from_events([0, MAX_LENGTH]), ValueError, "coarser tick"),
        (lambda: Curve.from_events([1], start=5, end=3), ValueError, "backwards"),
        (lambda: Curve.from_events([1, 2], [1]), ValueError, "2 items, and `amounts` has 1"),
        (lambda: Curve.from_events([1, 2], [1, -1]), ValueError, r"amounts\[1\]` is -1"),
        (lambda: Curve.from_events([0, 1, 2], [2**61] * 3, 1), ValueError, r"amounts\[2\]`"),
        (lambda: Curve.from_intervals([1, 5], [2, 4]), ValueError, "interval 1 is reversed"),
        (lambda: SMALL.sum_range(-1), ValueError, "`length` is -1"),
        (lambda: SMALL.sum_table([1, 3]), ValueError, "3 positions, .* longest window, 2"),
        (lambda: SMALL.sum_table(range(2**70)), ValueError, "longest window, 2"),
        (lambda: SMALL.lengths_with_sum(), TypeError, "pass one of"),
        (lambda: SMALL.lengths_with_mean(at_most=math.nan), ValueError, "`at_most` is not a"),
        (lambda: SMALL.match_ranges(1, 2, 1), ValueError, "above `at_most`"),
        (lambda: SMALL.match_ranges(0), ValueError, "at least 1"),
        (lambda: Curve([1]).match_ranges(1), ValueError, "without witnesses"),
        (lambda: Curve.deserialize(SMALL.serialize()[:-1]), ValueError, "truncated"),
        (lambda: Curve.deserialize(Index("1").serialize()), ValueError, "an index, not a curve"),
        (lambda: Index.deserialize(SMALL.serialize()), ValueError, "a curve, not an index"),
        (lambda: Curve.load("no/such"), FileNotFoundError, "no/such"),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize(
    ("table", "query"),
    [
        (Index.from_positions([5], 6 * 10**12).ones_table, "ones_range"),
        (Index.from_positions([5], MAX_LENGTH).ones_table, "ones_range"),
        (Curve.from_events([0, 6 * 10**12]).sum_table, "sum_range"),
        (Curve.from_events([0, MAX_LENGTH // 2]).mean_table, "sum_range"),
    ],
)
def test_a_table_that_cannot_fit_says_what_to_call(table, query):
    for lengths in (None, range(0, 6 * 10**12, 2)):
        with pytest.raises(MemoryError, match=f"pass the `lengths` you need.* {query}"):
            table(lengths)


def test_storage(tmp_path):
    times = np.array([10, 15, 25], "M8[m]")
    curve = Curve([0.5, 1, 2], times=times, decimals=1, witnesses=True)
    curve.save(tmp_path / "é")
    keywords = {"start": curve.start, "step": curve.step, "decimals": curve.decimals}
    for same in (
        pickle.loads(pickle.dumps(curve)),
        Curve.load(tmp_path / "é", **keywords),
        Curve.deserialize(curve.serialize(), **keywords),
    ):
        assert (same.sum_range(1), same.witnesses(1)) == ((0.5, 2), (times[0], times[2]))
        assert repr(same) == repr(curve)
    assert spell(Curve.load(tmp_path / "é")) == [5, 10, None, 20]
    assert spell(pickle.loads(pickle.dumps(SMALL))) == [1, 2]
    assert copy.copy(curve) is copy.deepcopy(curve) is curve
    assert b"jumbled._" not in pickle.dumps(curve)
