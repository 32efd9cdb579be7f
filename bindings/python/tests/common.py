"""What the tests share."""

import sympy

import cylindra

x, y, z, a, b, c, t = sympy.symbols("x y z a b c t")


def same(first: sympy.Basic | str, second: sympy.Basic | str) -> bool:
    """Whether two formulas describe one set."""
    first, second = (cylindra.readable(side) if isinstance(side, str) else side for side in (first, second))
    return cylindra.satisfy(sympy.Xor(first, second, evaluate=False)) is None
