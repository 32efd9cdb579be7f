"""Calls into the C library. Arguments are handles, bytes or ctypes values; a Python int goes as an `int32_t`."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Sequence
from ctypes import byref, c_char_p, c_size_t, c_void_p
from pathlib import Path
from typing import Any

_SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
_library = ctypes.CDLL(str(Path(__file__).with_name("libcylindra" + _SUFFIX)))
_library.cyl_status_message.restype = _library.cyl_context_message.restype = c_char_p

OPEN_ONLY = 1
SIGN_UNDECIDED = 2
_INPUT_STATUSES = range(101, 111)
_LIMIT_STATUSES = range(111, 114)


class Error(Exception):
    """A failure in the library. `status` is its `cyl_status`."""

    status = 0


class InputError(Error, ValueError):
    """Input that is not accepted. `position` is the line and column of a fault in text."""

    position: tuple[int, int] | None = None


class LimitError(Error):
    """The time or the memory ran out."""


class Handle:
    """Owns a pointer to a `cyl_<kind>`."""

    def __init__(self, kind: str, address: int) -> None:
        self._as_parameter_ = c_void_p(address)
        self._free = getattr(_library, f"cyl_{kind}_free")

    def __del__(self) -> None:
        self._free(self)

    def __reduce__(self) -> str:
        raise TypeError("a handle of the library cannot be copied or pickled")


def _failure(status: int, cx: Handle | None) -> Error:
    message = (_library.cyl_context_message(cx) if cx else _library.cyl_status_message(status)).decode()
    error: Error
    if status in _INPUT_STATUSES:
        line, column = c_size_t(), c_size_t()
        _library.cyl_context_position(cx, byref(line), byref(column))
        error = InputError(f"line {line.value}, column {column.value}: {message}" if line else message)
        error.position = (line.value, column.value) if line else None
    else:
        error = LimitError(message) if status in _LIMIT_STATUSES else Error(message)
    error.status = status
    return error


def call(name: str, *arguments: object, cx: Handle | None = None) -> None:
    """Calls `cyl_<name>`. `cx` is given exactly when the function takes a context."""
    status = getattr(_library, "cyl_" + name)(*arguments, *([cx] if cx else []))
    if status != 0:
        raise _failure(status, cx)


def value(ctype: Any, name: str, *arguments: object, cx: Handle | None = None) -> Any:
    out = ctype()
    call(name, *arguments, byref(out), cx=cx)
    return out.value


def values(ctype: Any, name: str, *arguments: object, cx: Handle | None = None) -> list[Any]:
    count = c_size_t(value(c_size_t, name, *arguments, None, c_size_t(0), cx=cx))
    items = (ctype * count.value)()
    call(name, *arguments, items, count, byref(count), cx=cx)
    return list(items)


def handle(kind: str, name: str, *arguments: object, cx: Handle | None = None) -> Handle:
    return Handle(kind, value(c_void_p, name, *arguments, cx=cx))


def optional(kind: str, name: str, *arguments: object, cx: Handle | None = None) -> Handle | None:
    address = value(c_void_p, name, *arguments, cx=cx)
    return Handle(kind, address) if address else None


def handles(kind: str, name: str, *arguments: object, cx: Handle | None = None) -> list[Handle]:
    return [Handle(kind, address) for address in values(c_void_p, name, *arguments, cx=cx)]


def text(name: str, *arguments: object) -> str:
    string = handle("string", name, *arguments)
    return ctypes.string_at(string._as_parameter_).decode()


def array(ctype: Any, items: Sequence[object]) -> Any:
    return (ctype * len(items))(*items)


def lend(owners: Sequence[Handle]) -> Any:
    """An array of the handles, which keeps them alive."""
    pointers = array(c_void_p, [owner._as_parameter_ for owner in owners])
    pointers.owners = tuple(owners)
    return pointers


def context() -> Handle:
    return handle("context", "context_new")
