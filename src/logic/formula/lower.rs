//! From terms to conditions on polynomials: what each operation does to the cases of its operands.

use std::collections::HashMap;

use super::auxiliary::{Auxiliaries, power_terms};
use super::cases::{Cases, MOST_CASES, MOST_DEGREE, everywhere, has_denominator, most};
use super::fraction::{Fraction, Value};
use super::graph::Ref;
use super::part::Term;
use super::signs::Signs;
use super::symbol::Operation;
use super::term::split_exponent;
use crate::arith::{Rational, Sign};
use crate::control::Result;
use crate::poly::{Poly, check_bits};

/// A minimum or maximum of more operands is named, as its cases would compare each two of them.
const MOST_RIVALS: usize = 3;

pub(super) struct Lowering<'a> {
    pub auxiliaries: Auxiliaries<'a>,
    /// By [`Term::id`].
    cases: HashMap<usize, Cases>,
    /// The operands of the maxima, with a positive sign, and of the minima. Their cases are found only on demand.
    extrema: HashMap<usize, (Sign, Vec<Cases>)>,
}

impl<'a> Lowering<'a> {
    pub fn new(auxiliaries: Auxiliaries<'a>) -> Lowering<'a> {
        Lowering { auxiliaries, cases: HashMap::new(), extrema: HashMap::new() }
    }

    /// Takes in a term whose operands are in already, and whose conditions are these.
    pub fn add(&mut self, term: &Term, conditions: &[Ref]) -> Result<()> {
        let operands = term.operands().iter().map(|operand| self.cases(operand)).collect::<Result<Vec<_>>>()?;
        let cases = match term.operation() {
            Operation::Polynomial(p) => everywhere(Value::Finite(p.into())),
            Operation::Algebraic(number) => everywhere(Value::Finite(self.auxiliaries.algebraic(number)?)),
            Operation::Infinity => everywhere(Value::Infinite(Sign::Positive)),
            Operation::Sum => self.fold(everywhere(Poly::ZERO), operands, Self::sum)?,
            Operation::Product => self.fold(everywhere(Poly::ONE), operands, Self::product)?,
            Operation::Quotient => {
                let inverse = self.inverse(&operands[1])?;
                self.product(operands[0].clone(), inverse)?
            }
            Operation::Power(exponent) => self.power(operands[0].clone(), exponent)?,
            Operation::Piecewise => self.piecewise(conditions, &operands)?,
            Operation::Abs | Operation::Min | Operation::Max => {
                let mut operands = operands;
                if *term.operation() == Operation::Abs {
                    operands.push(operands[0].iter().map(|(guard, value)| (*guard, value.neg())).collect());
                }
                let side = if *term.operation() == Operation::Min { Sign::Negative } else { Sign::Positive };
                self.extrema.insert(term.id(), (side, operands));
                return Ok(());
            }
        };
        self.cases.insert(term.id(), cases);
        Ok(())
    }

    fn cases(&mut self, term: &Term) -> Result<Cases> {
        if let Some(cases) = self.cases.get(&term.id()) {
            return Ok(cases.clone());
        }
        let (side, mut operands) = self.extrema[&term.id()].clone();
        let cases = if *term.operation() == Operation::Abs {
            let operand = self.auxiliaries.few(operands.swap_remove(0))?;
            self.auxiliaries.map(&operand, |auxiliaries, _, value| {
                let negative = auxiliaries.has_sign(value, Signs::NEGATIVE)?;
                Ok(vec![(!negative, value.clone()), (negative, value.neg())])
            })?
        } else if operands.len() > MOST_RIVALS
            && let Some(named) = self.auxiliaries.named_extremum(side, &operands)?
        {
            named
        } else {
            let first = operands.remove(0);
            operands.into_iter().try_fold(first, |best, next| self.extremum(side, best, next))?
        };
        self.cases.insert(term.id(), cases.clone());
        Ok(cases)
    }

    /// `left - right` has one of the signs.
    pub fn compare(&mut self, left: &Term, signs: Signs, right: &Term) -> Result<Ref> {
        let (left, signs, right) = match self.extrema.contains_key(&right.id()) {
            true => (right, signs * Sign::Negative, left),
            false => (left, signs, right),
        };
        let right = self.cases(right)?;
        self.relate(left, signs, right)
    }

    /// Like [`Lowering::compare`]. An extremum is compared operand by operand, not by which of them it is.
    pub fn relate(&mut self, left: &Term, signs: Signs, right: Cases) -> Result<Ref> {
        let Some((side, operands)) = self.extrema.get(&left.id()).cloned() else {
            return self.order(self.cases[&left.id()].clone(), signs, right);
        };
        let (cx, past, short) = (self.auxiliaries.cx, Signs::from(side), Signs::from(-side));
        let defined = self.auxiliaries.defined(&[&operands[..], std::slice::from_ref(&right)].concat())?;
        let mut some = |signs| {
            let each = operands.iter().map(|operand| self.order(operand.clone(), signs, right.clone()));
            let each = each.collect::<Result<Vec<_>>>()?;
            self.auxiliaries.graph.or(each, cx)
        };
        // The signs, or all the others, are an interval: some operand reaches it, and none passes it.
        let interval = if signs.meets(short) { !signs } else { signs };
        let reached = some(interval | past)?;
        let passed = if interval.meets(past) { Ref::FALSE } else { some(past)? };
        let holds = self.auxiliaries.graph.and([reached, !passed], cx)?.negated_if(interval != signs);
        self.auxiliaries.graph.and([defined, holds], cx)
    }

    fn order(&mut self, left: Cases, signs: Signs, right: Cases) -> Result<Ref> {
        let cx = self.auxiliaries.cx;
        let multiplied = has_denominator(&left) || has_denominator(&right);
        let holds = self.auxiliaries.combine(left, right, multiplied, |auxiliaries, a, b| {
            Ok(vec![(auxiliaries.has_sign(&a.gap(b, cx)?, signs)?, Poly::ONE.into())])
        })?;
        Ok(holds.first().map_or(Ref::FALSE, |case| case.0))
    }

    /// Many operands with cases are each named, which keeps the formula linear in their number.
    fn fold(
        &mut self,
        first: Cases,
        operands: Vec<Cases>,
        step: fn(&mut Self, Cases, Cases) -> Result<Cases>,
    ) -> Result<Cases> {
        let many = operands.iter().fold(1, |count: usize, cases| count.saturating_mul(cases.len())) > MOST_CASES;
        operands.into_iter().try_fold(first, |so_far, operand| {
            let operand = if many && operand.len() > 1 { self.auxiliaries.named(&operand)? } else { operand };
            step(self, so_far, operand)
        })
    }

    fn sum(&mut self, a: Cases, b: Cases) -> Result<Cases> {
        let multiplied = has_denominator(&a) || has_denominator(&b);
        self.auxiliaries.combine(a, b, multiplied, |auxiliaries, a, b| {
            Ok(Vec::from_iter(a.add(b, auxiliaries.cx)?.map(|sum| (Ref::TRUE, sum))))
        })
    }

    fn product(&mut self, a: Cases, b: Cases) -> Result<Cases> {
        check_bits((most(&a, Poly::height) + most(&b, Poly::height)) / 2)?;
        self.auxiliaries.combine(a, b, true, |auxiliaries, a, b| match (a, b) {
            (Value::Finite(a), Value::Finite(b)) => Ok(vec![(Ref::TRUE, Value::Finite(a.mul(b, auxiliaries.cx)?))]),
            (Value::Infinite(infinity), other) | (other, Value::Infinite(infinity)) => {
                let case =
                    |sign: Sign| Ok((auxiliaries.has_sign(other, sign.into())?, Value::Infinite(sign * *infinity)));
                Signs::NONZERO.iter().map(case).collect()
            }
        })
    }

    fn extremum(&mut self, side: Sign, a: Cases, b: Cases) -> Result<Cases> {
        let multiplied = has_denominator(&a) || has_denominator(&b);
        self.auxiliaries.combine(a, b, multiplied, |auxiliaries, a, b| {
            let second = auxiliaries.has_sign(&b.gap(a, auxiliaries.cx)?, side.into())?;
            Ok(vec![(!second, a.clone()), (second, b.clone())])
        })
    }

    fn inverse(&mut self, cases: &Cases) -> Result<Cases> {
        self.auxiliaries.map(cases, |auxiliaries, _, value| {
            Ok(match auxiliaries.has_sign(value, Signs::NONZERO)? {
                Ref::FALSE => Vec::new(),
                nonzero => vec![(nonzero, value.inverse())],
            })
        })
    }

    fn power(&mut self, mut base: Cases, exponent: &Rational) -> Result<Cases> {
        let (cx, (power, index)) = (self.auxiliaries.cx, split_exponent(exponent)?);
        if index > 1 {
            if has_denominator(&base) && !self.can_raise(&base, index)? {
                base = self.auxiliaries.named(&base)?;
            }
            base = self.auxiliaries.few(base)?;
            base = self.auxiliaries.map(&base, |auxiliaries, guard, value| root(auxiliaries, guard, value, index))?;
        }
        if exponent.sign() == Sign::Negative {
            base = self.inverse(&base)?;
        }
        if power > 1 && !self.can_raise(&base, power)? {
            base = self.auxiliaries.named(&base)?;
        }
        self.auxiliaries.map(&base, |_, _, value| Ok(vec![(Ref::TRUE, value.pow(power, cx)?)]))
    }

    fn can_raise(&self, base: &Cases, exponent: usize) -> Result<bool> {
        check_bits(most(base, Poly::height).saturating_sub(1).saturating_mul(exponent))?;
        let degree = most(base, Poly::total_degree);
        let low = degree <= 1 || degree.saturating_mul(exponent) <= MOST_DEGREE;
        Ok(low && power_terms(most(base, Poly::term_count), exponent).is_some())
    }

    fn piecewise(&mut self, conditions: &[Ref], operands: &[Cases]) -> Result<Cases> {
        let (cx, mut cases, mut open) = (self.auxiliaries.cx, Vec::new(), Ref::TRUE);
        for (&condition, operand) in conditions.iter().zip(operands) {
            for (guard, value) in self.auxiliaries.few(operand.clone())?.iter() {
                cases.push((self.auxiliaries.graph.and([open, condition, *guard], cx)?, value.clone()));
            }
            open = self.auxiliaries.graph.and([open, !condition], cx)?;
        }
        self.auxiliaries.merge(cases)
    }
}

/// The cases of the non-negative root of a value: that of `n/d` is that of `n*d^(index - 1)`, over `d`, if `d > 0`.
fn root(auxiliaries: &mut Auxiliaries, guard: Ref, value: &Value, index: usize) -> Result<Vec<(Ref, Value)>> {
    let Value::Finite(Fraction { numerator, denominator }) = value else {
        return Ok(vec![(auxiliaries.has_sign(value, Signs::POSITIVE)?, value.clone())]);
    };
    let (cx, mut cases) = (auxiliaries.cx, Vec::new());
    for (n, d) in [(numerator.clone(), denominator.clone()), (-numerator, -denominator)] {
        let positive = auxiliaries.constraint(d.clone(), Signs::POSITIVE)?;
        let signs = [positive, auxiliaries.constraint(n.clone(), !Signs::NEGATIVE)?];
        let exists = auxiliaries.graph.and(signs, cx)?;
        if exists != Ref::FALSE {
            let root = auxiliaries.root(guard, n.mul(&d.pow(index - 1, cx)?, cx)?, index)?;
            cases.push((exists, Value::Finite(Fraction::new(root, d, cx)?)));
        }
    }
    Ok(cases)
}
