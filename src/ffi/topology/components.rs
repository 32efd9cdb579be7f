//! Connected components, and paths in them.

use crate::ffi::handles::handles;
use crate::ffi::point::cyl_point;
use crate::ffi::prelude::*;
use crate::{Component, Components};

/// The connected components of a set, numbered from 0 in the order of their first cells.
pub struct cyl_components(Components);

handles!(cyl_components(Components));

fn component_of(components: Option<&cyl_components>, component: usize) -> Outcome<&Component> {
    let list = get(components)?.list();
    Ok(&list[below(component, list.len(), "component")?])
}

/// The connected components of the set where the formula holds and each of `polys` has one sign. Quantifiers are
/// eliminated first, and a variable that is only ever bound is no part of the space.
/// Ownership: new `out`. Errors: NULL, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_formula_components(
    formula: Option<&cyl_formula>,
    polys: *const *mut cyl_poly,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_components>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(formula)?.components(&values(polys, count)?, limits)?))
}

/// Another handle to the same value, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_clone(
    components: Option<&cyl_components>,
    out: Option<&mut MaybeUninit<Box<cyl_components>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(components)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `components`. Errors: none. Threads: exclusive `components`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_free(components: Option<Box<cyl_components>>) {
    release(components);
}

/// The variables of the space.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_ring(
    components: Option<&cyl_components>,
    out: Option<&mut MaybeUninit<Box<cyl_ring>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(components)?.ring().clone()))
}

/// The number of components.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_count(
    components: Option<&cyl_components>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(components)?.list().len()))
}

/// Of one component: the number of its cells, their greatest dimension, and the sum of (-1)^dimension.
/// Ownership: none. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_totals(
    components: Option<&cyl_components>,
    component: size_t,
    cells: Option<&mut MaybeUninit<u64>>,
    dimension: Option<&mut MaybeUninit<size_t>>,
    euler: Option<&mut MaybeUninit<i64>>,
) -> cyl_status {
    guard((cells, (dimension, euler)), None, |_| {
        let own = component_of(components, component)?;
        Ok((own.cell_count(), (own.dimension(), own.euler_characteristic())))
    })
}

/// Whether a component is bounded.
/// Ownership: none. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_is_bounded(
    components: Option<&cyl_components>,
    component: size_t,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| Ok(component_of(components, component)?.is_bounded()))
}

/// The sign on a component of each of the polynomials that were given.
/// Ownership: none. Errors: NULL, INDEX, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_components_signs(
    components: Option<&cyl_components>,
    component: size_t,
    signs: *mut cyl_sign,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(signs, capacity, count), None, |_| {
        Ok(Vec::from_iter(component_of(components, component)?.signs().iter().copied().map(Some)))
    })
}

/// One of a component's cells of the greatest dimension. That has an exact sample point.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_sample(
    components: Option<&cyl_components>,
    component: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_cell>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(component_of(components, component)?.sample().clone()))
}

/// A quantifier-free formula for one component. It may have indexed roots, which elimination turns into signs.
/// Ownership: new `out`. Errors: NULL, INDEX, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_formula(
    components: Option<&cyl_components>,
    component: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_formula>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| {
        component_of(components, component)?;
        Ok(get(components)?.formula(component, limits)?)
    })
}

/// The component that holds a point, or SIZE_MAX if the set does not. Variables are matched by name.
/// Ownership: none. Errors: NULL, ARGUMENT, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_components_locate(
    components: Option<&cyl_components>,
    point: Option<&cyl_point>,
    out: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(components)?.locate(get(point)?, limits)?.unwrap_or(usize::MAX)))
}

/// A chain of cells of one component from one point to the other. Of any two consecutive cells, one meets the closure
/// of the other. It is empty if no component holds both points, and never longer than the component has cells.
/// Ownership: new `cells`. Errors: NULL, ARGUMENT, RANGE, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_components_path(
    components: Option<&cyl_components>,
    start: Option<&cyl_point>,
    goal: Option<&cyl_point>,
    cells: *mut Box<cyl_cell>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(Array::new(cells, capacity, count), cx, |limits| {
        Ok(get(components)?.path(get(start)?, get(goal)?, limits)?.unwrap_or_default())
    })
}
