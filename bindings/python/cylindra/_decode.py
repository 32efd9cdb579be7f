"""From the library's polynomials, terms and formulas to SymPy."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from ctypes import c_int32, c_size_t
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from . import _partial as partial
from ._limits import Runner
from ._numbers import from_algebraic, from_rational
from ._quantifiers import OPERATORS, QUANTITIES, Counting
from ._ring import Ring
from ._roots import IndexedRoot

#: By `cyl_shape`.
_CONSTRAINT, _ROOT, _NOT, _COMPARISON, _COUNTED = 2, 3, 4, 11, 12
_CONNECTIVES: dict[int, Any] = {
    0: sympy.Or,
    1: sympy.And,
    5: sympy.And,
    6: partial.either,
    7: partial.implies,
    8: partial.equivalent,
}
#: By `cyl_operation`.
_POLY, _ALGEBRAIC, _INFINITY, _QUOTIENT, _POWER, _PIECEWISE = 0, 1, 2, 5, 6, 10
_OPERATIONS = {3: sympy.Add, 4: sympy.Mul, 7: sympy.Abs, 8: sympy.Min, 9: sympy.Max}


class Decoder:
    """Converts out of one ring. Relations are left unevaluated."""

    def __init__(self, ring: Ring, runner: Runner) -> None:
        self.ring, self.runner = ring, runner

    def poly(self, poly: abi.Handle) -> sympy.Expr:
        entries, terms = iter(abi.values(c_size_t, "poly_powers", poly, room=256)), []
        for coefficient in abi.handles("rational", "poly_coefficients", poly):
            self.runner.check()
            powers = [self.ring.symbols[next(entries)] ** next(entries) for _ in range(next(entries))]
            terms.append(sympy.Mul(from_rational(coefficient), *powers))
        return sympy.Add(*terms)

    def term(self, term: abi.Handle) -> sympy.Expr:
        return self._walk(term, "term_subterms", self._operation)

    def formula(self, formula: abi.Handle) -> Boolean:
        return self._walk(formula, "formula_subformulas", self._symbol)

    def atom(self, atom: abi.Handle) -> tuple[sympy.Expr, sympy.Expr, str]:
        """The two sides and the relation."""
        shape = abi.value(c_int32, "formula_shape", atom)
        if shape == _COMPARISON:
            left, relation, right = abi.outputs(["term", c_int32, "term"], "formula_comparison", atom)
            return self.term(left), self.term(right), abi.RELATIONS[relation]
        poly, relation = abi.outputs(["poly", c_int32], "formula_atom", atom)
        if shape == _CONSTRAINT:
            return self.poly(poly), sympy.S.Zero, abi.RELATIONS[relation]
        position, number = abi.outputs([c_size_t, c_size_t], "formula_atom_root", atom)
        variable = self.ring.symbols[position]
        return variable, IndexedRoot(self.poly(poly), variable, number), abi.RELATIONS[relation]

    def witness(self, witness: abi.Handle, positions: Iterable[int]) -> dict[sympy.Symbol, sympy.Expr]:
        def value(position: int) -> sympy.Expr:
            return from_algebraic(abi.handle("algebraic", "witness_value", witness, c_size_t(position), cx=self.runner))

        return {self.ring.symbols[position]: value(position) for position in positions}

    def _walk(self, whole: abi.Handle, parts: str, build: Callable[[abi.Handle, list[Any]], Any]) -> Any:
        """Builds each part once, from what was built for its operands."""
        kind, done = whole.kind, dict[int, Any]()
        for part in abi.handles(kind, parts, whole):
            self.runner.check()
            operands = abi.handles(kind, kind + "_operands", part)
            result = build(part, [done[abi.value(c_size_t, kind + "_id", operand)] for operand in operands])
            done[abi.value(c_size_t, kind + "_id", part)] = result
        return result

    def _operation(self, part: abi.Handle, operands: list[sympy.Expr]) -> sympy.Expr:
        operation = abi.value(c_int32, "term_operation", part)
        if operation == _POLY:
            return self.poly(abi.handle("poly", "term_poly", part))
        if operation == _ALGEBRAIC:
            return from_algebraic(abi.handle("algebraic", "term_algebraic", part))
        if operation == _INFINITY:
            return sympy.oo
        if operation == _PIECEWISE:
            return partial.piecewise(operands, [*map(self.formula, abi.handles("formula", "term_conditions", part))])
        if operation == _POWER:
            exponent = from_rational(abi.handle("rational", "term_exponent", part))
            return partial.operation(sympy.Pow, operands[0], exponent)
        if operation == _QUOTIENT:
            inverse = partial.operation(sympy.Pow, operands[1], sympy.S.NegativeOne)
            return partial.operation(sympy.Mul, operands[0], inverse)
        return partial.operation(_OPERATIONS[operation], *operands)

    def _symbol(self, part: abi.Handle, operands: list[Boolean]) -> Boolean:
        shape = abi.value(c_int32, "formula_shape", part)
        if shape in (_CONSTRAINT, _ROOT, _COMPARISON):
            return partial.relation(*self.atom(part))
        if shape == _NOT:
            # SymPy would turn the relation round, which is wrong where a term is undefined.
            return sympy.Not(*operands, evaluate=False)
        if shape in _CONNECTIVES:
            with self.runner.watching():
                return _CONNECTIVES[shape](*operands)
        variables = [self.ring.symbols[i] for i in abi.values(c_size_t, "formula_bound_variables", part)]
        if shape != _COUNTED:
            return OPERATORS[shape](variables, *operands)
        quantity, number = abi.outputs([c_int32, c_size_t], "formula_quantity", part)
        kind: Any = QUANTITIES[quantity]
        return kind(variables, *operands, *([number] if issubclass(kind, Counting) else []))
