"""What a symbol's assumptions say about it, as a constraint on a real variable."""

from __future__ import annotations

from functools import lru_cache

import sympy

from . import _abi as abi

#: A positive number of each kind that SymPy's assumptions tell apart.
_KINDS = [*map(sympy.Integer, (1, 2, 3, 4, 9)), sympy.S.Half, sympy.sqrt(2), sympy.pi]
#: By whether negative numbers, zero and positive numbers are allowed.
_RELATIONS = {
    (True, True, True): "",
    (False, True, False): "==",
    (True, False, True): "!=",
    (True, False, False): "<",
    (True, True, False): "<=",
    (False, False, True): ">",
    (False, True, True): ">=",
}


def relation_of(symbol: sympy.Symbol) -> int:
    """The `cyl_relation` in which the symbol must stand to zero, which is 0 if it may be any real number."""
    facts = frozenset(symbol.assumptions0.items())
    relation = _relation(facts)
    if relation is None:
        telling = ["integer", "rational", "irrational", "algebraic", "transcendental", "imaginary", "infinite"]
        reason = next((f"{fact}=True" for fact in telling if (fact, True) in facts), "its assumptions")
        raise abi.InputError(f"{symbol} has {reason}, which no constraint on a real variable expresses")
    return relation


@lru_cache(maxsize=256)
def _relation(facts: frozenset[tuple[str, bool]]) -> int | None:
    def fits(number: sympy.Expr) -> bool:
        return all(bool(getattr(number, "is_" + fact, None)) == truth for fact, truth in facts)

    verdicts = [{fits(sign * number) for number in _KINDS} for sign in (-1, 0, 1)]
    if any(len(verdict) > 1 for verdict in verdicts) or not any(True in verdict for verdict in verdicts):
        return None
    negative, zero, positive = (True in verdict for verdict in verdicts)
    return abi.RELATIONS.index(_RELATIONS[negative, zero, positive])
