"""Long input goes to the library a part at a time, so that Ctrl-C is heard in between."""

import numpy as np
import pytest

from jumbled import Curve, Index, _columns, _library, _order


def constructors(rng):
    count, length = rng.integers(1, 200), int(rng.choice([3, 100, 5000]))
    places, sizes = rng.integers(length, size=count), rng.integers(4, size=count)
    ends = np.minimum(places + sizes * rng.choice([1, 1, 1, 40], count), length)
    values, times = np.where(sizes == 0, np.nan, places), rng.permutation(2 * count)[:count]
    keep = {"witnesses": True}
    yield lambda: Index.from_positions(places, length, **keep)
    yield lambda: Index.from_positions(sorted(places.tolist()), length, **keep)
    yield lambda: Index.from_intervals(places, ends, length, **keep)
    yield lambda: Index.from_runs(sizes, 1, **keep)
    yield lambda: Curve.from_events(places, **keep)
    yield lambda: Curve.from_events(places, sizes, 1, length - 1, **keep)
    yield lambda: Curve.from_intervals(places, ends, 1, length - 1, **keep)
    for missing in ("gap", "zero", "hold"):
        yield lambda it=missing: Curve(values, missing=it, **keep)
        yield lambda it=missing: Curve(values, times=times, step=1, missing=it, **keep)


@pytest.mark.parametrize("seed", range(20))
def test_the_size_of_a_chunk_changes_nothing(seed, monkeypatch):
    builds = list(constructors(np.random.default_rng(seed)))
    whole = [build().serialize() for build in builds]
    monkeypatch.setattr(_columns, "CHUNK", 7)
    assert [build().serialize() for build in builds] == whole


def test_errors_count_from_the_first_chunk(monkeypatch):
    monkeypatch.setattr(_columns, "CHUNK", 2)
    with pytest.raises(ValueError, match=r"values\[3\]` is 0.5"):
        Curve([1, 2, 3, 0.5])
    with pytest.raises(ValueError, match=r"counting from item 2: .*\(item 1\)"):
        Curve([2**61, 0, 0, 2**61])
    with pytest.raises(ValueError, match=r"position 9 \(item 3\)"):
        Index.from_positions([3, 2, 1, 9], 9)


def test_no_piece_is_much_larger_than_a_chunk(monkeypatch):
    monkeypatch.setattr(_columns, "CHUNK", 1024)
    crowded = (np.random.default_rng(0).permutation(50_000) ** 3).astype(np.uint64)
    for positions in (crowded, np.sort(crowded)[::-1]):
        assert max(len(it.positions) for it in _order.pieces(positions, None, 2**60)) < 1500


@pytest.mark.parametrize(
    ("function", "count_at", "build"),
    [
        ("positions", 2, lambda it: Index.from_positions(it, 10**12)),
        ("intervals", 3, lambda it: Index.from_intervals(it, it + 1, 10**12)),
        ("runs", 3, lambda it: Index.from_runs(it, 0)),
        ("bytes", 2, lambda it: Index(it % 2)),
        ("events", 3, Curve.from_events),
        ("values", 2, Curve),
    ],
)
def test_no_call_of_the_library_gets_much_more_than_a_chunk(function, count_at, build, monkeypatch):
    """Python hears a signal only between such calls."""
    name, counts = f"jumbled_builder_append_{function}", []
    append = getattr(_library.lib, name)
    monkeypatch.setattr(_library.lib, name, lambda *it: counts.append(it[count_at]) or append(*it))
    monkeypatch.setattr(_columns, "CHUNK", 512)
    build(np.random.default_rng(0).integers(10**12, size=5000))
    assert sum(counts) >= 5000
    assert max(counts) < 750
