//! Feasible sets and single cells, for a solver with a search of its own.

use std::ops::Bound;

use crate::FeasibleSet;
use crate::ffi::handles::handles;
use crate::ffi::point::cyl_point;
use crate::ffi::prelude::*;

/// A set of real numbers that is a finite union of intervals with algebraic ends.
pub struct cyl_feasible(FeasibleSet);

handles!(cyl_feasible(FeasibleSet));

/// The values of one variable at which a formula holds. Its other free variables must have values, and any value of
/// `variable` itself is ignored.
/// Ownership: new `out`. Errors: NULL, INDEX, ARGUMENT, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_feasible_set(
    point: Option<&cyl_point>,
    formula: Option<&cyl_formula>,
    variable: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_feasible>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let (point, formula) = (get(point)?, get(formula)?);
        Ok(point.feasible_set(formula, variable_of(point.ring(), variable)?, limits)?)
    })
}

/// A connected set around the point on which each polynomial keeps its sign. Their variables must have values. It is a
/// conjunction that bounds each of those variables by roots in the ones before it, or equates it with one.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_point_cell(
    point: Option<&cyl_point>,
    polys: *const *mut cyl_poly,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(point)?.cell(&values(polys, count)?, limits)?))
}

/// Why the point cannot be extended to satisfy a formula: a cell around it, as from `cyl_point_cell`, of which no point
/// can. It is NULL if some values of the free variables that have none do satisfy the formula.
/// Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_point_explain(
    point: Option<&cyl_point>,
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_formula>>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(point)?.explain(get(formula)?, limits)?))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `set`. Errors: none. Threads: exclusive `set`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_feasible_free(set: Option<Box<cyl_feasible>>) {
    release(set);
}

/// The number of connected parts, which is 0 for the empty set.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_feasible_interval_count(
    set: Option<&cyl_feasible>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(set)?.intervals().len()))
}

/// The lower or the `upper` end of a connected part, numbered from 0 and from the left. `value` is NULL for an infinite
/// end, and `closed` tells whether the end is a member.
/// Ownership: new `value`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_feasible_end(
    set: Option<&cyl_feasible>,
    interval: size_t,
    upper: bool,
    value: Option<&mut MaybeUninit<Option<Box<cyl_algebraic>>>>,
    closed: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard((value, closed), None, |_| {
        let mut intervals = get(set)?.intervals();
        let ends = intervals.swap_remove(below(interval, intervals.len(), "interval")?);
        Ok(match if upper { ends.1 } else { ends.0 } {
            Bound::Included(end) => (Some(end), true),
            Bound::Excluded(end) => (Some(end), false),
            Bound::Unbounded => (None, false),
        })
    })
}

/// Whether the number is a member.
/// Ownership: none. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_feasible_contains(
    set: Option<&cyl_feasible>,
    value: Option<&cyl_algebraic>,
    out: Option<&mut MaybeUninit<bool>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(set)?.contains(get(value)?, limits)?))
}

/// The numbers that are in both sets.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_feasible_intersect(
    a: Option<&cyl_feasible>,
    b: Option<&cyl_feasible>,
    out: Option<&mut MaybeUninit<Box<cyl_feasible>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(a)?.intersect(get(b)?, limits)?))
}

/// A simple member, or NULL if there is none. It is rational if any member is.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_feasible_pick(
    set: Option<&cyl_feasible>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_algebraic>>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(set)?.pick(limits)?))
}
