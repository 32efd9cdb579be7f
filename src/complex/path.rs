//! A cursor on the tree: NextPathToDo, UpdatePath and `split` (Section 3).

use std::sync::Arc;

use super::modular::Images;
use super::store::Store;
use super::tree::Input;
use super::{Condition, Equation, Interned, Vertex};
use crate::control::{Context, Held, Result};

/// What a traversal does with the vertex that it has reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visit {
    /// Visit the children. A vertex that is left without any is removed.
    Descend,
    /// Leave the subtree as it is.
    Keep,
    /// Take the subtree out of the set.
    Remove,
}

/// The path from the root to the vertex being visited. Its vertices are taken out of the tree while it holds them.
///
/// A path only ever narrows, so whatever was proved on it stays true.
pub(crate) struct Path<'a> {
    frames: Vec<Frame>,
    /// The level of the leaves.
    depth: usize,
    /// The number of this traversal.
    pass: u64,
    /// Stands in the tree for the vertices of the path.
    placeholders: [Arc<Vertex>; 2],
    vertex_bytes: usize,
    held: Held<'a>,
    pub(super) images: Images,
    pub(super) inputs: &'a [Arc<Input>],
    pub(super) store: &'a Store,
    pub(super) cx: &'a Context,
}

struct Frame {
    vertex: Vertex,
    /// The vertex's place among its siblings.
    position: usize,
}

impl<'a> Path<'a> {
    /// Calls `visitor` top-down on the vertices of the tree at `root`, those split off on the way included.
    pub(super) fn traverse(
        root: Arc<Vertex>,
        depth: usize,
        inputs: &'a [Arc<Input>],
        store: &'a Store,
        visitor: &mut dyn FnMut(&mut Path) -> Result<Visit>,
        cx: &'a Context,
    ) -> Result<Arc<Vertex>> {
        let any_equation = Condition::Equation(Equation::new(crate::poly::Poly::ONE, cx)?);
        let mut path = Path {
            frames: Vec::with_capacity(depth + 1),
            depth,
            pass: root.finished + 1,
            placeholders: [Condition::Otherwise, any_equation].map(|c| Arc::new(Vertex::new(c, None))),
            vertex_bytes: root.bytes,
            held: cx.hold(root.bytes + store.bytes())?,
            images: Images::new()?,
            inputs,
            store,
            cx,
        };
        path.visit(root, 0, visitor).map(|(root, _)| root)
    }

    /// Returns the finished vertex and its position, which splits may have moved.
    fn visit(
        &mut self,
        vertex: Arc<Vertex>,
        position: usize,
        visitor: &mut dyn FnMut(&mut Path) -> Result<Visit>,
    ) -> Result<(Arc<Vertex>, usize)> {
        self.cx.descend()?;
        self.enter(vertex, position)?;
        let level = self.level();
        let visit = if self.vertex(level).removed { Visit::Remove } else { visitor(self)? };
        if visit == Visit::Descend {
            // The generic branch goes first: the others reuse its subresultants and its cuts.
            if self.vertex(level).has_otherwise() {
                self.visit_child(self.vertex(level).children.len() - 1, visitor)?;
            }
            let mut next = 0;
            while next < self.vertex(level).children.len() {
                self.visit_child(next, visitor)?;
                next += 1;
            }
        }
        Ok(self.leave(visit == Visit::Remove))
    }

    fn visit_child(&mut self, position: usize, visitor: &mut dyn FnMut(&mut Path) -> Result<Visit>) -> Result<()> {
        let level = self.level();
        let child = &mut self.frames[level].vertex.children[position];
        if child.finished == self.pass || child.removed {
            return Ok(());
        }
        let placeholder = self.placeholders[usize::from(child.equation().is_some())].clone();
        let child = std::mem::replace(child, placeholder);
        let (child, position) = self.visit(child, position, visitor)?;
        let siblings = &mut self.frames[level].vertex.children;
        siblings[position] = child;
        if siblings[position].removed && siblings[position].equation().is_none() {
            siblings.pop();
        }
        Ok(())
    }

    fn enter(&mut self, vertex: Arc<Vertex>, position: usize) -> Result<()> {
        let vertex = Arc::try_unwrap(vertex).unwrap_or_else(|shared| {
            self.vertex_bytes += shared.own_bytes();
            Vertex::clone(&shared)
        });
        self.cx.tick(100 + 10 * vertex.children.len())?;
        self.frames.push(Frame { vertex, position });
        self.account()
    }

    fn leave(&mut self, remove: bool) -> (Arc<Vertex>, usize) {
        self.images.forget_from(self.level());
        let Frame { mut vertex, position } = self.frames.pop().expect("a vertex was entered");
        let is_leaf = self.frames.len() == self.depth;
        if !vertex.has_otherwise() {
            vertex.children.retain(|child| !child.removed);
        }
        if remove || (vertex.children.is_empty() && !is_leaf) {
            vertex = Vertex { removed: true, ..Vertex::new(vertex.condition, None) };
        }
        vertex.finished = self.pass;
        vertex.bytes = vertex.children.iter().fold(vertex.own_bytes(), |sum, child| sum.saturating_add(child.bytes));
        (Arc::new(vertex), position)
    }

    /// Brings the memory count up to date.
    pub(super) fn account(&mut self) -> Result<()> {
        self.held.resize(self.vertex_bytes + self.store.bytes())
    }

    /// The level of the vertex being visited.
    #[inline]
    pub fn level(&self) -> usize {
        self.frames.len() - 1
    }

    /// The path's vertex at `level`. Below the last level, its child on the path is only a placeholder.
    #[inline]
    pub fn vertex(&self, level: usize) -> &Vertex {
        &self.frames[level].vertex
    }

    /// The place of the path's vertex at `level` among its siblings.
    pub fn position(&self, level: usize) -> usize {
        self.frames[level].position
    }

    pub(super) fn vertex_mut(&mut self, level: usize) -> &mut Vertex {
        &mut self.frames[level].vertex
    }

    /// The vertex at `position` in the path's stack of `level`.
    #[inline]
    pub fn sibling(&self, level: usize, position: usize) -> &Vertex {
        if position == self.position(level) { self.vertex(level) } else { &self.vertex(level - 1).children[position] }
    }

    pub(super) fn sibling_mut(&mut self, level: usize, position: usize) -> &mut Vertex {
        if position == self.position(level) {
            return self.vertex_mut(level);
        }
        let sibling = &mut self.frames[level - 1].vertex.children[position];
        if Arc::strong_count(sibling) > 1 {
            self.vertex_bytes += sibling.own_bytes();
        }
        Arc::make_mut(sibling)
    }

    /// The explicit equations of the path below `level`, lowest first.
    pub(super) fn base(&self, level: usize) -> impl DoubleEndedIterator<Item = &Interned> {
        self.frames[..level].iter().filter_map(|frame| frame.vertex.equation()?.definition.explicit())
    }

    /// Splits `equation` off the vertex at `position` in the stack of `level`, and returns the new vertex's position.
    /// It inherits the subtree as it is now, by sharing, and is still to do unless the old vertex was finished.
    pub(super) fn split_off(&mut self, level: usize, position: usize, equation: Equation) -> usize {
        let mut heir =
            if position == self.position(level) { self.snapshot(level) } else { self.sibling(level, position).clone() };
        heir.condition = Condition::Equation(equation);
        self.vertex_bytes += heir.own_bytes();
        let parent = &mut self.frames[level - 1].vertex;
        let place = parent.children.len() - usize::from(parent.has_otherwise());
        parent.children.insert(place, Arc::new(heir));
        if self.frames[level].position == place {
            self.frames[level].position += 1;
        }
        place
    }

    /// The subtree at the path's vertex of `level`, with the path's vertices put back.
    fn snapshot(&mut self, level: usize) -> Vertex {
        let mut subtree = self.vertex(self.level()).clone();
        for k in (level..self.level()).rev() {
            self.vertex_bytes += subtree.own_bytes();
            let child = std::mem::replace(&mut subtree, self.vertex(k).clone());
            subtree.children[self.position(k + 1)] = Arc::new(child);
        }
        subtree
    }
}
