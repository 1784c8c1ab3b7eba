"""A builder with its settings, and builds that Ctrl-C can stop.

Python runs signal handlers on the main thread between any two bytecodes, so also at the entry of a
ctypes callback, where no `try` can catch their exception and ctypes prints and drops it. A long
build therefore has a thread of its own, where no handler runs. The caller waits in plain Python,
and calls `progress` from there.
"""

import _thread
import atexit
import os
import sys
from collections.abc import Callable
from functools import partial
from queue import SimpleQueue
from typing import Literal, TypeAlias, TypedDict

from ._convert import to_bit, unsigned
from ._library import CURVE, ERROR_CANCELLED, Handle, Product, Progress, check, lib

ALGORITHMS = ("auto", "run_pairs", "run_pairs_compact", "dense", "sparse")

# Up to this length even a quadratic build is over too soon to be worth a thread.
SHORT = 1 << 12

Listener: TypeAlias = Callable[[float], object]


class Settings(TypedDict, total=False):
    """The keywords that every constructor of `Index` and `Curve` takes."""

    witnesses: bool
    """Whether the result can say where a window is. The default is False."""
    algorithm: Literal["auto", "run_pairs", "run_pairs_compact", "dense", "sparse"]
    """All give the same answers. "auto" is the default, and the only one for values and events."""
    threads: int
    """The most threads that work on the build. The default is 1, and 0 is one for every core."""
    memory_limit: int | None
    """The most bytes that the library takes. None or 0 is the machine's or container's memory."""
    progress: Callable[[float], object] | None
    """Called on the caller's thread with the fraction done. Raise in it to stop the build."""


class Builder:
    """A builder of the library, with the caller's settings."""

    def __init__(self, settings: Settings) -> None:
        self.handle = Handle(lib.jumbled_builder_free, lib.jumbled_builder_new())
        if not self.handle._as_parameter_:
            raise MemoryError("out of memory: the system refused a builder")
        configure(self.handle, settings)
        progress = settings.get("progress")
        if not (progress is None or callable(progress)):
            raise TypeError(f"`progress` must be callable, not {type(progress).__name__}")
        self.progress = ignore if progress is None else progress

    def build(self, product: Product, size: int) -> Handle:
        """The index or curve of input that has about this size."""
        result = Handle(product.free)
        self.progress(0.0)
        self.run(partial(product.build, self.handle, result.output()), size, self.progress)
        self.progress(1.0)
        return result

    def fold(self, size: int) -> None:
        """Folds input of about this size."""
        self.progress(0.0)
        self.run(partial(lib.jumbled_builder_fold, self.handle), size, self.progress)
        self.progress(1.0)

    def append_summary(self, summary: Handle, progress: Listener | None = None) -> None:
        call = partial(lib.jumbled_builder_append_summary, self.handle, summary)
        self.run(call, lib.jumbled_curve_memory(summary) // 8, progress or ignore)

    def summary(self) -> Handle:
        """The summary of a builder that has just folded, which takes no search."""
        result = Handle(CURVE.free)
        check(CURVE.build(self.handle, result.output()))
        return result

    def run(self, call: Callable[[], int], size: int, progress: Listener) -> None:
        if size <= SHORT or not Job(self.handle, call).run(progress):
            check(call())


def ignore(fraction: float) -> None:
    pass


def check_keywords(settings: Settings, allowed: type) -> None:
    known = allowed.__annotations__
    for name in settings:
        if name not in known:
            raise TypeError(f"unexpected keyword {name!r}: the settings are {', '.join(known)}")


def configure(builder: Handle, settings: Settings) -> None:
    algorithm = settings.get("algorithm", "auto")
    if algorithm not in ALGORITHMS:
        raise ValueError(f"`algorithm` is {algorithm!r}, which is none of {ALGORITHMS}")
    witnesses = to_bit(settings.get("witnesses", False), "witnesses")
    threads = unsigned(settings.get("threads", 1), "threads", bits=32)
    check(lib.jumbled_builder_set_algorithm(builder, ALGORITHMS.index(algorithm)))
    check(lib.jumbled_builder_set_witnesses(builder, witnesses))
    check(lib.jumbled_builder_set_threads(builder, threads))
    if (limit := settings.get("memory_limit")) is not None:
        check(lib.jumbled_builder_set_memory_limit(builder, unsigned(limit, "memory_limit")))


class Job:
    """A build or a fold on its own thread.

    It uses `_thread` and `SimpleQueue` because they are written in C. An interrupt can leave the
    locks of `threading` and `Queue` half taken.
    """

    def __init__(self, builder: Handle, call: Callable[[], int]) -> None:
        self.builder, self.call = builder, call
        # Fractions, then None for success or else the failure.
        self.news: SimpleQueue[float | BaseException | None] = SimpleQueue()
        self.working = _thread.allocate_lock()
        self.stopped = False

    def run(self, progress: Listener) -> bool:
        """Builds, or returns False if the system has no thread to give."""
        try:
            try:
                _thread.start_new_thread(self.work, ())
            except RuntimeError:
                return False
            while isinstance(news := self.news.get(), float):
                progress(news)
        finally:
            self.stopped = True  # Before any call, at which a second interrupt could come.
            self.wait()
        if news is not None:
            try:
                raise news
            finally:
                del news  # Or a cycle through the traceback would keep the input in memory.
        return True

    def wait(self) -> None:
        """After a stop, waits until the thread has left the library or will never enter it."""
        with self.working:
            pass

    def work(self) -> None:
        with self.working:
            try:
                running.add(self)
                self.call_library()
                self.news.put(None)
            except BaseException as error:
                self.news.put(error.with_traceback(None))
            finally:
                running.discard(self)

    def call_library(self) -> None:
        callback = Progress(self.report)
        check(lib.jumbled_builder_set_progress(self.builder, callback, None))
        status = ERROR_CANCELLED if self.stopped else self.call()
        lib.jumbled_builder_set_progress(self.builder, None, None)  # It outlives the callback.
        if status == ERROR_CANCELLED:
            # Only a daemon thread still listens, as the interpreter exits. This ends it quietly.
            raise SystemExit
        check(status)

    def report(self, fraction: float, user_data: object) -> bool:
        if self.news.empty():  # A slow listener gets no backlog.
            self.news.put(fraction)
        return self.stopped


running: set[Job] = set()
if sys.platform != "win32":
    os.register_at_fork(after_in_child=running.clear)


@atexit.register
def stop_all() -> None:
    """Stops the builds of daemon threads. A callback into a dying interpreter would abort it."""
    for job in running.copy():
        job.stopped = True
        job.wait()
