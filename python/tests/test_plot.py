"""What `plot` draws."""

import io
import sys

import pytest
from matplotlib.figure import Figure

from jumbled import Index
from support import PAPER, python


@pytest.mark.parametrize("runs", [[1], [1, 1, 3, 2, 2], [2**59, 5, 2**59 - 6], [2**61, 2**61]])
def test_the_lines_are_the_extreme_densities(runs):
    index, ax = Index.from_runs(runs, 1), Figure().subplots()
    assert index.plot(ax) is ax
    assert ax.get_xscale() == "log"
    lines = {line.get_label(): line for line in ax.lines}
    for side, label in enumerate(("least", "greatest")):
        lengths, densities = (values.tolist() for values in lines[label].get_data())
        assert (lengths[0], lengths[-1]) == (1, sum(runs))
        assert densities == pytest.approx([index.ones_range(k)[side] / k for k in lengths])
    ax.figure.savefig(io.BytesIO(), format="svg")


def test_the_empty_string_has_no_density():
    with pytest.raises(ValueError, match="empty"):
        Index("").plot()


def test_matplotlib_is_optional(monkeypatch):
    imported = python("-c", "import jumbled, sys; print('matplotlib' in sys.modules)")
    assert imported.stdout == "False\n"
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        Index(PAPER).plot()
