"""How a cell reads."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

import sympy

from ._roots import IndexedRoot

Bound: TypeAlias = "tuple[sympy.Expr, int] | None"


def describe(variables: Sequence[sympy.Symbol], bounds: Sequence[tuple[Bound, Bound]], as_latex: bool) -> str:
    """Such as "0 < x < 1, y = x**2"."""
    show = sympy.latex if as_latex else str
    parts = []
    for variable, (lower, upper) in zip(variables, bounds, strict=True):
        name = show(variable)
        low, high = (bound and show(_value(variable, *bound)) for bound in (lower, upper))
        if low and high:
            parts.append(f"{name} = {low}" if lower == upper else f"{low} < {name} < {high}")
        elif low or high:
            parts.append(f"{name} > {low}" if low else f"{name} < {high}")
        else:
            parts.append(rf"{name} \in \mathbb{{R}}" if as_latex else f"any {name}")
    return (r",\quad " if as_latex else ", ").join(parts)


def _value(variable: sympy.Symbol, polynomial: sympy.Expr, number: int) -> sympy.Expr:
    """A bound's initial does not vanish on the base cell, so a linear one is a quotient."""
    slope = polynomial.diff(variable)
    if variable in slope.free_symbols:
        return IndexedRoot(polynomial, variable, number)
    return -polynomial.subs(variable, 0) / slope
