//! Rings.

use super::prelude::*;
use crate::Ring;

/// A ring with these distinct, non-empty names, lowest variable first. There may be 2^20; a tree takes 256.
/// Ownership: new `out`. Errors: NULL, UTF8, ARGUMENT, TOO_LARGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_ring_new(
    names: *const *const c_char,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_ring>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| {
        let names: Vec<_> = slice(names, count)?.iter().map(|&name| string(name)).collect::<Outcome<_>>()?;
        Ok(Ring::new(names)?)
    })
}

/// Another handle to the same ring, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_ring_clone(ring: Option<&cyl_ring>, out: Option<&mut MaybeUninit<Box<cyl_ring>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(ring)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `ring`. Errors: none. Threads: exclusive `ring`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_ring_free(ring: Option<Box<cyl_ring>>) {
    release(ring);
}

/// The number of variables.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_ring_variable_count(
    ring: Option<&cyl_ring>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(ring)?.names().len()))
}

/// The name of a variable.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_ring_name(
    ring: Option<&cyl_ring>,
    variable: size_t,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> cyl_status {
    guard(out, None, |_| {
        let ring = get(ring)?;
        Ok(ring.names()[variable_of(ring, variable)?].clone())
    })
}

/// The variable with this name. It is an error if there is none.
/// Ownership: none. Errors: NULL, UTF8, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_ring_position(
    ring: Option<&cyl_ring>,
    name: *const c_char,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(ring)?.position(string(name)?).ok_or(CYL_ERROR_ARGUMENT)?))
}

/// Whether these are handles to one ring. Rings that were made separately differ, whatever their names.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_ring_equal(
    a: Option<&cyl_ring>,
    b: Option<&cyl_ring>,
    out: Option<&mut MaybeUninit<bool>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(a)? == get(b)?))
}

/// A ring with the same names, in an order that is likely to make `cyl_tree_decompose` of these inputs cheap.
/// `blocks` gives the sizes of consecutive groups of variables, lowest first, and each variable stays within its
/// group. Those after the last group form one more. `cyl_poly_to_ring` moves the inputs to the result.
/// Ownership: new `out`. Errors: NULL, ENUM, RING, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_ring_suggest_order(
    ring: Option<&cyl_ring>,
    polys: *const *mut cyl_poly,
    relations: *const i32,
    count: size_t,
    blocks: *const size_t,
    block_count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_ring>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |_| Ok(get(ring)?.suggest_order(&inputs(polys, relations, count)?, slice(blocks, block_count)?)?))
}
