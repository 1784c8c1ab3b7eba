"""Summaries and their joins, against the oracle."""

import pickle
import random
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

from jumbled import Curve
from support import check_curve, random_cuts, random_series, random_windows

NOON, MINUTE = np.datetime64("2026-06-01T12:00"), np.timedelta64(1, "m")


def in_any_grouping(rng, parts, apart=False):
    while len(parts) > 1:
        at, count = rng.randrange(len(parts) - 1), rng.randint(2, 4)
        parts[at : at + count] = [Curve.join(parts[at : at + count], apart=apart)]
        parts[at] = pickle.loads(pickle.dumps(parts[at]))
    return parts[0]


@pytest.mark.parametrize("apart", [False, True])
def test_parts_without_times_are_put_end_to_end(apart):
    rng = random.Random(0)
    for _ in range(100):
        series, (settings, lengths) = random_series(rng), random_windows(rng)
        settings |= {"summary": True, "witnesses": rng.random() < 0.8}
        cuts = random_cuts(rng, len(series))
        whole = in_any_grouping(rng, [Curve(series[cut], **settings) for cut in cuts], apart)
        assert whole.is_summary
        check_curve(whole, series, lengths, [cut.start for cut in cuts if apart])


@pytest.mark.parametrize("apart", [False, True])
def test_parts_with_times_keep_their_places(apart):
    rng = random.Random(0)
    for _ in range(100):
        series, (settings, lengths) = [1, *random_series(rng), 1], random_windows(rng)
        rows = pd.Series(series, NOON + 5 * MINUTE * np.arange(len(series)), "Int64")
        settings |= {"summary": True, "witnesses": True, "step": 5 * MINUTE}
        cuts = random_cuts(rng, len(series))
        parts = [rows[cut].dropna() for cut in cuts]
        for part in parts:
            part.index = part.index.as_unit(rng.choice(["s", "ns"]))
        whole = in_any_grouping(rng, [Curve(part, **settings) for part in parts], apart)
        assert (whole.start, whole.step) == (NOON, 5 * MINUTE)
        check_curve(whole, series, lengths, [cut.start for cut in cuts if apart])


def test_events_intervals_text_and_runs_join():
    keep = {"summary": True, "witnesses": True, "longest_window": 4}
    ranges = (10, 13), (13, 15), (16, 18)
    series = [0, 1, 1, 1, 0, None, 0, 1]
    for parts in (
        [Curve.from_events([11, 12, 13, 17], None, *ends, **keep) for ends in ranges],
        [Curve.from_intervals([11, 17], [14, 18], *ends, **keep) for ends in ranges],
        [Curve.from_text(text, gaps="N", **keep) for text in ("011", "10N", "01")],
        [Curve.from_value_runs(*it, **keep) for it in (([0, 1], [1, 2]), (series[3:], [1] * 5))],
    ):
        check_curve(Curve.join(iter(parts)), series, range(5))


def test_an_empty_part_need_not_know_the_step():
    rows = pd.Series([1, 2, 3, 4], NOON + MINUTE * np.arange(4))
    settings = {"summary": True, "longest_window": timedelta(minutes=3)}
    parts = [Curve(part, **settings) for part in (rows[:0], rows[:2], rows[2:], rows[:0])]
    check_curve(Curve.join(parts), [1, 2, 3, 4], range(4))


def test_local_days_join_across_a_change_of_the_clocks():
    rows = pd.Series(range(8), pd.date_range("2026-03-25", periods=8, tz="Europe/Berlin"))
    parts = [Curve(part, summary=True, witnesses=True) for part in (rows[:3], rows[3:6], rows[6:])]
    whole = Curve.join(parts)
    assert (whole.sum_range(8), whole.witnesses(1)[1]) == ((28, 28), rows.index[7].to_numpy())


def test_progress_covers_the_whole_join():
    part, fractions = Curve(range(20_000), summary=True, longest_window=5000), []
    Curve.join([part] * 3, progress=fractions.append, threads=2)
    assert (fractions[0], fractions[-1], fractions) == (0, 1, sorted(fractions))
    assert 1 / 3 in fractions


def part(*minutes, zone=None, **settings):
    index = pd.DatetimeIndex(NOON + MINUTE * np.array(minutes), tz=zone)
    return Curve(pd.Series(1, index), summary=True, **settings)


@pytest.mark.parametrize(
    ("parts", "error", "message"),
    [
        (lambda: [], ValueError, "`parts` is empty"),
        (lambda: [[1]], TypeError, r"`parts\[0\]` must be a Curve"),
        (lambda: [Curve([1])], ValueError, "summary=True"),
        (lambda: [part(2, 3), part(0, 1)], ValueError, r"`parts\[1\]` .* follow each other"),
        (lambda: [part(0, 1), part(1, 2)], ValueError, "follow each other"),
        (lambda: [part(0, 2), part(5, 7)], ValueError, "off the grid of 2 minutes"),
        (lambda: [part(0, 1), part(2, 4)], ValueError, "steps of 2 minutes, .* same `step`"),
        (lambda: [part(0, 1), part(2, 3, decimals=1)], ValueError, "same `decimals`"),
        (lambda: [part(0, 1), part(2, 3, zone="UTC")], ValueError, "has a time zone"),
        (lambda: [part(0, 1), part(2, 3, lengths=[2])], ValueError, r"`parts\[1\]`: .*lengths"),
        (lambda: [part(0, 1), part(2, 3, witnesses=True)], ValueError, "witnesses"),
        (lambda: [part(0, 1), Curve([1], summary=True)], ValueError, "its `start` and `step`"),
        (lambda: [Curve(it, summary=True) for it in ("1", [1])], ValueError, "symbols"),
    ],
)
def test_errors(parts, error, message):
    with pytest.raises(error, match=message):
        Curve.join(parts())


def test_a_summary_has_no_input_to_search():
    summary = Curve([1, 2], summary=True, witnesses=True)
    assert not Curve([1, 2]).is_summary
    for query in (lambda: summary.top_windows(1, 1), lambda: summary.next_matches(1)):
        with pytest.raises(ValueError, match="summary"):
            query()
