//! Exact values for variables, and the truth of formulas at them.

use std::collections::HashMap;
use std::fmt;

use super::graph::{Graph, Ref};
use super::order::Placement;
use super::search::Search;
use super::variables::Variables;
use super::{Formula, Shape};
use crate::arith::Rational;
use crate::control::{Context, Error, Limits, Result};
use crate::poly::{Poly, Polynomial, Ring};
use crate::real::{RealAlgebraic, Sample};

/// A sample point, and which variable each coordinate is the value of.
#[derive(Clone)]
pub(super) struct Assignment {
    pub placement: Placement,
    pub sample: Sample,
}

/// The sample with zeros added up to this level.
pub(super) fn padded(mut sample: Sample, level: usize) -> Sample {
    debug_assert!(sample.coordinates().len() <= level, "a search went above the free variables");
    while sample.coordinates().len() < level {
        sample = sample.extended(&sample.rational(Rational::ZERO));
    }
    sample
}

impl Assignment {
    pub fn new() -> Assignment {
        Assignment { placement: Placement::new(), sample: Sample::default() }
    }

    /// Values for the other free variables of `f`, taken in the given order, at which it holds.
    pub fn extend(&self, graph: &mut Graph, f: Ref, order: &[usize], cx: &Context) -> Result<Option<Assignment>> {
        let placement = self.placement.with(graph.free(f) - self.placement.placed(), order)?;
        let arranged = graph.arrange(f, &placement, order, cx)?;
        let sample = Search::new(graph, &self.sample, cx)?.witness(arranged)?;
        Ok(sample.map(|sample| Assignment { sample: padded(sample, placement.depth), placement }))
    }
}

/// A real algebraic value for each variable of a ring, from [`Formula::satisfy`]. Clones are cheap.
#[derive(Clone)]
pub struct Witness {
    ring: Ring,
    /// The variables that it lacks are zero.
    assignment: Assignment,
}

impl Witness {
    pub(super) fn new(ring: &Ring, assignment: Assignment) -> Witness {
        Witness { ring: ring.clone(), assignment }
    }

    /// The ring whose variables have values.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The value of the variable at `position` in [`Ring::names`].
    pub fn value(&self, position: usize, limits: &Limits) -> Result<RealAlgebraic> {
        if position >= self.ring.len() {
            return Err(Error::invalid(format!("the ring has no variable at position {position}")));
        }
        let cx = &Context::new(limits);
        match self.assignment.placement.level(position + 1) {
            Some(level) => self.assignment.sample.algebraic(level, cx),
            None => RealAlgebraic::from_rational(Rational::ZERO, cx),
        }
    }

    /// The value of a polynomial.
    pub fn evaluate(&self, p: &Polynomial, limits: &Limits) -> Result<RealAlgebraic> {
        self.ring.require_same(p.ring())?;
        let (cx, sample) = (&Context::new(limits), &self.assignment.sample);
        let level = sample.coordinates().len() + 1;
        let equation = Poly::from_coeffs(level, vec![-&self.place(p, cx)?, Poly::Constant(p.denominator().clone())]);
        sample.extended(&sample.roots(&equation, cx)?[0]).algebraic(level, cx)
    }

    /// Whether a formula holds. Its quantifiers are decided, which can take long.
    pub fn satisfies(&self, formula: &Formula, limits: &Limits) -> Result<bool> {
        self.ring.require_same(formula.ring())?;
        self.check(formula, &Context::new(limits))
    }

    /// `p` in the levels of the sample.
    fn place(&self, p: &Polynomial, cx: &Context) -> Result<Poly> {
        let placement = &self.assignment.placement;
        let mut p = p.poly().clone();
        for level in (Variables::of(&p) - placement.placed()).iter() {
            p = p.substitute(level, &Rational::ZERO, cx)?;
        }
        placement.apply(&p, cx)
    }

    /// Evaluates the formula as it is written: outside quantifiers, nothing is factored or simplified.
    pub(super) fn check(&self, formula: &Formula, cx: &Context) -> Result<bool> {
        let mut truths: HashMap<usize, bool> = HashMap::new();
        let mut pending = vec![(formula, 0)];
        while let Some((part, done)) = pending.pop() {
            cx.tick(100)?;
            let operands = part.operands();
            let truth = |i: usize| truths[&operands[i].id()];
            let value = match part.shape() {
                _ if truths.contains_key(&part.id()) => continue,
                Shape::Constant(value) => *value,
                Shape::Constraint(p, relation) => relation.holds(self.assignment.sample.sign(&self.place(p, cx)?, cx)?),
                Shape::Root { .. } | Shape::Exists(_) | Shape::Forall(_) => self.decide(part, cx)?,
                Shape::And if done > 0 && !truth(done - 1) => false,
                Shape::Or if done > 0 && truth(done - 1) => true,
                _ if done < operands.len() => {
                    pending.extend([(part, done + 1), (&operands[done], 0)]);
                    continue;
                }
                Shape::And => true,
                Shape::Or => false,
                Shape::Not => !truth(0),
                Shape::Implies => !truth(0) || truth(1),
                Shape::Iff => truth(0) == truth(1),
            };
            truths.insert(part.id(), value);
        }
        Ok(truths[&formula.id()])
    }

    /// The truth of a formula that signs at the sample do not settle.
    fn decide(&self, formula: &Formula, cx: &Context) -> Result<bool> {
        let mut graph = Graph::new();
        let f = graph.import(formula, cx)?;
        let mut assignment = self.assignment.clone();
        let lacking = graph.free(f) - assignment.placement.placed();
        assignment.placement = assignment.placement.with(lacking, &Vec::from_iter(lacking.iter()))?;
        assignment.sample = padded(assignment.sample, assignment.placement.depth);
        graph.holds_at(f, &assignment, cx)
    }
}

impl fmt::Debug for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Witness").field("ring", &self.ring).finish_non_exhaustive()
    }
}
