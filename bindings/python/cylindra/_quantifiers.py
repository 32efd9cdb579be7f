"""The quantifiers and the topological operators, which SymPy lacks."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, ClassVar, TypeAlias

import sympy
from sympy.logic.boolalg import Boolean

from ._binder import Binder

Symbols: TypeAlias = "sympy.Symbol | Iterable[sympy.Symbol]"


def _symbols(variables: Symbols) -> sympy.Tuple:
    bound = [variables] if isinstance(variables, sympy.Symbol) else list(variables)
    if not all(isinstance(variable, sympy.Symbol) for variable in bound):
        raise TypeError("only symbols can be quantified")
    return sympy.Tuple(*bound)


class Operator(Binder, Boolean):
    """A formula whose first argument is the variables that it binds, and whose second is its body."""

    _sign: ClassVar[str]

    def __new__(cls, variables: Symbols, body: Boolean | bool, *others: object) -> Any:
        return Boolean.__new__(cls, _symbols(variables), *(sympy.sympify(a, strict=True) for a in (body, *others)))

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return tuple(self.args[0])

    @property
    def body(self) -> Boolean:
        return self.args[1]

    def _parts(self) -> tuple[tuple[sympy.Symbol, ...], sympy.Basic, tuple[sympy.Basic, ...]]:
        return self.variables, self.body, self.args[2:]

    def _rebuilt(self, variables: list[sympy.Symbol], body: sympy.Basic, others: list[sympy.Basic]) -> sympy.Basic:
        return self.func(variables, body, *others)

    def _sympystr(self, printer: Any) -> str:
        variables = self.variables[0] if len(self.variables) == 1 else self.args[0]
        return f"{type(self).__name__}({', '.join(map(printer._print, (variables, *self.args[1:])))})"

    def _latex(self, printer: Any) -> str:
        sign = self._sign.replace("#", printer._print(self.args[-1])) if "#" in self._sign else self._sign
        return rf"{sign} {', '.join(map(printer._print, self.variables))}\, \left({printer._print(self.body)}\right)"


class Quantifier(Operator):
    def __new__(cls, variables: Symbols, body: Boolean | bool) -> Any:
        return super().__new__(cls, variables, body)


class Exists(Quantifier):
    """`Exists(x, body)` or `Exists([x, y], body)`. It can stand inside And, Or, Not and other quantifiers."""

    _sign = r"\exists"


class ForAll(Quantifier):
    """`ForAll(x, body)` or `ForAll([x, y], body)`."""

    _sign = r"\forall"


class InfinitelyMany(Quantifier):
    """`InfinitelyMany(variables, body)`: the body holds for infinitely many values of the variables."""

    _sign = r"\exists^{\infty}"


class AllButFinitelyMany(Quantifier):
    """`AllButFinitelyMany(variables, body)`: the body fails for only finitely many values of the variables."""

    _sign = r"\forall^{\infty}"


class Connected(Quantifier):
    """`Connected(x, body)`: the values for which the body holds form a connected set."""

    _sign = r"\operatorname{connected}"


class Counting(Operator):
    def __new__(cls, variables: Symbols, body: Boolean | bool, count: int) -> Any:
        return super().__new__(cls, variables, body, count)


class Exactly(Counting):
    """`Exactly(variables, body, count)`: the body holds for exactly `count` values of the variables."""

    _sign = r"\exists^{=#}"


class AtLeast(Counting):
    """`AtLeast(variables, body, count)`."""

    _sign = r"\exists^{\geq #}"


class AtMost(Counting):
    """`AtMost(variables, body, count)`."""

    _sign = r"\exists^{\leq #}"


class SetOperator(Operator):
    """Says that `point` lies in a set derived from {variables: body}. At first the point is the variables."""

    def __new__(cls, variables: Symbols, body: Boolean | bool, point: Iterable[object] | None = None) -> Any:
        bound = _symbols(variables)
        place = bound if point is None else sympy.Tuple(*(sympy.sympify(value, strict=True) for value in point))
        if len(place) != len(bound):
            raise TypeError("the point needs one coordinate for each variable")
        return super().__new__(cls, bound, body, place)

    @property
    def point(self) -> tuple[sympy.Expr, ...]:
        return tuple(self.args[2])

    def _sympystr(self, printer: Any) -> str:
        whole = super()._sympystr(printer)
        return whole.removesuffix(f", {printer._print(self.args[2])})") + ")" if self.point == self.variables else whole

    def _latex(self, printer: Any) -> str:
        point, variables = (printer._print(t[0] if len(t) == 1 else t) for t in (self.args[2], self.args[0]))
        return rf"{point} \in {self._sign} \left\{{{variables} : {printer._print(self.body)}\right\}}"


class Closure(SetOperator):
    """`Closure([x, y], body)`: the closure of the set of (x, y) where the body holds. x and y stay free."""

    _sign = r"\operatorname{cl}"


class Interior(SetOperator):
    """`Interior([x, y], body)`: likewise the interior."""

    _sign = r"\operatorname{int}"


class Boundary(SetOperator):
    """`Boundary([x, y], body)`: likewise the boundary."""

    _sign = r"\partial"


#: By `cyl_quantity`.
QUANTITIES = (Exactly, AtLeast, AtMost, InfinitelyMany, AllButFinitelyMany, Connected)
#: By `cyl_shape`.
OPERATORS = {9: Exists, 10: ForAll, 13: Closure, 14: Interior, 15: Boundary}
