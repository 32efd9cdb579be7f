"""From SymPy to the library's polynomials, terms and formulas.

The library does the arithmetic, so that expanding keeps to the limits. A part that is shared is converted once.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from ctypes import c_bool, c_size_t, c_uint32
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean, BooleanAtom

from . import _abi as abi
from . import _quantifiers as quantifiers
from ._constants import real_value
from ._limits import Runner
from ._numbers import rational, refuse_float
from ._ring import Input, Ring
from ._source import RootAtom

_ARITHMETIC = (sympy.Add, sympy.Mul, sympy.Pow, sympy.Abs, sympy.Min, sympy.Max)
_CONNECTIVES = (sympy.And, sympy.Or, sympy.Not, sympy.Implies, sympy.Equivalent, sympy.Xor, sympy.ITE)


class Converter:
    """Converts into one ring.

    The value of a part is a handle, or else one of two things that wait to be used as a term: a constant that may not
    be real, since a sum of such may be; and the error about a part that is no term, since it may cancel.
    """

    def __init__(self, ring: Ring, runner: Runner) -> None:
        self.ring, self.runner = ring, runner
        self._done: dict[int, tuple[sympy.Basic, Any]] = {}

    def join(self, connective: str, parts: Sequence[abi.Handle]) -> abi.Handle:
        return parts[0] if len(parts) == 1 else self._make("formula_" + connective, self.ring.handle, *abi.lend(parts))

    def domain(self, positions: Iterable[int]) -> list[Input]:
        """What the assumptions say of these variables."""
        relations = ((i, self.ring.relations[i]) for i in positions)
        return [(self._make("poly_variable", self.ring.handle, c_size_t(i)), r) for i, r in relations if r]

    def _make(self, name: str, *arguments: object) -> abi.Handle:
        return abi.handle(name.partition("_")[0], name, *arguments, cx=self.runner)

    def _constraints(self, positions: Iterable[int]) -> list[abi.Handle]:
        return [self._make("formula_constraint", *item) for item in self.domain(positions)]

    def _difference(self, left: sympy.Expr, right: sympy.Expr, rewritten: Mapping[int, sympy.Basic]) -> abi.Handle:
        sides = [self._convert(side, rewritten) for side in (left, right)]
        if all(map(_is_poly, sides)):
            return self._make("poly_sub", *sides)
        if expanded := self._expanded(left, right):
            return expanded
        for side in sides:
            if isinstance(side, abi.InputError):
                raise side
        raise abi.InputError(f"{left - right} is not a polynomial; cylindra.cells takes formulas with other terms")

    def _expanded(self, left: sympy.Expr, right: sympy.Expr) -> abi.Handle | None:
        """The difference, if what is no polynomial in it cancels, as in (x + I)*(x - I)."""
        if not (isinstance(left, sympy.Expr) and isinstance(right, sympy.Expr)) or (left - right).has(sympy.Float):
            return None
        with self.runner.watching():
            expanded = (left - right).expand()
        value = self._convert(expanded, {})
        return value if _is_poly(value) else None

    def _convert(self, expression: sympy.Basic, rewritten: Mapping[int, sympy.Basic]) -> Any:
        stack: list[tuple[sympy.Basic, Sequence[sympy.Basic] | None]] = [(expression, None)]
        while stack:
            part, operands = stack.pop()
            if id(part) in self._done:
                continue
            if operands is None:
                operands = [rewritten[id(part)]] if id(part) in rewritten else _operands(part)
                stack += [(part, operands), *((operand, None) for operand in operands)]
                continue
            values = [self._done[id(operand)][1] for operand in operands]
            if id(part) in rewritten:
                value = values[0]
            elif isinstance(part, Boolean) and not isinstance(part, sympy.Expr):
                value = self._logic(part, operands, values)
            else:
                value = self._arithmetic(part, operands, values)
            self._done[id(part)] = part, value
        return self._done[id(expression)][1]

    def _arithmetic(self, part: sympy.Basic, operands: Sequence[sympy.Basic], values: list[Any]) -> Any:
        ring = self.ring.handle
        if isinstance(part, sympy.Symbol):
            return self._make("poly_variable", ring, c_size_t(self.ring.position(part)))
        if isinstance(part, sympy.Rational):
            return self._make("poly_constant", ring, rational(part, self.runner))
        if isinstance(part, sympy.Float):
            raise refuse_float(part)
        if part is sympy.oo or part is sympy.S.NegativeInfinity:
            infinity = self._make("term_infinity", ring)
            return infinity if part is sympy.oo else self._make("term_neg", infinity)
        if part is sympy.nan or part is sympy.zoo:
            return self._make("term_piecewise", ring, None, None, c_size_t(0))
        if values and all(map(_is_poly, values)) and (poly := self._polynomial(part, values)):
            return poly
        if isinstance(part, sympy.Pow) and isinstance(part.exp, sympy.Float):
            raise refuse_float(part.exp)
        if _may_be_complex(part) or not values or not all(isinstance(value, abi.Handle) for value in values):
            if getattr(part, "is_number", False) and not isinstance(part, sympy.Piecewise):
                return part
            if not values:
                return abi.InputError(f"{part} is not a polynomial, nor a real algebraic term")
        try:
            return self._compound(part, operands, values)
        except abi.InputError as error:
            return error.with_traceback(None)

    def _polynomial(self, part: sympy.Basic, values: list[abi.Handle]) -> abi.Handle | None:
        if isinstance(part, sympy.Pow) and part.exp.is_Integer and 0 <= part.exp.p < 2**32:
            return self._make("poly_pow", values[0], c_uint32(part.exp.p))
        if not isinstance(part, sympy.Add | sympy.Mul):
            return None
        # In pairs, so that a long sum is not copied for each of its terms.
        name = "poly_add" if isinstance(part, sympy.Add) else "poly_mul"
        while len(values) > 1:
            pairs = [values[i : i + 2] for i in range(0, len(values), 2)]
            values = [self._make(name, *pair) if len(pair) == 2 else pair[0] for pair in pairs]
        return values[0]

    def _compound(self, part: sympy.Basic, operands: Sequence[sympy.Basic], values: list[Any]) -> abi.Handle:
        ring, pairs = self.ring.handle, list(zip(operands, values, strict=True))
        if isinstance(part, sympy.Piecewise):
            conditions = abi.lend([self._formula(*pair) for pair in pairs[1::2]])[0]
            return self._make("term_piecewise", ring, conditions, *abi.lend([self._term(*p) for p in pairs[::2]]))
        if isinstance(part, sympy.Add | sympy.Mul) and any(isinstance(value, sympy.Expr) for value in values):
            # Constants that are not real may have a real sum or product.
            constant = part.func(*(operand for operand in operands if operand.is_number))
            pairs = [(constant, constant), *(pair for pair in pairs if not pair[0].is_number)]
        terms = [self._term(*pair) for pair in pairs]
        if isinstance(part, sympy.Pow):
            return self._make("term_pow", terms[0], rational(part.exp, self.runner))
        if isinstance(part, sympy.Abs):
            return self._make("term_abs", terms[0])
        names = {sympy.Add: "term_sum", sympy.Mul: "term_product", sympy.Min: "term_min", sympy.Max: "term_max"}
        return self._make(next(name for kind, name in names.items() if isinstance(part, kind)), ring, *abi.lend(terms))

    def _term(self, part: sympy.Basic, value: Any) -> abi.Handle:
        if isinstance(value, abi.InputError):
            raise value
        if isinstance(value, sympy.Expr):
            number = real_value(value, self.runner)
            if number is None:
                raise abi.InputError(f"{value} is not a real number")
            return self._make("term_from_algebraic", self.ring.handle, number)
        if value.kind == "formula":
            raise abi.InputError(f"{part} is not a term")
        term: abi.Handle = self._make("term_from_poly", value) if value.kind == "poly" else value
        return term

    def _formula(self, part: sympy.Basic, value: Any) -> abi.Handle:
        if not isinstance(value, abi.Handle) or value.kind != "formula":
            raise abi.InputError(f"{part} is not a formula")
        return value

    def _logic(self, part: Boolean, operands: Sequence[sympy.Basic], values: list[Any]) -> abi.Handle:
        if isinstance(part, BooleanAtom):
            return self._make("formula_constant", self.ring.handle, c_bool(bool(part)))
        if isinstance(part, sympy.Rel):
            return self._relation(part, values)
        if isinstance(part, RootAtom):
            polynomial, variable, number, relation = part.args
            if not _is_poly(values[0]):
                raise abi.InputError(f"{polynomial}, of an indexed root, is not a polynomial over the rationals")
            place = c_size_t(self.ring.position(variable))
            return self._make("formula_root", place, int(relation), values[0], abi.size(int(number)))
        parts = [self._formula(*pair) for pair in zip(operands, values, strict=True)]
        if isinstance(part, quantifiers.Operator):
            return self._operator(part, parts[0])
        if isinstance(part, sympy.And | sympy.Or):
            return self.join("and" if isinstance(part, sympy.And) else "or", parts)
        if isinstance(part, sympy.Not | sympy.Implies):
            return self._make("formula_not" if isinstance(part, sympy.Not) else "formula_implies", *parts)
        if isinstance(part, sympy.Equivalent):
            return self.join("and", [self._make("formula_iff", parts[0], other) for other in parts[1:]])
        if isinstance(part, sympy.ITE):
            return self.join("and", [self._make("formula_implies", *parts[:2]), self.join("or", parts[::2])])
        if isinstance(part, sympy.Xor):
            for other in parts[1:]:
                parts[0] = self._make("formula_not", self._make("formula_iff", parts[0], other))
            return parts[0]
        raise abi.InputError(f"{part} is not a formula")

    def _relation(self, atom: sympy.Rel, sides: list[Any]) -> abi.Handle:
        relation = abi.RELATIONS.index(atom.rel_op)
        if all(map(_is_poly, sides)):
            return self._make("formula_constraint", self._make("poly_sub", *sides), relation)
        # Among the results of `solve`, those that are not real are no solutions.
        if isinstance(atom, sympy.Eq) and _is_poly(sides[0]) and isinstance(sides[1], sympy.Expr):
            number = real_value(sides[1], self.runner)
            if number is None:
                return self.join("or", [])
            sides = [sides[0], self._make("term_from_algebraic", self.ring.handle, number)]
        try:
            left, right = map(self._term, atom.args, sides)
        except abi.InputError:
            if expanded := self._expanded(*atom.args):
                return self.join("and", [self._make("formula_constraint", expanded, relation), *self._defined(atom)])
            raise
        return self._make("formula_compare", left, relation, right)

    def _defined(self, atom: sympy.Rel) -> list[abi.Handle]:
        """That the quotients and roots in an atom are defined, which expanding it forgets."""
        powers = [p for p in atom.atoms(sympy.Pow) if p.exp.is_Rational and not p.is_number]
        values = [(power, self._convert(power, {})) for power in sorted(powers, key=sympy.default_sort_key)]
        terms = [self._term(*pair) for pair in values if pair[0].exp < 0 or not pair[0].exp.is_Integer]
        return [self._make("formula_compare", term, abi.RELATIONS.index("=="), term) for term in terms]

    def _operator(self, part: quantifiers.Operator, body: abi.Handle) -> abi.Handle:
        variables = self.ring.positions(part.variables)
        if domain := self._constraints(map(self.ring.position, part.variables)):
            is_universal = isinstance(part, quantifiers.ForAll | quantifiers.AllButFinitelyMany)
            inside = self.join("and", domain)
            body = self._make("formula_implies", inside, body) if is_universal else self.join("and", [inside, body])
        for quantity, kind in enumerate(quantifiers.QUANTITIES):
            if isinstance(part, kind):
                number = part.args[2] if isinstance(part, quantifiers.Counting) else sympy.S.Zero
                if not number.is_Integer:
                    raise abi.InputError(f"the count {number} is not an integer")
                return self._make("formula_quantify", quantity, abi.size(int(number)), *variables, body)
        name = next(kind.__name__ for kind in quantifiers.OPERATORS.values() if isinstance(part, kind))
        return self._make("formula_" + name.lower(), *variables, body)


def _is_poly(value: object) -> bool:
    return isinstance(value, abi.Handle) and value.kind == "poly"


def _may_be_complex(part: sympy.Basic) -> bool:
    """Whether this is a root of a constant that may be negative."""
    is_root = isinstance(part, sympy.Pow) and not part.exp.is_Integer
    return is_root and part.base.is_number and not part.base.is_extended_nonnegative


def _operands(part: sympy.Basic) -> Sequence[sympy.Basic]:
    """The arguments that are converted first."""
    if isinstance(part, sympy.Pow):
        return [part.base] if part.exp.is_Rational else []
    if isinstance(part, (*_ARITHMETIC, *_CONNECTIVES, sympy.Rel)):
        return list(part.args)
    if isinstance(part, sympy.Piecewise):
        return [item for pair in part.args for item in pair.args]
    if isinstance(part, quantifiers.Operator):
        return [part.body]
    return [part.args[0]] if isinstance(part, RootAtom) else []
