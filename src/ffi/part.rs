//! Dividing the cells among processes, and what a process must know to read them.

use super::prelude::*;

/// Keeps only part `number` of `count`, from 1. It can be called once, before the first cell or summary.
/// The parts are disjoint, complete, of about one size, and the same wherever `cyl_cells_fingerprint` is.
/// Ownership: none. Errors: NULL, ARGUMENT. Threads: exclusive `cells`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cells_set_part(cells: Option<&mut cyl_cells>, number: size_t, count: size_t) -> cyl_status {
    guard((), None, |_| Ok(need(cells)?.0.set_part(number, count)?))
}

/// A hash of the tree's shape and degrees. Compare it before putting together parts that were made by the same calls in
/// different processes: another release, or a processor with other vector instructions, may build another tree.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cells_fingerprint(cells: Option<&cyl_cells>, out: Option<&mut MaybeUninit<u64>>) -> cyl_status {
    guard(out, None, |_| Ok(get(cells)?.fingerprint()))
}

/// The summary of two disjoint sets of cells together, such as two parts.
/// Ownership: new `out`. Errors: NULL, ARGUMENT. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_summary_merge(
    a: Option<&cyl_summary>,
    b: Option<&cyl_summary>,
    out: Option<&mut MaybeUninit<Box<cyl_summary>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(a)?.merge(get(b)?)?))
}

/// The polynomials whose signs the cells give, in order.
/// Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_cells_inputs(
    cells: Option<&cyl_cells>,
    polys: *mut Box<cyl_poly>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(polys, capacity, count), None, |_| Ok(get(cells)?.inputs()))
}
