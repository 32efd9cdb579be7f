//! Fourier and Motzkin's elimination, only where it makes a linear problem smaller.
//!
//! A chain of constraints fills the tableau of a simplex, and so takes it quadratic time. Here it shrinks to one
//! constraint. Each pass takes only variables that share no constraint, so that the values come out short.

use std::collections::BTreeMap;

use super::feasible::{Feasible, Number};
use super::model::Model;
use crate::arith::{Rational, Sign};
use crate::control::{Context, Error, Result};
use crate::logic::formula::{Graph, Ref, Signs, Variables};
use crate::poly::Poly;

/// A variable is eliminated only if it is in at most so many constraints, each with at most so many terms.
const FEW_CONSTRAINTS: usize = 6;
const FEW_TERMS: usize = 6;
/// The passes end with one that eliminates less than one in so many of the variables that are left.
const WORTHWHILE: usize = 16;

/// A linear polynomial, and the signs that it may have. Those form an interval.
type Constraint = (Poly, Signs);

/// The variables that were eliminated, in order, each with its constraints.
pub(crate) struct Thinning(Vec<(usize, Vec<Constraint>)>);

impl Thinning {
    /// A formula that can hold if and only if the linear `f` can, unless it would keep most of the variables.
    pub fn of(graph: &mut Graph, f: Ref, cx: &Context) -> Result<Option<(Thinning, Ref)>> {
        let (mut constraints, mut others) = (Vec::new(), Vec::new());
        for conjunct in graph.conjuncts(f) {
            match graph.literal(conjunct) {
                Some((p, signs)) if signs != Signs::NONZERO && graph.table[p].term_count() <= FEW_TERMS => {
                    cx.tick(300)?;
                    constraints.push((graph.table[p].clone(), signs));
                }
                _ => others.push(conjunct),
            }
        }
        let _held = cx.hold(constraints.iter().map(|(p, _)| 3 * p.bytes()).sum())?;
        let barred: Variables = others.iter().map(|&other| graph.free(other)).collect();
        let (mut thinning, count) = (Thinning(Vec::new()), graph.free(f).len());
        while thinning.pass(&mut constraints, &barred, cx)? * WORTHWHILE > count - thinning.0.len() {}
        if 2 * thinning.0.len() < count {
            return Ok(None);
        }
        for (p, signs) in constraints {
            others.push(graph.constraint(p, signs, cx)?);
        }
        Ok(Some((thinning, graph.and(others, cx)?)))
    }

    /// Gives the number of variables that it has eliminated.
    fn pass(&mut self, constraints: &mut Vec<Constraint>, barred: &Variables, cx: &Context) -> Result<usize> {
        let mut users: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (i, (p, _)) in constraints.iter().enumerate() {
            cx.tick(100 + 4 * p.bytes())?;
            Variables::of(p).iter().for_each(|level| users.entry(level).or_default().push(i));
        }
        let (mut old, before): (Vec<_>, _) = (constraints.drain(..).map(Some).collect(), self.0.len());
        for (level, users) in
            users.into_iter().filter(|(level, users)| users.len() <= FEW_CONSTRAINTS && !barred.contains(*level))
        {
            let short = |&i: &usize| old[i].as_ref().filter(|(p, _)| p.term_count() <= FEW_TERMS);
            if let Some(own) = users.iter().map(short).collect::<Option<Vec<_>>>()
                && let Some(pairs) = pairs(&own, level)
            {
                for (a, b) in pairs {
                    constraints.push(combine(own[a], own[b], level, cx)?);
                }
                self.0.push((level, users.iter().filter_map(|&i| old[i].take()).collect()));
            }
        }
        constraints.extend(old.into_iter().flatten());
        Ok(self.0.len() - before)
    }

    /// Gives the variables that were eliminated their values.
    pub fn extend(self, model: &mut Model, cx: &Context) -> Result<()> {
        for (level, constraints) in self.0.into_iter().rev() {
            let mut set = Feasible::LINE;
            for constraint in &constraints {
                let rest = model.specialize(&constraint.0, |own| own != level, cx)?.0;
                let root = Rational::metered_ratio(&-rest.coeffs()[0].leading_integer(), rest.leading_integer(), cx)?;
                let holds = |part: usize| sides(constraint, level).contains(part.cmp(&1).into());
                set = set.meet(&Feasible::of_parts(&[Number::Rational(root)], holds), cx)?;
            }
            match set.pick(cx)? {
                Some(Number::Rational(value)) => model.set_rational(level, value),
                _ => return Err(Error::internal("an elimination cannot be undone")),
            }
        }
        Ok(())
    }
}

/// The signs that the variable minus the constraint's root may have.
fn sides((p, signs): &Constraint, level: usize) -> Signs {
    *signs * p.coefficient(level, 1).leading_integer().sign()
}

/// An equation with each other constraint, or else each lower bound with each upper one, unless those are too many.
fn pairs(constraints: &[&Constraint], level: usize) -> Option<Vec<(usize, usize)>> {
    let all = 0..constraints.len();
    if let Some(equation) = constraints.iter().position(|(_, signs)| *signs == Signs::ZERO) {
        return Some(all.filter(|&i| i != equation).map(|i| (equation, i)).collect());
    }
    let (lower, upper): (Vec<_>, Vec<_>) = all.partition(|&i| sides(constraints[i], level).contains(Sign::Positive));
    let pairs = Vec::from_iter(lower.iter().flat_map(|&a| upper.iter().map(move |&b| (a, b))));
    (pairs.len() <= constraints.len()).then_some(pairs)
}

/// What the second constraint says at the root of the first, and strictly if the first is strict.
fn combine(a: &Constraint, b: &Constraint, level: usize, cx: &Context) -> Result<Constraint> {
    cx.tick(1000)?;
    let [u, v] = [a, b].map(|(p, _)| p.coefficient(level, 1));
    let sum = &b.0.mul(&u, cx)? - &a.0.mul(&v, cx)?;
    let signs = if a.1.contains(Sign::Zero) { b.1 } else { b.1 & Signs::NONZERO };
    let sign = u.leading_integer().sign() * sum.leading_integer().sign();
    Ok(if sum.is_zero() { (sum, signs) } else { (sum.normalized(cx)?, signs * sign) })
}
