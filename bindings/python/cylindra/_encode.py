"""From what a caller gives, strings and SymPy alike, to the library's values."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_bool, c_int32, c_size_t

import sympy
from sympy.logic.boolalg import BooleanAtom

from . import _abi as abi
from ._convert import Converter
from ._limits import Limits, Runner
from ._numbers import rational
from ._ring import Input, Ring, Variables, listing
from ._source import Parsed, Source

#: By `cyl_shape`.
_TRUE, _AND = 1, 5


class Encoder(Converter):
    def formula(self, source: Parsed) -> abi.Handle:
        """The formula as it is written, without what the assumptions say of its free variables."""
        formula, polys = self.formula_and_polys(source)
        if polys:
            hint = "" if isinstance(source.pieces[0], abi.Handle) else "; from solve(), ask for dict=True"
            raise abi.InputError(f"expected a formula, but a polynomial has no relation{hint}")
        return formula

    def formula_and_polys(self, source: Parsed) -> tuple[abi.Handle, list[abi.Handle]]:
        """The formulas together, and the bare polynomials."""
        if not source.pieces:
            raise abi.InputError("an empty list could mean no condition or no solution; write True or False")
        parts: list[abi.Handle] = []
        polys: list[abi.Handle] = []
        for piece in source.pieces:
            if isinstance(piece, abi.Handle):
                parts.append(self.moved(abi.handle("formula", "problem_formula", piece)))
                polys += map(self.moved, abi.handles("poly", "problem_polys", piece))
            elif isinstance(piece, sympy.Expr):
                polys.append(self._difference(piece, sympy.S.Zero, source.rewritten))
            else:
                parts.append(self._formula(piece, self._convert(piece, source.rewritten)))
        return self.join("and", parts), polys

    def free(self, values: Iterable[abi.Handle], variables: Variables | None = None) -> list[int]:
        """The positions of the free variables of formulas and terms, and of some more."""
        positions = {i for value in values for i in abi.values(c_size_t, value.kind + "_free_variables", value)}
        return sorted(positions.union(map(self.ring.position, listing(variables))))

    def assumed(self, values: Iterable[abi.Handle], variables: Variables | None = None) -> list[abi.Handle]:
        """What the assumptions say of those variables."""
        return self._constraints(self.free(values, variables)) if any(self.ring.relations) else []

    def inputs(self, source: Parsed) -> list[Input]:
        """The polynomials and constraints of a source."""
        return [item for piece in source.pieces for item in self._inputs(piece, source)]

    def poly(self, source: Parsed) -> abi.Handle:
        inputs = self.inputs(source)
        if [relation for _, relation in inputs] != [0]:
            raise abi.InputError("expected one polynomial")
        return inputs[0][0]

    def term(self, source: Parsed) -> abi.Handle:
        """The term of `Parsed.objective`."""
        if len(source.pieces) != 1:
            raise abi.InputError("expected one term")
        (piece,) = source.pieces
        if not isinstance(piece, abi.Handle):
            return self._term(piece, self._convert(piece, source.rewritten))
        rest = abi.handle("formula", "problem_formula", piece)
        is_true = abi.value(c_int32, "formula_shape", rest) in (_TRUE, _AND)
        if (
            not is_true
            or abi.handles("formula", "formula_operands", rest)
            or abi.handles("poly", "problem_polys", piece)
        ):
            raise abi.InputError("expected one term")
        return self.moved(abi.outputs(["term", c_int32], "problem_objective", piece)[0])

    def moved(self, value: abi.Handle) -> abi.Handle:
        """A value of another ring, in this one."""
        return self._make(value.kind + "_to_ring", value, self.ring.handle)

    def _inputs(self, piece: abi.Handle | sympy.Basic, source: Parsed) -> list[Input]:
        if isinstance(piece, abi.Handle):
            if abi.value(c_bool, "problem_is_conjunction", piece):
                problem = self.moved(piece)
                polys = abi.handles("poly", "problem_inputs", problem)
                return list(zip(polys, abi.values(c_int32, "problem_relations", problem), strict=True))
        elif isinstance(piece, sympy.Rel):
            return [(self._difference(piece.lhs, piece.rhs, source.rewritten), abi.RELATIONS.index(piece.rel_op))]
        elif isinstance(piece, BooleanAtom):
            return self._inputs(sympy.Eq(0 if piece else 1, 0, evaluate=False), source)
        elif isinstance(piece, sympy.Expr):
            return [(self._difference(piece, sympy.S.Zero, source.rewritten), 0)]
        elif isinstance(piece, sympy.And):
            return [item for part in piece.args for item in self._inputs(part, source)]
        raise abi.InputError("expected polynomials and constraints; cylindra.cells takes any formula")


def read(formula: Source, variables: Variables | None, limits: Limits | None) -> tuple[Encoder, abi.Handle]:
    """A formula in a ring of its own, with what the assumptions say of its free variables."""
    runner, listed = Runner(limits), listing(variables)
    source = Parsed(formula, runner)
    encoder = Encoder(Ring.of(listed, [source], runner), runner)
    handle = encoder.formula(source)
    return encoder, encoder.join("and", [handle, *encoder.assumed([handle], listed)])


def read_set(
    source: Source, variables: Variables | None, limits: Limits | None
) -> tuple[Encoder, abi.Handle, list[abi.Handle]]:
    """Like `read`, for a source that may have bare polynomials too."""
    runner, listed = Runner(limits), listing(variables)
    parsed = Parsed(source, runner)
    encoder = Encoder(Ring.of(listed, [parsed], runner), runner)
    handle, polys = encoder.formula_and_polys(parsed)
    terms = [abi.handle("term", "term_from_poly", poly, cx=runner) for poly in polys]
    return encoder, encoder.join("and", [handle, *encoder.assumed([handle, *terms], listed)]), polys


def number(value: Source, runner: Runner) -> abi.Handle:
    """A `cyl_algebraic`, from a term without variables."""
    if isinstance(value, int | sympy.Rational):
        return abi.handle("algebraic", "algebraic_from_rational", rational(sympy.Rational(value), runner))
    encoder = Encoder(Ring({}, 0, runner), runner)
    term = encoder.term(Parsed.objective(value, runner))
    nowhere = abi.handle("witness", "formula_satisfy", encoder.join("and", []), cx=runner)
    result = abi.optional("algebraic", "witness_evaluate_term", nowhere, term, cx=runner)
    if result is None:
        raise abi.InputError(f"{value} is not a real number")
    return result
