"""Settings, progress, the GIL and Ctrl-C."""

import _thread
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from jumbled import Curve, Index, _build
from jumbled._build import Job
from support import PAPER, python, random_bits


class Stop(BaseException):
    pass


def endless(**settings):
    """A build of 2 * 10^12 pairs of runs, which is there to be stopped."""
    Index(random_bits(8_000_000), algorithm="run_pairs", **settings)


def test_threads_give_the_same_index():
    bits = random_bits(20_000)
    with ThreadPoolExecutor(3) as pool:
        indexes = pool.map(lambda count: Index(bits, threads=count, witnesses=True), (0, 1, 3))
    assert len({index.serialize() for index in indexes}) == 1


def test_settings_reach_the_library():
    assert Index(PAPER, witnesses=True).has_witnesses
    assert not Index(PAPER, memory_limit=None, progress=None).has_witnesses
    dense, sparse = (Index.from_runs([9000], 1, algorithm=name) for name in ("dense", "sparse"))
    assert sparse.memory < 9000 // 8 < dense.memory
    with pytest.raises(MemoryError, match="1000 bytes"):
        Index.from_runs([10**6], 1, algorithm="dense", memory_limit=1000)


@pytest.mark.parametrize(
    ("settings", "error", "message"),
    [
        ({"witness": True}, TypeError, "'witness'"),
        ({"witnesses": "no"}, TypeError, "`witnesses`"),
        ({"algorithm": "fast"}, ValueError, "'fast'"),
        ({"algorithm": "run_pairs_compact", "witnesses": True}, ValueError, "keeps no witnesses"),
        ({"threads": -1}, ValueError, "`threads` is -1"),
        ({"threads": 2**32}, ValueError, "32 bits"),
        ({"memory_limit": 2**64}, ValueError, "`memory_limit`"),
        ({"progress": True}, TypeError, "`progress`"),
    ],
)
def test_bad_settings(settings, error, message):
    for product in (Index, Curve):
        with pytest.raises(error, match=message):
            product(PAPER, **settings)


def test_settings_reach_a_curve():
    values = np.random.default_rng(0).integers(-100, 100, 50_000)
    assert len({Curve(values, threads=count, witnesses=True).serialize() for count in (1, 3)}) == 1
    short = Curve(values, longest_window=10)
    assert (short.longest_window, short.longest_stretch, short.sum_range(11)) == (10, 50_000, None)
    with pytest.raises(MemoryError, match="1000 bytes"):
        Curve(values, memory_limit=1000)
    with pytest.raises(ValueError, match="only the automatic"):
        Curve(values, algorithm="dense")
    with pytest.raises(TypeError, match="'longest_window'"):
        Index(PAPER, longest_window=5)


@pytest.mark.parametrize("product", [Index, Curve])
@pytest.mark.parametrize("length", [0, 20_000])
def test_progress_rises_from_0_to_1_on_the_callers_thread(product, length):
    fractions, threads = [], set()

    def progress(fraction):
        fractions.append(fraction)
        threads.add(threading.get_ident())
        return True  # As tqdm's update does. It must not cancel.

    assert len(product(random_bits(length), progress=progress)) == length
    assert (fractions[0], fractions[-1]) == (0, 1)
    assert fractions == sorted(fractions)
    assert threads == {threading.get_ident()}


def endless_curve(**settings):
    Curve((random_bits(8_000_000) + ord("0")).tobytes().decode(), algorithm="run_pairs", **settings)


@pytest.mark.parametrize("build", [endless, endless_curve])
def test_an_exception_in_progress_stops_the_build_and_reaches_the_caller(build):
    stop = Stop()

    def progress(fraction):
        if fraction > 0:
            raise stop

    with pytest.raises(Stop) as caught:
        build(progress=progress)
    assert caught.value is stop


def test_python_runs_while_the_library_builds():
    def progress(fraction):
        """Stops once it sees the building thread in the library, outside of its callback."""
        while fraction > 0 and _build.running:
            if Job.call_library.__code__ in [it.f_code for it in sys._current_frames().values()]:
                raise Stop
            time.sleep(0.001)

    with pytest.raises(Stop):
        endless(progress=progress)


def test_a_build_needs_no_thread(monkeypatch):
    def refuse(*arguments):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(_thread, "start_new_thread", refuse)
    assert Index.from_runs([10**6, 5], 1).ones_range(9) == (4, 9)


PRELUDE = """
import os, signal, threading, time
import numpy as np
from jumbled import Index
bits = np.random.default_rng(0).random(8_000_000) < 0.5
started = threading.Event()
def endless():
    Index(bits, algorithm="run_pairs", progress=lambda fraction: fraction and started.set())
"""

CTRL_C = """
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=lambda: started.wait() and os.kill(os.getpid(), signal.SIGINT)).start()
try:
    endless()
except KeyboardInterrupt:
    print("stopped")
"""

# A swallowed interrupt leaves its work running, and the test hangs.
INTERRUPTS_EVERYWHERE = """
signal.signal(signal.SIGALRM, signal.default_int_handler)
def churn():
    while True:
        Index.from_runs([5000, 3], 1).ones_table([1, 2])
        Index("01").contains_many([1], [1])
def long():
    while True:
        Index(bits[:1_000_000], algorithm="run_pairs")
Index("01").ones_table([1])
for work, step, count in ((churn, 3e-6, 500), (long, 0.017, 8)):
    for attempt in range(1, count):
        try:
            signal.setitimer(signal.ITIMER_REAL, attempt * step)
            work()
        except KeyboardInterrupt:
            pass
print("stopped")
"""

# The object keeps the dying interpreter around for several of the library's callbacks.
EXIT_DURING_A_BUILD = """
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
np.slow = Slow()
threading.Thread(target=endless, daemon=True).start()
started.wait()
print("stopped")
"""


@pytest.mark.parametrize("script", ["CTRL_C", "INTERRUPTS_EVERYWHERE", "EXIT_DURING_A_BUILD"])
def test_a_build_stops_quietly(script):
    result = python("-c", PRELUDE + globals()[script])
    assert (result.returncode, result.stdout, result.stderr) == (0, "stopped\n", "")
