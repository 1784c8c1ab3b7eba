"""Times with a zone: bare times beside them, and grids of local days."""

import pickle
from datetime import date, datetime, timedelta, timezone

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from jumbled import Curve
from support import spell

DAY = timedelta(days=1)

FORMS = {
    "pandas index": lambda times: times,
    "pandas": pd.Series,
    "pandas categories": lambda times: pd.Series(times, dtype="category"),
    "pandas Arrow": lambda times: pd.Series(pd.arrays.ArrowExtensionArray(pa.array(times))),
    "timestamps": list,
    "datetimes": lambda times: list(times.to_pydatetime()),
    "polars": lambda times: pl.from_arrow(pa.array(times)),
    "Arrow": pa.array,
    "Arrow dictionary": lambda times: pa.array(times).dictionary_encode(),
}


@pytest.fixture(params=FORMS)
def form(request):
    return FORMS[request.param]


def berlin(*texts):
    return pd.DatetimeIndex(texts, tz="Europe/Berlin")


def utc(times):
    return times.tz_convert(None).to_numpy()


NIGHT = berlin("2026-01-01 00:00", "2026-01-01 00:30", "2026-01-01 02:00")


@pytest.mark.parametrize(
    "start",
    [
        "2026-01-01",
        date(2026, 1, 1),
        datetime(2026, 1, 1),
        pd.Timestamp("2026-01-01"),
        np.datetime64("2026-01-01"),
        "2025-12-31T23:00Z",
        np.datetime64("2025-12-31T23:00"),
        NIGHT[0],
        pd.Period("2026-01"),
        pd.Period("2026-01-01 00:00"),
    ],
)
def test_a_bare_time_is_in_the_zone_of_the_data(form, start):
    events = Curve.from_events(form(NIGHT), start=start, end="2026-01-02")
    assert (events.start, events.sum_range(DAY)) == (utc(NIGHT)[0], (3, 3))
    down = Curve.from_intervals(form(NIGHT[:1]), form(NIGHT[2:]), start, "2026-01-01T01:00")
    assert (down.start, len(down) * down.step) == (utc(NIGHT)[0], timedelta(hours=1))


def test_a_query_reads_bare_times_in_the_zone_and_its_own_answers_in_utc():
    curve, times = Curve(pd.Series([1, 2, 3], NIGHT), witnesses=True), utc(NIGHT)
    for same in (curve, pickle.loads(pickle.dumps(curve))):
        for start in ("2026-01-01T00:30", curve.next_matches(1, at_least=2)[0]):
            assert same.next_matches(1, start=start)[0] == times[1]


@pytest.mark.parametrize(
    ("times", "start", "message"),
    [
        (NIGHT, "2025-03-30T02:30", "the clocks skip in Europe/Berlin"),
        (NIGHT, "2025-10-26T02:30", "more than one time in Europe/Berlin"),
        ([NIGHT[0], NIGHT[1].tz_convert("UTC")], "2026", "more than one time in .* and UTC"),
    ],
)
def test_a_bare_time_must_mean_one_time(times, start, message):
    with pytest.raises(ValueError, match=f"`start` .* {message}"):
        Curve.from_events(times, start=start)


def test_times_with_and_without_a_zone_do_not_mix(form):
    bare = NIGHT.tz_localize(None) + DAY
    with pytest.raises(ValueError, match="`starts` has a time zone, and `ends` has none"):
        Curve.from_intervals(form(NIGHT), form(bare))
    with pytest.raises(ValueError, match="`ends` has a time zone, and `starts` has none"):
        Curve.from_intervals(form(bare), form(NIGHT + 2 * DAY))
    with pytest.raises(ValueError, match="2026-01-02 00:00:00 has none"):
        Curve.from_events([NIGHT[0], bare[0]])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("start", [NIGHT[0], "2026-01-01T00:00+01:00"])
def test_a_start_with_a_zone_beside_data_without_one_gets_a_warning(start):
    bare = NIGHT.tz_localize(None)
    with pytest.warns(UserWarning, match="`start` has a time zone, and the data has none"):
        assert Curve.from_events(bare, start=start).start == utc(NIGHT)[0]
    assert Curve.from_events(bare, start="2026-01-01T00:00Z").start == bare[0]


@pytest.mark.parametrize("days", [1, 7])
@pytest.mark.parametrize("first", ["2026-03-27", "2026-03-28 03:00", "2026-10-23 07:00"])
def test_local_days_are_a_grid_across_a_change_of_the_clocks(form, first, days):
    times = pd.date_range(first, periods=6, freq=f"{days}D").delete(4).tz_localize("Europe/Berlin")
    curve = Curve([1, 2, 3, 4, 9], times=form(times), witnesses=True)
    loaded = Curve.deserialize(curve.serialize(), start=times[0], step=curve.step)
    for same in (curve, loaded, pickle.loads(pickle.dumps(curve))):
        assert (len(same), same.step, same.sum_range(2 * days * DAY)) == (6, days * DAY, (3, 7))
        assert [same.next_matches(1, it, it)[0] for it in (1, 2, 3, 4, 9)] == list(utc(times))
        assert same.next_matches(1, start=times[3])[0] == utc(times)[3]
        assert same.next_matches(1, start=times[3] + timedelta(minutes=1))[0] == utc(times)[4]


def test_a_day_that_lacks_its_midnight():
    hours = pd.date_range("2026-09-04", "2026-09-08", freq="h", tz="America/Santiago").to_series()
    times = pd.DatetimeIndex(hours.groupby(hours.dt.date).min())
    assert list(times.hour) == [0, 0, 1, 0, 0]
    curve = Curve([1, 1, 5, 1, 1], times=times, witnesses=True)
    assert (len(curve), curve.witnesses(1)[1]) == (5, utc(times)[2])


def test_days_of_24_hours_stay_so():
    times = pd.date_range("2026-03-27", periods=5, tz=timezone.utc).tz_convert("Europe/Berlin")
    curve = Curve([1, 2, 3, 4, 5], times=times, witnesses=True)
    assert (spell(curve), curve.witnesses(1)[1]) == ([1, 2, 3, 4, 5], utc(times)[4])
