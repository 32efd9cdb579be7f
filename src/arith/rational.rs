//! Rational numbers. Every operation takes a gcd, so they stay out of inner loops.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use super::{Integer, Sign};
use crate::control::{Context, Error, Result};

/// A rational number in lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    pub(crate) const ZERO: Rational = Rational { numerator: Integer::ZERO, denominator: Integer::ONE };
    pub(crate) const ONE: Rational = Rational { numerator: Integer::ONE, denominator: Integer::ONE };

    /// `numerator / denominator`; an error if the denominator is zero.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Rational> {
        let denominator = denominator.into();
        if denominator.is_zero() {
            return Err(Error::invalid("the denominator is zero"));
        }
        Ok(Rational::ratio(numerator.into(), denominator))
    }

    /// `numerator / denominator`, for a denominator that is known not to be zero.
    pub(crate) fn ratio(numerator: Integer, denominator: Integer) -> Rational {
        if denominator.is_one() {
            return Rational { numerator, denominator };
        }
        let gcd = numerator.gcd(&denominator);
        Rational::coprime(numerator.div_floor(&gcd), denominator.div_floor(&gcd))
    }

    /// [`Rational::ratio`] for numbers so long that it may have to be stopped.
    pub(crate) fn metered_ratio(numerator: &Integer, denominator: &Integer, cx: &Context) -> Result<Rational> {
        let gcd = numerator.metered_gcd(denominator, cx)?;
        Ok(Rational::coprime(numerator.div_floor(&gcd), denominator.div_floor(&gcd)))
    }

    /// [`Rational::ratio`] for numbers that are known to be coprime.
    pub(crate) fn coprime(numerator: Integer, denominator: Integer) -> Rational {
        match denominator.is_negative() {
            true => Rational { numerator: -numerator, denominator: -denominator },
            false => Rational { numerator, denominator },
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The positive denominator.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The sign.
    pub fn sign(&self) -> Sign {
        self.numerator.sign()
    }

    /// `1 / self`, unless `self` is zero.
    pub(crate) fn inverse(&self) -> Option<Rational> {
        (!self.numerator.is_zero()).then(|| Rational::coprime(self.denominator.clone(), self.numerator.clone()))
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(integer: T) -> Rational {
        Rational { numerator: integer.into(), denominator: Integer::ONE }
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        let mut numerator = &self.numerator * &other.denominator;
        numerator.add_mul(&other.numerator, &self.denominator);
        Rational::ratio(numerator, &self.denominator * &other.denominator)
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        Rational::ratio(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Reads `-7` or `-7/2`.
impl FromStr for Rational {
    type Err = Error;
    fn from_str(text: &str) -> Result<Rational> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        Rational::new(numerator.parse::<Integer>()?, denominator.parse::<Integer>()?)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
