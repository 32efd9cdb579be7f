"""Limits, and computing so that Ctrl-C is heard."""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import TypeVar

from . import _abi as abi

T = TypeVar("T")

_SIZE_MAX = ctypes.c_size_t(-1).value
_STAGES = {1: "refining", 2: "lifting"}
_Callback = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_int32, ctypes.c_uint64, ctypes.c_uint64)


@dataclass(frozen=True)
class Limits:
    """What one call may use: seconds, bytes and threads.

    `progress(stage, done, total)` is called very often, on another thread. An exception in it stops the call.
    """

    timeout: float | None = None
    memory: int | None = None
    threads: int = 1
    progress: Callable[[str, int, int | None], object] | None = None


def _size(number: int) -> ctypes.c_size_t:
    return ctypes.c_size_t(min(max(number, 0), _SIZE_MAX))


class Runner:
    """A context under given limits, whose clock starts now."""

    def __init__(self, limits: Limits | None = None) -> None:
        limits = limits or Limits()
        self._cx, self._token = abi.context(), abi.handle("token", "token_new")
        raised: list[BaseException] = []
        self._raised = raised
        abi.call("context_set_token", self._cx, self._token)
        abi.call("context_set_threads", self._cx, _size(limits.threads))
        if limits.timeout is not None:
            abi.call("context_set_deadline", self._cx, ctypes.c_double(limits.timeout))
        if limits.memory is not None:
            abi.call("context_set_memory", self._cx, _size(limits.memory))
        if progress := limits.progress:

            def report(_data: object, stage: int, done: int, total: int) -> int:
                try:
                    progress(_STAGES.get(stage, "preparing"), done, total or None)
                except BaseException as error:  # noqa: BLE001 - it is raised again in the caller's thread
                    raised.append(error)
                return len(raised)

            self._callback = _Callback(report)
            abi.call("context_set_progress", self._cx, self._callback, None)

    def run(self, job: Callable[[abi.Handle], T]) -> T:
        """`job(cx)`. It runs on another thread, because Python handles no signal while the main one is in C."""
        future: Future[T] = Future()

        def work() -> None:
            try:
                future.set_result(job(self._cx))
            except BaseException as error:  # noqa: BLE001 - it is raised again in the caller's thread
                future.set_exception(self._raised.pop() if self._raised else error)

        try:
            threading.Thread(target=work, daemon=True).start()
            # On Windows, a wait without a time limit is deaf to Ctrl-C.
            while not wait([future], timeout=0.1).done:
                pass
        except BaseException:
            # The job owns what it uses, so it may wind down after this returns.
            abi.call("token_cancel", self._token)
            raise
        return future.result()
