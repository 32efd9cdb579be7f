"""Connected components, and paths inside them."""

from __future__ import annotations

from collections.abc import Sequence
from ctypes import c_bool, c_int64, c_size_t, c_uint64
from typing import Any, overload

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._cells import Cell, Family
from ._decode import Decoder
from ._encode import Encoder, read_set
from ._limits import Limits, Runner
from ._picture import Picture, View, draw, for_notebook
from ._points import Coordinates, whole_point
from ._ring import Ring, Variables, names_of
from ._source import Source

_NOWHERE = c_size_t(-1).value


class Component:
    """One of some `Components`. `euler` is the sum of (-1)^dimension over its cells."""

    def __init__(self, family: Family, owner: abi.Handle, number: int) -> None:
        self._family, self._place = family, (owner, c_size_t(number))
        totals = abi.outputs([c_uint64, c_size_t, c_int64], "components_totals", *self._place)
        self.cell_count: int = totals[0]
        self.dimension: int = totals[1]
        self.euler: int = totals[2]
        self.is_bounded: bool = abi.value(c_bool, "components_is_bounded", *self._place)
        #: The sign of each bare polynomial.
        self.signs = family.signs("components_signs", *self._place)

    def sample(self, limits: Limits | None = None) -> dict[sympy.Symbol, sympy.Expr]:
        """An exact point, in one of the cells of the greatest dimension."""
        cell = Cell(self._family, abi.handle("cell", "components_sample", *self._place))
        return dict(zip(cell.variables, cell.sample(limits), strict=True))

    def formula(self, limits: Limits | None = None) -> Boolean:
        """A formula for this component alone. It may have indexed roots, which `eliminate` turns into signs."""
        runner = Runner(limits)
        formula = runner.run(lambda cx: abi.handle("formula", "components_formula", *self._place, cx=cx))
        return Decoder(self._family.ring, runner).formula(formula)

    def __repr__(self) -> str:
        signs = f", signs {self.signs}" if self.signs else ""
        extent = "bounded" if self.is_bounded else "unbounded"
        return f"<Component of dimension {self.dimension}, {extent}, Euler characteristic {self.euler}{signs}>"


class Components(Sequence[Component]):
    """The result of `components`. A point is a dict, or has a value for each of `variables`, in order."""

    def __init__(self, encoder: Encoder, formula: abi.Handle, polys: list[abi.Handle]) -> None:
        runner, self._question = encoder.runner, (formula, polys)
        everything = [(poly, 0) for poly in polys + abi.handles("poly", "formula_polys", formula)]
        fast = Encoder(encoder.ring.ordered_for(everything, runner), runner)
        arguments = fast.moved(formula), *abi.lend([*map(fast.moved, polys)])
        self._handle = runner.run(lambda cx: abi.handle("components", "formula_components", *arguments, cx=cx))
        space = abi.handle("ring", "components_ring", self._handle)
        ring = Ring({name: encoder.ring.by_name[name] for name in names_of(space)}, 0, runner, space)
        self._family = Family(ring, [*map(Encoder(ring, runner).moved, polys)])
        #: Those that were listed, and then the other free ones.
        self.variables = tuple(symbol for name, symbol in encoder.ring.by_name.items() if name in ring.by_name)
        count = abi.value(c_size_t, "components_count", self._handle)
        self._list = [Component(self._family, self._handle, number) for number in range(count)]

    @property
    def polynomials(self) -> tuple[sympy.Expr, ...]:
        """The bare polynomials, which the `signs` of components and of their cells are about."""
        return self._family.polynomials

    def locate(self, point: Coordinates, limits: Limits | None = None) -> Component | None:
        """The component that holds a point; None if the set does not."""
        runner = Runner(limits)
        place = whole_point(self._family.ring, self.variables, point, runner)
        number: int = abi.value(c_size_t, "components_locate", self._handle, place, cx=runner)
        return None if number == _NOWHERE else self._list[number]

    def path(self, start: Coordinates, goal: Coordinates, limits: Limits | None = None) -> list[Cell] | None:
        """A chain of adjacent cells of the set from one point to the other; None if they are not connected."""
        runner = Runner(limits)
        ends = [whole_point(self._family.ring, self.variables, point, runner) for point in (start, goal)]
        room = max((component.cell_count for component in self._list), default=0)
        chain = runner.run(lambda cx: abi.handles("cell", "components_path", self._handle, *ends, cx=cx, room=room))
        return [Cell(self._family, cell) for cell in chain] or None

    def picture(self, *, view: View | None = None, walls: bool = False, limits: Limits | None = None) -> Picture:
        """Each component in a colour of its own."""
        return draw(*self._question, Runner(limits), view, walls, components=True)

    def __len__(self) -> int:
        return len(self._list)

    @overload
    def __getitem__(self, index: int) -> Component: ...
    @overload
    def __getitem__(self, index: slice) -> list[Component]: ...
    def __getitem__(self, index: Any) -> Any:
        return self._list[index]

    def __repr__(self) -> str:
        return repr(self._list)

    def _repr_svg_(self) -> str | None:
        return for_notebook(len(self.variables), lambda limits: self.picture(limits=limits))


def components(source: Source, variables: Variables | None = None, limits: Limits | None = None) -> Components:
    """The connected components of the set where formulas hold and each bare polynomial has one sign."""
    return Components(*read_set(source, variables, limits))
