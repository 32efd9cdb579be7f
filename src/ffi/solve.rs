//! Questions about a formula: its cells, quantifier elimination, and satisfiability.

use super::prelude::*;
use crate::{Decomposition, Elimination};

/// The cells where a quantifier-free formula holds, on which `polys` are sign-invariant too. Their inputs are `polys`,
/// then those of `cyl_formula_polys` that are new, then any that indexed roots call for. `flags` is 0 or CYL_OPEN_ONLY.
/// Ownership: new `out`. Errors: NULL, ENUM, RING, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_cells(
    formula: Option<&cyl_formula>,
    polys: *const *mut cyl_poly,
    count: size_t,
    flags: u32,
    out: Option<&mut MaybeUninit<Box<cyl_cells>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let options = Decomposition::new().with_polynomials(&values(polys, count)?);
        Ok(get(formula)?.cells(&options.with_open_only(has_flag(flags, CYL_OPEN_ONLY)?), limits)?)
    })
}

/// An equivalent formula without quantifiers. It need be right only where `assumption`, which may be NULL, holds.
/// `flags` is 0, for an answer in the signs of polynomials, or CYL_INDEXED_ROOTS.
/// Ownership: new `out`. Errors: NULL, ENUM, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_eliminate(
    formula: Option<&cyl_formula>,
    assumption: Option<&cyl_formula>,
    flags: u32,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let mut options = Elimination::new().with_indexed_roots(has_flag(flags, CYL_INDEXED_ROOTS)?);
        if let Some(assumption) = assumption {
            options = options.with_assumption(assumption.value());
        }
        Ok(get(formula)?.eliminate(&options, limits)?)
    })
}

/// Values of the free variables at which the formula holds, or NULL if there are none.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_satisfy(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_witness>>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.satisfy(limits)?))
}

/// Another handle to the same witness, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_witness_clone(
    witness: Option<&cyl_witness>,
    out: Option<&mut MaybeUninit<Box<cyl_witness>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(witness)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `witness`. Errors: none. Threads: exclusive `witness`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_witness_free(witness: Option<Box<cyl_witness>>) {
    release(witness);
}

/// The witness's ring.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_witness_ring(
    witness: Option<&cyl_witness>,
    out: Option<&mut MaybeUninit<Box<cyl_ring>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(witness)?.ring().clone()))
}

/// The value of a variable.
/// Ownership: new `out`. Errors: NULL, INDEX, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_witness_value(
    witness: Option<&cyl_witness>,
    variable: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let witness = get(witness)?;
        Ok(witness.value(variable_of(witness.ring(), variable)?, limits)?)
    })
}

/// The value of a polynomial.
/// Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_witness_evaluate(
    witness: Option<&cyl_witness>,
    poly: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(witness)?.evaluate(get(poly)?, limits)?))
}

/// Whether a formula holds at the witness. Its quantifiers are decided, which can take long.
/// Ownership: none. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_witness_satisfies(
    witness: Option<&cyl_witness>,
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<bool>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(witness)?.satisfies(get(formula)?, limits)?))
}
