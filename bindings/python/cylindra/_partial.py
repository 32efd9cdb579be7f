"""Building SymPy expressions that are undefined exactly where the library's are.

SymPy takes every term to be defined: it cancels x/x, and holds that either 1/x > 0 or 1/x <= 0.
"""

from __future__ import annotations

from typing import Any

import sympy
from sympy.functions.elementary.piecewise import ExprCondPair
from sympy.logic.boolalg import Boolean

from ._roots import IndexedRoot

#: The need of a part whose domain is not worked out.
_UNKNOWN = ("unknown", sympy.nan)
#: The relations that are the union of two others.
_HALVES = {"<=": ("<", "=="), ">=": (">", "=="), "!=": ("<", ">")}


def operation(kind: Any, *operands: sympy.Expr) -> sympy.Expr:
    """`kind(*operands)`, which SymPy may simplify if that keeps the domain. What is defined nowhere is `nan`."""
    if any(operand is sympy.nan for operand in operands) or (kind is sympy.Pow and _is_undefined(*operands)):
        return sympy.nan
    if all(operand.is_Number for operand in operands):
        return kind(*operands)
    plain = kind(*operands, evaluate=False)
    if _UNKNOWN in (needs := _needs(plain)):
        return plain
    simple = kind(*operands)
    return simple if _needs(simple) == needs else plain


def piecewise(values: list[sympy.Expr], conditions: list[Boolean]) -> sympy.Expr:
    # The constructors would simplify the conditions.
    pairs = [sympy.Tuple.__new__(ExprCondPair, *pair) for pair in zip(values, conditions, strict=True)]
    return sympy.Basic.__new__(sympy.Piecewise, *pairs) if pairs else sympy.nan


def relation(left: sympy.Expr, right: sympy.Expr, symbol: str) -> Boolean:
    if left is sympy.nan or right is sympy.nan:
        return sympy.false
    # As a condition, an unevaluated relation between numbers makes Piecewise divide by zero.
    return sympy.Rel(left, right, symbol, evaluate=bool(left.is_Number and right.is_Number))


def either(*operands: Boolean) -> Boolean:
    whole = sympy.Or(*operands)
    if whole is not sympy.true:
        return whole
    # Without <=, >= and !=, no relation looks like the negation of another.
    parts = []
    for operand in operands:
        halves = _HALVES.get(operand.rel_op) if _is_partial(operand) else None
        parts += [relation(operand.lhs, operand.rhs, half) for half in halves] if halves else [operand]
    return sympy.Or(*parts)


def implies(a: Boolean, b: Boolean) -> Boolean:
    return sympy.Implies(a, b, evaluate=not _is_partial(a))


def equivalent(a: Boolean, b: Boolean) -> Boolean:
    return implies(a, b) & implies(b, a) if _is_partial(a) or _is_partial(b) else sympy.Equivalent(a, b)


def _is_partial(formula: Boolean) -> bool:
    return isinstance(formula, sympy.Rel) and bool(_needs(formula))


def _is_undefined(base: sympy.Expr, exponent: sympy.Rational) -> bool:
    if exponent < 0 and base is sympy.S.Zero:
        return True
    return bool(not exponent.is_Integer and base.is_number and base.is_extended_negative)


def _needs(expression: sympy.Basic) -> set[tuple[str, sympy.Expr]]:
    """What must hold for the expression to be defined: relations to zero, each with its left side."""
    needs, seen, stack = set(), set(), [expression]
    while stack:
        part = stack.pop()
        if isinstance(part, sympy.Piecewise | IndexedRoot) or part is sympy.oo or part is sympy.S.NegativeInfinity:
            return {_UNKNOWN}
        if isinstance(part, sympy.Pow) and (part.exp < 0 or not part.exp.is_Integer):
            if part.exp < 0:
                needs |= {("!=", factor.as_base_exp()[0]) for factor in sympy.Mul.make_args(part.base)}
            if not part.exp.is_Integer:
                needs.add((">=", _without_content(part.base)))
        if id(part) not in seen and not isinstance(part, sympy.CRootOf):
            seen.add(id(part))
            stack += part.args
    return {(symbol, side) for symbol, side in needs if not _always_holds(symbol, side)}


def _without_content(term: sympy.Expr) -> sympy.Expr:
    """The term without a positive rational factor, which SymPy takes out of a root."""
    factor, *others = sympy.Mul.make_args(term)
    if not (factor.is_Rational and factor and others):
        return term
    return sympy.Mul(*others, evaluate=False) if factor > 0 else sympy.Mul(-1, *others, evaluate=False)


def _always_holds(symbol: str, side: sympy.Expr) -> bool:
    return bool(side.is_number and (side.is_positive or (symbol == "!=" and side.is_negative)))
