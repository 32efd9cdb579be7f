//! Read-only views of a tree.

use crate::control::{Limits, Result};
use crate::poly::Polynomial;

/// A node and the path down to it, in the tree as it was when the node was taken.
#[derive(Clone, Debug)]
pub struct Node {}

#[allow(unused_variables)]
impl Node {
    /// The number of variables that the path constrains: 0 at the root.
    pub fn level(&self) -> usize {
        unimplemented!()
    }

    /// The node below; `None` at the root.
    pub fn parent(&self) -> Option<Node> {
        unimplemented!()
    }

    /// The nodes above: the equations, then the inequation.
    pub fn children(&self) -> Vec<Node> {
        unimplemented!()
    }

    /// Whether this is an equation, and not an inequation.
    pub fn is_equation(&self) -> bool {
        unimplemented!()
    }

    /// The one polynomial of an equation, or the factors of an inequation; none means "any".
    pub fn polynomials(&self, limits: &Limits) -> Result<Vec<Polynomial>> {
        unimplemented!()
    }

    /// Whether an input is zero on all of the path or on none of it; `None` if that is not decided at this node.
    pub fn vanishes(&self, input: usize) -> Result<Option<bool>> {
        unimplemented!()
    }
}
