//! Exact values for variables, and the truth of formulas at them.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use crate::control::{Context, Error, Limits, Result};
use crate::logic::formula::{Evaluator, Formula, Graph, Shape, Term, Variables};
use crate::logic::search::{Assignment, Model};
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
        let Some(model) = graph.satisfy(f, free, cx)? else { return Ok(None) };
        let witness = Witness::new(self.ring(), model);
        witness.verify(self, cx)?;
        Ok(Some(witness))
    }
}

/// A real algebraic value for each variable of a ring, from [`Formula::satisfy`]. Clones are cheap.
#[derive(Clone)]
pub struct Witness {
    ring: Ring,
    model: Arc<Model>,
}

impl Witness {
    pub(crate) fn new(ring: &Ring, model: impl Into<Model>) -> Witness {
        Witness { ring: ring.clone(), model: Arc::new(model.into()) }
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
        self.model.algebraic(position + 1, &Context::new(limits))
    }

    /// The value of a polynomial.
    pub fn evaluate(&self, p: &Polynomial, limits: &Limits) -> Result<RealAlgebraic> {
        self.ring.require_same(p.ring())?;
        let cx = &Context::new(limits);
        let (sample, numerator, denominator) = self.model.place(p.poly(), cx)?;
        sample.quotient(numerator, Poly::Constant(&denominator * p.denominator()), cx)
    }

    /// The value of a term, or `None` where it is undefined or infinite.
    pub fn evaluate_term(&self, term: &Term, limits: &Limits) -> Result<Option<RealAlgebraic>> {
        self.ring.require_same(term.ring())?;
        self.evaluating(term.free_variables(), |evaluator| evaluator.number(term), &Context::new(limits))
    }

    /// Whether a formula holds. Its quantifiers are decided, which can take long.
    pub fn satisfies(&self, formula: &Formula, limits: &Limits) -> Result<bool> {
        self.ring.require_same(formula.ring())?;
        self.check(formula, &Context::new(limits))
    }

    /// Fails unless the formula for which the values were found holds.
    pub(crate) fn verify(&self, formula: &Formula, cx: &Context) -> Result<()> {
        // Of a sentence there is nothing to check but the answer itself.
        let holds = formula.free_variables().is_empty() || self.check(formula, cx)?;
        if holds { Ok(()) } else { Err(Error::internal("a witness does not satisfy its formula")) }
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
                Shape::Constraint(p, relation) => relation.holds(self.model.sign(p.poly(), cx)?),
                Shape::And if done > 0 && !truth(done - 1) => false,
                Shape::Or if done > 0 && truth(done - 1) => true,
                Shape::Not | Shape::And | Shape::Or | Shape::Implies | Shape::Iff if done < operands.len() => {
                    pending.extend([(part, done + 1), (&operands[done], 0)]);
                    continue;
                }
                Shape::And => true,
                Shape::Or => false,
                Shape::Not => !truth(0),
                Shape::Implies => !truth(0) || truth(1),
                Shape::Iff => truth(0) == truth(1),
                Shape::Comparison(relation) => {
                    let compare =
                        |evaluator: Evaluator| evaluator.compare(&part.terms()[0], *relation, &part.terms()[1]);
                    self.evaluating(part.free_variables(), compare, cx)?
                }
                _ => self.decide(part, cx)?,
            };
            truths.insert(part.id(), value);
        }
        Ok(truths[&formula.id()])
    }

    /// Asks a question about terms in these variables.
    fn evaluating<T>(
        &self,
        variables: Vec<usize>,
        ask: impl FnOnce(Evaluator) -> Result<T>,
        cx: &Context,
    ) -> Result<T> {
        let mut irrational = Vec::new();
        for level in variables.into_iter().map(|variable| variable + 1) {
            irrational.extend(self.model.rational(level, cx)?.is_none().then_some(level));
        }
        let Assignment { placement, sample } = self.model.assignment(&irrational.iter().copied().collect(), cx)?;
        let place = |p: &Poly| {
            let (rest, denominator) =
                self.model.specialize(p, |level| irrational.binary_search(&level).is_err(), cx)?;
            Ok((placement.apply(&rest, cx)?, denominator))
        };
        ask(Evaluator::new(&sample, &place, &|condition| self.check(condition, cx), cx))
    }

    /// The truth of a formula that signs at the sample do not settle.
    fn decide(&self, formula: &Formula, cx: &Context) -> Result<bool> {
        let mut graph = Graph::new();
        let f = graph.import(formula, cx)?;
        graph.holds_at(f, &self.model, cx)
    }
}

impl fmt::Debug for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Witness").field("ring", &self.ring).finish_non_exhaustive()
    }
}
