"""Terms and numbers, to and from SymPy."""

import itertools
import random

import pytest
import sympy
from common import a, b, same, x, y
from sympy import Abs, CRootOf, Eq, I, Max, Min, Ne, Piecewise, Rational, oo, sqrt

import cylindra
from cylindra import IndexedRoot

TERMS = [
    x / y,
    (x + 1) ** -2 - y,
    sqrt(x) + y,
    x ** Rational(3, 2) * y,
    Abs(x - y) - 1,
    Min(x, y, 1) + Max(x, -y),
    sqrt(2) * x - y,
    CRootOf(x**3 - x - 1, 0) * x + y,
    Piecewise((1 / x, x > y), (y, x < 0)),
    sympy.sign(x) + sympy.Heaviside(y),
    sympy.real_root(x, 3) - y,
]


@pytest.mark.parametrize("term", TERMS, ids=str)
def test_a_term_means_what_it_does_in_sympy(term: sympy.Expr) -> None:
    for u, v in itertools.product([-1, 0, 2], [-2, 0, 1]):
        value, at = term.subs({x: u, y: v}, simultaneous=True), [Eq(x, u), Eq(y, v)]
        is_defined = value.is_real and not (u < 0 and term in TERMS[2:4])
        for relation in (">", "==", "!="):
            holds = cylindra.satisfy([sympy.Rel(term, 0, relation, evaluate=False), *at]) is not None
            assert holds == bool(is_defined and sympy.Rel(value, 0, relation)), (u, v, relation)


def test_sets_and_infinities() -> None:
    assert same(sympy.Contains(x, sympy.Interval.Lopen(1, oo) | sympy.FiniteSet(0)), (x > 1) | Eq(x, 0))
    assert cylindra.satisfy(x >= oo) is None
    assert same(sympy.ITE(x > 0, y > 0, y < 0), (x > 0) & (y > 0) | (x <= 0) & (y < 0))


def test_the_results_of_solve_are_formulas() -> None:
    assert same(sympy.solve(x**2 > 2), x**2 > 2)
    for system in [[x**3 - 1], [x**3 - 3 * x + 1], [x**2 + y**2 - 1, x - y], [x**2 + y - 1], [x + y - 1, x - y]]:
        solutions = sympy.solve(system, dict=True)
        assert same(cylindra.readable(solutions), sympy.And(*(Eq(p, 0) for p in system)))
    assert cylindra.satisfy({x: 1, y: x + 1}) == {x: 1, y: 2}
    assert cylindra.satisfy([x > 0, "x^2 = 4"]) == {x: 2}
    for ambiguous in (sympy.solve(x**2 + 1 - x**2), sympy.solve(x**2 - 1), sympy.solve([x**2 - 1, y - x], [x, y])):
        with pytest.raises(cylindra.InputError):
            cylindra.satisfy(ambiguous)


@pytest.mark.parametrize("formula", [x < 0.1, x - 0.1 > y, x**0.1 > 1, Eq(0.1 * x, y), Abs(x + 0.1) < 1])
def test_a_float_is_named_as_it_was_typed(formula: sympy.Basic) -> None:
    with pytest.raises(cylindra.InputError, match=r'^0\.1 is a Float.*Rational\("0\.1"\)'):
        cylindra.satisfy(formula)


@pytest.mark.parametrize("term", [sympy.sin(x), 2**x, x**y, sympy.pi * x, I * x, sympy.floor(x), sympy.im(sqrt(x))])
def test_other_terms_are_refused(term: sympy.Expr) -> None:
    with pytest.raises(cylindra.InputError):
        cylindra.satisfy(Eq(term, y))


def test_what_cancels_is_no_obstacle() -> None:
    assert cylindra.decompose((x + sqrt(2)) * (x - sqrt(2))).polynomials == (x**2 - 2,)
    assert same(Eq((x + I) * (x - I), 2), Eq(x**2, 1))


def test_deep_and_shared_formulas() -> None:
    horner = x
    for _ in range(600):
        horner = sympy.Add(sympy.Mul(horner, x, evaluate=False), 1, evaluate=False)
    assert cylindra.Point({x: 1}).evaluate(horner) == 601
    shared = x
    for _ in range(60):
        shared = sympy.Add(shared, shared, evaluate=False)
    assert cylindra.decompose(shared).polynomials == (2**60 * x,)


def test_numbers_come_out_as_sympy_writes_them() -> None:
    chance = random.Random(1)
    polynomials = [x**3 - 2, 4 * x**3 + 9, 3 * x**4 - 32, x**5 + 512 * x + 1024, x**2 - 3 * 1009**2, x**2 - 2**71]
    for degree in [2] * 40 + [3] * 10:
        scale = chance.choice([1, 2, 6, 35])
        polynomials.append(
            sum((chance.randint(-20, 20) or 1) * scale**k * x ** (degree - k) for k in range(degree + 1))
        )
    for polynomial in polynomials:
        roots = cylindra.Point({}).roots(polynomial, x)
        assert roots == list(dict.fromkeys(sympy.real_roots(polynomial))), polynomial


def test_algebraic_numbers() -> None:
    assert cylindra.algebraic(sqrt(3 + 2 * sqrt(2)) - sqrt(2)) == 1
    assert cylindra.algebraic("1/(sqrt(2) + sqrt(3))") == CRootOf(x**4 - 10 * x**2 + 1, 2)
    assert cylindra.algebraic(2 * sympy.cos(sympy.pi / 7)) == CRootOf(x**3 - x**2 - 2 * x + 1, 2)
    assert cylindra.compare(sqrt(10**40 + 1), 10**20) == 1
    for other in (sqrt(-2), sympy.zoo, oo, x, CRootOf(x**3 - x - 1, 1), 0.5):
        with pytest.raises(cylindra.InputError):
            cylindra.algebraic(other)


def test_points() -> None:
    point = cylindra.Point({x: sqrt(2), a: Rational(1, 2)})
    assert (point.sign(x**2 - 4 * a), point.evaluate("x^3 * a"), point.roots(y**2 - x**2, y)) == (
        0,
        sqrt(2),
        [-sqrt(2), sqrt(2)],
    )
    tree = cylindra.decompose(x**2 + y**2 - 4, [x, y])
    for place in [(sqrt(2), -sqrt(2)), {y: "sqrt(3)", x: 1}]:
        cell = tree.locate(place)
        assert cell is not None
        assert cell.signs == (0,)


def test_indexed_roots() -> None:
    question = cylindra.Exists(x, (x**3 + a * x + b < 0) & (x > 1))
    answer = cylindra.eliminate(question, indexed_roots=True)
    assert same(answer, question)
    upper = IndexedRoot(y**2 - x, y, 2)
    assert (upper.free_symbols, upper.subs(x, 2), upper.diff(x)) == ({x}, sqrt(2), 1 / (2 * upper))
    assert float(upper.subs(x, 2.0)) == float(upper.subs(x, sqrt(4))) == pytest.approx(2**0.5)
    assert float(upper.subs(x, sympy.pi)) == pytest.approx(1.7724538509)
    assert same(y < upper, (x > 0) & (y < sqrt(x)))
    assert same(Ne(2 * upper, a), (x > 0) & Ne(2 * sqrt(x), a))
    assert cylindra.readable("not y < root(y^3 + y - x, 2)").args[0].has(IndexedRoot(y**3 + y - x, y, 2))


def test_counting_quantifiers_and_set_operators() -> None:
    roots, half_open = Eq(x**2, a), (x > 0) & (x <= 1)
    for formula, expected in [
        (cylindra.Exactly(x, roots, 1), Eq(a, 0)),
        (cylindra.AtLeast(x, roots, 2), a > 0),
        (cylindra.AtMost(x, roots, 1), a <= 0),
        (cylindra.InfinitelyMany(x, x**2 <= a), a > 0),
        (cylindra.AllButFinitelyMany(x, x**2 > a), a <= 0),
        (cylindra.Connected(x, x**2 >= a), a <= 0),
        (cylindra.Closure(x, half_open), (x >= 0) & (x <= 1)),
        (cylindra.Interior(x, half_open), (x > 0) & (x < 1)),
        (cylindra.Boundary(x, half_open), Eq(x**2, x)),
    ]:
        assert same(cylindra.eliminate(formula), expected), formula
        assert type(cylindra.readable(formula)) is type(formula)


def test_doubtful_text_warns_at_the_caller() -> None:
    with pytest.warns(cylindra.InputWarning, match="u") as caught:
        cylindra.satisfy("exists u. u^2 = t, u > 3")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "text",
    [
        "1/x > 0 or 1/x <= 0",
        "sqrt(x) = y or sqrt(x) != y",
        "sqrt(x) > y => sqrt(x) <= y",
        "sqrt(x) > y => false",
        "sqrt(x) > y <=> sqrt(x) <= y",
        "false <=> sqrt(x) > y",
        "x/x > y",
        "sqrt(x)^2 < y",
        "sqrt(x) - sqrt(x) = y",
        "sqrt(-x)*sqrt(-4*x) = y",
        "0*(1/x) = y",
        "1/(1/x) = y",
        "(1/x)^0 = y",
        "sqrt(-1)*sqrt(-1) = y",
        "max(sqrt(1 - sqrt(2)), x) > y",
        "min(1/x, -oo) < y",
        "oo*x - oo*x = y",
        "Piecewise((1, 1/x > 0), (2, 1/x <= 0)) = y",
        "sqrt(Piecewise((1/2, 1 > 0))) + x/x < y or y > 9",
        "0*Piecewise((1, x > 0)) = y",
        "Piecewise((1, Piecewise((x, 1/x > 0), (2, true)) > 1), (3, true)) = y",
    ],
)
def test_a_result_is_undefined_where_the_text_is(text: str) -> None:
    assert cylindra.satisfy([f"not ({text})", cylindra.readable(text)]) is None
    assert cylindra.satisfy([text, sympy.Not(cylindra.readable(text), evaluate=False)]) is None


def test_a_result_is_simplified_where_that_keeps_its_domain() -> None:
    assert cylindra.readable("y < -sqrt(4*x)/(2*x + 2)") == (y < -sqrt(4 * x) / (2 * x + 2))
    assert cylindra.readable("y < 1/(sqrt(2)*x*a)") == (y < 1 / (sqrt(2) * x * a))
    assert cylindra.readable("y > -oo").rhs is -oo


def test_a_constant_may_be_complex_without_showing_i() -> None:
    inner = sqrt(1 - sqrt(2))
    real = sqrt(1 + inner) + sqrt(1 - inner)
    assert cylindra.satisfy(Eq(x, real)) == {x: cylindra.algebraic("sqrt(2 + 2*2^(1/4))")}
    assert cylindra.satisfy(Eq(x, inner, evaluate=False)) is None
    for part in (sympy.re, sympy.im):
        with pytest.raises(cylindra.InputError):
            cylindra.satisfy(Eq(x, part(CRootOf(y**3 + y + 1, 1))))


def test_a_denominator_outlasts_the_expansion_of_complex_factors() -> None:
    assert cylindra.satisfy(Eq((x + I) * (x - I) * (1 / x + 1) * x, 1)) is None
    assert cylindra.satisfy(Eq((x + I) * (x - I) * (1 / x + 1) * x, 4)) == {x: 1}
