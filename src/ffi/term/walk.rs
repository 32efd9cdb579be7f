//! Walking and evaluating terms.

use super::cyl_term;
use crate::Operation;
use crate::ffi::prelude::*;

/// The outermost symbol of a term. Later releases may add more, for terms made in new ways.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_operation {
    /// See `cyl_term_poly`.
    CYL_OPERATION_POLY = 0,
    /// See `cyl_term_algebraic`.
    CYL_OPERATION_ALGEBRAIC = 1,
    CYL_OPERATION_INFINITY = 2,
    CYL_OPERATION_SUM = 3,
    CYL_OPERATION_PRODUCT = 4,
    CYL_OPERATION_QUOTIENT = 5,
    /// See `cyl_term_exponent`.
    CYL_OPERATION_POWER = 6,
    CYL_OPERATION_ABS = 7,
    CYL_OPERATION_MIN = 8,
    CYL_OPERATION_MAX = 9,
    /// See `cyl_term_conditions`.
    CYL_OPERATION_PIECEWISE = 10,
}

/// The term's ring.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_ring(term: Option<&cyl_term>, out: Option<&mut MaybeUninit<Box<cyl_ring>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(term)?.ring().clone()))
}

/// The outermost symbol.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_operation(
    term: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<cyl_operation>>,
) -> cyl_status {
    guard(out, None, |_| {
        use cyl_operation::*;
        Ok(match get(term)?.operation() {
            Operation::Polynomial(_) => CYL_OPERATION_POLY,
            Operation::Algebraic(_) => CYL_OPERATION_ALGEBRAIC,
            Operation::Infinity => CYL_OPERATION_INFINITY,
            Operation::Sum => CYL_OPERATION_SUM,
            Operation::Product => CYL_OPERATION_PRODUCT,
            Operation::Quotient => CYL_OPERATION_QUOTIENT,
            Operation::Power(_) => CYL_OPERATION_POWER,
            Operation::Abs => CYL_OPERATION_ABS,
            Operation::Min => CYL_OPERATION_MIN,
            Operation::Max => CYL_OPERATION_MAX,
            Operation::Piecewise => CYL_OPERATION_PIECEWISE,
        })
    })
}

/// The terms that the outermost symbol applies to.
/// Ownership: new `operands`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_operands(
    term: Option<&cyl_term>,
    operands: *mut Box<cyl_term>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(operands, capacity, count), None, |_| Ok(get(term)?.operands().to_vec()))
}

/// The condition for each operand of a term whose operation is PIECEWISE. Other terms have none.
/// Ownership: new `conditions`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_conditions(
    term: Option<&cyl_term>,
    conditions: *mut Box<cyl_formula>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(conditions, capacity, count), None, |_| Ok(get(term)?.conditions().to_vec()))
}

/// The polynomial of a term whose operation is POLY.
/// Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_poly(term: Option<&cyl_term>, out: Option<&mut MaybeUninit<Box<cyl_poly>>>) -> cyl_status {
    guard(out, None, |_| match get(term)?.operation() {
        Operation::Polynomial(value) => Ok(value.clone()),
        _ => Err(CYL_ERROR_ARGUMENT.into()),
    })
}

/// The number of a term whose operation is ALGEBRAIC.
/// Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_algebraic(
    term: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
) -> cyl_status {
    guard(out, None, |_| match get(term)?.operation() {
        Operation::Algebraic(value) => Ok(value.clone()),
        _ => Err(CYL_ERROR_ARGUMENT.into()),
    })
}

/// The exponent of a term whose operation is POWER.
/// Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_exponent(
    term: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
) -> cyl_status {
    guard(out, None, |_| match get(term)?.operation() {
        Operation::Power(value) => Ok(value.clone()),
        _ => Err(CYL_ERROR_ARGUMENT.into()),
    })
}

/// The variables that occur outside any quantifier of a condition that binds them, in ascending order.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_free_variables(
    term: Option<&cyl_term>,
    variables: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(variables, capacity, count), None, |_| Ok(get(term)?.free_variables()))
}

/// Every part outside conditions once, operands before the terms that use them; the last is the term itself. With
/// `cyl_term_id`, this walks a term of any depth without recursion.
/// Ownership: new `parts`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_term_subterms(
    term: Option<&cyl_term>,
    parts: *mut Box<cyl_term>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(parts, capacity, count), None, |_| Ok(get(term)?.subterms().into_iter().cloned().collect()))
}

/// A number that all handles to this term share, and no other live term.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_id(term: Option<&cyl_term>, out: Option<&mut MaybeUninit<size_t>>) -> cyl_status {
    guard(out, None, |_| Ok(get(term)?.id()))
}

/// Whether two terms of one ring are written alike.
/// Ownership: none. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_term_equal(
    a: Option<&cyl_term>,
    b: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| {
        let (a, b) = (get(a)?, get(b)?);
        a.ring().require_same(b.ring())?;
        Ok(a == b)
    })
}

/// The value of a term at a witness, or NULL where it is undefined or infinite.
/// Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_witness_evaluate_term(
    witness: Option<&cyl_witness>,
    term: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_algebraic>>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(witness)?.evaluate_term(get(term)?, limits)?))
}
