//! Lifting: the iterator over cells, point location and summaries.

use super::prelude::*;
use crate::{Limits, SignCondition};

fn condition_of(summary: Option<&cyl_summary>, index: usize) -> Outcome<&SignCondition> {
    let conditions = get(summary)?.sign_conditions();
    Ok(&conditions[below(index, conditions.len(), "sign condition")?])
}

/// The real cells that satisfy the constraints of the tree as it is now. Nothing is computed until they are asked for.
/// `flags` is 0 or CYL_OPEN_ONLY.
/// Ownership: new `out`. Errors: NULL, ENUM. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_cells(
    tree: Option<&cyl_tree>,
    flags: u32,
    out: Option<&mut MaybeUninit<Box<cyl_cells>>>,
) -> cyl_status {
    guard(out, None, |_| {
        let (tree, none) = (get(tree)?, &Limits::new());
        Ok(if has_flag(flags, CYL_OPEN_ONLY)? { tree.open_cells(none) } else { tree.cells(none) })
    })
}

/// The cell that holds a point, or NULL if the point fails a constraint. `count` is the number of variables.
/// Ownership: new `out`. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_tree_locate(
    tree: Option<&cyl_tree>,
    point: *const *mut cyl_rational,
    count: size_t,
    out: Option<&mut MaybeUninit<Option<Box<cyl_cell>>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(tree)?.locate(&values(point, count)?, limits)?))
}

/// The next cell, or NULL at the end. After an error, the next call tries the same step again.
/// Ownership: new `out`. Errors: NULL, limits. Threads: exclusive `cells`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cells_next(
    cells: Option<&mut cyl_cells>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_cell>>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let cells = &mut need(cells)?.0;
        cells.set_limits(limits);
        Ok(cells.next().transpose()?)
    })
}

/// Counts the cells that are left, several times faster than iterating would. The iterator stays where it is.
/// Ownership: new `out`. Errors: NULL, limits. Threads: exclusive `cells`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cells_summary(
    cells: Option<&mut cyl_cells>,
    out: Option<&mut MaybeUninit<Box<cyl_summary>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let cells = &mut need(cells)?.0;
        cells.set_limits(limits);
        Ok(cells.summary()?)
    })
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `cells`. Errors: none. Threads: exclusive `cells`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cells_free(cells: Option<Box<cyl_cells>>) {
    release(cells);
}

/// A copy.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_summary_clone(
    summary: Option<&cyl_summary>,
    out: Option<&mut MaybeUninit<Box<cyl_summary>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(summary)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `summary`. Errors: none. Threads: exclusive `summary`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_summary_free(summary: Option<Box<cyl_summary>>) {
    release(summary);
}

/// The number of cells.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_summary_cell_count(
    summary: Option<&cyl_summary>,
    out: Option<&mut MaybeUninit<u64>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(summary)?.cell_count()))
}

/// The number of sign vectors that occur. They are numbered in lexicographic order.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_summary_condition_count(
    summary: Option<&cyl_summary>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(summary)?.sign_conditions().len()))
}

/// One sign vector: the sign of each input.
/// Ownership: none. Errors: NULL, RANGE, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_summary_signs(
    summary: Option<&cyl_summary>,
    condition: size_t,
    signs: *mut cyl_sign,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(signs, capacity, count), None, |_| Ok(condition_of(summary, condition)?.signs().to_vec()))
}

/// Of the cells with one sign vector: their number, their greatest dimension, and the sum of (-1)^dimension.
/// Ownership: none. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_summary_totals(
    summary: Option<&cyl_summary>,
    condition: size_t,
    cells: Option<&mut MaybeUninit<u64>>,
    dimension: Option<&mut MaybeUninit<size_t>>,
    euler: Option<&mut MaybeUninit<i64>>,
) -> cyl_status {
    guard((cells, (dimension, euler)), None, |_| {
        let condition = condition_of(summary, condition)?;
        Ok((condition.cell_count(), (condition.dimension(), condition.euler_characteristic())))
    })
}
