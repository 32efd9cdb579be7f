//! The stored form of the tree.

use std::sync::Arc;

use super::Equation;
use super::signs::{Facts, Signs};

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
    /// What has been proved about polynomials of this vertex's level. It holds on every part of the vertex too.
    pub(super) facts: Facts,
    /// Polynomials of the next level that vanish on exactly the children whose `facts` say so.
    pub(super) cuts: Facts,
    /// The last traversal that finished this subtree.
    pub(super) finished: u64,
    /// The memory that the subtree would take without sharing, as of that traversal.
    pub(super) bytes: usize,
}

impl Vertex {
    pub(super) fn new(condition: Condition, child: Option<Vertex>) -> Vertex {
        Vertex {
            condition,
            removed: false,
            signs: Signs::default(),
            children: child.map(Arc::new).into_iter().collect(),
            facts: Facts::default(),
            cuts: Facts::default(),
            finished: 0,
            bytes: 0,
        }
    }

    pub(super) fn equation(&self) -> Option<&Equation> {
        match &self.condition {
            Condition::Equation(equation) => Some(equation),
            Condition::Otherwise => None,
        }
    }

    /// Whether the children end in `Otherwise`.
    pub(super) fn has_otherwise(&self) -> bool {
        self.children.last().is_some_and(|child| child.equation().is_none())
    }

    /// The equations among the children, removed ones included.
    pub(super) fn equations(&self) -> impl Iterator<Item = &Equation> {
        self.children.iter().filter_map(|child| child.equation())
    }

    /// The memory taken without the children.
    pub(super) fn own_bytes(&self) -> usize {
        size_of::<Vertex>() + 48 + 8 * self.children.capacity() + self.facts.bytes() + self.cuts.bytes()
    }
}
