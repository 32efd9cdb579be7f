//! Real algebraic numbers, by their minimal polynomials over Q.

use std::fmt;
use std::sync::Arc;

use super::coordinate::Coordinate;
use super::point::Point;
use super::precision::{escalate, horner};
use super::sample::Sample;
use crate::arith::{Ball, Integer, Rational};
use crate::complex::Definition;
use crate::control::{Context, Error, Limits, Result};
use crate::poly::{Poly, resultant};

/// A real algebraic number: a minimal polynomial over Q, and which of its real roots is meant.
///
/// The form is canonical, so `==` is equality of numbers.
#[derive(Clone)]
pub struct RealAlgebraic {
    coefficients: Vec<Integer>,
    number: usize,
    interval: (Rational, Rational),
    approximation: f64,
    root: Arc<Coordinate>,
}

impl RealAlgebraic {
    /// The minimal polynomial's coefficients, constant first. They are coprime, and the last is positive.
    pub fn minimal_polynomial(&self) -> &[Integer] {
        &self.coefficients
    }

    /// Which real root of the minimal polynomial this is, from 1 and from the left.
    pub fn root_number(&self) -> usize {
        self.number
    }

    /// A closed interval that holds no other root of the minimal polynomial. For a rational it is one point.
    pub fn isolating_interval(&self) -> (&Rational, &Rational) {
        (&self.interval.0, &self.interval.1)
    }

    /// The value, if it is rational.
    pub fn as_rational(&self) -> Option<&Rational> {
        (self.coefficients.len() == 2).then_some(&self.interval.0)
    }

    /// The value to within one unit in the last place; infinite or zero beyond the range of `f64`.
    pub fn to_f64(&self) -> f64 {
        self.approximation
    }

    /// A closed interval around the value, of at most the positive `width`.
    pub fn interval(&self, width: &Rational, limits: &Limits) -> Result<(Rational, Rational)> {
        self.root.within(width, &Context::new(limits))
    }

    /// A closed interval that gives the value to `digits` significant decimal digits.
    pub fn digits(&self, digits: usize, limits: &Limits) -> Result<(Rational, Rational)> {
        self.root.to_digits(digits, &Context::new(limits))
    }

    /// The number as the value of `x_1`.
    pub(crate) fn coordinate(&self) -> &Arc<Coordinate> {
        &self.root
    }

    pub(crate) fn from_rational(value: Rational, cx: &Context) -> Result<RealAlgebraic> {
        let root = Coordinate::from_rational(1, value.clone());
        let coefficients = vec![-value.numerator(), value.denominator().clone()];
        Ok(RealAlgebraic {
            coefficients,
            number: 1,
            interval: (value.clone(), value),
            approximation: root.to_f64(cx)?,
            root,
        })
    }

    /// The root of `multiple`, a non-zero polynomial in `x_1`, that equals `value`.
    fn identify(multiple: &Poly, value: &Coordinate, cx: &Context) -> Result<RealAlgebraic> {
        let factors = multiple.factor(cx)?.factors.into_iter().map(|(factor, _)| factor).collect();
        let minimal = sole_survivor(factors, cx, |factor: &Poly, precision| {
            let coeffs: Vec<_> = factor.coeffs().iter().map(|c| Ball::from_integer(c.leading_integer())).collect();
            Ok(horner(&coeffs, &value.ball(precision, cx)?, precision, cx)?.strict_sign().is_none())
        })?;
        let coefficients: Vec<Integer> = minimal.coeffs().iter().map(|c| c.leading_integer().clone()).collect();
        if let [constant, leading] = &coefficients[..] {
            return RealAlgebraic::from_rational(Rational::coprime(-constant, leading.clone()), cx);
        }
        let roots = Point::default().roots(&Definition::new(minimal, cx)?, cx)?;
        let i = sole_survivor((0..roots.len()).collect(), cx, |&i, precision| {
            Ok(roots[i].ball(precision, cx)?.sub(&value.ball(precision, cx)?, precision).strict_sign().is_none())
        })?;
        let (root, before) = (roots[i].clone(), i.checked_sub(1).map(|i| &*roots[i]));
        let lower = Coordinate::between(before, Some(&root), cx)?;
        let upper = Coordinate::between(Some(&root), roots.get(i + 1).map(|next| &**next), cx)?;
        Ok(RealAlgebraic {
            coefficients,
            number: i + 1,
            interval: (lower, upper),
            approximation: root.to_f64(cx)?,
            root,
        })
    }
}

/// The one candidate that `possible` accepts at every precision.
fn sole_survivor<T>(mut candidates: Vec<T>, cx: &Context, possible: impl Fn(&T, usize) -> Result<bool>) -> Result<T> {
    escalate(cx, |precision| {
        for candidate in std::mem::take(&mut candidates) {
            if possible(&candidate, precision)? {
                candidates.push(candidate);
            }
        }
        Ok((candidates.len() < 2).then(|| candidates.pop()))
    })?
    .ok_or_else(|| Error::internal("a number is not among the roots of its norm"))
}

impl Sample {
    /// The coordinate of a level, from 1.
    pub fn algebraic(&self, level: usize, cx: &Context) -> Result<RealAlgebraic> {
        let value = &self.coordinates()[level - 1];
        if let Some(rational) = value.rational(cx)? {
            return RealAlgebraic::from_rational(rational.clone(), cx);
        }
        // The other variables are eliminated from the top. The initial in `x_level` never vanishes at this point.
        let mut p = self.equation(value, cx)?.0;
        for below in self.coordinates()[..level - 1].iter().rev() {
            if p.degree(below.level) > 0 {
                p = self.reduce(p, below.level, cx)?;
            }
            if p.degree(below.level) > 0 {
                p = self.eliminate(&p, below, cx)?;
            }
        }
        RealAlgebraic::identify(&Poly::from_coeffs(1, p.into_coeffs(level)), value, cx)
    }

    /// The norm of `p` over the conjugates of `below` at which its initial does not vanish.
    fn eliminate(&self, p: &Poly, below: &Coordinate, cx: &Context) -> Result<Poly> {
        let mut equation = self.equation(below, cx)?.0;
        let common = self.gcd(&equation, &self.trim(p.init().clone(), below.level, cx)?, cx)?;
        if common.level() == below.level {
            equation = equation.pquo(&common, cx)?;
        }
        let mut swap: Vec<usize> = (1..=p.level()).collect();
        swap.swap(below.level - 1, p.level() - 1);
        resultant(&p.rename(&swap), &equation.rename(&swap), cx)?.rename(&swap).normalized(cx)
    }
}

impl PartialEq for RealAlgebraic {
    fn eq(&self, other: &RealAlgebraic) -> bool {
        (self.number, &self.coefficients) == (other.number, &other.coefficients)
    }
}

impl Eq for RealAlgebraic {}

/// Writes `-7/2`, or `root 2 of x^2 - 2`.
impl fmt::Display for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.as_rational() {
            return value.fmt(f);
        }
        write!(f, "root {} of ", self.number)?;
        Poly::from_integers(1, self.coefficients.iter().cloned()).write(f, &Integer::ONE, |_| "x")
    }
}

impl fmt::Debug for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
