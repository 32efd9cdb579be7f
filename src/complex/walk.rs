//! Read-only views of a tree.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Equation, Path, Tree, Vertex};
use crate::control::{Context, Error, Limits, Result};
use crate::poly::{Poly, Polynomial, Ring};

/// A node and the path down to it, in the tree as it was when the node was taken. Clones are cheap.
#[derive(Clone)]
pub struct Node(Arc<Link>);

struct Link {
    tree: Tree,
    parent: Option<Node>,
    vertex: Arc<Vertex>,
    level: usize,
    /// Among the parent's vertices, the removed ones included.
    position: usize,
    /// The polynomials of the equations above, as far as they were asked for. The inequation needs them again.
    written: OnceLock<Vec<OnceLock<Polynomial>>>,
}

impl Tree {
    /// The root, at level 0. It has no children if the set is empty.
    pub fn root(&self) -> Node {
        Node::new(self, None, &self.root, 0)
    }

    /// The nodes of one level: the leaves of the tree cut there (ExtractProjection). Level `n` gives the paths.
    pub fn nodes(&self, level: usize) -> Result<impl Iterator<Item = Node> + Send + use<>> {
        self.ring().require_shallow()?;
        if level > self.ring().len() {
            return Err(Error::invalid(format!("the tree has no level {level}")));
        }
        let mut pending = if self.root.removed { Vec::new() } else { vec![self.root()] };
        Ok(std::iter::from_fn(move || {
            loop {
                let node = pending.pop()?;
                if node.level() == level {
                    return Some(node);
                }
                pending.extend(node.children().into_iter().rev());
            }
        }))
    }
}

impl Node {
    fn new(tree: &Tree, parent: Option<Node>, vertex: &Arc<Vertex>, position: usize) -> Node {
        let (tree, vertex, level) = (tree.clone(), vertex.clone(), parent.as_ref().map_or(0, |node| node.level() + 1));
        Node(Arc::new(Link { tree, parent, vertex, level, position, written: OnceLock::new() }))
    }

    /// The number of variables that the path constrains: 0 at the root.
    pub fn level(&self) -> usize {
        self.0.level
    }

    /// The node below; `None` at the root.
    pub fn parent(&self) -> Option<Node> {
        self.0.parent.clone()
    }

    /// The nodes above: the equations, then the inequation.
    pub fn children(&self) -> Vec<Node> {
        let live = self.0.vertex.children.iter().enumerate().filter(|(_, vertex)| !vertex.removed);
        live.map(|(position, vertex)| Node::new(&self.0.tree, Some(self.clone()), vertex, position)).collect()
    }

    /// Whether this is an equation, and not an inequation.
    pub fn is_equation(&self) -> bool {
        self.0.vertex.equation().is_some()
    }

    /// The one polynomial of an equation, or the factors of an inequation; none means "any".
    ///
    /// Cofactors are written out only here, which can take time.
    pub fn polynomials(&self, limits: &Limits) -> Result<Vec<Polynomial>> {
        let cx = &Context::new(limits);
        let _tree = cx.hold(self.0.tree.bytes())?;
        let Some(parent) = &self.0.parent else { return Ok(Vec::new()) };
        let ancestors = std::iter::successors(Some(parent), |node| node.0.parent.as_ref());
        let mut base: Vec<_> =
            ancestors.filter_map(|node| node.0.vertex.equation()?.definition.explicit()).cloned().collect();
        base.reverse();
        let known = parent.0.written.get_or_init(|| parent.0.vertex.children.iter().map(|_| OnceLock::new()).collect());
        let written = |(position, equation): (usize, &Equation)| {
            if let Some(p) = known[position].get() {
                return Ok(p.clone());
            }
            let p = match equation.multiples() {
                [] => Poly::clone(&*equation.definition.expand(cx)?),
                _ => equation.definition.expand_above(&base, cx)?.normalized(cx)?,
            };
            Ok(known[position].get_or_init(|| Polynomial::from_poly(self.ring(), p)).clone())
        };
        self.equations().into_iter().map(written).collect()
    }

    /// Whether an input is zero on all of the path or on none of it; `None` if that is not decided at this node.
    pub fn vanishes(&self, input: usize) -> Result<Option<bool>> {
        let known =
            self.0.tree.inputs.get(input).ok_or_else(|| Error::invalid(format!("there is no input {input}")))?;
        Ok(self.ancestor(known.polynomial.poly().level()).and_then(|node| node.0.vertex.signs.get(input)))
    }

    pub(super) fn ring(&self) -> &Ring {
        self.0.tree.ring()
    }

    fn ancestor(&self, level: usize) -> Option<&Node> {
        std::iter::successors(Some(self), |node| node.0.parent.as_ref()).find(|node| node.level() == level)
    }

    /// The node's equation, or those that it is the complement of, with their positions.
    fn equations(&self) -> Vec<(usize, &Equation)> {
        let siblings = self.0.parent.iter().flat_map(|parent| parent.0.vertex.children.iter());
        match self.0.vertex.equation() {
            Some(equation) => vec![(self.0.position, equation)],
            None => siblings.enumerate().filter_map(|(i, sibling)| Some((i, sibling.equation()?))).collect(),
        }
    }

    /// Whether the last vertex of `path` meets this node's condition of that level, given that those below it do.
    pub(super) fn holds(&self, path: &mut Path) -> Result<bool> {
        let level = path.level();
        let Some(node) = self.ancestor(level) else { return Ok(true) };
        for (_, Equation { definition, .. }) in node.equations() {
            let stack = 0..path.stack(level).vertices.len();
            let same = stack
                .into_iter()
                .find(|&i| path.sibling(level, i).equation().is_some_and(|e| e.definition.is(definition)));
            let zero = match same {
                Some(position) => position == path.position(level),
                None => path.intersect_path(&path.store.adopt(&definition.expand(path.cx)?))?,
            };
            if zero {
                return Ok(node.is_equation());
            }
        }
        Ok(!node.is_equation())
    }
}

impl fmt::Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node")
            .field("level", &self.level())
            .field("is_equation", &self.is_equation())
            .finish_non_exhaustive()
    }
}
