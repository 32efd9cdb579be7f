//! Real algebraic numbers as input: making, comparing and combining them.

use super::prelude::*;
use crate::{RealAlgebraic, Sign};

/// A rational number as an algebraic one.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_from_rational(
    value: Option<&cyl_rational>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(RealAlgebraic::from(get(value)?.clone())))
}

/// The `number`-th distinct real root, from 1 and from the left, of the polynomial with these coefficients, constant
/// first.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_algebraic_root(
    coefficients: *const *mut cyl_rational,
    count: size_t,
    number: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(RealAlgebraic::root(&values(coefficients, count)?, number, limits)?))
}

/// The sign.
/// Ownership: none. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_sign(
    number: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<cyl_sign>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(Some(get(number)?.sign(limits)?)))
}

/// The sign of `a - b`.
/// Ownership: none. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_compare(
    a: Option<&cyl_algebraic>,
    b: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<cyl_sign>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        Ok([Sign::Negative, Sign::Zero, Sign::Positive].map(Some)
            [(get(a)?.compare(get(b)?, limits)? as isize + 1) as usize])
    })
}

/// `-number`.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_neg(
    number: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(number)?.neg(limits)?))
}

/// `a + b`.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_add(
    a: Option<&cyl_algebraic>,
    b: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(a)?.add(get(b)?, limits)?))
}

/// `a - b`.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_sub(
    a: Option<&cyl_algebraic>,
    b: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(a)?.sub(get(b)?, limits)?))
}

/// `a * b`.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_mul(
    a: Option<&cyl_algebraic>,
    b: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(a)?.mul(get(b)?, limits)?))
}

/// `a / b`, where `b` is not zero.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_algebraic_div(
    a: Option<&cyl_algebraic>,
    b: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(a)?.div(get(b)?, limits)?))
}
