//! CylindricalDecompose (Algorithm 4), and the order in which it takes its inputs.

use super::Tree;
use super::batch::Batch;
use crate::control::{Context, Limits, Result, Stage};
use crate::poly::{Polynomial, Relation, Ring};

impl Tree {
    /// CylindricalDecompose: the tree for all the polynomials, each with its constraint if it has one.
    /// They are numbered as given, and intersected in an order chosen for speed.
    pub fn decompose(ring: &Ring, inputs: &[(Polynomial, Option<Relation>)], limits: &Limits) -> Result<Tree> {
        Tree::from_inputs(ring, inputs, &Context::new(limits))
    }

    pub(super) fn from_inputs(ring: &Ring, inputs: &[(Polynomial, Option<Relation>)], cx: &Context) -> Result<Tree> {
        let mut tree = Tree::new(ring);
        match tree.intersect_all(inputs, cx) {
            Ok(()) => {
                tree.follows_inputs = true;
                Ok(tree)
            }
            Err(error) => Err(error.leaving(tree)),
        }
    }

    pub(crate) fn intersect_all(&mut self, inputs: &[(Polynomial, Option<Relation>)], cx: &Context) -> Result<()> {
        let report = |done: usize| cx.report(Stage::Refining, done as u64, Some(inputs.len() as u64));
        report(0);
        self.ring().require_shallow()?;
        for (p, relation) in inputs {
            self.declare(p, *relation, cx)?;
        }
        let (equations, mut order): (Vec<usize>, Vec<usize>) =
            (0..inputs.len()).partition(|&i| inputs[i].1 == Some(Relation::Eq));
        self.impose_equations(&equations, cx)?;

        // Highest level first: a later split of a lower level then shares the finished subtrees.
        let level = |i: &usize| inputs[*i].0.poly().level();
        order.sort_by_cached_key(|i| (std::cmp::Reverse(level(i)), inputs[*i].0.poly().mdeg()));
        let mut done = equations.len();
        report(done);
        for numbers in order.chunk_by(|i, j| level(i) == level(j)) {
            let batch = Batch::new(self, numbers);
            self.refine_uniformly(cx, |path| batch.visit(path))?;
            done += numbers.len();
            report(done);
        }
        Ok(())
    }
}
