"""Real algebraic numbers and points as input."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from ctypes import c_bool, c_int32, c_size_t

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._decode import Decoder
from ._encode import Encoder, number
from ._limits import Limits, Runner
from ._numbers import from_algebraic
from ._ring import Ring, Variables, listing
from ._source import Parsed, Source

Coordinates = Iterable[object] | Mapping[sympy.Symbol, object]


def algebraic(value: Source, limits: Limits | None = None) -> sympy.Expr:
    """The value of a term without variables, in one form for each number: a rational, a radical or a CRootOf."""
    return from_algebraic(number(value, Runner(limits)))


def compare(a: Source, b: Source, limits: Limits | None = None) -> int:
    """The exact sign of `a - b`, for terms without variables."""
    runner = Runner(limits)
    return int(abi.value(c_int32, "algebraic_compare", number(a, runner), number(b, runner), cx=runner))


def _point(ring: Ring, values: Mapping[sympy.Symbol, abi.Handle]) -> abi.Handle:
    if len(set(map(ring.position, values))) < len(values):
        raise abi.InputError("a variable has two values")
    point = abi.handle("point", "point_new", ring.handle)
    for variable, value in values.items():
        abi.call("point_set", point, c_size_t(ring.position(variable)), value)
    return point


def whole_point(ring: Ring, variables: tuple[sympy.Symbol, ...], point: Coordinates, runner: Runner) -> abi.Handle:
    """A `cyl_point` from a value for each of the variables, in order or in a dict."""
    if isinstance(point, str | Set):
        raise abi.InputError("a point is a sequence of values, or a dict")
    values = list(point.values() if isinstance(point, Mapping) else point)
    if len(values) != len(variables):
        raise abi.InputError(f"a point needs a value for each of {variables}")
    keys = list(point) if isinstance(point, Mapping) else variables
    return _point(ring, {key: number(value, runner) for key, value in zip(keys, values, strict=True)})


class Point:
    """Real algebraic values for some variables. It never changes."""

    def __init__(self, values: Mapping[sympy.Symbol, Source], limits: Limits | None = None) -> None:
        runner = Runner(limits)
        self._values = {variable: number(values[variable], runner) for variable in values}

    def sign(self, polynomial: Source, limits: Limits | None = None) -> int:
        encoder, source, point = self._ask(polynomial, None, limits)
        return int(abi.value(c_int32, "point_sign", point, encoder.poly(source), cx=encoder.runner))

    def evaluate(self, polynomial: Source, limits: Limits | None = None) -> sympy.Expr:
        """The exact value, which can take much longer than its sign."""
        encoder, source, point = self._ask(polynomial, None, limits)
        return from_algebraic(abi.handle("algebraic", "point_evaluate", point, encoder.poly(source), cx=encoder.runner))

    def roots(self, polynomial: Source, variable: sympy.Symbol | str, limits: Limits | None = None) -> list[sympy.Expr]:
        """The distinct real roots in one variable, from the left. There are none if the polynomial is constant."""
        encoder, source, point = self._ask(polynomial, variable, limits)
        position = encoder.ring.position(variable)
        roots = abi.handles(
            "algebraic", "point_roots", point, encoder.poly(source), c_size_t(position), cx=encoder.runner
        )
        relation = encoder.ring.relations[position]
        return [from_algebraic(root) for root in roots if _allows(relation, root, encoder.runner)]

    def feasible_set(self, formula: Source, variable: sympy.Symbol | str, limits: Limits | None = None) -> sympy.Set:
        """The values of one variable at which the formula holds."""
        encoder, source, point = self._ask(formula, variable, limits)
        whole = encoder.join("and", [encoder.formula(source), *encoder.assumed([], [variable])])
        position = c_size_t(encoder.ring.position(variable))
        found = encoder.runner.run(
            lambda cx: abi.handle("feasible", "point_feasible_set", point, whole, position, cx=cx)
        )

        def end(interval: int, is_upper: bool) -> tuple[sympy.Expr, bool]:
            value, closed = abi.outputs(
                ["algebraic", c_bool], "feasible_end", found, c_size_t(interval), c_bool(is_upper)
            )
            return from_algebraic(value) if value else sympy.oo if is_upper else -sympy.oo, not closed

        ends = [(end(i, False), end(i, True)) for i in range(abi.value(c_size_t, "feasible_interval_count", found))]
        with encoder.runner.watching():
            parts = [sympy.Interval(low[0], high[0], low[1], high[1]) for low, high in ends if low[0] != high[0]]
            points = [low[0] for low, high in ends if low[0] == high[0]]
            parts += [sympy.FiniteSet(*points)] if points else []
            # The parts are disjoint, which SymPy cannot tell if their ends are close.
            return sympy.Union(*parts, evaluate=False) if len(parts) > 1 else sympy.Union(*parts)

    def cell(self, polynomials: Source, limits: Limits | None = None) -> Boolean:
        """A connected set around the point on which the polynomials keep their signs."""
        encoder, source, point = self._ask(polynomials, None, limits)
        polys = abi.lend([poly for poly, _ in encoder.inputs(source)])
        cell = encoder.runner.run(lambda cx: abi.handle("formula", "point_cell", point, *polys, cx=cx))
        return Decoder(encoder.ring, encoder.runner).formula(cell)

    def explain(self, formula: Source, limits: Limits | None = None) -> Boolean | None:
        """A cell around the point where no values of the other variables satisfy the formula; None if some do here."""
        encoder, source, point = self._ask(formula, None, limits)
        handle = encoder.formula(source)
        valued = set(map(encoder.ring.position, self._values))
        others = [encoder.ring.symbols[i] for i in encoder.free([handle]) if i not in valued]
        whole = encoder.join("and", [handle, *encoder.assumed([], others)])
        cell = encoder.runner.run(lambda cx: abi.optional("formula", "point_explain", point, whole, cx=cx))
        return Decoder(encoder.ring, encoder.runner).formula(cell) if cell else None

    def _ask(self, source: Source, more: Variables | None, limits: Limits | None) -> tuple[Encoder, Parsed, abi.Handle]:
        runner = Runner(limits)
        parsed = Parsed(source, runner)
        ring = Ring.of([*self._values, *listing(more)], [parsed], runner)
        for variable, value in self._values.items():
            if not _allows(ring.relations[ring.position(variable)], value, runner):
                raise abi.InputError(f"the value of {variable} contradicts its assumptions")
        return Encoder(ring, runner), parsed, _point(ring, self._values)

    def __repr__(self) -> str:
        return f"Point({ {variable: from_algebraic(value) for variable, value in self._values.items()} })"


def _allows(relation: int, value: abi.Handle, runner: Runner) -> bool:
    if not relation:
        return True
    return bool(sympy.Rel(abi.value(c_int32, "algebraic_sign", value, cx=runner), 0, abi.RELATIONS[relation]))
