//! The public polynomial type.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Allowance, Poly, Ring, Sparse};
use crate::arith::{Integer, Rational};
use crate::control::{Context, Error, Result};

/// A polynomial with rational coefficients in the variables of a [`Ring`]. Clones are cheap.
///
/// Whatever builds one fails with [`TooLarge`](crate::ErrorKind::TooLarge), within a second, if the result would
/// have a degree above 100,000, a number longer than 2^20 bits, a term in more than 512 variables, or more than about
/// 200,000 new terms. Operands must be from the same ring. [`Limits::scope`](crate::Limits::scope) bounds it further.
///
/// ```
/// use cylindra::{Polynomial, Ring};
///
/// let ring = Ring::new(["x", "y"])?;
/// let (x, y) = (Polynomial::variable(&ring, 0)?, Polynomial::variable(&ring, 1)?);
/// assert_eq!(y.pow(2)?.add(&x)?.to_string(), "y^2 + x");
/// # Ok::<(), cylindra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial {
    ring: Ring,
    numerator: Arc<Poly>,
    /// Positive, and coprime to the numerator's content.
    denominator: Integer,
}

impl Polynomial {
    pub(crate) fn from_poly(ring: &Ring, numerator: impl Into<Arc<Poly>>) -> Polynomial {
        Polynomial { ring: ring.clone(), numerator: numerator.into(), denominator: Integer::ONE }
    }

    pub(super) fn from_fraction(ring: &Ring, numerator: Poly, denominator: Integer) -> Polynomial {
        Polynomial { denominator, ..Polynomial::from_poly(ring, numerator) }
    }

    /// A constant.
    pub fn constant(ring: &Ring, value: impl Into<Rational>) -> Result<Polynomial> {
        Polynomial::from_sparse_terms(ring, [(Vec::new(), value.into())])
    }

    /// The variable at `position` in [`Ring::names`].
    pub fn variable(ring: &Ring, position: usize) -> Result<Polynomial> {
        ring.require_position(position)?;
        Ok(Polynomial::from_poly(ring, Poly::variable(position + 1)))
    }

    /// The sum of the terms, each with one exponent per variable of the ring. They may repeat and be in any order.
    ///
    /// This is the way to build a long sum: each [`Polynomial::add`] copies its operands.
    pub fn from_terms(ring: &Ring, terms: impl IntoIterator<Item = (Vec<u32>, Rational)>) -> Result<Polynomial> {
        let sparse = |(exponents, c): (Vec<u32>, Rational)| match (exponents.len(), ring.len()) {
            (given, wanted) if given == wanted => Ok(((0..).zip(exponents).filter(|(_, e)| *e > 0).collect(), c)),
            (given, wanted) => Err(Error::invalid(format!("a term has {given} exponents for {wanted} variables"))),
        };
        Polynomial::sum(ring, terms.into_iter().map(sparse))
    }

    /// Like [`Polynomial::from_terms`], for a ring with many variables: a term lists pairs of a variable's position and
    /// its exponent, which may repeat and be in any order too.
    pub fn from_sparse_terms(
        ring: &Ring,
        terms: impl IntoIterator<Item = (Vec<(usize, u32)>, Rational)>,
    ) -> Result<Polynomial> {
        Polynomial::sum(ring, terms.into_iter().map(Ok))
    }

    fn sum(ring: &Ring, terms: impl Iterator<Item = Result<(Vec<(usize, u32)>, Rational)>>) -> Result<Polynomial> {
        let (mut sum, mut size) = (Sparse::default(), 0);
        for term in terms {
            let (powers, c) = term?;
            powers.iter().try_for_each(|&(position, _)| ring.require_position(position))?;
            size += 1 + c.numerator().words();
            sum = sum.add(Sparse::term(powers, c)?);
        }
        sum.into_polynomial(ring, |variable| variable, &mut Allowance::new(size, &Context::ambient()))
    }

    /// A positive multiple with integer coefficients.
    pub(crate) fn poly(&self) -> &Poly {
        &self.numerator
    }

    /// What [`Polynomial::poly`] is to be divided by.
    pub(crate) fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The ring that names the variables.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The non-zero terms, lexicographically greatest first, each with one exponent per variable of the ring.
    pub fn terms(&self) -> Vec<(Vec<u32>, Rational)> {
        let mut terms = Vec::new();
        self.numerator.for_each_term(|exponents, c| {
            let mut exponents = exponents.to_vec();
            exponents.resize(self.ring.len(), 0);
            terms.push((exponents, Rational::ratio(c.clone(), self.denominator.clone())));
        });
        terms
    }

    /// Like [`Polynomial::terms`], with pairs of a position and a positive exponent, lowest variable first. The size of
    /// this list does not depend on the ring.
    pub fn sparse_terms(&self) -> Vec<(Vec<(usize, u32)>, Rational)> {
        let mut terms = Vec::new();
        self.numerator.for_each_sparse_term(|powers, c| {
            let powers = powers.iter().rev().map(|&(level, exponent)| (level - 1, exponent));
            terms.push((powers.collect(), Rational::ratio(c.clone(), self.denominator.clone())));
        });
        terms
    }

    /// `self + other`.
    pub fn add(&self, other: &Polynomial) -> Result<Polynomial> {
        self.combine(other, |a, b, _| Ok(a.add(b)))
    }

    /// `self - other`.
    pub fn sub(&self, other: &Polynomial) -> Result<Polynomial> {
        self.add(&other.neg())
    }

    /// `self * other`.
    pub fn mul(&self, other: &Polynomial) -> Result<Polynomial> {
        self.combine(other, Sparse::mul)
    }

    /// `-self`.
    #[must_use]
    pub fn neg(&self) -> Polynomial {
        Polynomial::from_fraction(&self.ring, -self.poly(), self.denominator.clone())
    }

    /// `self` to the power `exponent`; `0^0` is 1.
    pub fn pow(&self, exponent: u32) -> Result<Polynomial> {
        let cx = Context::ambient();
        let allowance = &mut Allowance::new(self.poly().words(), &cx);
        self.sparse(allowance)?.pow(exponent.into(), allowance)?.into_polynomial(
            &self.ring,
            |variable| variable,
            allowance,
        )
    }

    /// The same polynomial in another ring, which must name every variable that occurs. This changes the order.
    pub fn to_ring(&self, ring: &Ring) -> Result<Polynomial> {
        self.to_ring_within(ring, &mut Allowance::new(self.poly().words(), &Context::ambient()))
    }

    pub(crate) fn to_ring_within(&self, ring: &Ring, allowance: &mut Allowance) -> Result<Polynomial> {
        let (names, sparse) = (self.ring.names(), self.sparse(allowance)?);
        if let Some(missing) = sparse.variables().find(|&variable| ring.position(&names[variable]).is_none()) {
            return Err(Error::invalid(format!("the ring has no variable `{}`", names[missing])));
        }
        sparse.into_polynomial(ring, |variable| ring.position(&names[variable]).unwrap_or_default(), allowance)
    }

    fn sparse(&self, allowance: &mut Allowance) -> Result<Sparse> {
        allowance.room_for(8 * self.poly().words())?;
        allowance.cx.tick(self.poly().words().saturating_mul(100 + self.denominator.words()))?;
        let sparse = Sparse::from_terms(self.sparse_terms())?;
        allowance.keep(sparse.bytes()).map(|()| sparse)
    }

    fn combine(
        &self,
        other: &Polynomial,
        operation: impl FnOnce(Sparse, Sparse, &mut Allowance) -> Result<Sparse>,
    ) -> Result<Polynomial> {
        self.ring.require_same(&other.ring)?;
        let cx = Context::ambient();
        let allowance = &mut Allowance::new(self.poly().words() + other.poly().words(), &cx);
        let result = operation(self.sparse(allowance)?, other.sparse(allowance)?, allowance)?;
        result.into_polynomial(&self.ring, |variable| variable, allowance)
    }
}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numerator, &self.denominator).hash(state);
    }
}
