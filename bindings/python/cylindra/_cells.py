"""Real cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from ctypes import c_double, c_int32, c_size_t
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._decode import Decoder
from ._display import describe
from ._encode import Encoder
from ._limits import Limits, Runner
from ._numbers import from_algebraic
from ._ring import Ring
from ._source import Parsed, Source

#: The most cells that are lifted ahead, so that they share the cost of a thread.
_BATCH = 256
#: The most values that a family of cells remembers.
_REMEMBERED = 4096

Signs: TypeAlias = "tuple[int | None, ...]"


class Root(NamedTuple):
    """Real root `number`, from 1 and from the left, of `polynomial` above the base cell."""

    polynomial: sympy.Expr
    number: int


class Family:
    """What the cells of one decomposition share. Its first `hidden` inputs come from assumptions."""

    def __init__(self, ring: Ring, inputs: Sequence[abi.Handle], hidden: int = 0) -> None:
        self.ring, self._inputs, self._hidden = ring, inputs, hidden
        #: Bounds and coordinates by the start of an index, which neighbours have in common, and polynomials by text.
        self.known: dict[object, Any] = {}

    @cached_property
    def polynomials(self) -> tuple[sympy.Expr, ...]:
        return tuple(map(Decoder(self.ring, Runner()).poly, self._inputs[self._hidden :]))

    def signs(self, name: str, *arguments: object) -> Signs:
        signs = abi.values(c_int32, name, *arguments, room=len(self._inputs))
        return tuple(None if sign == abi.UNDECIDED else sign for sign in signs[self._hidden : len(self._inputs)])

    def remember(self, key: object, value: Any) -> Any:
        if len(self.known) >= _REMEMBERED:
            self.known.clear()
        self.known[key] = value
        return value


class Cell:
    """A connected set on which each of `polynomials` has one sign.

    Cells are equal if they have the same variables and bounds, so equal cells are the same set.
    """

    def __init__(self, family: Family, handle: abi.Handle) -> None:
        self._family, self._handle = family, handle
        self._index: tuple[int, ...] | None = None
        self._bounds: tuple[tuple[Root | None, Root | None], ...] | None = None

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        """Lowest first. The index, the bounds and the sample have an entry for each."""
        return self._family.ring.symbols

    @property
    def index(self) -> tuple[int, ...]:
        """The place in each stack, from 1. Odd is a sector, and even a section."""
        if self._index is None:
            self._index = tuple(abi.values(c_size_t, "cell_index", self._handle, room=len(self.variables)))
        return self._index

    @property
    def dimension(self) -> int:
        return sum(place % 2 for place in self.index)

    @property
    def polynomials(self) -> tuple[sympy.Expr, ...]:
        """What `signs` is about. A relation `a < b` stands here as `a - b`."""
        return self._family.polynomials

    @property
    def signs(self) -> Signs:
        """The sign of each of `polynomials`; None if it may vary on the cell."""
        return self._family.signs("cell_signs", self._handle)

    @property
    def bounds(self) -> tuple[tuple[Root | None, Root | None], ...]:
        """The lower and the upper bound. None is infinite, and for a section the two are equal."""
        if self._bounds is None:
            index, known, bounds = self.index, self._family.known, []
            for variable, place in enumerate(index):
                # A sector is bounded by the sections beside it.
                below, above = ((index[:variable], place + step * (place % 2)) for step in (-1, 1))
                lower = None if place == 1 else known.get(below) or self._bound("lower", variable, below)
                upper = known.get(above, False)
                bounds.append((lower, self._bound("upper", variable, above) if upper is False else upper))
            self._bounds = tuple(bounds)
        return self._bounds

    def _bound(self, side: str, variable: int, key: object) -> Root | None:
        family, runner, root = self._family, Runner(), None
        poly, number = abi.outputs(
            ("poly", c_size_t), f"cell_{side}_bound", self._handle, c_size_t(variable), cx=runner
        )
        if poly:
            text = abi.text("poly_to_string", poly)
            polynomial = family.known.get(text)
            if polynomial is None:
                polynomial = family.remember(text, Decoder(family.ring, runner).poly(poly))
            root = Root(polynomial, number)
        family.remember(key, root)
        return root

    def sample(self, limits: Limits | None = None) -> tuple[sympy.Expr, ...]:
        """An exact point of the cell. Its minimal polynomials can take much longer than the cell did."""
        family, index, runner, point = self._family, self.index, Runner(limits), []
        for variable in range(len(index)):
            key = index[: variable + 1]
            value = family.known.get(key)
            if value is None:
                exact = abi.handle("algebraic", "cell_sample_exact", self._handle, c_size_t(variable), cx=runner)
                value = family.remember(key, from_algebraic(exact))
            point.append(value)
        return tuple(point)

    def sample_floats(self, limits: Limits | None = None) -> tuple[float, ...]:
        """The same point, rounded."""
        room = len(self.variables)
        return tuple(abi.values(c_double, "cell_sample_double", self._handle, cx=Runner(limits), room=room))

    def sign_at_sample(self, polynomial: Source, limits: Limits | None = None) -> int:
        """The exact sign of any polynomial at that point."""
        runner = Runner(limits)
        poly = Encoder(self._family.ring, runner).poly(Parsed(polynomial, runner))
        return int(abi.value(c_int32, "cell_sign_at_sample", self._handle, poly, cx=runner))

    def formula(self, limits: Limits | None = None) -> Boolean:
        """A formula that holds on the cell and nowhere else."""
        runner = Runner(limits)
        return Decoder(self._family.ring, runner).formula(
            abi.handle("formula", "cell_formula", self._handle, cx=runner)
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Cell):
            return NotImplemented
        if self._family is other._family:
            return self.index == other.index
        return self.variables == other.variables and self.bounds == other.bounds

    def __hash__(self) -> int:
        return hash(self.bounds)

    def __repr__(self) -> str:
        return f"<Cell {self.index}: {describe(self.variables, self.bounds, as_latex=False)}>"

    def _repr_latex_(self) -> str:
        return f"${describe(self.variables, self.bounds, as_latex=True)}$"


def family_of(ring: Ring, cells: abi.Handle, part: tuple[int, int] | None, hidden: int = 0) -> Family:
    """The family of a `cyl_cells`, which is narrowed to the part."""
    if part is not None:
        number, count = part
        if not 1 <= number <= count:
            raise abi.InputError(f"there is no part {number} of {count}; they are numbered from 1")
        abi.call("cells_set_part", cells, abi.size(number), abi.size(count))
    return Family(ring, abi.handles("poly", "cells_inputs", cells), hidden)


def iterate(family: Family, cells: abi.Handle, runner: Runner) -> Iterator[Cell]:
    """The cells of a `cyl_cells`, in batches that grow, so that the first comes as early as it can."""
    size = 1

    def lift(cx: abi.Context) -> list[Cell]:
        batch: list[Cell] = []
        while len(batch) < size and (cell := abi.optional("cell", "cells_next", cells, cx=cx)):
            batch.append(Cell(family, cell))
        return batch

    while batch := runner.run(lift):
        yield from batch
        if len(batch) < size:
            return
        size = min(2 * size, _BATCH)
