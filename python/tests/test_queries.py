"""Every query, against the oracle and published values."""

import itertools
import random

import numpy as np
import pytest

from jumbled import MAX_LENGTH, Index
from support import PAPER, extremes, random_bits, run_lengths, windows


def texts():
    yield from ("", "0", "1", "0000", "1111", PAPER)
    generator = random.Random(1)
    for length, density in itertools.product((7, 30, 66), (0.1, 0.5, 0.9)):
        yield "".join("01"[generator.random() < density] for _ in range(length))


@pytest.mark.parametrize("algorithm", ["auto", "run_pairs", "run_pairs_compact", "dense", "sparse"])
def test_counts_match_the_oracle(algorithm):
    for text in texts():
        index, found = Index(text, algorithm=algorithm), windows(text)
        assert (len(index), index.length, index.ones) == (len(text), len(text), text.count("1"))
        counts = range(len(text) + 2)
        table = [[(zeros, ones) in found for ones in counts] for zeros in counts]
        assert [[(zeros, ones) in index for ones in counts] for zeros in counts] == table
        assert index.contains_many(np.array(counts)[:, None], counts).tolist() == table

        for query, pairs in (
            (index.ones_range, found),
            (index.circular_ones_range, windows(text, ring=True)),
        ):
            for length in counts:
                assert query(length) == extremes(o for z, o in pairs if z + o == length)
        rows = list(zip(*index.ones_table(), strict=True))
        assert rows == [index.ones_range(length) for length in counts[:-1]]

        for bit in (0, 1):
            for count in counts:
                lengths = (sum(pair) for pair in found if pair[bit] == count)
                assert index.length_range(bit, count) == extremes(lengths)
            best = [max(pair[bit] for pair in found if sum(pair) == k) for k in counts[:-1]]
            assert index.normal_form(bit).tolist() == run_lengths(np.diff(best), first=1)


@pytest.mark.parametrize("algorithm", ["run_pairs", "dense", "sparse"])
def test_places_match_the_oracle(algorithm):
    for text in texts():
        index = Index(text, algorithm=algorithm, witnesses=True)
        found, in_ring = windows(text), windows(text, ring=True)
        for pair in itertools.product(range(text.count("0") + 2), range(text.count("1") + 2)):
            assert list(index.matches(*pair)) == found.get(pair, [])
            assert index.witness(*pair) in found.get(pair, [None])
            assert index.circular_witness(*pair) in in_ring.get(pair, [None])


def test_longest_common_matches_the_oracle():
    for a, b in itertools.pairwise(texts()):
        best = max(windows(a).keys() & windows(b).keys(), key=lambda pair: (sum(pair), pair[0]))
        assert Index(a, algorithm="dense").longest_common(Index(b, algorithm="sparse")) == best


def test_the_papers_table():
    fewest, most = Index(PAPER).ones_table(range(1, 13))
    assert fewest.tolist() == [0, 0, 1, 2, 2, 3, 4, 4, 5, 5, 6, 7]
    assert most.tolist() == [1, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7]
    assert fewest.dtype == most.dtype == np.int64


def test_distinct_tables_are_oeis_a194850():
    for length, distinct in enumerate([2, 3, 5, 8, 14, 23, 41, 70, 125, 218], start=1):
        strings = itertools.product((0, 1), repeat=length)
        assert len({tuple(Index(string).ones_table()[1]) for string in strings}) == distinct


def test_paperfolding_word_is_oeis_a214613():
    places = np.arange(1, 4097)
    fewest, most = Index(places // (places & -places) % 4 == 1).ones_table(range(1, 33))
    assert "".join(map(str, most - fewest + 1)) == "23434543456545434565676565656543"


def test_utilisation_in_the_tests_of_gos_trace_viewer():
    lengths = np.arange(1, 6)
    least = Index("10101").ones_table(lengths)[0] / lengths
    assert least.tolist() == [0, 1 / 2, 1 / 3, 1 / 2, 3 / 5]


def test_spans_of_events_in_lime():
    # A 0 for each tick and a 1 for each event. A span is the 0s from an event to a later one.
    index = Index.from_positions(np.array([0, 3, 7, 8, 9, 15]) + np.arange(6), 21)
    assert [index.length_range(1, c)[0] - c for c in (2, 3, 4)] == [1, 2, 6]
    assert [index.length_range(1, c - 2)[1] - (c - 2) for c in (2, 3, 4)] == [6, 7, 8]


def test_normal_form_in_prefix_normal_words():
    assert Index("1101011011").normal_form(1).tolist() == run_lengths("1101101011", first=1)


def test_the_longest_string_is_exact():
    half = MAX_LENGTH // 2
    index = Index.from_runs([half - 1, 1, half], first_bit=1, witnesses=True)
    assert len(index) == MAX_LENGTH
    assert index.length_range(0, 0) == (0, half)
    assert index.next_matches(0, 3, start=half - 9) == range(half - 9, half - 3)
    assert list(itertools.islice(index.matches(0, 3), 2)) == [0, 1]
    assert index.ones_table([half, half + 1])[1].tolist() == [half, half]
    assert index.normal_form(1).tolist() == [half, 1, half - 1]
    with pytest.raises(MemoryError, match="pass the `lengths`"):
        index.ones_table()


@pytest.mark.parametrize(
    "lengths",
    [range(5, 9), range(900, 0, -70), range(2000, 0), [], [999, 3, 3], [[4, 2], [3, 5]], 7],
    ids=repr,
)
def test_a_table_has_the_shape_of_its_lengths(lengths):
    index = Index(random_bits(1000))
    for part, whole in zip(index.ones_table(lengths), index.ones_table(), strict=True):
        assert part.tolist() == whole[np.array(lengths, int)].tolist()


def test_contains_many_reads_any_layout():
    index, counts = Index(PAPER), np.arange(24).reshape(4, 6) % 5
    expected = np.vectorize(index.contains)(counts.T, counts.T[::-1])
    for dtype in ("i1", ">u2", ">i8", "i8", "u8"):
        typed = counts.astype(dtype).T
        assert index.contains_many(typed, typed[::-1]).tolist() == expected.tolist()
    assert index.contains_many([], []).shape == (0,)
    assert index.contains_many([1, 2**64 - 1], 1).tolist() == [True, False]


@pytest.mark.parametrize(
    ("query", "arguments"),
    [
        ("contains", {"zeros": 1, "ones": 1}),
        ("ones_range", {"length": 1}),
        ("length_range", {"bit": 1, "count": 1}),
        ("witness", {"zeros": 1, "ones": 1}),
        ("matches", {"zeros": 1, "ones": 1}),
        ("next_matches", {"zeros": 1, "ones": 1, "start": 1}),
        ("circular_ones_range", {"length": 1}),
        ("circular_witness", {"zeros": 1, "ones": 1}),
        ("normal_form", {"bit": 1}),
        ("contains_many", {"zeros": 1, "ones": 1}),
        ("ones_table", {"lengths": 1}),
    ],
)
def test_no_integer_wraps(query, arguments):
    ask = getattr(Index(PAPER, witnesses=True), query)
    for name, bad in itertools.product(arguments, (-1, np.int8(-1), 2**64 + 1, 1.0, "1")):
        with pytest.raises(TypeError if isinstance(bad, float | str) else ValueError, match=name):
            ask(**arguments | {name: bad})


@pytest.mark.parametrize(
    ("ask", "error", "message"),
    [
        (lambda index: index.length_range(257, 1), ValueError, "`bit` is 257"),
        (lambda index: index.ones_table(range(14)), ValueError, "has 13, which is past"),
        (lambda index: index.ones_table(range(2**70)), ValueError, "past"),
        (lambda index: index.ones_table([1, 2**63]), ValueError, "past"),
        (lambda index: index.ones_table(range(-1, 3)), ValueError, "negative"),
        (lambda index: index.contains_many([1, 2], [1, 2, 3]), ValueError, r"\(2,\) and \(3,\)"),
        (lambda index: index.contains_many([[1, -2]], 1), ValueError, r"zeros\[0, 1\]` is -2"),
        (lambda index: "01" in index, TypeError, "tuple"),
        (lambda index: index.longest_common("01"), TypeError, "must be an Index"),
        (lambda index: index.witness(1, 1), ValueError, "built without witnesses"),
        (lambda index: index.matches(1, 1), ValueError, "built without witnesses"),
    ],
)
def test_bad_questions_are_refused(ask, error, message):
    with pytest.raises(error, match=message):
        ask(Index(PAPER))
