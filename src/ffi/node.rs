//! Walking the complex tree.

use super::prelude::*;

/// The root, at level 0. It has no children if the set is empty.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_root(tree: Option<&cyl_tree>, out: Option<&mut MaybeUninit<Box<cyl_node>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(tree)?.root()))
}

/// The nodes of one level, in the tree as it is now. With the number of variables as `level`, these are the paths.
/// Ownership: new `out`. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_tree_nodes(
    tree: Option<&cyl_tree>,
    level: size_t,
    out: Option<&mut MaybeUninit<Box<cyl_nodes>>>,
) -> cyl_status {
    guard(out, None, |_| {
        let tree = get(tree)?;
        Ok(cyl_nodes(Box::new(tree.nodes(below(level, tree.ring().names().len() + 1, "level")?)?)))
    })
}

/// The next node, or NULL at the end.
/// Ownership: new `out`. Errors: NULL. Threads: exclusive `nodes`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_nodes_next(
    nodes: Option<&mut cyl_nodes>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_node>>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(need(nodes)?.0.next()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `nodes`. Errors: none. Threads: exclusive `nodes`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_nodes_free(nodes: Option<Box<cyl_nodes>>) {
    release(nodes);
}

/// Another handle to the same node, in constant time.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_node_clone(node: Option<&cyl_node>, out: Option<&mut MaybeUninit<Box<cyl_node>>>) -> cyl_status {
    guard(out, None, |_| Ok(get(node)?.clone()))
}

/// Frees the handle. NULL is ignored.
/// Ownership: takes `node`. Errors: none. Threads: exclusive `node`.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_node_free(node: Option<Box<cyl_node>>) {
    release(node);
}

/// The number of variables that the path down to the node constrains.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_node_level(node: Option<&cyl_node>, out: Option<&mut MaybeUninit<size_t>>) -> cyl_status {
    guard(out, None, |_| Ok(get(node)?.level()))
}

/// The node one level nearer the root, or NULL at the root.
/// Ownership: new `out`. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_node_parent(
    node: Option<&cyl_node>,
    out: Option<&mut MaybeUninit<Option<Box<cyl_node>>>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(node)?.parent()))
}

/// The children: the equations, then the inequation.
/// Ownership: new `children`. Errors: NULL, RANGE. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_node_children(
    node: Option<&cyl_node>,
    children: *mut Box<cyl_node>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
) -> cyl_status {
    guard(Array::new(children, capacity, count), None, |_| Ok(get(node)?.children()))
}

/// Whether the node is an equation, and not an inequation.
/// Ownership: none. Errors: NULL. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_node_is_equation(node: Option<&cyl_node>, out: Option<&mut MaybeUninit<bool>>) -> cyl_status {
    guard(out, None, |_| Ok(get(node)?.is_equation()))
}

/// The one polynomial of an equation, or the factors of an inequation; none means "any".
/// Ownership: new `polys`. Errors: NULL, RANGE, limits. Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyl_node_polys(
    node: Option<&cyl_node>,
    polys: *mut Box<cyl_poly>,
    capacity: size_t,
    count: Option<&mut MaybeUninit<size_t>>,
    cx: Option<&mut cyl_context>,
) -> cyl_status {
    guard(Array::new(polys, capacity, count), cx, |limits| Ok(get(node)?.polynomials(limits)?))
}

/// Whether one of the tree's inputs is zero on the path down to the node.
/// Ownership: none. Errors: NULL, INDEX. Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn cyl_node_vanishes(
    node: Option<&cyl_node>,
    input: size_t,
    out: Option<&mut MaybeUninit<cyl_vanishing>>,
) -> cyl_status {
    guard(out, None, |_| Ok(get(node)?.vanishes(input).map_err(|_| CYL_ERROR_INDEX)?))
}
