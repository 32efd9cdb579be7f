"""Limits and Ctrl-C during conversion, and what a stopped call leaves behind."""

import gc
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator

import pytest
import sympy
from common import x, y, z
from test_cylindra import ENDLESS

import cylindra
from cylindra import Limits, _abi, _limits


def long_sum() -> sympy.Expr:
    """It takes many seconds to convert, in small steps."""
    return sympy.Add(*[(x + y + z + 1) ** 20] * 50_000, evaluate=False)


#: Each takes far longer to convert than a test waits.
SLOW: list[Callable[[], sympy.Expr]] = [
    long_sum,
    lambda: (x + y + z + sympy.I) ** 300,
    lambda: sympy.Add(*((x + y + k) ** 250 for k in range(2000)), evaluate=False),
]


@pytest.fixture
def without_collector() -> Iterator[None]:
    gc.collect()
    gc.disable()
    yield
    gc.enable()


def live_handles() -> list[str]:
    return sorted(item.kind for item in gc.get_objects() if type(item) is _abi.Handle)


@pytest.mark.parametrize("make", SLOW)
def test_conversion_keeps_to_the_time_out(make: Callable[[], sympy.Expr]) -> None:
    with pytest.raises(cylindra.LimitError):
        cylindra.decompose(make(), limits=Limits(timeout=0.05))


@pytest.mark.parametrize("make", SLOW)
def test_ctrl_c_stops_a_conversion(make: Callable[[], sympy.Expr]) -> None:
    expression, previous = make(), signal.signal(signal.SIGINT, signal.default_int_handler)
    threads = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        cylindra.decompose(expression)
    signal.signal(signal.SIGINT, previous)
    for thread in set(threading.enumerate()) - threads:
        thread.join(10)
        assert not thread.is_alive()


def test_the_time_out_is_not_lost_in_a_generator_that_is_closed() -> None:
    runner, unfinished = _limits.Runner(Limits(timeout=0.01)), (k for k in range(2))
    next(unfinished)
    with pytest.raises(cylindra.LimitError), runner.watching():
        time.sleep(0.02)
        del unfinished
        sympy.expand((x + 1) ** 3)


def stop(stage: str, _done: int, _total: int | None) -> None:
    if stage == "refining":
        raise ZeroDivisionError


@pytest.mark.usefixtures("without_collector")
@pytest.mark.parametrize("limits", [Limits(timeout=0.1), Limits(memory=100_000), Limits(progress=stop)])
def test_a_stopped_call_frees_its_memory_at_once(limits: Limits) -> None:
    before = live_handles()
    try:
        cylindra.decompose(ENDLESS, limits=limits)
    except (cylindra.LimitError, ZeroDivisionError) as error:
        # A notebook keeps the last traceback. Only the context for quick calls, which holds no work, may be in it.
        assert error.__traceback__
        assert live_handles().count("context") <= before.count("context") + 1
    else:
        pytest.fail("the call was not stopped")
    assert live_handles() == before


def test_a_quick_call_that_proves_slow_goes_on() -> None:
    assert cylindra.Point({x: 1, y: 1, z: -2}).sign((x + y + z + 1) ** 60) == 1
