"""Substitution that respects bound variables."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import sympy


def fresh(symbol: sympy.Symbol) -> sympy.Dummy:
    return sympy.Dummy(symbol.name, **symbol.assumptions0)


class Binder(sympy.Basic):
    """An expression that binds variables in its body. `subs` and `xreplace` neither replace nor capture them."""

    def _parts(self) -> tuple[tuple[sympy.Symbol, ...], sympy.Basic, tuple[sympy.Basic, ...]]:
        """The variables, the body, and the arguments outside their scope."""
        raise NotImplementedError

    def _rebuilt(self, variables: list[sympy.Symbol], body: sympy.Basic, others: list[sympy.Basic]) -> sympy.Basic:
        raise NotImplementedError

    @property
    def free_symbols(self) -> set[sympy.Symbol]:
        variables, body, others = self._parts()
        return (set(body.free_symbols) - set(variables)).union(*(other.free_symbols for other in others))

    def _substituted(self, rule: Mapping[Any, Any], apply: Callable[[sympy.Basic, Any], sympy.Basic]) -> sympy.Basic:
        variables, body, others = self._parts()
        free = body.free_symbols - set(variables)
        inner = {old: new for old, new in rule.items() if getattr(old, "free_symbols", set()) <= free}
        # Variables are matched by name, so a symbol with other assumptions would be captured too.
        arriving = {symbol.name for new in inner.values() for symbol in getattr(new, "free_symbols", ())}
        renamed = {variable: fresh(variable) for variable in variables if variable.name in arriving}
        result = apply(body.xreplace(renamed), inner)
        return self._rebuilt([renamed.get(v, v) for v in variables], result, [apply(other, rule) for other in others])

    def _eval_subs(self, old: sympy.Basic, new: sympy.Basic) -> sympy.Basic:
        return self._substituted({old: new}, lambda part, rule: part._subs(old, new) if rule else part)

    def _xreplace(self, rule: Any) -> tuple[sympy.Basic, bool]:
        if self in rule:
            return rule[self], True
        if not isinstance(rule, Mapping):
            rule = {part: rule[part] for part in sympy.preorder_traversal(self) if part in rule}
        result = self._substituted(rule, lambda part, rule: part.xreplace(rule))
        return result, result != self
