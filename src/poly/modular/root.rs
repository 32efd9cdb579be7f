//! A root modulo some prime, by Cantor and Zassenhaus' method.

use super::ModPoly;
use crate::arith::{Field, Primes};
use crate::control::{Context, Result};
use crate::poly::Poly;

/// Most polynomials have a root modulo two primes in three. Those with much symmetry seldom have one.
const PRIMES_TRIED: usize = 12;

impl Poly {
    /// For a polynomial in one variable: a field in which it keeps its degree, and a root there, if one is soon found.
    pub fn root_modulo_a_prime(&self, cx: &Context) -> Result<Option<(Field, u64)>> {
        for field in Primes::new().take(PRIMES_TRIED) {
            let image = self.image(&[], &field, cx)?;
            if image.degree() == self.mdeg()
                && let Some(root) = image.monic(&field).root(&field, cx)?
            {
                return Ok(Some((field, root)));
            }
        }
        Ok(None)
    }
}

impl ModPoly {
    /// A root of a monic polynomial. Each round keeps those to which adding a sample gives a square, or those to which
    /// it does not.
    fn root(mut self, field: &Field, cx: &Context) -> Result<Option<u64>> {
        let (one, mut seed) = (ModPoly::one(field), 0);
        while self.degree() > 1 {
            seed += 1;
            let character = self.linear_power(field.sample(seed), field.prime() / 2, field, cx)?;
            let squares = self.gcd(&character.sub(&one, field), field, cx)?;
            self = if squares.degree() > 0 { squares } else { self.gcd(&character.add(&one, field), field, cx)? };
        }
        Ok((self.degree() == 1).then(|| field.neg(self.0[0])))
    }

    /// `(x + shift)^exponent` modulo `self`.
    fn linear_power(&self, shift: u64, exponent: u64, field: &Field, cx: &Context) -> Result<ModPoly> {
        let (base, mut power) = (ModPoly(vec![shift, field.one()]), ModPoly::one(field));
        for bit in (0..=exponent.ilog2()).rev() {
            power = power.mul(&power, field, cx)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(&base, field, cx)?;
            }
            power = power.rem(self, field, cx)?;
        }
        Ok(power)
    }
}
