"""Polynomials and formulas between SymPy, strings and the library."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from ctypes import byref, c_bool, c_char_p, c_int32, c_size_t, c_uint32, c_void_p
from typing import TypeAlias

import sympy
from sympy.logic.boolalg import Boolean, BooleanAtom

from . import _abi as abi
from ._numbers import from_rational, rational
from ._quantifiers import Exists, Quantifier

Source: TypeAlias = "str | int | sympy.Basic"
Variables: TypeAlias = "str | sympy.Symbol | Iterable[str | sympy.Symbol]"
#: A `cyl_problem` for a string, and otherwise the expression.
Parsed: TypeAlias = "abi.Handle | sympy.Basic"

#: By `cyl_relation`, from 1.
_RELATIONS = ["==", "!=", "<", "<=", ">", ">="]
#: By `cyl_shape`.
_CONSTRAINT = 2
_CONNECTIVES = {0: sympy.Or, 1: sympy.And, 4: sympy.Not, 5: sympy.And, 6: sympy.Or}
_MAX_EXPONENT = 2**32 - 1


def parse(source: Source, cx: abi.Handle) -> Parsed:
    if isinstance(source, str):
        encoded = source.encode()
        return abi.handle("problem", "problem_read", encoded, c_size_t(len(encoded)), cx=cx)
    return source.as_expr() if isinstance(source, sympy.Poly) else sympy.sympify(source, strict=True)


def _names(ring: abi.Handle) -> list[str]:
    return [abi.text("ring_name", ring, c_size_t(i)) for i in range(abi.value(c_size_t, "ring_variable_count", ring))]


def _name(variable: str | sympy.Symbol) -> str:
    return variable if isinstance(variable, str) else str(variable.name)


class Ring:
    """Ordered variables, each known by its name."""

    def __init__(self, variables: Variables | None, sources: Sequence[Parsed], cx: abi.Handle) -> None:
        """The given variables, then any others that the sources use."""
        if isinstance(variables, sympy.Symbol):
            variables = [variables]
        listed = variables.replace(",", " ").split() if isinstance(variables, str) else list(variables or ())
        found = list(listed)
        for source in sources:
            if isinstance(source, abi.Handle):
                found += _names(abi.handle("ring", "problem_ring", source))
                if abi.value(c_bool, "problem_is_ordered", source):
                    listed = list(found)
            else:
                found += sorted(source.atoms(sympy.Symbol), key=str)
        known: dict[str, sympy.Symbol] = {}
        for symbol in found:
            if not isinstance(symbol, str) and known.setdefault(symbol.name, symbol) != symbol:
                raise abi.InputError(f"two different symbols are named {symbol.name}")
        names = dict.fromkeys(map(_name, found))
        self.symbols = tuple(known.get(name, sympy.Symbol(name)) for name in names)
        encoded = abi.array(c_char_p, [name.encode() for name in names])
        self.handle = abi.handle("ring", "ring_new", encoded, c_size_t(len(names)), cx=cx)
        self.listed = len(set(map(_name, listed)))

    def ordered_for(self, inputs: Sequence[tuple[abi.Handle, int]], cx: abi.Handle) -> Ring:
        """A ring in which the variables that were not listed have an order that suits the inputs."""
        fixed = abi.array(c_size_t, [1] * self.listed), c_size_t(self.listed)
        chosen = abi.handle("ring", "ring_suggest_order", self.handle, *lend_inputs(inputs), *fixed, cx=cx)
        by_name = {symbol.name: symbol for symbol in self.symbols}
        return Ring([by_name[name] for name in _names(chosen)], [], cx)

    def _position(self, symbol: sympy.Symbol) -> int:
        names = [own.name for own in self.symbols]
        if symbol.name not in names:
            raise abi.InputError(f"the ring has no variable `{symbol.name}`")
        return names.index(symbol.name)

    def _poly(self, expression: sympy.Basic, cx: abi.Handle) -> abi.Handle:
        symbols = list(expression.free_symbols)
        try:
            terms = sympy.Poly(expression, *symbols).terms() if symbols else [((), expression)]
        except sympy.polys.polyerrors.BasePolynomialError:
            raise abi.InputError(f"{expression} is not a polynomial") from None
        positions, width = [self._position(symbol) for symbol in symbols], len(self.symbols)
        rows = (c_uint32 * (width * len(terms)))()
        for row, (exponents, _) in enumerate(terms):
            for position, exponent in zip(positions, exponents, strict=True):
                rows[row * width + position] += min(exponent, _MAX_EXPONENT)
        coefficients = abi.lend([rational(c, cx) for _, c in terms])
        return abi.handle("poly", "poly_from_terms", self.handle, rows, coefficients, c_size_t(len(terms)), cx=cx)

    def inputs(self, source: Parsed, cx: abi.Handle) -> list[tuple[abi.Handle, int]]:
        """The polynomials and constraints of a source, each with its `cyl_relation`."""
        if isinstance(source, abi.Handle):
            if abi.value(c_bool, "problem_is_conjunction", source):
                problem = abi.handle("problem", "problem_to_ring", source, self.handle, cx=cx)
                polys = abi.handles("poly", "problem_inputs", problem)
                return list(zip(polys, abi.values(c_int32, "problem_relations", problem), strict=True))
        elif isinstance(source, sympy.Rel):
            return [(self._poly(source.lhs - source.rhs, cx), _RELATIONS.index(source.rel_op) + 1)]
        elif isinstance(source, BooleanAtom):
            return self.inputs(sympy.Eq(0 if source else 1, 0, evaluate=False), cx)
        elif isinstance(source, sympy.Expr):
            return [(self._poly(source, cx), 0)]
        elif isinstance(source, sympy.And):
            return [item for part in source.args for item in self.inputs(part, cx)]
        raise abi.InputError("expected polynomials and constraints; cylindra.cells takes any formula")

    def formula(self, source: Parsed, cx: abi.Handle) -> abi.Handle:
        def make(name: str, *arguments: object) -> abi.Handle:
            return abi.handle("formula", "formula_" + name, *arguments, cx=cx)

        def join(name: str, parts: Sequence[abi.Handle]) -> abi.Handle:
            return make(name, self.handle, abi.lend(parts), c_size_t(len(parts)))

        if isinstance(source, abi.Handle):
            if abi.handles("poly", "problem_polys", source):
                raise abi.InputError("expected a formula, but a polynomial has no relation")
            return make("to_ring", abi.handle("formula", "problem_formula", source), self.handle)
        if isinstance(source, BooleanAtom):
            return make("constant", self.handle, c_bool(bool(source)))
        if isinstance(source, sympy.Rel):
            return make("constraint", *self.inputs(source, cx)[0])
        if isinstance(source, Quantifier):
            bound = [self._position(symbol) for symbol in source.args[0]]
            arguments = abi.array(c_size_t, bound), c_size_t(len(bound)), self.formula(source.args[1], cx)
            return make("exists" if isinstance(source, Exists) else "forall", *arguments)
        if isinstance(source, sympy.Xor | sympy.ITE):
            return self.formula(source.to_nnf(simplify=False), cx)
        if not isinstance(source, sympy.And | sympy.Or | sympy.Not | sympy.Implies | sympy.Equivalent):
            raise abi.InputError(f"{source} is not a formula")
        parts = [self.formula(part, cx) for part in source.args]
        if isinstance(source, sympy.Equivalent):
            return join("and", [make("iff", parts[0], part) for part in parts[1:]])
        name = type(source).__name__.lower()
        return join(name, parts) if name in ("and", "or") else make(name, *parts)

    def from_poly(self, poly: abi.Handle) -> sympy.Expr:
        exponents = iter(abi.values(c_uint32, "poly_exponents", poly))
        coefficients = map(from_rational, abi.handles("rational", "poly_coefficients", poly))
        return sympy.Add(*(sympy.Mul(c, *(symbol ** next(exponents) for symbol in self.symbols)) for c in coefficients))

    def from_answer(self, formula: abi.Handle) -> Boolean:
        """A formula of constants, constraints, `and`, `or` and `not`."""
        shape = abi.value(c_int32, "formula_shape", formula)
        if shape != _CONSTRAINT:
            return _CONNECTIVES[shape](*map(self.from_answer, abi.handles("formula", "formula_operands", formula)))
        address = c_void_p()
        relation = abi.value(c_int32, "formula_atom", formula, byref(address))
        left = self.from_poly(abi.Handle("poly", address.value or 0))
        return sympy.Rel(left, 0, _RELATIONS[relation - 1], evaluate=False)


def lend_inputs(inputs: Sequence[tuple[abi.Handle, int]]) -> tuple[object, object, c_size_t]:
    """The arguments `polys`, `relations` and `count`."""
    polys, relations = [poly for poly, _ in inputs], [relation for _, relation in inputs]
    return abi.lend(polys), abi.array(c_int32, relations), c_size_t(len(inputs))
