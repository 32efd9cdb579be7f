//! Reading a cell.

use super::prelude::*;
use crate::{Bounds, IndexedRoot, Limits, Polynomial};

/// The lower and the upper bound of one variable.
fn bounds(cell: Option<&cyl_cell>, variable: usize) -> Outcome<(Option<IndexedRoot>, Option<IndexedRoot>)> {
    let cell = get(cell)?;
    Ok(match cell.bounds().swap_remove(variable_of(cell.ring(), variable)?) {
        Bounds::Section(root) => (Some(root.clone()), Some(root)),
        Bounds::Sector { lower, upper } => (lower, upper),
    })
}

fn written_out(bound: Option<IndexedRoot>, limits: &Limits) -> Outcome<(Option<Polynomial>, usize)> {
    let Some(root) = bound else { return Ok((None, 0)) };
    Ok((Some(root.polynomial(limits)?), root.number()))
}

/// Another handle to the same cell, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_clone(cell: Option<&cyl_cell>, out: Option<&mut MaybeUninit<Box<cyl_cell>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(cell)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `cell`. Errors: none. Threads: exclusive `cell`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_free(cell: Option<Box<cyl_cell>>) {
    release(cell);
}

/// The cell's ring.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_ring(cell: Option<&cyl_cell>, out: Option<&mut MaybeUninit<Box<cyl_ring>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(cell)?.ring().clone()))
}

/// Collins' index: for each variable the place in its stack, from 1. Odd is a sector, and even a section.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_cell_index(
    cell: Option<&cyl_cell>,
    index: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(index, capacity, count), None, |_| Ok(get(cell)?.index()))
}

/// The number of sectors in the index.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_dimension(cell: Option<&cyl_cell>, out: Option<&mut MaybeUninit<size_t>>) -> cyl_status {
    guard(out, None, |_| Ok(get(cell)?.dimension()))
}

/// The lower bound of one variable: real root number `root`, from 1 and from the left, of `poly` above the base cell.
/// Minus infinity is NULL and 0. Both bounds of a section are the section itself.
/// Ownership: new `poly`. Errors: NULL, INDEX, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_lower_bound(
    cell: Option<&cyl_cell>,
    variable: size_t,
    poly: Option<&mut MaybeUninit<Option<Box<cyl_poly>>>>,
    root: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((poly, root), cx, |limits| written_out(bounds(cell, variable)?.0, limits))
}

/// The upper bound, in the same form. Plus infinity is NULL and 0.
/// Ownership: new `poly`. Errors: NULL, INDEX, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_upper_bound(
    cell: Option<&cyl_cell>,
    variable: size_t,
    poly: Option<&mut MaybeUninit<Option<Box<cyl_poly>>>>,
    root: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((poly, root), cx, |limits| written_out(bounds(cell, variable)?.1, limits))
}

/// The sign of each input on the cell.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_cell_signs(
    cell: Option<&cyl_cell>,
    signs: *mut cyl_sign,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(signs, capacity, count), None, |_| Ok(get(cell)?.signs().collect()))
}

/// The sign of one input on the cell.
/// Ownership: none. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_sign(
    cell: Option<&cyl_cell>,
    input: size_t,
    out: Option<&mut MaybeUninit<cyl_sign>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(cell)?.sign(input).map_err(|_| CYL_ERROR_INDEX)?))
}

/// The sample point, each coordinate to within one unit in the last place.
/// Ownership: none. Errors: NULL, RANGE, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_cell_sample_double(
    cell: Option<&cyl_cell>,
    point: *mut f64,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(Array::new(point, capacity, count), cx, |limits| Ok(get(cell)?.sample_f64(limits)?))
}

/// A closed interval of at most the positive `width` around one coordinate of the sample. Its ends are equal for a
/// known rational, such as the sample of a sector.
/// Ownership: new `lower` and `upper`. Errors: NULL, INDEX, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_sample_interval(
    cell: Option<&cyl_cell>,
    variable: size_t,
    width: Option<&cyl_rational>,
    lower: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    upper: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((lower, upper), cx, |limits| {
        let cell = get(cell)?;
        Ok(cell.sample_interval(variable_of(cell.ring(), variable)?, get(width)?, limits)?)
    })
}

/// Like `cyl_cell_sample_interval`, to `digits` significant decimal digits, of which there may be 100,000.
/// Ownership: new `lower` and `upper`. Errors: NULL, INDEX, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_sample_digits(
    cell: Option<&cyl_cell>,
    variable: size_t,
    digits: size_t,
    lower: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    upper: Option<&mut MaybeUninit<Box<cyl_rational>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((lower, upper), cx, |limits| {
        let cell = get(cell)?;
        Ok(cell.sample_digits(variable_of(cell.ring(), variable)?, digits, limits)?)
    })
}

/// One coordinate of the sample with its minimal polynomial over Q, which can take much longer than lifting.
/// Ownership: new `out`. Errors: NULL, INDEX, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_sample_exact(
    cell: Option<&cyl_cell>,
    variable: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_algebraic>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        let cell = get(cell)?;
        Ok(cell.sample_exact(variable_of(cell.ring(), variable)?, limits)?)
    })
}

/// The sample's triangular system: for each variable a section's own polynomial, or a linear one for a sector. The
/// bounds tell which root is meant.
/// Ownership: new `polys`. Errors: NULL, RANGE, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_cell_sample_system(
    cell: Option<&cyl_cell>,
    polys: *mut Box<cyl_poly>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(Array::new(polys, capacity, count), cx, |limits| Ok(get(cell)?.sample_system(limits)?))
}

/// The exact sign of any polynomial at the sample. Elsewhere in the cell it may differ.
/// Ownership: none. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cell_sign_at_sample(
    cell: Option<&cyl_cell>,
    poly: Option<&cyl_poly>,
    out: Option<&mut MaybeUninit<cyl_sign>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(Some(get(cell)?.sign_at_sample(get(poly)?, limits)?)))
}
