//! Building terms, and taking them apart.

use super::part::{Expression, Formula, Term};
use super::symbol::Operation;
use crate::arith::{Integer, Rational};
use crate::control::{Error, Result};
use crate::poly::{Poly, Polynomial, Ring};
use crate::real::RealAlgebraic;

/// The greatest numerator or denominator of an exponent, which is also the highest degree of an input.
const MAX_EXPONENT: i64 = 100_000;

impl From<Polynomial> for Term {
    fn from(polynomial: Polynomial) -> Term {
        Term::apply(&polynomial.ring().clone(), Operation::Polynomial(polynomial), Vec::new())
    }
}

impl Term {
    /// A rational number.
    pub fn number(ring: &Ring, value: impl Into<Rational>) -> Result<Term> {
        Polynomial::constant(ring, value).map(Term::from)
    }

    /// A real algebraic number.
    pub fn algebraic(ring: &Ring, value: &RealAlgebraic) -> Term {
        Term::apply(ring, Operation::Algebraic(value.clone()), Vec::new())
    }

    /// `oo`, the value above all real numbers.
    pub fn infinity(ring: &Ring) -> Term {
        Term::apply(ring, Operation::Infinity, Vec::new())
    }

    /// The sum; 0 if there are no operands.
    pub fn sum(ring: &Ring, operands: impl IntoIterator<Item = Term>) -> Result<Term> {
        Term::combine(ring, Operation::Sum, operands)
    }

    /// The product; 1 if there are no operands.
    pub fn product(ring: &Ring, operands: impl IntoIterator<Item = Term>) -> Result<Term> {
        Term::combine(ring, Operation::Product, operands)
    }

    /// The least of one or more operands.
    pub fn min(ring: &Ring, operands: impl IntoIterator<Item = Term>) -> Result<Term> {
        Term::combine(ring, Operation::Min, operands)
    }

    /// The greatest of one or more operands.
    pub fn max(ring: &Ring, operands: impl IntoIterator<Item = Term>) -> Result<Term> {
        Term::combine(ring, Operation::Max, operands)
    }

    /// The term of the first branch whose condition holds; undefined where none does.
    pub fn piecewise(ring: &Ring, branches: impl IntoIterator<Item = (Formula, Term)>) -> Result<Term> {
        let (conditions, operands): (Vec<Formula>, Vec<Term>) = branches.into_iter().unzip();
        let mut rings = conditions.iter().map(Formula::ring).chain(operands.iter().map(Term::ring));
        rings.try_for_each(|own| ring.require_same(own))?;
        Ok(Term::assemble(ring, Operation::Piecewise, conditions, operands))
    }

    /// `self + other`.
    pub fn add(&self, other: &Term) -> Result<Term> {
        Term::sum(self.ring(), [self.clone(), other.clone()])
    }

    /// `self - other`, as the sum of `self` and `-other`.
    pub fn sub(&self, other: &Term) -> Result<Term> {
        self.add(&other.neg())
    }

    /// `self * other`.
    pub fn mul(&self, other: &Term) -> Result<Term> {
        Term::product(self.ring(), [self.clone(), other.clone()])
    }

    /// `self / other`, which is undefined where `other` is zero.
    pub fn div(&self, other: &Term) -> Result<Term> {
        Term::combine(self.ring(), Operation::Quotient, [self.clone(), other.clone()])
    }

    /// `-self`, as the product of -1 and `self`.
    #[must_use]
    pub fn neg(&self) -> Term {
        let minus_one = Polynomial::from_poly(self.ring(), -&Poly::ONE);
        Term::apply(self.ring(), Operation::Product, vec![minus_one.into(), self.clone()])
    }

    /// `self` to a rational power, whose numerator and denominator are at most 100,000; see [`Operation::Power`].
    pub fn pow(&self, exponent: impl Into<Rational>) -> Result<Term> {
        let exponent = exponent.into();
        split_exponent(&exponent)?;
        Ok(Term::apply(self.ring(), Operation::Power(exponent), vec![self.clone()]))
    }

    /// The non-negative square root, as the power 1/2. It is undefined where `self` is negative.
    #[must_use]
    pub fn sqrt(&self) -> Term {
        let half = Rational::coprime(Integer::ONE, 2.into());
        Term::apply(self.ring(), Operation::Power(half), vec![self.clone()])
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Term {
        Term::apply(self.ring(), Operation::Abs, vec![self.clone()])
    }

    /// The ring that names the variables.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The outermost symbol.
    pub fn operation(&self) -> &Operation {
        &self.0.symbol
    }

    /// The terms that the outermost symbol applies to.
    pub fn operands(&self) -> &[Term] {
        &self.0.terms
    }

    /// The condition for each operand of an [`Operation::Piecewise`]. Other terms have none.
    pub fn conditions(&self) -> &[Formula] {
        &self.0.formulas
    }

    /// The polynomial, if that is the outermost symbol.
    pub fn as_polynomial(&self) -> Option<&Polynomial> {
        if let Operation::Polynomial(p) = self.operation() { Some(p) } else { None }
    }

    /// The variables that occur outside any quantifier of a condition that binds them, in ascending order.
    pub fn free_variables(&self) -> Vec<usize> {
        self.0.free.iter().map(|level| level - 1).collect()
    }

    /// A number that this term's clones share, and no other live term. It lets a walk visit shared parts once.
    pub fn id(&self) -> usize {
        Expression::Term(self).id()
    }

    /// Every part outside conditions once, operands before the terms that use them; the last is `self`.
    pub fn subterms(&self) -> Vec<&Term> {
        Expression::Term(self).select(|part| if let Expression::Term(term) = part { Some(term) } else { None })
    }

    /// The same term in another ring, matching variables by name. Every variable that occurs must be there.
    pub fn to_ring(&self, ring: &Ring) -> Result<Term> {
        Ok(Expression::Term(self).to_ring(ring)?.1[&self.id()].clone())
    }

    fn combine(ring: &Ring, operation: Operation, operands: impl IntoIterator<Item = Term>) -> Result<Term> {
        let operands: Vec<Term> = operands.into_iter().collect();
        operands.iter().try_for_each(|operand| ring.require_same(operand.ring()))?;
        if operands.is_empty() && matches!(operation, Operation::Min | Operation::Max) {
            return Err(Error::invalid("a minimum or maximum needs an operand"));
        }
        Ok(Term::apply(ring, operation, operands))
    }

    fn apply(ring: &Ring, operation: Operation, operands: Vec<Term>) -> Term {
        Term::assemble(ring, operation, Vec::new(), operands)
    }
}

/// The size of an exponent's numerator, and its denominator.
pub(crate) fn split_exponent(exponent: &Rational) -> Result<(usize, usize)> {
    let small = |n: &Integer| n.abs().to_i64().filter(|&n| n <= MAX_EXPONENT).map(|n| n as usize);
    let too_large = || format!("an exponent's numerator or denominator is above the limit of {MAX_EXPONENT}");
    small(exponent.numerator()).zip(small(exponent.denominator())).ok_or_else(|| Error::too_large(too_large()))
}
