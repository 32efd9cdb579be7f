//! Any term as a polynomial objective, with a variable for each summand that is no polynomial.
//!
//! One variable for a sum of roots would have their norm for its equation, whose degree doubles with each of them.

use super::program::Program;
use crate::arith::{Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::{Formula, Fraction, Goal, Graph, Operation, Ref, Signs, Term, Variables};
use crate::poly::{Poly, Relation};

/// Summands are shared, and so may be exponentially many. Past this number they are not taken apart.
const MAX_SUMMANDS: usize = 10_000;

impl Program {
    /// The minimisation that answers the question. Its new variables have the levels above the ring's.
    pub fn new(graph: &mut Graph, set: Ref, goal: Goal, objective: &Term, cx: &Context) -> Result<Program> {
        let (ring, side) = (objective.ring(), if goal == Goal::Minimize { 1 } else { -1 });
        let (mut sum, mut fractions, mut others) = (Fraction::from(Poly::ZERO), Vec::new(), Vec::new());
        for (weight, term) in summands(objective, side.into(), cx)? {
            let subterms = term.subterms();
            cx.tick(100 * subterms.len())?;
            match term.as_polynomial() {
                Some(p) => sum = sum.add(&Fraction::from(p).mul(&Fraction::from(&weight), cx)?, cx)?,
                None if subterms.iter().all(|own| is_rational(own)) => {
                    fractions.push(Term::number(ring, weight)?.mul(term)?);
                }
                None => {
                    // A variable that is pushed against an extremum need only stay on its side, which is convex.
                    let is_extremum = matches!(term.operation(), Operation::Abs | Operation::Min | Operation::Max);
                    let slack = if is_extremum && is_finite(&subterms) { weight.sign() } else { Sign::Zero };
                    others.push((weight, term.clone(), Signs::ZERO | slack.into()));
                }
            }
        }
        if !fractions.is_empty() {
            others.push((Rational::ONE, Term::sum(ring, fractions)?, Signs::ZERO));
        }
        let mut conditions = vec![set];
        for (level, (weight, term, signs)) in (ring.len() + 1..).zip(others) {
            conditions.push(graph.relate(level, signs, &term, cx)?);
            sum = sum.add(&Fraction::from(Poly::variable(level)).mul(&Fraction::from(&weight), cx)?, cx)?;
        }
        let denominator = sum.denominator.leading_integer().clone();
        Ok(Program { set: graph.and(conditions, cx)?, numerator: sum.numerator, denominator })
    }
}

/// Whether the objective is infinite, on the side that is sought, at a point of the set. A program has no such points.
pub(super) fn reaches_infinity(
    graph: &mut Graph,
    set: Ref,
    goal: Goal,
    objective: &Term,
    cx: &Context,
) -> Result<bool> {
    if is_finite(&objective.subterms()) {
        return Ok(false);
    }
    let infinity = Term::infinity(objective.ring());
    let best = if goal == Goal::Minimize { infinity.neg() } else { infinity };
    let parts = [set, graph.import(&Formula::compare(objective, Relation::Eq, &best)?, cx)?];
    let reached = graph.and(parts, cx)?;
    Ok(graph.satisfy(reached, Variables::NONE, cx)?.is_some())
}

fn is_finite(subterms: &[&Term]) -> bool {
    subterms.iter().all(|own| *own.operation() != Operation::Infinity)
}

/// Whether the outermost operation keeps quotients of polynomials so.
fn is_rational(term: &Term) -> bool {
    match term.operation() {
        Operation::Power(exponent) => exponent.denominator().is_one(),
        Operation::Polynomial(_) | Operation::Sum | Operation::Product | Operation::Quotient => true,
        _ => false,
    }
}

/// Terms with weights that are not zero, whose sum is `weight` times `term`.
fn summands<'a>(term: &'a Term, weight: Rational, cx: &Context) -> Result<Vec<(Rational, &'a Term)>> {
    let number = |term: &Term| {
        let p = term.as_polynomial()?;
        Some(Rational::ratio(p.poly().as_constant().filter(|c| !c.is_zero())?.clone(), p.denominator().clone()))
    };
    let (mut pending, mut summands) = (vec![(weight, term)], Vec::new());
    while let Some((weight, term)) = pending.pop() {
        cx.tick(200 + 100 * term.operands().len() + weight.numerator().bits() + weight.denominator().bits())?;
        let variable: Vec<&Term> = term.operands().iter().filter(|own| number(own).is_none()).collect();
        match (term.operation(), term.operands()) {
            (Operation::Sum, operands) if pending.len() + summands.len() < MAX_SUMMANDS => {
                pending.extend(operands.iter().rev().map(|own| (weight.clone(), own)));
            }
            (Operation::Product, operands) if variable.len() == 1 => {
                pending.push((operands.iter().filter_map(number).fold(weight, |weight, c| &weight * &c), variable[0]));
            }
            (Operation::Quotient, [above, below]) if let Some(scale) = number(below).and_then(|c| c.inverse()) => {
                pending.push((&weight * &scale, above));
            }
            _ => summands.push((weight, term)),
        }
    }
    Ok(summands)
}
