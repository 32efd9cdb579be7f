"""The complex tree."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import c_bool, c_int32, c_uint64
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._adjacency import Adjacency
from ._cells import Cell, Family, family_of, iterate
from ._decode import Decoder
from ._encode import Encoder
from ._limits import Limits, Runner
from ._numbers import from_rational
from ._picture import Picture, View, draw, for_notebook
from ._points import Coordinates, whole_point
from ._ring import Ring, Variables, lend_inputs
from ._source import Parsed, Source
from ._summary import Summary, summary_of


class Path(tuple[Boolean, ...]):
    """A condition for each of the lowest variables: an equation, inequations, or true."""

    _node: abi.Handle

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


class Tree:
    """A cylindrical decomposition, from `decompose`. It never changes, so to backtrack is to keep the old one."""

    def __init__(self, ring: Ring, handle: abi.Handle) -> None:
        self._ring, self._handle = ring, handle
        #: The first inputs say what the assumptions do.
        self._hidden = sum(map(bool, ring.relations))

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        """Lowest first."""
        return self._ring.symbols

    @property
    def polynomials(self) -> tuple[sympy.Expr, ...]:
        """The inputs, in order. A relation `a < b` stands here as `a - b`."""
        return self._family().polynomials

    @property
    def dimension(self) -> int:
        """The complex dimension of the set, which is -1 if it is empty."""
        return int(abi.value(c_int32, "tree_dimension", self._handle))

    @property
    def point_count(self) -> int | None:
        """The number of complex points in the set, if it is finite."""
        count = abi.optional("rational", "tree_point_count", self._handle)
        return int(from_rational(count)) if count else None

    @property
    def path_count(self) -> int:
        return int(from_rational(abi.handle("rational", "tree_path_count", self._handle)))

    @property
    def fingerprint(self) -> int:
        """A hash of the tree's shape and degrees. Another release or processor may build another tree."""
        return int(abi.value(c_uint64, "cells_fingerprint", abi.handle("cells", "tree_cells", self._handle, 0)))

    def intersect(self, source: Source, limits: Limits | None = None, *, path: Path | None = None) -> Tree:
        """The tree with more polynomials or constraints. Only the new work is done.

        With a `path` of this tree or of an earlier one, only that is refined, and elsewhere the signs are None.
        """
        runner = Runner(limits)
        inputs = Encoder(self._ring, runner).inputs(Parsed(source, runner))
        if path is not None and (not isinstance(path, Path) or any(relation for _, relation in inputs)):
            raise abi.InputError("expected one of the tree's paths, and polynomials without relations")

        def refine(cx: abi.Context) -> Tree:
            tree = abi.handle("tree", "tree_clone", self._handle)
            for poly, relation in inputs:
                if path is not None:
                    abi.call("tree_intersect_path", tree, poly, path._node, cx=cx)
                elif relation:
                    abi.call("tree_constrain", tree, poly, relation, cx=cx)
                else:
                    abi.call("tree_intersect", tree, poly, cx=cx)
            return Tree(self._ring, tree)

        return runner.run(refine)

    def paths(self, limits: Limits | None = None, *, level: int | None = None) -> list[Path]:
        """The complex paths; or their beginnings, in the lowest `level` variables."""
        decoder, depth = Decoder(self._ring, Runner(limits)), len(self.variables) if level is None else level
        if not 0 <= depth <= len(self.variables):
            raise abi.InputError(f"there is no level {level}")

        def walk(node: abi.Handle, conditions: tuple[Boolean, ...]) -> Iterator[Path]:
            if len(conditions) == depth:
                path = Path(conditions)
                path._node = node
                yield path
                return
            for child in abi.handles("node", "node_children", node):
                relation = sympy.Eq if abi.value(c_bool, "node_is_equation", child) else sympy.Ne
                polys = map(decoder.poly, abi.handles("poly", "node_polys", child, cx=decoder.runner))
                yield from walk(child, (*conditions, sympy.And(*(relation(p, 0, evaluate=False) for p in polys))))

        return list(walk(abi.handle("node", "tree_root", self._handle), ())) if self.dimension >= 0 else []

    def cells(
        self, *, open_only: bool = False, part: tuple[int, int] | None = None, limits: Limits | None = None
    ) -> Iterator[Cell]:
        """The real cells that satisfy the constraints, lazily. A time limit is for the whole iteration.

        `part=(i, n)` gives part i of n, from 1. Parts are disjoint, complete, and the same in every process
        whose tree has the same `fingerprint`.
        """
        return iterate(*self._cells(open_only, part), Runner(limits))

    def summary(
        self, *, open_only: bool = False, part: tuple[int, int] | None = None, limits: Limits | None = None
    ) -> Summary:
        """Counts those cells by their signs, far faster than iterating would."""
        return summary_of(*self._cells(open_only, part), Runner(limits))

    def locate(self, point: Coordinates, limits: Limits | None = None) -> Cell | None:
        """The cell that holds a point of real algebraic numbers; None if the point fails a constraint."""
        runner = Runner(limits)
        place = whole_point(self._ring, self.variables, point, runner)
        cell = abi.optional("cell", "tree_locate_algebraic", self._handle, place, cx=runner)
        return Cell(self._family(), cell) if cell else None

    def adjacency(self, limits: Limits | None = None) -> Adjacency:
        """Which of the real cells touch which."""
        return Adjacency(*self._cells(False, None), Runner(limits))

    def picture(self, *, view: View | None = None, limits: Limits | None = None) -> Picture:
        """The cells of a tree in one or two variables."""
        runner, polys = Runner(limits), abi.handles("poly", "tree_inputs", self._handle)
        inputs = list(zip(polys, abi.values(c_int32, "tree_relations", self._handle), strict=True))
        constraints = [abi.handle("formula", "formula_constraint", *item, cx=runner) for item in inputs if item[1]]
        bare = [poly for poly, relation in inputs if not relation]
        return draw(Encoder(self._ring, runner).join("and", constraints), bare, runner, view, walls=True)

    def _repr_svg_(self) -> str | None:
        return for_notebook(len(self.variables), lambda limits: self.picture(limits=limits))

    def _family(self) -> Family:
        return Family(self._ring, abi.handles("poly", "tree_inputs", self._handle), self._hidden)

    def _cells(self, open_only: bool, part: tuple[int, int] | None) -> tuple[Family, abi.Handle]:
        cells = abi.handle("cells", "tree_cells", self._handle, abi.OPEN_ONLY if open_only else 0)
        return family_of(self._ring, cells, part, self._hidden), cells

    def __repr__(self) -> str:
        relations = abi.values(c_int32, "tree_relations", self._handle)[self._hidden :]
        pairs = zip(self.polynomials, (abi.RELATIONS[r].replace("==", "=") for r in relations), strict=True)
        inputs = ", ".join(
            f"{polynomial} {relation} 0" if relation else str(polynomial) for polynomial, relation in pairs
        )
        return f"<Tree of [{inputs}] in {self.variables}: {self.path_count} path{'s' * (self.path_count != 1)}>"


def decompose(inputs: Source, variables: Variables | None = None, limits: Limits | None = None) -> Tree:
    """The tree for polynomials, whose signs are invariant on its cells, and constraints, which select cells.

    `variables` are the lowest ones, in order. Any others follow in an order that is chosen for speed.
    """
    runner = Runner(limits)
    source = Parsed(inputs, runner)
    first = Encoder(Ring.of(variables, [source], runner), runner)
    items = first.domain(range(len(first.ring.symbols))) + first.inputs(source)
    encoder = Encoder(first.ring.ordered_for(items, runner), runner)
    ring, lent = encoder.ring, lend_inputs([(encoder.moved(poly), relation) for poly, relation in items])
    return Tree(ring, runner.run(lambda cx: abi.handle("tree", "tree_decompose", ring.handle, *lent, cx=cx)))
