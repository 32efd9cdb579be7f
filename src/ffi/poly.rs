//! Polynomials.

use super::prelude::*;
use crate::control::Context;
use crate::{Polynomial, Rational, Ring};

/// # Safety
///
/// `exponents` is as [`slice`] wants it, with a row for each coefficient.
unsafe fn from_rows(ring: &Ring, exponents: *const u32, coefficients: Vec<Rational>) -> Outcome<Polynomial> {
    let width = ring.names().len();
    let exponents = slice(exponents, width.saturating_mul(coefficients.len()))?;
    let terms = coefficients.into_iter().enumerate().map(|(i, c)| (exponents[i * width..][..width].to_vec(), c));
    Ok(Polynomial::from_terms(ring, terms)?)
}

/// Reads one polynomial in the native syntax, such as "y^2 + x/2".
/// Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_poly_parse(
    ring: Option<&cyl_ring>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(ring)?.parse(string(text)?)?))
}

/// The sum of `count` terms, which may repeat and be in any order. `exponents` has a row for each term, with one
/// entry for each variable of the ring.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_poly_from_terms(
    ring: Option<&cyl_ring>,
    exponents: *const u32,
    coefficients: *const *mut cyl_rational,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| from_rows(get(ring)?, exponents, values(coefficients, count)?))
}

/// Like `cyl_poly_from_terms`, with machine integers as coefficients.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_poly_from_terms_i64(
    ring: Option<&cyl_ring>,
    exponents: *const u32,
    coefficients: *const i64,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        from_rows(get(ring)?, exponents, slice(coefficients, count)?.iter().map(|&c| c.into()).collect())
    })
}

/// Like `cyl_poly_from_terms`, for a ring with many variables. Term `i` is the product of `lengths[i]` powers, which
/// follow those of the earlier terms in `variables` and `exponents`.
/// Ownership: new `out`. Errors: NULL, INDEX, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_poly_from_sparse_terms(
    ring: Option<&cyl_ring>,
    lengths: *const size_t,
    variables: *const size_t,
    exponents: *const u32,
    coefficients: *const *mut cyl_rational,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let (ring, lengths) = (get(ring)?, slice(lengths, count)?);
        let total = lengths.iter().fold(0, |sum: usize, length| sum.saturating_add(*length));
        let variables = variables_of(ring, slice(variables, total)?)?;
        let mut powers = variables.iter().copied().zip(slice(exponents, total)?.iter().copied());
        let monomials = lengths.iter().map(|&length| powers.by_ref().take(length).collect());
        Ok(Polynomial::from_sparse_terms(ring, monomials.zip(values(coefficients, count)?))?)
    })
}

/// A constant.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_constant(
    ring: Option<&cyl_ring>,
    value: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Polynomial::constant(get(ring)?, get(value)?.clone())?))
}

/// A variable.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_variable(
    ring: Option<&cyl_ring>,
    variable: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let ring = get(ring)?;
        Ok(Polynomial::variable(ring, variable_of(ring, variable)?)?)
    })
}

/// Another handle to the same poly, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_clone(poly: Option<&cyl_poly>, out: Option<&mut MaybeUninit<Box<cyl_poly>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(poly)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `poly`. Errors: none. Threads: exclusive `poly`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_free(poly: Option<Box<cyl_poly>>) {
    release(poly);
}

/// The polynomial's ring.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_ring(poly: Option<&cyl_poly>, out: Option<&mut MaybeUninit<Box<cyl_ring>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(poly)?.ring().clone()))
}

/// The coefficients of the non-zero terms, lexicographically greatest term first.
/// Ownership: new `coefficients`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_poly_coefficients(
    poly: Option<&cyl_poly>,
    coefficients: *mut Box<cyl_rational>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(coefficients, capacity, count), None, |_| {
        Ok(get(poly)?.sparse_terms().into_iter().map(|(_, c)| c).collect())
    })
}

/// Like `cyl_poly_coefficients`, if all of them are integers that fit.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_poly_coefficients_i64(
    poly: Option<&cyl_poly>,
    coefficients: *mut i64,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(coefficients, capacity, count), None, |_| {
        let small = |c: &Rational| c.numerator().to_i64().filter(|_| c.denominator().is_one());
        Ok(get(poly)?
            .sparse_terms()
            .iter()
            .map(|(_, c)| small(c))
            .collect::<Option<Vec<_>>>()
            .ok_or(CYL_ERROR_RANGE)?)
    })
}

/// The exponents of those terms: a row for each, with one entry for each variable. `*count` is the number of entries.
/// Ownership: none. Errors: NULL, RANGE, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_poly_exponents(
    poly: Option<&cyl_poly>,
    exponents: *mut u32,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(exponents, capacity, count), None, |_| {
        let poly = get(poly)?;
        let entries = poly.poly().term_count().saturating_mul(poly.ring().len());
        Context::unlimited().room_for(entries.saturating_mul(2 * size_of::<u32>()))?;
        Ok(poly.terms().into_iter().flat_map(|(row, _)| row).collect())
    })
}

/// The powers in those terms, for a ring with many variables. Each term gives the number of its powers, and then for
/// each its variable and its exponent, lowest variable first. `*count` is the number of entries.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_poly_powers(
    poly: Option<&cyl_poly>,
    entries: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(entries, capacity, count), None, |_| {
        let mut entries = Vec::new();
        get(poly)?.poly().for_each_sparse_term(|powers, _| {
            entries.push(powers.len());
            entries.extend(powers.iter().rev().flat_map(|&(level, exponent)| [level - 1, exponent as usize]));
        });
        Ok(entries)
    })
}

/// The polynomial as text that `cyl_poly_parse` reads.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_to_string(
    poly: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(poly)?.to_string()))
}

/// Whether two polynomials of one ring are equal.
/// Ownership: none. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_equal(
    a: Option<&cyl_poly>,
    b: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| {
        let (a, b) = (get(a)?, get(b)?);
        a.ring().require_same(b.ring())?;
        Ok(a == b)
    })
}

/// `a + b`.
/// Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_add(
    a: Option<&cyl_poly>,
    b: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.add(get(b)?)?))
}

/// `a - b`.
/// Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_sub(
    a: Option<&cyl_poly>,
    b: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.sub(get(b)?)?))
}

/// `a * b`.
/// Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_mul(
    a: Option<&cyl_poly>,
    b: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.mul(get(b)?)?))
}

/// `-poly`.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_neg(poly: Option<&cyl_poly>, out: Option<&mut MaybeUninit<Box<cyl_poly>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(poly)?.neg()))
}

/// `poly` to the power `exponent`; 0^0 is 1.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_pow(
    poly: Option<&cyl_poly>,
    exponent: u32,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(poly)?.pow(exponent)?))
}

/// The same polynomial in another ring, which must name every variable that occurs. This changes the order.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_poly_to_ring(
    poly: Option<&cyl_poly>,
    ring: Option<&cyl_ring>,
    out: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(poly)?.to_ring(get(ring)?)?))
}
