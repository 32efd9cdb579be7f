//! Proofs that a minimum exists on the relaxed set, if that has any point.

use super::relaxation::Relaxation;
use crate::arith::Rational;
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Signs, Variables};
use crate::logic::prepare::Bounds;
use crate::poly::{Poly, Relation};

/// For each variable, the ends of an interval that holds it on the relaxed set, where the objective is at most the
/// `ceiling`. `None` if there is no such point.
pub(super) fn hull(
    relaxation: &Relaxation,
    ceiling: Option<&Rational>,
    cx: &Context,
) -> Result<Option<Vec<[Option<Rational>; 2]>>> {
    let excess = ceiling.map(|c| &relaxation.objective.scale(c.denominator()) - &Poly::Constant(c.numerator().clone()));
    let relaxed = relaxation.constraints.iter().filter_map(|c| Some((&c.poly, Signs::from(c.relaxed()?))));
    let relaxed = relaxed.chain(excess.iter().map(|p| (p, !Signs::POSITIVE)));
    let mut bounds = Bounds::default();
    let is_empty = bounds.refute(&Vec::from_iter(relaxed), cx)?;
    Ok((!is_empty).then(|| (1..=relaxation.depth()).map(|level| bounds.get(level).ends()).collect()))
}

/// Whether the part of the relaxed set where the objective is at most the `ceiling`, or any number, is shown to be bounded.
pub(super) fn is_proper(relaxation: &Relaxation, ceiling: Option<&Rational>, cx: &Context) -> Result<bool> {
    let Some(hull) = hull(relaxation, ceiling, cx)? else { return Ok(true) };
    let mut bounded: Variables = (1..=hull.len()).filter(|level| hull[level - 1].iter().all(Option::is_some)).collect();
    // Each of these is at most some number there.
    let mut capped = vec![relaxation.objective.clone()];
    for constraint in relaxation.constraints.iter().filter(|constraint| constraint.relaxed().is_some()) {
        capped.push(-&constraint.poly);
        capped.extend((constraint.relation == Relation::Eq).then(|| constraint.poly.clone()));
    }
    while bounded.len() < relaxation.depth() {
        let before = bounded.len();
        for p in &capped {
            let others = Variables::of(p) - &bounded;
            if !others.is_empty() && is_coercive(p, &others, cx)? {
                bounded = bounded | others;
            }
        }
        if bounded.len() == before {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether `p` grows beyond all bounds with these variables, while its others stay bounded.
///
/// It does if, with the highest power of each weighing 1, no term weighs more, and those that weigh 1 have none of the
/// others and form a positive definite polynomial.
fn is_coercive(p: &Poly, variables: &Variables, cx: &Context) -> Result<bool> {
    cx.tick(p.term_count() * (100 + 200 * variables.len()))?;
    let degrees = p.degrees();
    let (mut top, mut fits) = (Vec::new(), variables.iter().all(|level| degrees[level - 1].is_multiple_of(2)));
    p.for_each_term(|exponents, c| {
        let exponent = |level: usize| exponents.get(level - 1).map_or(0, |&exponent| exponent as usize);
        let shares = variables.iter().map(|level| Rational::ratio(exponent(level).into(), degrees[level - 1].into()));
        let weight = shares.fold(Rational::ZERO, |sum, share| &sum + &share);
        if weight >= Rational::ONE {
            fits &= weight == Rational::ONE && (1..=p.level()).all(|own| exponent(own) == 0 || variables.contains(own));
            top.push((exponents.to_vec(), c.clone()));
        }
    });
    if !fits {
        return Ok(false);
    }
    // By homogeneity, one variable may be taken as 1 or -1, and those above it as 0.
    let (mut graph, mut top) = (Graph::new(), Poly::from_terms(top));
    for level in Vec::from_iter(variables.iter()).into_iter().rev() {
        for unit in [1, -1] {
            let fails = graph.constraint(top.substitute(level, &unit.into(), cx)?, !Signs::POSITIVE, cx)?;
            if graph.satisfy(fails, Variables::NONE, cx)?.is_some() {
                return Ok(false);
            }
        }
        top = top.substitute(level, &Rational::ZERO, cx)?;
    }
    Ok(true)
}
