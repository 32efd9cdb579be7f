//! The adjacency graph of some cells.

use crate::Adjacency;
use crate::ffi::handles::handles;
use crate::ffi::prelude::*;

/// Some cells, numbered from 0 in the order of their indices, and which of them meet the closures of which.
pub struct cyl_adjacency(Adjacency);

handles!(cyl_adjacency(Adjacency));

/// The graph, if it has this cell.
fn with_cell(adjacency: Option<&cyl_adjacency>, cell: usize) -> Outcome<&Adjacency> {
    below(cell, get(adjacency)?.cells().len(), "cell").and(get(adjacency))
}

/// The adjacency graph of all the cells of an iterator's decomposition, wherever the iterator stands.
/// Ownership: new `out`. Errors: NULL, limits. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_cells_adjacency(
    cells: Option<&cyl_cells>,
    out: Option<&mut MaybeUninit<Box<cyl_adjacency>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(get(cells)?.adjacency(limits)?))
}

/// Another handle to the same value, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_adjacency_clone(
    adjacency: Option<&cyl_adjacency>,
    out: Option<&mut MaybeUninit<Box<cyl_adjacency>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(adjacency)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `adjacency`. Errors: none. Threads: exclusive `adjacency`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_adjacency_free(adjacency: Option<Box<cyl_adjacency>>) {
    release(adjacency);
}

/// The number of cells.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_adjacency_cell_count(
    adjacency: Option<&cyl_adjacency>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(adjacency)?.cells().len()))
}

/// One cell.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_adjacency_cell(
    adjacency: Option<&cyl_adjacency>,
    cell: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_cell>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(with_cell(adjacency, cell)?.cells()[cell].clone()))
}

/// The other cells that meet the closure of this one, in rising order.
/// Ownership: none. Errors: NULL, INDEX, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_adjacency_boundary(
    adjacency: Option<&cyl_adjacency>,
    cell: size_t,
    cells: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(cells, capacity, count), None, |_| Ok(with_cell(adjacency, cell)?.boundary(cell)?.to_vec()))
}

/// The other cells whose closures meet this one, in rising order.
/// Ownership: none. Errors: NULL, INDEX, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_adjacency_star(
    adjacency: Option<&cyl_adjacency>,
    cell: size_t,
    cells: *mut size_t,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(cells, capacity, count), None, |_| Ok(with_cell(adjacency, cell)?.star(cell)?.to_vec()))
}
