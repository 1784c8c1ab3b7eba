"""The C interface: its signatures, its errors and its handles."""

import ctypes
import errno
import re
import sys
from collections.abc import Callable
from ctypes import c_bool, c_char_p, c_double, c_int32, c_size_t, c_void_p
from ctypes import c_int64 as i64
from ctypes import c_uint8 as u8
from ctypes import c_uint32 as u32
from ctypes import c_uint64 as u64
from functools import partial
from pathlib import Path
from typing import Any

MAX_LENGTH = 1 << 62
MISSING = -(1 << 63)
AT_LEAST, AT_MOST = 0, 1
LEAST, GREATEST = 2, 3

OK = 0
ERROR_CANCELLED = -5
ERROR_IO = -8

EXCEPTIONS: dict[int, type[Exception]] = {
    -1: ValueError,  # ARGUMENT
    -2: ValueError,  # INPUT
    -3: ValueError,  # LIMIT
    -4: MemoryError,  # MEMORY
    -6: ValueError,  # NO_WITNESSES
    -7: ValueError,  # FORMAT
}

Progress = ctypes.CFUNCTYPE(c_int32, c_double, c_void_p)

# Arrays cross as addresses. A converter written in Python would run inside ctypes, which turns a
# KeyboardInterrupt there into an ArgumentError.
ptr = c_void_p
status = c_int32

# The result, then the arguments.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "jumbled_version": (c_char_p,),
    "jumbled_last_error": (c_char_p,),
    "jumbled_builder_new": (ptr,),
    "jumbled_builder_free": (None, ptr),
    "jumbled_builder_append_bits": (status, ptr, ptr, u64, u64),
    "jumbled_builder_append_bytes": (status, ptr, ptr, c_size_t),
    "jumbled_builder_append_text": (status, ptr, ptr, c_size_t),
    "jumbled_builder_set_alphabet": (status, ptr, ptr, ptr, ptr),
    "jumbled_builder_append_runs": (status, ptr, u8, ptr, c_size_t),
    "jumbled_builder_append_intervals": (status, ptr, ptr, ptr, c_size_t, u64),
    "jumbled_builder_append_positions": (status, ptr, ptr, c_size_t, u64),
    "jumbled_builder_append_gap": (status, ptr, u64),
    "jumbled_builder_set_gap_bytes": (status, ptr, ptr),
    "jumbled_builder_append_values": (status, ptr, ptr, c_size_t),
    "jumbled_builder_append_value_runs": (status, ptr, ptr, ptr, c_size_t),
    "jumbled_builder_append_summary": (status, ptr, ptr),
    "jumbled_builder_append_events": (status, ptr, ptr, ptr, c_size_t, u64),
    "jumbled_builder_set_longest_window": (status, ptr, u64),
    "jumbled_builder_set_lengths": (status, ptr, ptr, c_size_t),
    "jumbled_builder_set_algorithm": (status, ptr, u32),
    "jumbled_builder_set_witnesses": (status, ptr, c_bool),
    "jumbled_builder_set_threads": (status, ptr, u32),
    "jumbled_builder_set_memory_limit": (status, ptr, u64),
    "jumbled_builder_set_progress": (status, ptr, ptr, ptr),
    "jumbled_builder_fold": (status, ptr),
    "jumbled_builder_build": (status, ptr, ptr),
    "jumbled_builder_build_curve": (status, ptr, ptr),
    "jumbled_index_free": (None, ptr),
    "jumbled_index_length": (u64, ptr),
    "jumbled_index_ones": (u64, ptr),
    "jumbled_index_memory": (u64, ptr),
    "jumbled_index_has_witnesses": (c_bool, ptr),
    "jumbled_index_contains": (c_bool, ptr, u64, u64),
    "jumbled_index_contains_many": (status, ptr, ptr, ptr, c_size_t, ptr),
    "jumbled_index_ones_range": (status, ptr, u64, ptr, ptr),
    "jumbled_index_ones_table": (status, ptr, u64, c_size_t, ptr, ptr),
    "jumbled_index_length_range": (status, ptr, u8, u64, ptr, ptr),
    "jumbled_index_witness": (status, ptr, u64, u64, ptr),
    "jumbled_index_next_matches": (status, ptr, u64, u64, u64, ptr, ptr),
    "jumbled_index_circular_ones_range": (status, ptr, u64, ptr, ptr),
    "jumbled_index_circular_witness": (status, ptr, u64, u64, ptr),
    "jumbled_index_normal_form": (status, ptr, u8, ptr, c_size_t, ptr),
    "jumbled_index_longest_common": (status, ptr, ptr, ptr, ptr),
    "jumbled_index_serialized_size": (u64, ptr),
    "jumbled_index_serialize": (status, ptr, ptr, c_size_t),
    "jumbled_index_deserialize": (status, ptr, c_size_t, ptr),
    "jumbled_index_save": (status, ptr, ptr),
    "jumbled_index_load": (status, ptr, ptr),
    "jumbled_curve_free": (None, ptr),
    "jumbled_curve_length": (u64, ptr),
    "jumbled_curve_longest_window": (u64, ptr),
    "jumbled_curve_longest_stretch": (u64, ptr),
    "jumbled_curve_memory": (u64, ptr),
    "jumbled_curve_has_witnesses": (c_bool, ptr),
    "jumbled_curve_is_summary": (c_bool, ptr),
    "jumbled_curve_sum_range": (status, ptr, u64, ptr, ptr),
    "jumbled_curve_sum_range_many": (status, ptr, ptr, c_size_t, ptr, ptr),
    "jumbled_curve_lengths_with_sum": (status, ptr, u32, i64, ptr, ptr),
    "jumbled_curve_lengths_with_mean": (status, ptr, u32, i64, u64, ptr, ptr),
    "jumbled_curve_witnesses": (status, ptr, u64, ptr, ptr),
    "jumbled_curve_witnesses_many": (status, ptr, ptr, c_size_t, ptr, ptr),
    "jumbled_curve_top_windows": (status, ptr, u32, u64, u64, u64, ptr, ptr, c_size_t, ptr),
    "jumbled_curve_breakpoints": (status, ptr, u32, ptr, ptr, c_size_t, ptr),
    "jumbled_curve_next_matches": (status, ptr, u64, i64, i64, u64, ptr, ptr),
    "jumbled_curve_serialized_size": (u64, ptr),
    "jumbled_curve_serialize": (status, ptr, ptr, c_size_t),
    "jumbled_curve_deserialize": (status, ptr, c_size_t, ptr),
    "jumbled_curve_save": (status, ptr, ptr),
    "jumbled_curve_load": (status, ptr, ptr),
}

LIBRARY_FILES = {"darwin": "libjumbled.dylib", "win32": "jumbled.dll"}


def _load() -> ctypes.CDLL:
    file = LIBRARY_FILES.get(sys.platform, "libjumbled.so")
    try:
        library = ctypes.CDLL(str(Path(__file__).with_name(file)))
    except OSError as error:
        raise ImportError(f"jumbled cannot load its library; install with pip: {error}") from None
    for name, (result, *arguments) in SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


# A CDLL releases the GIL for every call.
lib = _load()


def check(status: int, path: str | bytes | None = None) -> bool:
    """Whether a call on this thread found an answer. Raises if it failed."""
    if status >= OK:
        return status == OK
    message = lib.jumbled_last_error().decode(errors="replace")
    if status != ERROR_IO:
        message = message.replace("jumbled_builder_set_lengths", "the keyword `lengths`")
        raise EXCEPTIONS.get(status, RuntimeError)(message)
    # The system's error number, which picks the subclass, comes only as part of the message.
    if numbered := re.fullmatch(r"(.*) \(os error (\d+)\)", message, re.DOTALL):
        # Windows has numbers of its own. Only there does Python read the fourth argument.
        number = int(numbered[2])
        raise OSError(number, numbered[1], path, number)
    if message.endswith(": is a directory"):
        raise OSError(errno.EISDIR, message, path)
    raise OSError(message)


def ask_pair(
    query: Callable[..., int], *arguments: object, of: type[u64 | i64] = u64
) -> tuple[int, int] | None:
    """The two last outputs of a query, or None if it finds nothing."""
    first, second = of(), of()
    found = check(query(*arguments, ctypes.byref(first), ctypes.byref(second)))
    return (first.value, second.value) if found else None


class Handle:
    """Owns a builder, an index or a curve.

    ctypes takes it for the pointer, and keeps it during a call.
    """

    # The finaliser is a slot that holds a C function. One written in Python could be hit by Ctrl-C,
    # which would then be printed and lost.
    __slots__ = ("__del__", "_as_parameter_")

    def __init__(self, free: Callable[[c_void_p], None], address: int | None = None) -> None:
        self._as_parameter_ = c_void_p(address)
        self.__del__ = partial(free, self._as_parameter_)

    def output(self) -> object:
        """Where a C function writes the pointer."""
        return ctypes.byref(self._as_parameter_)


class Product:
    """What a build makes, "index" or "curve", with the C functions that the two have alike."""

    def __init__(self, name: str) -> None:
        self.free = getattr(lib, f"jumbled_{name}_free")
        self.serialized_size = getattr(lib, f"jumbled_{name}_serialized_size")
        self.serialize = getattr(lib, f"jumbled_{name}_serialize")
        self.deserialize = getattr(lib, f"jumbled_{name}_deserialize")
        self.save = getattr(lib, f"jumbled_{name}_save")
        self.load = getattr(lib, f"jumbled_{name}_load")
        self.build = (
            lib.jumbled_builder_build_curve if name == "curve" else lib.jumbled_builder_build
        )


INDEX, CURVE = Product("index"), Product("curve")
