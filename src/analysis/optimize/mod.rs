//! Exact optimisation. A maximum is the minimum of the negative.

mod boxes;
mod cases;
mod compact;
mod convex;
mod critical;
mod face;
mod minors;
mod objective;
mod program;
mod projection;
mod relaxation;
mod split;

use super::cover::levels;
use super::solve::{self, Ray};
use crate::control::{Context, Limits, Result};
use crate::logic::answer::Witness;
use crate::logic::formula::{Formula, Goal, Graph, Signs, Term, Variables};
use crate::logic::prepare::Effort;
use crate::poly::{Poly, Ring};
use crate::real::{RealAlgebraic, Sample};
use program::{Infimum, Program};

/// Whether an objective has an optimum, and reaches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Attainment {
    /// The optimum is the value at some feasible point.
    Attained,
    /// Feasible points come as near to the optimum as you like, and none reaches it.
    NotAttained,
    /// The objective passes every bound.
    Unbounded,
    /// No point is feasible.
    Infeasible,
}

/// The infimum or supremum of a term on a set, from [`Formula::optimize`].
#[derive(Clone, Debug)]
pub struct Optimum {
    attainment: Attainment,
    value: Option<RealAlgebraic>,
    witness: Option<Witness>,
}

impl Optimum {
    /// Whether there is an optimum, and a point that reaches it.
    pub fn attainment(&self) -> Attainment {
        self.attainment
    }

    /// The optimum, unless the problem is unbounded or infeasible.
    pub fn value(&self) -> Option<&RealAlgebraic> {
        self.value.as_ref()
    }

    /// One feasible point at which the objective has that value, if there is any.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }
}

impl Formula {
    /// The infimum or supremum of `objective` over the points where the formula holds and the term is defined.
    ///
    /// A point where the term is infinite makes the problem unbounded if that is the side sought, and is otherwise
    /// infeasible. A witness has been checked against the formula as it was given.
    pub fn optimize(&self, goal: Goal, objective: &Term, limits: &Limits) -> Result<Optimum> {
        self.optimize_in(goal, objective, &Context::new(limits))
    }

    /// [`Formula::optimize`] inside a larger call.
    pub(crate) fn optimize_in(&self, goal: Goal, objective: &Term, cx: &Context) -> Result<Optimum> {
        self.ring().require_same(objective.ring())?;
        let graph = &mut Graph::new();
        let set = graph.import(self, cx)?;
        if objective::reaches_infinity(graph, set, goal, objective, cx)? {
            return Ok(Optimum { attainment: Attainment::Unbounded, value: None, witness: None });
        }
        let mut program = Program::new(graph, set, goal, objective, cx)?;
        let set = graph.reduce(program.set, Effort::Scope, cx)?;
        let set = graph.decide_sentences(set, cx)?;
        program.set = cases::opened(graph, set, self.ring().len().max(program.spare_level(graph)), cx)?;
        let (mut value, point) = match split::minimize(graph, &program, cx)? {
            Infimum::Infeasible => {
                return Ok(Optimum { attainment: Attainment::Infeasible, value: None, witness: None });
            }
            Infimum::Unbounded => return Ok(Optimum { attainment: Attainment::Unbounded, value: None, witness: None }),
            Infimum::Finite(value, point) => (value, point),
        };
        if goal == Goal::Maximize {
            value = Sample::default().extended(value.coordinate()).quotient(-&Poly::variable(1), Poly::ONE, cx)?;
        }
        let Some(point) = point else {
            return Ok(Optimum { attainment: Attainment::NotAttained, value: Some(value), witness: None });
        };
        let witness = Witness::new(self.ring(), point);
        witness.verify(self, cx)?;
        Ok(Optimum { attainment: Attainment::Attained, value: Some(value), witness: Some(witness) })
    }

    /// The optimum over `variables`, as a function of the other free variables, the parameters.
    ///
    /// Each attainment that occurs is listed once, with a [solved form](Formula::solve) in a new ring, which has this
    /// ring's names and then `name`. If there is an optimum, the formula says where that is so and that `name` equals
    /// it; otherwise it speaks of the parameters alone. Each value of the parameters belongs to exactly one case.
    pub fn optimize_over(
        &self,
        variables: &[usize],
        goal: Goal,
        objective: &Term,
        name: &str,
        limits: &Limits,
    ) -> Result<Vec<(Attainment, Formula)>> {
        self.ring().require_same(objective.ring())?;
        let (cx, graph) = (&Context::new(limits), &mut Graph::new());
        let variables: Variables = levels(self.ring(), variables)?;
        let ring = Ring::new(self.ring().names().iter().map(String::as_str).chain([name]))?;
        // The values that some feasible point is at least as good as.
        let worse = if goal == Goal::Minimize { !Signs::NEGATIVE } else { !Signs::POSITIVE };
        let parts = [graph.import(self, cx)?, graph.relate(ring.len(), worse, objective, cx)?];
        let body = graph.and(parts, cx)?;
        let reached = graph.exists(variables, body, cx)?;
        let (region, placement) = solve::describe(graph, reached, cx)?;
        let level = placement.level(ring.len()).unwrap_or(placement.depth + 1);
        let mut cases = Vec::new();
        for (attainment, ray) in [
            (Attainment::Attained, Ray::Closed),
            (Attainment::NotAttained, Ray::Open),
            (Attainment::Unbounded, Ray::Line),
            (Attainment::Infeasible, Ray::Empty),
        ] {
            let part = region.tips(level, ray, cx)?;
            if part != solve::Region::Empty {
                cases.push((attainment, solve::write(graph, &part, &placement, &ring, cx)?));
            }
        }
        Ok(cases)
    }
}
