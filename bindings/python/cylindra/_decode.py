"""From the library's polynomials, terms and formulas to SymPy."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_int32, c_size_t
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._limits import Runner
from ._numbers import from_algebraic, from_rational
from ._quantifiers import OPERATORS, QUANTITIES, Counting
from ._ring import Ring
from ._roots import IndexedRoot

#: By `cyl_shape`.
_CONSTRAINT, _ROOT, _NOT, _COMPARISON, _COUNTED = 2, 3, 4, 11, 12
_CONNECTIVES = {0: sympy.Or, 1: sympy.And, 5: sympy.And, 6: sympy.Or, 7: sympy.Implies, 8: sympy.Equivalent}
#: By `cyl_operation`.
_POLY, _ALGEBRAIC, _POWER, _PIECEWISE = 0, 1, 6, 10
_OPERATIONS: dict[int, Any] = {
    2: lambda: sympy.oo,
    3: sympy.Add,
    4: sympy.Mul,
    5: lambda a, b: a / b,
    7: sympy.Abs,
    8: sympy.Min,
    9: sympy.Max,
}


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
        operation = abi.value(c_int32, "term_operation", term)
        if operation == _POLY:
            return self.poly(abi.handle("poly", "term_poly", term))
        if operation == _ALGEBRAIC:
            return from_algebraic(abi.handle("algebraic", "term_algebraic", term))
        operands = [*map(self.term, abi.handles("term", "term_operands", term))]
        if operation == _POWER:
            return operands[0] ** from_rational(abi.handle("rational", "term_exponent", term))
        if operation == _PIECEWISE:
            conditions = map(self.formula, abi.handles("formula", "term_conditions", term))
            return sympy.Piecewise(*zip(operands, conditions, strict=True)) if operands else sympy.nan
        return _OPERATIONS[operation](*operands)

    def formula(self, formula: abi.Handle) -> Boolean:
        done: dict[int, Boolean] = {}
        for part in abi.handles("formula", "formula_subformulas", formula):
            operands = abi.handles("formula", "formula_operands", part)
            result = self._symbol(part, [done[abi.value(c_size_t, "formula_id", operand)] for operand in operands])
            done[abi.value(c_size_t, "formula_id", part)] = result
        return result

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

    def _symbol(self, part: abi.Handle, operands: list[Boolean]) -> Boolean:
        self.runner.check()
        shape = abi.value(c_int32, "formula_shape", part)
        if shape in (_CONSTRAINT, _ROOT, _COMPARISON):
            return sympy.Rel(*self.atom(part), evaluate=False)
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
