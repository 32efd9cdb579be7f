"""Exact cylindrical algebraic decomposition, and the questions about real formulas that it answers.

Inputs are strings or SymPy expressions, and results are exact SymPy objects. Ctrl-C stops any computation.
"""

from ._abi import Error, InputError, InputWarning, LimitError
from ._adjacency import Adjacency
from ._analysis import Optimum, count, infimum, integration_limits, maximize, minimize, optimize, solve, supremum
from ._cells import Cell, Root
from ._components import Component, Components, components
from ._limits import Limits
from ._logic import adjacency, cells, eliminate, readable, satisfy, summary
from ._picture import Picture, picture
from ._points import Point, algebraic, compare
from ._quantifiers import (
    AllButFinitelyMany,
    AtLeast,
    AtMost,
    Boundary,
    Closure,
    Connected,
    Exactly,
    Exists,
    ForAll,
    InfinitelyMany,
    Interior,
)
from ._roots import IndexedRoot
from ._solver import Solver
from ._summary import Summary, Totals
from ._tree import Path, Tree, decompose

__all__ = [
    "Adjacency",
    "AllButFinitelyMany",
    "AtLeast",
    "AtMost",
    "Boundary",
    "Cell",
    "Closure",
    "Component",
    "Components",
    "Connected",
    "Error",
    "Exactly",
    "Exists",
    "ForAll",
    "IndexedRoot",
    "InfinitelyMany",
    "InputError",
    "InputWarning",
    "Interior",
    "LimitError",
    "Limits",
    "Optimum",
    "Path",
    "Picture",
    "Point",
    "Root",
    "Solver",
    "Summary",
    "Totals",
    "Tree",
    "adjacency",
    "algebraic",
    "cells",
    "compare",
    "components",
    "count",
    "decompose",
    "eliminate",
    "infimum",
    "integration_limits",
    "maximize",
    "minimize",
    "optimize",
    "picture",
    "readable",
    "satisfy",
    "solve",
    "summary",
    "supremum",
]
