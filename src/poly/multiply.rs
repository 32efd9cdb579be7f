//! Products and powers.

use super::Poly;
use crate::control::{Context, Result};

impl Poly {
    pub fn mul(&self, other: &Poly, cx: &Context) -> Result<Poly> {
        let mut product = Poly::ZERO;
        product.add_mul(self, other, cx)?;
        Ok(product)
    }

    /// `self += a * b`.
    pub fn add_mul(&mut self, a: &Poly, b: &Poly, cx: &Context) -> Result<()> {
        if a.is_zero() || b.is_zero() {
            return Ok(());
        }
        if let (Poly::Constant(sum), Poly::Constant(a), Poly::Constant(b)) = (&mut *self, a, b) {
            sum.add_mul(a, b);
            return cx.tick(5 + a.words() * b.words());
        }
        let level = self.level().max(a.level()).max(b.level());
        let (a, b) = (a.coeffs_in(level), b.coeffs_in(level));
        self.edit_coeffs(level, a.len() + b.len() - 1, |sums| {
            for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                sums[i..].iter_mut().zip(b).try_for_each(|(sum, b)| sum.add_mul(a, b, cx))?;
            }
            Ok(())
        })
    }

    pub fn pow(&self, exponent: usize, cx: &Context) -> Result<Poly> {
        if exponent < 2 {
            return Ok(if exponent == 0 { Poly::ONE } else { self.clone() });
        }
        let root = self.pow(exponent / 2, cx)?;
        let square = root.mul(&root, cx)?;
        if exponent % 2 == 1 { square.mul(self, cx) } else { Ok(square) }
    }
}
