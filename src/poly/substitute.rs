//! Putting values and other variables in the place of variables.

use super::Poly;
use crate::arith::Rational;
use crate::control::{Context, Result};

impl Poly {
    /// `self` at `x_level = value`, times the power `deg(self, x_level)` of the value's denominator: the sign is kept.
    pub fn substitute(&self, level: usize, value: &Rational, cx: &Context) -> Result<Poly> {
        self.prem(&Poly::vanishing_at(level, value), cx)
    }

    /// The linear polynomial in `x_level` whose root is `value`, with a positive initial.
    pub fn vanishing_at(level: usize, value: &Rational) -> Poly {
        Poly::from_integers(level, [-value.numerator(), value.denominator().clone()])
    }

    /// Moves `x_i` to level `levels[i - 1]`. The variables that occur go to distinct levels.
    pub fn rename(&self, levels: &[usize]) -> Poly {
        let count = levels.iter().copied().max().unwrap_or(0);
        let mut terms = Vec::new();
        self.for_each_term(|exponents, c| {
            let mut moved = vec![0; count];
            exponents.iter().zip(levels).filter(|(e, _)| **e > 0).for_each(|(e, level)| moved[level - 1] = *e);
            terms.push((moved, c.clone()));
        });
        Poly::from_terms(terms)
    }
}
