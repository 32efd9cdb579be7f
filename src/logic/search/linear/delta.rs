//! Rationals with an infinitesimal, which make strict bounds weak ones.

use crate::arith::{Rational, Sign};

/// `real + tiny * δ`, for a positive δ that is smaller than anything that it is compared with.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Delta {
    pub real: Rational,
    pub tiny: Rational,
}

impl Delta {
    pub const ZERO: Delta = Delta { real: Rational::ZERO, tiny: Rational::ZERO };

    pub fn new(real: Rational, tiny: i64) -> Delta {
        Delta { real, tiny: tiny.into() }
    }

    /// `self += other * factor`.
    pub fn add_scaled(&mut self, other: &Delta, factor: &Rational) {
        for (own, theirs) in [(&mut self.real, &other.real), (&mut self.tiny, &other.tiny)] {
            if theirs.sign() != Sign::Zero {
                let denominator = theirs.denominator() * factor.denominator();
                let mut numerator = own.numerator() * &denominator;
                numerator.add_mul(&(theirs.numerator() * factor.numerator()), own.denominator());
                *own = Rational::ratio(numerator, &denominator * own.denominator());
            }
        }
    }

    pub fn minus(&self, other: &Delta) -> Delta {
        Delta { real: &self.real - &other.real, tiny: &self.tiny - &other.tiny }
    }

    pub fn at(&self, delta: &Rational) -> Rational {
        if self.tiny.sign() == Sign::Zero { self.real.clone() } else { &self.real + &(&self.tiny * delta) }
    }

    /// The work of one operation.
    pub fn cost(&self) -> usize {
        let words = [&self.real, &self.tiny].map(|part| part.numerator().words() + part.denominator().words());
        arithmetic_cost(words[0] + words[1] - 3)
    }
}

/// The work of a product and a gcd of numbers of this length.
pub(super) fn arithmetic_cost(words: usize) -> usize {
    if words <= 1 { 60 } else { 400 * words + 10 * words * words }
}
