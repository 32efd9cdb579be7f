"""Questions about formulas. A formula is a SymPy Boolean, a string in any input format, or a list of them."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import c_size_t

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._adjacency import Adjacency
from ._cells import Cell, Family, family_of, iterate
from ._decode import Decoder
from ._encode import Encoder, read
from ._limits import Limits, Runner
from ._ring import Ring, Variables
from ._source import Parsed, Source
from ._summary import Summary, summary_of


def satisfy(formula: Source, limits: Limits | None = None) -> dict[sympy.Symbol, sympy.Expr] | None:
    """Exact values of the free variables at which the formula holds; None if there are none."""
    encoder, handle = read(formula, None, limits)
    witness = encoder.runner.run(lambda cx: abi.optional("witness", "formula_satisfy", handle, cx=cx))
    if witness is None:
        return None
    return Decoder(encoder.ring, encoder.runner).witness(witness, encoder.free([handle]))


def eliminate(
    formula: Source, assuming: Source = True, limits: Limits | None = None, *, indexed_roots: bool = False
) -> Boolean:
    """An equivalent formula without quantifiers. It need be right only where `assuming` and the assumptions hold.

    It is in signs of polynomials. With `indexed_roots`, each variable is bounded by roots in the others.
    """
    runner = Runner(limits)
    sources = [Parsed(formula, runner), Parsed(assuming, runner)]
    encoder = Encoder(Ring.of(None, sources, runner), runner)
    question, assumption = map(encoder.formula, sources)
    assumption = encoder.join("and", [assumption, *encoder.assumed([question, assumption])])
    flags = abi.INDEXED_ROOTS if indexed_roots else 0
    answer = runner.run(lambda cx: abi.handle("formula", "formula_eliminate", question, assumption, flags, cx=cx))
    return Decoder(encoder.ring, runner).formula(answer)


def readable(formula: Source, limits: Limits | None = None) -> Boolean:
    """An equivalent SymPy Boolean that reads better: `m < 4/3` for `3*m - 4 < 0`, factors, quotients and radicals."""
    runner = Runner(limits)
    source = Parsed(formula, runner)
    encoder = Encoder(Ring.of(None, [source], runner), runner)
    better = abi.handle("formula", "formula_readable", encoder.formula(source), cx=runner)
    return Decoder(encoder.ring, runner).formula(better)


def cells(
    formula: Source,
    variables: Variables | None = None,
    *,
    open_only: bool = False,
    part: tuple[int, int] | None = None,
    limits: Limits | None = None,
) -> Iterator[Cell]:
    """The cells where a quantifier-free formula holds. The rest is as for `decompose` and `Tree.cells`."""
    return iterate(*_cells(formula, variables, open_only, part, limits))


def summary(
    formula: Source,
    variables: Variables | None = None,
    *,
    open_only: bool = False,
    part: tuple[int, int] | None = None,
    limits: Limits | None = None,
) -> Summary:
    """Counts those cells by their signs."""
    return summary_of(*_cells(formula, variables, open_only, part, limits))


def adjacency(formula: Source, variables: Variables | None = None, limits: Limits | None = None) -> Adjacency:
    """Which of those cells touch which."""
    return Adjacency(*_cells(formula, variables, False, None, limits))


def _cells(
    formula: Source, variables: Variables | None, open_only: bool, part: tuple[int, int] | None, limits: Limits | None
) -> tuple[Family, abi.Handle, Runner]:
    encoder, handle = read(formula, variables, limits)
    runner, flags = encoder.runner, abi.OPEN_ONLY if open_only else 0
    ring = encoder.ring.ordered_for([(poly, 0) for poly in abi.handles("poly", "formula_polys", handle)], runner)
    moved = Encoder(ring, runner).moved(handle)
    found = runner.run(lambda cx: abi.handle("cells", "formula_cells", moved, None, c_size_t(0), flags, cx=cx))
    return family_of(ring, found, part), found, runner
