//! A term as a list of cases, in each of which it is one fraction or infinite.
//!
//! Only where the cases or the fractions would grow large does a variable stand for a term.

use std::collections::HashMap;
use std::rc::Rc;

use super::auxiliary::{Auxiliaries, MOST_TERMS};
use super::fraction::Value;
use super::graph::Ref;
use crate::arith::Sign;
use crate::control::Result;
use crate::poly::Poly;

/// The most combinations of its operands' cases that an operation distinguishes.
pub(super) const MOST_CASES: usize = 16;
/// The highest total degree that a product or power is expanded to, unless its operands are variables.
pub(super) const MOST_DEGREE: usize = 1_000;

/// Values with their guards. The guards exclude each other, and the term is defined where one holds.
pub(super) type Cases = Rc<[(Ref, Value)]>;

pub(super) fn everywhere(value: impl Into<Value>) -> Cases {
    [(Ref::TRUE, value.into())].into()
}

/// The greatest of a measure over all numerators and denominators.
pub(super) fn most(cases: &Cases, measure: impl Fn(&Poly) -> usize) -> usize {
    let of = |value: &Value| match value {
        Value::Finite(fraction) => measure(&fraction.numerator).max(measure(&fraction.denominator)),
        Value::Infinite(_) => 0,
    };
    cases.iter().map(|(_, value)| of(value)).max().unwrap_or(0)
}

pub(super) fn has_denominator(cases: &Cases) -> bool {
    cases.iter().any(|(_, value)| matches!(value, Value::Finite(fraction) if fraction.denominator.level() > 0))
}

impl Auxiliaries<'_> {
    /// Applies an operation in each pair of cases. It is `multiplied` if it takes products of the polynomials.
    pub fn combine(
        &mut self,
        mut a: Cases,
        mut b: Cases,
        multiplied: bool,
        operation: impl Fn(&mut Auxiliaries, &Value, &Value) -> Result<Vec<(Ref, Value)>>,
    ) -> Result<Cases> {
        let [terms, degrees] = [Poly::term_count, Poly::total_degree].map(|of| [most(&a, of), most(&b, of)]);
        let long = terms[0].min(terms[1]) > 1 && terms[0].saturating_mul(terms[1]) > MOST_TERMS;
        let high = degrees[0].min(degrees[1]) > 1 && degrees[0] + degrees[1] > MOST_DEGREE;
        let (large, many) = (multiplied && (long || high), a.len() * b.len() > MOST_CASES);
        for cases in [&mut a, &mut b] {
            if large || many && cases.len() > 1 {
                *cases = self.named(cases)?;
            }
        }
        let mut cases = Vec::new();
        for ((own, a), (other, b)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            let both = self.graph.and([*own, *other], self.cx)?;
            if both != Ref::FALSE {
                for (guard, value) in operation(self, a, b)? {
                    cases.push((self.graph.and([both, guard], self.cx)?, value));
                }
            }
        }
        self.merge(cases)
    }

    /// Applies an operation in each case, given its guard.
    pub fn map(
        &mut self,
        operand: &Cases,
        operation: impl Fn(&mut Auxiliaries, Ref, &Value) -> Result<Vec<(Ref, Value)>>,
    ) -> Result<Cases> {
        let mut cases = Vec::new();
        for (own, value) in operand.iter() {
            for (guard, value) in operation(self, *own, value)? {
                cases.push((self.graph.and([*own, guard], self.cx)?, value));
            }
        }
        self.merge(cases)
    }

    /// Joins the cases that have the same value, and drops those that cannot occur.
    pub fn merge(&mut self, cases: Vec<(Ref, Value)>) -> Result<Cases> {
        let cx = self.cx;
        let (mut groups, mut numbers) = (Vec::<(Vec<Ref>, &Value)>::new(), HashMap::new());
        for (guard, value) in cases.iter().filter(|case| case.0 != Ref::FALSE) {
            let number = *numbers.entry(value).or_insert(groups.len());
            if number == groups.len() {
                groups.push((Vec::new(), value));
            }
            groups[number].0.push(*guard);
        }
        let join = |(guards, value): (Vec<Ref>, &Value)| Ok((self.graph.or(guards, cx)?, value.clone()));
        let merged: Cases = groups.into_iter().map(join).collect::<Result<_>>()?;
        self.graph.table.account(merged.len() * (100 + most(&merged, Poly::bytes)), cx)?;
        Ok(merged)
    }

    pub fn few(&mut self, cases: Cases) -> Result<Cases> {
        if cases.len() > MOST_CASES { self.named(&cases) } else { Ok(cases) }
    }

    /// The same term, with one variable for all its finite values.
    pub fn named(&mut self, cases: &Cases) -> Result<Cases> {
        let (mut finite, mut named) = (Vec::new(), Vec::new());
        for (guard, value) in cases.iter().cloned() {
            match value {
                Value::Finite(fraction) => finite.push((guard, fraction)),
                infinite => named.push((guard, infinite)),
            }
        }
        if !finite.is_empty() {
            let guard = self.graph.or(finite.iter().map(|case| case.0), self.cx)?;
            named.push((guard, self.name(finite)?.into()));
        }
        Ok(named.into())
    }

    /// One variable for a maximum or minimum, unless an operand may be infinite.
    pub fn named_extremum(&mut self, side: Sign, operands: &[Cases]) -> Result<Option<Cases>> {
        let finite = |(guard, value): &(Ref, Value)| match value {
            Value::Finite(fraction) => Some((*guard, fraction.clone())),
            Value::Infinite(_) => None,
        };
        let Some(rivals) = operands.iter().map(|cases| cases.iter().map(finite).collect()).collect() else {
            return Ok(None);
        };
        let defined = self.defined(operands)?;
        let variable = self.extremum(side, rivals, defined)?;
        self.merge(vec![(defined, variable.into())]).map(Some)
    }

    /// All the terms are defined.
    pub fn defined(&mut self, terms: &[Cases]) -> Result<Ref> {
        let each = terms.iter().map(|cases| self.graph.or(cases.iter().map(|case| case.0), self.cx));
        let each = each.collect::<Result<Vec<_>>>()?;
        self.graph.and(each, self.cx)
    }
}
