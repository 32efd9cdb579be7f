//! The public tree.

use std::sync::Arc;

use super::{Equation, Interned, Node, Vertex};
use crate::arith::Sign;
use crate::control::{Context, Limits, Result};
use crate::poly::{Poly, Polynomial, Relation, Ring};

/// A polynomial that the tree was refined with.
#[derive(Debug)]
pub(crate) struct Input {
    pub polynomial: Polynomial,
    pub relation: Option<Relation>,
    /// The polynomial is a positive multiple of `unit` times the product of the irreducible `factors`' powers.
    pub unit: Sign,
    pub factors: Vec<(Interned, usize)>,
}

/// A cylindrical tree of complex space. A clone takes constant time and is independent of the original.
#[derive(Clone, Debug)]
pub struct Tree {
    ring: Ring,
    pub(crate) root: Arc<Vertex>,
    pub(crate) inputs: Arc<Vec<Arc<Input>>>,
}

#[allow(unused_variables)]
impl Tree {
    /// The whole space, as one path.
    pub fn new(ring: &Ring) -> Tree {
        unimplemented!()
    }

    /// CylindricalDecompose: the tree for all the polynomials, each with its constraint if it has one.
    /// They are numbered as given, and intersected in an order chosen for speed.
    pub fn decompose(ring: &Ring, inputs: &[(Polynomial, Option<Relation>)], limits: &Limits) -> Result<Tree> {
        unimplemented!()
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
        unimplemented!()
    }

    /// Intersects with `p`, and keeps only the paths, and later the cells, on which `p relation 0` can hold.
    pub fn constrain(&mut self, p: &Polynomial, relation: Relation, limits: &Limits) -> Result<usize> {
        unimplemented!()
    }

    /// IntersectPath: like [`Tree::intersect`], on the paths through `node` alone. Elsewhere `p` stays undecided.
    pub fn intersect_path(&mut self, p: &Polynomial, node: &Node, limits: &Limits) -> Result<usize> {
        unimplemented!()
    }

    /// The root, at level 0.
    pub fn root(&self) -> Node {
        unimplemented!()
    }

    /// The nodes of one level: the leaves of the tree cut there (ExtractProjection).
    pub fn nodes(&self, level: usize) -> Result<impl Iterator<Item = Node> + use<>> {
        Ok(std::iter::empty())
    }

    /// The number of paths.
    pub fn path_count(&self) -> u64 {
        unimplemented!()
    }

    /// The complex dimension of the set; `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        unimplemented!()
    }

    /// The number of complex points in the set, if it is finite.
    pub fn point_count(&self) -> Option<crate::arith::Integer> {
        unimplemented!()
    }

    /// An estimate of the memory that the tree and its caches take.
    pub(crate) fn bytes(&self) -> usize {
        0
    }

    /// The finite set with one equation per variable; each is squarefree with a non-zero initial above those before.
    pub(crate) fn triangular(ring: &Ring, equations: &[Equation]) -> Tree {
        unimplemented!()
    }

    /// [`Tree::intersect`] or [`Tree::constrain`] inside a larger call.
    pub(crate) fn add(&mut self, p: &Polynomial, relation: Option<Relation>, cx: &Context) -> Result<usize> {
        unimplemented!()
    }
}

impl Equation {
    /// The equation `p = 0`, for [`Tree::triangular`].
    pub fn new(p: Poly, cx: &Context) -> Result<Equation> {
        Ok(Equation { definition: super::Definition::Explicit(Interned(Arc::new(p.normalized(cx)?))) })
    }
}
