//! Division, gcd and inverses of polynomials over a small field, in quadratic time.

use super::{SmallField, vectorised};
use crate::control::{Context, Result};

pub(super) fn trimmed(mut a: Vec<f64>) -> Vec<f64> {
    while a.last() == Some(&0.0) {
        a.pop();
    }
    a
}

impl SmallField {
    /// The monic associate of `a`, whose last residue is not zero.
    pub fn monic(self, mut a: Vec<f64>) -> Vec<f64> {
        let inverse = self.inverse(a[a.len() - 1]);
        a.iter_mut().for_each(|c| *c = self.reduce(*c * inverse));
        a
    }

    #[inline]
    pub fn value(self, a: &[f64], x: f64) -> f64 {
        a.iter().rev().fold(0.0, |sum, c| self.reduce(sum * x + c))
    }

    pub fn derivative(self, a: &[f64]) -> Vec<f64> {
        a.iter().enumerate().skip(1).map(|(i, c)| self.reduce(c * self.reduce(i as f64))).collect()
    }

    /// `a + scalar * b`.
    pub(super) fn add_scaled(self, mut a: Vec<f64>, scalar: f64, b: &[f64]) -> Vec<f64> {
        a.resize(a.len().max(b.len()), 0.0);
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.reduce(*a + scalar * b));
        a
    }

    /// Divides by the monic `b` in place: the remainder is left below `deg b`, and the quotient from there up.
    pub(super) fn divide(self, a: &mut [f64], b: &[f64], cx: &Context) -> Result<()> {
        let degree = b.len() - 1;
        vectorised(
            #[inline(always)]
            || {
                for top in (degree..a.len()).rev() {
                    let digit = self.reduce(a[top]);
                    a[top] = digit;
                    a[top - degree..top].iter_mut().zip(b).for_each(|(a, b)| *a -= digit * b);
                    cx.tick(5 + degree / 4)?;
                }
                a.iter_mut().take(degree).for_each(|c| *c = self.reduce(*c));
                Ok(())
            },
        )
    }

    /// The quotient by the monic `b`.
    pub fn quo(self, mut a: Vec<f64>, b: &[f64], cx: &Context) -> Result<Vec<f64>> {
        self.divide(&mut a, b, cx)?;
        a.drain(..a.len().min(b.len() - 1));
        Ok(a)
    }

    /// The remainder by the monic `b`, as `deg b` residues.
    pub(super) fn rem(self, mut a: Vec<f64>, b: &[f64], cx: &Context) -> Result<Vec<f64>> {
        self.divide(&mut a, b, cx)?;
        a.resize(b.len() - 1, 0.0);
        Ok(a)
    }

    /// The monic gcd of the monic `a` and any `b`. Scaling the dividend at each step saves an inversion.
    pub fn gcd(self, a: &[f64], b: Vec<f64>, cx: &Context) -> Result<Vec<f64>> {
        let (mut a, mut b) = (a.to_vec(), trimmed(self.rem(b, a, cx)?));
        vectorised(
            #[inline(always)]
            || {
                while b.len() > 1 {
                    while a.len() >= b.len() {
                        let (shift, own, other) = (a.len() - b.len(), a[a.len() - 1], b[b.len() - 1]);
                        a.pop();
                        let (low, high) = a.split_at_mut(shift);
                        low.iter_mut().for_each(|a| *a = self.reduce(*a * other));
                        high.iter_mut().zip(&b).for_each(|(a, b)| *a = self.reduce(*a * other - own * b));
                        a = trimmed(a);
                        cx.tick(5 + a.len() / 2)?;
                    }
                    std::mem::swap(&mut a, &mut b);
                }
                Ok(if b.is_empty() { self.monic(a) } else { vec![1.0] })
            },
        )
    }

    /// The inverse of `a` modulo the monic `modulus`, to which it is coprime.
    pub fn invert(self, a: Vec<f64>, modulus: &[f64], cx: &Context) -> Result<Vec<f64>> {
        // Each pair is a remainder and the multiple of `a` that gives it.
        let mut old = (modulus.to_vec(), Vec::new());
        let mut new = (trimmed(self.rem(a, modulus, cx)?), vec![1.0]);
        while let Some(&leading) = new.0.last() {
            let inverse = self.inverse(leading);
            new.0.iter_mut().chain(&mut new.1).for_each(|c| *c = self.reduce(*c * inverse));
            if new.0.len() == 1 {
                break;
            }
            self.divide(&mut old.0, &new.0, cx)?;
            let quotient = old.0.split_off(new.0.len() - 1);
            let product = self.convolve(&quotient, &new.1, 0..quotient.len() + new.1.len() - 1, cx)?;
            old = std::mem::replace(&mut new, (trimmed(old.0), self.add_scaled(old.1, -1.0, &product)));
        }
        Ok(new.1)
    }
}
