//! Building and printing formulas.

use super::prelude::*;
use crate::Formula;

fn bound_in<'a>(body: &Formula, variables: &'a [usize]) -> Outcome<&'a [usize]> {
    variables.iter().try_for_each(|&variable| variable_of(body.ring(), variable).map(drop))?;
    Ok(variables)
}

/// Reads a formula in the native syntax, such as "exists y. y^2 < x". Bound variables too are the ring's.
/// Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_parse(
    ring: Option<&cyl_ring>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(ring)?.parse_formula(string(text)?)?))
}

/// True or false.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_constant(
    ring: Option<&cyl_ring>,
    value: bool,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Formula::constant(get(ring)?, value)))
}

/// `poly relation 0`.
/// Ownership: new `out`. Errors: NULL, ENUM. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_constraint(
    poly: Option<&cyl_poly>,
    relation: i32,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Formula::constraint(get(poly)?, relation_of(relation)?)))
}

/// `variable relation r`, where r is the distinct real root number `root`, from 1 and from the left, of `poly` in
/// that variable. It is false, whatever the relation, where `poly` has fewer roots or vanishes identically.
/// Ownership: new `out`. Errors: NULL, INDEX, ENUM, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_root(
    variable: usize,
    relation: i32,
    poly: Option<&cyl_poly>,
    root: usize,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let poly = get(poly)?;
        Ok(Formula::root(variable_of(poly.ring(), variable)?, relation_of(relation)?, poly, root)?)
    })
}

/// The conjunction; true if there are no operands.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_and(
    ring: Option<&cyl_ring>,
    operands: *const *mut cyl_formula,
    count: usize,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Formula::and(get(ring)?, values(operands, count)?)?))
}

/// The disjunction; false if there are no operands.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_or(
    ring: Option<&cyl_ring>,
    operands: *const *mut cyl_formula,
    count: usize,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Formula::or(get(ring)?, values(operands, count)?)?))
}

/// The negation.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_not(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(formula)?.not()))
}

/// `a => b`.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_implies(
    a: Option<&cyl_formula>,
    b: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.implies(get(b)?)?))
}

/// `a <=> b`.
/// Ownership: new `out`. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_iff(
    a: Option<&cyl_formula>,
    b: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(a)?.iff(get(b)?)?))
}

/// `exists variables. body`.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_exists(
    variables: *const usize,
    count: usize,
    body: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let body = get(body)?;
        Ok(Formula::exists(bound_in(body, slice(variables, count)?)?, body)?)
    })
}

/// `forall variables. body`.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_forall(
    variables: *const usize,
    count: usize,
    body: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let body = get(body)?;
        Ok(Formula::forall(bound_in(body, slice(variables, count)?)?, body)?)
    })
}

/// The same formula in another ring, which must name every variable that occurs.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_to_ring(
    formula: Option<&cyl_formula>,
    ring: Option<&cyl_ring>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(formula)?.to_ring(get(ring)?)?))
}

/// Another handle to the same formula, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_clone(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(formula)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `formula`. Errors: none. Threads: exclusive `formula`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_free(formula: Option<Box<cyl_formula>>) {
    release(formula);
}

/// The formula as text that `cyl_formula_parse` reads. A shared part is printed each time it occurs.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_to_string(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.to_text(limits)?))
}

/// The formula as one SMT-LIB term. SMT-LIB has no notation for an indexed root, or for a name with `|` or `\`.
/// Ownership: new `out`. Errors: NULL, UNSUPPORTED, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_to_smtlib(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.to_smtlib(limits)?))
}
