"""The incremental solver, and the calls for a solver of one's own."""

import pytest
import sympy
from common import same, x, y, z
from sympy import Eq, FiniteSet, Interval, sqrt
from test_cylindra import ENDLESS

import cylindra


def test_scopes_and_witnesses() -> None:
    solver = cylindra.Solver([z])
    solver.add(Eq(x**2, 2), "y = x^3")
    with solver.scope():
        solver.add(x > 2)
        assert (solver.check(), solver.depth) == (False, 1)
    assert solver.check(x < 0)
    assert solver.witness() == {z: 0, x: -sqrt(2), y: -2 * sqrt(2)}
    solver.push()
    for wrong in (solver.witness, solver.core, lambda: solver.pop(2), lambda: solver.pop(-1)):
        with pytest.raises(cylindra.InputError):
            wrong()


def test_cores() -> None:
    solver = cylindra.Solver()
    solver.add(x**2 + y**2 < 1)
    assert not solver.check(z > 0, x + y > 1, y > 0, "x < 0")
    assert {x + y > 1, "x < 0"} <= set(solver.core())
    assert solver.core(minimal=True) == [x + y > 1, "x < 0"]


def test_assumptions_outlive_a_scope() -> None:
    solver, p = cylindra.Solver(), sympy.Symbol("p", positive=True)
    with solver.scope():
        solver.add(p < 1)
    assert not solver.check("p < 0")
    assert solver.check("p^2 = 4")
    assert solver.witness() == {p: 2}
    with pytest.raises(cylindra.InputError):
        solver.add(sympy.Symbol("p") > 1)


def test_a_stopped_check_leaves_the_solver_usable() -> None:
    solver, hard = cylindra.Solver(), [f"{polynomial} = 0" for polynomial in [*ENDLESS, "x^5*y - z^6*w + w^5 - 3"]]
    with pytest.raises(cylindra.LimitError):
        solver.check(hard, limits=cylindra.Limits(timeout=0.1))
    with pytest.raises(cylindra.InputError, match="callback"):
        solver.check(hard, limits=cylindra.Limits(progress=lambda *_: solver.check()))
    assert solver.check(x > 0)


def test_feasible_sets() -> None:
    point = cylindra.Point({x: sqrt(2)})
    assert point.feasible_set((y**2 > x**2) | Eq(y, 0), y) == sympy.Reals - Interval(-sqrt(2), sqrt(2)) | FiniteSet(0)
    assert point.feasible_set("0 < y <= x", "y") == Interval.Lopen(0, sqrt(2))
    assert point.feasible_set(y**2 < -x, y) == sympy.EmptySet


def test_single_cells() -> None:
    assert same(cylindra.Point({x: 0, y: 0}).cell([x**2 + y**2 - 1]), x**2 + y**2 < 1)
    assert same(cylindra.Point({x: 2}).explain(x**2 + y**2 < 1), x > 1)
    assert cylindra.Point({x: 0}).explain(x**2 + y**2 < 1) is None


def test_a_feasible_set_may_have_a_narrow_gap() -> None:
    found = cylindra.Point({}).feasible_set("x^5 - x < 1 or x^5 - x > 1 + 1/10^300", x)
    assert [type(part) for part in found.args] == [sympy.Interval] * 2
    wanted = sympy.FiniteSet(-1, 0) | sympy.Interval(1, sympy.oo)
    assert cylindra.Point({}).feasible_set("x^3 = x or x > 1", x) == wanted
