"""Real cells."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import byref, c_double, c_int32, c_size_t, c_void_p
from functools import cached_property
from typing import NamedTuple

import sympy

from . import _abi as abi
from ._limits import Limits, Runner
from ._numbers import from_algebraic
from ._ring import Ring, Source, parse

#: The most cells that are lifted ahead, so that they share the cost of a thread.
_BATCH = 256


class Root(NamedTuple):
    """Real root `number`, from 1 and from the left, of `polynomial` above the base cell."""

    polynomial: sympy.Expr
    number: int


class Cell:
    """A connected set on which each input has one sign. Its tuples have an entry for each of `variables`."""

    def __init__(self, ring: Ring, handle: abi.Handle) -> None:
        self._ring, self._handle = ring, handle

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return self._ring.symbols

    @property
    def index(self) -> tuple[int, ...]:
        """The place in each stack, from 1. Odd is a sector, and even a section."""
        return tuple(abi.values(c_size_t, "cell_index", self._handle))

    @property
    def dimension(self) -> int:
        return int(abi.value(c_size_t, "cell_dimension", self._handle))

    @property
    def signs(self) -> tuple[int | None, ...]:
        """The sign of each input; None if it may vary, because the truth of a formula did not need it."""
        return tuple(None if s == abi.SIGN_UNDECIDED else s for s in abi.values(c_int32, "cell_signs", self._handle))

    @cached_property
    def bounds(self) -> tuple[tuple[Root | None, Root | None], ...]:
        """The lower and the upper bound. None is infinite, and for a section the two are equal."""

        def bound(side: str, variable: int, cx: abi.Handle) -> Root | None:
            poly = c_void_p()
            number = abi.value(c_size_t, f"cell_{side}_bound", self._handle, c_size_t(variable), byref(poly), cx=cx)
            return Root(self._ring.from_poly(abi.Handle("poly", poly.value)), number) if poly.value else None

        positions = range(len(self.variables))
        return Runner().run(lambda cx: tuple((bound("lower", i, cx), bound("upper", i, cx)) for i in positions))

    def sample(self, limits: Limits | None = None) -> tuple[sympy.Expr, ...]:
        """An exact point of the cell. Its minimal polynomials can take much longer than the cell did."""

        def coordinates(cx: abi.Handle) -> list[abi.Handle]:
            positions = map(c_size_t, range(len(self.variables)))
            return [abi.handle("algebraic", "cell_sample_exact", self._handle, i, cx=cx) for i in positions]

        return tuple(map(from_algebraic, Runner(limits).run(coordinates)))

    def sample_floats(self, limits: Limits | None = None) -> tuple[float, ...]:
        """The same point, rounded."""
        return tuple(Runner(limits).run(lambda cx: abi.values(c_double, "cell_sample_double", self._handle, cx=cx)))

    def sign_at_sample(self, polynomial: Source, limits: Limits | None = None) -> int:
        """The exact sign of any polynomial at that point."""

        def sign(cx: abi.Handle) -> int:
            inputs = self._ring.inputs(parse(polynomial, cx), cx)
            if [relation for _, relation in inputs] != [0]:
                raise abi.InputError("expected one polynomial")
            return int(abi.value(c_int32, "cell_sign_at_sample", self._handle, inputs[0][0], cx=cx))

        return Runner(limits).run(sign)

    def __repr__(self) -> str:
        return f"Cell(index={self.index}, signs={self.signs})"


def iterate(ring: Ring, cells: abi.Handle, runner: Runner) -> Iterator[Cell]:
    """The cells of a `cyl_cells`, in batches that grow, so that the first comes as early as it can."""
    size = 1

    def lift(cx: abi.Handle) -> list[Cell]:
        batch: list[Cell] = []
        while len(batch) < size and (cell := abi.optional("cell", "cells_next", cells, cx=cx)):
            batch.append(Cell(ring, cell))
        return batch

    while batch := runner.run(lift):
        yield from batch
        size = min(2 * size, _BATCH)
