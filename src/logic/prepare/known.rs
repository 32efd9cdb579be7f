//! What is known of the signs of polynomials, from the constraints around a formula.

use rustc_hash::FxHashMap;

use super::range::{Bounds, Range};
use crate::arith::{Rational, Sign};
use crate::control::{Context, Result};
use crate::logic::formula::{Graph, Id, Ref, Signs, Table, Variables};
use crate::poly::Poly;

/// Constraints that are assumed, and the box that those on single variables give.
#[derive(Default)]
pub(crate) struct Known {
    signs: FxHashMap<Id, Signs>,
    pub bounds: Bounds,
    /// What each assumption replaced.
    trail: Vec<(Id, Signs, Option<Range>)>,
    /// The variables of the first assumption, of the first two, and so on, as far as they were asked for.
    mentioned: Vec<Variables>,
}

/// Whether `p` is linear in its only variable.
pub(super) fn is_bound(p: &Poly) -> bool {
    p.mdeg() == 1 && p.is_univariate()
}

/// The root of a normalized polynomial that is linear in its only variable.
fn root_of_bound(p: &Poly) -> Option<Rational> {
    let [Poly::Constant(constant), Poly::Constant(initial)] = p.coeffs() else { return None };
    Some(Rational::coprime(-constant, initial.clone()))
}

impl Known {
    /// The constraints among the conjuncts of a simplified formula.
    pub fn of(graph: &Graph, f: Ref, cx: &Context) -> Result<Known> {
        let mut known = Known::default();
        for (p, signs) in graph.conjuncts(f).into_iter().filter_map(|f| graph.literal(f)) {
            known.assume(&graph.table, p, signs, cx)?;
        }
        Ok(known)
    }

    fn stated(&self, p: Id) -> Signs {
        self.signs.get(&p).copied().unwrap_or(Signs::ANY)
    }

    /// The signs that `p` may have.
    pub fn possible(&self, table: &Table, p: Id, cx: &Context) -> Result<Signs> {
        let by_shape = match table.gathered(p) {
            Some(factors) => self.possible_for(table, Sign::Positive, factors, cx)?,
            None if table.squares(p).is_some() => !Signs::NEGATIVE,
            None => Signs::ANY,
        };
        Ok(by_shape & self.stated(p) & self.bounds.range(&table[p], cx)?.signs())
    }

    /// The signs that any polynomial may have, by its factors.
    pub fn possible_product(&self, table: &mut Table, p: Poly, cx: &Context) -> Result<Signs> {
        let product = table.factor(p, cx)?;
        let product = table.without_definite_factors(&product, cx)?;
        self.possible_for(table, product.unit, &product.factors, cx)
    }

    fn possible_for(&self, table: &Table, unit: Sign, factors: &[(Id, bool)], cx: &Context) -> Result<Signs> {
        factors.iter().try_fold(unit.into(), |signs: Signs, &(factor, odd)| {
            let own = self.possible(table, factor, cx)?;
            Ok(signs * if odd { own } else { own.iter().map(|sign| sign * sign).collect() })
        })
    }

    /// The sign of `p`, if it bounds a variable at a point strictly outside its known interval. That interval is then
    /// due to other constraints; it may also lack this one's, whose end was too long to keep.
    pub(super) fn sign_beyond_bound(&self, p: &Poly) -> Option<Sign> {
        let root = root_of_bound(p)?;
        match self.bounds.get(p.level()).ends() {
            [Some(low), _] if root < low => Some(Sign::Positive),
            [_, Some(high)] if root > high => Some(Sign::Negative),
            _ => None,
        }
    }

    /// False if that leaves the box empty.
    pub(super) fn assume(&mut self, table: &Table, p: Id, signs: Signs, cx: &Context) -> Result<bool> {
        let (poly, before) = (&table[p], self.stated(p));
        self.trail.push((p, before, is_bound(poly).then(|| self.bounds.get(poly.level()))));
        self.signs.insert(p, before & signs);
        cx.tick(300)?;
        Ok(root_of_bound(poly).is_none_or(|root| self.bounds.bound(poly.level(), root, before & signs)))
    }

    /// The number of assumptions.
    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(super) fn retract(&mut self, table: &Table, mark: usize) {
        for (p, signs, range) in self.trail.drain(mark..).rev() {
            self.signs.insert(p, signs);
            if let Some(range) = range {
                self.bounds.set(table[p].level(), range);
            }
        }
        self.mentioned.truncate(mark);
    }

    /// Whether an assumption has one of the variables.
    pub(super) fn mentions(&mut self, table: &Table, variables: &Variables) -> bool {
        let mut all = self.mentioned.last().cloned().unwrap_or_default();
        for &(p, ..) in &self.trail[self.mentioned.len()..] {
            all = all | table.variables(p);
            self.mentioned.push(all.clone());
        }
        all.meets(variables)
    }
}

impl Graph {
    /// Whether interval propagation proves that the constraints among the conjuncts of `f` cannot all hold.
    pub fn is_refuted_by_intervals(&self, f: Ref, cx: &Context) -> Result<bool> {
        let literals = self.conjuncts(f).into_iter().filter_map(|f| self.literal(f));
        let constraints: Vec<_> = literals.map(|(p, signs)| (&self.table[p], signs)).collect();
        Known::of(self, f, cx)?.bounds.refute(&constraints, cx)
    }
}
