"""Tests of the installed package."""

import doctest
import os
import signal
import threading
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from sympy import Eq, Ne, Rational, sqrt

import cylindra
from cylindra import Exists, ForAll, Limits

x, y, b, c = sympy.symbols("x y b c")
ENDLESS = [
    "x^7 + y^6*z + z^5*w^2 + w^7 - 3*x*y*z*w + 1",
    "w^6*x + z^7 - y^5*w + x^3*y^3 - 2*z + 5",
    "w^5*y^2 + z^6*x - x^6 + y^7 + w*z - 7",
]


@pytest.mark.parametrize("source", ["y^2 + x", y**2 + x, sympy.Poly(y**2 + x), ["y**2 + x"]])
def test_the_parabola_has_nine_cells(source: object) -> None:
    tree = cylindra.decompose(source, "x, y")
    cells = list(tree.cells())
    assert len(cells) == 9
    assert len(list(tree.cells(open_only=True))) == 4
    assert tree.paths()[0] == (Eq(x, 0), Eq(y, 0))
    assert tree.paths()[3] == (Ne(x, 0), Ne(y**2 + x, 0))
    for cell in cells:
        assert cell.signs == (sympy.sign((y**2 + x).subs(zip(cell.variables, cell.sample(), strict=True))),)


def test_samples_are_exact() -> None:
    tree = cylindra.decompose([Eq(x**2, 2), Eq(y**5 - y, x), x > 0], [x, y])
    (cell,) = tree.cells()
    assert (tree.dimension, tree.point_count, cell.dimension) == (0, 10, 0)
    assert cell.sample()[0] == sqrt(2)
    assert sympy.minimal_polynomial(cell.sample()[1], y) == sympy.expand((y**5 - y) ** 2 - 2)
    assert float(cell.sample()[1]) == pytest.approx(cell.sample_floats()[1])
    assert cell.sign_at_sample((y**5 - y) ** 4 - 4) == 0


@pytest.mark.parametrize("p", [x**2 - x - 1, x**4 - 3, x**3 + 2, x**3 - 3 * x + 1, 5 * x**6 - 40 * x + 1])
def test_roots_are_numbered_as_in_sympy(p: sympy.Expr) -> None:
    for cell in cylindra.decompose(Eq(p, 0)).cells():
        assert float(cell.sample()[0]) == pytest.approx(cell.sample_floats()[0])


def test_long_numbers_survive() -> None:
    value = -Rational(10**5000 + 1, 3)
    assert [cell.sample() for cell in cylindra.decompose(Eq(x, value)).cells()] == [(value,)]


def test_intersecting_leaves_the_old_tree() -> None:
    disc = cylindra.decompose("x^2 + y^2 < 1", [x, y])
    halves = disc.intersect(y)
    assert [len(list(tree.cells())) for tree in (disc, halves, halves.intersect("y > 0"))] == [1, 3, 1]
    cell = halves.locate([0, Fraction(1, 2)])
    assert cell is not None
    assert cell.bounds[1] == (cylindra.Root(y, 1), cylindra.Root(x**2 + y**2 - 1, 2))
    assert halves.locate([2, 0]) is None


def test_symbols_and_orders_are_kept() -> None:
    real = sympy.Symbol("x", real=True)
    assert cylindra.decompose(real * y - 1, "y x").variables == (y, real)
    assert cylindra.decompose("vars: y, x \n x^9 + y").variables == (y, x)
    assert cylindra.decompose("vars: x, y \n x^9 + y").variables == (x, y)
    assert cylindra.decompose([sympy.false], x).paths() == []


def test_elimination() -> None:
    for formula in ["exists x. x^2 + b*x + c = 0", Exists(x, Eq(x**2 + b * x + c, 0))]:
        assert cylindra.satisfy(cylindra.eliminate(formula) ^ (b**2 >= 4 * c)) is None
    assert cylindra.eliminate(ForAll(x, (x > 0) >> Exists(y, Eq(y**2, x)))) is sympy.true
    assert cylindra.eliminate(Exists(x, x**2 < c), assuming="c < 0") is sympy.false
    assert cylindra.eliminate(ForAll(c, sympy.Equivalent(c > 0, Exists(x, x**2 < c), c**3 > 0))) is sympy.true


def test_satisfiability() -> None:
    assert cylindra.satisfy(Eq(x**2, 2) & (x < 0) & ~Exists(y, y**2 < x)) == {x: -sqrt(2)}
    assert cylindra.satisfy("(declare-const x Real) (assert (< (* x x) 0))") is None
    assert cylindra.satisfy(True) == {}
    assert [cell.index for cell in cylindra.cells((x < -1) | (x > 1))] == [(1,), (5,)]


@pytest.mark.parametrize("source", [sympy.sin(x), 1 / x, x + 0.5, sqrt(2) * x, "x < 0 or x > 1", "x^99999999999"])
def test_bad_input_is_refused(source: object) -> None:
    with pytest.raises(cylindra.InputError):
        cylindra.decompose(source)


def test_a_syntax_error_has_a_position() -> None:
    with pytest.raises(cylindra.InputError) as caught:
        cylindra.satisfy("x + * y > 0")
    assert caught.value.position == (1, 5)


@pytest.mark.parametrize("limits", [Limits(timeout=0.05), Limits(memory=100_000, threads=2)])
def test_limits_stop_a_computation(limits: Limits) -> None:
    with pytest.raises(cylindra.LimitError):
        cylindra.decompose(ENDLESS, limits=limits)


def test_an_exception_in_the_callback_stops_a_computation() -> None:
    def progress(stage: str, done: int, total: int | None) -> None:
        if stage == "refining":
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        cylindra.decompose(ENDLESS, limits=Limits(progress=progress))


def test_ctrl_c_stops_a_computation() -> None:
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threads = set(threading.enumerate())
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        cylindra.decompose(ENDLESS)
    signal.signal(signal.SIGINT, previous)
    for thread in set(threading.enumerate()) - threads:
        thread.join(60)
        assert not thread.is_alive()


def test_the_manual() -> None:
    pages = (Path(__file__).parents[3] / "docs").glob("*.md")
    results = [doctest.testfile(str(page), module_relative=False, encoding="utf-8") for page in pages]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0
