"""Numbers between SymPy and the library. They travel as bytes, which Python converts at any length."""

from __future__ import annotations

from ctypes import c_bool, c_int32, c_size_t, c_uint8

import sympy

from . import _abi as abi

_UNKNOWN = sympy.Symbol("x")


def rational(number: object, cx: abi.Handle) -> abi.Handle:
    exact = sympy.sympify(number, strict=True)
    if not exact.is_Rational:
        raise abi.InputError(f"{number} is not an exact rational number")
    parts = [int(part).to_bytes((int(part).bit_length() + 7) // 8, "little") for part in (abs(exact.p), exact.q)]
    sized = [argument for part in parts for argument in (part, c_size_t(len(part)))]
    return abi.handle("rational", "rational_from_bytes", c_bool(exact.p < 0), *sized, cx=cx)


def from_rational(number: abi.Handle) -> sympy.Rational:
    def part(name: str) -> int:
        return int.from_bytes(bytes(abi.values(c_uint8, f"rational_{name}_bytes", number)), "little")

    return sympy.Rational(abi.value(c_int32, "rational_sign", number) * part("numerator"), part("denominator"))


def from_algebraic(number: abi.Handle) -> sympy.Expr:
    """A rational, a radical or a CRootOf."""
    coefficients = [from_rational(c) for c in abi.handles("rational", "algebraic_minimal_polynomial", number)]
    if len(coefficients) == 2:
        return -coefficients[0] / coefficients[1]
    # SymPy too numbers the real roots first, from the left.
    place = abi.value(c_size_t, "algebraic_root_number", number) - 1
    return sympy.rootof(sympy.Poly(coefficients[::-1], _UNKNOWN), place)
