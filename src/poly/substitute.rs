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
        self.rename_with(|level| levels[level - 1])
    }

    /// Moves each variable that occurs from its level to `place(level)`. Those are distinct.
    pub fn rename_with(&self, place: impl Fn(usize) -> usize) -> Poly {
        let mut terms = Vec::new();
        self.for_each_sparse_term(|powers, c| {
            terms.push((powers.iter().map(|&(level, exponent)| (place(level), exponent)).collect(), c.clone()));
        });
        Poly::from_distinct_powers(terms)
    }
}
