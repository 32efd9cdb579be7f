//! Points with real algebraic coordinates.

use super::handles::handles;
use super::prelude::*;
use crate::AlgebraicPoint;

/// Real algebraic values for some of the variables of a ring, or for all. A call that needs a missing one gives
/// CYL_ERROR_ARGUMENT.
pub struct cyl_point(AlgebraicPoint);

handles!(cyl_point(AlgebraicPoint));

/// A point with no values yet.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_new(ring: Option<&cyl_ring>, out: Option<&mut MaybeUninit<Box<cyl_point>>>) -> cyl_status {
    guard(out, None, |_| Ok(AlgebraicPoint::new(get(ring)?)))
}

/// A copy.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_clone(
    point: Option<&cyl_point>,
    out: Option<&mut MaybeUninit<Box<cyl_point>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(point)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `point`. Errors: none. Threads: exclusive `point`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_free(point: Option<Box<cyl_point>>) {
    release(point);
}

/// Gives a variable a value, in place of any that it had.
/// Ownership: none. Errors: NULL, INDEX. Threads: exclusive `point`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_set(
    point: Option<&mut cyl_point>,
    variable: size_t,
    value: Option<&cyl_algebraic>,
) -> cyl_status {
    guard((), None, |_| {
        let (point, value) = (&mut need(point)?.0, get(value)?);
        Ok(point.set(variable_of(point.ring(), variable)?, value)?)
    })
}

/// Takes a variable's value away, if it has one.
/// Ownership: none. Errors: NULL, INDEX. Threads: exclusive `point`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_unset(point: Option<&mut cyl_point>, variable: size_t) -> cyl_status {
    guard((), None, |_| {
        let point = &mut need(point)?.0;
        point.unset(variable_of(point.ring(), variable)?);
        Ok(())
    })
}

/// A variable's value, or NULL if it has none.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_value(
    point: Option<&cyl_point>,
    variable: size_t,
    out: Option<&mut MaybeUninit<Option<Box<cyl_algebraic>>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(point)?.value(variable_of(get(point)?.ring(), variable)?).cloned()))
}

/// The sign of a polynomial.
/// Ownership: none. Errors: NULL, ARGUMENT, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_sign(
    point: Option<&cyl_point>,
    poly: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<cyl_sign>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(Some(get(point)?.sign(get(poly)?, limits)?)))
}

/// The value of a polynomial, which can take much longer than its sign.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_evaluate(
    point: Option<&cyl_point>,
    poly: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(point)?.evaluate(get(poly)?, limits)?))
}

/// The distinct real roots, from the left, of a polynomial in one variable at the values of the others. There are
/// none if it is constant there, and at most as many as its degree.
/// Ownership: new `roots`. Errors: NULL, INDEX, ARGUMENT, RING, RANGE, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_point_roots(
    point: Option<&cyl_point>,
    poly: Option<&cyl_poly>,
    variable: size_t,
    roots: *mut Box<cyl_algebraic>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(Array::new(roots, capacity, count), cx, |limits| {
        let (point, poly) = (get(point)?, get(poly)?);
        Ok(point.roots(poly, variable_of(point.ring(), variable)?, limits)?)
    })
}

/// Like cyl_tree_locate, for a point with a value for every variable.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_locate_algebraic(
    tree: Option<&cyl_tree>,
    point: Option<&cyl_point>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_cell>>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(tree)?.locate_algebraic(get(point)?, limits)?))
}
