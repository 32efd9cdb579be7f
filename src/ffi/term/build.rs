//! Building and printing terms.

use super::cyl_term;
use crate::Term;
use crate::ffi::prelude::*;

/// Reads a term in the native syntax, such as "sqrt(x)/(1 + abs(y))".
/// Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_parse(
    ring: Option<&cyl_ring>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(ring)?.parse_term(string(text)?)?))
}

/// A polynomial, which may be a variable or a rational number.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_from_poly(
    poly: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Term::from(get(poly)?.clone())))
}

/// A real algebraic number.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_from_algebraic(
    ring: Option<&cyl_ring>,
    value: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Term::algebraic(get(ring)?, get(value)?)))
}

/// `oo`, the value above all real numbers. `oo - oo`, `0*oo` and `oo/oo` are undefined, and `1/oo` is 0.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_infinity(
    ring: Option<&cyl_ring>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Term::infinity(get(ring)?)))
}

/// The sum; 0 if there are no operands.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_sum(
    ring: Option<&cyl_ring>,
    operands: *const *mut cyl_term,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Term::sum(get(ring)?, values(operands, count)?)?))
}

/// The product; 1 if there are no operands.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_product(
    ring: Option<&cyl_ring>,
    operands: *const *mut cyl_term,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Term::product(get(ring)?, values(operands, count)?)?))
}

/// The least of one or more operands.
/// Ownership: new `out`. Errors: NULL, RING, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_min(
    ring: Option<&cyl_ring>,
    operands: *const *mut cyl_term,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Term::min(get(ring)?, values(operands, count)?)?))
}

/// The greatest of one or more operands.
/// Ownership: new `out`. Errors: NULL, RING, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_max(
    ring: Option<&cyl_ring>,
    operands: *const *mut cyl_term,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Term::max(get(ring)?, values(operands, count)?)?))
}

/// The operand that goes with the first of the conditions to hold; undefined where none does.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_piecewise(
    ring: Option<&cyl_ring>,
    conditions: *const *mut cyl_formula,
    operands: *const *mut cyl_term,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        Ok(Term::piecewise(get(ring)?, values(conditions, count)?.into_iter().zip(values(operands, count)?))?)
    })
}

/// `a + b`.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_add(
    a: Option<&cyl_term>,
    b: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.add(get(b)?)?))
}

/// `a - b`, as the sum of `a` and `-b`.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_sub(
    a: Option<&cyl_term>,
    b: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.sub(get(b)?)?))
}

/// `a * b`.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_mul(
    a: Option<&cyl_term>,
    b: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.mul(get(b)?)?))
}

/// `a / b`, which is undefined where `b` is zero.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_div(
    a: Option<&cyl_term>,
    b: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.div(get(b)?)?))
}

/// `-term`, as the product of -1 and `term`.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_neg(
    term: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(term)?.neg()))
}

/// The non-negative square root, as the power 1/2.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_sqrt(
    term: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(term)?.sqrt()))
}

/// The absolute value.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_abs(
    term: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(term)?.abs()))
}

/// A rational power, whose numerator and denominator are at most 100,000. It is undefined where `term` is negative if
/// the exponent is a fraction, and where it is zero if the exponent is negative. Roots are the non-negative ones.
/// Ownership: new `out`. Errors: NULL, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_pow(
    term: Option<&cyl_term>,
    exponent: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(term)?.pow(get(exponent)?.clone())?))
}

/// The same term in another ring, which must name every variable that occurs.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_to_ring(
    term: Option<&cyl_term>,
    ring: Option<&cyl_ring>,
    out: Option<&mut MaybeUninit<Box<cyl_term>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(term)?.to_ring(get(ring)?)?))
}

/// Another handle to the same term, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_clone(term: Option<&cyl_term>, out: Option<&mut MaybeUninit<Box<cyl_term>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(term)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `term`. Errors: none. Threads: exclusive `term`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_free(term: Option<Box<cyl_term>>) {
    release(term);
}

/// The term as text that `cyl_term_parse` reads. A shared part is printed each time it occurs.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_to_string(
    term: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(term)?.to_text(limits)?))
}
