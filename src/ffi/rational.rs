//! Rational numbers as machine integers, decimal strings and bytes.

use super::prelude::*;
use crate::poly::check_bits;
use crate::{Integer, Rational};

/// The limit on length keeps every call here short, so that none needs a checkpoint.
fn short(value: &Rational) -> Outcome<&Rational> {
    check_bits(value.numerator().bits().max(value.denominator().bits()))?;
    Ok(value)
}

fn quotient(numerator: Integer, denominator: Integer) -> Outcome<Rational> {
    check_bits(numerator.bits().max(denominator.bits()))?;
    Ok(Rational::new(numerator, denominator)?)
}

fn decimal(digits: &str) -> Outcome<Integer> {
    check_bits(digits.len().saturating_mul(3))?;
    Ok(digits.parse()?)
}

/// `numerator / denominator`. The denominator may not be 0.
/// Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_from_i64(
    numerator: i64,
    denominator: i64,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(Rational::new(numerator, denominator)?))
}

/// Reads "-7" or "-7/2", as `mpz_get_str` and `mpq_get_str` write them in base 10.
/// Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, ARGUMENT, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_rational_from_string(
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let text = string(text)?;
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        quotient(decimal(numerator)?, decimal(denominator)?)
    })
}

/// A number from its sign and two magnitudes, least significant byte first, as `mpz_export(bytes, &size, -1, 1, 0, 0,
/// z)` writes them. For an integer, `denominator` is NULL and its size 0.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_rational_from_bytes(
    negative: bool,
    numerator: *const u8,
    numerator_size: size_t,
    denominator: *const u8,
    denominator_size: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let below =
            if denominator.is_null() && denominator_size == 0 { &[1] } else { slice(denominator, denominator_size)? };
        quotient(
            Integer::from_le_bytes(negative, slice(numerator, numerator_size)?),
            Integer::from_le_bytes(false, below),
        )
    })
}

/// A copy.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_clone(
    rational: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(rational)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `rational`. Errors: none. Threads: exclusive `rational`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_free(rational: Option<Box<cyl_rational>>) {
    release(rational);
}

/// The numerator and the positive denominator, if both fit.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_to_i64(
    rational: Option<&cyl_rational>,
    numerator: Option<&mut MaybeUninit<i64>>,
    denominator: Option<&mut MaybeUninit<i64>>,
) -> cyl_status {
    guard((numerator, denominator), None, |_| {
        let value = get(rational)?;
        Ok(value.numerator().to_i64().zip(value.denominator().to_i64()).ok_or(CYL_ERROR_RANGE)?)
    })
}

/// The number as "-7" or "-7/2".
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_to_string(
    rational: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(rational)?.to_string()))
}

/// The sign.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_sign(
    rational: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<cyl_sign>>,
) -> cyl_status {
    guard(out, None, |_| Ok(Some(get(rational)?.sign())))
}

/// The numerator's magnitude, as `mpz_import(z, count, -1, 1, 0, 0, bytes)` reads it. Zero has no bytes.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_rational_numerator_bytes(
    rational: Option<&cyl_rational>,
    bytes: *mut u8,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(bytes, capacity, count), None, |_| Ok(get(rational)?.numerator().magnitude_le_bytes()))
}

/// The denominator, in the same form.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_rational_denominator_bytes(
    rational: Option<&cyl_rational>,
    bytes: *mut u8,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(bytes, capacity, count), None, |_| Ok(get(rational)?.denominator().magnitude_le_bytes()))
}

/// The sign of `a - b`.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_compare(
    a: Option<&cyl_rational>,
    b: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<cyl_sign>>,
) -> cyl_status {
    guard(out, None, |_| Ok(Some(crate::Sign::from(get(a)?.cmp(get(b)?)))))
}

/// `a + b`.
/// Ownership: new `out`. Errors: NULL, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_add(
    a: Option<&cyl_rational>,
    b: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(short(get(a)?)? + short(get(b)?)?))
}

/// `a - b`.
/// Ownership: new `out`. Errors: NULL, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_sub(
    a: Option<&cyl_rational>,
    b: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(short(get(a)?)? - short(get(b)?)?))
}

/// `a * b`.
/// Ownership: new `out`. Errors: NULL, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_mul(
    a: Option<&cyl_rational>,
    b: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(short(get(a)?)? * short(get(b)?)?))
}

/// `-rational`.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_rational_neg(
    rational: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(-get(rational)?))
}
