//! Exact values for variables, and the truth of formulas at them.

use std::collections::HashMap;
use std::fmt;

use crate::arith::Rational;
use crate::control::{Context, Error, Limits, Result};
use crate::logic::formula::{Formula, Graph, Shape, Variables};
use crate::logic::search::{Assignment, padded};
use crate::poly::{Poly, Polynomial, Ring};
use crate::real::RealAlgebraic;

impl Formula {
    /// Values of the free variables at which the formula holds, or `None` if there are none.
    ///
    /// The witness is exact, and has been checked against the formula as it was given.
    pub fn satisfy(&self, limits: &Limits) -> Result<Option<Witness>> {
        let (cx, mut graph) = (&Context::new(limits), Graph::new());
        let f = graph.import(self, cx)?;
        let free: Variables = self.free_variables().iter().map(|variable| variable + 1).collect();
        let Some(assignment) = graph.satisfy(f, free.clone(), cx)? else { return Ok(None) };
        let witness = Witness::new(self.ring(), assignment);
        // Of a sentence there is nothing to check but the answer itself.
        if !free.is_empty() && !witness.check(self, cx)? {
            return Err(Error::internal("a witness does not satisfy its formula"));
        }
        Ok(Some(witness))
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
    pub(crate) fn new(ring: &Ring, assignment: Assignment) -> Witness {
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
    pub(crate) fn check(&self, formula: &Formula, cx: &Context) -> Result<bool> {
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
        assignment.placement = assignment.placement.with(lacking.clone(), &Vec::from_iter(lacking.iter()))?;
        assignment.sample = padded(assignment.sample, assignment.placement.depth);
        graph.holds_at(f, &assignment, cx)
    }
}

impl fmt::Debug for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Witness").field("ring", &self.ring).finish_non_exhaustive()
    }
}
