//! The public polynomial type.

use std::fmt;
use std::sync::Arc;

use super::{Poly, Ring};
use crate::arith::{Integer, Rational};

/// A polynomial with rational coefficients in the variables of a [`Ring`]. Clones are cheap.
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

    /// A positive multiple with integer coefficients.
    pub(crate) fn poly(&self) -> &Poly {
        &self.numerator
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
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.numerator.write(f, &self.denominator, |level| &self.ring.names()[level - 1])
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
