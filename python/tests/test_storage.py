"""Files, bytes, pickles and copies."""

import copy
import errno
import multiprocessing
import operator
import os
import pickle

import numpy as np
import pytest

from jumbled import Index
from jumbled._library import Handle
from support import PAPER


@pytest.fixture(params=["dense", "sparse"])
def index(request):
    return Index(PAPER, witnesses=True, algorithm=request.param)


def test_round_trips(index, tmp_path):
    data, path = index.serialize(), tmp_path / os.fsdecode(b"caf\xc3\xa9.jumbled")
    index.save(path)
    assert path.read_bytes() == data
    twins = [Index.load(form(path)) for form in (str, bytes, lambda path: path)]
    twins += map(Index.deserialize, (data, bytearray(data), np.repeat(bytearray(data), 2)[::2]))
    twins += (pickle.loads(pickle.dumps(index, protocol)) for protocol in range(6))
    twins += copy.copy(index), copy.deepcopy(index)
    for twin in twins:
        assert twin.serialize() == data
        assert list(twin.matches(1, 4)) == [3]


def test_a_pickle_names_nothing_private(index):
    assert b"jumbled._" not in pickle.dumps(index)


def test_indexes_pass_to_and_from_other_processes():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        index = pool.apply(Index, (PAPER,))
        assert pool.apply(operator.contains, (index, (1, 4)))
    assert index.ones_range(5) == (2, 4)


def test_a_handle_is_freed_once_with_its_last_reference():
    freed = []
    handle = Handle(lambda pointer: freed.append(pointer.value), 8)
    assert freed == []
    del handle
    assert freed == [8]


def test_damage_is_a_value_error(index, tmp_path):
    with pytest.raises(ValueError, match="truncated"):
        Index.deserialize(index.serialize()[:-1])
    (tmp_path / "text").write_text(PAPER * 20)
    with pytest.raises(ValueError, match="text: not a jumbled index"):
        Index.load(tmp_path / "text")


@pytest.mark.parametrize("action", ["save", "load"])
@pytest.mark.parametrize(
    ("name", "error", "number"),
    [
        ("missing/index", FileNotFoundError, errno.ENOENT),
        ("file/index", NotADirectoryError, errno.ENOTDIR),
        ("", IsADirectoryError, errno.EISDIR),
    ],
)
def test_file_errors_are_the_usual_ones(tmp_path, action, name, error, number):
    (tmp_path / "file").touch()
    with pytest.raises(error, match=f"cannot {action}") as caught:
        getattr(Index(PAPER), action)(tmp_path / name)
    assert (caught.value.errno, caught.value.filename) == (number, str(tmp_path / name))


def test_a_nul_does_not_cut_a_path(tmp_path):
    for action in (Index(PAPER).save, Index.load):
        with pytest.raises(ValueError, match="`path` has a NUL"):
            action(tmp_path / "index\0.old")
    assert list(tmp_path.iterdir()) == []
