//! A cursor on the tree: NextPathToDo, UpdatePath and `split` (Section 3).

use std::sync::Arc;

use super::modular::Images;
use super::node::{Children, Stack};
use super::replay::Traces;
use super::sieve::Sieve;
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
    pub(super) sieve: Sieve,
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
        tree.ring().require_shallow()?;
        if tree.root.removed {
            return Ok(tree.root.clone());
        }
        let depth = tree.ring().len();
        let mut path = Path {
            frames: Vec::with_capacity(depth + 1),
            depth,
            held: cx.hold(tree.bytes())?,
            images: Images::new()?,
            sieve: Sieve::default(),
            traces,
            inputs: &tree.inputs,
            store: &tree.store,
            cx,
        };
        path.enter(Stack { vertices: vec![tree.root.clone()], ..Stack::default() }, 0);
        path.visit_all(visitor).map_err(|error| error.leaving((path.frames, path.traces)))
    }

    /// A depth-first walk from the root that keeps its state in the frames, so that it needs no call stack.
    fn visit_all(&mut self, visitor: Visitor) -> Result<Arc<Vertex>> {
        'visit: loop {
            self.cx.tick(200)?;
            let level = self.level();
            let mut remove = match visitor(self)? {
                Visit::Descend if level < self.depth => match self.replay()? {
                    Some(children) => self.set_children(children),
                    None => {
                        // The generic branch goes first: the others reuse its cuts, subresultants and subtrees.
                        let stack = self.vertex(level).children.to_stack();
                        let first = if stack.has_otherwise() { stack.vertices.len() - 1 } else { 0 };
                        self.enter(stack, first);
                        continue;
                    }
                },
                visit => visit == Visit::Remove,
            };
            loop {
                let (mut stack, from) = self.leave(remove);
                if self.frames.is_empty() {
                    return Ok(stack.vertices.pop().unwrap_or_else(|| Arc::new(removed(Condition::Otherwise))));
                }
                let to_do = |vertex: &Arc<Vertex>| vertex.equation().is_some() && !vertex.removed;
                if let Some(offset) = stack.vertices[from..].iter().position(to_do) {
                    self.enter(stack, from + offset);
                    continue 'visit;
                }
                if !stack.has_otherwise() {
                    stack.vertices.retain(|vertex| !vertex.removed);
                }
                let children = self.store.seal(stack);
                self.record(&children);
                self.account()?;
                remove = self.set_children(children);
            }
        }
    }

    fn enter(&mut self, stack: Stack, position: usize) {
        self.frames.push(Frame { vertex: Vertex::clone(&stack.vertices[position]), stack, position });
    }

    /// Gives the path's last vertex its refined children, and returns whether there are none.
    fn set_children(&mut self, children: Children) -> bool {
        let vertex = self.vertex_mut(self.level());
        vertex.children = children;
        vertex.children.is_empty()
    }

    /// Puts the path's last vertex back. Returns its stack, and the position from which the equations are to do.
    fn leave(&mut self, remove: bool) -> (Stack, usize) {
        self.images.forget_from(self.level());
        let Frame { vertex, mut stack, position } = self.frames.pop().expect("a vertex was entered");
        let is_equation = vertex.equation().is_some();
        let vertex = if remove { removed(vertex.condition) } else { vertex };
        match Arc::get_mut(&mut stack.vertices[position]) {
            Some(entry) => *entry = vertex,
            None => stack.vertices[position] = Arc::new(vertex),
        }
        if remove && !is_equation {
            stack.vertices.pop();
        }
        (stack, if is_equation { position + 1 } else { 0 })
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
