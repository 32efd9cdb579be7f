"""Calls into the C library. Arguments are handles, bytes or ctypes values; a Python int goes as an `int32_t`."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Callable, Sequence
from ctypes import byref, c_char_p, c_size_t, c_void_p
from functools import cache, partial
from pathlib import Path
from typing import Any, Protocol

_SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
_library = ctypes.CDLL(str(Path(__file__).with_name("libcylindra" + _SUFFIX)))
_library.cyl_status_message.restype = _library.cyl_context_message.restype = c_char_p

OPEN_ONLY = 1
INDEXED_ROOTS = 2
UNDECIDED = 2
#: By `cyl_relation`, as SymPy writes them.
RELATIONS = ["", "==", "!=", "<", "<=", ">", ">="]

RANGE, ARGUMENT, TIMEOUT = 105, 106, 111
_INPUT_STATUSES = range(101, 111)
_LIMIT_STATUSES = range(111, 114)
#: Most arrays are no longer than this, and take one call.
_USUAL_LENGTH = 32


class Error(Exception):
    """A failure in the library. `status` is its `cyl_status`."""

    status = 0


class InputError(Error, ValueError):
    """Input that is not accepted. `position` is the line and column of a fault in text."""

    status = ARGUMENT
    position: tuple[int, int] | None = None


class LimitError(Error):
    """The time or the memory ran out."""


class InputWarning(UserWarning):
    """Text that is accepted, but may not say what was meant."""


@cache
def function(name: str) -> Any:
    return getattr(_library, "cyl_" + name)


class Handle:
    """Owns a pointer to a `cyl_<kind>`."""

    # The finaliser is no Python function, because one would swallow a Ctrl-C that came while it ran.
    __slots__ = ("__del__", "_as_parameter_", "kind")

    def __init__(self, kind: str, address: int) -> None:
        self.kind, self._as_parameter_ = kind, c_void_p(address)
        self.__del__ = partial(function(kind + "_free"), self._as_parameter_)

    def __reduce__(self) -> str:
        raise TypeError("a handle of the library cannot be copied or pickled")


class Context(Protocol):
    def call(self, target: Callable[..., int], arguments: Sequence[object]) -> None:
        """Calls a function with a `cyl_context` after the arguments, and raises its error."""


def misread(message: str, line: int, column: int) -> InputError:
    error = InputError(f"line {line}, column {column}: {message}" if line else message)
    error.position = (line, column) if line else None
    return error


def failure(status: int, context: Handle | None = None) -> Error:
    message = (_library.cyl_context_message(context) if context else _library.cyl_status_message(status)).decode()
    error: Error
    if status in _INPUT_STATUSES:
        line, column = c_size_t(), c_size_t()
        _library.cyl_context_position(context, byref(line), byref(column))
        error = misread(message, line.value, column.value)
    else:
        error = LimitError(message) if status in _LIMIT_STATUSES else Error(message)
    error.status = status
    return error


def call(name: str, *arguments: object, cx: Context | None = None) -> None:
    """Calls `cyl_<name>`. `cx` is given exactly when the function takes a context."""
    if cx:
        cx.call(function(name), arguments)
    elif status := function(name)(*arguments):
        raise failure(status)


def value(ctype: Any, name: str, *arguments: object, cx: Context | None = None) -> Any:
    out = ctype()
    call(name, *arguments, byref(out), cx=cx)
    return out.value


def outputs(kinds: Sequence[Any], name: str, *arguments: object, cx: Context | None = None) -> list[Any]:
    """Several outputs, each of a ctypes type or of a kind of handle. A null handle is None."""
    outs = [c_void_p() if isinstance(kind, str) else kind() for kind in kinds]
    call(name, *arguments, *map(byref, outs), cx=cx)
    pairs = zip(kinds, (out.value for out in outs), strict=True)
    return [Handle(kind, out) if isinstance(kind, str) and out else out for kind, out in pairs]


def values(ctype: Any, name: str, *arguments: object, cx: Context | None = None, room: int = _USUAL_LENGTH) -> Any:
    """An output array, as a list. If it needs more than `room`, the work is done again."""
    items, count = (ctype * room)(), c_size_t()
    try:
        call(name, *arguments, items, c_size_t(room), byref(count), cx=cx)
    except InputError as error:
        if error.status != RANGE:
            raise
        call(name, *arguments, None, c_size_t(0), byref(count), cx=cx)
        items = (ctype * count.value)()
        call(name, *arguments, items, count, byref(count), cx=cx)
    return items[: count.value]


def handle(kind: str, name: str, *arguments: object, cx: Context | None = None) -> Handle:
    return Handle(kind, value(c_void_p, name, *arguments, cx=cx))


def optional(kind: str, name: str, *arguments: object, cx: Context | None = None) -> Handle | None:
    address = value(c_void_p, name, *arguments, cx=cx)
    return Handle(kind, address) if address else None


def handles(
    kind: str, name: str, *arguments: object, cx: Context | None = None, room: int = _USUAL_LENGTH
) -> list[Handle]:
    return [Handle(kind, address) for address in values(c_void_p, name, *arguments, cx=cx, room=room)]


def read(string: Handle) -> str:
    return ctypes.string_at(string._as_parameter_).decode()


def text(name: str, *arguments: object, cx: Context | None = None) -> str:
    return read(handle("string", name, *arguments, cx=cx))


def string(characters: str) -> bytes:
    if "\0" in characters:
        raise InputError(f"{characters!r} holds a zero byte")
    return characters.encode()


def size(number: int) -> c_size_t:
    """A caller's number, which ctypes would wrap around."""
    if c_size_t(number).value != number:
        raise InputError(f"{number} is out of range")
    return c_size_t(number)


def array(ctype: Any, items: Sequence[object]) -> tuple[Any, c_size_t]:
    """An input array and its length."""
    return (ctype * len(items))(*items), c_size_t(len(items))


def lend(owners: Sequence[Handle]) -> tuple[Any, c_size_t]:
    """An array of the handles, which keeps them alive, and its length."""
    pointers, count = array(c_void_p, [owner._as_parameter_ for owner in owners])
    pointers.owners = tuple(owners)
    return pointers, count
