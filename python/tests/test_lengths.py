"""Chosen lengths, runs of values, top windows and breakpoints, against the oracle."""

import pickle
import random
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

from jumbled import Curve
from support import check_curve, random_series, window_sums

NOON, MINUTE = np.datetime64("2026-06-01T12:00"), np.timedelta64(1, "m")


def values(rng, **settings):
    series = random_series(rng)
    return series, Curve(series, **settings)


def runs(rng, **settings):
    levels = random_series(rng, 12)
    durations = rng.choices(range(6), k=len(levels))
    series = [level for level, count in zip(levels, durations, strict=True) for _ in range(count)]
    return series, Curve.from_value_runs(levels, durations, **settings)


def text(rng, **settings):
    series = rng.choices([0, 0, 0, 1, 1, 1, None], k=rng.randrange(40))
    spelled = "".join(str(it)[0] for it in series)
    return series, Curve.from_text(spelled, gaps="N", **settings)


def events(rng, **settings):
    times = rng.choices(range(30), k=rng.randrange(12))
    return [times.count(at) for at in range(30)], Curve.from_events(times, None, 0, 30, **settings)


def intervals(rng, **settings):
    starts = rng.choices(range(30), k=3)
    series = [int(any(0 <= at - start < 4 for start in starts)) for at in range(30)]
    return series, Curve.from_intervals(starts, np.add(starts, 4), 0, 30, **settings)


@pytest.fixture(params=[values, runs, text, events, intervals])
def make(request):
    return request.param


def test_lengths_may_be_any_collection():
    for chosen in ({3, 1}, {"short": 1, "long": 3}.values(), range(1, 4, 2)):
        assert list(Curve([1, 2, 3], lengths=chosen).lengths) == [0, 1, 3]
    with pytest.raises(TypeError, match="must be an array or a list, not generator"):
        Curve([1, 2, 3], lengths=(length for length in (1, 3)))


def test_chosen_lengths(make):
    rng = random.Random(0)
    for _ in range(40):
        chosen = rng.choices(range(20), k=rng.randrange(5))
        series, curve = make(rng, lengths=chosen, witnesses=True)
        for same in (curve, pickle.loads(pickle.dumps(curve))):
            check_curve(same, series, chosen)
        known = list(curve.lengths)
        assert list(zip(*curve.sum_table(), strict=True)) == [curve.sum_range(k) for k in known]
        assert curve.breakpoints()[0].tolist() == known[1:]
        for length, *starts in list(zip(known, *curve.witness_table(), strict=True))[1:]:
            sums = window_sums(series, length)
            assert starts == [min(sums, key=sums.get), max(sums, key=sums.get)]


@pytest.mark.parametrize(("extreme", "sign"), [("least", 1), ("greatest", -1)])
def test_top_windows(make, extreme, sign):
    rng = random.Random(0)
    for _ in range(40):
        series, curve = make(rng, witnesses=True)
        length, count = rng.randint(1, 6), rng.choice([1, 3, 2**64 - 1])
        start, end = rng.choice([(None, None), (rng.randrange(20), rng.randrange(50))])
        sums, taken = window_sums(series, length), []
        for at in sorted(sums, key=lambda at: sign * sums[at]):
            if (start is None or start <= at < end) and all(abs(at - it) >= length for it in taken):
                taken.append(at)
        found = curve.top_windows(length, count, extreme, start, end)
        assert [it.tolist() for it in found] == [taken[:count], [sums[at] for at in taken[:count]]]


@pytest.mark.parametrize(("extreme", "pick"), [("least", min), ("greatest", max)])
def test_breakpoints(make, extreme, pick):
    rng = random.Random(0)
    for _ in range(20):
        series, curve = make(rng, witnesses=True)
        check_curve(curve, series, range(99))
        last = curve.longest_window
        side = [pick(window_sums(series, k).values()) for k in range(last + 1)]
        bends = [k for k in range(1, last + 1) if k in (1, last) or np.diff(side, 2)[k - 1]]
        assert [it.tolist() for it in curve.breakpoints(extreme)] == [
            bends,
            [side[k] for k in bends],
        ]


def test_times_and_decimals():
    rain = pd.Series([0.1, 2.5, 4.0, 0.0, 3.2, 0.3], NOON + 5 * MINUTE * np.arange(6))
    curve = Curve(rain, decimals=1, lengths=[timedelta(minutes=10), 3], witnesses=True)
    assert [it.tolist() for it in curve.breakpoints()] == [[2, 3], [6.5, 7.2]]
    least, greatest = curve.witness_table([[10 * MINUTE], [3]])
    assert (least == rain.index.to_numpy()[[[0], [3]]]).all()
    assert (greatest == rain.index.to_numpy()[[[1], [2]]]).all()
    starts, sums = curve.top_windows(
        10 * MINUTE, 5, start="2026-06-01T12:06", end=NOON + 21 * MINUTE
    )
    assert (list(starts), list(sums)) == ([NOON + 10 * MINUTE, NOON + 20 * MINUTE], [4.0, 3.5])


def test_starts_on_a_grid_of_local_days():
    days = pd.date_range("2026-03-28", periods=4, tz="Europe/Berlin")
    starts, _ = Curve(pd.Series([4, 3, 2, 1], days), witnesses=True).top_windows(1, 4)
    assert list(starts) == list(days.tz_convert(None))


def test_runs_that_last_for_timedeltas():
    watts, durations = [100.5, 300, None, 200], pd.to_timedelta(["1h", "30min", "1min", "2h"])
    hour = timedelta(hours=1)
    settings = {"decimals": 1, "lengths": [hour], "witnesses": True, "memory_limit": 1 << 20}
    ticks = Curve.from_value_runs(watts, durations.as_unit("ns"), **settings)
    minutes = Curve.from_value_runs(watts, durations, start=NOON, step=MINUTE, **settings)
    assert minutes.sum_range(hour) == (100.5 * 60, 200.25 * 60)
    assert ticks.sum_range(hour) == (100.5 * 3600e9, 200.25 * 3600e9)
    assert minutes.witnesses(hour)[1] == NOON + ticks.witnesses(hour)[1] == NOON + 30 * MINUTE


@pytest.mark.parametrize(("missing", "sums"), [("zero", (0, 7)), ("hold", (10, 15))])
def test_a_long_hole_is_filled_at_no_cost_if_lengths_are_chosen(missing, sums):
    times, settings = [0, 1, 10**15], {"lengths": [5], "memory_limit": 1 << 20}
    assert Curve([2, 2, 7], times=times, missing=missing, **settings).sum_range(5) == sums


CHOSEN = Curve([1, 2, 3, 4], lengths=[1, 3], witnesses=True)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Curve([1], lengths=[1, -1]), ValueError, r"lengths\[1\]` is -1"),
        (lambda: Curve([1], lengths=[1.5]), TypeError, "`lengths` must hold integers"),
        (lambda: Curve([1], lengths=[MINUTE]), TypeError, "axis of time"),
        (lambda: Curve([1], step=2 * MINUTE, lengths=[MINUTE]), ValueError, "not whole steps"),
        (lambda: CHOSEN.sum_table([1, 2]), ValueError, "2 positions, .* chosen `lengths`"),
        (lambda: CHOSEN.witness_table([2]), ValueError, "2 positions, .* chosen `lengths`"),
        (lambda: Curve([1]).witness_table([1]), ValueError, "without witnesses"),
        (lambda: Curve([1]).top_windows(1, 1), ValueError, "without witnesses"),
        (lambda: CHOSEN.top_windows(0, 1), ValueError, "length"),
        (lambda: CHOSEN.top_windows(1, 0), ValueError, "0|at least 1"),
        (lambda: CHOSEN.top_windows(1, 1, "most"), ValueError, "`extreme` is 'most'"),
        (lambda: CHOSEN.breakpoints("max"), ValueError, "`extreme` is 'max'"),
        (lambda: Curve.from_value_runs([1], [1, 2]), ValueError, "`durations` has 2"),
        (lambda: Curve.from_value_runs([1], [-MINUTE]), ValueError, r"durations\[0\]` .* negative"),
        (lambda: Curve.from_value_runs([1], [None]), ValueError, r"durations\[0\]` is missing"),
        (lambda: Curve.from_value_runs([1], [0.5]), TypeError, "`durations` must hold integers"),
        (lambda: Curve.from_value_runs([1], [5], start=NOON), TypeError, "pass `step`"),
        (lambda: Curve.from_value_runs([2**31], [2**31], lengths=[1]), ValueError, r"2\^62"),
        (lambda: Curve.from_value_runs([1, 2], [2**50] * 2), MemoryError, "keyword `lengths`"),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()
