//! Reading input files.

use super::prelude::*;
use super::term::cyl_term;
use crate::{Format, Goal, Problem};

/// The format that the `size` bytes of an input show.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_format_of(
    input: *const c_char,
    size: size_t,
    out: Option<&mut MaybeUninit<cyl_format>>,
) -> cyl_status {
    guard(out, None, |_| Ok(Format::of(slice(input.cast::<u8>(), size)?)))
}

/// Reads `size` bytes of UTF-8 or UTF-16 in any `cyl_format`. Of an SMT-LIB script, it takes the assertions in force
/// at its only `check-sat`, or else at its end. A Boolean `b` becomes the constraint `b > 0`.
/// Ownership: new `out`. Errors: NULL, SYNTAX, UNSUPPORTED, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_problem_read(
    input: *const c_char,
    size: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_problem>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(Problem::read(slice(input.cast::<u8>(), size)?, limits)?))
}

/// A copy.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_clone(
    problem: Option<&cyl_problem>,
    out: Option<&mut MaybeUninit<Box<cyl_problem>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(problem)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `problem`. Errors: none. Threads: exclusive `problem`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_free(problem: Option<Box<cyl_problem>>) {
    release(problem);
}

/// The variables, free and bound: as the input lists them, or else as they appear.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_ring(
    problem: Option<&cyl_problem>,
    out: Option<&mut MaybeUninit<Box<cyl_ring>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(problem)?.ring().clone()))
}

/// Whether the input gives an order of the variables.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_is_ordered(
    problem: Option<&cyl_problem>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(problem)?.is_ordered()))
}

/// The polynomials that stand by themselves, without a relation, in input order.
/// Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_problem_polys(
    problem: Option<&cyl_problem>,
    polys: *mut Box<cyl_poly>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(polys, capacity, count), None, |_| Ok(get(problem)?.polynomials()))
}

/// Every polynomial in input order, bare or in an atom. One that is typed twice is listed twice.
/// Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_problem_all_polys(
    problem: Option<&cyl_problem>,
    polys: *mut Box<cyl_poly>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(polys, capacity, count), None, |_| Ok(get(problem)?.all_polynomials()))
}

/// The conjunction of everything but the bare polynomials, the assumption included.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_formula(
    problem: Option<&cyl_problem>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(problem)?.formula().clone()))
}

/// What the problem assumes of its free variables, or NULL.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_assumption(
    problem: Option<&cyl_problem>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_formula>>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(problem)?.assumption().cloned()))
}

/// The problem with one more assumption: a formula in the native syntax, about variables that are not just bound.
/// Ownership: new `out`. Errors: NULL, UTF8, SYNTAX, UNSUPPORTED, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_problem_assume(
    problem: Option<&cyl_problem>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<cyl_problem>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(problem)?.assume(string(text)?, limits)?))
}

/// The term after "minimize:" or "maximize:", and which of them it was. Without one, NULL and CYL_GOAL_MINIMIZE.
/// Ownership: new `term`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_objective(
    problem: Option<&cyl_problem>,
    term: Option<&mut MaybeUninit<Option<Box<cyl_term>>>>,
    goal: Option<&mut MaybeUninit<cyl_goal>>,
) -> cyl_status {
    guard((term, goal), None, |_| {
        let (goal, term) = get(problem)?.objective().unzip();
        Ok((term.cloned(), goal.unwrap_or(Goal::Minimize)))
    })
}

/// The number of warnings: what was read, but may not be what was meant.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_warning_count(
    problem: Option<&cyl_problem>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(problem)?.warnings().len()))
}

/// A warning, to be shown to whoever wrote the input.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_warning(
    problem: Option<&cyl_problem>,
    index: size_t,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> cyl_status {
    guard(out, None, |_| {
        let warnings = get(problem)?.warnings();
        Ok(warnings[below(index, warnings.len(), "warning")?].clone())
    })
}

/// Whether the formula is a conjunction of constraints, so that `cyl_tree_decompose` can take the problem.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_is_conjunction(
    problem: Option<&cyl_problem>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(problem)?.inputs().is_some()))
}

/// The `polys` for `cyl_tree_decompose` of a problem that is a conjunction.
/// Ownership: new `polys`. Errors: NULL, RANGE, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_problem_inputs(
    problem: Option<&cyl_problem>,
    polys: *mut Box<cyl_poly>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(polys, capacity, count), None, |_| {
        Ok(get(problem)?.inputs().ok_or(CYL_ERROR_ARGUMENT)?.into_iter().map(|(p, _)| p).collect())
    })
}

/// The `relations` that go with `cyl_problem_inputs`.
/// Ownership: none. Errors: NULL, RANGE, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_problem_relations(
    problem: Option<&cyl_problem>,
    relations: *mut cyl_relation,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(relations, capacity, count), None, |_| {
        Ok(get(problem)?.inputs().ok_or(CYL_ERROR_ARGUMENT)?.into_iter().map(|(_, relation)| relation).collect())
    })
}

/// The problem with each bare polynomial `p` read as `p = 0`.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_to_equations(
    problem: Option<&cyl_problem>,
    out: Option<&mut MaybeUninit<Box<cyl_problem>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(problem)?.to_equations()?))
}

/// The same problem in another ring, which must name every variable that occurs. This changes the order.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_to_ring(
    problem: Option<&cyl_problem>,
    ring: Option<&cyl_ring>,
    out: Option<&mut MaybeUninit<Box<cyl_problem>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(problem)?.to_ring(get(ring)?)?))
}

/// Like `cyl_formula_to_smtlib`, for an answer to this problem: what it declared as `Bool` has that sort.
/// Ownership: new `out`. Errors: NULL, UNSUPPORTED, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_problem_answer_to_smtlib(
    problem: Option<&cyl_problem>,
    answer: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(problem)?.answer_to_smtlib(get(answer)?, limits)?))
}
