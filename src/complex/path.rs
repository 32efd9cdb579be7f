//! A cursor on the tree: NextPathToDo, UpdatePath and `split` (Section 3).

use std::sync::Arc;

use super::modular::Images;
use super::node::{Children, Stack};
use super::replay::Traces;
use super::store::Store;
use super::tree::Input;
use super::{Condition, Equation, Interned, Tree, Vertex};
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

pub(super) type Visitor<'v> = &'v mut dyn FnMut(&mut Path) -> Result<Visit>;

/// The path from the root to the vertex being visited. It only ever narrows, so what was proved on it stays true.
pub(crate) struct Path<'a> {
    /// One per level, from 0.
    frames: Vec<Frame>,
    /// The level of the leaves.
    depth: usize,
    held: Held<'a>,
    pub(super) images: Images,
    pub(super) traces: Traces,
    pub(super) inputs: &'a [Arc<Input>],
    pub(super) store: &'a Store,
    pub(super) cx: &'a Context,
}

struct Frame {
    /// The path's vertex, with the children that it had before the traversal.
    vertex: Vertex,
    /// It and its siblings. The entry at `position` is out of date until the vertex is finished.
    stack: Stack,
    position: usize,
}

impl<'a> Path<'a> {
    /// Calls `visitor` top-down on the vertices of `tree`, those split off on the way included. Returns the new root.
    pub(super) fn traverse(tree: &'a Tree, traces: Traces, visitor: Visitor, cx: &'a Context) -> Result<Arc<Vertex>> {
        let depth = tree.ring().len();
        let mut path = Path {
            frames: Vec::with_capacity(depth + 1),
            depth,
            held: cx.hold(tree.bytes())?,
            images: Images::new()?,
            traces,
            inputs: &tree.inputs,
            store: &tree.store,
            cx,
        };
        match path.visit_stack(Stack { vertices: vec![tree.root.clone()], ..Stack::default() }, visitor) {
            Ok(mut roots) => Ok(roots.vertices.pop().unwrap_or_else(|| Arc::new(removed(Condition::Otherwise)))),
            Err(error) => Err(error.leaving((path.frames, path.traces))),
        }
    }

    /// Visits each vertex of a stack above the path.
    fn visit_stack(&mut self, mut stack: Stack, visitor: Visitor) -> Result<Stack> {
        self.cx.descend()?;
        // The generic branch goes first: the others reuse its cuts, its subresultants and its subtrees.
        if stack.has_otherwise() {
            stack = self.visit(stack.vertices.len() - 1, stack, visitor)?;
            stack.vertices.pop_if(|otherwise| otherwise.removed);
        }
        let mut position = 0;
        while let Some(vertex) = stack.vertices.get(position).filter(|vertex| vertex.equation().is_some()) {
            if !vertex.removed {
                stack = self.visit(position, stack, visitor)?;
            }
            position += 1;
        }
        if !stack.has_otherwise() {
            stack.vertices.retain(|vertex| !vertex.removed);
        }
        Ok(stack)
    }

    fn visit(&mut self, position: usize, stack: Stack, visitor: Visitor) -> Result<Stack> {
        self.cx.tick(200)?;
        self.frames.push(Frame { vertex: Vertex::clone(&stack.vertices[position]), stack, position });
        let level = self.level();
        let mut visit = visitor(self)?;
        if visit == Visit::Descend && level < self.depth {
            let children = self.refine_children(visitor)?;
            if children.is_empty() {
                visit = Visit::Remove;
            }
            self.vertex_mut(level).children = children;
        }
        self.images.forget_from(level);
        let Frame { vertex, mut stack, position } = self.frames.pop().expect("the frame was pushed");
        let vertex = if visit == Visit::Remove { removed(vertex.condition) } else { vertex };
        match Arc::get_mut(&mut stack.vertices[position]) {
            Some(entry) => *entry = vertex,
            None => stack.vertices[position] = Arc::new(vertex),
        }
        Ok(stack)
    }

    /// The children of the path's last vertex after the traversal.
    fn refine_children(&mut self, visitor: Visitor) -> Result<Children> {
        let old = self.vertex(self.level()).children.clone();
        self.replay_or(&old, |path| {
            let stack = path.visit_stack(old.to_stack(), visitor)?;
            let children = path.store.seal(stack);
            path.account()?;
            Ok(children)
        })
    }

    /// Brings the memory count up to date.
    pub(super) fn account(&mut self) -> Result<()> {
        self.held.resize(self.store.bytes() + self.traces.bytes())
    }

    /// The level of the vertex being visited.
    #[inline]
    pub fn level(&self) -> usize {
        self.frames.len() - 1
    }

    /// The path's vertex at `level`, with the children that it had before the traversal.
    #[inline]
    pub fn vertex(&self, level: usize) -> &Vertex {
        &self.frames[level].vertex
    }

    pub(super) fn vertex_mut(&mut self, level: usize) -> &mut Vertex {
        &mut self.frames[level].vertex
    }

    /// The stack that the path's vertex of `level` stands in.
    #[inline]
    pub(super) fn stack(&self, level: usize) -> &Stack {
        &self.frames[level].stack
    }

    pub(super) fn stack_mut(&mut self, level: usize) -> &mut Stack {
        &mut self.frames[level].stack
    }

    /// The place of the path's vertex of `level` in its stack.
    #[inline]
    pub(super) fn position(&self, level: usize) -> usize {
        self.frames[level].position
    }

    /// Whether the path's equation of `level` was split off during this traversal.
    pub(super) fn is_new(&self, level: usize) -> bool {
        self.vertex(level - 1).children.get(self.position(level)).is_none_or(|old| old.equation().is_none())
    }

    /// The vertex at `position` in the stack of `level`.
    #[inline]
    pub(super) fn sibling(&self, level: usize, position: usize) -> &Vertex {
        let frame = &self.frames[level];
        if position == frame.position { &frame.vertex } else { &frame.stack.vertices[position] }
    }

    pub(super) fn sibling_mut(&mut self, level: usize, position: usize) -> &mut Vertex {
        let frame = &mut self.frames[level];
        if position == frame.position { &mut frame.vertex } else { Arc::make_mut(&mut frame.stack.vertices[position]) }
    }

    /// The explicit equations of the path below `level`, lowest first.
    pub(super) fn base(&self, level: usize) -> Vec<Interned> {
        self.frames[..level]
            .iter()
            .filter_map(|frame| frame.vertex.equation()?.definition.explicit())
            .cloned()
            .collect()
    }

    /// Splits `equation` off the vertex at `position` in the stack of `level`, and returns the new vertex.
    /// It shares the subtree that the old vertex had before the traversal, and is visited later.
    pub(super) fn split_off(&mut self, level: usize, position: usize, equation: Equation) -> &mut Vertex {
        let Vertex { signs, children, facts, condition, .. } = self.sibling(level, position);
        // What `Otherwise` knows is nearly all among the stack's cuts.
        let facts = if matches!(condition, Condition::Otherwise) { Default::default() } else { facts.clone() };
        let (signs, children) = (signs.clone(), children.clone());
        let heir = Vertex { condition: Condition::Equation(equation), removed: false, signs, children, facts };
        let frame = &mut self.frames[level];
        let place = frame.stack.vertices.len() - usize::from(frame.stack.has_otherwise());
        frame.stack.vertices.insert(place, Arc::new(heir));
        frame.position += usize::from(frame.position == place);
        Arc::make_mut(&mut frame.stack.vertices[place])
    }
}

fn removed(condition: Condition) -> Vertex {
    Vertex { removed: true, ..Vertex::new(condition, Children::default()) }
}
