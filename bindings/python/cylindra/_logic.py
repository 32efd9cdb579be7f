"""Questions about formulas. A formula is a SymPy Boolean, or a string in the native, SMT-LIB or QEPCAD format."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import c_size_t

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._cells import Cell, iterate
from ._limits import Limits, Runner
from ._numbers import from_algebraic
from ._ring import Ring, Source, Variables, parse


def _read(formula: Source, variables: Variables | None, cx: abi.Handle) -> tuple[Ring, abi.Handle]:
    parsed = parse(formula, cx)
    ring = Ring(variables, [parsed], cx)
    return ring, ring.formula(parsed, cx)


def satisfy(formula: Source, limits: Limits | None = None) -> dict[sympy.Symbol, sympy.Expr] | None:
    """Exact values of the free variables at which the formula holds; None if there are none."""

    def search(cx: abi.Handle) -> dict[sympy.Symbol, abi.Handle] | None:
        ring, handle = _read(formula, None, cx)
        witness = abi.optional("witness", "formula_satisfy", handle, cx=cx)
        if witness is None:
            return None
        free = abi.values(c_size_t, "formula_free_variables", handle)
        return {ring.symbols[i]: abi.handle("algebraic", "witness_value", witness, c_size_t(i), cx=cx) for i in free}

    found = Runner(limits).run(search)
    return None if found is None else {symbol: from_algebraic(value) for symbol, value in found.items()}


def eliminate(formula: Source, assuming: Source = True, limits: Limits | None = None) -> Boolean:
    """An equivalent formula without quantifiers. It need be right only where `assuming` holds."""

    def solve(cx: abi.Handle) -> tuple[Ring, abi.Handle]:
        parsed = [parse(formula, cx), parse(assuming, cx)]
        ring = Ring(None, parsed, cx)
        arguments = [ring.formula(source, cx) for source in parsed]
        return ring, abi.handle("formula", "formula_eliminate", *arguments, 0, cx=cx)

    ring, answer = Runner(limits).run(solve)
    return ring.from_answer(answer)


def cells(
    formula: Source, variables: Variables | None = None, *, open_only: bool = False, limits: Limits | None = None
) -> Iterator[Cell]:
    """The cells where a quantifier-free formula holds. `variables` is as for `decompose`."""

    def refine(cx: abi.Handle) -> tuple[Ring, abi.Handle]:
        ring, handle = _read(formula, variables, cx)
        ring = ring.ordered_for([(poly, 0) for poly in abi.handles("poly", "formula_polys", handle)], cx)
        handle = abi.handle("formula", "formula_to_ring", handle, ring.handle, cx=cx)
        flags = abi.OPEN_ONLY if open_only else 0
        return ring, abi.handle("cells", "formula_cells", handle, None, c_size_t(0), flags, cx=cx)

    runner = Runner(limits)
    return iterate(*runner.run(refine), runner)
