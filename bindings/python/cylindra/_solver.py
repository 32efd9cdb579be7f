"""The incremental solver."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from ctypes import c_bool, c_size_t

import sympy

from . import _abi as abi
from ._decode import Decoder
from ._encode import Encoder
from ._limits import Limits, Runner
from ._ring import Ring, Variables, clash, listing, name_of
from ._source import Parsed, Source

_MINIMAL_CORE = 8


class Solver:
    """A stack of assertions, which keeps what it learns from one check to the next."""

    def __init__(self, variables: Variables | None = None) -> None:
        self._handle = abi.handle("solver", "solver_new")
        self._lock = threading.Lock()
        self._user: int | None = None
        #: The free variables by name. A string's are plain symbols until a symbol of that name comes.
        self._variables: dict[str, str | sympy.Symbol] = {}
        #: What the assumptions say of a variable, and the depth at which that is asserted.
        self._domains: dict[sympy.Symbol, tuple[abi.Handle, int]] = {}
        self._assumptions: Sequence[Source] = ()
        self.add_variables(listing(variables))

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        """All so far, in order of appearance. `pop` removes none."""
        return tuple(sympy.Symbol(v) if isinstance(v, str) else v for v in self._variables.values())

    @property
    def depth(self) -> int:
        with self._exclusive():
            return int(abi.value(c_size_t, "solver_depth", self._handle))

    def add_variables(self, variables: Variables) -> None:
        """Gives variables a value in each witness. Those of formulas are added anyway."""
        runner = Runner()
        for variable in listing(variables):
            name = name_of(variable)
            known = self._variables.get(name, name)
            if not isinstance(known, str):
                if not isinstance(variable, str) and variable != known:
                    raise clash(name)
                continue
            domain = []
            if not isinstance(variable, str):
                domain = Encoder(Ring({name: variable}, 1, runner), runner).assumed([], [variable])
            with self._exclusive():
                abi.value(c_size_t, "solver_add_variable", self._handle, abi.string(name), cx=runner)
            self._variables[name] = variable
            if domain:
                self._impose(variable, domain[0])

    def add(self, *formulas: Source, limits: Limits | None = None) -> None:
        """Asserts formulas, until the current level is popped."""
        handles = self._read(formulas, Runner(limits))
        with self._exclusive():
            for handle in handles:
                abi.call("solver_assert", self._handle, handle)

    def push(self) -> None:
        with self._exclusive():
            abi.call("solver_push", self._handle)

    def pop(self, count: int = 1) -> None:
        """Takes back what was asserted since the last `count` pushes."""
        depth = self.depth - count
        if depth < 0:
            raise abi.InputError(f"cannot pop {count} of {depth + count} levels")
        with self._exclusive():
            abi.call("solver_pop", self._handle, abi.size(count))
        for variable, (domain, level) in self._domains.items():
            if level > depth:
                self._impose(variable, domain)

    @contextmanager
    def scope(self) -> Iterator[Solver]:
        """`with solver.scope():` pushes, and pops at the end."""
        depth = self.depth
        self.push()
        try:
            yield self
        finally:
            self.pop(max(self.depth - depth, 0))

    def check(self, *assumptions: Source, limits: Limits | None = None) -> bool:
        """Whether the assertions and these formulas can hold together. A stopped check leaves the solver usable."""
        runner = Runner(limits)
        lent = abi.lend(self._read(assumptions, runner))

        def decide(cx: abi.Context) -> bool:
            with self._exclusive():
                self._assumptions = assumptions
                return bool(abi.value(c_bool, "solver_check", self._handle, *lent, cx=cx))

        return self._waiting(runner).run(decide)

    def witness(self, limits: Limits | None = None) -> dict[sympy.Symbol, sympy.Expr]:
        """After a check that gave True, an exact value for each of `variables`."""
        runner = Runner(limits)
        ring = Ring(dict(zip(self._variables, self.variables, strict=True)), 0, runner)
        try:
            with self._exclusive():
                witness = abi.handle("witness", "solver_witness", self._handle, ring.handle)
        except abi.InputError:
            raise abi.InputError("a witness comes only straight after a check that gave True") from None
        return Decoder(ring, runner).witness(witness, range(len(ring.symbols)))

    def core(self, *, minimal: bool = False, limits: Limits | None = None) -> list[Source]:
        """After a check that gave False, some of its arguments that cannot hold; if `minimal`, none to spare."""

        def find(cx: abi.Context) -> list[Source]:
            with self._exclusive():
                flags, room = _MINIMAL_CORE if minimal else 0, len(self._assumptions)
                positions = abi.values(c_size_t, "solver_core", self._handle, flags, cx=cx, room=room)
                return [self._assumptions[position] for position in positions]

        return self._waiting(Runner(limits)).run(find)

    def _read(self, formulas: Sequence[Source], runner: Runner) -> list[abi.Handle]:
        sources = [Parsed(formula, runner) for formula in formulas]
        encoder = Encoder(Ring.of(None, sources, runner), runner)
        handles = [*map(encoder.formula, sources)]
        names, given = list(encoder.ring.by_name), {s for source in sources for used in source.symbols for s in used}
        free = ((names[i], encoder.ring.symbols[i]) for i in encoder.free(handles))
        self.add_variables([symbol if symbol in given else name for name, symbol in free])
        return handles

    def _impose(self, variable: sympy.Symbol, domain: abi.Handle) -> None:
        self._domains[variable] = domain, self.depth
        with self._exclusive():
            abi.call("solver_assert", self._handle, domain)

    def _waiting(self, runner: Runner) -> Runner:
        """Fails here, and not on a new thread, if this one is in the solver's progress callback."""
        with self._exclusive():
            return runner

    @contextmanager
    def _exclusive(self) -> Iterator[None]:
        """The handle allows one call at a time, and an interrupted one may still be winding down."""
        if self._user == threading.get_ident():
            raise abi.InputError("a solver cannot be used from its own progress callback")
        with self._lock:
            try:
                self._user = threading.get_ident()
                yield
            finally:
                self._user = None

    def __repr__(self) -> str:
        return f"<Solver in {self.variables} at depth {self.depth}>"
