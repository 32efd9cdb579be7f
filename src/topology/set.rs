//! A formula's set, in the space of the variables that it does not bind.

use std::collections::BTreeSet;

use crate::complex::Tree;
use crate::control::{Context, Limits, Result};
use crate::logic::answer::Circuit;
use crate::logic::formula::{Formula, Shape, Variables};
use crate::logic::{Decomposition, Elimination};
use crate::poly::{Polynomial, Relation, Ring};
use crate::real::Cell;

pub(crate) struct Set {
    /// It has no quantifiers.
    pub formula: Formula,
    /// Their signs divide the set.
    pub polynomials: Vec<Polynomial>,
}

impl Set {
    pub fn new(formula: &Formula, polynomials: &[Polynomial], cx: &Context) -> Result<Set> {
        Set::in_space(formula, polynomials, &Set::space(formula, polynomials)?, cx)
    }

    /// The set in a ring that has all the variables which occur free.
    pub fn in_space(formula: &Formula, polynomials: &[Polynomial], ring: &Ring, cx: &Context) -> Result<Set> {
        let plain = match formula.is_quantifier_free() {
            true => formula.clone(),
            false => formula.eliminate_within(&Elimination::new(), cx)?,
        };
        if ring == formula.ring() {
            return Ok(Set { formula: plain, polynomials: polynomials.to_vec() });
        }
        let polynomials = polynomials.iter().map(|p| p.to_ring(ring)).collect::<Result<_>>()?;
        Ok(Set { formula: plain.to_ring(ring)?, polynomials })
    }

    /// The formula's ring, without the variables that occur only under their quantifiers.
    pub fn space(formula: &Formula, polynomials: &[Polynomial]) -> Result<Ring> {
        let ring = formula.ring();
        polynomials.iter().try_for_each(|p| ring.require_same(p.ring()))?;
        let bound = &BTreeSet::from_iter(formula.only_bound_variables()) - &Set::occurring(formula, polynomials);
        let kept = ring.names().iter().enumerate().filter(|(variable, _)| !bound.contains(variable));
        if bound.is_empty() { Ok(ring.clone()) } else { Ring::new(kept.map(|(_, name)| name)) }
    }

    /// The variables that are free in the formula, or in a polynomial.
    pub fn occurring(formula: &Formula, polynomials: &[Polynomial]) -> BTreeSet<usize> {
        let levels = polynomials.iter().flat_map(|p| Variables::of(p.poly()).iter());
        levels.map(|level| level - 1).chain(formula.free_variables()).collect()
    }

    pub fn ring(&self) -> &Ring {
        self.formula.ring()
    }

    /// The set's cells and their tree, if it has as many equations as variables and is finite. That tree is cut down
    /// to the solutions, and can be far quicker to build than [`Set::tree`].
    pub fn points(&self, limits: &Limits) -> Result<Option<(Tree, Vec<Cell>)>> {
        let (mut equations, mut pending, mut seen) = (0, vec![&self.formula], BTreeSet::new());
        while let Some(part) = pending.pop() {
            match part.shape() {
                Shape::And => pending.extend(part.operands().iter().filter(|operand| seen.insert(operand.id()))),
                Shape::Constraint(_, Relation::Eq) => equations += 1,
                _ => {}
            }
        }
        if equations < self.ring().len().max(2) {
            return Ok(None);
        }
        let cells = self.formula.cells(&Decomposition::new().with_polynomials(&self.polynomials), limits)?;
        let tree = cells.job.tree.clone();
        let points = cells.map(|cell| cell.map(|cell| (cell.dimension() == 0).then_some(cell)));
        Ok(points.collect::<Result<Option<_>>>()?.map(|points| (tree, points)))
    }

    /// A tree from which nothing is removed, with the polynomials as its first inputs, and the formula in terms of
    /// its inputs unless that is just true.
    pub fn tree(&self, cx: &Context) -> Result<(Tree, Option<Circuit>)> {
        self.ring().require_shallow()?;
        if *self.formula.shape() == Shape::Constant(true) {
            return Ok((sign_invariant(self.ring(), &self.polynomials, cx)?, None));
        }
        let (tree, circuit) =
            self.formula.tree(&Decomposition::new().with_polynomials(&self.polynomials), false, cx)?;
        Ok((tree, Some(circuit)))
    }
}

/// The tree in which all the polynomials are decided everywhere.
pub(crate) fn sign_invariant(ring: &Ring, polynomials: &[Polynomial], cx: &Context) -> Result<Tree> {
    let mut tree = Tree::new(ring);
    match tree.intersect_all(&Vec::from_iter(polynomials.iter().map(|p| (p.clone(), None))), cx) {
        Ok(()) => Ok(tree),
        Err(error) => Err(error.leaving(tree)),
    }
}
