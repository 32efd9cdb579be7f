//! A program whose set is a conjunction of constraints, and the closed set that it gives when none is strict.

use super::program::Program;
use crate::analysis::cover::order;
use crate::arith::Sign;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Signs};
use crate::logic::prepare::Placement;
use crate::logic::search::{Assignment, Model};
use crate::poly::{Poly, Relation};
use crate::real::Sample;

/// The polynomials are in the levels from 1 to the placement's depth.
pub(super) struct Relaxation {
    placement: Placement,
    pub objective: Poly,
    pub constraints: Vec<Constraint>,
}

pub(super) struct Constraint {
    pub poly: Poly,
    /// `=`, `!=`, `>` or `>=`.
    pub relation: Relation,
}

impl Constraint {
    /// The relation in the closed set; none for `!=`.
    pub fn relaxed(&self) -> Option<Relation> {
        match self.relation {
            Relation::Ne => None,
            Relation::Gt => Some(Relation::Ge),
            relation => Some(relation),
        }
    }

    pub fn is_linear(&self) -> bool {
        self.poly.total_degree() == 1
    }

    /// The level of the variable, if this is an inequality between it and a number.
    pub fn bounds(&self) -> Option<usize> {
        let is_bound = self.relaxed() == Some(Relation::Ge) && self.poly.mdeg() == 1 && self.poly.is_univariate();
        is_bound.then(|| self.poly.level())
    }
}

impl Relaxation {
    /// `None` if some conjunct is more than a constraint.
    pub fn new(graph: &mut Graph, program: &Program, cx: &Context) -> Result<Option<Relaxation>> {
        let literals: Option<Vec<_>> = graph.conjuncts(program.set).into_iter().map(|f| graph.literal(f)).collect();
        let Some(literals) = literals else { return Ok(None) };
        let objective = graph.table.intern(program.numerator.clone(), cx)?.0;
        let all = [program.set, graph.atom(objective, Signs::NEGATIVE, cx)?];
        let (all, variables) = (graph.and(all, cx)?, program.variables(graph));
        let order = order(graph, all, &variables, 0, cx)?.unwrap_or_else(|| variables.iter().collect());
        let placement = Placement::new().with(variables, &order)?;
        let mut constraints = Vec::new();
        for (p, mut signs) in literals {
            let mut poly = placement.apply(&graph.table[p], cx)?;
            if signs.contains(Sign::Negative) {
                poly.negate();
                signs = signs * Sign::Negative;
            }
            constraints.extend(signs.relation().map(|relation| Constraint { poly, relation }));
        }
        Ok(Some(Relaxation { objective: placement.apply(&program.numerator, cx)?, placement, constraints }))
    }

    pub fn depth(&self) -> usize {
        self.placement.depth
    }

    /// A point of the relaxation as one of the program.
    pub fn model(&self, sample: &Sample) -> Model {
        Assignment { placement: self.placement.clone(), sample: sample.clone() }.into()
    }

    /// The positions of the constraints that have this relation in the closed set.
    pub fn with_relation(&self, relation: Relation) -> impl Iterator<Item = usize> {
        (0..self.constraints.len()).filter(move |&i| self.constraints[i].relaxed() == Some(relation))
    }

    /// The partial derivatives of `p` in all variables.
    pub fn gradient(&self, p: &Poly, cx: &Context) -> Result<Vec<Poly>> {
        (1..=self.depth()).map(|level| cx.tick(p.bytes()).map(|()| derivative(p, level))).collect()
    }
}

fn derivative(p: &Poly, level: usize) -> Poly {
    match p.level().cmp(&level) {
        std::cmp::Ordering::Less => Poly::ZERO,
        std::cmp::Ordering::Equal => p.der(),
        std::cmp::Ordering::Greater => {
            Poly::from_coeffs(p.level(), p.coeffs().iter().map(|c| derivative(c, level)).collect())
        }
    }
}
