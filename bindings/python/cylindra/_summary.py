"""Counts of cells, as plain data that can go from one process to another."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_int64, c_size_t, c_uint64
from dataclasses import dataclass, replace
from typing import NamedTuple

import sympy

from . import _abi as abi
from ._cells import Family, Signs
from ._limits import Runner


class Totals(NamedTuple):
    """Of the cells with one sign vector: their number, their greatest dimension, and the sum of (-1)^dimension."""

    cells: int
    dimension: int
    euler: int


@dataclass(frozen=True)
class Summary:
    """The totals for each vector of signs of `polynomials`. Those of disjoint parts add up, with `+` or `sum`.

    `fingerprint` is a hash of the tree. Parts of different trees may not fit together, so adding them is refused.
    """

    variables: tuple[sympy.Symbol, ...]
    polynomials: tuple[sympy.Expr, ...]
    conditions: dict[Signs, Totals]
    fingerprint: int

    @property
    def cell_count(self) -> int:
        return sum(totals.cells for totals in self.conditions.values())

    def __add__(self, other: Summary) -> Summary:
        if not isinstance(other, Summary):
            return NotImplemented
        is_alike = (self.variables, self.polynomials) == (other.variables, other.polynomials)
        if not is_alike or self.fingerprint != other.fingerprint:
            raise abi.InputError("the summaries are of different decompositions")
        return replace(self, conditions=_merged([*self.conditions.items(), *other.conditions.items()]))

    def __radd__(self, zero: int) -> Summary:
        return self if zero == 0 else NotImplemented


def _merged(items: Iterable[tuple[Signs, Totals]]) -> dict[Signs, Totals]:
    merged: dict[Signs, Totals] = {}
    for signs, new in sorted(items, key=lambda item: [abi.UNDECIDED if sign is None else sign for sign in item[0]]):
        old = merged.get(signs, Totals(0, 0, 0))
        merged[signs] = Totals(old.cells + new.cells, max(old.dimension, new.dimension), old.euler + new.euler)
    return merged


def summary_of(family: Family, cells: abi.Handle, runner: Runner) -> Summary:
    summary = runner.run(lambda cx: abi.handle("summary", "cells_summary", cells, cx=cx))

    def condition(place: c_size_t) -> tuple[Signs, Totals]:
        runner.check()
        totals = abi.outputs([c_uint64, c_size_t, c_int64], "summary_totals", summary, place)
        return family.signs("summary_signs", summary, place), Totals(*totals)

    places = map(c_size_t, range(abi.value(c_size_t, "summary_condition_count", summary)))
    fingerprint = abi.value(c_uint64, "cells_fingerprint", cells)
    return Summary(family.ring.symbols, family.polynomials, _merged(map(condition, places)), fingerprint)
