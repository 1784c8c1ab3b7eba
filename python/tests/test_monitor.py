"""A live curve, against the oracle."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

from jumbled import Curve, Monitor, _columns, _monitor, _rows
from support import check_curve, filled, random_cuts, random_series, random_windows

NOON, MINUTE = np.datetime64("2026-06-01T12:00"), np.timedelta64(1, "m")


@pytest.fixture(params=[False, True], ids=["usual sizes", "tiny sizes"])
def sizes(request, monkeypatch):
    """With tiny sizes, short batches take several calls and many folds."""
    if request.param:
        monkeypatch.setattr(_columns, "CHUNK", 4)
        monkeypatch.setattr(_rows, "LONG_HOLE", 2)
        monkeypatch.setattr(_monitor, "UNFOLDED", 3)


def restarted(monitor, **settings):
    return Monitor.resume(pickle.loads(pickle.dumps(monitor.curve())), **settings)


@pytest.mark.parametrize("missing", ["gap", "zero", "hold"])
@pytest.mark.parametrize("has_times", [False, True])
def test_values_in_any_batches(has_times, missing, sizes):
    rng = random.Random(0)
    for _ in range(30):
        series, (settings, lengths) = [1, *random_series(rng), 1], random_windows(rng)
        rows = pd.Series(series, NOON + MINUTE * np.arange(len(series)), "Int64")
        monitor = Monitor(missing=missing, step=MINUTE, witnesses=True, **settings)
        for cut in random_cuts(rng, len(series)):
            monitor.append(rows[cut].dropna()[::-1] if has_times else series[cut])
            if rng.random() < 0.3:
                curve = monitor.curve()
                check_curve(curve, filled(series, missing)[: len(curve)], lengths)
            if missing != "hold" and rng.random() < 0.2:
                monitor = restarted(monitor, missing=missing)
        check_curve(monitor.curve(), filled(series, missing), lengths)


@pytest.mark.parametrize("has_amounts", [False, True])
def test_events_in_any_batches(has_amounts, sizes):
    """A batch may end between two events of one tick."""
    rng = random.Random(0)
    for _ in range(50):
        times = sorted(rng.choices(range(100, 125), k=rng.randint(1, 30)))
        amounts = rng.choices(range(4) if has_amounts else [1], k=len(times))
        settings, lengths = random_windows(rng)
        monitor = Monitor(witnesses=True, **settings)
        for cut in random_cuts(rng, len(times)):
            monitor.append_events(times[cut][::-1], amounts[cut][::-1] if has_amounts else None)
            if cut.stop and (rng.random() < 0.3 or cut.stop == len(times)):
                series = np.bincount(np.array(times[: cut.stop]) - times[0], amounts[: cut.stop])
                check_curve(monitor.curve(), series.tolist(), lengths)
        assert monitor.curve().start == times[0]


def test_the_start_and_end_of_a_batch_of_events():
    monitor = Monitor(longest_window=3 * MINUTE, witnesses=True)
    monitor.append_events([NOON + MINUTE], start=NOON)
    monitor.append_events([], end=NOON + 3 * MINUTE)
    monitor = restarted(monitor)
    monitor.append_events([NOON + 4 * MINUTE] * 2)
    monitor.append_events([NOON + 7 * MINUTE], [5], "2026-06-01T12:06", "2026-06-01T12:09")
    check_curve(monitor.curve(), [0, 1, 0, 0, 2, None, 0, 5, 0], range(4))


def test_a_restart_from_a_file(tmp_path):
    rows = pd.Series([0.5, 1.25, 2, 4], pd.date_range("2026-03-28", periods=4, tz="Europe/Berlin"))
    monitor = Monitor(decimals=2, lengths=[timedelta(days=2)], witnesses=True)
    monitor.append(rows[:2])
    monitor.curve().save(tmp_path / "saved")
    axis = {"start": rows.index[0], "step": timedelta(days=1), "decimals": 2}
    monitor = Monitor.resume(Curve.load(tmp_path / "saved", **axis), threads=2)
    monitor.append(rows[2:].astype(int))
    assert monitor.curve().sum_range(2) == (1.75, 6)
    assert monitor.curve().witnesses(2)[1] == rows.index[2].to_numpy()


def test_a_summary_does_not_keep_a_value_to_hold():
    monitor = Monitor.resume(Curve([1, 2], summary=True), missing="hold")
    monitor.append([None, 3, None])
    check_curve(monitor.curve(), [1, 2, None, 3, 3], range(6))


def test_a_monitor_of_durations_has_an_empty_curve_before_it_knows_its_step():
    curve = Monitor(longest_window=timedelta(hours=1)).curve()
    assert (len(curve), curve.sum_range(MINUTE), curve.is_summary) == (0, None, False)


def test_memory_does_not_follow_the_history():
    monitor = Monitor(longest_window=100, witnesses=True, memory_limit=1 << 21)
    for batch in np.random.default_rng(0).integers(100, size=(100, 10_000)):
        monitor.append(batch)
    assert len(monitor.curve()) == 1_000_000


def minutes(*counts):
    return NOON + MINUTE * np.array(counts)


@pytest.mark.parametrize(
    ("append", "error", "message"),
    [
        (lambda it: it.append([1] * 9 + [0.5]), ValueError, r"values\[9\]` is 0.5"),
        (lambda it: it.append([2**60] * 9), ValueError, r"2\^62"),
        (lambda it: it.append([1, 2**62 - 1], times=minutes(9, 9999)), ValueError, r"2\^62"),
        (lambda it: it.append([1, 1], times=minutes(1, 2)), ValueError, "has reached"),
        (lambda it: it.append([1, 1], times=minutes(3, 3)), ValueError, "repeats"),
        (
            lambda it: it.append([1], times=[NOON + np.timedelta64(150, "s")]),
            ValueError,
            "12:02:30",
        ),
        (lambda it: it.append([1], times=[5]), TypeError, "`times` has the type"),
        (lambda it: it.append([1], times=[pd.Timestamp("2027", tz="UTC")]), ValueError, "zone"),
        (lambda it: it.append_events(minutes(2)), ValueError, "values"),
        (pickle.dumps, TypeError, r"monitor.curve\(\)"),
    ],
)
def test_a_bad_batch_of_values_changes_nothing(append, error, message, sizes):
    monitor = Monitor(longest_window=3)
    monitor.append([1, 2], times=minutes(0, 1))
    with pytest.raises(error, match=message):
        append(monitor)
    monitor.append([3])
    check_curve(monitor.curve(), [1, 2, 3], range(4))


@pytest.mark.parametrize(
    ("append", "message"),
    [
        (lambda it: it.append_events([12, 10]), "`times` has 10, but the monitor has reached 11"),
        (lambda it: it.append_events([12], start=10), "`start` has 10"),
        (lambda it: it.append_events([12], [2**62 - 5]), r"2\^62"),
        (lambda it: it.append_events([12], [-1]), "negative"),
        (lambda it: it.append([1]), "holds events"),
    ],
)
def test_a_bad_batch_of_events_changes_nothing(append, message):
    monitor = Monitor(longest_window=3)
    monitor.append_events([10, 11], [4, 5])
    with pytest.raises(ValueError, match=message):
        append(monitor)
    monitor.append_events([11, 12])
    check_curve(monitor.curve(), [4, 6, 1], range(4))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Monitor(summary=True), TypeError, "'summary'"),
        (lambda: Monitor(lengths=[-1]), ValueError, "negative"),
        (lambda: Monitor(lengths=[0.5]), TypeError, "integers"),
        (lambda: Monitor(missing="skip"), ValueError, "'skip'"),
        (lambda: Monitor().append([1], times=minutes(0)), ValueError, "pass `step`"),
        (lambda: Monitor(longest_window=MINUTE).append([1]), TypeError, "axis of time"),
        (lambda: Monitor(step=5).append_events([1]), ValueError, "are for values"),
        (lambda: Monitor.resume(Curve([1])), ValueError, "no summary"),
        (lambda: Monitor.resume("saved"), TypeError, "must be a Curve"),
        (lambda: Monitor.resume(Curve([1], summary=True), lengths=[1]), ValueError, "lengths"),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_fold_that_is_stopped_loses_nothing():
    values, calls = np.random.default_rng(0).integers(-99, 100, 1 << 17), []

    def progress(fraction):
        calls.append(fraction)
        if len(calls) == 2:
            raise KeyboardInterrupt

    monitor = Monitor(progress=progress)
    monitor.append(values[:-1])
    with pytest.raises(KeyboardInterrupt):
        monitor.append(values[-1:])
    monitor.append(values[-1:])
    assert np.array_equal(monitor.curve().sum_table(), Curve(values).sum_table())


def test_an_interrupt_right_after_an_append_leaves_the_axis_right(monkeypatch):
    def interrupted(function, calls):
        yield function(*calls[0])
        raise KeyboardInterrupt

    monitor = Monitor()
    monitor.append([1, 2], times=[0, 1])
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("jumbled._writer.starmap", interrupted)
        monitor.append([3], times=[2])
    monitor.append([4], times=[3])
    check_curve(monitor.curve(), [1, 2, 3, 4], range(5))


def test_one_caller_at_a_time():
    monitor = Monitor(longest_window=5)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(monitor.append, np.ones((40, 5000), int)))
    assert (len(monitor.curve()), monitor.curve().sum_range(5)) == (200_000, (5, 5))
    monitor = Monitor(progress=lambda fraction: monitor.append([1]))
    with pytest.raises(RuntimeError, match="at work"):
        monitor.curve()
