"""Curves on an axis of time."""

from datetime import date, datetime, timedelta, timezone

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from jumbled import Curve
from support import spell

NOON = np.datetime64("2026-03-28T12:00", "us")
MINUTE = np.timedelta64(1, "m")


def minutes(*counts):
    return NOON + np.array(counts) * MINUTE


def in_berlin(times):
    return pd.DatetimeIndex(times, tz="UTC").tz_convert("Europe/Berlin")


FORMS = [
    lambda times: times.astype("M8[s]"),
    lambda times: times.astype(">M8[ns]"),
    lambda times: times.tolist(),
    lambda times: [time.to_pydatetime() for time in in_berlin(times)],
    lambda times: list(in_berlin(times)),
    lambda times: pd.Series(in_berlin(times)),
    lambda times: pd.Series(times, dtype="timestamp[us][pyarrow]"),
    lambda times: pd.Series(pa.array(in_berlin(times)), dtype=pd.ArrowDtype(ZONED)),
    lambda times: pl.Series(times).dt.replace_time_zone("UTC").dt.convert_time_zone("Asia/Tokyo"),
    lambda times: pa.array(times).cast(ZONED),
    pd.Series,
    pl.Series,
    pa.array,
    in_berlin,
]
ZONED = pa.timestamp("us", "Europe/Berlin")


@pytest.mark.parametrize("form", FORMS)
def test_times_of_every_library(form):
    # The clocks of Berlin go forward in between.
    times, day = minutes(1440, 0, 1, 1441, 1), timedelta(days=1)
    events = Curve.from_events(form(times), witnesses=True)
    assert (events.start, events.sum_range(day)) == (NOON, (2, 3))
    assert events.witnesses(1)[1] == NOON + MINUTE

    down = Curve.from_intervals(form(minutes(0, 1440)), form(minutes(5, 1447)), witnesses=True)
    assert [count * down.step for count in down.sum_range(day)] == [5 * MINUTE, 7 * MINUTE]

    values = Curve([3, 1, 2, 4], times=form(times[:4]), witnesses=True)
    assert (values.step, spell(values)) == (MINUTE, [1, 2, *[None] * 1438, 3, 4])


def test_a_time_index_gives_the_step():
    series = pd.Series([1, 2, None, 4, 5], minutes(0, 5, 10, 15, 30), dtype="Int64")
    for missing, expected in (
        ("gap", [1, 2, None, 4, None, None, 5]),
        ("zero", [1, 2, 0, 4, 0, 0, 5]),
        ("hold", [1, 2, 2, 4, 4, 4, 5]),
    ):
        curve = Curve.from_values(series, missing=missing, witnesses=True)
        assert (curve.start, curve.step, spell(curve)) == (NOON, 5 * MINUTE, expected)
    assert len(Curve(series, step=timedelta(minutes=1))) == 31
    assert len(Curve(series.array)) == len(Curve(series.reset_index(drop=True))) == 5
    assert (len(Curve(series[:1])), len(Curve(series[:0]))) == (1, 0)
    assert Curve(series, longest_window=5 * MINUTE).longest_window == 1


@pytest.mark.parametrize(
    ("index", "step"),
    [
        (pd.to_timedelta([0, 2, 6], "s"), np.timedelta64(2, "s")),
        (pd.PeriodIndex(["2026-01-01", "2026-01-02", "2026-01-04"], freq="D"), 1440 * MINUTE),
        (pd.PeriodIndex(["2026-01", "2026-02", "2026-04"], freq="M"), np.timedelta64(1, "M")),
        ([date(2026, 1, day) for day in (1, 8, 22)], np.timedelta64(1, "W")),
        (pd.PeriodIndex(["2026Q1", "2026Q2", "2026Q4"], freq="Q"), np.timedelta64(3, "M")),
        (pd.Index(minutes(0, 1, 3), "timestamp[us][pyarrow]"), MINUTE),
    ],
)
def test_other_indexes_of_time(index, step):
    curve = Curve(pd.Series([1, 2, 3], index), witnesses=True)
    assert (curve.step, spell(curve)) == (step, [1, 2, None, 3])


@pytest.mark.parametrize("freq", ["Y", "Q", "M", "2M", "W", "D", "5min"])
def test_a_step_is_one_period(freq):
    periods = pd.period_range("2026-01-01", periods=5, freq=freq)[::2]
    curves = [Curve(pd.Series([1, 2, 3], periods), witnesses=True)]
    for form in (
        pd.PeriodIndex,
        pd.Series,
        list,
        lambda it: it.array,
        lambda it: it.astype(object),
    ):
        curves.append(Curve([1, 2, 3], times=form(periods), witnesses=True))
    for curve in curves:
        assert (spell(curve), curve.sum_range(2)) == ([1, None, 2, None, 3], None)
    assert Curve(pd.Series([1], periods[:1])).step == curves[0].step


@pytest.mark.filterwarnings("ignore:`end` has a time zone")
@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("20260303", "2026-03-03"),
        ("20260303T1030", "2026-03-03T10:30"),
        ("20260303T103005Z", "2026-03-03T10:30:05"),
        ("2026-03-03 10:30-05:30", "2026-03-03T16:00"),
        ("2026-03-03T10+01", "2026-03-03T09:00"),
        ("2027", "2027-01-01"),
        ("12026-03", "12026-03-01"),
    ],
)
def test_dates_as_text(text, time):
    curve = Curve.from_events(np.array(["2026-01-01"], "M8[s]"), end=text)
    assert curve.start + len(curve) * curve.step == np.datetime64(time)


@pytest.mark.parametrize(
    "text",
    ["202603", "1700000000", "26-03-03", "", "2026-03-03T10+1", "9999-01-01T00:00:00.0000001"],
)
def test_text_is_never_taken_for_another_date(text):
    with pytest.raises(ValueError, match="`end` is '"):
        Curve.from_events(np.array(["1700-01-01"], "M8[s]"), start="0001", end=text)


@pytest.mark.parametrize("far", [datetime(2610, 7, 23), np.datetime64("2610-07-23")])
@pytest.mark.parametrize("form", [pd.Timestamp, np.datetime64])
def test_times_of_several_units_do_not_wrap(form, far):
    with pytest.raises(ValueError, match=r"`times` has 2610-07-23.* datetime64\[ns\] cannot hold"):
        Curve.from_events([form("2026-01-01T00:00:00.000000001"), far])
    curve = Curve.from_events([form("2026-01-01T00:00:00.001"), far])
    assert curve.start + (len(curve) - 1) * curve.step == np.datetime64(far)


@pytest.mark.parametrize("hour", [np.timedelta64(1, "h"), timedelta(hours=1), pd.Timedelta("1h")])
def test_positions_and_durations_in_one_list(hour):
    curve = Curve([1] * 200, step=MINUTE)
    assert curve.sum_table([2, hour])[1].tolist() == [2, 60]
    assert curve.sum_table([[hour, 3 * MINUTE], [np.int8(2), 0]])[1].tolist() == [[60, 3], [2, 0]]
    with pytest.raises(TypeError, match=r"`times\[1\]` .* among items of another kind"):
        Curve.from_events([2, hour])


def test_periods_in_arrow_and_as_the_ends_of_a_search():
    months = pd.period_range("2026-01", periods=5, freq="M")[::2]
    curve = Curve([1, 5, 9], times=pa.array(pd.Series(months)), witnesses=True)
    assert (len(curve), curve.sum_range(2)) == (5, None)
    assert curve.top_windows(1, 3, start=months[1], end=months[2])[1].tolist() == [5]


def test_a_long_hole_costs_nothing():
    curve = Curve([1, 2, 7], times=[0, 1, 10**15], witnesses=True, memory_limit=1 << 20)
    assert (len(curve), curve.witnesses(1)) == (10**15 + 1, (0, 10**15))


def test_lengths_and_starts_are_times():
    curve = Curve([1, 5, 2, 0], times=minutes(0, 5, 10, 15), witnesses=True)
    for length in (2, 10 * MINUTE, timedelta(minutes=10), pd.Timedelta("10min")):
        assert curve.sum_range(length) == (2, 7)
        assert curve.witnesses(length) == tuple(minutes(10, 5))
        assert [means.tolist() for means in curve.mean_table([length])] == [[1], [3.5]]
    assert curve.sum_table(pd.to_timedelta(["5min", "20min"]))[1].tolist() == [5, 8]
    assert list(curve.match_ranges(1, at_least=2)) == [tuple(minutes(5, 15))]
    for start in (NOON + 6 * MINUTE, "2026-03-28T12:10", datetime(2026, 3, 28, 12, 6)):
        assert curve.next_matches(1, at_least=2, start=start) == tuple(minutes(10, 15))


def test_start_and_end_move_the_axis():
    start = datetime(2026, 3, 28, 13, 1, tzinfo=timezone(timedelta(hours=1)))
    times = minutes(0, 2, 2, 5).astype("M8[m]")
    with pytest.warns(UserWarning, match="taken to be in UTC"):
        curve = Curve.from_events(times, start=start, end="2026-03-28T12:05", witnesses=True)
    assert (curve.start, curve.step, spell(curve)) == (NOON + MINUTE, MINUTE, [0, 2, 0, 0])
    assert Curve.from_intervals([], [], "2026-01-01", "2026-01-02T12").sum_range(36) == (0, 0)


EVERY_5 = Curve([1, 2], times=minutes(0, 5))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Curve([1] * 4, times=minutes(0, 5, 10, 12)), ValueError, r"\[3\]` .* off the"),
        (lambda: Curve(pd.Series(1, minutes(0, 5, 0))), ValueError, r"index\[2\]` .* repeats"),
        (lambda: Curve(pd.Series(1, [NOON, pd.NaT])), ValueError, r"index\[1\]` is missing"),
        (lambda: Curve([1], times=minutes(0, 5)), ValueError, "1 items, and `times` has 2"),
        (lambda: Curve([1], times=minutes(0), step=0 * MINUTE), ValueError, "not positive"),
        (
            lambda: Curve(pd.Series(1, pd.date_range("2026", periods=4, freq="MS"))),
            ValueError,
            "pass periods",
        ),
        (lambda: Curve(minutes(0)), TypeError, "from_events"),
        (lambda: EVERY_5.sum_range(7 * MINUTE), ValueError, "not whole steps of 5 minutes"),
        (lambda: EVERY_5.sum_range(-5 * MINUTE), ValueError, "negative"),
        (lambda: EVERY_5.sum_range(np.timedelta64(1, "ns")), ValueError, "cannot hold"),
        (lambda: EVERY_5.sum_range(np.timedelta64(1, "M")), TypeError, r"timedelta64\[M\]"),
        (lambda: EVERY_5.sum_range(np.timedelta64("NaT")), ValueError, "`length` is missing"),
        (lambda: EVERY_5.sum_range(timedelta.max), ValueError, "cannot hold"),
        (lambda: Curve.from_events([NOON, MINUTE]), TypeError, "another kind"),
        (lambda: Curve([1]).sum_range(MINUTE), TypeError, "axis of time"),
        (lambda: Curve.from_events(minutes(0), start=5), TypeError, "`start` has the type"),
        (lambda: Curve.from_events(minutes(0), end="soon"), ValueError, "`end` is 'soon'"),
        (lambda: Curve.from_events(["2026-01-01"]), TypeError, "datetime64"),
        (lambda: Curve.from_intervals(minutes(0), [5]), TypeError, "`ends` has the type"),
        (
            lambda: Curve.from_events(minutes(0).astype("M8[ns]"), end="9999-01-01"),
            ValueError,
            "`end`",
        ),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()
