"""Numbers between SymPy and the library. Long ones travel as bytes, which Python converts at any length."""

from __future__ import annotations

import math
from collections.abc import Sequence
from ctypes import byref, c_bool, c_int32, c_int64, c_size_t, c_uint8
from functools import cache
from itertools import compress

import sympy

from . import _abi as abi

_UNKNOWN = sympy.Symbol("x")
#: SymPy pulls the squares of primes of up to this many bits out of a root.
_SMALL_BITS = 15


def refuse_float(number: sympy.Float) -> abi.InputError:
    typed = repr(abs(float(number))) if number._prec <= 53 else str(abs(number)).rstrip("0")
    return abi.InputError(f'{typed} is a Float, which is not exact; write Rational("{typed}"), or put it in a string')


def rational(number: sympy.Rational, cx: abi.Context) -> abi.Handle:
    parts = [int(part).to_bytes((int(part).bit_length() + 7) // 8, "little") for part in (abs(number.p), number.q)]
    sized = [argument for part in parts for argument in (part, c_size_t(len(part)))]
    return abi.handle("rational", "rational_from_bytes", c_bool(number.p < 0), *sized, cx=cx)


def real_root(coefficients: Sequence[sympy.Rational], number: int, cx: abi.Context) -> abi.Handle:
    """Distinct real root `number`, from 1, of the polynomial with these coefficients, leading one first."""
    lent = abi.lend([rational(c, cx) for c in reversed(coefficients)])
    return abi.handle("algebraic", "algebraic_root", *lent, abi.size(number), cx=cx)


def _fraction(number: abi.Handle) -> tuple[int, int]:
    numerator, denominator = c_int64(), c_int64()
    if abi.function("rational_to_i64")(number, byref(numerator), byref(denominator)) == 0:
        return numerator.value, denominator.value

    def part(name: str) -> int:
        return int.from_bytes(bytes(abi.values(c_uint8, f"rational_{name}_bytes", number, room=1024)), "little")

    return abi.value(c_int32, "rational_sign", number) * part("numerator"), part("denominator")


def from_rational(number: abi.Handle) -> sympy.Rational:
    return sympy.Rational(*_fraction(number))


def from_algebraic(number: abi.Handle) -> sympy.Expr:
    """A rational, a radical or a CRootOf, as `sympy.rootof` writes it, but without its factoring and isolating."""
    if fraction := abi.optional("rational", "algebraic_to_rational", number):
        return from_rational(fraction)
    c = [_fraction(c)[0] for c in reversed(abi.handles("rational", "algebraic_minimal_polynomial", number))]
    # SymPy too numbers the real roots first, from the left.
    place = abi.value(c_size_t, "algebraic_root_number", number) - 1
    if len(c) == 3:
        return _quadratic_root(c[0], c[1], c[2], 2 * place - 1)
    if not any(c[1:-1]):
        sign = 2 * place - 1 if len(c) % 2 else (1 if c[-1] < 0 else -1)
        return sign * sympy.root(sympy.Rational(abs(c[-1]), c[0]), len(c) - 1)
    scale = _scale(c)
    scaled = sympy.polys.polyclasses.DMP([sympy.ZZ(a // scale**k) for k, a in enumerate(c)], sympy.ZZ, 0)
    root = sympy.CRootOf._new(sympy.PurePoly.new(scaled, _UNKNOWN), place)
    return root if scale == 1 else sympy.Mul(sympy.Integer(scale), root, evaluate=False)


def _quadratic_root(a: int, b: int, c: int, sign: int) -> sympy.Expr:
    outside, inside = _square_part(b * b - 4 * a * c)
    factor, root = sympy.Rational(sign * outside, 2 * a), sympy.Pow(sympy.Integer(inside), sympy.S.Half, evaluate=False)
    radical = root if factor is sympy.S.One else sympy.Mul(factor, root, evaluate=False)
    return sympy.Add(sympy.Rational(-b, 2 * a), radical, evaluate=False) if b else radical


@cache
def _primorial(bits: int) -> int:
    """The product of the primes of at most so many bits."""
    end = 2**bits
    is_prime = bytearray([0, 0]) + bytearray([1]) * (end - 2)
    for n in range(2, math.isqrt(end) + 1):
        is_prime[n * n :: n] = bytes(len(range(n * n, end, n)))
    return math.prod(compress(range(end), is_prime))


def _small_primes_in(number: int) -> int:
    """The product of the small primes that divide a number, but perhaps for one that exceeds its cube root."""
    return math.gcd(number, _primorial(min(number.bit_length() // 3 + 1, _SMALL_BITS)))


def _square_part(number: int) -> tuple[int, int]:
    """(a, b) with number = a^2 b, where b has no square factor that is easily found."""
    outside = inside = 1
    primes = _small_primes_in(number)
    while primes > 1:
        number //= primes
        repeated = math.gcd(number, primes)
        outside, inside, number = outside * repeated, inside * (primes // repeated), number // repeated
        primes = math.gcd(number, repeated)
    root = math.isqrt(number)
    return (outside * root, inside) if root * root == number else (outside, inside * number)


def _scale(c: list[int]) -> int:
    """The greatest s that is easily found with s^k dividing c[k]: SymPy writes the root as s times a simpler one."""
    common = math.gcd(*c[1:])
    if common == 1 or c[0] >= abs(c[-1]):
        return 1
    scale = 1
    for prime in map(int, sympy.factorint(common, limit=2**_SMALL_BITS, use_rho=False, use_pm1=False)):
        while all(a % (scale * prime) ** k == 0 for k, a in enumerate(c)):
            scale *= prime
    return scale
