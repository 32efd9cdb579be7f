//! Real algebraic numbers.

use super::prelude::*;
use crate::Rational;

/// A copy.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_clone(
    number: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(number)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `number`. Errors: none. Threads: exclusive `number`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_free(number: Option<Box<cyl_algebraic>>) {
    release(number);
}

/// The minimal polynomial's coefficients, constant first. They are coprime integers, and the last is positive.
/// Ownership: new `coefficients`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_algebraic_minimal_polynomial(
    number: Option<&cyl_algebraic>,
    coefficients: *mut Box<cyl_rational>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(coefficients, capacity, count), None, |_| {
        Ok(get(number)?.minimal_polynomial().iter().cloned().map(Rational::from).collect())
    })
}

/// Which real root of the minimal polynomial this is, from 1 and from the left.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_root_number(
    number: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(number)?.root_number()))
}

/// A closed interval that holds no other root of the minimal polynomial. For a rational it is one point.
/// Ownership: new `lower` and `upper`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_isolating_interval(
    number: Option<&cyl_algebraic>,
    lower: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    upper: Option<&mut MaybeUninit<Box<cyl_rational>>>,
) -> cyl_status {
    guard((lower, upper), None, |_| {
        let (lower, upper) = get(number)?.isolating_interval();
        Ok((lower.clone(), upper.clone()))
    })
}

/// A closed interval around the number, of at most the positive `width`.
/// Ownership: new `lower` and `upper`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_interval(
    number: Option<&cyl_algebraic>,
    width: Option<&cyl_rational>,
    lower: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    upper: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((lower, upper), cx, |limits| Ok(get(number)?.interval(get(width)?, limits)?))
}

/// A closed interval that gives the number to `digits` significant decimal digits.
/// Ownership: new `lower` and `upper`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_digits(
    number: Option<&cyl_algebraic>,
    digits: size_t,
    lower: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    upper: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((lower, upper), cx, |limits| Ok(get(number)?.digits(digits, limits)?))
}

/// The number as a rational, or NULL if it is irrational.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_to_rational(
    number: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_rational>>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(number)?.as_rational().cloned()))
}

/// The number to within one unit in the last place; infinite or zero beyond the range of `double`.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_to_double(
    number: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<f64>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(number)?.to_f64()))
}

/// The number as "-7/2" or "root 2 of x^2 - 2".
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_to_string(
    number: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(number)?.to_string()))
}

/// Whether two numbers are equal.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_equal(
    a: Option<&cyl_algebraic>,
    b: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(a)? == get(b)?))
}
