"""Solved forms, optima and numbers of solutions."""

from __future__ import annotations

from ctypes import c_int32, c_int64, c_size_t
from typing import Literal, NamedTuple, TypeAlias

import sympy
from sympy.logic.boolalg import Boolean

from . import _abi as abi
from ._decode import Decoder
from ._encode import Encoder, read
from ._limits import Limits, Runner
from ._numbers import from_algebraic
from ._ring import Ring, Variables, listing, name_of
from ._source import Parsed, Source

Result: TypeAlias = Literal["attained", "not attained", "unbounded", "infeasible"]
#: The limits of one variable, as `sympy.integrate` takes them.
Range: TypeAlias = tuple[sympy.Symbol, sympy.Expr, sympy.Expr]

#: By `cyl_attainment`.
_RESULTS: list[Result] = ["attained", "not attained", "unbounded", "infeasible"]
_MINIMIZE, _MAXIMIZE = 0, 1


class Optimum(NamedTuple):
    """An infimum or a supremum, which is infinite if unbounded or infeasible, and where it is attained, if it is."""

    result: Result
    value: sympy.Expr
    point: dict[sympy.Symbol, sympy.Expr] | None


def solve(formula: Source, variables: Variables | None = None, limits: Limits | None = None) -> Boolean:
    """The same set, with each variable bounded in terms of those before it. Any others follow `variables`."""
    decoder, solved, _ = _solve(formula, variables, limits)
    return decoder.formula(abi.handle("formula", "solved_formula", solved))


def integration_limits(
    formula: Source, variables: Variables | None = None, limits: Limits | None = None
) -> list[tuple[Range, ...]]:
    """The open cells of `solve`, each as limits for `sympy.integrate`, innermost first.

    They are disjoint, and make up the set but for a part of measure zero.
    """
    decoder, solved, positions = _solve(formula, variables, limits)

    def extent(cell: c_size_t, position: int) -> Range:
        lower, upper = abi.outputs(["formula"] * 2, "solved_bounds", solved, cell, c_size_t(position))
        low, high = decoder.atom(lower)[1] if lower else -sympy.oo, decoder.atom(upper)[1] if upper else sympy.oo
        return decoder.ring.symbols[position], low, high

    width = len(abi.values(c_size_t, "solved_variables", solved))
    cells = map(c_size_t, range(abi.value(c_size_t, "solved_cell_count", solved)))
    full = [cell for cell in cells if abi.value(c_size_t, "solved_dimension", solved, cell) == width]
    return [tuple(extent(cell, position) for position in reversed(positions)) for cell in full]


def _solve(
    formula: Source, variables: Variables | None, limits: Limits | None
) -> tuple[Decoder, abi.Handle, list[int]]:
    listed = listing(variables)
    encoder, handle = read(formula, listed, limits)
    solved = encoder.runner.run(lambda cx: abi.handle("solved", "formula_solve", handle, cx=cx))
    return Decoder(encoder.ring, encoder.runner), solved, encoder.free([handle], listed)


def count(formula: Source, variables: Variables, limits: Limits | None = None) -> dict[sympy.Expr, Boolean]:
    """For each number of real solutions in `variables`, `oo` included, the condition on the other variables."""
    runner, listed = Runner(limits), listing(variables)
    source = Parsed(formula, runner)
    encoder = Encoder(_ring_ending_in(listed, [source], runner), runner)
    question = encoder.formula(source)
    handle, unknowns = encoder.join("and", [question, *encoder.assumed([], listed)]), encoder.ring.positions(listed)
    cases = runner.run(lambda cx: abi.handle("cases", "formula_count", handle, *unknowns, cx=cx))
    found = _cases(cases, encoder, [i for i in encoder.free([handle]) if i not in unknowns[0]])
    return {sympy.oo if label < 0 else sympy.Integer(label): condition for label, condition in found}


def minimize(objective: Source, subject_to: Source = True, limits: Limits | None = None) -> Optimum:
    """The exact infimum of a term, over all variables, on the set where a formula holds."""
    return _optimize(_MINIMIZE, *_read(objective, subject_to, [], limits))


def maximize(objective: Source, subject_to: Source = True, limits: Limits | None = None) -> Optimum:
    """Likewise the supremum."""
    return _optimize(_MAXIMIZE, *_read(objective, subject_to, [], limits))


def optimize(problem: str, limits: Limits | None = None) -> Optimum:
    """The optimum of an input file that states its own objective, as with `minimize: x + y`."""
    runner = Runner(limits)
    source, term = Parsed(problem, runner, with_objective=True), None
    if isinstance(problem, str):
        term, goal = abi.outputs(["term", c_int32], "problem_objective", *source.pieces)
    if not term:
        raise abi.InputError("expected a string with `minimize:` or `maximize:`")
    encoder = Encoder(Ring.of(None, [source], runner), runner)
    return _optimize(goal, encoder, encoder.moved(term), encoder.formula(source))


def infimum(
    objective: Source, subject_to: Source, variables: Variables, value: sympy.Symbol | str, limits: Limits | None = None
) -> dict[Result, Boolean]:
    """The infimum over `variables`, the others being parameters.

    For each result it gives the condition on them, in which the new symbol `value` is the infimum, where it is finite.
    """
    return _optimize_over(_MINIMIZE, objective, subject_to, listing(variables), value, limits)


def supremum(
    objective: Source, subject_to: Source, variables: Variables, value: sympy.Symbol | str, limits: Limits | None = None
) -> dict[Result, Boolean]:
    """Likewise the supremum."""
    return _optimize_over(_MAXIMIZE, objective, subject_to, listing(variables), value, limits)


def _ring_ending_in(last: list[str | sympy.Symbol], sources: list[Parsed], runner: Runner) -> Ring:
    ring = Ring.of(last, sources, runner)
    names, count = list(ring.by_name), len({*map(ring.position, last)})
    return Ring({name: ring.by_name[name] for name in names[count:] + names[:count]}, len(names), runner)


def _read(
    objective: Source, subject_to: Source, last: list[str | sympy.Symbol], limits: Limits | None
) -> tuple[Encoder, abi.Handle, abi.Handle]:
    runner = Runner(limits)
    sources = [Parsed.objective(objective, runner), Parsed(subject_to, runner)]
    encoder = Encoder(_ring_ending_in(last, sources, runner), runner)
    return encoder, encoder.term(sources[0]), encoder.formula(sources[1])


def _optimize(goal: int, encoder: Encoder, term: abi.Handle, constraints: abi.Handle) -> Optimum:
    feasible = encoder.join("and", [constraints, *encoder.assumed([term, constraints])])
    kinds = [c_int32, "algebraic", "witness"]
    code, value, witness = encoder.runner.run(
        lambda cx: abi.outputs(kinds, "formula_optimize", feasible, goal, term, cx=cx)
    )
    result, best = _RESULTS[code], -sympy.oo if goal == _MINIMIZE else sympy.oo
    point = Decoder(encoder.ring, encoder.runner).witness(witness, encoder.free([term, feasible])) if witness else None
    return Optimum(result, from_algebraic(value) if value else best if result == "unbounded" else -best, point)


def _optimize_over(
    goal: int,
    objective: Source,
    subject_to: Source,
    variables: list[str | sympy.Symbol],
    value: sympy.Symbol | str,
    limits: Limits | None,
) -> dict[Result, Boolean]:
    encoder, term, constraints = _read(objective, subject_to, variables, limits)
    ring, runner, name = encoder.ring, encoder.runner, name_of(value)
    symbol = sympy.Symbol(value) if isinstance(value, str) else value
    if name in ring.by_name or any(Ring({name: symbol}, 1, runner).relations):
        raise abi.InputError(f"the optimum needs a new symbol that may be any real number, which {value} is not")
    feasible, unknowns = encoder.join("and", [constraints, *encoder.assumed([], variables)]), ring.positions(variables)
    arguments = feasible, *unknowns, goal, term, abi.string(name)
    cases = runner.run(lambda cx: abi.handle("cases", "formula_optimize_over", *arguments, cx=cx))
    wider = Encoder(Ring(ring.by_name | {name: symbol}, 0, runner), runner)
    found = _cases(cases, wider, [i for i in encoder.free([term, feasible]) if i not in unknowns[0]])
    return {_RESULTS[label]: condition for label, condition in found}


def _cases(cases: abi.Handle, encoder: Encoder, parameters: list[int]) -> list[tuple[int, Boolean]]:
    """Each label with its condition, but for those that the assumptions on the parameters rule out."""
    domain = encoder.assumed([], [encoder.ring.symbols[position] for position in parameters])
    decoder, found = Decoder(encoder.ring, encoder.runner), []
    for index in range(abi.value(c_size_t, "cases_count", cases)):
        label, condition = abi.outputs([c_int64, "formula"], "cases_get", cases, c_size_t(index))
        condition = encoder.moved(condition)
        if domain:
            allowed = encoder.join("and", [condition, *domain])
            if not abi.optional("witness", "formula_satisfy", allowed, cx=encoder.runner):
                continue
        found.append((label, decoder.formula(condition)))
    return found
