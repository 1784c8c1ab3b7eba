"""The columns of pandas, polars and Arrow are read exactly, or refused with a way forward."""

from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest

from jumbled import Curve, Index
from support import spell

# Each keeps None as a null, and the type of the other items.
COLUMNS = {
    "list": list,
    "objects": lambda items: np.array(items, object),
    "pandas objects": lambda items: pd.Series(items, dtype=object),
    "pandas NA objects": lambda items: pd.Series(pd.array(items), dtype=object),
    "pandas nullable": lambda items: pd.Series(pd.array(items), index=range(9, 9 + len(items))),
    "pandas array": pd.array,
    "pandas index": lambda items: pd.Index(pd.array(items)),
    "pandas Arrow": lambda items: pd.Series(pd.arrays.ArrowExtensionArray(pa.array(items))),
    "pandas categories": lambda items: pd.Series(pd.array(items), dtype="category"),
    "polars": pl.Series,
    "Arrow": pa.array,
    "Arrow slice": lambda items: pa.array([None, *items])[1:],
    "Arrow chunks": lambda items: pa.chunked_array([pa.array(items)[:1], pa.array(items)[1:]]),
    "Arrow dictionary": lambda items: pa.array(items).dictionary_encode(),
    "Arrow nulls in a dictionary": lambda items: pa.array(items).dictionary_encode("encode"),
    "Arrow run ends": lambda items: pc.run_end_encode(pa.array(items)),
    "Arrow chunks of run ends": lambda items: pc.run_end_encode(pa.chunked_array([items])),
    "pandas Arrow dictionary": lambda items: pd.Series(
        pd.arrays.ArrowExtensionArray(pa.array(items).dictionary_encode("encode"))
    ),
}


@pytest.fixture(params=COLUMNS)
def column(request):
    return COLUMNS[request.param]


INDEX, CURVE = Index("0110"), Curve([1, 2, 3])

# Every argument that takes three integers, with its name.
INTEGERS = [
    ("positions", lambda it: Index.from_positions(it, 3)),
    ("lengths", lambda it: Index.from_runs(it, 0)),
    ("starts", lambda it: Index.from_intervals(it, [3] * 3, 3)),
    ("ends", lambda it: Index.from_intervals([0] * 3, it, 3)),
    ("zeros", lambda it: INDEX.contains_many(it, 0)),
    ("ones", lambda it: INDEX.contains_many(0, it)),
    ("lengths", INDEX.ones_table),
    ("lengths", CURVE.sum_table),
    ("times", Curve.from_events),
    ("times", lambda it: Curve([1, 2, 3], times=it)),
    ("starts", lambda it: Curve.from_intervals(it, [3] * 3)),
    ("ends", lambda it: Curve.from_intervals([0] * 3, it)),
]


def answer(result):
    return result.serialize() if isinstance(result, Index | Curve) else np.array(result).tolist()


def test_columns_are_read_as_lists_are(column):
    for _, call in INTEGERS:
        assert answer(call(column([2, 0, 1]))) == answer(call([2, 0, 1]))
    assert answer(Index(column([True, False, True]))) == answer(Index("101"))
    assert answer(Index.from_text(column(["10", "1"]))) == answer(Index("101"))


def test_a_mask_is_not_positions(column):
    for name, call in INTEGERS:
        with pytest.raises(TypeError, match=f"`{name}.* not bool"):
            call(column([False, False, True]))


def test_a_mask_among_integers_is_not_positions():
    for name, call in INTEGERS:
        with pytest.raises(TypeError, match=rf"`{name}\[1\]`.* not bool"):
            call(pd.Series([2, False, 1], dtype=object))


def test_a_null_is_named(column):
    calls = [*INTEGERS, ("amounts", lambda it: Curve.from_events([1, 2, 3], it)), ("values", Index)]
    cases = [(name, call, [1, None, 0]) for name, call in calls]
    cases += [("values", Index, [True, None, False])]
    cases += [("text", product.from_text, ["1", None, "0"]) for product in (Index, Curve)]
    for name, call, items in cases:
        with pytest.raises(ValueError, match=rf"`{name}\[1\]` is missing"):
            call(column(items))


def test_a_null_that_pandas_made_a_nan_is_named():
    for name, call in INTEGERS:
        with pytest.raises(ValueError, match=rf"`{name}\[1\]` is missing"):
            call(pd.Series([1, None, 0]))


def test_a_null_is_a_gap_in_values(column):
    for items in ([3, None, -1], [True, None, False], [2.0, None, 1.0]):
        assert spell(Curve(column(items), witnesses=True)) == items
    assert Curve(column([2**60 + 1, None, 1])).sum_range(1) == (1, 2**60 + 1)


@pytest.mark.parametrize("make", [pd.Series, pl.Series, pa.array])
def test_nan_null_and_decimal_columns(make):
    assert spell(Curve(make([1.0, np.nan, None]), witnesses=True)) == [1, None, None]
    assert Curve(make([None, None])).longest_window == 0
    prices = make([Decimal("0.10"), Decimal("0.25"), None])
    assert Curve(prices, decimals=2).sum_range(2) == (0.35, 0.35)


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table, pa.RecordBatch.from_pydict])
def test_a_table_is_not_a_column(make):
    for product in (Index, Curve):
        with pytest.raises(TypeError, match="pass one column"):
            product.from_text(make({"0": ["1"], "1": ["0"]}))
    for call in (Index, Curve, Curve.from_events, lambda it: Index.from_positions(it, 3)):
        with pytest.raises(ValueError, match="pass one column"):
            call(make({"0": [1, 0]}))


@pytest.mark.parametrize("labels", [{"0": "1"}, {"0", "1"}, pl.LazyFrame({"0": ["1"]})])
def test_labels_are_not_text(labels):
    with pytest.raises(TypeError, match="`text` must be text"):
        Index.from_text(labels)


@pytest.mark.parametrize("make", [np.array, np.ndarray.tolist, pd.Series, pl.Series, pa.array])
@pytest.mark.parametrize("dtype", ["M8[us]", "m8[us]"])
def test_an_index_sends_times_to_a_curve(make, dtype):
    times = make(np.array([0, 1, 2], dtype))
    for call in (Index, *(call for _, call in INTEGERS[:7])):
        with pytest.raises(TypeError, match=r"Curve\.from_events"):
            call(times)
    with pytest.raises(TypeError, match=r"Curve\.from_events"):
        INDEX.ones_range(np.array(1, dtype)[()])
