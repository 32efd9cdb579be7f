//! Walking formulas.

use super::prelude::*;
use super::term::cyl_term;
use crate::{Quantity, Shape};

/// The outermost symbol of a formula. Later releases may add more, for formulas made in new ways.
#[repr(i32)]
#[derive(Clone, Copy)]
pub enum cyl_shape {
    CYL_SHAPE_FALSE = 0,
    CYL_SHAPE_TRUE = 1,
    /// A polynomial compared with zero: see `cyl_formula_atom`.
    CYL_SHAPE_CONSTRAINT = 2,
    /// A variable compared with an indexed root: see `cyl_formula_atom` and `cyl_formula_atom_root`.
    CYL_SHAPE_ROOT = 3,
    CYL_SHAPE_NOT = 4,
    CYL_SHAPE_AND = 5,
    CYL_SHAPE_OR = 6,
    CYL_SHAPE_IMPLIES = 7,
    CYL_SHAPE_IFF = 8,
    /// See `cyl_formula_bound_variables`.
    CYL_SHAPE_EXISTS = 9,
    CYL_SHAPE_FORALL = 10,
    /// Two terms compared: see `cyl_formula_comparison`.
    CYL_SHAPE_COMPARISON = 11,
    /// A counting quantifier: see `cyl_formula_quantity` and `cyl_formula_bound_variables`.
    CYL_SHAPE_COUNTED = 12,
    /// `cyl_formula_bound_variables` gives the variables of these three, though they stay free.
    CYL_SHAPE_CLOSURE = 13,
    CYL_SHAPE_INTERIOR = 14,
    CYL_SHAPE_BOUNDARY = 15,
}

/// The formula's ring.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_ring(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<Box<cyl_ring>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(formula)?.ring().clone()))
}

/// The outermost symbol.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_shape(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<cyl_shape>>,
) -> cyl_status {
    guard(out, None, |_| {
        use cyl_shape::*;
        Ok(match get(formula)?.shape() {
            Shape::Constant(false) => CYL_SHAPE_FALSE,
            Shape::Constant(true) => CYL_SHAPE_TRUE,
            Shape::Constraint(..) => CYL_SHAPE_CONSTRAINT,
            Shape::Root { .. } => CYL_SHAPE_ROOT,
            Shape::Not => CYL_SHAPE_NOT,
            Shape::And => CYL_SHAPE_AND,
            Shape::Or => CYL_SHAPE_OR,
            Shape::Implies => CYL_SHAPE_IMPLIES,
            Shape::Iff => CYL_SHAPE_IFF,
            Shape::Exists(_) => CYL_SHAPE_EXISTS,
            Shape::Forall(_) => CYL_SHAPE_FORALL,
            Shape::Comparison(_) => CYL_SHAPE_COMPARISON,
            Shape::Counted(..) => CYL_SHAPE_COUNTED,
            Shape::Closure(_) => CYL_SHAPE_CLOSURE,
            Shape::Interior(_) => CYL_SHAPE_INTERIOR,
            Shape::Boundary(_) => CYL_SHAPE_BOUNDARY,
        })
    })
}

/// The formulas that the outermost symbol applies to.
/// Ownership: new `operands`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_operands(
    formula: Option<&cyl_formula>,
    operands: *mut Box<cyl_formula>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(operands, capacity, count), None, |_| Ok(get(formula)?.operands().to_vec()))
}

/// The polynomial and the relation of a formula whose shape is CONSTRAINT or ROOT.
/// Ownership: new `poly`. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_atom(
    formula: Option<&cyl_formula>,
    poly: Option<&mut MaybeUninit<Box<cyl_poly>>>,
    relation: Option<&mut MaybeUninit<cyl_relation>>,
) -> cyl_status {
    guard((poly, relation), None, |_| match get(formula)?.shape() {
        Shape::Constraint(polynomial, relation) | Shape::Root { polynomial, relation, .. } => {
            Ok((polynomial.clone(), Some(*relation)))
        }
        _ => Err(CYL_ERROR_ARGUMENT.into()),
    })
}

/// The variable and the root's number of a formula whose shape is ROOT.
/// Ownership: none. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_atom_root(
    formula: Option<&cyl_formula>,
    variable: Option<&mut MaybeUninit<size_t>>,
    root: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard((variable, root), None, |_| match get(formula)?.shape() {
        Shape::Root { variable, index, .. } => Ok((*variable, *index)),
        _ => Err(CYL_ERROR_ARGUMENT.into()),
    })
}

/// The two sides and the relation of a formula whose shape is COMPARISON.
/// Ownership: new `left`, `right`. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_comparison(
    formula: Option<&cyl_formula>,
    left: Option<&mut MaybeUninit<Box<cyl_term>>>,
    relation: Option<&mut MaybeUninit<cyl_relation>>,
    right: Option<&mut MaybeUninit<Box<cyl_term>>>,
) -> cyl_status {
    guard((left, (relation, right)), None, |_| match (get(formula)?.shape(), get(formula)?.terms()) {
        (Shape::Comparison(relation), [left, right]) => Ok((left.clone(), (Some(*relation), right.clone()))),
        _ => Err(CYL_ERROR_ARGUMENT.into()),
    })
}

/// The quantity of a formula whose shape is COUNTED, and its number, which is 0 if it has none.
/// Ownership: none. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_quantity(
    formula: Option<&cyl_formula>,
    quantity: Option<&mut MaybeUninit<cyl_quantity>>,
    number: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard((quantity, number), None, |_| match *get(formula)?.shape() {
        Shape::Counted(own @ (Quantity::Exactly(k) | Quantity::AtLeast(k) | Quantity::AtMost(k)), _) => Ok((own, k)),
        Shape::Counted(own, _) => Ok((own, 0)),
        _ => Err(CYL_ERROR_ARGUMENT.into()),
    })
}

/// The variables of a formula whose shape is EXISTS, FORALL, COUNTED, CLOSURE, INTERIOR or BOUNDARY.
/// Ownership: none. Errors: NULL, RANGE, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_bound_variables(
    formula: Option<&cyl_formula>,
    variables: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(variables, capacity, count), None, |_| {
        Ok(get(formula)?.shape().variables().ok_or(CYL_ERROR_ARGUMENT)?.to_vec())
    })
}

/// The variables that occur outside any quantifier that binds them, in ascending order.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_free_variables(
    formula: Option<&cyl_formula>,
    variables: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(variables, capacity, count), None, |_| Ok(get(formula)?.free_variables()))
}

/// Whether no quantifier occurs.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_is_quantifier_free(
    formula: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(formula)?.is_quantifier_free()))
}

/// The distinct polynomials of the atoms, in order of appearance.
/// Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_polys(
    formula: Option<&cyl_formula>,
    polys: *mut Box<cyl_poly>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(polys, capacity, count), None, |_| Ok(get(formula)?.polynomials()))
}

/// Every part once, operands before the formulas that use them; the last is the formula itself. With
/// `cyl_formula_id`, this walks a formula of any depth without recursion.
/// Ownership: new `parts`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_subformulas(
    formula: Option<&cyl_formula>,
    parts: *mut Box<cyl_formula>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(parts, capacity, count), None, |_| Ok(get(formula)?.subformulas().into_iter().cloned().collect()))
}

/// A number that all handles to this formula share, and no other live formula.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_id(formula: Option<&cyl_formula>, out: Option<&mut MaybeUninit<size_t>>) -> cyl_status {
    guard(out, None, |_| Ok(get(formula)?.id()))
}

/// Whether two formulas of one ring are written alike.
/// Ownership: none. Errors: NULL, RING. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_formula_equal(
    a: Option<&cyl_formula>,
    b: Option<&cyl_formula>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| {
        let (a, b) = (get(a)?, get(b)?);
        a.ring().require_same(b.ring())?;
        Ok(a == b)
    })
}
