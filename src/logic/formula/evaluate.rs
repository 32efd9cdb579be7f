//! The exact value of a term at a point. Each root that is taken becomes one more coordinate of the point.

use std::collections::HashMap;

use super::fraction::{Fraction, Value, binomial};
use super::part::{Formula, Term};
use super::symbol::Operation;
use super::term::split_exponent;
use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, Error, Result};
use crate::poly::{MAX_DEPTH, Poly, Polynomial, Relation};
use crate::real::{RealAlgebraic, Sample};

/// Values of terms at one point.
pub(crate) struct Evaluator<'a> {
    sample: Sample,
    /// A polynomial at the point, as one in the levels of the sample over a positive integer.
    place: &'a dyn Fn(&Poly) -> Result<(Poly, Integer)>,
    /// The truth of a condition at the point.
    holds: &'a dyn Fn(&Formula) -> Result<bool>,
    cx: &'a Context,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        sample: &Sample,
        place: &'a dyn Fn(&Poly) -> Result<(Poly, Integer)>,
        holds: &'a dyn Fn(&Formula) -> Result<bool>,
        cx: &'a Context,
    ) -> Evaluator<'a> {
        Evaluator { sample: sample.clone(), place, holds, cx }
    }

    /// The value, unless it is undefined or infinite.
    pub fn number(mut self, term: &Term) -> Result<Option<RealAlgebraic>> {
        let Some(Value::Finite(value)) = self.value(term)? else { return Ok(None) };
        self.sample.quotient(value.numerator, value.denominator, self.cx).map(Some)
    }

    /// The truth of a comparison.
    pub fn compare(mut self, left: &Term, relation: Relation, right: &Term) -> Result<bool> {
        let (Some(left), Some(right)) = (self.value(left)?, self.value(right)?) else { return Ok(false) };
        Ok(relation.holds(self.sign(&left.gap(&right, self.cx)?)?))
    }

    fn value(&mut self, term: &Term) -> Result<Option<Value>> {
        self.cx.descend()?;
        let mut values: HashMap<usize, Option<Value>> = HashMap::new();
        for part in term.subterms() {
            self.cx.tick(200)?;
            let mut operands = Vec::new();
            for (i, operand) in part.operands().iter().enumerate() {
                match part.conditions().get(i) {
                    Some(condition) if !operands.is_empty() || !(self.holds)(condition)? => {}
                    _ => operands.push(values[&operand.id()].as_ref()),
                }
            }
            let value = match operands.into_iter().collect::<Option<Vec<_>>>() {
                Some(operands) => self.apply(part.operation(), &operands)?,
                None => None,
            };
            values.insert(part.id(), value);
        }
        Ok(values.remove(&term.id()).flatten())
    }

    fn apply(&mut self, operation: &Operation, operands: &[&Value]) -> Result<Option<Value>> {
        let cx = self.cx;
        let fold = |first: Value, step: &dyn Fn(Value, &Value) -> Result<Option<Value>>| {
            operands.iter().try_fold(Some(first), |so_far, next| so_far.map_or(Ok(None), |so_far| step(so_far, next)))
        };
        Ok(match operation {
            Operation::Polynomial(p) => Some(self.polynomial(p)?),
            Operation::Algebraic(number) => {
                let minimal = Poly::from_integers(self.next_level(), number.minimal_polynomial().iter().cloned());
                Some(self.adjoin(&minimal, Some(number.root_number() - 1))?)
            }
            Operation::Infinity => Some(Value::Infinite(Sign::Positive)),
            Operation::Sum => fold(Poly::ZERO.into(), &|a, b| a.add(b, cx))?,
            Operation::Product => fold(Poly::ONE.into(), &|a, b| self.product(&a, b))?,
            Operation::Quotient if self.sign(operands[1])? == Sign::Zero => None,
            Operation::Quotient => self.product(operands[0], &operands[1].inverse())?,
            Operation::Power(exponent) => self.power(operands[0], exponent)?,
            Operation::Abs if self.sign(operands[0])? == Sign::Negative => Some(operands[0].neg()),
            Operation::Abs | Operation::Piecewise => operands.first().copied().cloned(),
            Operation::Min | Operation::Max => {
                let better = if *operation == Operation::Max { Sign::Positive } else { Sign::Negative };
                let choose = |best: Value, next: &Value| {
                    Ok(Some(if self.sign(&next.gap(&best, cx)?)? == better { next.clone() } else { best }))
                };
                fold(operands[0].clone(), &choose)?
            }
        })
    }

    fn polynomial(&self, p: &Polynomial) -> Result<Value> {
        let (numerator, denominator) = (self.place)(p.poly())?;
        Fraction::new(numerator, Poly::Constant(&denominator * p.denominator()), self.cx).map(Value::Finite)
    }

    fn sign(&self, value: &Value) -> Result<Sign> {
        Ok(match value {
            Value::Finite(Fraction { numerator, denominator }) => {
                self.sample.sign(numerator, self.cx)? * self.sample.sign(denominator, self.cx)?
            }
            Value::Infinite(sign) => *sign,
        })
    }

    fn product(&self, a: &Value, b: &Value) -> Result<Option<Value>> {
        if let (Value::Finite(a), Value::Finite(b)) = (a, b) {
            return Ok(Some(Value::Finite(a.mul(b, self.cx)?)));
        }
        let sign = self.sign(a)? * self.sign(b)?;
        Ok((sign != Sign::Zero).then_some(Value::Infinite(sign)))
    }

    fn power(&mut self, base: &Value, exponent: &Rational) -> Result<Option<Value>> {
        let ((power, index), sign) = (split_exponent(exponent)?, self.sign(base)?);
        let inverted = exponent.sign() == Sign::Negative;
        if index > 1 && sign == Sign::Negative || inverted && sign == Sign::Zero {
            return Ok(None);
        }
        let root = match if inverted { base.inverse() } else { base.clone() } {
            Value::Finite(radicand) if index > 1 => self.adjoin_root(radicand, index)?,
            other => other,
        };
        root.pow(power, self.cx).map(Some)
    }

    fn next_level(&self) -> usize {
        self.sample.coordinates().len() + 1
    }

    fn adjoin_root(&mut self, radicand: Fraction, index: usize) -> Result<Value> {
        self.adjoin(&binomial(radicand.denominator, self.next_level(), index, &radicand.numerator), None)
    }

    /// Adds the root of `p` with this number, from 0, or else its greatest, as a coordinate.
    fn adjoin(&mut self, p: &Poly, number: Option<usize>) -> Result<Value> {
        if self.next_level() > MAX_DEPTH {
            return Err(Error::too_large(format!("a term has more than {MAX_DEPTH} irrational numbers at a point")));
        }
        let roots = self.sample.roots(p, self.cx)?;
        let root = number.map_or(roots.last(), |number| roots.get(number));
        let root = root.ok_or_else(|| Error::internal("a term that is defined has no value"))?;
        if let Some(rational) = root.rational(self.cx)? {
            return Ok(Value::Finite(rational.into()));
        }
        self.sample = self.sample.extended(root);
        Ok(Poly::variable(root.level).into())
    }
}
