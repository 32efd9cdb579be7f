//! The way in from C: every argument is checked here before it is used.

use std::ffi::CStr;

pub use libc::{c_char, c_void, size_t};

use super::prelude::*;
use crate::{Polynomial, Relation, Ring};

/// The value behind a handle.
pub fn get<H: Handle>(handle: Option<&H>) -> Outcome<&H::Value> {
    Ok(need(handle)?.value())
}

pub fn need<T>(pointer: Option<T>) -> Outcome<T> {
    Ok(pointer.ok_or(CYL_ERROR_NULL)?)
}

/// An input array.
///
/// # Safety
///
/// `items` is null, or points to `count` values that stay unchanged until the call ends.
pub unsafe fn slice<'a, T>(items: *const T, count: usize) -> Outcome<&'a [T]> {
    if count == 0 {
        Ok(&[])
    } else if items.is_null() {
        Err(CYL_ERROR_NULL.into())
    } else if std::alloc::Layout::array::<T>(count).is_err() {
        Err(Failure::new(CYL_ERROR_ARGUMENT, "a count is larger than any array"))
    } else {
        // SAFETY: the caller's contract, and the checks above.
        Ok(unsafe { std::slice::from_raw_parts(items, count) })
    }
}

/// The values behind an array of handles.
///
/// # Safety
///
/// As for [`slice`], and each item is null or a live handle.
pub unsafe fn values<H: Handle<Value: Clone>>(handles: *const *mut H, count: usize) -> Outcome<Vec<H::Value>> {
    // SAFETY: the caller's contract.
    unsafe { slice(handles, count)?.iter().map(|handle| get(handle.as_ref()).cloned()).collect() }
}

/// Polynomials, each with its constraint if it has one.
///
/// # Safety
///
/// As for [`values`] and [`slice`].
pub unsafe fn inputs(
    polys: *const *mut cyl_poly,
    relations: *const i32,
    count: usize,
) -> Outcome<Vec<(Polynomial, Option<Relation>)>> {
    // SAFETY: the caller's contract.
    let (polys, codes) =
        unsafe { (values(polys, count)?, slice(relations, if relations.is_null() { 0 } else { count })?) };
    let constraint = |i: usize| codes.get(i).map_or(Ok(None), |&code| optional_relation(code));
    polys.into_iter().enumerate().map(|(i, p)| Ok((p, constraint(i)?))).collect()
}

/// A C string.
///
/// # Safety
///
/// `text` is null, or ends with a zero byte and stays unchanged until the call ends.
pub unsafe fn string<'a>(text: *const c_char) -> Outcome<&'a str> {
    if text.is_null() {
        return Err(CYL_ERROR_NULL.into());
    }
    // SAFETY: the caller's contract.
    Ok(unsafe { CStr::from_ptr(text) }.to_str().map_err(|_| CYL_ERROR_UTF8)?)
}

/// `index`, if it is below `count`.
pub fn below(index: usize, count: usize, what: &str) -> Outcome<usize> {
    if index < count { Ok(index) } else { Err(Failure::new(CYL_ERROR_INDEX, &format!("there is no {what} {index}"))) }
}

/// `variable`, if the ring has it.
pub fn variable_of(ring: &Ring, variable: usize) -> Outcome<usize> {
    below(variable, ring.names().len(), "variable")
}

/// `variables`, if the ring has them all.
pub fn variables_of<'a>(ring: &Ring, variables: &'a [usize]) -> Outcome<&'a [usize]> {
    variables.iter().try_for_each(|&variable| variable_of(ring, variable).map(drop))?;
    Ok(variables)
}

/// Whether `flags` is `flag`, the only one that the call knows.
pub fn has_flag(flags: u32, flag: u32) -> Outcome<bool> {
    if flags & !flag == 0 { Ok(flags == flag) } else { Err(CYL_ERROR_ENUM.into()) }
}
