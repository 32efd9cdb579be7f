//! An equivalent formula whose atoms are written as a person would write them.

use std::collections::HashMap;

use super::polynomial::graded;
use super::writer::{relation_of, subject};
use crate::arith::{Rational, Sign};
use crate::control::{Context, Limits, Result};
use crate::logic::{Formula, Graph, Ref, Shape, Signs, Term};
use crate::poly::{Poly, Polynomial, Relation, Ring};

/// Parts that lie deeper are left as they are.
const DEEPEST: usize = 64;
/// The work for factoring one atom, or for finding one sign from the conjuncts before it.
const WORK: usize = 5_000_000;

impl Formula {
    /// An equivalent formula that reads better: `m < 4/3` for `3*m - 4 < 0`, `y = K/P` for the root of `P*y - K`,
    /// radicals for roots of degree 2 where they mean the same, atoms in factors, and the two bounds on one thing
    /// side by side. [`Formula::to_lines`] prints it.
    ///
    /// Which formula is returned may change between releases.
    pub fn readable(&self, limits: &Limits) -> Result<Formula> {
        let cx = &Context::new(limits);
        let is_quadratic = |part: &&Formula| match part.shape() {
            Shape::Root { variable, polynomial, .. } => polynomial.poly().degree(variable + 1) == 2,
            _ => false,
        };
        let graph = self.subformulas().iter().any(is_quadratic).then(Graph::new);
        Editor { ring: self.ring(), graph, done: HashMap::new(), cx }.formula(self, Ref::TRUE, 0)
    }
}

struct Editor<'a> {
    ring: &'a Ring,
    /// It holds the contexts, if a quadratic root needs them.
    graph: Option<Graph>,
    done: HashMap<(usize, Ref), Formula>,
    cx: &'a Context,
}

impl Editor<'_> {
    /// A formula that agrees with this one where `context` holds.
    fn formula(&mut self, formula: &Formula, context: Ref, depth: usize) -> Result<Formula> {
        self.cx.tick(200)?;
        if let Some(done) = self.done.get(&(formula.id(), context)) {
            return Ok(done.clone());
        }
        let edited = match formula.shape() {
            Shape::Constraint(p, relation) => self.constraint(p.poly(), *relation)?,
            Shape::Root { .. } => self.root(formula, context)?.unwrap_or_else(|| formula.clone()),
            _ if formula.operands().is_empty() || depth > DEEPEST => formula.clone(),
            _ => match self.sign_of_product(formula)? {
                Some(product) => product,
                None => self.connective(formula, context, depth)?,
            },
        };
        self.cx.retain(400)?;
        self.done.insert((formula.id(), context), edited.clone());
        Ok(edited)
    }

    fn connective(&mut self, formula: &Formula, context: Ref, depth: usize) -> Result<Formula> {
        let (shape, mut operands) = (formula.shape(), Vec::new());
        let mut context = if shape.variables().is_some() { Ref::TRUE } else { context };
        for operand in formula.operands() {
            operands.push(self.formula(operand, context, depth + 1)?);
            if let (Some(graph), Shape::And, Shape::Constraint(..) | Shape::Root { .. }) =
                (&mut self.graph, shape, operand.shape())
                && let Some(known) = self.cx.within(WORK, |cx| graph.import(operand, cx))?
            {
                context = graph.and([context, known], self.cx)?;
            }
        }
        if *shape == Shape::And {
            operands = paired(operands);
        } else if *shape == Shape::Or && operands.iter().all(|case| position(case).is_some()) {
            operands.sort_by_cached_key(position);
        }
        Ok(Formula::assemble(self.ring, shape.clone(), operands))
    }

    fn term(&self, p: Poly) -> Term {
        Polynomial::from_poly(self.ring, p).into()
    }

    fn constraint(&self, p: &Poly, relation: Relation) -> Result<Formula> {
        let cx = self.cx;
        if let Some(c) = p.as_constant() {
            return Ok(Formula::constant(self.ring, relation.holds(c.sign())));
        }
        if p.mdeg() == 1 && p.is_univariate() {
            let value = Term::root_in_radicals(self.ring, p, p.level(), true, cx)?;
            let relation = oriented(relation, p.leading_integer().sign());
            return Formula::compare(&self.term(Poly::variable(p.level())), relation, &value);
        }
        // `x^2 < 1` is better than its factors, and is what a bound on a square looks like.
        let factored = if p.term_count() > 2 { cx.within(WORK, |cx| p.split(cx))? } else { None };
        if let Some(factored) = factored.filter(|factored| factored.factors.iter().map(|f| f.1).sum::<usize>() > 1) {
            return self.product(factored.factors, oriented(relation, factored.unit.sign()));
        }
        let p = p.clone().quotient(&Poly::Constant(p.integer_content(cx)?), cx)?;
        let (mut p, mut relation) = upright(p, relation);
        let terms = graded(&p);
        let negatives = Vec::from_iter(terms.iter().filter(|(c, _)| c.is_negative()).map(|(_, powers)| powers.len()));
        let splits = terms.len() == 2 || p.total_degree() == 1 || negatives == [0];
        if !splits || negatives.is_empty() {
            return Ok(Formula::constraint(&Polynomial::from_poly(self.ring, p), relation));
        }
        let mut right = p.map_integers(&mut |c| if c.is_negative() { -c } else { 0.into() });
        p = &p + &right;
        // The side that is a higher variable by itself is the subject: `y < x^2`.
        if right == Poly::variable(right.level().max(1)) && right.level() > p.level() {
            (p, right, relation) = (right, p, oriented(relation, Sign::Negative));
        }
        Formula::compare(&self.term(p), relation, &self.term(right))
    }

    fn product(&self, factors: Vec<(Poly, usize)>, mut relation: Relation) -> Result<Formula> {
        let mut operands = Vec::new();
        for (factor, power) in factors {
            let (factor, turned) = upright(factor, relation);
            relation = if power % 2 == 1 { turned } else { relation };
            operands.push(if power == 1 { self.term(factor) } else { self.term(factor).pow(power)? });
        }
        let product = if operands.len() == 1 { operands.remove(0) } else { Term::product(self.ring, operands)? };
        Formula::compare(&product, relation, &self.term(Poly::ZERO))
    }

    /// `p*q > 0` for `(p > 0 and q > 0) or (p < 0 and q < 0)`, and the like.
    fn sign_of_product(&self, formula: &Formula) -> Result<Option<Formula>> {
        let (Shape::Or, [one, other]) = (formula.shape(), formula.operands()) else { return Ok(None) };
        let Some(([(p, r), (q, s)], opposite)) = two_constraints(one).zip(two_constraints(other)) else {
            return Ok(None);
        };
        let is_opposed = |p, relation| opposite.contains(&(p, oriented(relation, Sign::Negative)));
        let side = |relation: Relation| if relation.holds(Sign::Positive) { Sign::Positive } else { Sign::Negative };
        let ordered = !matches!(r, Relation::Eq | Relation::Ne) && oriented(r, side(r)) == oriented(s, side(s));
        if !ordered || p == q || !is_opposed(p, r) || !is_opposed(q, s) {
            return Ok(None);
        }
        self.product(vec![(p.poly().clone(), 1), (q.poly().clone(), 1)], oriented(r, side(s))).map(Some)
    }

    /// An indexed root in radicals, if they are defined just where it is.
    fn root(&mut self, atom: &Formula, context: Ref) -> Result<Option<Formula>> {
        let &Shape::Root { variable, relation, ref polynomial, index } = atom.shape() else { return Ok(None) };
        let (cx, p, level) = (self.cx, polynomial.poly(), variable + 1);
        let plus = match (&p.coefficients(level)[..], index) {
            // A common factor would cancel, though there is no root where it vanishes.
            ([c, b], 1) if c.gcd(b, cx)?.is_one() => true,
            ([c, b, a], 1 | 2) => {
                let discriminant = &b.mul(b, cx)? - &a.mul(c, cx)?.scale(&4.into());
                if index == 2 && !self.excludes(context, discriminant, Signs::ZERO)? {
                    return Ok(None);
                } else if self.excludes(context, a.clone(), !Signs::POSITIVE)? {
                    index == 2
                } else if self.excludes(context, a.clone(), !Signs::NEGATIVE)? {
                    index == 1
                } else {
                    return Ok(None);
                }
            }
            _ => return Ok(None),
        };
        let bound = Term::root_in_radicals(self.ring, p, level, plus, cx)?;
        Formula::compare(&self.term(Poly::variable(level)), relation, &bound).map(Some)
    }

    /// Whether a little work proves that `p` has none of the signs where `context` holds.
    fn excludes(&mut self, context: Ref, p: Poly, signs: Signs) -> Result<bool> {
        let Some(graph) = &mut self.graph else { return Ok(false) };
        let refute = |cx: &Context| {
            let parts = [graph.constraint(p, signs, cx)?, context];
            let both = graph.and(parts, cx)?;
            Ok(graph.satisfy(both, Default::default(), cx)?.is_none())
        };
        Ok(self.cx.within(WORK, refute)? == Some(true))
    }
}

/// The relation after both sides are multiplied by a number of this sign.
fn oriented(relation: Relation, sign: Sign) -> Relation {
    (Signs::from(relation) * sign).relation().unwrap_or(relation)
}

/// The same constraint, with a positive term first. Of the terms of highest degree, a power goes before a product.
fn upright(p: Poly, relation: Relation) -> (Poly, Relation) {
    let degree = |powers: &[(usize, u32)]| powers.iter().map(|power| u64::from(power.1)).sum::<u64>();
    let terms = graded(&p);
    let highest = terms.iter().take_while(|(_, powers)| degree(powers) == degree(&terms[0].1));
    let negative = highest.min_by_key(|(_, powers)| powers.len()).is_some_and(|(c, _)| c.is_negative());
    if negative { (-&p, oriented(relation, Sign::Negative)) } else { (p, relation) }
}

fn two_constraints(formula: &Formula) -> Option<[(&Polynomial, Relation); 2]> {
    let (Shape::And, [first, second]) = (formula.shape(), formula.operands()) else { return None };
    let (Shape::Constraint(p, r), Shape::Constraint(q, s)) = (first.shape(), second.shape()) else { return None };
    Some([(p, *r), (q, *s)])
}

/// The conjuncts, with each lower bound just before an upper bound on the same thing if there is one.
fn paired(conjuncts: Vec<Formula>) -> Vec<Formula> {
    let (mut groups, mut single) = (Vec::<Vec<&Formula>>::new(), HashMap::new());
    for conjunct in &conjuncts {
        let is_lower = relation_of(conjunct).filter(|r| !matches!(r, Relation::Eq | Relation::Ne));
        let is_lower = is_lower.map(|relation| relation.holds(Sign::Positive));
        if let Some((subject, is_lower)) = subject(conjunct).zip(is_lower) {
            if let Some(group) = single.remove(&(subject.clone(), !is_lower)) {
                Vec::insert(&mut groups[group], usize::from(!is_lower), conjunct);
                continue;
            }
            single.insert((subject, is_lower), groups.len());
        }
        groups.push(vec![conjunct]);
    }
    groups.into_iter().flatten().cloned().collect()
}

/// Where a case that starts with a rational bound on a variable lies: the variable, the bound, and the side.
fn position(case: &Formula) -> Option<(usize, Rational, Option<Sign>, bool)> {
    let first = if *case.shape() == Shape::And { case.operands().first()? } else { case };
    let [left, right] = first.terms() else { return None };
    let (left, right, relation) = (left.as_polynomial()?.poly(), right.as_polynomial()?, relation_of(first)?);
    let bound = Rational::ratio(right.poly().as_constant()?.clone(), right.denominator().clone());
    let place = (left.level(), bound, Signs::from(relation).iter().next(), relation.holds(Sign::Positive));
    (left.mdeg() == 1 && left.is_univariate()).then_some(place)
}
