"""Limits, and computing so that Ctrl-C is heard.

Python handles no signal while its main thread is in C. So that thread does the conversions, and only such calls of the
library as end within a moment. The others get a thread of their own, and a token by which Ctrl-C stops them.
"""

from __future__ import annotations

import ctypes
import inspect
import math
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from time import monotonic
from types import FrameType
from typing import Any, TypeVar

from . import _abi as abi

T = TypeVar("T")

_SIZE_MAX = ctypes.c_size_t(-1).value
_STAGES = {1: "refining", 2: "lifting"}
_Callback = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_int32, ctypes.c_uint64, ctypes.c_uint64)
#: The seconds for which the calling thread may be deaf.
_MOMENT = 0.02
#: The seconds for which Ctrl-C waits until a job has let go of its memory.
_WINDING_DOWN = 1.0


@dataclass(frozen=True)
class Limits:
    """What one call may use: seconds, bytes and threads.

    `progress(stage, done, total)` is called very often, on another thread. An exception in it stops the call.
    """

    timeout: float | None = None
    memory: int | None = None
    threads: int = 1
    progress: Callable[[str, int, int | None], object] | None = None


_NO_LIMITS = Limits()


def _size(number: int) -> ctypes.c_size_t:
    return ctypes.c_size_t(int(min(max(number, 0), _SIZE_MAX)))


def _context(limits: Limits) -> abi.Handle:
    context = abi.handle("context", "context_new")
    if limits.memory is not None:
        abi.call("context_set_memory", context, _size(limits.memory))
    return context


class _Job:
    """The context of the calls that are made on one other thread."""

    def __init__(self, limits: Limits, seconds: float) -> None:
        self.token = abi.handle("token", "token_new")
        self._context: abi.Handle | None = _context(limits)
        raised: list[BaseException] = []
        self._raised = raised
        abi.call("context_set_token", self._context, self.token)
        abi.call("context_set_threads", self._context, _size(limits.threads))
        abi.call("context_set_deadline", self._context, ctypes.c_double(seconds))
        if progress := limits.progress:

            def report(_data: object, stage: int, done: int, total: int) -> int:
                try:
                    progress(_STAGES.get(stage, "preparing"), done, total or None)
                except BaseException as error:  # noqa: BLE001 - it is raised again when the call returns
                    raised.append(error)
                return len(raised)

            self._callback = _Callback(report)
            abi.call("context_set_progress", self._context, self._callback, None)

    def call(self, target: Callable[..., int], arguments: Sequence[object]) -> None:
        status = target(*arguments, self._context)
        if self._raised:
            raise self._raised.pop()
        if status:
            raise abi.failure(status, self._context)

    def close(self) -> None:
        """Frees the unfinished work of a stopped call, which a traceback would keep alive."""
        self._context = None


class Runner:
    """Given limits, whose clock starts now. As a context, it is for calls that are usually quick."""

    def __init__(self, limits: Limits | None = None) -> None:
        self._limits = limits or _NO_LIMITS
        self._deadline = math.inf if self._limits.timeout is None else monotonic() + self._limits.timeout
        self._context: abi.Handle | None = None

    def check(self) -> float:
        """The seconds that are left, if there are any."""
        left = self._deadline - monotonic()
        if left <= 0:
            raise abi.failure(abi.TIMEOUT)
        if math.isnan(left):
            raise abi.InputError("the time-out is not a number")
        return left

    def call(self, target: Callable[..., int], arguments: Sequence[object]) -> None:
        """Tries the call on this thread for a moment, and then starts it again on another."""
        self._context = self._context or _context(self._limits)
        abi.call("context_set_deadline", self._context, ctypes.c_double(min(self.check(), _MOMENT)))
        if status := target(*arguments, self._context):
            try:
                if status != abi.TIMEOUT:
                    raise abi.failure(status, self._context)
            finally:
                self._context = None
            self.run(lambda cx: cx.call(target, arguments))

    def run(self, work: Callable[[abi.Context], T]) -> T:
        """`work(cx)`, on another thread. It should do little but call the library."""
        job, running = _Job(self._limits, self.check()), threading.Lock()
        results: list[T] = []
        errors: list[BaseException] = []

        def perform() -> None:
            try:
                results.append(work(job))
            except BaseException as error:  # noqa: BLE001 - it is raised again in the caller's thread
                errors.append(error)
            job.close()
            running.release()

        running.acquire()
        try:
            threading.Thread(target=perform, daemon=True).start()
            # On Windows, a wait without a time limit is deaf to Ctrl-C.
            while not running.acquire(timeout=0.1):
                pass
        except BaseException:
            # The job owns what it uses, so it may go on winding down after this.
            abi.call("token_cancel", job.token)
            running.acquire(timeout=_WINDING_DOWN)
            errors.clear()
            raise
        if errors:
            # No variable may hold the error: with its traceback, that would be a cycle.
            raise errors.pop()
        return results.pop()

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Holds SymPy's own algorithms to the deadline, by looking at the clock whenever they call a function."""

        def watch(frame: FrameType, event: str, _argument: Any) -> None:
            # A generator is also entered to be closed. An error would be ignored there, and would end the watch.
            if event == "call" and not frame.f_code.co_flags & inspect.CO_GENERATOR:
                self.check()

        watches = self._deadline < math.inf and sys.getprofile() is None
        if watches:
            sys.setprofile(watch)
        try:
            yield
        finally:
            if watches:
                sys.setprofile(None)
