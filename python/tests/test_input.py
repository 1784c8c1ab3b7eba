"""Input is converted correctly, or refused by name."""

import array
import io

import numpy as np
import pytest

from jumbled import MAX_LENGTH, Index
from jumbled._input import CHUNK
from support import PAPER, random_bits

BITS = np.array(list(PAPER), int)
RUNS = [1, 1, 1, 1, 1, 3, 2, 2]
INTEGER_TYPES = ["u1", "i1", "<i2", ">i2", "<u4", ">u4", "<i8", ">i8", "<u8", ">u8"]


def spell(index):
    """The string, read back from an index with witnesses."""
    ones = set(index.matches(0, 1))
    return "".join("01"[place in ones] for place in range(len(index)))


def layouts(values, dtype):
    """The same array: contiguous, strided, backwards, unaligned, and with nothing masked."""
    values = np.array(values, dtype)
    yield values
    yield np.repeat(values, 3)[::3]
    yield values[::-1].copy()[::-1]
    yield np.frombuffer(b"\0" + values.tobytes(), dtype, offset=1)
    yield np.ma.array(values, mask=False)


@pytest.mark.parametrize(
    ("text", "alphabet"),
    [
        (PAPER, {}),
        (b"0101 0111\r\n0011\n", {}),
        (bytearray(PAPER, "ascii"), {}),
        (memoryview(PAPER[::-1].encode())[::-1], {}),
        (np.array(list(PAPER), "S1"), {}),
        (["0101", b"011", "", bytearray(b"10011")], {}),
        (dict.fromkeys(["010101", "110011"]).keys(), {}),
        (io.StringIO("010101\n110011\n"), {}),
        ("AGTCAGCGATGC", {"zeros": "AT", "ones": "GC"}),
        (b"\0\xff?\xff-.\xff\xff\xff  \xff\xff", {"zeros": None, "ones": b"\xff", "skip": "-"}),
    ],
)
def test_text(text, alphabet):
    assert spell(Index.from_text(text, **alphabet, witnesses=True)) == PAPER


@pytest.mark.parametrize("dtype", [*INTEGER_TYPES, "?", "f2", ">f8"])
def test_arrays_of_symbols(dtype):
    for values in layouts(BITS, dtype):
        assert spell(Index(values, witnesses=True)) == PAPER


def test_other_sequences_of_symbols():
    symbols = BITS.tolist()
    for values in (symbols, tuple(map(bool, symbols)), bytes(symbols), array.array("H", symbols)):
        assert spell(Index.from_array(values, witnesses=True)) == PAPER


@pytest.mark.parametrize("dtype", [*INTEGER_TYPES, object])
def test_arrays_of_integers(dtype):
    def forms(values):
        return [np.array(values, object), values] if dtype is object else layouts(values, dtype)

    for runs in forms(RUNS):
        assert spell(Index.from_runs(runs, 0, witnesses=True)) == PAPER
    for positions in forms([11, 1, 3, 5, 6, 7, 10, 3]):
        assert spell(Index.from_positions(positions, 12, witnesses=True)) == PAPER
    for starts, ends in zip(forms([10, 1, 3, 6, 5, 9]), forms([12, 2, 4, 8, 7, 9]), strict=True):
        assert spell(Index.from_intervals(starts, ends, 12, witnesses=True)) == PAPER


@pytest.mark.parametrize("bitorder", ["little", "big"])
def test_packed_bits(bitorder):
    bits = random_bits(80)
    packed = np.packbits(bits, bitorder=bitorder)
    for data in (packed.tobytes(), *layouts(packed, "u1")):
        for first, length in ((0, 80), (3, 70), (17, 2), (80, 0)):
            index = Index.from_packed_bits(
                data, length, bitorder=bitorder, first=first, witnesses=True
            )
            assert spell(index) == "".join(map(str, bits[first : first + length]))


def test_input_of_several_chunks():
    ones = [0, CHUNK - 1, CHUNK, CHUNK + 3, 2 * CHUNK + 8]
    values = np.zeros(2 * CHUNK + 9, np.int16)
    values[ones] = 1
    packed = np.packbits(np.r_[1, 1, 1, values])
    for index in (
        Index(values, witnesses=True),
        Index.from_packed_bits(packed, len(values), bitorder="big", first=3, witnesses=True),
    ):
        assert (len(index), list(index.matches(0, 1))) == (len(values), ones)
    values[CHUNK + 5] = 256
    with pytest.raises(ValueError, match=rf"values\[{CHUNK + 5}\]` is 256"):
        Index(values)


def test_empty_input():
    assert len(Index("")) == len(Index([])) == len(Index.from_array(b"")) == 0
    assert len(Index.from_text([])) == len(Index.from_runs([], np.True_)) == 0
    assert Index.from_positions([], 5).ones_range(5) == (0, 0)
    assert Index.from_intervals([], np.array([]), 5).ones_range(5) == (0, 0)


def test_integers_of_mixed_types_stay_exact():
    # NumPy alone would make floats of these.
    assert len(Index.from_runs([np.uint64(2**60), np.int64(1)], 0)) == 2**60 + 1


def packed(bits, length, **keywords):
    return Index.from_packed_bits(bits, length, **{"bitorder": "big"} | keywords)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Index("01x"), r"\('x'\) at offset 2 is not in the alphabet"),
        (lambda: Index("01\0"), "0x00.* at offset 2"),
        (lambda: Index.from_text("Gé", zeros=None, ones="G"), "'é' at offset 1"),
        (lambda: Index.from_text(["01", "1x"]), "piece 1: .* at offset 1"),
        (lambda: Index.from_text("GA", ones="GC"), "'A'"),
        (lambda: Index.from_text("", ones="é"), "`ones` has 'é'"),
        (lambda: Index.from_text("", zeros="0\0a"), "`zeros` has a NUL at offset 1"),
        (lambda: Index.from_text("", ones="0"), "in both"),
        (lambda: Index.from_array(b"0101"), r"values\[0\]` is 48"),
        (lambda: Index(np.array([1, 256])), r"values\[1\]` is 256"),
        (lambda: Index([1, -1]), "is -1"),
        (lambda: Index([1, 0.5]), "is 0.5"),
        (lambda: Index([np.nan]), "is nan"),
        (lambda: Index(np.zeros((2, 3))), r"shape \(2, 3\)"),
        (lambda: Index([[0], [0, 1]]), "`values` is not an array"),
        (lambda: Index(np.ma.array([0, 1], mask=[0, 1])), "`values` has masked"),
        (lambda: packed(b"ab", 17), "16 bits, too few"),
        (lambda: packed(b"ab", 2, first=2**64 - 1), "too few"),
        (lambda: packed(b"ab", 2, first=-1), "`first` is -1"),
        (lambda: packed(b"ab", -2), "`length` is -2"),
        (lambda: packed(b"ab", 2, bitorder="msb"), "`bitorder` is 'msb'"),
        (lambda: packed(np.ma.array([1], "u1", mask=True), 2), "`bits` has masked"),
        (lambda: Index.from_runs(np.array([1, -2], "i1"), 0), r"lengths\[1\]` is -2"),
        (lambda: Index.from_runs([2**63, -1], 0), r"lengths\[1\]` is -1"),
        (lambda: Index.from_runs([1, 2**64], 0), r"lengths\[1\]` is \d+, which does not fit"),
        (lambda: Index.from_runs([MAX_LENGTH, 1], 0), "run 1.* greatest length"),
        (lambda: Index.from_runs([1], 256), "`first_bit` is 256"),
        (lambda: Index.from_positions([5], 5), "position 5"),
        (lambda: Index.from_positions([], 2**64 + 5), "`length` is"),
        (lambda: Index.from_positions(np.nonzero(BITS), 12), "one dimension"),
        (lambda: Index.from_positions(np.ma.array([1], mask=True), 5), "`positions` has masked"),
        (lambda: Index.from_intervals([3], [2], 5), "reversed"),
        (lambda: Index.from_intervals([0], [1], -1), "`length` is -1"),
        (lambda: Index.from_intervals([1, 2], [3], 5), "`starts` has 2 items, and `ends` has 1"),
    ],
)
def test_bad_values(make, message):
    with pytest.raises(ValueError, match=message):
        make()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Index(b"0101"), "from_text, from_array"),
        (lambda: Index(5), "not int"),
        (lambda: Index(iter([0, 1])), "not list_iterator"),
        (lambda: Index(["0", "1"]), "U1"),
        (lambda: Index([1j]), "complex"),
        (lambda: Index([0, None]), r"values\[1\]` is missing"),
        (lambda: Index.from_text(None), "not NoneType"),
        (lambda: Index.from_text([0, 1]), "piece 0: .* not int"),
        (lambda: Index.from_text(BITS), "must hold bytes, not int64"),
        (lambda: packed(BITS == 1, 12), "must hold bytes, not bool"),
        (lambda: packed("01", 2), "not str"),
        (lambda: Index.from_runs(np.array([1.0]), 0), "not float64"),
        (lambda: Index.from_runs([1, 2.5], 0), r"lengths\[1\]` must be an integer"),
        (lambda: Index.from_positions(BITS == 1, 12), "not bool"),
        (lambda: Index.from_positions(np.array([1], "m8[ns]"), 12), "not timedelta64"),
        (lambda: Index.from_positions({1}, 12), "not set"),
        (lambda: Index.from_positions([1], 1e9), "`length` must be an integer"),
    ],
)
def test_bad_types(make, message):
    with pytest.raises(TypeError, match=message):
        make()
