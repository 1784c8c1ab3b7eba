"""What `plot` draws."""

import io
import sys

import numpy as np
import pytest
from matplotlib.figure import Figure

from jumbled import Curve, Index
from support import PAPER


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


@pytest.mark.parametrize(("step", "seconds"), [(None, 1), (np.timedelta64(5, "m"), 300)])
def test_the_lines_of_a_curve_are_the_extreme_means(step, seconds):
    curve, ax = Curve([0.5, -2, 3, None, 4], decimals=1, step=step), Figure().subplots()
    assert curve.plot(ax) is ax
    lines = {line.get_label(): line.get_xydata().tolist() for line in ax.lines}
    assert lines["least"] == [[seconds, -2], [2 * seconds, -0.75], [3 * seconds, 0.5]]
    assert lines["greatest"] == [[seconds, 4], [2 * seconds, 0.5], [3 * seconds, 0.5]]
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "linear")


@pytest.mark.parametrize("lengths", [[3], [2, 4]])
def test_chosen_lengths_are_drawn_as_points(lengths):
    curve = Curve([1, 5, 3, 7], lengths=lengths, step=np.timedelta64(1, "m"))
    greatest, _ = curve.plot(Figure().subplots()).lines
    assert greatest.get_xydata().tolist() == [[60 * k, {2: 5, 3: 5, 4: 4}[k]] for k in lengths]
    assert greatest.get_marker() == "o"


def test_events_in_time_get_units_and_a_log_scale():
    ax = Curve.from_events(np.array([0, 5, 7_200_000], "M8[ms]")).plot(Figure().subplots())
    marks = [label.get_text() for label in ax.get_xticklabels()]
    assert marks == ["1 ms", "10 ms", "100 ms", "1 s", "10 s", "1 min", "10 min", "1 h"]
    assert ax.get_yscale() == "log"
    ax.figure.savefig(io.BytesIO(), format="svg")


def test_fine_ticks_do_not_crowd_out_the_intervals():
    starts, ends = (np.array(hours, "M8[h]").astype("M8[ns]") for hours in ([0, 5], [1, 9]))
    ax = Curve.from_intervals(starts, ends).plot(Figure().subplots())
    assert ax.get_xlim() == pytest.approx((4 * 3600 / 100, 9 * 3600), rel=0.05)


@pytest.mark.parametrize("nothing", [Index(""), Curve([]), Curve([None])])
def test_no_window_has_no_plot(nothing):
    with pytest.raises(ValueError, match="empty"):
        nothing.plot()


def test_matplotlib_is_optional(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        Index(PAPER).plot()
