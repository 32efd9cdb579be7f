//! A minimisation problem, its answer, and the questions that every method asks of it.

use std::cmp::Ordering;

use crate::analysis::cover::{RANKS, order};
use crate::arith::{Integer, Rational};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Ref, Signs, Variables};
use crate::logic::prepare::Placement;
use crate::logic::search::{Assignment, Model, Turn, race};
use crate::poly::Poly;
use crate::real::{RealAlgebraic, Sample};

/// Minimise `numerator / denominator` on the simplified `set`.
#[derive(Clone)]
pub(super) struct Program {
    pub set: Ref,
    pub numerator: Poly,
    /// Positive.
    pub denominator: Integer,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "few are alive at once")]
pub(super) enum Infimum {
    Unbounded,
    /// The value, and a point that attains it.
    Finite(RealAlgebraic, Option<Model>),
    Infeasible,
}

impl Infimum {
    /// The infimum on the union of two sets.
    pub fn least(self, other: Infimum, cx: &Context) -> Result<Infimum> {
        let keep = match (&self, &other) {
            (Infimum::Finite(a, point), Infimum::Finite(b, _)) => {
                compare(a, b, cx)?.then(point.is_none().cmp(&false)).is_le()
            }
            _ => matches!(self, Infimum::Unbounded) || matches!(other, Infimum::Infeasible),
        };
        Ok(if keep { self } else { other })
    }
}

pub(super) fn compare(a: &RealAlgebraic, b: &RealAlgebraic, cx: &Context) -> Result<Ordering> {
    if a == b { Ok(Ordering::Equal) } else { a.coordinate().compare_distinct(b.coordinate(), cx) }
}

impl Program {
    pub fn variables(&self, graph: &Graph) -> Variables {
        graph.free(self.set) | Variables::of(&self.numerator)
    }

    /// A level above all that the program uses.
    pub fn spare_level(&self, graph: &Graph) -> usize {
        (self.variables(graph) | &graph.summary(self.set).bound).iter().last().unwrap_or(0) + 1
    }

    /// The feasible points at which the objective minus `x_level` has one of the signs.
    pub fn against_variable(&self, graph: &mut Graph, signs: Signs, level: usize, cx: &Context) -> Result<Ref> {
        let gap = &self.numerator - &Poly::variable(level).scale(&self.denominator);
        let parts = [self.set, graph.constraint(gap, signs, cx)?];
        graph.and(parts, cx)
    }

    /// The feasible points at which the objective minus `value` has one of the signs.
    pub fn against(&self, graph: &mut Graph, signs: Signs, value: &Rational, cx: &Context) -> Result<Ref> {
        let bound = Poly::Constant(&self.denominator * value.numerator());
        let parts = [self.set, graph.constraint(&self.numerator.scale(value.denominator()) - &bound, signs, cx)?];
        graph.and(parts, cx)
    }

    /// A feasible point at which the objective minus `value` has one of the signs.
    pub fn reaching(
        &self,
        graph: &mut Graph,
        signs: Signs,
        value: &RealAlgebraic,
        cx: &Context,
    ) -> Result<Option<Model>> {
        if let Some(value) = value.as_rational() {
            let f = self.against(graph, signs, value, cx)?;
            return self.point(graph, f, cx);
        }
        let level = self.spare_level(graph);
        let f = self.against_variable(graph, signs, level, cx)?;
        let placement = Placement::new().with(Variables::single(level), &[level])?;
        let base = Assignment { placement, sample: Sample::default().extended(value.coordinate()) };
        let run = |rank, _, cx: &Context| match order(graph, f, &Variables::NONE, rank, cx)? {
            Some(order) => Ok(Turn::Won(base.extend(graph, f, &order, cx)?)),
            None => Ok(Turn::Withdrawn),
        };
        Ok(race(&Vec::from_iter(0..RANKS), RANKS, run, cx)?.map(Model::from))
    }

    /// A point where `f` holds, which has the program's variables and perhaps more.
    pub fn point(&self, graph: &mut Graph, f: Ref, cx: &Context) -> Result<Option<Model>> {
        graph.satisfy(f, self.variables(graph), cx)
    }

    /// The objective at a point.
    pub fn value(&self, point: &Model, cx: &Context) -> Result<RealAlgebraic> {
        let (sample, numerator, denominator) = point.place(&self.numerator, cx)?;
        sample.quotient(numerator, Poly::Constant(&denominator * &self.denominator), cx)
    }
}
