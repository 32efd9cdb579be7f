"""Indexed roots as SymPy expressions."""

from __future__ import annotations

from typing import Any

import sympy

from . import _abi as abi
from ._binder import Binder
from ._limits import Runner
from ._numbers import from_algebraic, real_root


class IndexedRoot(Binder, sympy.Expr):
    """`IndexedRoot(p, y, k)`: distinct real root k in y of p, from 1 and from the left, as a function of the rest.

    A relation is false where there is no such root. Once the coefficients are numbers, so is the root.
    """

    is_commutative = True

    def __new__(cls, polynomial: sympy.Expr, variable: sympy.Symbol, number: int) -> Any:
        polynomial, number = sympy.sympify(polynomial, strict=True), sympy.sympify(number, strict=True)
        if not (isinstance(variable, sympy.Symbol) and isinstance(number, sympy.Integer) and number > 0):
            raise TypeError("expected a polynomial, a symbol, and an integer from 1")
        value = _value(polynomial, variable, int(number)) if polynomial.free_symbols == {variable} else None
        return sympy.Expr.__new__(cls, polynomial, variable, number) if value is None else value

    def _parts(self) -> tuple[tuple[sympy.Symbol, ...], sympy.Basic, tuple[sympy.Basic, ...]]:
        return (self.args[1],), self.args[0], ()

    def _rebuilt(self, variables: list[sympy.Symbol], body: sympy.Basic, others: list[sympy.Basic]) -> sympy.Basic:
        return self.func(body, variables[0], self.args[2])

    def _eval_derivative(self, symbol: sympy.Symbol) -> sympy.Expr:
        polynomial, variable, _ = self.args
        if symbol not in self.free_symbols:
            return sympy.S.Zero
        return (-polynomial.diff(symbol) / polynomial.diff(variable)).xreplace({variable: self})

    def _eval_evalf(self, precision: int) -> sympy.Expr | None:
        polynomial, variable, number = self.args
        return None if self.free_symbols else _value(polynomial._evalf(precision), variable, int(number))

    def _latex(self, printer: Any) -> str:
        polynomial, variable, number = map(printer._print, self.args)
        return rf"\operatorname{{root}}_{{{number}}}\left({variable} \mapsto {polynomial}\right)"


def _value(polynomial: sympy.Expr, variable: sympy.Symbol, number: int) -> sympy.Expr | None:
    """The root, if there is one and the coefficients are rational. Floats give a Float."""
    expanded = polynomial.as_poly(variable)
    coefficients = expanded.all_coeffs() if expanded is not None else []
    if not coefficients or not all(c.is_Rational or c.is_Float for c in coefficients):
        return None
    try:
        root = from_algebraic(real_root([sympy.Rational(c) for c in coefficients], number, Runner()))
    except abi.InputError:
        return None
    precision = max((c._prec for c in coefficients if c.is_Float), default=0)
    return root._evalf(precision) if precision else root
