//! Building and printing formulas.

use super::prelude::*;
use super::term::cyl_term;
use crate::Formula;

/// Reads a formula in the native syntax, such as "exists y. y^2 < x". Bound variables too are the ring's.
/// Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, limits. Threads: shared.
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
    variable: size_t,
    relation: i32,
    poly: Option<&cyl_poly>,
    root: size_t,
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
    count: size_t,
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
    count: size_t,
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
    variables: *const size_t,
    count: size_t,
    body: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let body = get(body)?;
        Ok(Formula::exists(variables_of(body.ring(), slice(variables, count)?)?, body)?)
    })
}

/// `forall variables. body`.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_forall(
    variables: *const size_t,
    count: size_t,
    body: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let body = get(body)?;
        Ok(Formula::forall(variables_of(body.ring(), slice(variables, count)?)?, body)?)
    })
}

/// `left relation right`. It is false, whatever the relation, where either term is undefined.
/// Ownership: new `out`. Errors: NULL, ENUM, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_compare(
    left: Option<&cyl_term>,
    relation: i32,
    right: Option<&cyl_term>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(Formula::compare(get(left)?, relation_of(relation)?, get(right)?)?))
}

/// `body` holds for this `cyl_quantity` of values of the variables, taken together. `number` is that of EXACTLY,
/// AT_LEAST and AT_MOST, and is otherwise ignored.
/// Ownership: new `out`. Errors: NULL, ENUM, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_quantify(
    quantity: i32,
    number: size_t,
    variables: *const size_t,
    count: size_t,
    body: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let body = get(body)?;
        Ok(Formula::quantify(
            quantity_of(quantity, number)?,
            variables_of(body.ring(), slice(variables, count)?)?,
            body,
        )?)
    })
}

/// The closure of the set of values of the variables at which `body` holds, for each value of the others.
/// They stay free.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_closure(
    variables: *const size_t,
    count: size_t,
    body: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let body = get(body)?;
        Ok(Formula::closure(variables_of(body.ring(), slice(variables, count)?)?, body)?)
    })
}

/// Like `cyl_formula_closure`, the interior.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_interior(
    variables: *const size_t,
    count: size_t,
    body: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let body = get(body)?;
        Ok(Formula::interior(variables_of(body.ring(), slice(variables, count)?)?, body)?)
    })
}

/// Like `cyl_formula_closure`, the boundary: the closure without the interior.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_boundary(
    variables: *const size_t,
    count: size_t,
    body: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let body = get(body)?;
        Ok(Formula::boundary(variables_of(body.ring(), slice(variables, count)?)?, body)?)
    })
}

/// The same formula in another ring, which must name every variable that occurs.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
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

/// An equivalent formula that reads better: "m < 4/3" for "3*m - 4 < 0", quotients and radicals for indexed roots where
/// they mean the same, atoms in factors, and the two bounds on one thing side by side.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_readable(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.readable(limits)?))
}

/// Like `cyl_formula_to_string`, for a person to read: with chains such as "1 < m < 4/3", lines that fit in `width`
/// characters, and the decimals of irrational roots in comments. A `width` of 0 gives one line, without comments.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_to_lines(
    formula: Option<&cyl_formula>,
    width: size_t,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.to_lines(width, limits)?))
}

/// The formula as one SMT-LIB term. SMT-LIB has no notation for an indexed root, a comparison of terms, a closure
/// operator or a counting quantifier, or for a name with `|` or `\`.
/// Ownership: new `out`. Errors: NULL, UNSUPPORTED, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_to_smtlib(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.to_smtlib(limits)?))
}
