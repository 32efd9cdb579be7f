//! The incremental solver.

mod theory;

use super::handles::handles;
use super::prelude::*;
use crate::Solver;

/// A flag: an unsatisfiable core of which no assumption can be left out.
pub const CYL_MINIMAL_CORE: u32 = 8;

/// A stack of assertions, which is checked again and again and keeps what it has learned. It knows variables by name,
/// so its formulas may be from any rings.
pub struct cyl_solver(Solver);

handles!(cyl_solver(Solver));

/// A solver with no variables and no assertions.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solver_new(out: Option<&mut MaybeUninit<Box<cyl_solver>>>) -> cyl_status {
    guard(out, None, |_| Ok(Solver::new()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `solver`. Errors: none. Threads: exclusive `solver`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solver_free(solver: Option<Box<cyl_solver>>) {
    release(solver);
}

/// Adds a variable unless there is one of that name, and gives its position in `cyl_solver_ring`. The free variables
/// of assertions and assumptions are added without this. No variable is ever removed.
/// Ownership: none. Errors: NULL, UTF8, ARGUMENT, TOO_LARGE. Threads: exclusive `solver`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_solver_add_variable(
    solver: Option<&mut cyl_solver>,
    name: *const c_char,
    out: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(need(solver)?.0.add_variable(string(name)?)?))
}

/// The variables so far. It is the same ring until one is added.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solver_ring(
    solver: Option<&cyl_solver>,
    out: Option<&mut MaybeUninit<Box<cyl_ring>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(solver)?.ring()))
}

/// Adds an assertion. All work on it is left to `cyl_solver_check`.
/// Ownership: none. Errors: NULL. Threads: exclusive `solver`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solver_assert(solver: Option<&mut cyl_solver>, formula: Option<&cyl_formula>) -> cyl_status {
    guard((), None, |_| {
        need(solver)?.0.assert(get(formula)?);
        Ok(())
    })
}

/// Opens a scope.
/// Ownership: none. Errors: NULL. Threads: exclusive `solver`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solver_push(solver: Option<&mut cyl_solver>) -> cyl_status {
    guard((), None, |_| need(solver).map(|solver| solver.0.push()))
}

/// Closes `count` scopes, and takes their assertions back.
/// Ownership: none. Errors: NULL, ARGUMENT. Threads: exclusive `solver`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solver_pop(solver: Option<&mut cyl_solver>, count: size_t) -> cyl_status {
    guard((), None, |_| Ok(need(solver)?.0.pop(count)?))
}

/// The number of open scopes.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solver_depth(solver: Option<&cyl_solver>, out: Option<&mut MaybeUninit<size_t>>) -> cyl_status {
    guard(out, None, |_| Ok(get(solver)?.depth()))
}

/// Whether the assertions and the assumptions can all hold. A check that a limit stops leaves the solver usable.
/// Ownership: none. Errors: NULL, limits. Threads: exclusive `solver`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_solver_check(
    solver: Option<&mut cyl_solver>,
    assumptions: *const *mut cyl_formula,
    count: size_t,
    out: Option<&mut MaybeUninit<bool>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(need(solver)?.0.check(&values(assumptions, count)?, limits)?))
}

/// The values that the last check found, for the variables of any ring, or of the solver's own if `ring` is NULL.
/// Names that it did not meet are zero. That check must have given true, with no assert, push or pop since.
/// Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solver_witness(
    solver: Option<&cyl_solver>,
    ring: Option<&cyl_ring>,
    out: Option<&mut MaybeUninit<Box<cyl_witness>>>,
) -> cyl_status {
    guard(out, None, |_| {
        let solver = get(solver)?;
        Ok(solver.witness(&ring.map_or_else(|| solver.ring(), |ring| ring.value().clone()))?)
    })
}

/// The positions, in ascending order, of assumptions of the last check that contradict the assertions. That check must
/// have given false, with no assert, push or pop since. `flags` is 0 or CYL_MINIMAL_CORE, which takes a check for each.
/// Room for as many positions as there were assumptions is always enough.
/// Ownership: none. Errors: NULL, ENUM, ARGUMENT, RANGE, limits. Threads: exclusive `solver`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_solver_core(
    solver: Option<&mut cyl_solver>,
    flags: u32,
    positions: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(Array::new(positions, capacity, count), cx, |limits| {
        Ok(need(solver)?.0.core(has_flag(flags, CYL_MINIMAL_CORE)?, limits)?)
    })
}
