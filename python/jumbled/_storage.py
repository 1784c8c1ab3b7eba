"""Indexes and curves as bytes and as files."""

import os
from ctypes import create_string_buffer

from ._convert import AnyPath, Bytes, byte_array, c_path
from ._library import Handle, Product, check


def serialize(product: Product, handle: Handle) -> bytes:
    buffer = create_string_buffer(product.serialized_size(handle))
    check(product.serialize(handle, buffer, len(buffer)))
    return buffer.raw


def deserialize(product: Product, data: Bytes) -> Handle:
    array, handle = byte_array(data, "data"), Handle(product.free)
    check(product.deserialize(array.ctypes.data, len(array), handle.output()))
    return handle


def save(product: Product, handle: Handle, path: AnyPath) -> None:
    check(product.save(handle, c_path(path)), os.fspath(path))


def load(product: Product, path: AnyPath) -> Handle:
    handle = Handle(product.free)
    check(product.load(c_path(path), handle.output()), os.fspath(path))
    return handle
