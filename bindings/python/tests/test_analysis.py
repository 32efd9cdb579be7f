"""Solved forms, optima and counts."""

import pytest
import sympy
from common import a, b, same, t, x, y, z
from sympy import Eq, Rational, oo, sqrt

import cylindra


@pytest.mark.parametrize(
    "formula", [(x**2 + y**2 < 1) & (x + y > 0), Eq(x * y, 1) | (y**3 + y < x), cylindra.Exists(z, x * z**2 + y < 0)]
)
def test_a_solved_form_is_the_same_set(formula: sympy.Basic) -> None:
    assert same(cylindra.solve(formula, [x, y]), formula)


def test_a_solved_form_reads_well() -> None:
    assert cylindra.solve("m - 1 > 0 and 3*m - 4 < 0") == (sympy.Symbol("m") > 1) & (sympy.Symbol("m") < Rational(4, 3))
    assert cylindra.solve(x**2 < 0) is sympy.false


def test_limits_give_integrals() -> None:
    def integral(f: sympy.Expr, formula: sympy.Basic) -> sympy.Expr:
        return sum(sympy.integrate(f, *limits) for limits in cylindra.integration_limits(formula, [x, y]))

    assert integral(1, (y >= x**2) & (y <= 2 - x) | Eq(y, 0)) == Rational(9, 2)
    assert integral(sympy.exp(-x - y), (y > 0) & (x > y)) == Rational(1, 2)
    assert cylindra.integration_limits(x**2 < 2, [x, y]) == [((y, -oo, oo), (x, -sqrt(2), sqrt(2)))]
    assert cylindra.integration_limits(Eq(x, y)) == []


def test_optima() -> None:
    assert cylindra.maximize(x + y, x**2 + y**2 <= 1) == ("attained", sqrt(2), {x: sqrt(2) / 2, y: sqrt(2) / 2})
    assert cylindra.minimize("1/x", "x > 0") == ("not attained", 0, None)
    assert cylindra.minimize(x**3) == ("unbounded", -oo, None)
    assert cylindra.minimize(x, x**2 < 0) == ("infeasible", oo, None)
    assert cylindra.maximize(x, x**2 < 0).value == -oo
    assert cylindra.optimize("maximize: 1 - abs(x - 2)") == ("attained", 1, {x: 2})
    with pytest.raises(cylindra.InputError) as caught:
        cylindra.minimize("x + * y")
    assert caught.value.position == (1, 5)
    with pytest.raises(cylindra.InputError):
        cylindra.optimize("x > 0")
    with pytest.raises(cylindra.InputError, match="objective"):
        cylindra.minimize(x, "x > 0; maximize: x")
    for wrong in ("x, x > 0", x > 0):
        with pytest.raises(cylindra.InputError):
            cylindra.minimize(wrong)


def test_optima_with_parameters() -> None:
    cases = cylindra.infimum(a * x**2 + x, True, x, t)
    assert set(cases) == {"attained", "unbounded"}
    assert same(cases["attained"], (a > 0) & Eq(4 * a * t, -1))
    assert same(cases["unbounded"], a <= 0)
    assert same(cylindra.supremum(x, x < a, x, t)["not attained"], Eq(t, a))
    with pytest.raises(cylindra.InputError):
        cylindra.infimum(x + a, True, x, a)


def test_counts() -> None:
    cases = cylindra.count(Eq(a * x, b), x)
    assert list(cases) == [0, 1, oo]
    assert same(cases[oo], Eq(a, 0) & Eq(b, 0))
    assert cylindra.count([Eq(x**2, 2), Eq(y**2, x)], "x y") == {2: True}


@pytest.mark.parametrize("rest", ["x > 1", "1/x > 1", "false", "y"])
def test_nothing_after_a_term_is_ignored(rest: str) -> None:
    with pytest.raises(cylindra.InputError, match="one term"):
        cylindra.minimize(f"x; {rest}")
