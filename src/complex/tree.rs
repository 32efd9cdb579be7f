//! The public tree: CylindricalDecompose and Intersect (Algorithms 4 and 5).

use std::fmt;
use std::sync::Arc;

use super::order::cheapest_first;
use super::store::Store;
use super::{Condition, Equation, Interned, Node, Path, Vertex, Visit};
use crate::arith::Sign;
use crate::control::{Context, ErrorKind, Limits, Result, Stage};
use crate::poly::{Polynomial, Relation, Ring};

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
    pub(super) store: Arc<Store>,
}

impl Tree {
    /// The whole space, as one path.
    pub fn new(ring: &Ring) -> Tree {
        Tree::single_path(ring, Arc::default(), vec![Condition::Otherwise; ring.len()])
    }

    /// CylindricalDecompose: the tree for all the polynomials, each with its constraint if it has one.
    /// They are numbered as given, and intersected in an order chosen for speed.
    pub fn decompose(ring: &Ring, inputs: &[(Polynomial, Option<Relation>)], limits: &Limits) -> Result<Tree> {
        let cx = &Context::new(limits);
        let mut tree = Tree::new(ring);
        for (p, relation) in inputs {
            tree.declare(p, *relation, cx)?;
        }
        let (equations, others): (Vec<usize>, Vec<usize>) =
            cheapest_first(&tree.inputs).into_iter().partition(|&i| inputs[i].1 == Some(Relation::Eq));
        // Each equation shrinks the set on which the later inputs matter. The others share one traversal.
        for (done, batch) in equations.chunks(1).chain([&others[..]]).enumerate() {
            cx.report(Stage::Refining, done as u64, Some(inputs.len() as u64));
            let visitor = &mut intersecting(&tree, batch);
            tree.root = Path::traverse(tree.root, ring.len(), &tree.inputs, &tree.store, visitor, cx)?;
        }
        Ok(tree)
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
    pub fn constrain(&mut self, p: &Polynomial, relation: Relation, limits: &Limits) -> Result<usize> {
        self.add(p, Some(relation), &refining(limits))
    }

    /// IntersectPath: like [`Tree::intersect`], on the paths through `node` alone. Elsewhere `p` stays undecided.
    ///
    /// The node may be from an earlier state of the tree: then the paths derived from it are refined.
    pub fn intersect_path(&mut self, p: &Polynomial, node: &Node, limits: &Limits) -> Result<usize> {
        self.ring.require_same(node.ring())?;
        let cx = &refining(limits);
        self.atomically(|tree| {
            let input = tree.declare(p, None, cx)?;
            let mut intersect = intersecting(tree, &[input]);
            tree.refine(cx, |path| if node.holds(path)? { intersect(path) } else { Ok(Visit::Keep) })?;
            Ok(input)
        })
    }

    /// The finite set with one equation per variable; each is squarefree with a non-zero initial above those before.
    pub(crate) fn triangular(ring: &Ring, equations: &[Equation]) -> Tree {
        let store = Arc::<Store>::default();
        let conditions = equations.iter().map(|e| Condition::Equation(e.definition.adopted(&store).into())).collect();
        Tree::single_path(ring, store, conditions)
    }

    fn single_path(ring: &Ring, store: Arc<Store>, conditions: Vec<Condition>) -> Tree {
        let path = conditions.into_iter().rev().fold(None, |child, condition| Some(Vertex::new(condition, child)));
        let root = Arc::new(Vertex::new(Condition::Otherwise, path));
        Tree { ring: ring.clone(), root, inputs: Arc::default(), store }
    }

    /// [`Tree::intersect`] or [`Tree::constrain`] inside a larger call.
    pub(crate) fn add(&mut self, p: &Polynomial, relation: Option<Relation>, cx: &Context) -> Result<usize> {
        self.atomically(|tree| {
            let input = tree.declare(p, relation, cx)?;
            tree.refine(cx, intersecting(tree, &[input]))?;
            Ok(input)
        })
    }

    /// Numbers an input and factors it, without refining.
    pub(crate) fn declare(&mut self, p: &Polynomial, relation: Option<Relation>, cx: &Context) -> Result<usize> {
        self.ring.require_same(p.ring())?;
        let factors = self.store.factors(&self.store.intern(p.poly().clone(), cx)?, cx)?;
        let input = Input { polynomial: p.clone(), relation, unit: p.poly().leading_integer().sign(), factors };
        Arc::make_mut(&mut self.inputs).push(Arc::new(input));
        Ok(self.inputs.len() - 1)
    }

    /// Lets `visitor` refine and prune the tree. It is called top-down on each vertex whose parent it chose to
    /// descend into, and again on each part that is split off a vertex before that vertex is finished.
    pub(crate) fn refine(&mut self, cx: &Context, mut visitor: impl FnMut(&mut Path) -> Result<Visit>) -> Result<()> {
        self.root = Path::traverse(self.root.clone(), self.ring.len(), &self.inputs, &self.store, &mut visitor, cx)?;
        Ok(())
    }

    /// Applies all of `change` or none of it.
    fn atomically<T>(&mut self, change: impl FnOnce(&mut Tree) -> Result<T>) -> Result<T> {
        let (mark, mut changed) = (self.store.mark(), self.clone());
        let result = change(&mut changed);
        match &result {
            Ok(_) => *self = changed,
            // After any other stop, what was computed is kept for the retry.
            Err(error) if error.kind() == ErrorKind::MemoryLimit => {
                drop(changed);
                self.store.release_since(mark);
            }
            Err(_) => {}
        }
        result
    }
}

fn refining(limits: &Limits) -> Context {
    let cx = Context::new(limits);
    cx.report(Stage::Refining, 0, Some(1));
    cx
}

/// The visitor that decides each input of the `batch` at its level, and removes the vertices that fail a constraint.
fn intersecting(tree: &Tree, batch: &[usize]) -> impl FnMut(&mut Path) -> Result<Visit> + use<> {
    let mut by_level: Vec<Vec<(usize, Option<Relation>)>> = Vec::new();
    for &i in batch {
        let level = tree.inputs[i].polynomial.poly().level();
        by_level.resize(by_level.len().max(level + 1), Vec::new());
        by_level[level].push((i, tree.inputs[i].relation));
    }
    move |path| {
        for &(input, relation) in by_level.get(path.level()).into_iter().flatten() {
            let zero = path.decide(input)?;
            if relation.is_some_and(|relation| !relation.admits(zero)) {
                return Ok(Visit::Remove);
            }
        }
        Ok(if path.level() + 1 < by_level.len() { Visit::Descend } else { Visit::Keep })
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inputs: Vec<_> = self.inputs().collect();
        f.debug_struct("Tree").field("ring", &self.ring).field("inputs", &inputs).finish_non_exhaustive()
    }
}
