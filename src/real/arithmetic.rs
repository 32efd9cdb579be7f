//! Making, comparing and combining real algebraic numbers.
//!
//! The operands become the coordinates of a sample point, above which the result is the root of a linear polynomial.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Coordinate, RealAlgebraic, Sample};
use crate::arith::{Rational, Sign};
use crate::control::{Context, Error, Limits, Result};
use crate::poly::{Poly, Polynomial, Ring};

impl From<Rational> for RealAlgebraic {
    fn from(value: Rational) -> RealAlgebraic {
        RealAlgebraic::from_rational(value, &Context::unlimited()).expect("rounding a rational fails only at a limit")
    }
}

impl RealAlgebraic {
    /// The `number`-th distinct real root, from 1 and from the left, of the polynomial with these coefficients,
    /// constant first. The polynomial need not be irreducible.
    pub fn root(coefficients: &[Rational], number: usize, limits: &Limits) -> Result<RealAlgebraic> {
        let (cx, origin) = (&Context::new(limits), Sample::default());
        let terms = (0..).zip(coefficients).map(|(degree, c)| (vec![degree], c.clone()));
        let roots = origin.roots(Polynomial::from_terms(&Ring::new(["x"])?, terms)?.poly(), cx)?;
        let missing = || Error::invalid(format!("there is no root {number}: the real roots number {}", roots.len()));
        origin.extended(number.checked_sub(1).and_then(|i| roots.get(i)).ok_or_else(missing)?).algebraic(1, cx)
    }

    /// The sign.
    pub fn sign(&self, limits: &Limits) -> Result<Sign> {
        Sample::default().extended(self.coordinate()).sign(&Poly::variable(1), &Context::new(limits))
    }

    /// The order of two numbers.
    pub fn compare(&self, other: &RealAlgebraic, limits: &Limits) -> Result<Ordering> {
        if self.minimal_polynomial() == other.minimal_polynomial() {
            return Ok(self.root_number().cmp(&other.root_number()));
        }
        self.coordinate().compare_distinct(other.coordinate(), &Context::new(limits))
    }

    /// `-self`.
    pub fn neg(&self, limits: &Limits) -> Result<RealAlgebraic> {
        Sample::default().extended(self.coordinate()).quotient(-&Poly::variable(1), Poly::ONE, &Context::new(limits))
    }

    /// `self + other`.
    pub fn add(&self, other: &RealAlgebraic, limits: &Limits) -> Result<RealAlgebraic> {
        self.combine(other, |a, b| (&a + &b, Poly::ONE), limits)
    }

    /// `self - other`.
    pub fn sub(&self, other: &RealAlgebraic, limits: &Limits) -> Result<RealAlgebraic> {
        self.combine(other, |a, b| (&a - &b, Poly::ONE), limits)
    }

    /// `self * other`.
    pub fn mul(&self, other: &RealAlgebraic, limits: &Limits) -> Result<RealAlgebraic> {
        self.combine(other, |a, b| (Poly::from_coeffs(b.level(), vec![Poly::default(), a]), Poly::ONE), limits)
    }

    /// `self / other`. It fails if `other` is zero.
    pub fn div(&self, other: &RealAlgebraic, limits: &Limits) -> Result<RealAlgebraic> {
        self.combine(other, |a, b| (a, b), limits)
    }

    /// The value of the `fraction` of two variables that stand for the operands.
    fn combine(
        &self,
        other: &RealAlgebraic,
        fraction: impl Fn(Poly, Poly) -> (Poly, Poly),
        limits: &Limits,
    ) -> Result<RealAlgebraic> {
        let (cx, base) = (&Context::new(limits), Sample::default().extended(self.coordinate()));
        let (numerator, denominator) = fraction(Poly::variable(1), Poly::variable(2));
        base.extended(&base.value(other, cx)?).quotient(numerator, denominator, cx)
    }
}

impl Sample {
    /// A number, as a value for the next variable.
    pub fn value(&self, number: &RealAlgebraic, cx: &Context) -> Result<Arc<Coordinate>> {
        match self.coordinates().len() {
            0 => Ok(number.coordinate().clone()),
            below => {
                let minimal = Poly::from_integers(below + 1, number.minimal_polynomial().iter().cloned());
                Ok(self.roots(&minimal, cx)?.swap_remove(number.root_number() - 1))
            }
        }
    }

    /// The value of a fraction of polynomials at this point.
    pub fn quotient(&self, numerator: Poly, denominator: Poly, cx: &Context) -> Result<RealAlgebraic> {
        let level = self.coordinates().len() + 1;
        let root = self.roots(&Poly::from_coeffs(level, vec![-&numerator, denominator]), cx)?.pop();
        self.extended(&root.ok_or_else(|| Error::invalid("the divisor is zero"))?).algebraic(level, cx)
    }
}
