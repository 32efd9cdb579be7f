"""Which cells touch which."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import c_size_t

from . import _abi as abi
from ._cells import Cell, Family
from ._limits import Runner


class Adjacency:
    """A graph on `cells`, in which a cell is known by its position there."""

    def __init__(self, family: Family, cells: abi.Handle, runner: Runner) -> None:
        graph = self._handle = runner.run(lambda cx: abi.handle("adjacency", "cells_adjacency", cells, cx=cx))
        places = map(c_size_t, range(abi.value(c_size_t, "adjacency_cell_count", graph)))
        self.cells = tuple(Cell(family, abi.handle("cell", "adjacency_cell", graph, place)) for place in places)

    def boundary(self, cell: int) -> list[int]:
        """The other cells that meet the closure of this one."""
        return list(abi.values(c_size_t, "adjacency_boundary", self._handle, abi.size(cell)))

    def star(self, cell: int) -> list[int]:
        """The other cells whose closures meet this one."""
        return list(abi.values(c_size_t, "adjacency_star", self._handle, abi.size(cell)))

    def edges(self) -> Iterator[tuple[int, int]]:
        """Each cell paired with each of its boundary, as a graph library takes them."""
        return ((cell, other) for cell in range(len(self.cells)) for other in self.boundary(cell))

    def __repr__(self) -> str:
        return f"<Adjacency of {len(self.cells)} cells>"
