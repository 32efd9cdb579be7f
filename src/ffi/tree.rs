//! Building and measuring the complex tree.

use super::prelude::*;
use crate::{Rational, Tree};

/// The whole space, as one path.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_new(ring: Option<&cyl_ring>, out: Option<&mut MaybeUninit<Box<cyl_tree>>>) -> cyl_status {
    guard(out, None, |_| Ok(Tree::new(get(ring)?)))
}

/// The tree for all the polynomials. They are numbered as given, and intersected in an order chosen for speed.
/// `relations` has a `cyl_relation` for each, or is NULL if there are no constraints.
/// Ownership: new `out`. Errors: NULL, ENUM, RING, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_tree_decompose(
    ring: Option<&cyl_ring>,
    polys: *const *mut cyl_poly,
    relations: *const i32,
    count: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_tree>>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(out, cx, |limits| Ok(Tree::decompose(get(ring)?, &inputs(polys, relations, count)?, limits)?))
}

/// An independent copy, in constant time. Keep one to backtrack to.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_clone(tree: Option<&cyl_tree>, out: Option<&mut MaybeUninit<Box<cyl_tree>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(tree)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `tree`. Errors: none. Threads: exclusive `tree`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_free(tree: Option<Box<cyl_tree>>) {
    release(tree);
}

/// Refines the tree until `poly` is zero everywhere or nowhere on each path. It becomes the next input.
/// Ownership: none. Errors: NULL, RING, limits. Threads: exclusive `tree`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_intersect(
    tree: Option<&mut cyl_tree>,
    poly: Option<&cyl_poly>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((), cx, |limits| Ok(need(tree)?.0.intersect(get(poly)?, limits).map(drop)?))
}

/// Intersects with `poly`, and keeps only the paths, and later the cells, on which `poly relation 0` can hold.
/// Ownership: none. Errors: NULL, ENUM, RING, limits. Threads: exclusive `tree`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_constrain(
    tree: Option<&mut cyl_tree>,
    poly: Option<&cyl_poly>,
    relation: i32,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((), cx, |limits| Ok(need(tree)?.0.constrain(get(poly)?, relation_of(relation)?, limits).map(drop)?))
}

/// Like `cyl_tree_intersect`, on the paths through `node` alone. Elsewhere `poly` stays undecided. The node may be
/// from an earlier state of the tree: then the paths derived from it are refined.
/// Ownership: none. Errors: NULL, RING, limits. Threads: exclusive `tree`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_intersect_path(
    tree: Option<&mut cyl_tree>,
    poly: Option<&cyl_poly>,
    node: Option<&cyl_node>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard((), cx, |limits| Ok(need(tree)?.0.intersect_path(get(poly)?, get(node)?, limits).map(drop)?))
}

/// The tree's ring.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_ring(tree: Option<&cyl_tree>, out: Option<&mut MaybeUninit<Box<cyl_ring>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(tree)?.ring().clone()))
}

/// The inputs so far, in order.
/// Ownership: new `polys`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_tree_inputs(
    tree: Option<&cyl_tree>,
    polys: *mut Box<cyl_poly>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(polys, capacity, count), None, |_| Ok(get(tree)?.inputs().map(|(p, _)| p.clone()).collect()))
}

/// The constraint on each input.
/// Ownership: none. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_tree_relations(
    tree: Option<&cyl_tree>,
    relations: *mut cyl_relation,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(relations, capacity, count), None, |_| {
        Ok(get(tree)?.inputs().map(|(_, relation)| relation).collect())
    })
}

/// The number of paths. Subtrees are shared, so it can be beyond any machine integer.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_path_count(
    tree: Option<&cyl_tree>,
    out: Option<&mut MaybeUninit<Box<cyl_rational>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(Rational::from(get(tree)?.path_count())))
}

/// The complex dimension of the tree's set, which is -1 if the set is empty.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_dimension(tree: Option<&cyl_tree>, out: Option<&mut MaybeUninit<i32>>) -> cyl_status {
    guard(out, None, |_| Ok(get(tree)?.dimension().map_or(-1, |dimension| dimension as i32)))
}

/// The number of complex points in the tree's set, or NULL if there are infinitely many.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_point_count(
    tree: Option<&cyl_tree>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_rational>>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(tree)?.point_count().map(Rational::from)))
}
