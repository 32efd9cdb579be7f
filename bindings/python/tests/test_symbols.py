"""Assumptions, and bound variables."""

import pickle

import pytest
import sympy
from common import same, t, x, y, z
from sympy import Eq, Symbol, sqrt

import cylindra
from cylindra import Closure, Exactly, Exists, ForAll, IndexedRoot

p = Symbol("p", positive=True)


@pytest.mark.parametrize(
    ("facts", "allowed"),
    [
        ({"positive": True}, [1]),
        ({"nonnegative": True}, [0, 1]),
        ({"negative": True}, [-1]),
        ({"nonpositive": True}, [-1, 0]),
        ({"nonzero": True}, [-1, 1]),
        ({"zero": True}, [0]),
        ({"zero": False}, [-1, 1]),
        ({"positive": False}, [-1, 0]),
        ({"extended_positive": True}, [1]),
        ({"real": True}, [-1, 0, 1]),
        ({"complex": True, "imaginary": False}, [-1, 0, 1]),
    ],
)
def test_assumptions_are_imposed(facts: dict[str, bool], allowed: list[int]) -> None:
    s = Symbol("s", **facts)
    equation = Eq(s**3, s, evaluate=False)
    for cells in [
        cylindra.decompose(equation).cells(),
        cylindra.decompose("s^3 = s", [s]).cells(),
        cylindra.decompose([], [s]).intersect(equation).cells(),
        cylindra.cells(equation),
    ]:
        assert [cell.sample()[0] for cell in cells] == allowed
    for value in (-1, 0, 1):
        is_value, holds = Eq(s, value, evaluate=False), value in allowed
        assert (cylindra.satisfy(is_value) is not None) == holds
        assert cylindra.eliminate(Exists(s, is_value)) == holds
        assert cylindra.eliminate(ForAll(s, sympy.Ne(s, value, evaluate=False))) != holds
        assert cylindra.Solver().check(is_value) == holds
    assert cylindra.eliminate(Exactly(s, equation, len(allowed))) is sympy.true
    assert cylindra.count(equation, s) == {len(allowed): True}
    assert cylindra.minimize(s, equation).value == allowed[0]
    assert cylindra.Point({}).roots("s^3 - s", s) == allowed


@pytest.mark.parametrize(
    "facts",
    [
        {"integer": True},
        {"integer": False},
        {"rational": True},
        {"irrational": True, "positive": True},
        {"algebraic": True},
        {"prime": True},
        {"odd": False},
        {"imaginary": True},
        {"real": False},
        {"infinite": True},
        {"commutative": False},
    ],
)
def test_other_assumptions_are_refused(facts: dict[str, bool]) -> None:
    n = Symbol("n", **facts)
    for formula in [Eq(n**2, 2, evaluate=False), Exists(n, Eq(n, x, evaluate=False))]:
        with pytest.raises(cylindra.InputError, match=r"^n has"):
            cylindra.satisfy(formula)


def test_assumptions_reach_every_question() -> None:
    assert cylindra.satisfy(Eq(p**2, 2)) == {p: sqrt(2)}
    assert cylindra.eliminate(Exists(y, Eq(y**2, p))) is sympy.true
    assert cylindra.solve(Eq(p**2, 2)) == Eq(p, sqrt(2))
    assert list(cylindra.count(Eq(x**2, p), x)) == [2]
    assert cylindra.minimize(p)[:2] == ("not attained", 0)
    assert len(cylindra.components(Eq(p**2, 1))) == 1
    assert cylindra.Point({x: 1}).feasible_set(p < x, p) == sympy.Interval.open(0, 1)
    cell = next(cylindra.decompose(p - 1).cells())
    assert (cell.polynomials, cell.signs) == ((p - 1,), (-1,))
    with pytest.raises(cylindra.InputError, match="two different symbols"):
        cylindra.decompose("p").intersect(p - 1)
    with pytest.raises(cylindra.InputError, match="contradicts"):
        cylindra.Point({p: -1}).sign(p)


def test_substitution_captures_nothing() -> None:
    below = Exists(x, (x > y) & (x < 0))
    for result in [below.subs(y, x), below.subs({y: x, z: 1}, simultaneous=True), below.xreplace({y: x})]:
        assert result.free_symbols == {x}
        assert same(result, x < 0)
    assert same(ForAll(z, Exists(x, Eq(x, y + z) & (x > z))).subs(y, x + z), x + z > 0)
    assert same(below.subs(y, Symbol("x", real=True)), Symbol("x", real=True) < 0)
    assert IndexedRoot(y**3 - x, y, 1).subs(x, y).subs(y, 8) == 2


def test_bound_variables_are_not_replaced() -> None:
    formula = (x > 0) & Exists(x, (x**2 < y) & (x > 0))
    assert formula.subs(x, 1) == formula.xreplace({x: sympy.S.One}) == Exists(x, (x**2 < y) & (x > 0))
    assert formula.subs(x**2, t) == formula
    assert same(sympy.simplify_logic(formula), formula)
    assert pickle.loads(pickle.dumps(formula)) == formula


def test_a_closure_s_variables_stay_free() -> None:
    closed = Closure(x, (x > 0) & (x < y))
    assert closed.free_symbols == {x, y}
    assert same(closed.subs(x, 0), y > 0)
    assert same(closed.subs(x, x + 1), (x >= -1) & (x + 1 <= y) & (y > 0))
    assert same(closed.subs(y, x), x > 0)
    assert (str(closed), str(Exists([x, y], x > y))) == ("Closure(x, (x > 0) & (x < y))", "Exists((x, y), x > y)")
    assert sympy.latex(Exactly(x, x > y, 2)) == r"\exists^{=2} x\, \left(x > y\right)"


def test_dummies_of_one_name_differ() -> None:
    first, second = sympy.Dummy("d"), sympy.Dummy("d")
    assert cylindra.satisfy(Eq(first, 1) & Eq(second, 2)) == {first: 1, second: 2}
    assert cylindra.decompose("d - 1", [first]).variables == (first,)


def test_what_a_bound_symbol_assumes_does_not_reach_a_string() -> None:
    with pytest.raises(cylindra.InputError, match="two different symbols"):
        cylindra.satisfy(["p < 0", Exists(p, p > 1)])
    assert cylindra.satisfy(["exists p. p < 0", Exists(p, p > 1)]) == {}
    assert cylindra.satisfy(["p < 0", p < 1]) is None
