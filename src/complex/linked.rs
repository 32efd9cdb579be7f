//! Systems that are triangular in the reverse of the variable order.
//!
//! One equation has a single variable, and each of the others gives a variable as a polynomial in a lower one. They
//! are a path as they are, above the composition of them all.

use std::sync::Arc;

use super::node::Stack;
use super::propagate::Product;
use super::{Condition, Definition, Equation, Tree, Vertex};
use crate::control::{Context, Result};
use crate::poly::{Composition, Poly};

impl Tree {
    /// The tree of the zeros of the `equations`, which are sorted by level, if they are linked down to level 1.
    pub(super) fn of_linked(&self, equations: &[Product], cx: &Context) -> Result<Option<Tree>> {
        let is_link = |equation: &&Product| matches!(&equation[..], [(p, _)] if p.link_to().is_some());
        let (links, others): (Vec<&Product>, Vec<&Product>) = equations.iter().partition(is_link);
        let links = Vec::from_iter(links.into_iter().map(|link| link[0].0.clone()));
        let ([outer], Some(top)) = (&others[..], links.last()) else { return Ok(None) };
        let below = std::iter::once(1).chain(links.iter().map(|link| link.level()));
        if !outer.iter().all(|(p, _)| p.level() == top.level() && p.is_univariate())
            || !links.iter().zip(below).all(|(link, level)| link.link_to() == Some(level))
        {
            return Ok(None);
        }
        let (above, mut vertices) = (self.stack_of(&[&links], 2, cx)?, Vec::new());
        let links = Vec::from_iter(links.iter().rev().map(|link| Poly::clone(link)));
        for (outer, _) in *outer {
            for factor in Composition::factors(outer, &links, cx)? {
                let equation = Equation::dividing(Definition::composed(factor)?, &[]);
                vertices.push(Arc::new(Vertex::new(Condition::Equation(equation), above.clone())));
            }
        }
        let mut tree = self.clone();
        tree.root =
            Arc::new(Vertex::new(Condition::Otherwise, self.store.seal(Stack { vertices, ..Stack::default() })));
        Ok(Some(tree))
    }
}
