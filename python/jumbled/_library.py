"""The C interface: its signatures, its errors and its handles."""

import ctypes
import errno
import re
import sys
from collections.abc import Callable
from ctypes import c_bool, c_char_p, c_double, c_int32, c_size_t, c_void_p
from ctypes import c_uint8 as u8
from ctypes import c_uint32 as u32
from ctypes import c_uint64 as u64
from functools import partial
from pathlib import Path
from typing import Any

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
    "jumbled_builder_set_algorithm": (status, ptr, u32),
    "jumbled_builder_set_witnesses": (status, ptr, c_bool),
    "jumbled_builder_set_threads": (status, ptr, u32),
    "jumbled_builder_set_memory_limit": (status, ptr, u64),
    "jumbled_builder_set_progress": (status, ptr, ptr, ptr),
    "jumbled_builder_build": (status, ptr, ptr),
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
}


def _load() -> ctypes.CDLL:
    file = "libjumbled.dylib" if sys.platform == "darwin" else "libjumbled.so"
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
        raise EXCEPTIONS.get(status, RuntimeError)(message)
    # The system's error number, which picks the subclass, comes only as part of the message.
    if numbered := re.fullmatch(r"(.*) \(os error (\d+)\)", message, re.DOTALL):
        raise OSError(int(numbered[2]), numbered[1], path)
    if message.endswith(": is a directory"):
        raise OSError(errno.EISDIR, message, path)
    raise OSError(message)


class Handle:
    """Owns a builder or an index. ctypes takes it for the pointer, and keeps it during a call."""

    # The finaliser is a slot that holds a C function. One written in Python could be hit by Ctrl-C,
    # which would then be printed and lost.
    __slots__ = ("__del__", "_as_parameter_")

    def __init__(self, free: Callable[[c_void_p], None], address: int | None = None) -> None:
        self._as_parameter_ = c_void_p(address)
        self.__del__ = partial(free, self._as_parameter_)

    def output(self) -> object:
        """Where a C function writes the pointer."""
        return ctypes.byref(self._as_parameter_)
