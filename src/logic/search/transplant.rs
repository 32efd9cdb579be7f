//! Moving a formula from one graph to another.

use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Node, Ref, Root, Signs};

impl Graph {
    /// A formula of another graph in this one, with its variables, free and bound, moved to distinct levels.
    pub fn transplant(&mut self, other: &Graph, f: Ref, rename: impl Fn(usize) -> usize, cx: &Context) -> Result<Ref> {
        let mut parts: Vec<Ref> = other.parts(f, |_| true, cx)?.into_iter().map(Ref::plain).collect();
        parts.dedup();
        let mut images: Vec<Ref> = Vec::with_capacity(parts.len());
        for &part in &parts {
            let image = |f: &Ref| images[parts.partition_point(|&p| p < f.plain())].negated_if(f.is_negated());
            let mut moved = |p| self.table.intern(other.table[p].rename_with(&rename), cx);
            let new = match &other[part] {
                Node::True => Ref::TRUE,
                &Node::Sign(p, sign) => moved(p).and_then(|(p, unit)| self.atom(p, Signs::from(sign * unit), cx))?,
                &Node::Root(root) => {
                    let poly = moved(root.poly)?.0;
                    self.root(Root { poly, level: rename(root.level), ..root }, cx)?
                }
                Node::And(operands) => self.and(operands.iter().map(image), cx)?,
                Node::Exists(bound, body) => self.exists(bound.iter().map(&rename).collect(), image(body), cx)?,
            };
            images.push(new);
        }
        Ok(images[parts.len() - 1].negated_if(f.is_negated()))
    }
}
