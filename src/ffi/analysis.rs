//! Solved forms, optima and counts.

use super::guard::Export;
use super::handles::handles;
use super::prelude::*;
use super::term::cyl_term;
use crate::{Attainment, Count, Formula, Goal, SolvedCell, SolvedForm};

/// The label of the case with infinitely many solutions.
pub const CYL_INFINITE: i64 = -1;

/// Whether an objective has an optimum, and reaches it.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_attainment {
    /// The optimum is the value at some feasible point.
    CYL_ATTAINED = 0,
    /// Feasible points come as near to the optimum as you like, and none reaches it.
    CYL_NOT_ATTAINED = 1,
    /// The objective passes every bound.
    CYL_UNBOUNDED = 2,
    /// No point is feasible.
    CYL_INFEASIBLE = 3,
}

impl From<Attainment> for cyl_attainment {
    fn from(attainment: Attainment) -> cyl_attainment {
        match attainment {
            Attainment::Attained => cyl_attainment::CYL_ATTAINED,
            Attainment::NotAttained => cyl_attainment::CYL_NOT_ATTAINED,
            Attainment::Unbounded => cyl_attainment::CYL_UNBOUNDED,
            Attainment::Infeasible => cyl_attainment::CYL_INFEASIBLE,
        }
    }
}

/// A set, described by bounds on each variable in terms of the lower ones.
pub struct cyl_solved(SolvedForm);

/// Formulas with labels, which divide the values of some parameters between them.
pub struct cyl_cases(Vec<(i64, Formula)>);

handles! { cyl_solved(SolvedForm), cyl_cases(Vec<(i64, Formula)>) }

fn goal_of(code: i32) -> Outcome<Goal> {
    let is_meant = |&goal: &Goal| Export::<cyl_goal>::export(goal) as i32 == code;
    Ok([Goal::Minimize, Goal::Maximize].into_iter().find(is_meant).ok_or(CYL_ERROR_ENUM)?)
}

fn cell_of(solved: &SolvedForm, index: usize) -> Outcome<&SolvedCell> {
    Ok(&solved.cells()[below(index, solved.cells().len(), "cell")?])
}

/// A formula that holds on the cell and nowhere else: a conjunction of indexed roots.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_formula(
    cell: Option<&cyl_cell>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(cell)?.formula(limits)?))
}

/// The set where the formula holds, with each free variable bounded in terms of those before it in the ring.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_solve(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_solved>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.solve(limits)?))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `solved`. Errors: none. Threads: exclusive `solved`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solved_free(solved: Option<Box<cyl_solved>>) {
    release(solved);
}

/// The description: true, false, or `and` and `or` over atoms that compare a variable, on the left, with a bound.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solved_formula(
    solved: Option<&cyl_solved>,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(solved)?.formula().clone()))
}

/// The free variables of the question, lowest first. The cells lie in their space.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_solved_variables(
    solved: Option<&cyl_solved>,
    out: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(out, capacity, count), None, |_| Ok(get(solved)?.variables().to_vec()))
}

/// The number of cells. The set is their union, and two meet only on their boundaries.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solved_cell_count(
    solved: Option<&cyl_solved>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(solved)?.cells().len()))
}

/// The dimension of a cell. The bounds of one of full dimension are limits of integration.
/// Ownership: none. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solved_dimension(
    solved: Option<&cyl_solved>,
    index: size_t,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(cell_of(get(solved)?, index)?.dimension()))
}

/// The atoms that bound a variable in a cell, or NULL where nothing does. Each is a comparison of terms or an indexed
/// root, with the variable on the left. Where the variable equals its bound, both are that equation.
/// Ownership: new `lower` and `upper`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_solved_bounds(
    solved: Option<&cyl_solved>,
    index: size_t,
    variable: size_t,
    lower: Option<&mut MaybeUninit<Option<Box<cyl_formula>>>>,
    upper: Option<&mut MaybeUninit<Option<Box<cyl_formula>>>>,
) -> cyl_status {
    guard((lower, upper), None, |_| {
        let solved = get(solved)?;
        let (variable, cell) = (variable_of(solved.formula().ring(), variable)?, cell_of(solved, index)?);
        Ok((cell.lower(variable).cloned(), cell.upper(variable).cloned()))
    })
}

/// The infimum or supremum, by the `cyl_goal` `goal`, of a term over the points where the formula holds and the term is
/// defined. `value` is NULL if the problem is unbounded or infeasible, and `witness` unless the optimum is attained.
/// Ownership: new `value` and `witness`. Errors: NULL, ENUM, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_optimize(
    formula: Option<&cyl_formula>,
    goal: i32,
    objective: Option<&cyl_term>,
    attainment: Option<&mut MaybeUninit<cyl_attainment>>,
    value: Option<&mut MaybeUninit<Option<Box<cyl_algebraic>>>>,
    witness: Option<&mut MaybeUninit<Option<Box<cyl_witness>>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((attainment, (value, witness)), cx, |limits| {
        let optimum = get(formula)?.optimize(goal_of(goal)?, get(objective)?, limits)?;
        Ok((cyl_attainment::from(optimum.attainment()), (optimum.value().cloned(), optimum.witness().cloned())))
    })
}

/// The optimum over `variables` as a function of the other free variables. Each case is labelled by a `cyl_attainment`,
/// and is a solved form in a new ring, with the formula's names and then `name`, which equals the optimum if any.
/// Ownership: new `out`. Errors: NULL, ENUM, INDEX, UTF8, RING, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_optimize_over(
    formula: Option<&cyl_formula>,
    variables: *const size_t,
    count: size_t,
    goal: i32,
    objective: Option<&cyl_term>,
    name: *const c_char,
    out: Option<&mut MaybeUninit<Box<cyl_cases>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let formula = get(formula)?;
        let variables = variables_of(formula.ring(), slice(variables, count)?)?;
        let cases = formula.optimize_over(variables, goal_of(goal)?, get(objective)?, string(name)?, limits)?;
        Ok(Vec::from_iter(cases.into_iter().map(|(attainment, case)| (cyl_attainment::from(attainment) as i64, case))))
    })
}

/// The number of real solutions for `variables`, by the values of the other free variables. Each case is labelled by a
/// count or CYL_INFINITE, and is a formula in signs. Exactly one holds at each value of those parameters.
/// Ownership: new `out`. Errors: NULL, INDEX, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_count(
    formula: Option<&cyl_formula>,
    variables: *const size_t,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_cases>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let formula = get(formula)?;
        let label = |count| if let Count::Finite(count) = count { count as i64 } else { CYL_INFINITE };
        let cases = formula.count(variables_of(formula.ring(), slice(variables, count)?)?, limits)?;
        Ok(Vec::from_iter(cases.into_iter().map(|(count, case)| (label(count), case))))
    })
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `cases`. Errors: none. Threads: exclusive `cases`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cases_free(cases: Option<Box<cyl_cases>>) {
    release(cases);
}

/// The number of cases.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cases_count(cases: Option<&cyl_cases>, out: Option<&mut MaybeUninit<size_t>>) -> cyl_status {
    guard(out, None, |_| Ok(get(cases)?.len()))
}

/// The label and the formula of a case.
/// Ownership: new `formula`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cases_get(
    cases: Option<&cyl_cases>,
    index: size_t,
    label: Option<&mut MaybeUninit<i64>>,
    formula: Option<&mut MaybeUninit<Box<cyl_formula>>>,
) -> cyl_status {
    guard((label, formula), None, |_| {
        let cases = get(cases)?;
        Ok(cases[below(index, cases.len(), "case")?].clone())
    })
}
