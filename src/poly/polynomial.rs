//! The public polynomial type.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Allowance, Poly, Ring, Sparse};
use crate::arith::{Integer, Rational};
use crate::control::{Context, Error, Result};

/// A polynomial with rational coefficients in the variables of a [`Ring`]. Clones are cheap.
///
/// Whatever builds one fails with [`TooLarge`](crate::ErrorKind::TooLarge), within a second, if the result would
/// have a degree above 100,000, a number longer than 2^20 bits, or more than about 200,000 new terms.
/// Operands must be from the same ring.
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
        Polynomial::from_terms(ring, [(vec![0; ring.len()], value.into())])
    }

    /// The variable at `position` in [`Ring::names`].
    pub fn variable(ring: &Ring, position: usize) -> Result<Polynomial> {
        if position >= ring.len() {
            return Err(Error::invalid(format!("there is no variable {position} in a ring of {}", ring.len())));
        }
        Ok(Polynomial::from_poly(ring, Poly::variable(position + 1)))
    }

    /// The sum of the terms, each with one exponent per variable of the ring. They may repeat and be in any order.
    ///
    /// This is the way to build a long sum: each [`Polynomial::add`] copies its operands.
    pub fn from_terms(ring: &Ring, terms: impl IntoIterator<Item = (Vec<u32>, Rational)>) -> Result<Polynomial> {
        let mut sum = Sparse::default();
        let mut size = 0;
        for (exponents, c) in terms {
            if exponents.len() != ring.len() {
                let (given, wanted) = (exponents.len(), ring.len());
                return Err(Error::invalid(format!("a term has {given} exponents for {wanted} variables")));
            }
            size += 1 + c.numerator().words();
            sum = sum.add(Sparse::term(&exponents, c)?);
        }
        sum.into_polynomial(ring, |variable| variable, &mut Allowance::new(size, &Context::unlimited()))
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
        let cx = Context::unlimited();
        let allowance = &mut Allowance::new(self.poly().words(), &cx);
        self.sparse()?.pow(exponent.into(), allowance)?.into_polynomial(&self.ring, |variable| variable, allowance)
    }

    /// The same polynomial in another ring, which must name every variable that occurs. This changes the order.
    pub fn to_ring(&self, ring: &Ring) -> Result<Polynomial> {
        self.to_ring_within(ring, &mut Allowance::new(self.poly().words(), &Context::unlimited()))
    }

    pub(crate) fn to_ring_within(&self, ring: &Ring, allowance: &mut Allowance) -> Result<Polynomial> {
        let (names, sparse) = (self.ring.names(), self.sparse()?);
        let places: Vec<_> = names.iter().map(|name| ring.position(name)).collect();
        if let Some(missing) = sparse.variables().find(|&variable| places[variable].is_none()) {
            return Err(Error::invalid(format!("the ring has no variable `{}`", names[missing])));
        }
        sparse.into_polynomial(ring, |variable| places[variable].unwrap_or_default(), allowance)
    }

    fn sparse(&self) -> Result<Sparse> {
        Sparse::from_terms(self.terms())
    }

    fn combine(
        &self,
        other: &Polynomial,
        operation: impl FnOnce(Sparse, Sparse, &mut Allowance) -> Result<Sparse>,
    ) -> Result<Polynomial> {
        self.ring.require_same(&other.ring)?;
        let cx = Context::unlimited();
        let allowance = &mut Allowance::new(self.poly().words() + other.poly().words(), &cx);
        let result = operation(self.sparse()?, other.sparse()?, allowance)?;
        result.into_polynomial(&self.ring, |variable| variable, allowance)
    }
}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numerator, &self.denominator).hash(state);
    }
}
