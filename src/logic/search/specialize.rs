//! Putting rational values in for many variables at once.

use std::collections::BTreeMap;

use crate::arith::{Integer, Rational};
use crate::control::{Context, Result};
use crate::poly::{Poly, Power};

/// A fraction that need not be in lowest terms. Its denominator is positive.
struct Fraction(Integer, Integer);

/// `p` at the values that some of its variables have, as a numerator and a positive denominator.
pub(crate) fn specialize<'a>(
    p: &Poly,
    value: impl Fn(usize) -> Option<&'a Rational>,
    cx: &Context,
) -> Result<(Poly, Integer)> {
    let zero = || Fraction(Integer::ZERO, Integer::ONE);
    let (mut constant, mut others) = (zero(), BTreeMap::new());
    let mut add = |powers: &[Power], c: &Integer| {
        cx.tick(10 + 5 * powers.len())?;
        if powers.iter().any(|&(level, _)| value(level).is_some_and(|value| value.numerator().is_zero())) {
            return Ok(());
        }
        let (mut term, mut rest) = (Fraction(c.clone(), Integer::ONE), Vec::new());
        for &(level, exponent) in powers {
            match value(level) {
                Some(value) => term.multiply(value, exponent as usize, cx)?,
                None => rest.push((level, exponent)),
            }
        }
        if rest.is_empty() { &mut constant } else { others.entry(rest).or_insert_with(zero) }.add(term, cx)
    };
    let mut status = Ok(());
    p.for_each_sparse_term(|powers, c| {
        if status.is_ok() {
            status = add(powers, c);
        }
    });
    status?;
    if others.is_empty() {
        return Ok((Poly::Constant(constant.0), constant.1));
    }
    cx.tick(300 * others.len())?;
    others.insert(Vec::new(), constant);
    let mut common = Integer::ONE;
    for sum in others.values() {
        common *= &sum.1.div_floor(&common.metered_gcd(&sum.1, cx)?);
    }
    let terms = others.into_iter().map(|(powers, sum)| (powers, &sum.0 * &common.div_floor(&sum.1)));
    Ok((Poly::from_sparse_terms(terms)?, common))
}

impl Fraction {
    fn multiply(&mut self, value: &Rational, exponent: usize, cx: &Context) -> Result<()> {
        let words = exponent.saturating_mul(value.numerator().bits() + value.denominator().bits()) / 64;
        cx.room_for(words.saturating_mul(8))?;
        cx.tick((words + self.0.words() + self.1.words()).saturating_pow(2).saturating_add(20))?;
        self.0 *= &value.numerator().pow(exponent);
        self.1 *= &value.denominator().pow(exponent);
        Ok(())
    }

    fn add(&mut self, other: Fraction, cx: &Context) -> Result<()> {
        if self.1 == other.1 {
            self.0 += &other.0;
            return Ok(());
        }
        cx.tick(60 + 10 * (self.0.words() + self.1.words()) * other.1.words())?;
        let shared = self.1.metered_gcd(&other.1, cx)?;
        let (own, theirs) = (self.1.div_floor(&shared), other.1.div_floor(&shared));
        self.0 *= &theirs;
        self.0.add_mul(&other.0, &own);
        self.1 *= &theirs;
        Ok(())
    }
}
