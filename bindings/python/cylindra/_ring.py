"""Ordered variables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from ctypes import c_bool, c_char_p, c_int32, c_size_t
from typing import Any, TypeAlias

import sympy

from . import _abi as abi
from ._assumptions import relation_of
from ._source import Parsed

Variables: TypeAlias = "str | sympy.Symbol | Iterable[str | sympy.Symbol]"
#: A `cyl_poly` with its `cyl_relation`.
Input: TypeAlias = tuple[abi.Handle, int]


def listing(variables: Variables | None) -> list[str | sympy.Symbol]:
    if isinstance(variables, str):
        return list(variables.replace(",", " ").split())
    listed = [variables] if isinstance(variables, sympy.Symbol) else list(variables or ())
    if not all(isinstance(variable, str | sympy.Symbol) for variable in listed):
        raise abi.InputError("a variable is a symbol or a name")
    return listed


def name_of(variable: str | sympy.Symbol) -> str:
    """Dummies may share their names, so the library knows them by their numbers too."""
    if isinstance(variable, sympy.Dummy):
        return f"{variable.name}_{variable.dummy_index}"
    return variable if isinstance(variable, str) else str(variable.name)


def names_of(ring: abi.Handle) -> list[str]:
    return [abi.text("ring_name", ring, c_size_t(i)) for i in range(abi.value(c_size_t, "ring_variable_count", ring))]


def clash(name: str) -> abi.InputError:
    return abi.InputError(f"two different symbols are named {name}")


def _refuse_leaks(assuming: dict[str, sympy.Symbol], sources: Sequence[Parsed]) -> None:
    """The assumptions of a symbol that is only ever bound must not reach a string's free variable of that name."""
    pieces = [piece for source in sources for piece in source.pieces] if assuming else []
    typed = {name for piece in pieces if isinstance(piece, abi.Handle) for name in _free_names(piece)}
    for name in sorted(typed.intersection(assuming)):
        if not any(assuming[name] in piece.free_symbols for piece in pieces if not isinstance(piece, abi.Handle)):
            raise clash(name)


def _free_names(problem: abi.Handle) -> list[str]:
    """If there is more than a formula, any name may be free."""
    names = names_of(abi.handle("ring", "problem_ring", problem))
    if abi.handles("poly", "problem_polys", problem) or abi.outputs(["term", c_int32], "problem_objective", problem)[0]:
        return names
    formula = abi.handle("formula", "problem_formula", problem)
    return [names[i] for i in abi.values(c_size_t, "formula_free_variables", formula)]


def lend_inputs(inputs: Sequence[Input]) -> tuple[object, object, c_size_t]:
    """The arguments `polys`, `relations` and `count`."""
    return abi.lend([poly for poly, _ in inputs])[0], *abi.array(c_int32, [relation for _, relation in inputs])


class Ring:
    """A `cyl_ring` and a symbol for each of its names. The order of the first `listed` is the caller's."""

    def __init__(
        self, symbols: dict[str, sympy.Symbol], listed: int, cx: abi.Context, handle: abi.Handle | None = None
    ) -> None:
        self.by_name, self.symbols, self.listed = symbols, tuple(symbols.values()), listed
        self._positions: dict[str | sympy.Symbol, int] = {name: i for i, name in enumerate(symbols)}
        self._positions |= {symbol: i for i, symbol in enumerate(self.symbols)}
        #: What each variable's assumptions say, as a `cyl_relation`.
        self.relations = tuple(map(relation_of, self.symbols))
        self.handle = handle or abi.handle("ring", "ring_new", *abi.array(c_char_p, [*map(abi.string, symbols)]), cx=cx)

    @classmethod
    def of(cls, variables: Variables | None, sources: Sequence[Parsed], cx: abi.Context) -> Ring:
        """The given variables, then any others that the sources use."""
        found = listing(variables)
        given = ordered = len(found)
        for source in sources:
            for piece, used in zip(source.pieces, source.symbols, strict=True):
                if isinstance(piece, abi.Handle):
                    found += names_of(abi.handle("ring", "problem_ring", piece))
                    ordered = len(found) if abi.value(c_bool, "problem_is_ordered", piece) else ordered
                found += sorted(used, key=name_of)
        # A string can speak of a Dummy that is listed, if its name is its own.
        uses = Counter(symbol.name for symbol in set(found) if not isinstance(symbol, str))
        plain = {v: v.name for v in found[:given] if isinstance(v, sympy.Dummy) and uses[v.name] == 1}
        names = [plain.get(variable) or name_of(variable) for variable in found]
        known: dict[str, sympy.Symbol] = {}
        for name, symbol in zip(names, found, strict=True):
            if not isinstance(symbol, str) and known.setdefault(name, symbol) != symbol:
                raise clash(name)
        _refuse_leaks({name: s for name, s in known.items() if relation_of(s) and s not in found[:given]}, sources)
        symbols = {name: known[name] if name in known else sympy.Symbol(name) for name in names}
        return cls(symbols, len(set(names[:ordered])), cx)

    def ordered_for(self, inputs: Sequence[Input], cx: abi.Context) -> Ring:
        """A ring in which the variables that were not listed have an order that suits the inputs."""
        if self.listed + 1 >= len(self.symbols):
            return self
        fixed = abi.array(c_size_t, [1] * self.listed)
        chosen = abi.handle("ring", "ring_suggest_order", self.handle, *lend_inputs(inputs), *fixed, cx=cx)
        return Ring({name: self.by_name[name] for name in names_of(chosen)}, len(self.symbols), cx)

    def position(self, variable: str | sympy.Symbol) -> int:
        """A symbol also stands for another of its name, unless that would drop its assumptions."""
        position = self._positions.get(variable)
        if position is None:
            position = self._positions.get(name_of(variable))
            if position is None:
                raise abi.InputError(f"the ring has no variable `{variable}`")
            if relation_of(variable) not in (0, self.relations[position]):
                raise clash(name_of(variable))
        return position

    def positions(self, variables: Iterable[str | sympy.Symbol]) -> tuple[Any, c_size_t]:
        """The arguments `variables` and `count`."""
        return abi.array(c_size_t, [*map(self.position, variables)])
