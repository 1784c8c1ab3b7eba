"""Arrays and series of Dask, against the oracle, and on a cluster of two worker processes."""

import os
import random
import warnings
from datetime import timedelta
from itertools import pairwise

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

from jumbled import Curve, _dask
from support import check_curve, filled, random_cuts, random_series, random_windows

NOON, MINUTE = np.datetime64("2026-06-01T12:00"), np.timedelta64(1, "m")


@pytest.fixture(autouse=True)
def in_this_thread():
    """A cluster takes over where a test starts one. It may be as slow as the machine makes it."""
    patient = {
        "distributed.comm.timeouts.connect": "900s",
        "distributed.scheduler.worker-ttl": None,
    }
    with dask.config.set(patient, scheduler="synchronous"):
        yield


def series_of(*parts):
    return dd.from_map(parts.__getitem__, range(len(parts)), meta=parts[0][:0])


@pytest.mark.parametrize("missing", ["gap", "zero", "hold"])
@pytest.mark.parametrize("form", ["array", "series", "time index", "times"])
def test_any_partitions(form, missing, monkeypatch):
    monkeypatch.setattr(_dask, "BRANCHES", 3)
    rng = random.Random(0)
    for _ in range(12):
        series, (settings, lengths) = random_series(rng), random_windows(rng)
        if form in ("time index", "times"):
            series, settings["step"] = [1, *series, 1], MINUTE
        rows, cuts = pd.Series(series, dtype=float), random_cuts(rng, len(series))
        if form == "array":
            values = da.from_array(rows.to_numpy(), [tuple(it.stop - it.start for it in cuts)])
        elif form == "series":
            values = series_of(*(rows[cut] for cut in cuts))
        else:
            rows.index = NOON + MINUTE * rows.index.to_numpy()
            values = series_of(*(rows[cut].dropna()[::-1] for cut in cuts))
        if form == "times":
            table = values.reset_index()
            values, settings["times"] = table[0], table["index"]
        curve = Curve(values, missing=missing, witnesses=True, **settings)
        assert curve.is_summary
        check_curve(curve, filled(series, missing), lengths)


@pytest.mark.parametrize(
    "index",
    [
        NOON + MINUTE * np.array([0, 10, 15, 20, 25, 35]),
        pd.date_range("2026-03-27", periods=6, tz="Europe/Berlin"),
        pd.date_range("2026-03-27", periods=6, tz="UTC").tz_convert("Europe/Berlin"),
        pd.period_range("2026-01", periods=12, freq="M")[::2],
    ],
)
def test_the_axis_is_that_of_the_whole_series(index):
    rows = pd.Series([3, 1, 4, 1, 5, 9], index)
    settings = {"lengths": [1, 2, 3], "witnesses": True}
    curve, whole = (
        Curve(series_of(rows[:2], rows[2:3], rows[3:]), **settings),
        Curve(rows, **settings),
    )
    assert repr(curve) == repr(whole)
    assert np.array_equal(curve.sum_table(), whole.sum_table())
    assert np.array_equal(curve.witness_table(), whole.witness_table())


def test_all_partitions_have_the_same_decimals():
    values = da.from_array(np.array([1, 2, 0.5, 0.25]), 2)
    assert Curve(values, decimals=2, lengths=[2]).sum_range(2) == (0.75, 3)
    with pytest.raises(ValueError, match=r"partition 1: `values\[0\]` is 0.5, .* `decimals`"):
        Curve(values, lengths=[2])


def test_without_a_limit_on_the_lengths_the_series_is_gathered():
    values = da.arange(6, chunks=2)
    for curve in (
        Curve(values, witnesses=True),
        Curve(values, lengths=[2], witnesses=True, summary=False),
    ):
        assert list(curve.match_ranges(2, at_least=7)) == [(3, 5)]


@pytest.mark.parametrize(
    ("index", "doubt"),
    [
        ([2001, 2002, 2003, 2007], "years"),
        ([2001, 2002, 2005, 2006], "years"),
        ([0, 1, 5, 6], "holes"),
        ([0, 1, 0, 1], None),  # As `read_csv` numbers its partitions.
        (range(1000, 3000, 500), None),
    ],
)
def test_a_doubt_about_the_index_is_that_of_the_whole_series(index, doubt, recwarn):
    warnings.simplefilter("always")
    rows = pd.Series([1, 2, 3, 4], index)
    for cuts in ([0, 4], [0, 2, 4], [0, 1, 1, 3, 4]):
        Curve(series_of(*(rows.iloc[slice(*it)] for it in pairwise(cuts))), lengths=[1])
    doubts = [str(it.message) for it in recwarn if "taken in their order" in str(it.message)]
    assert [doubt in message for message in doubts] == [True] * (3 if doubt else 0)


ROWS = pd.Series(1, NOON + MINUTE * np.arange(4))


@pytest.mark.parametrize(
    ("values", "error", "message"),
    [
        (lambda: da.ones((2, 2)), ValueError, "one dimension"),
        (lambda: series_of(ROWS).to_frame(), ValueError, "pass one column"),
        (lambda: series_of(ROWS[:2], ROWS[2:].tz_localize("UTC")), ValueError, "a time zone"),
        (lambda: series_of(ROWS[2:], ROWS[:2]), ValueError, "sort by time"),
        (lambda: series_of(ROWS[:3], ROWS[2:]), ValueError, "sort by time"),
        (lambda: series_of(ROWS, ROWS.shift(freq="270s")), ValueError, "partition 1: .* off the"),
    ],
)
def test_errors(values, error, message):
    with pytest.raises(error, match=message):
        Curve(values(), longest_window=2)


def test_on_a_cluster_of_two_workers(tmp_path):
    client_process, size = os.getpid(), 50_000

    def block(number):
        assert os.getpid() != client_process, "a partition was read by the client"
        return np.random.default_rng(number).integers(-99, 100, size)

    def rows(number):
        return pd.Series(block(number) / 10, NOON + MINUTE * (number * size + np.arange(size)))

    values = np.concatenate(
        [np.random.default_rng(it).integers(-99, 100, size) for it in range(20)]
    )
    array = da.concatenate(
        [da.from_delayed(dask.delayed(block)(it), [size], int) for it in range(20)]
    )
    series = dd.from_map(rows, range(20), meta=ROWS[:0].astype(float))
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        # Without a dashboard the scheduler still serves HTTP, by default on a fixed port.
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        memory_limit=None,
        local_directory=tmp_path,
    )
    with cluster, Client(cluster) as client:
        assert len(set(client.run(os.getpid).values())) == 2
        plain = Curve(array, longest_window=600, witnesses=True)
        timed = Curve(series, decimals=1, lengths=[timedelta(hours=10)], witnesses=True)

    totals = np.append(0, values.cumsum())
    for length in (1, 77, 600):
        sums = totals[length:] - totals[:-length]
        assert plain.sum_range(length) == (sums.min(), sums.max())
        assert tuple(sums[list(plain.witnesses(length))]) == plain.sum_range(length)
    assert timed.sum_range(600) == (sums.min() / 10, sums.max() / 10)
    assert timed.witnesses(600) == (NOON + sums.argmin() * MINUTE, NOON + sums.argmax() * MINUTE)
