"""Algebraic numbers that SymPy writes with I or with functions, such as the real roots of a cubic, or cos(pi/7)."""

from __future__ import annotations

import sympy
from sympy.polys.polyerrors import BasePolynomialError

from . import _abi as abi
from ._limits import Runner
from ._numbers import from_rational, real_root


def real_value(constant: sympy.Expr, runner: Runner) -> abi.Handle | None:
    """The `cyl_algebraic`, or None if the number is not real."""
    if isinstance(constant, sympy.CRootOf) and constant.poly.is_irreducible:
        try:
            return real_root(constant.poly.all_coeffs(), constant.index + 1, runner)
        except abi.InputError as error:
            if error.status != abi.ARGUMENT:
                raise
            return None
    try:
        with runner.watching():
            minimal = sympy.minimal_polynomial(constant, polys=True).clear_denoms(convert=True)[1]
            # By Mahler's bound, any two complex roots are more than 10^(2 - digits) apart, and all are below 10^digits.
            degree, norm = minimal.degree(), int(minimal.l1_norm())
            digits = (degree + 2) * (degree.bit_length() + norm.bit_length()) // 3 + 10
            real, imaginary = map(sympy.Rational, constant.evalf(2 * digits, maxn=20 * digits).as_real_imag())
            count = minimal.count_roots()
    except (BasePolynomialError, NotImplementedError, TypeError):
        raise abi.InputError(f"{constant} is not an algebraic number, as far as SymPy can tell") from None
    tolerance = sympy.Rational(1, 10**digits)
    if not _is_near_a_root(minimal, real, imaginary, tolerance / 2):
        raise abi.InputError(f"SymPy cannot tell which root {constant} is; write it as a CRootOf")
    for number in range(1, count + 1):
        root = real_root(minimal.all_coeffs(), number, runner)
        near = abi.outputs(["rational"] * 2, "algebraic_digits", root, abi.size(2 * digits), cx=runner)[0]
        if abs(from_rational(near) - real) + abs(imaginary) < tolerance:
            return root
    return None


def _is_near_a_root(p: sympy.Poly, real: sympy.Rational, imaginary: sympy.Rational, distance: sympy.Rational) -> bool:
    """Some root is within degree * |p / p'| of any point."""
    point = sympy.QQ_I(real, imaginary)
    value = slope = sympy.QQ_I(0)
    for coefficient in p.all_coeffs():
        value, slope = value * point + int(coefficient), slope * point + value
    size, steepness = (sympy.QQ.to_sympy(z.x**2 + z.y**2) for z in (value, slope))
    return bool(p.degree() ** 2 * size < distance**2 * steepness)
