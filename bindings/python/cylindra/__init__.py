"""Exact cylindrical algebraic decomposition, satisfiability and quantifier elimination.

Inputs are strings or SymPy expressions, and results are exact SymPy objects. Ctrl-C stops any computation.
"""

from ._abi import Error, InputError, LimitError
from ._cells import Cell, Root
from ._limits import Limits
from ._logic import cells, eliminate, satisfy
from ._quantifiers import Exists, ForAll
from ._tree import Tree, decompose

__all__ = [
    "Cell",
    "Error",
    "Exists",
    "ForAll",
    "InputError",
    "LimitError",
    "Limits",
    "Root",
    "Tree",
    "cells",
    "decompose",
    "eliminate",
    "satisfy",
]
