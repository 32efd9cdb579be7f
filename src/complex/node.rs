//! The stored form of the tree.

use std::sync::Arc;

use super::Equation;
use super::signs::Signs;

/// What a vertex asks of its variable.
#[derive(Clone, Debug)]
pub(crate) enum Condition {
    Equation(Equation),
    /// None of the siblings' equations holds. Without siblings this is the paper's "any".
    Otherwise,
}

/// A node of the tree. Its level is its depth: the root has level 0, and the leaves level `n`.
///
/// Vertices are shared, also within one tree: the same subtree can stand above several bases.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    pub condition: Condition,
    /// Not part of the set, and childless. A removed equation stays only while it cuts a live `Otherwise` sibling.
    pub removed: bool,
    /// For the inputs whose level is this vertex's (constants at the root), whether they vanish here.
    pub signs: Signs,
    /// The equations, whose polynomials separate above this vertex, then `Otherwise` unless that was removed.
    pub children: Vec<Arc<Vertex>>,
}
