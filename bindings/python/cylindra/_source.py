"""What a caller gives as input, taken apart before there is a ring for it."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable, Mapping
from ctypes import c_int32, c_size_t
from typing import Any, TypeAlias

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._binder import fresh
from ._limits import Runner
from ._quantifiers import Exists, SetOperator
from ._roots import IndexedRoot

Source: TypeAlias = "str | int | sympy.Basic | Mapping[sympy.Symbol, Any] | Iterable[Source]"

_OBJECTIVE = "minimize: "


class RootAtom(Boolean):
    """`RootAtom(p, y, k, relation)`: y compared with `IndexedRoot(p, y, k)`, the library's only use of such a root."""

    @property
    def binary_symbols(self) -> set[sympy.Symbol]:
        """SymPy would take y for a truth value, and version 1.12 would then make its equations false."""
        return set()


class Parsed:
    """A conjunction of pieces, each a `cyl_problem` or a SymPy expression."""

    def __init__(self, source: Source, runner: Runner, *, with_objective: bool = False) -> None:
        self._runner, self._with_objective = runner, with_objective
        self.pieces: list[abi.Handle | sympy.Basic] = []
        #: For each part that the library cannot take as it is, by `id`, one that it can.
        self.rewritten: dict[int, sympy.Basic] = {}
        self._add(source)
        #: The free and the bound symbols of each piece.
        self.symbols = [set() if isinstance(piece, abi.Handle) else self._scan(piece) for piece in self.pieces]

    @classmethod
    def objective(cls, source: Source, runner: Runner) -> Parsed:
        """A term. A string is read as a problem's objective."""
        if not isinstance(source, str):
            return cls(source, runner)
        try:
            return cls(_OBJECTIVE + source, runner, with_objective=True)
        except abi.InputError as error:
            if error.position is None or error.position[0] > 1:
                raise
            column = max(error.position[1] - len(_OBJECTIVE), 1)
            raise abi.misread(str(error).partition(": ")[2], 1, column) from None

    def _add(self, source: Source) -> None:
        if isinstance(source, str):
            self.pieces.append(self._read(source))
        elif isinstance(source, Mapping):
            self.pieces.append(_solution(source))
        elif isinstance(source, sympy.Poly):
            self.pieces.append(source.as_expr())
        elif isinstance(source, sympy.Basic | bytes) or not isinstance(source, Iterable):
            self.pieces.append(sympy.sympify(source, strict=True))
        elif (items := list(source)) and all(isinstance(item, Mapping) for item in items):
            self.pieces.append(sympy.Or(*map(_solution, items)))
        else:
            for item in items:
                self._add(item)

    def _read(self, text: str) -> abi.Handle:
        encoded = text.encode()
        problem = abi.handle("problem", "problem_read", encoded, c_size_t(len(encoded)), cx=self._runner)
        if not self._with_objective and abi.outputs(["term", c_int32], "problem_objective", problem)[0]:
            raise abi.InputError("the text has an objective, which only cylindra.optimize takes")
        for index in range(abi.value(c_size_t, "problem_warning_count", problem)):
            _warn(abi.text("problem_warning", problem, c_size_t(index)))
        return problem

    def _scan(self, expression: sympy.Basic, with_roots: bool = False) -> set[sympy.Symbol]:
        """Gives the symbols and fills `rewritten`. It looks for indexed roots once it has met one."""
        symbols: set[sympy.Symbol] = set()
        seen: set[int] = set()
        stack = [expression]
        while stack:
            part = stack.pop()
            if isinstance(part, sympy.Symbol):
                symbols.add(part)
            elif isinstance(part, IndexedRoot) and not with_roots:
                return self._scan(expression, True)
            elif id(part) not in seen and not isinstance(part, sympy.CRootOf | sympy.AlgebraicNumber):
                seen.add(id(part))
                self._runner.check()
                plain = self.rewritten.get(id(part))
                if plain is None and (plain := _rewrite(part, with_roots)) is not None:
                    self.rewritten[id(part)] = plain
                stack += part.args if plain is None else [plain]
        return symbols


def _warn(message: str) -> None:
    """Warns at the caller's line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, abi.InputWarning, stacklevel=level)


def _solution(values: Any) -> Boolean:
    return sympy.And(*(sympy.Eq(*sympy.sympify(pair, strict=True), evaluate=False) for pair in values.items()))


def _rewrite(part: sympy.Basic, with_roots: bool) -> sympy.Basic | None:
    if isinstance(part, sympy.Rel):
        return _without_roots(part) if with_roots else None
    if isinstance(part, SetOperator) and part.point != part.variables:
        own = [fresh(variable) for variable in part.variables]
        body = part.body.xreplace(dict(zip(part.variables, own, strict=True)))
        return Exists(own, _solution(dict(zip(own, part.point, strict=True))) & part.func(own, body))
    if isinstance(part, sympy.Contains) and hasattr(part.args[1], "as_relational"):
        return part.args[1].as_relational(part.args[0])
    if isinstance(part, sympy.sign | sympy.Heaviside):
        value = part.args[0]
        results = (-1, 0, 1) if isinstance(part, sympy.sign) else (0, part.args[1], 1)
        conditions = (sympy.Rel(value, 0, relation, evaluate=False) for relation in ("<", "==", ">"))
        return sympy.Piecewise(*zip(results, conditions, strict=True), evaluate=False)
    # Only a root or a constant can be complex, and SymPy's own answers, such as `real_root`, ask about real terms.
    if isinstance(part, sympy.re | sympy.im | sympy.conjugate) and part.args[0].is_rational_function():
        if not all(inner.is_real for inner in sympy.preorder_traversal(part.args[0]) if inner.is_number):
            return None
        return sympy.Mul(0, part.args[0], evaluate=False) if isinstance(part, sympy.im) else part.args[0]
    return None


def _without_roots(atom: sympy.Rel) -> Boolean | None:
    for flipped in (atom, atom.reversed):
        variable, root = flipped.args
        if isinstance(variable, sympy.Symbol) and isinstance(root, IndexedRoot) and variable not in root.free_symbols:
            return _root_atom(variable, flipped.rel_op, root)
    # Anywhere else a root is a new variable. That would be wrong in a branch that is not taken.
    values: dict[IndexedRoot, sympy.Dummy] = {}
    walk = sympy.preorder_traversal(atom)
    for part in walk:
        if isinstance(part, IndexedRoot):
            values.setdefault(part, sympy.Dummy("root"))
        if isinstance(part, IndexedRoot | sympy.Piecewise):
            walk.skip()
    if not values:
        return None
    plain = sympy.Rel(*(side.xreplace(values) for side in atom.args), atom.rel_op, evaluate=False)
    return Exists(values.values(), sympy.And(plain, *(_root_atom(value, "==", root) for root, value in values.items())))


def _root_atom(variable: sympy.Symbol, relation: str, root: IndexedRoot) -> RootAtom:
    polynomial, own, number = root.args
    return RootAtom(polynomial.xreplace({own: variable}), variable, number, sympy.S(abi.RELATIONS.index(relation)))
