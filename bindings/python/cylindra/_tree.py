"""The complex tree."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from ctypes import c_bool, c_int32, c_size_t

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._cells import Cell, iterate
from ._limits import Limits, Runner
from ._numbers import from_rational, rational
from ._ring import Ring, Source, Variables, lend_inputs, parse


class Tree:
    """A cylindrical decomposition, from `decompose`. It never changes, so to backtrack is to keep the old one."""

    def __init__(self, ring: Ring, handle: abi.Handle) -> None:
        self._ring, self._handle = ring, handle

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        """Lowest first."""
        return self._ring.symbols

    @property
    def dimension(self) -> int:
        """The complex dimension of the set, which is -1 if it is empty."""
        return int(abi.value(c_int32, "tree_dimension", self._handle))

    @property
    def point_count(self) -> int | None:
        """The number of complex points in the set, if it is finite."""
        count = abi.optional("rational", "tree_point_count", self._handle)
        return int(from_rational(count)) if count else None

    def intersect(self, source: Source, limits: Limits | None = None) -> Tree:
        """The tree with one more polynomial or constraint. Only the new work is done."""

        def refine(cx: abi.Handle) -> Tree:
            tree = abi.handle("tree", "tree_clone", self._handle)
            for poly, relation in self._ring.inputs(parse(source, cx), cx):
                if relation:
                    abi.call("tree_constrain", tree, poly, relation, cx=cx)
                else:
                    abi.call("tree_intersect", tree, poly, cx=cx)
            return Tree(self._ring, tree)

        return Runner(limits).run(refine)

    def paths(self, limits: Limits | None = None) -> list[tuple[Boolean, ...]]:
        """The complex paths, each with a condition for each variable: an equation, inequations, or true."""

        def walk(node: abi.Handle, path: tuple[Boolean, ...], cx: abi.Handle) -> Iterator[tuple[Boolean, ...]]:
            if len(path) == len(self.variables):
                yield path
            for child in abi.handles("node", "node_children", node):
                relation = sympy.Eq if abi.value(c_bool, "node_is_equation", child) else sympy.Ne
                polys = map(self._ring.from_poly, abi.handles("poly", "node_polys", child, cx=cx))
                yield from walk(child, (*path, sympy.And(*(relation(p, 0, evaluate=False) for p in polys))), cx)

        if self.dimension < 0:
            return []
        return Runner(limits).run(lambda cx: list(walk(abi.handle("node", "tree_root", self._handle), (), cx)))

    def cells(self, *, open_only: bool = False, limits: Limits | None = None) -> Iterator[Cell]:
        """The real cells that satisfy the constraints, lazily. A time limit is for the whole iteration."""
        cells = abi.handle("cells", "tree_cells", self._handle, abi.OPEN_ONLY if open_only else 0)
        return iterate(self._ring, cells, Runner(limits))

    def locate(self, point: Iterable[object], limits: Limits | None = None) -> Cell | None:
        """The cell that holds a rational point; None if the point fails a constraint."""

        def find(cx: abi.Handle) -> Cell | None:
            values = [rational(value, cx) for value in point]
            cell = abi.optional("cell", "tree_locate", self._handle, abi.lend(values), c_size_t(len(values)), cx=cx)
            return Cell(self._ring, cell) if cell else None

        return Runner(limits).run(find)


def decompose(
    inputs: Source | Iterable[Source], variables: Variables | None = None, limits: Limits | None = None
) -> Tree:
    """The tree for polynomials, whose signs are invariant on its cells, and constraints, which select cells.

    `variables` are the lowest ones, in order. Any others follow in an order that is chosen for speed.
    """
    sources = [inputs] if isinstance(inputs, str | int | sympy.Basic) else list(inputs)

    def build(cx: abi.Handle) -> Tree:
        parsed = [parse(source, cx) for source in sources]
        ring = Ring(variables, parsed, cx)
        items = [item for source in parsed for item in ring.inputs(source, cx)]
        ring = ring.ordered_for(items, cx)
        items = [(abi.handle("poly", "poly_to_ring", poly, ring.handle, cx=cx), relation) for poly, relation in items]
        return Tree(ring, abi.handle("tree", "tree_decompose", ring.handle, *lend_inputs(items), cx=cx))

    return Runner(limits).run(build)
