//! Quotients of polynomials, and the two infinities: the values of a term within one case.

use crate::arith::{Integer, Rational, Sign};
use crate::control::{Context, ErrorKind, Result};
use crate::poly::{Poly, Polynomial};

/// A quotient, in lowest terms unless it has too many variables for a gcd, whose denominator has a positive leading integer.
///
/// Whoever holds one knows that the denominator does not vanish, nor any factor that was cancelled.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    pub numerator: Poly,
    pub denominator: Poly,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Finite(Fraction),
    Infinite(Sign),
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Fraction {
        Fraction { numerator, denominator: Poly::ONE }
    }
}

impl From<&Polynomial> for Fraction {
    fn from(p: &Polynomial) -> Fraction {
        Fraction { numerator: p.poly().clone(), denominator: Poly::Constant(p.denominator().clone()) }
    }
}

impl From<&Rational> for Fraction {
    fn from(value: &Rational) -> Fraction {
        let [numerator, denominator] = [value.numerator(), value.denominator()].map(|n| Poly::Constant(n.clone()));
        Fraction { numerator, denominator }
    }
}

impl From<Poly> for Value {
    fn from(p: Poly) -> Value {
        Value::Finite(p.into())
    }
}

impl Fraction {
    pub fn new(numerator: Poly, denominator: Poly, cx: &Context) -> Result<Fraction> {
        if denominator.is_one() || numerator.is_zero() {
            return Ok(numerator.into());
        }
        let content: Integer = numerator.integer_content(cx)?.gcd(&denominator.integer_content(cx)?);
        let content = if denominator.leading_integer().is_negative() { -content } else { content };
        let common = common_factor(&numerator, &denominator, cx)?.scale(&content);
        Ok(Fraction { numerator: numerator.quotient(&common, cx)?, denominator: denominator.quotient(&common, cx)? })
    }

    pub fn neg(&self) -> Fraction {
        Fraction { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    pub fn add(&self, other: &Fraction, cx: &Context) -> Result<Fraction> {
        cx.tick(self.numerator.bytes() + other.numerator.bytes())?;
        if self.denominator == other.denominator {
            return Fraction::new(&self.numerator + &other.numerator, self.denominator.clone(), cx);
        }
        let common = common_factor(&self.denominator, &other.denominator, cx)?;
        let (own, others) =
            (self.denominator.clone().quotient(&common, cx)?, other.denominator.clone().quotient(&common, cx)?);
        let mut numerator = self.numerator.mul(&others, cx)?;
        numerator.add_mul(&other.numerator, &own, cx)?;
        Fraction::new(numerator, self.denominator.mul(&others, cx)?, cx)
    }

    pub fn mul(&self, other: &Fraction, cx: &Context) -> Result<Fraction> {
        Fraction::new(self.numerator.mul(&other.numerator, cx)?, self.denominator.mul(&other.denominator, cx)?, cx)
    }

    /// `1 / self`, which is not the zero polynomial.
    pub fn inverse(&self) -> Fraction {
        let (numerator, denominator) = (self.denominator.clone(), self.numerator.clone());
        if denominator.leading_integer().is_negative() {
            return Fraction { numerator: -&numerator, denominator: -&denominator };
        }
        Fraction { numerator, denominator }
    }

    pub fn pow(&self, exponent: usize, cx: &Context) -> Result<Fraction> {
        Ok(Fraction { numerator: self.numerator.pow(exponent, cx)?, denominator: self.denominator.pow(exponent, cx)? })
    }
}

impl Value {
    pub fn neg(&self) -> Value {
        match self {
            Value::Finite(value) => Value::Finite(value.neg()),
            Value::Infinite(sign) => Value::Infinite(-*sign),
        }
    }

    /// The sum, unless it is `oo - oo`.
    pub fn add(&self, other: &Value, cx: &Context) -> Result<Option<Value>> {
        Ok(match (self, other) {
            (Value::Finite(a), Value::Finite(b)) => Some(Value::Finite(a.add(b, cx)?)),
            (Value::Infinite(a), Value::Infinite(b)) if a != b => None,
            (infinite @ Value::Infinite(_), _) | (_, infinite) => Some(infinite.clone()),
        })
    }

    /// `self - other`, but zero for equal infinities: a value whose sign is their order.
    pub fn gap(&self, other: &Value, cx: &Context) -> Result<Value> {
        Ok(self.add(&other.neg(), cx)?.unwrap_or_else(|| Poly::ZERO.into()))
    }

    /// `1 / self`, which is not zero.
    pub fn inverse(&self) -> Value {
        match self {
            Value::Finite(value) => Value::Finite(value.inverse()),
            Value::Infinite(_) => Poly::ZERO.into(),
        }
    }

    pub fn pow(&self, exponent: usize, cx: &Context) -> Result<Value> {
        Ok(match self {
            _ if exponent == 0 => Poly::ONE.into(),
            Value::Finite(value) => Value::Finite(value.pow(exponent, cx)?),
            Value::Infinite(sign) => Value::Infinite(if exponent % 2 == 1 { *sign } else { Sign::Positive }),
        })
    }
}

/// The gcd, or 1 if it cannot be had: cancelling only keeps the polynomials small.
fn common_factor(a: &Poly, b: &Poly, cx: &Context) -> Result<Poly> {
    match a.gcd(b, cx) {
        Err(error) if error.kind() == ErrorKind::TooLarge => Ok(Poly::ONE),
        gcd => gcd,
    }
}

/// `leading * x_level^degree - constant`, for polynomials of lower level.
pub(super) fn binomial(leading: Poly, level: usize, degree: usize, constant: &Poly) -> Poly {
    let mut coeffs = vec![Poly::ZERO; degree + 1];
    (coeffs[0], coeffs[degree]) = (-constant, leading);
    Poly::from_coeffs(level, coeffs)
}
