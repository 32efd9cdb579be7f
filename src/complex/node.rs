//! The stored form of the tree.

use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::signs::{Facts, Signs};
use super::{Equation, Interned};

/// What a vertex asks of its variable.
#[derive(Clone, Debug)]
pub(crate) enum Condition {
    Equation(Equation),
    /// None of the siblings' equations holds. Without siblings this is the paper's "any".
    Otherwise,
}

/// A node of the tree. Its level is its depth: the root has level 0, and the leaves level `n`.
///
/// Vertices are shared, also within one tree: the same subtree can stand above many bases.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    pub condition: Condition,
    /// Not part of the set, and childless. A removed equation stays only while it cuts a live `Otherwise` sibling.
    pub removed: bool,
    /// For the inputs whose level is this vertex's (constants at the root), whether they vanish here.
    pub signs: Signs,
    pub children: Children,
    /// What has been proved about polynomials of this vertex's level. It holds on every part of the vertex too.
    pub(super) facts: Facts,
}

/// The vertices above one base, while they are being refined.
#[derive(Clone, Debug, Default)]
pub(super) struct Stack {
    /// The equations, whose polynomials separate above the base, then `Otherwise` unless that was removed.
    pub vertices: Vec<Arc<Vertex>>,
    /// The polynomials that have cut the whole stack. One marked `false` vanishes on exactly the vertices whose
    /// `facts` say so. One marked `true` has an initial that vanishes on the base, and was replaced by its tail.
    pub cuts: Facts,
    /// Whether any is marked `true`.
    pub has_tails: bool,
}

/// A finished [`Stack`], read as the slice of its vertices. Clones are cheap.
#[derive(Clone, Debug, Default)]
pub(crate) struct Children(Option<Arc<Counted>>);

/// A stack whose memory is in a shared count for as long as it lives.
#[derive(Debug)]
struct Counted {
    stack: Stack,
    bytes: usize,
    count: Arc<AtomicUsize>,
}

impl Vertex {
    pub(super) fn new(condition: Condition, children: Children) -> Vertex {
        Vertex { condition, removed: false, signs: Signs::default(), children, facts: Facts::default() }
    }

    #[inline]
    pub(crate) fn equation(&self) -> Option<&Equation> {
        match &self.condition {
            Condition::Equation(equation) => Some(equation),
            Condition::Otherwise => None,
        }
    }

    /// The ids of the polynomials that are recorded to vanish here.
    pub(crate) fn zeros(&self) -> impl Iterator<Item = u64> {
        self.facts.marked(true)
    }

    /// The memory taken without the children.
    pub(super) fn bytes(&self) -> usize {
        size_of::<Vertex>() + 40 + self.facts.bytes() + self.equation().map_or(0, Equation::bytes)
    }
}

impl Stack {
    #[inline]
    pub fn has_otherwise(&self) -> bool {
        self.vertices.last().is_some_and(|vertex| vertex.equation().is_none())
    }
}

impl Children {
    /// Seals `stack`, and adds its memory to `count`.
    pub(super) fn new(stack: Stack, count: &Arc<AtomicUsize>) -> Children {
        if stack.vertices.is_empty() {
            return Children(None);
        }
        let vertices: usize = stack.vertices.iter().map(|vertex| vertex.bytes()).sum();
        let bytes = size_of::<Counted>() + 48 + stack.cuts.bytes() + vertices;
        count.fetch_add(bytes, Relaxed);
        Children(Some(Arc::new(Counted { stack, bytes, count: count.clone() })))
    }

    /// A copy to refine. It shares the vertices.
    pub(super) fn to_stack(&self) -> Stack {
        self.0.as_ref().map(|counted| counted.stack.clone()).unwrap_or_default()
    }

    /// Equal for clones, and different for all others that are alive.
    pub(crate) fn address(&self) -> usize {
        self.0.as_ref().map_or(0, |counted| Arc::as_ptr(counted).addr())
    }

    /// Whether `p` vanishes on the vertex at `position`, if that is recorded.
    pub(crate) fn vanishes(&self, position: usize, p: &Interned) -> Option<bool> {
        let cut = self.0.as_ref()?.stack.cuts.get(p) == Some(false);
        self[position].facts.get(p).or(cut.then_some(false))
    }

    /// The ids, rising, of the polynomials that have cut the whole stack with an invertible initial.
    pub(crate) fn cuts(&self) -> impl Iterator<Item = u64> {
        self.0.iter().flat_map(|counted| counted.stack.cuts.marked(false))
    }

    /// Whether there are clones.
    pub(crate) fn is_shared(&self) -> bool {
        self.0.as_ref().is_some_and(|counted| Arc::strong_count(counted) > 1)
    }
}

impl Deref for Children {
    type Target = [Arc<Vertex>];
    #[inline]
    fn deref(&self) -> &[Arc<Vertex>] {
        self.0.as_ref().map_or(&[], |counted| &counted.stack.vertices)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        self.count.fetch_sub(self.bytes, Relaxed);
    }
}
