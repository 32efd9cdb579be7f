"""The quantifiers that SymPy lacks."""

from __future__ import annotations

from collections.abc import Iterable

import sympy
from sympy.logic.boolalg import Boolean


class Quantifier(Boolean):
    def __new__(cls, variables: sympy.Symbol | Iterable[sympy.Symbol], body: Boolean | bool) -> Quantifier:
        bound = [variables] if isinstance(variables, sympy.Symbol) else list(variables)
        if not all(isinstance(variable, sympy.Symbol) for variable in bound):
            raise TypeError("only symbols can be quantified")
        quantifier: Quantifier = super().__new__(cls, sympy.Tuple(*bound), sympy.sympify(body, strict=True))
        return quantifier

    @property
    def free_symbols(self) -> set[sympy.Symbol]:
        return set(self.args[1].free_symbols) - set(self.args[0])


class Exists(Quantifier):
    """`Exists(x, body)` or `Exists([x, y], body)`. It can stand inside And, Or, Not and other quantifiers."""


class ForAll(Quantifier):
    """`ForAll(x, body)` or `ForAll([x, y], body)`."""
