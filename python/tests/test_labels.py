"""An index of pandas that is not used gets a warning, where it seems to matter."""

import pandas as pd
import pytest

from jumbled import Curve

DAYS = pd.to_datetime(["2026-01-01", "2026-01-02", "2026-01-05"])


@pytest.mark.parametrize(
    "index",
    [
        pd.MultiIndex.from_arrays([["a", "a", "b"], DAYS]),
        DAYS.strftime("%Y-%m-%d"),
        DAYS.strftime("%d.%m.%y").astype(object),
        DAYS.strftime("%b %Y").astype("category"),
        DAYS.astype("category"),
        DAYS.to_period("D").astype("category"),
        pd.IntervalIndex.from_arrays(DAYS, DAYS + pd.Timedelta("1D")),
        [2001, 2002, 2005],
        [2003, 2001, 2002],
        range(2001, 2006, 2),
        pd.CategoricalIndex([2001, 2003, 2005]),
        [0, 1, 3],
        [0.1, 0.2, 0.4],
    ],
)
def test_row_order_gets_a_warning(index):
    series = pd.Series([1, 2, 3], index)
    with pytest.warns(UserWarning, match="rows are taken in their order") as caught:
        assert Curve(series).sum_range(3) == (6, 6)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "index",
    [None, [2001, 2002, 2003], [5, 10, 15], [2, 0, 1], [0, 1, 0], [0.1, 0.2, 0.3], ["a", "b", "c"]],
)
def test_plain_labels_get_none(index):
    assert Curve(pd.Series([1, 2, 3], index)).sum_range(3) == (6, 6)


@pytest.mark.filterwarnings("error")
def test_the_advice_on_row_order_is_right():
    series = pd.Series([1, 2, 3], [2001, 2002, 2005])
    assert Curve(series, times=series.index).sum_range(3) is None
    assert Curve(series.array).sum_range(3) == (6, 6)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("index", [DAYS, DAYS.to_period("D"), DAYS - DAYS[0]])
def test_amounts_that_are_taken_for_times_get_a_warning(index):
    s = pd.Series([5, 7, 5], index)
    with pytest.warns(UserWarning, match=r"from_events\(s.index, s\)"):
        assert Curve.from_events(s).sum_range(1) == (0, 2)
    assert Curve.from_events(s.index, s).sum_range(pd.Timedelta("2D"))[1] == 12
    assert Curve.from_events(pd.Series(DAYS, index)).sum_range(1) == (0, 1)


@pytest.mark.parametrize(
    "s",
    [
        pd.Series([5, 7, 5], DAYS, "category"),
        pd.Series([5, 7, 5], DAYS, object),
        pd.Series([5, 7, 5], DAYS.strftime("%Y-%m-%d")),
        pd.Series([5, 7, 5], pd.MultiIndex.from_arrays([["a", "a", "b"], DAYS])),
    ],
)
def test_so_do_amounts_and_times_in_other_forms(s):
    with pytest.warns(UserWarning, match="taken as the times"):
        Curve.from_events(s)


def test_fractions_under_a_time_index_are_refused_with_the_same_advice():
    with pytest.raises(TypeError, match=r"from_events\(s.index, s\)"):
        Curve.from_events(pd.Series([0.5, 7, 5], DAYS))
