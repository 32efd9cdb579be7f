//! Division and Euclid's algorithm over a prime field, in quadratic time.

use super::ModPoly;
use crate::arith::Field;
use crate::control::{Context, Result};

impl ModPoly {
    /// The quotient and remainder by a non-zero divisor. A monic one saves an inversion.
    pub fn div_rem(&self, divisor: &ModPoly, field: &Field, cx: &Context) -> Result<(ModPoly, ModPoly)> {
        let (b, n) = (&divisor.0, divisor.degree());
        if self.0.len() <= n {
            return Ok((ModPoly::ZERO, self.clone()));
        }
        let inverse = if b[n] == field.one() { b[n] } else { field.inv(b[n]) };
        let (mut remainder, mut quotient) = (self.0[..n].to_vec(), self.0[n..].to_vec());
        for k in (0..quotient.len()).rev() {
            let known = n.min(quotient.len() - 1 - k);
            cx.tick(10 + known)?;
            let taken = field.convolve(&quotient[k + 1..][..known], &b[n - known..n]);
            quotient[k] = field.mul(field.sub(quotient[k], taken), inverse);
        }
        for (k, r) in remainder.iter_mut().enumerate() {
            let terms = quotient.len().min(k + 1);
            cx.tick(5 + terms)?;
            *r = field.sub(*r, field.convolve(&quotient[..terms], &b[k + 1 - terms..=k]));
        }
        Ok((ModPoly(quotient), ModPoly::new(remainder)))
    }

    pub fn rem(&self, divisor: &ModPoly, field: &Field, cx: &Context) -> Result<ModPoly> {
        Ok(self.div_rem(divisor, field, cx)?.1)
    }

    /// The monic gcd; zero if both are.
    pub fn gcd(&self, other: &ModPoly, field: &Field, cx: &Context) -> Result<ModPoly> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree() > 0 {
            a.reduce_up_to_unit(&b, field, cx)?;
            std::mem::swap(&mut a, &mut b);
        }
        Ok(if b.is_zero() { a } else { b }.monic(field))
    }

    /// Becomes an associate of the remainder by the non-constant `divisor`. Short quotients need no inversion.
    fn reduce_up_to_unit(&mut self, divisor: &ModPoly, field: &Field, cx: &Context) -> Result<()> {
        let (b, n) = (&divisor.0, divisor.degree());
        if self.degree() > n + 1 {
            *self = self.rem(divisor, field, cx)?;
        } else if self.degree() >= n {
            cx.tick(20 + 3 * n)?;
            let a = &mut self.0;
            let top = a.get(n + 1).copied().unwrap_or(0);
            let scale = field.mul(b[n], b[n]) as u128;
            let high = field.neg(field.mul(top, b[n])) as u128;
            let low = field.sub(field.mul(top, b[n - 1]), field.mul(a[n], b[n])) as u128;
            a.truncate(n);
            let mut previous = 0;
            for (a, &b) in a.iter_mut().zip(b) {
                *a = field.reduce_wide(scale * *a as u128 + low * b as u128 + high * previous as u128);
                previous = b;
            }
            self.trim();
        }
        Ok(())
    }

    /// `(g, s, t)` with `g = s * self + t * other` the monic gcd, and `s` and `t` of least degree.
    pub fn xgcd(&self, other: &ModPoly, field: &Field, cx: &Context) -> Result<(ModPoly, ModPoly, ModPoly)> {
        let mut row = (self.clone(), ModPoly::one(field), ModPoly::ZERO);
        let mut next = (other.clone(), ModPoly::ZERO, ModPoly::one(field));
        while !next.0.is_zero() {
            let (quotient, remainder) = row.0.div_rem(&next.0, field, cx)?;
            let s = row.1.sub(&quotient.mul(&next.1, field, cx)?, field);
            let t = row.2.sub(&quotient.mul(&next.2, field, cx)?, field);
            row = std::mem::replace(&mut next, (remainder, s, t));
        }
        let unit = if row.0.is_zero() { 0 } else { field.inv(row.0.leading()) };
        Ok((row.0.scale(unit, field), row.1.scale(unit, field), row.2.scale(unit, field)))
    }
}
