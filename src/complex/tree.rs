//! The public tree, and the ways to refine it.

use std::fmt;
use std::sync::Arc;

use super::batch::Batch;
use super::node::{Children, Stack};
use super::replay::Traces;
use super::store::Store;
use super::{Condition, Interned, Node, Path, Vertex, Visit};
use crate::arith::Sign;
use crate::control::{Context, Limits, Result, Stage};
use crate::poly::{Polynomial, Relation, Ring};

/// A system is large from this product of its degrees and the number of variables.
const LARGE_SYSTEM: usize = 32;

/// A polynomial that the tree was refined with.
#[derive(Debug)]
pub(crate) struct Input {
    pub polynomial: Polynomial,
    pub relation: Option<Relation>,
    /// The polynomial is a positive multiple of `unit` times the product of the irreducible `factors`' powers.
    pub unit: Sign,
    pub factors: Vec<(Interned, usize)>,
}

/// A cylindrical tree of complex space, refined one polynomial at a time.
///
/// Each path from the root has one equation or inequation per variable, and the paths' zero sets are disjoint.
/// Without constraints they cover the space; with constraints, exactly the solution set. Which tree is built for
/// given inputs may change between releases.
///
/// A clone takes constant time and is independent of the original. A call that fails leaves the tree as it was.
#[derive(Clone)]
pub struct Tree {
    ring: Ring,
    pub(crate) root: Arc<Vertex>,
    pub(crate) inputs: Arc<Vec<Arc<Input>>>,
    /// Whether the inputs alone determine the set, and are decided on all of it, so that it can be built anew.
    pub(super) follows_inputs: bool,
    pub(super) store: Arc<Store>,
}

impl Tree {
    /// The whole space, as one path. With more than 256 variables, every call on it that can fail does.
    pub fn new(ring: &Ring) -> Tree {
        let store = Arc::<Store>::default();
        let mut root = Arc::new(Vertex::new(Condition::Otherwise, Children::default()));
        for _ in 0..ring.require_shallow().map_or(0, |()| ring.len()) {
            let children = store.seal(Stack { vertices: vec![root], ..Stack::default() });
            root = Arc::new(Vertex::new(Condition::Otherwise, children));
        }
        Tree { ring: ring.clone(), root, inputs: Arc::default(), follows_inputs: true, store }
    }

    /// The ring of the tree's polynomials.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The polynomials given so far, in order, each with its constraint if it has one.
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = (&Polynomial, Option<Relation>)> {
        self.inputs.iter().map(|input| (&input.polynomial, input.relation))
    }

    /// Intersect: refines the tree until `p` is zero everywhere or nowhere on each path. Returns the input's number.
    pub fn intersect(&mut self, p: &Polynomial, limits: &Limits) -> Result<usize> {
        self.add(p, None, &refining(limits))
    }

    /// Intersects with `p`, and keeps only the paths, and later the cells, on which `p relation 0` can hold.
    ///
    /// A large system of equations is solved afresh, so a new path need not lie within one old path.
    pub fn constrain(&mut self, p: &Polynomial, relation: Relation, limits: &Limits) -> Result<usize> {
        self.add(p, Some(relation), &refining(limits))
    }

    /// IntersectPath: like [`Tree::intersect`], on the paths through `node` alone. Elsewhere `p` stays undecided.
    ///
    /// The node may be from an earlier state of the tree: then the paths derived from it are refined.
    pub fn intersect_path(&mut self, p: &Polynomial, node: &Node, limits: &Limits) -> Result<usize> {
        self.ring.require_same(node.ring())?;
        let cx = &refining(limits);
        self.atomically(cx, |tree| {
            let input = tree.declare(p, None, cx)?;
            let batch = Batch::new(tree, &[input]);
            tree.refine(cx, |path| if node.holds(path)? { batch.visit(path) } else { Ok(Visit::Keep) })?;
            Ok(input)
        })
    }

    /// [`Tree::intersect`] or [`Tree::constrain`] inside a larger call.
    pub(crate) fn add(&mut self, p: &Polynomial, relation: Option<Relation>, cx: &Context) -> Result<usize> {
        let followed = self.follows_inputs;
        if relation == Some(Relation::Eq) && followed && self.completes_a_large_system(p)? {
            let inputs: Vec<_> =
                self.inputs().chain([(p, relation)]).map(|(p, relation)| (p.clone(), relation)).collect();
            let _old = cx.hold(self.bytes())?;
            *self = Tree::from_inputs(&self.ring, &inputs, cx)?;
            return Ok(inputs.len() - 1);
        }
        self.atomically(cx, |tree| {
            let input = tree.declare(p, relation, cx)?;
            let batch = Batch::new(tree, &[input]);
            tree.refine_uniformly(cx, |path| batch.visit(path))?;
            tree.follows_inputs = followed;
            Ok(input)
        })
    }

    /// Whether `p = 0` and the earlier equations are better solved together. The splits that those have made without
    /// `p` would each cost a gcd over a large field, except at level 1. This must not depend on what the store holds.
    fn completes_a_large_system(&self, p: &Polynomial) -> Result<bool> {
        self.ring.require_same(p.ring())?;
        let earlier = self.inputs().filter(|(_, relation)| *relation == Some(Relation::Eq));
        let degrees: Vec<usize> = earlier.map(|(p, _)| p).chain([p]).map(|p| p.poly().total_degree().max(1)).collect();
        let bezout = degrees.iter().copied().fold(1, usize::saturating_mul);
        Ok(!self.root.removed
            && self.ring.len() > 2
            && p.poly().level() > 1
            && degrees.len() > 1
            && bezout.saturating_mul(self.ring.len()) >= LARGE_SYSTEM)
    }

    /// Numbers an input and factors it, without refining.
    pub(crate) fn declare(&mut self, p: &Polynomial, relation: Option<Relation>, cx: &Context) -> Result<usize> {
        self.ring.require_same(p.ring())?;
        self.ring.require_shallow()?;
        let factors = self.store.factors(&self.store.intern(p.poly().clone(), cx)?, cx)?;
        let input = Input { polynomial: p.clone(), relation, unit: p.poly().leading_integer().sign(), factors };
        self.follows_inputs = false;
        Arc::make_mut(&mut self.inputs).push(Arc::new(input));
        Ok(self.inputs.len() - 1)
    }

    /// Lets `visitor` refine and prune the tree. It is called top-down on each vertex whose parent it chose to
    /// descend into, and again on each part that is split off a vertex before that vertex is finished.
    pub(crate) fn refine(&mut self, cx: &Context, mut visitor: impl FnMut(&mut Path) -> Result<Visit>) -> Result<()> {
        self.root = Path::traverse(self, Traces::default(), &mut visitor, cx)?;
        self.follows_inputs = false;
        Ok(())
    }

    /// [`Tree::refine`] for a visitor that does the same at all vertices of one level, and decides only inputs of
    /// that level. Bases that behave alike then share their work.
    pub(super) fn refine_uniformly(
        &mut self,
        cx: &Context,
        mut visitor: impl FnMut(&mut Path) -> Result<Visit>,
    ) -> Result<()> {
        self.root = Path::traverse(self, Traces::recording(self.ring.len()), &mut visitor, cx)?;
        Ok(())
    }

    /// Applies all of `change` or none of it.
    fn atomically<T>(&mut self, cx: &Context, change: impl FnOnce(&mut Tree) -> Result<T>) -> Result<T> {
        let mut changed = Tree { store: self.store.branch(cx), ..self.clone() };
        match change(&mut changed) {
            Ok(value) => {
                self.store.commit();
                *self = changed;
                Ok(value)
            }
            Err(error) => {
                let failed = changed.store.clone();
                drop(changed);
                Err(self.store.abandon(failed, error))
            }
        }
    }
}

fn refining(limits: &Limits) -> Context {
    let cx = Context::new(limits);
    cx.report(Stage::Refining, 0, Some(1));
    cx
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inputs: Vec<_> = self.inputs().collect();
        f.debug_struct("Tree").field("ring", &self.ring).field("inputs", &inputs).finish_non_exhaustive()
    }
}
